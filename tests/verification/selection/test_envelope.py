"""The filters of docs/selection.md, on both sides of their tolerances."""

import pytest

from tests.verification.cases import GEAR, bolts, case, check, ring, verify

RING = ring(gear=GEAR | {"face_width_m": 0.08}, inner_bolts=bolts(36, diameter=0.9, tapped=True))


@pytest.mark.parametrize(
    ("section", "field", "met", "missed"),
    [
        ("drive", "module_m", 0.0100095, 0.0100105),
        ("drive", "diametral_pitch", 25.4 / 10.0095, 25.4 / 10.0105),
        ("drive", "pitch_diameter_m", 1.24905, 1.24895),
        ("drive", "ring_teeth", 125, 126),
        ("drive", "face_width_m", 0.080095, 0.080105),
        ("bolts", "outer_circle_m", 1.10048, 1.10052),
        ("bolts", "inner_circle_m", 0.89952, 0.89948),
        ("bolts", "outer_count", 40, 41),
        ("bolts", "inner_count", 36, 35),
        ("bolts", "outer_holes", "through", "tapped"),
        ("bolts", "inner_holes", "tapped", "through"),
    ],
)
def test_a_gear_or_bolt_pattern_must_match_within_its_tolerance(section, field, met, missed):
    results = [verify(RING, case(1), **{section: {field: it}}) for it in (met, missed)]
    assert [check(result, "envelope").verdict for result in results] == ["PASS", "FAIL"]


@pytest.mark.parametrize(
    ("bearing", "fields", "verdict"),
    [
        (ring(), {"drive": {"face_width_m": 0.05}}, "FAIL"),
        (ring(gear=GEAR), {"drive": {"face_width_m": 0.05}}, "REVIEW"),
        (RING, {"bolts": {"inner_holes": "tapped with counterbore"}}, "REVIEW"),
        (ring(inner_bolts=bolts(bolt="3/4")), {"bolts": {"system": "metric"}}, "FAIL"),
        (ring(inner_bolts=None), {"bolts": {"system": "metric"}}, "PASS"),
    ],
)
def test_what_the_catalogue_does_not_show_is_a_question_and_what_it_lacks_fails(bearing, fields, verdict):
    assert check(verify(bearing, case(1), **fields), "envelope").verdict == verdict
