"""YAML and JSON."""

import json

import pytest
import yaml

from inquiries.reading import read_file
from tests.inquiries.customer_files import (
    EXAMPLES,
    FT_LBF,
    LBF,
    content,
    faults,
    inquiry,
    loads,
    notes,
    readings,
    rejection,
)

CASE = "load_cases: [{name: Lift, axial: 100 kN, moment: 50 kNm}]\n"


def with_case(lines):
    return inquiry("q.yaml", f"{lines}\n{CASE}")


def test_the_pedestal_lift_has_the_figures_of_roteks_example():
    (lift,) = read_file(EXAMPLES / "pedestal-lift.yaml")
    parts = lift.load_cases[0].loads
    assert sum(part.force_N for part in parts) == pytest.approx(61_000 * LBF)
    assert sum(part.force_N * part.radius_m for part in parts) == pytest.approx(276_000 * FT_LBF)
    assert lift.drive.stall_torque_Nm == pytest.approx(2_500 * FT_LBF)
    assert (lift.bearing, lift.as_typed.units, lift.notes) == ("A10-35N1L", "us", ())


@pytest.mark.parametrize("name", ["cargo-crane", "indexing-table", "pedestal-lift", "pump-shaft"])
def test_json_in_any_key_order_reads_like_yaml(name):
    path = EXAMPLES / f"{name}.yaml"
    as_json = json.dumps(yaml.safe_load(path.read_text()), sort_keys=True)
    assert content(inquiry("q.json", as_json)) == content(*read_file(path))


def test_json_may_have_comments_and_a_last_comma():
    typed = '// from the portal\n{"id": "a//b", /* x */ '
    typed += '"load_cases": [{"axial": {"value": 1.645, "unit": "MN"},},],}'
    found = inquiry("q.json", typed)
    assert (found.id, loads(found)) == ("a//b", [(1645e3, 0, 0)])


@pytest.mark.parametrize("typed", ["007", "1e3", "NO", "1.10", "2024-01-02", "0x1F"])
def test_an_id_stays_text(typed):
    assert with_case(f"id: {typed}").id == typed


def test_a_missing_id_comes_from_the_files_name():
    found = inquiry("inbox/crane 7.yaml", CASE)
    assert found.id == "crane 7"
    assert "named after its file" in notes(found, "info")


def test_a_thousands_comma_survives_inside_braces():
    found = inquiry("q.yaml", "load_cases: [{axial: 1,061,000 lbf, moment: 276,000 ft-lb}]")
    assert loads(found) == [pytest.approx((1_061_000 * LBF, 0, 276_000 * FT_LBF))]


def test_anchors_and_merge_keys_are_followed():
    found = inquiry(
        "q.yaml", "load_cases:\n- &a {name: A, axial: 9 kN, moment: 4 kNm}\n- {<<: *a, name: B, axial: 7 kN}"
    )
    assert loads(found) == [(9e3, 0, 4e3), (7e3, 0, 4e3)]


@pytest.mark.parametrize(
    "typed",
    [
        "axial: 100 kN\nmoment: 50 kNm",
        "loads: {thrust: 100 kN, overturning moment: 50 kNm}",
        "load_cases: {Lift: {axial_kN: 100, moment_kNm: 50}}",
        "loadCases: {axial: [100 kN], tiltingMoment: [50 kNm]}",
        "Lastfälle: [{Axiallast: 100 kN, Kippmoment: 50 kNm}]",
    ],
)
def test_load_cases_may_take_other_shapes(typed):
    assert loads(inquiry("q.yaml", typed)) == [(100e3, 0, 50e3)]


@pytest.mark.parametrize(
    "typed", ["axis: horizontal", "conditions: {axis: Horizontal}", "requirements: {axis: waagerecht}"]
)
def test_a_condition_is_found_wherever_it_stands(typed):
    assert with_case(typed).conditions.axis == "horizontal"


@pytest.mark.parametrize(
    ("typed", "span"),
    [
        ("-40 °C", (-40, -40)),
        ("-20..60 °C", (-20, 60)),
        ("-4 to 140 °F", (-20, 60)),
        ("10-50 C", (10, 50)),
        ("-30 °C bis -5 °C", (-30, -5)),
        ("{min: -5 C, max: 5 C}", (-5, 5)),
    ],
)
def test_a_temperature_is_one_figure_or_a_range(typed, span):
    conditions = with_case(f"temperature: {typed}").conditions
    assert (conditions.min_temperature_degC, conditions.max_temperature_degC) == span


@pytest.mark.parametrize(
    ("typed", "life"),
    [
        ("2e5 rev", (2e5, None)),
        ("20000 h", (None, 2e4)),
        ("2 years", (None, 17_520)),
        ("[5 h, 7 rev]", (7, 5)),
    ],
)
def test_a_life_is_in_revolutions_or_hours(typed, life):
    requirements = with_case(f"requirements: {{life: {typed}}}").requirements
    assert (requirements.life_rev, requirements.life_h) == life


