"""Record: results and reports go into the ledger. The run's own process is the only writer."""

import logging
import time
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal

from flows.machinery.pool import Failure
from flows.machinery.portions import by_weight
from flows.machinery.progress import progress
from flows.machinery.scratch_file import ScratchFile
from flows.stages.batch import Batch
from flows.stages.inbox import Inbox
from flows.stages.ingest import Ingested
from flows.stages.plan import Planned
from flows.stages.verify import Verified
from ledger import Ledger, Recorded, Run, Selection

# Each write opens and closes the ledger, so that audits can get in between. That costs as much as half a
# report, so the pause doubles from one write to the next.
_FIRST_PAUSE_S = 1.0
_LONGEST_PAUSE_S = 15.0
# Three batches. At three contents an inquiry, four such writes just fill one of the ledger's row groups of
# 2,048. DuckDB would merge emptier groups again, several at once, which takes 45 MB more.
RECORD_AT_MOST = 168
# Of original files. A folder of scans must not be in memory all at once.
_BYTES_IN_A_WRITE = 8 * 2**20

# What became of an inquiry: its new record, or why it has none.
Ending = Recorded | Failure | Literal["growing", "unchanged"]

log = logging.getLogger("slewcheck")


def gathered(batches: Iterable[Batch[Verified]], total: int) -> Iterator[list[Batch[Verified]]]:
    """The batches of every few seconds, for one write to the ledger."""
    waiting: list[Batch[Verified]] = []
    pause = _FIRST_PAUSE_S
    due = time.monotonic() + pause
    with progress(total) as advance:
        for batch in batches:
            advance(len(batch.planned))
            waiting.append(batch)
            if time.monotonic() > due or sum(len(one.planned) for one in waiting) >= RECORD_AT_MOST:
                yield waiting
                pause = min(2 * pause, _LONGEST_PAUSE_S)
                waiting, due = [], time.monotonic() + pause
    if waiting:
        yield waiting


def record_batches(
    batches: Sequence[Batch[Verified]],
    ingested: Ingested,
    inbox: Inbox,
    scratch: ScratchFile,
    ledger: Ledger,
    run: Run,
) -> Iterator[tuple[Planned, Ending]]:
    """Each inquiry's ending, as soon as it is certain: a later write may fail."""

    def share_of_its_file(selected: tuple[Planned, Selection]) -> int:
        source = selected[0].found.source
        return inbox.size(source.name) // source.count

    verified = [pair for batch in batches for pair in zip(batch.planned, batch.products, strict=True)]
    changed = set(filter(inbox.has_changed, {one.found.source.name for one, _ in verified}))
    selected: list[tuple[Planned, Selection]] = []
    for one, product in verified:
        if one.found.source.name in changed:
            yield one, "growing"
        elif isinstance(product, Failure):
            log.error("%s in %s could not be verified: %s", one.label, one.found.source.name, product.cause)
            yield one, product
        elif product.selection is None:
            yield one, "unchanged"
        else:
            selected.append((one, product.selection))
    for lot in by_weight(selected, share_of_its_file, _BYTES_IN_A_WRITE):
        hashes = {one.found.source.hash for one, _ in lot}
        files = [scratch.get(ingested.originals[file_hash]) for file_hash in hashes]
        outcomes = ledger.record(run, [selection for _, selection in lot], files)
        for (one, _), outcome in zip(lot, outcomes, strict=True):
            if outcome.status == "conflict":
                yield one, Failure("another program recorded a revision of it meanwhile")
            else:
                yield one, outcome.recorded
