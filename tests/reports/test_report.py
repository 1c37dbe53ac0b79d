import html
import json
import re

import pytest

from flows.judging import judge
from reports.pdf import Renderer, render_html, render_pdf
from reports.reader import Reader
from reports.sections.checks import numbered_cases
from reports.settings import Settings
from reports.stamp import Approval
from tests.reports.calculator import reproduces
from tests.reports.printed import Printed, report
from tests.reports.samples import STAMP, catalog, inquiry, result
from verification.model.inquiry import AccountEntry, AsTyped
from verification.model.result import Result
from verification.model.text import verbatim


def test_the_pedestal_report_has_roteks_printed_figures_on_letter_paper():
    # Rotek, Large Diameter Slewing Rings (2010), the worked example.
    printed = report("pedestal")
    for figure in ("= 61,000 lb", "= 276,000 ft-lb", "= 474,527 lb", "= 1.58", "= 1.45", "= 27", "30 / 27"):
        assert figure in printed
    for figure in ("8,554 ft-lb", "6,532 lb / 8,591 lb", "11,667 lb / 12,100 lb"):
        assert printed.on_page(1, figure)
    assert printed.document[0].get_size() == (612, 792)


def test_page_one_decides():
    printed = report("pedestal")
    for words in (
        *("Example Lifts Ltd", "Pedestal lift", "Q-1001", "2 · DRAFT", "A10-35N1L", "Ø 35 (raceway)"),
        "PASS: every check that applies holds",
        # 11,667 lb of 12,100 lb.
        "Governing check: Gear at stall, utilisation 96 %",
        *("What remains open", "Prepared", "Checked and released", "Customer's approval"),
        "not the bearing maker's approval",
    ):
        assert printed.on_page(1, words), words


def test_inputs_stand_beside_what_was_typed_and_defaults_are_marked():
    printed = report("pedestal")
    assert "Stall torque at the pinion 2,500 ft-lb 30000 in-lb" in printed
    assert "Counterweight 24,000 lb at radius −3 ft 24000 lbf · -3 ft" in printed
    assert "Axis of rotation vertical not given: default" in printed


def test_a_range_stands_beside_both_its_ends_and_a_resultant_has_four_digits():
    case = {"name": "Lift", "axial": "210.125 kN", "mx": "60 kNm", "my": "480.5 kNm"}
    asked = inquiry("cargo-crane", conditions={"temperature": "-10 to 40 °C"}, load_cases=[case])
    printed = Printed(render_pdf(judge(asked, catalog()), Settings(), STAMP))
    assert "−10 °C -10 to 40 °C" in printed
    assert " 40 °C -10 to 40 °C" in printed
    # √(60² + 480.5²) is 484.2316.
    assert "Lift 210.125 0 484.2 " in printed


def test_a_suspended_load_is_never_shown_as_a_resting_one():
    printed = report("hanging")
    assert "Mounting load rests on the ring" not in printed
    # 160 kN and 22 kNm, times 1.45.
    assert "Coil on the hook (load hangs from the ring) 232 31.9" in printed


@pytest.mark.parametrize(("name", "language"), [("pedestal", "en"), ("review", "de"), ("pump", "en")])
def test_each_formula_in_the_pdf_gives_its_printed_result(name, language):
    settings = {"language": "de"} if language == "de" else {}
    page = render_html(result(name), Settings(**settings), STAMP)
    blocks = re.findall(r'<div class="pairs steps">(.*?)</div>', page, re.DOTALL)
    lines = [html.unescape(line) for block in blocks for line in re.findall("<p>(.*?)</p>", block, re.DOTALL)]
    assert len(lines) >= 8
    for line in lines:
        _, _, numbers, answer, *_ = re.split(r"\s= ", line)
        assert f"= {numbers} = {answer}" in report(name, **settings)
        assert reproduces(numbers, answer, language), line


def test_the_table_of_checks_has_each_utilisation_of_the_result():
    cases = result("crane").load_cases
    for check in (check for check in cases[0].checks if check.id != "torque"):
        row = [next((each for each in case.checks if each.id == check.id), None) for case in cases]
        cells = [
            "not checked" if each.utilisation is None else f"{100 * each.utilisation:.0f} % {each.verdict}"
            for each in row
            if each
        ]
        assert f"{check.title} {' '.join(cells)}" in report("crane")


@pytest.mark.parametrize("name", ["crane", "impossible", "pump"])
def test_nothing_that_the_result_says_is_left_out(name):
    each, printed = result(name), report(name)
    said = [*each.messages, *(other.designation for other in each.alternatives)]
    said += [str(provision.label) for provision in each.provisions]
    said += [str(reason) for _, check in each.all_checks() for reason in check.reasons]
    said += [str(step.result.label) for _, check in each.all_checks() for step in check.steps]
    # Its two sizes are printed in its place.
    said = [words for words in said if words != "Share of the tightest limit"]
    said += [str(remark) for remark in each.contact.remarks] if each.contact else []
    said += STAMP.fingerprints.values()
    assert [words for words in said if words not in printed] == []
    assert not re.search("</?[a-z]+>|&[a-z]+;", repr(printed))


