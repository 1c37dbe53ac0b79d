"""One bearing's checks, spelt out for the result."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from verification.calculation.assessment import PASS, Assessment
from verification.calculation.formula import Figures, element
from verification.calculation.lazy import cached_property
from verification.loads import spectrum
from verification.loads.duty import Duty
from verification.model.inquiry import Inquiry
from verification.model.result import Check, Contact, Governing, Life, LoadCaseResult
from verification.model.text import Text, text
from verification.selection import reserve
from verification.selection.screening import ScreenedBearing, Worst, as_governing, governing, worst_case


def case_title(duty: Duty, inquiry: Inquiry, case: int) -> Text | None:
    if case < len(duty.cases):
        return duty.cases[case].title
    row = case - len(duty.cases)
    if inquiry.spectrum and inquiry.spectrum.name and inquiry.spectrum.name[row]:
        return None
    return text("Spectrum row {row}", row=str(row + 1))


def case_name(duty: Duty, inquiry: Inquiry, case: int) -> str:
    if case < len(duty.cases):
        return duty.cases[case].stated.name
    names = inquiry.spectrum.name if inquiry.spectrum else ()
    return str(case_title(duty, inquiry, case) or names[case - len(duty.cases)])


@dataclass(frozen=True, eq=False)
class Explanation:
    screened: ScreenedBearing
    duty: Duty
    inquiry: Inquiry

    @cached_property
    def listed_cases(self) -> list[int]:
        """All named load cases, and the rows of a spectrum that govern a check or hold an extreme."""
        cases = set(range(len(self.duty.cases)))
        if self.duty.spectrum_rows:
            cases |= {worst.case for worst in self.screened.worst_cases if worst.assessment.per_load_case}
            cases |= spectrum.extreme_rows(self.duty.loads)
        return sorted(cases)

    @cached_property
    def _names(self) -> list[str]:
        return [case_name(self.duty, self.inquiry, case) for case in self.listed_cases]

    @cached_property
    def _contact(self) -> tuple[Assessment | None, Contact | None]:
        bearing = self.screened.bearing
        if bearing.product != "slewing ring":
            return None, None
        from verification.slewing.contact import assess_contact  # A rolling bearing does not wait for it.

        loads = self.duty.loads.take(np.array(self.listed_cases))
        return assess_contact(bearing, self.inquiry.internals, loads, self._names)

    @property
    def contact(self) -> Contact | None:
        return self._contact[1]

    @cached_property
    def _worst_contact(self) -> Worst | None:
        assessment = self._contact[0]
        return worst_case(assessment, 0) if assessment else None

    @cached_property
    def worst_cases(self) -> list[tuple[Worst, int]]:
        """Each check's worst case, with that case's place among the listed ones."""
        place = {case: index for index, case in enumerate(self.listed_cases)}
        found = [(worst, place.get(worst.case, 0)) for worst in self.screened.worst_cases]
        return [*found, (contact, contact.case)] if (contact := self._worst_contact) else found

    @property
    def rank(self) -> int:
        return max(self.screened.rank, self._worst_contact.rank if self._worst_contact else 0)

    @property
    def contact_holds(self) -> bool:
        return self._worst_contact is None or self._worst_contact.rank == PASS

    @property
    def highest_utilisation(self) -> float:
        return max(round(worst.utilisation, 9) for worst, _ in self.worst_cases)

    @property
    def governing(self) -> Governing:
        places = {id(worst): place for worst, place in self.worst_cases}
        worst = governing([worst for worst, _ in self.worst_cases])
        return as_governing(worst, self._names[places[id(worst)]])

    @cached_property
    def life(self) -> Life | None:
        return self.screened.screen.findings.life(self.screened.row)

    @cached_property
    def _figures(self) -> dict[int, Figures]:
        """By the bearing's row, which in the contact analysis is another than in the screen."""
        return {worst.row: Figures(worst.row) for worst, _ in self.worst_cases}

    def whole_inquiry_checks(self) -> tuple[Check, ...]:
        return tuple(
            worst.assessment.explain(worst.row, worst.case, with_steps=True, figures=self._figures[worst.row])
            for worst, _ in self.worst_cases
            if not worst.assessment.per_load_case
        )

    def _checks_of(self, place: int) -> tuple[Check, ...]:
        checks = []
        for worst, worst_place in self.worst_cases:
            assessment = worst.assessment
            case = place if worst is self._worst_contact else self.listed_cases[place]
            if assessment.per_load_case and assessment.applies_to(worst.row, case):
                governs, figures = place == worst_place, self._figures[worst.row]
                checks.append(assessment.explain(worst.row, case, with_steps=governs, figures=figures))
        return tuple(checks)

    def _reserves_and_damage_shares(self) -> tuple[Sequence[float], Sequence[float | None]]:
        bearing, loads, cases = self.screened.bearing, self.duty.loads, self.listed_cases
        factors = reserve.reserves(
            self.screened.screen.group.only(self.screened.row), loads.take(np.array(cases)), self.inquiry
        )
        damages = self.screened.screen.findings.damage()
        if damages is None or self.life is None:
            return factors.tolist(), [None] * len(cases)
        damage = damages[self.screened.row]
        exponent = 10 / 3 if bearing.has_rollers else 3
        if own := self.screened.screen.findings.life_reserves:
            of_life = own(self.screened.row, cases)
        else:
            of_life = reserve.life_reserves(self.life, damage, cases, exponent, loads.shares_given)
        factors = np.minimum(factors, of_life)
        shared = damage.sum() > 0 and (loads.shares_given or np.count_nonzero(damage) == 1)
        return factors.tolist(), (damage[cases] / damage.sum()).tolist() if shared else [None] * len(cases)

    def load_cases(self) -> tuple[LoadCaseResult, ...]:
        factors, damage_shares = self._reserves_and_damage_shares()
        read_off, row = self.screened.screen.findings.read_off(), self.screened.row
        return tuple(
            unchecked_case(self.duty, self.inquiry, case).model_copy(
                update={
                    "checks": self._checks_of(place),
                    "reserve": reserve.as_reserve(factors[place]),
                    "read_off": read_off and _point(*(element(load, row, case) for load in read_off)),
                    "damage_share": damage_shares[place],
                }
            )
            for place, case in enumerate(self.listed_cases)
        )


def _point(axial: float, moment: float) -> tuple[float, float] | None:
    return (float(axial), float(moment)) if np.isfinite(axial + moment) else None


def unchecked_case(duty: Duty, inquiry: Inquiry, case: int) -> LoadCaseResult:
    def known(value: float) -> float | None:
        return None if np.isnan(value) else float(value)

    loads = duty.loads
    return LoadCaseResult(
        name=case_name(duty, inquiry, case),
        kind=duty.kinds[case],
        axial_N=float(loads.axial_N[0, case]) + 0.0,
        radial_N=float(duty.stated_radial_N[0, case]),
        moment_Nm=float(loads.moment_Nm[0, case]),
        speed_rpm=known(loads.speed_rpm[0, case]),
        time_share=known(duty.time_share[0, case]),
        title=case_title(duty, inquiry, case),
        steps=duty.steps_of(case),
    )
