"""The fields of a `Result`: those that repeat the inquiry, and those of the bearing that was chosen."""

from collections.abc import Iterator
from typing import Any

from verification.calculation.assessment import FAIL, PASS, REVIEW, VERDICT_OF_RANK
from verification.loads.duty import Duty
from verification.model.bearing import Bearing
from verification.model.catalogue import Tables
from verification.model.inquiry import Inquiry
from verification.model.result import Alternative, AlternativeRole, ProposedBearing, Provision
from verification.model.text import Note, text
from verification.selection.outcome.doubts import doubt_notes
from verification.selection.outcome.explanation import Explanation, case_name, unchecked_case
from verification.selection.outcome.verdict_notes import bearing_notes, check_notes, house_rules_notes
from verification.selection.replacement import Replacement
from verification.selection.search import CatalogueSearch


def about_inquiry(inquiry: Inquiry, duty: Duty) -> dict[str, Any]:
    return {
        "inquiry": inquiry.id,
        "customer": inquiry.customer,
        "project": inquiry.project,
        "mode": "verify" if inquiry.bearing else "select",
        "spectrum_rows": duty.spectrum_rows,
        "inputs": inquiry.inputs(),
        "as_typed": inquiry.as_typed,
    }


def nothing_to_offer(inquiry: Inquiry, duty: Duty) -> dict[str, Any]:
    nothing = Note(
        kind="fault", text=text("The makers allowed have no rated bearing of this kind for this duty.")
    )
    cases = tuple(unchecked_case(duty, inquiry, case) for case in range(len(duty.cases)))
    doubts = (Note(kind="question", text=doubt.question) for doubt in inquiry.doubts)
    notes = (nothing, *house_rules_notes(inquiry, None), *inquiry.notes, *duty.notes, *doubts)
    return {"verdict": "FAIL", "load_cases": cases, "notes": notes}


def about_bearing(explanation: Explanation, search: CatalogueSearch, spare: Replacement) -> dict[str, Any]:
    screened, inquiry, duty = explanation.screened, explanation.inquiry, explanation.duty
    bearing, findings, rank = screened.bearing, screened.screen.findings, explanation.rank
    cases, checks = explanation.load_cases(), explanation.whole_inquiry_checks()
    position = search.position_of(bearing)
    given_notes = [*inquiry.notes, *duty.notes, *doubt_notes(explanation), *spare.notes(bearing)]
    if not inquiry.bearing and rank != FAIL and bearing.product == "slewing ring":
        given_notes += _choice_notes(search, position, bearing)
    notes = [*check_notes(bearing, explanation.worst_cases, cases, checks), *given_notes]
    notes += [*findings.notes(screened.row), *bearing_notes(bearing), *house_rules_notes(inquiry, bearing)]
    found_none = rank == FAIL and not inquiry.bearing
    if found_none:
        none = text("No bearing meets this inquiry. {bearing} comes nearest.", bearing=bearing.designation)
        notes.insert(0, Note(kind="fault", text=none))
    if duty.spectrum_rows:
        every_row = text(
            "All {rows} rows of the spectrum are checked. Those that govern a check or hold an extreme load "
            "are listed, and only they get the contact analysis.",
            rows=duty.spectrum_rows,
        )
        notes.append(Note(kind="info", text=every_row))
    questioned = any(note.kind in ("question", "fault") for note in given_notes)
    proposed = ProposedBearing(
        designation=bearing.designation, maker=bearing.maker, mass_kg=bearing.mass_kg, data=bearing
    )
    others, tables = search.alternatives(position, rank), screened.screen.group.tables
    return {
        "verdict": VERDICT_OF_RANK[max(rank, REVIEW if questioned else PASS)],
        "nearest" if found_none else "bearing": proposed,
        "service_factor": screened.service_factor,
        "governing": explanation.governing,
        "load_cases": cases,
        "checks": checks,
        "alternatives": [alternative(role, search, other, inquiry, duty, position) for role, other in others],
        "notes": notes,
        "diagram": findings.diagram(screened.row),
        "life": explanation.life,
        "provisions": [
            *findings.provisions(screened.row),
            *_mounting_of_ring(bearing, inquiry, tables),
        ],
        "contact": explanation.contact,
    }


def _choice_notes(search: CatalogueSearch, position: int, bearing: Bearing) -> Iterator[Note]:
    if search.lacks_gear(position):
        ungeared = text(
            "No ring with a gear holds, and {bearing} has none. How is the machine turned?",
            bearing=bearing.designation,
        )
        yield Note(kind="question", text=ungeared)
    elif search.driven and bearing.gear:
        geared = text("The inquiry names no gear. The machine is taken to be driven, so the ring has one.")
        yield Note(kind="assumption", text=geared)
    if why := search.out_of_scale(position):
        yield Note(kind="info", text=why)


def alternative(
    role: AlternativeRole,
    search: CatalogueSearch,
    position: int,
    inquiry: Inquiry,
    duty: Duty,
    chosen: int | None = None,
) -> Alternative:
    """`chosen` is the position of the proposal, if it comes from the same search."""
    outline = search.outline(position)
    bearing, rank, summary, reasons = outline.bearing, outline.rank, outline.governing, outline.reasons
    if role == "next_smaller" and rank == PASS:
        # It may have been passed over for its contact pressure, which screening does not see.
        explanation = Explanation(search.screened(position), duty, inquiry)
        rank, summary = explanation.rank, explanation.governing
    elif summary.load_case is not None:
        summary = summary.model_copy(update={"load_case": case_name(duty, inquiry, outline.case)})
    if rank == PASS and chosen is not None and not inquiry.bearing:
        reasons = tuple(filter(None, [search.passed_over_for(position, chosen)]))
    return Alternative(
        role=role,
        designation=bearing.designation,
        maker=bearing.maker,
        mass_kg=bearing.mass_kg,
        outer_diameter_mm=round(bearing.outer_diameter_m * 1000, 6),
        custom=bearing.custom,
        verdict=VERDICT_OF_RANK[rank],
        service_factor=outline.service_factor,
        basis=outline.basis,
        governing=summary,
        reason=reasons[0] if reasons else None,
    )


def _mounting_of_ring(bearing: Bearing, inquiry: Inquiry, tables: Tables) -> tuple[Provision, ...]:
    if bearing.product != "slewing ring":
        return ()
    from verification.slewing.mounting.provisions import provisions  # A rolling bearing does not wait for it.

    return tuple(provisions(bearing, inquiry, tables))