def test_a_torque_without_a_limit_is_a_result_and_not_an_open_point():
    printed = report("crane")
    torques = [c.demand.value / 1000 for _, c in result("crane").all_checks() if c.id == "torque"]
    assert printed.on_page(1, f"{max(torques):.4g} kNm result, no limit set")
    assert f"Turning torque {' '.join(f'{torque:.4g} kNm' for torque in torques)}" in printed
    assert (
        "Turning torque" not in printed.pages[0].partition("What remains open")[2].partition("Utilisation")[0]
    )
    assert "Turning torque:" not in printed


def test_a_life_that_nobody_asked_for_is_a_result_of_three_digits():
    life = result("pedestal").life.revolutions
    assert report("pedestal").on_page(1, f"Life ≥ {float(f'{life:.3g}'):,.0f} rev")


def test_the_envelope_compares_sizes_and_no_check_reads_as_a_share_of_one():
    outer_mm = result("crane").bearing.data.outer_diameter_m * 1000
    assert report("crane").on_page(1, f"Envelope {outer_mm:,.0f} mm / 3,200 mm")
    assert not any(
        re.search(r"\d / 1(?![\d.,]|\s[a-zA-Z])", report(name).pages[0]) for name in ("crane", "pump")
    )


def test_a_size_exactly_at_its_limit_is_still_printed_as_a_size():
    outer = f"{result('pump').bearing.data.outer_diameter_m * 1000:g} mm"
    tight = judge(
        inquiry("pump-shaft", requirements={"bore": "30 mm", "life": "10000 h", "max_outer_diameter": outer}),
        catalog(),
    )
    assert f"{outer} / {outer}" in render_html(tight, Settings()).replace("\u00a0", " ")


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("1 Full grab", "Full grab"),
        ("1. Hoist", "Hoist"),
        ("1", ""),
        ("1 t at 5 m", "1 t at 5 m"),
        ("12 Lift", "12 Lift"),
    ],
)
def test_a_load_case_is_not_numbered_twice(typed, printed):
    case = result("pump").load_cases[0].model_copy(update={"name": typed})
    renamed = result("pump").model_copy(update={"load_cases": (case,)})
    assert numbered_cases(renamed, Reader())[0].name == printed


def test_page_one_says_how_many_bearings_are_needed_and_that_figures_were_amended():
    asked = {
        "bore": "50 mm",
        "life": "9000 h",
        "bearing_type": "tapered roller",
        "arrangement": "back-to-back",
    }
    pair = judge(inquiry("pump-shaft", requirements=asked), catalog())
    first, *others = pair.as_typed.values
    amended = pair.as_typed.model_copy(
        update={"values": (first.model_copy(update={"amended": True}), *others)}
    )
    assert f"Proposed bearing: 2 × {pair.bearing.designation}" in render_html(pair, Settings())
    assert "has amended" not in render_html(pair, Settings())
    assert "has amended" in render_html(pair.model_copy(update={"as_typed": amended}), Settings())


def test_the_given_figures_are_listed_by_symbol():
    # Rotek's worked example: 35 in, 61,000 lb and 276,000 ft-lb.
    page = render_html(result("pedestal"), Settings(), STAMP)
    block = re.search(r'Raceway ·.*?<p class="symbols">(.*?)</p>', page, re.DOTALL)[1]
    rows = [re.findall(r"(\S+)\s+= ", line) for line in block.splitlines()]
    down_the_columns = [row[column] for column in (0, 1) for row in rows if row[column:]]
    assert down_the_columns == ["A_0", "D_L", "f", "F_a", "F_r", "k", "k_R", "M_k"]
    for entry in (
        "D_L = 35 in Raceway diameter",
        "F_a = 61,000 lb Axial load",
        "M_k = 276,000 ft-lb Tilting",
    ):
        assert entry in report("pedestal")


def test_a_check_just_above_its_limit_has_one_percentage():
    # Rotek's example needs 688,064 lb of 749,000 lb, so 9.05 % more load is 100.2 %.
    cases = [{"name": "Lift", "axial": "66520 lbf", "moment": "300978 ft-lb"}]
    page = render_html(judge(inquiry("pedestal-lift", load_cases=cases), catalog()), Settings(language="de"))
    assert len(re.findall(r"100,2\s%", page)) >= 4
    assert not re.search(r"(101|100\.2)\s%", page)


def test_every_source_names_a_publication_or_the_inquiry():
    for name in ("pedestal", "crane", "table", "derived"):
        holders = [*result(name).load_cases, *(check for _, check in result(name).all_checks())]
        cited = {step.source for holder in holders for step in holder.steps}
        assert [source for source in cited if not re.search(r",|ISO \d+|inquiry", source)] == []


