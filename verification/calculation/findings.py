"""What a maker's method hands back."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from verification.calculation.assessment import Assessment
from verification.calculation.bearing_group import BearingGroup
from verification.calculation.facts import Facts
from verification.calculation.formula import Array, Mask
from verification.calculation.load_set import LoadSet
from verification.model.inquiry import Inquiry
from verification.model.result import Life, LimitCurve, Provision
from verification.model.text import Note, Text

_NO_FACTS = Facts()


@dataclass(frozen=True)
class Findings:
    """The checks of a whole group. The functions explain one bearing of it, given by its row."""

    assessments: Sequence[Assessment]
    # What the method makes of the inquiry's facts; a constant. Any other that is stated is a question.
    facts: Facts = _NO_FACTS
    # The factor that each bearing was judged by.
    service_factor: Array | None = None
    # Assumptions and remarks only: whatever changes a verdict is a caveat of an assessment.
    notes: Callable[[int], Sequence[Note]] = lambda _: ()
    diagram: Callable[[int], Sequence[LimitCurve]] = lambda _: ()
    # Factored axial load and moment, to put on the maker's raceway curve.
    read_off: Callable[[], tuple[Array, Array] | None] = lambda: None
    life: Callable[[int], Life | None] = lambda _: None
    # Fatigue damage by bearing and load case, in any common measure.
    damage: Callable[[], Array | None] = lambda: None
    # The factors on some load cases that the life allows, where it is not a plain power of the load.
    life_reserves: Callable[[int, Sequence[int]], Array] | None = None
    provisions: Callable[[int], Sequence[Provision]] = lambda _: ()
    # False where a bearing is verified when named, but never proposed: not its duty, or it has no rating.
    proposable: Mask | bool = True
    # Of the bearings that pass, those with the lowest number are proposed first, and of them the lightest.
    precedence: Callable[[], Array | Mask | float] = lambda: 0
    # What speaks against a bearing with a higher number than the proposal's.
    against_precedence: Text | None = None


MakersMethod = Callable[[BearingGroup, LoadSet, Inquiry], Findings]
