"""What every check of a slewing ring starts from: the rings, the loads and the factor between them."""

from dataclasses import dataclass, replace

import numpy as np

from verification.calculation.bearing_group import BearingGroup, once_a_group
from verification.calculation.formula import Array, Mask, Term, given
from verification.calculation.lazy import cached_property
from verification.calculation.load_set import LoadSet
from verification.loads.applications import ServiceFactor, service_factor
from verification.loads.usage import CustomaryLife, customary_life, turns_continuously, while_slewing
from verification.model.inquiry import Inquiry
from verification.model.text import Note, Text, text
from verification.slewing.series import series_is, series_number

_RACEWAY_DIAMETER = text("Raceway diameter")
_DISTRIBUTION = text("Load distribution factor")
_RADIAL_FACTOR = text("Radial load factor")
_FACTOR = text("Required service factor")


@once_a_group
def raceway_diameter(group: BearingGroup) -> Term:
    return given("D_L", _RACEWAY_DIAMETER, group.number("raceway_diameter_m"), "m")


@once_a_group
def distribution_factor(group: BearingGroup) -> Term:
    return given("k", _DISTRIBUTION, series_number(group, "distribution_factor"))


@once_a_group
def radial_load_factor(group: BearingGroup) -> Term:
    return given("k_R", _RADIAL_FACTOR, series_number(group, "radial_factor"))


def has_retaining_row(group: BearingGroup) -> Mask:
    """Rings whose smaller, retaining row has a rating of its own."""
    return group.is_in("family", "two-row ball", "three-row roller")


@dataclass(frozen=True, eq=False)
class LoadedRings:
    group: BearingGroup
    loads: LoadSet
    inquiry: Inquiry
    # Replaces the application's factor for the rings where it is not NaN.
    series_factor: Array | None = None

    def with_loads(self, loads: LoadSet) -> "LoadedRings":
        return self if loads is self.loads else replace(self, loads=loads)

    @cached_property
    def application(self) -> ServiceFactor:
        return service_factor(
            self.inquiry.application,
            self.group.method,
            self.group.tables,
            back_moment_ratio=self.loads.back_moment_ratio,
        )

    @cached_property
    def diameter(self) -> Term:
        return raceway_diameter(self.group)

    @cached_property
    def distribution(self) -> Term:
        return distribution_factor(self.group)

    @cached_property
    def radial_factor(self) -> Term:
        return radial_load_factor(self.group)

    @cached_property
    def suspended(self) -> Mask:
        return (self.loads.axial_N < 0) | (self.inquiry.conditions.mounting == "suspended")

    @cached_property
    def continuous(self) -> bool:
        return turns_continuously(self.inquiry, self.loads, self.group.tables)

    @cached_property
    def customary_life(self) -> CustomaryLife | None:
        """For a ring that turns continuously or has a duty cycle, where no life is asked."""
        asked, conditions = self.inquiry.requirements, self.inquiry.conditions
        if asked.life_rev or asked.life_h or not self.loads.revolutions_per_hour > 0:
            return None
        has_duty_cycle = self.loads.shares_given or conditions.cycles_per_hour
        if not (self.loads.turns and (has_duty_cycle or self.continuous)):
            return None
        life = customary_life(self.inquiry.application, self.group.tables)
        if life is None or self.continuous:
            return life
        return while_slewing(life, self.inquiry, self.loads, self.group.tables)

    @cached_property
    def multi_row(self) -> Mask:
        return has_retaining_row(self.group)

    @cached_property
    def required_factor(self) -> Array:
        """The factor that each ring must reach, whether or not the loads already hold some of it."""
        return np.maximum(self._service_factor(), self.inquiry.requirements.static_safety or 1.0)

    def _service_factor(self) -> Array:
        if asked := self.inquiry.requirements.service_factor:
            return np.full((len(self.group.bearings), 1), asked)
        static = self.application.static
        unfactored = 1.0 if self.application.unknown is None else static
        tabled = np.where(series_is(self.group, "factored", "no"), unfactored, static)
        if self.series_factor is None:
            return tabled
        return np.where(np.isnan(self.series_factor), tabled, self.series_factor)

    @cached_property
    def factor(self) -> Term:
        """What is still to be applied to the loads as given."""
        requirements = self.inquiry.requirements
        remaining = self.required_factor
        if requirements.included_factor or requirements.loads_factored:
            remaining = remaining / (requirements.included_factor or np.inf)
        remaining = np.maximum(remaining, 1.0)
        return given("f", _FACTOR, remaining, key="required_service_factor")

    def factor_notes(self, ring: int) -> list[Note]:
        requirements, application = self.inquiry.requirements, self.application
        factor = float(self.required_factor[ring, 0])
        assumptions: list[Text] = []
        if factor == requirements.static_safety or (requirements.service_factor and application.unknown):
            origin = text("Service factor {factor}, as the inquiry asks.", factor=factor)
        elif requirements.service_factor:
            origin = text(
                "Service factor {factor}, as the inquiry asks; the maker's table gives {tabled}.",
                factor=factor,
                tabled=application.static,
            )
        elif application.unknown and factor == application.static:
            origin = text("Service factor {factor}, the severest in the makers' tables.", factor=factor)
        elif factor != application.static:
            origin = text("Service factor {factor}, by the maker's rule for this series.", factor=factor)
        else:
            assumptions += application.assumptions
            origin = text(
                "Service factor {factor}: {entry} ({source}).",
                factor=factor,
                entry=application.entry,
                source=application.source,
            )
        if requirements.included_factor:
            assumptions.append(
                text(
                    "The loads already include a factor of {included}, so {remaining} is applied on top.",
                    included=requirements.included_factor,
                    remaining=self.factor.at(ring, 0),
                )
            )
        elif requirements.loads_factored:
            assumptions.append(
                text(
                    "The loads are said to include a safety factor, so none is applied on top. "
                    "That factor must be at least {factor}.",
                    factor=factor,
                )
            )
        return [Note(kind="info", text=origin), *(Note(kind="assumption", text=it) for it in assumptions)]