def test_no_stiffness_of_zero_is_printed():
    # The crane's test load has no radial part, so its radial rollers stay within their play.
    assert "Axial stiffness" in report("crane")
    assert "Radial stiffness" not in report("crane")
    assert "within its play" in report("crane")


def test_points_for_the_order_and_what_was_not_used_are_printed():
    account = [
        AccountEntry(fate="used", place="B2", words="Radial load 2.8 kN"),
        *(AccountEntry(fate="context", place=f"A{n}", words=f"Greeting {'x' * n}") for n in range(1, 40)),
        AccountEntry(
            fate="context", file="data.xlsx", place="Data!C7", words="Motor <b>45 kW</b> " + "long " * 90
        ),
    ]
    changes = {"order_points": (verbatim("Paint it green"),), "as_typed": AsTyped(account=account)}
    printed = Printed(render_pdf(result("pump").model_copy(update=changes), Settings(), STAMP))
    assert printed.on_page(1, "Points for the order • Paint it green")
    assert all(words in printed for words in ("A1 Greeting x", "data.xlsx, Data: C7 Motor <b>45 kW</b> long"))
    assert "16 more are not listed" in printed
    assert "Radial load 2.8 kN" not in printed


def test_a_failure_names_its_check_and_case_on_page_one():
    printed, governing = report("overloaded"), result("overloaded").governing
    assert printed.on_page(1, "FAIL: this bearing cannot do the job")
    assert printed.on_page(1, f"Governing check: {governing.title}, load case “Heavy lift”")
    assert printed.on_page(1, "What would work")


def test_the_nearest_bearing_is_never_shown_as_a_proposal():
    printed = report("impossible")
    assert printed.on_page(1, f"Nearest, but not suitable: {result('impossible').nearest.designation}")
    assert "Proposed bearing" not in printed


def test_a_german_review_has_the_read_off_loads_and_calls_estimates_estimates():
    printed, each = report("review", language="de"), result("review")
    assert printed.on_page(1, "ZU KLÄREN")
    assert f"Grenzlastkurve {each.bearing.data.curve_number} des Herstellers" in printed
    assert f"Test load {each.load_cases[1].read_off[0] / 1000:.0f}" in printed
    assert "Grenzlast Laufbahn (eigene Schätzung, keine Herstellerangabe)" in printed
    assert "(Herstellerangabe)" not in printed


def test_a_spectrum_gives_a_short_report_that_says_all_rows_were_checked():
    printed = report("spectrum")
    assert "All 2,000 rows of the load spectrum were checked" in printed
    assert len(printed.pages) <= 7


def test_a_rejection_lists_its_faults_and_questions():
    printed = report("rejected")
    assert "REJECTED" in printed
    assert result("rejected").messages
    assert all(message in printed for message in result("rejected").messages)


def test_every_page_is_numbered_and_a_draft_until_approved():
    draft = report("pump")
    count = len(draft.pages)
    assert all(draft.on_page(n, f"DRAFT, not yet approved Page {n} of {count}") for n in range(1, count + 1))
    assert all(draft.on_page(n, "Q-1004 · Revision 2") for n in range(2, count + 1))
    approval = Approval(by="A. Example", at=STAMP.prepared_at, comment="Loads confirmed.")
    released = Printed(
        render_pdf(result("pump"), Settings(), STAMP.model_copy(update={"approval": approval}))
    )
    assert "DRAFT" not in released
    assert released.on_page(1, "Released by A. Example: Loads confirmed.")


def fonts_of(page):
    return [font.get_object() for font in page["/Resources"]["/Font"].values()]


def test_the_pdf_is_archival_with_bookmarks_vector_charts_and_the_result_attached():
    structure = report("crane").structure
    assert structure.xmp_metadata.pdfaid_part == "3"
    assert "/OutputIntents" in structure.root_object
    assert "/AF" in structure.root_object
    assert "1 Inputs" in [entry.title for entry in structure.outline if not isinstance(entry, list)]
    assert not any(page.images for page in structure.pages)
    fonts = {font["/BaseFont"][8:] for page in structure.pages for font in fonts_of(page)}
    assert fonts == {"Slewcheck-Sans", "Slewcheck-Sans-Bold", "Slewcheck-Formula"}
    (attached,) = json.loads(structure.attachments["result.json"][0])
    assert Result.from_dict(attached) == result("crane").model_copy(update={"as_typed": None})


def test_a_stored_result_gives_the_same_bytes_in_a_fresh_renderer():
    first = report("pedestal").data
    stored = Result.from_dict(json.loads(json.dumps(result("pedestal").to_dict())))
    assert Renderer().render_pdf(stored, Settings(), STAMP) == first
    report("crane")
    assert render_pdf(stored, Settings(), STAMP) == first