def test_makers_are_normalised_or_passed_on():
    assert with_case("makers: [Rothe Erde, 'ROTEK / Acme']").makers == ("rothe-erde", "rotek", "acme")


def test_a_motors_speed_is_not_taken_for_the_bearings():
    assert "“speed” is not understood" in faults("q.yaml", "drive: {speed: 1450 rpm}\n" + CASE)


def test_all_faults_come_at_once_with_their_lines():
    typed = (
        "id: Q\ngear: sideways\nload_cases:\n- axial: 5\n  momnet: 3 kNm\n  radial: 1 kN\n  radial: 2 kN\n"
    )
    found = faults("deep/q.yaml", typed)
    assert "q.yaml, line 2: Gear: “sideways” is not one of" in found
    assert "q.yaml, line 4: Axial load: the unit is missing" in found
    assert "q.yaml, line 5: “momnet” is not understood; is it “moment”?" in found
    assert "q.yaml, line 7: the key “radial” is repeated" in found
    assert "deep" not in found


def test_a_repeated_json_key_is_a_fault_with_its_line():
    assert "line 3: the key “axial” is repeated" in faults(
        "q.json", '{"load_cases": [{\n"axial": "1 kN",\n"axial": "2 kN"}]}'
    )


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("load_cases: [{axial: 1 kN, thrust: 2 kN}]", "given twice"),
        ("load_cases: [{axial: 9 kN, radial: }]", "is empty; write 0"),
        ("load_cases: [{name: Storm}]", "gives no load"),
        ("load_cases: [{axial: 9 kN, radial: 1 kN, fx: 1 kN}]", "not both"),
        ("load_cases: [{axial: 9 kN, loads: [{force: 1 kN, radius: 1 m}]}]", "not both"),
        ("load_cases: [{loads: [{force: 1 kN}]}]", "needs its radius"),
        ("load_cases: [{axial: 9 kN, time_share: 140 %}]", "between 0 and 100"),
        ("snow: 30 kN\n" + CASE, "may be a load"),
        ("storm: {axial: 30 kN}\n" + CASE, "may be a load"),
        ("moment: 30 kNm\n" + CASE, "belongs inside a load case"),
        ("requirements: {service_factor: 0.8}\n" + CASE, "too small"),
        ("requirements: {life: 5000}\n" + CASE, "rev, h or years"),
        ("crane: {jib: 5 t}", "it is missing"),
        ("id: Q\n\tcustomer: A", "tab"),
        ("id: [", "not valid YAML"),
        ("just words", "keys with values"),
    ],
)
def test_a_fault_names_its_cause(typed, cause):
    assert cause in faults("q.yaml", typed)


def test_an_incomplete_inquiry_comes_with_questions():
    found = rejection(
        "q.yaml", "id: Q\ncustomer: Example Ltd\nload_cases: [{name: Lift, axial: 9 kN, moment: }]"
    )
    assert (found.id, found.customer) == ("Q", "Example Ltd")
    assert [str(each) for each in found.questions] == [
        "Tilting moment in load case “Lift”: how large is it, or is it zero?"
    ]


def test_a_harmless_unknown_key_is_a_question():
    assert "“colour: blue” was not understood" in notes(with_case("colour: blue"))


def test_a_comment_is_a_question_only_if_it_may_matter():
    assert not notes(with_case("comments: please quote by Friday"))
    assert "gusts add 30 kN" in notes(with_case("comments: gusts add 30 kN"))


@pytest.mark.parametrize("words", ["Wind is not included.", "Die Lasten sind vorläufig.", "loads per side"])
def test_a_reservation_in_a_comment_is_a_question_as_in_a_letter(words):
    assert words in notes(with_case(f"comments: Please quote by Friday. {words}"))
    on_a_case = f"load_cases: [{{axial: 100 kN, moment: 50 kNm, comment: {words}}}]"
    assert words in notes(inquiry("q.yaml", on_a_case))


def test_two_inquiries_with_one_id_are_rejected_and_copies_are_not():
    first, other = f"id: A\n{CASE}", f"id: B\n{CASE}"
    clash, good = readings("q.yaml", "---\n".join([first, other, first.replace("100", "200"), other]))
    assert "line 1; line 7: 2 different inquiries have the id “A”" in str(clash.faults[0])
    assert loads(good) == [(100e3, 0, 50e3)]


def test_each_value_is_kept_as_typed_with_its_place():
    kept = {
        value.field: (value.typed, value.place) for value in with_case("max_height: 4 in").as_typed.values
    }
    assert kept["requirements.max_height_m"] == ("4 in", "line 1")
    assert kept["load_cases.0.moment_Nm"] == ("50 kNm", "line 2")
