"""Loads that are given in parts, or by way of other loads, are not taken for whole ones."""

import pytest

from tests.inquiries.customer_files import inquiry, loads, notes, readings, rejection
from tests.inquiries.test_doubts import GIVEN, HEAD, TABLE, TITLE
from tests.inquiries.writers import written
from verification.model.inquiry import Rejection


@pytest.mark.parametrize(
    "axial",
    [
        "Axial load: 19 kN plus 12 kN dead weight",
        "Axiallast: 19 kN zuzüglich 12 kN Eigengewicht",
        "Axial load: 19 kN + 12 kN",
        "The axial load from the table top is 4 kN and from the heaviest workpiece 18 kN.",
        "Axial load: 8.5 kN through each leg",
    ],
)
def test_a_load_that_is_given_in_parts_is_not_taken_by_its_first(axial):
    content = ["Application: turntable", axial, "Radial load: 2 kN", "Tilting moment: 8 kNm"]
    (found,) = readings(*written("docx", content))
    assert isinstance(found, Rejection) or notes(found)


@pytest.mark.parametrize(
    ("heading", "names", "is_asked"),
    [
        ("Action", ["G: dead weight", "Q: payload", "W: wind"], True),
        ("Lastfall", ["Eigengewicht", "Nutzlast", "Schnee"], True),
        ("Component", ["Plate", "Rollers", "Full crate"], True),
        ("Load case", ["Plate", "Full crate", "Total"], True),
        ("Load case", ["Dead weight", "Dead weight + payload", "Dead weight + payload + wind"], False),
        ("Load case", ["Boom raised", "Boom lowered", "Wind"], False),
    ],
)
def test_rows_that_may_act_together_are_asked_about(heading, names, is_asked):
    rows = [
        [name, *figures]
        for name, figures in zip(names, [(90, 1, 60), (100, 5, 170), (95, 25, 45)], strict=True)
    ]
    found = inquiry(*written("xlsx", [TITLE, [[heading, *HEAD[1:]], *rows]]))
    assert ("Do they act together" in notes(found)) == is_asked


@pytest.mark.parametrize("ways", [("horizontal plane", "vertical plane"), ("longitudinal", "transverse")])
def test_a_load_in_two_directions_is_one_load(ways):
    rows = [[f"Radial load, {way}", size, "kN"] for way, size in zip(ways, (4, -3), strict=True)]
    content = [TITLE, [*rows, ["Axial load", 210, "kN"], ["Tilting moment", 370, "kNm"]]]
    (case,) = inquiry(*written("xlsx", content)).load_cases
    assert (case.radial_x_N, case.radial_y_N) == (4e3, -3e3)


@pytest.mark.parametrize("row", [["Multiply by", 1000, 1000, 1000], ["Gale", "+1", "+8", "+24"]])
def test_a_row_that_changes_the_others_is_no_load_case_of_its_own(row):
    assert "Do they act together" in notes(inquiry(*written("docx", [TITLE, [*TABLE, row]])))


def test_dead_and_live_loads_side_by_side_are_not_checked_apart():
    head = [
        "Case",
        *(
            f"{load} {part} [{unit}]"
            for load, unit in (("Axial", "kN"), ("Moment", "kNm"))
            for part in ("dead", "live")
        ),
    ]
    found = inquiry(*written("xlsx", [TITLE, [head, ["Small reel", 110, 140, 20, 70]]]))
    assert "Do they act together" in notes(found)


@pytest.mark.parametrize(("total", "is_asked"), [(35, True), (53, False)])
def test_weights_that_exceed_their_total_are_asked_about(total, is_asked):
    weights = [
        [f"Weight of {part}", f"{size} kN"] for part, size in (("table", 9), ("box", 16), ("sand", 28))
    ]
    given = [["Total axial load", f"{total} kN"], ["Radial load", "2 kN"], ["Tilting moment", "14 kNm"]]
    assert bool(notes(inquiry(*written("docx", ["Application: turntable", weights + given])))) == is_asked


def test_ditto_marks_repeat_and_other_words_beside_a_figure_lose_no_load_case():
    found = inquiry(*written("xlsx", [TITLE, [*TABLE, ["Far", '"', "dto.", 410]]]))
    assert loads(found) == [*GIVEN, (290e3, 17e3, 410e3)]
    assert rejection(*written("xlsx", [TITLE, [*TABLE, ["Far", "as above", "as before", 410]]]))
    referring = inquiry(*written("xlsx", [TITLE, [*TABLE, ["Far", 290, 17, "as 1"]]]))
    assert "Which figure is the load?" in notes(referring)


def test_a_force_that_went_into_the_axial_load_is_no_case_of_its_own():
    given = [["Pressing force, vertical", 25, "kN"], ["Axial load", 210, "kN"], ["Radial load", 14, "kN"]]
    found = inquiry(*written("xlsx", [TITLE, [*given, ["Tilting moment", 370, "kNm"]]]))
    assert loads(found) == GIVEN[:1]


@pytest.mark.parametrize(
    "content",
    [
        [[HEAD, ["Multiply by", 100, 100, 1000], *TABLE[1:]]],
        [[*TABLE, ["Far out (in t and t·m)", 32, 2, 54]]],
        [[*TABLE, ["满载", "3.6万", "0.45万", "2.2万"]]],
        [[HEAD, ["Fixture", 90, 0, 42], ["Workpiece", 210, 25, 147]]],
        [[["", "Unit", "Mean", "+/-"], ["Axial load", "kN", 240, 90], ["Tilting moment", "kNm", 110, 100]]],
        [TABLE, "Fully out, the moment is twice that of case 2 and the forces stay as in case 2."],
    ],
)
def test_figures_that_are_not_yet_the_loads_are_asked_about(content):
    (found,) = readings(*written("xlsx", [TITLE, *content]))
    assert isinstance(found, Rejection) or notes(found)


def test_of_a_moment_in_parts_only_the_total_is_a_load_and_without_it_they_are_asked_about():
    head = [*HEAD[:3], "Moment, boom [kNm]", "Moment, hook load [kNm]", "Total moment [kNm]"]
    rows = [head, ["Far out", 210, 14, 70, 300, 370], ["Close in", 290, 17, 30, 220, 250]]
    found = inquiry(*written("xlsx", [TITLE, rows]))
    assert (loads(found), notes(found)) == (GIVEN, "")
    assert "Do they act together" in notes(inquiry(*written("xlsx", [TITLE, [row[:-1] for row in rows]])))


@pytest.mark.parametrize("typed", ["14 Tsd.", "14 thousand", "14k"])
def test_a_word_for_thousands_in_a_load_cell_is_not_passed_over(typed):
    given = [["Axiallast", 210000, "N"], ["Radiallast", typed, "N"], ["Kippmoment", 370000, "Nm"]]
    (found,) = readings(*written("xlsx", [TITLE, given]))
    assert isinstance(found, Rejection) or notes(found) or loads(found) == GIVEN[:1]


def test_a_row_with_one_cell_in_a_wrong_unit_is_not_lost():
    assert rejection(*written("xlsx", [TITLE, [*TABLE, ["Far", 290, "17 m", 410]]]))


def test_further_cases_in_an_attachment_that_is_missing_are_asked_for():
    words = "Case 1: axial 210 kN, radial 14 kN, moment 370 kNm. You will find the other two enclosed."
    assert "is not there" in notes(inquiry(*written("eml", [TITLE, words])))
