"""A few inquiries that go through query, verify, render and record together."""

from collections.abc import Callable, Iterator, Sequence
from typing import Generic, TypeVar

from flows.machinery.pool import Failure, Item, Product, Workers
from flows.machinery.portions import portions
from flows.machinery.progress import one_line
from flows.machinery.worker import Work
from flows.stages.plan import Plan, Planned

# Each is a few seconds of one worker's time, against about 10 ms that Prefect spends on a task.
_LARGEST_WITH_PDF = 12
_LARGEST_WITHOUT_PDF = 56

T = TypeVar("T")


class Batch(Generic[T]):
    """Inquiries, and what the last stage made of each. Prefect would search and copy a dataclass."""

    def __init__(self, planned: Sequence[Planned], products: Sequence[T | Failure]) -> None:
        self.planned, self.products = planned, products

    def __str__(self) -> str:
        first = one_line(self.planned[0].label or self.planned[0].found.source.name)[:60]
        return f"{first} and {len(self.planned) - 1} more" if self.planned[1:] else first

    def through(
        self, workers: Workers, work: Work[Item, Product], item_of: Callable[[Planned, T], Item]
    ) -> "Batch[Product]":
        """The batch after one worker has done the work. An inquiry that has failed stays so."""
        pairs = zip(self.planned, self.products, strict=True)
        items = [item_of(one, product) for one, product in pairs if not isinstance(product, Failure)]
        made = iter(workers.do(work, items) if items else ())
        return Batch(self.planned, [it if isinstance(it, Failure) else next(made) for it in self.products])


def batches_of(plan: Plan, workers: Workers, *, pdf: bool) -> Iterator[Batch[None]]:
    """With nothing to do, the workers are not even counted: a cluster need not be there."""
    if plan.to_do:
        for some in portions(plan.to_do, workers.count, _LARGEST_WITH_PDF if pdf else _LARGEST_WITHOUT_PDF):
            yield Batch(some, [None] * len(some))
