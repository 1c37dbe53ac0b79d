"""Each stated rule of docs/rolling-bearings.md and docs/rolling-life.md, on both sides of its threshold.

Ratings are those of SKF's product tables: C is 37.1 kN for a 6210, whose mean diameter is 70 mm.
"""

import math

import pytest
from pytest import approx

from tests.verification.rolling.shaft_inquiries import check, reasons
from tests.verification.rolling.skf.skf_inquiries import case, iso_factor, judged, lubricated, said, values

TINY = 1e-4
OIL = {"lubrication": "oil"}
# ISO 281's rated viscosity for a mean diameter of 70 mm.
RATED_AT_1000_RPM = 4500 / 1000**0.5 / 70**0.5


def film(kappa, rpm=1000):
    return lubricated(kappa * (RATED_AT_1000_RPM if rpm == 1000 else 45_000 / rpm**0.83 / 70**0.5), 40)


def asked(*cases, **options):
    return cases, options


@pytest.mark.parametrize(
    ("bearing", "name", "within", "beyond", "verdict"),
    [
        ("NJ 210 ECP", "axial_load", asked(case(2, 0.99)), asked(case(2, 1.01)), "FAIL"),
        ("NJ 210 ECP", "axial_load", asked(case(6, TINY)), asked(case(0, TINY)), "FAIL"),
        ("29420 E", "axial_load", asked(case(32.9, 60)), asked(case(33.1, 60)), "FAIL"),
        ("51210", "axial_load", asked(case(0, 6)), asked(case(TINY, 6)), "FAIL"),
        ("QJ 210 MA", "axial_load", asked(case(4, 5.1)), asked(case(4, 5.06)), "REVIEW"),
        ("QJ 210 MA", "axial_load", asked(case(4, 1, 0)), asked(case(4, 1, 1)), "REVIEW"),
        (
            "NJ 210 ECP",
            "axial_load",
            asked(case(6, 1), conditions=film(2.01)),
            asked(case(6, 1), conditions=film(1.99)),
            "REVIEW",
        ),
        (
            "NJ 210 ECP",
            "axial_load",
            asked(case(6, 1, 0), conditions=film(1)),
            asked(case(6, 1), conditions=film(1)),
            "REVIEW",
        ),
        ("6210", "minimum_load", asked(case(1, rpm=0.5)), asked(case(0.1, rpm=0.5)), "REVIEW"),
        (
            "6210",
            "static_safety",
            asked(case(11.5), static_safety=2),
            asked(case(11.7), static_safety=2),
            "FAIL",
        ),
        ("6210", "life", asked(case(1), reliability=0.9995), asked(case(1), reliability=0.9996), "REVIEW"),
        ("6210", "conditions", asked(case(18.5), case(1)), asked(case(18.6), case(1)), "REVIEW"),
        ("6210", "conditions", asked(case(19, rpm=9.9)), asked(case(19, rpm=10)), "REVIEW"),
        ("6210", "conditions", asked(case(19, kind="test"), case(1)), asked(case(19), case(1)), "REVIEW"),
        (
            "6210",
            "conditions",
            asked(case(1, opposite_radial_N=18.5e3)),
            asked(case(1, opposite_radial_N=18.6e3)),
            "REVIEW",
        ),
        (
            "6210",
            "conditions",
            asked(case(3), case(3, rpm=5000), conditions=film(0.101)),
            asked(case(3), case(3, rpm=5000), conditions=film(0.099)),
            "REVIEW",
        ),
        (
            "6210",
            "conditions",
            asked(case(3, rpm=142), conditions=film(0.05, 142)),
            asked(case(3, rpm=143), conditions=film(0.05, 143)),
            "REVIEW",
        ),
        (
            "6210",
            "conditions",
            asked(case(3, rpm=0), conditions={"cleanliness": "severe contamination"}),
            asked(case(3, rpm=0), case(3), conditions={"cleanliness": "severe contamination"}),
            "REVIEW",
        ),
        (
            "6210",
            "conditions",
            asked(case(3), conditions={"viscosity_mm2_s": 68, "viscosity_100_mm2_s": 9}),
            asked(case(3), conditions={"viscosity_100_mm2_s": 0.9}),
            "REVIEW",
        ),
        (
            "NU 210 ECP",
            "conditions",
            asked(case(3), conditions={"min_temperature_degC": -40, "max_temperature_degC": 120}),
            asked(case(3), conditions={"min_temperature_degC": -40, "max_temperature_degC": 121}),
            "REVIEW",
        ),
        (
            "22220 E",
            "conditions",
            asked(case(50), conditions={"min_temperature_degC": -40, "max_temperature_degC": 20}),
            asked(case(50), conditions={"min_temperature_degC": -41, "max_temperature_degC": 20}),
            "REVIEW",
        ),
        (
            "51210",
            "conditions",
            asked(case(0, 1), case(0, 0)),
            asked(case(0, TINY), case(0, -TINY)),
            "REVIEW",
        ),
        (
            "32210",
            "conditions",
            asked(case(6, opposite_radial_N=6e3), axial_location=True),
            asked(case(6), axial_location=True),
            "REVIEW",
        ),
        ("7210 BECBP/DB", "speed", asked(case(3, rpm=7200)), asked(case(3, rpm=7201)), "FAIL"),
        ("30206/DF", "speed", asked(case(3, rpm=0.8 * 9000)), asked(case(3, rpm=0.8 * 9000 + 1)), "REVIEW"),
        ("NU 1012 ML", "speed", asked(case(1, rpm=3225)), asked(case(1, rpm=3226)), "REVIEW"),
        (
            "6210",
            "speed",
            asked(case(1, rpm=0), conditions={"max_speed_rpm": 0.5}),
            asked(case(1, rpm=0), conditions={"max_speed_rpm": 10_001}),
            "FAIL",
        ),
    ],
)
def test_a_rule_begins_at_its_threshold(bearing, name, within, beyond, verdict):
    found = [check(judged(bearing, *cases, **options), name).verdict for cases, options in (within, beyond)]
    assert found == ["PASS", verdict]


@pytest.mark.parametrize(("kind", "verdict"), [("working", "REVIEW"), ("test", "PASS")])
@pytest.mark.parametrize("bearing", ["6210", "6206"])
def test_only_a_working_case_must_have_a_speed(bearing, kind, verdict):
    assert judged(bearing, case(1), case(1, rpm=None, kind=kind)).verdict == verdict


@pytest.mark.parametrize(
    ("bearing", "load", "conditions", "least"),
    [
        ("6210", case(1, rpm=2000), lubricated(32, 40), 0.025 * 64 ** (2 / 3) * 0.7**2),
        ("81210 TN", case(0, 1, 3000), {}, 0.0005 * 300 + 0.0072 * 9),
        ("22220 E", case(1, 0, 2600), OIL, 0.003 * 490 * (1 + 2 * (2600 / 3400 - 0.3) ** 0.5)),
        ("29420 E", case(2, 9, 1500), {}, 2.2 * 2 + 0.59 * 2.25 + 2e-9 * 4 * 15e4 ** (2 / 3) * 155**3 / 100),
        ("29420 E", case(2, 9, 1500), OIL, 2.2 * 2 + 0.59 * 2.25 + 2e-9 * 8 * 15e4 ** (2 / 3) * 155**3 / 100),
    ],
)
def test_the_minimum_load_at_an_uneven_speed(bearing, load, conditions, least):
    result = judged(bearing, load, conditions=conditions)
    assert values(result, "minimum_load")["minimum_load_N"] == approx(least * 1e3)


def test_a_case_without_a_speed_needs_the_minimum_load_of_the_fastest():
    result = judged("51210", case(0, 1, None), case(0, 1, 3000), case(0, 1, 100))
    least = [values(result, "minimum_load", number)["minimum_load_N"] for number in range(3)]
    assert least == approx([69 * 9, 69 * 9, 69 * 0.01])


@pytest.mark.parametrize(("bearing", "share"), [("SKF 6201", 0.25), ("SKF 6202", 0.5)])
def test_a_bore_above_12_mm_takes_half_the_static_rating_axially(bearing, share):
    result = judged(bearing, case(0, 0.5))
    assert check(result, "axial_load").limit.value == approx(
        share * values(result, "static_safety")["static_rating_N"]
    )


@pytest.mark.parametrize(("reliability", "count"), [(0.999, 1), (0.9, 2), (0.95, 3)])
@pytest.mark.parametrize("conditions", [{}, film(1.1)])
def test_the_required_rating_allows_for_the_reliability_of_all_bearings(reliability, count, conditions):
    a_1 = 0.05 + 0.95 * (math.log(reliability) / count / math.log(0.9)) ** (2 / 3)
    factor = iso_factor(1.1, 0.196 / 3, rollers=False) if conditions else 1
    result = judged("6210", case(3), reliability=reliability, bearing_count=count, conditions=conditions)
    assert check(result, "life").utilisation == approx(3 / 37.1 * (60 / (a_1 * factor)) ** (1 / 3))


@pytest.mark.parametrize(("share", "verdict"), [(0.99, "PASS"), (1.01, "REVIEW"), (3, "REVIEW")])
def test_a_life_that_only_our_assumptions_shorten_is_a_question(share, verdict):
    thin = {"viscosity_mm2_s": 0.3 * RATED_AT_1000_RPM, "running_temperature_degC": 40}
    hours = (37.1 / 3) ** 3 * 1e6 / 60_000 * iso_factor(0.3, 0.196 / 3, rollers=False)
    result = judged("6210", case(3), life_h=share * hours, conditions=thin)
    assert (result.verdict, "assume" in reasons(result, "life")) == (verdict, verdict == "REVIEW")


def test_without_a_gain_the_worst_case_is_that_of_the_shorter_of_both_lives():
    cases = case(3, rpm=450), case(2.5, rpm=100)
    result = judged("6210", *cases, conditions=lubricated(32, 40), life_basis="basic")
    factor = iso_factor(32 / (45_000 / 100**0.83 / 70**0.5), 0.196 / 2.5, rollers=False)
    assert result.life.revolutions == approx(1e6 * (37.1 / 2.5) ** 3 * factor)


@pytest.mark.parametrize("kappa", [0.05, 0.95, 1.05, 3.9, 6])
@pytest.mark.parametrize("rpm", [950, 1050])
def test_the_film_counts_from_a_ratio_of_a_tenth_to_four(kappa, rpm):
    rated = (45_000 / rpm**0.83 if rpm < 1000 else 4500 / rpm**0.5) / 70**0.5
    result = judged("6210", case(6, rpm=rpm), conditions=lubricated(max(kappa * rated, 1.5), 40))
    expected = iso_factor(min(max(kappa, 0.1), 4), 0.196 / 6, rollers=False)
    assert values(result)["life_modification_factor"] == approx(expected)


@pytest.mark.parametrize(("highest", "degrees"), [(None, 70), (50, 70), (85, 85)])
def test_the_viscosity_is_that_of_a_mineral_oil_at_70_degrees_or_the_highest_temperature(highest, degrees):
    at_40, at_100 = (math.log(math.log(it + 0.7)) for it in (68, 0.55 * 68**0.652))
    place = math.log((degrees + 273.15) / 313.15) / math.log(373.15 / 313.15)
    result = judged("6210", case(3), conditions={"viscosity_mm2_s": 68, "max_temperature_degC": highest})
    assert values(result)["viscosity_mm2_s"] == approx(
        math.exp(math.exp(at_40 + place * (at_100 - at_40))) - 0.7
    )


def test_a_case_without_a_speed_has_the_film_of_the_slowest():
    result = judged("6210", case(6, rpm=None), case(1), case(1, rpm=3000), conditions=film(0.5))
    assert values(result)["life_modification_factor"] == approx(iso_factor(0.5, 0.196 / 6, rollers=False))


@pytest.mark.parametrize(
    ("load_over_rating", "reduction"),
    # SKF, Rolling bearings, page 246, Table 4, and half way between its rows.
    [(0.03, 1), (0.075, 0.85), (0.1125, 0.6), (0.1875, 0.35)],
)
@pytest.mark.parametrize(("degrees", "hours"), [(75, 25_000), (97.5, 12_500 / 2**0.5)])
def test_a_hot_capped_bearing_is_a_question_beyond_its_greases_life(
    load_over_rating, reduction, degrees, hours
):
    cases = case(0.5), case(37.1 * load_over_rating)
    for share in (0.99, 1.01):
        result = judged(
            "6210-2Z",
            *cases,
            life_h=share * hours * reduction,
            conditions={"running_temperature_degC": degrees},
        )
        assert ("grease may not last" in reasons(result, "conditions")) == (share > 1)


@pytest.mark.parametrize(
    ("load", "conditions", "shown"),
    [
        (case(1, rpm=176_400 / 70), {}, True),
        (case(1, rpm=176_500 / 70), {}, False),
        (case(1, rpm=176_400 / 90), {"rotating_ring": "outer"}, True),
        (case(1, rpm=176_500 / 90), {"rotating_ring": "outer"}, False),
        (case(0.249 * 37.1), {}, True),
        (case(0.251 * 37.1), {}, False),
        (case(1, opposite_radial_N=0.251 * 37.1e3), {}, False),
        (case(1, rpm=4000), {"running_temperature_degC": 70}, True),
    ],
)
def test_a_greases_life_is_known_only_up_to_skfs_example(load, conditions, shown):
    conditions = {"running_temperature_degC": 71} | conditions
    result = judged("6210-2Z", load, case(0.5, rpm=10), life_h=10, conditions=conditions)
    assert check(result, "conditions").verdict == ("PASS" if shown else "REVIEW")


@pytest.mark.parametrize(("axial", "verdict"), [(50, "PASS"), (57, "REVIEW"), (64, "FAIL")])
def test_an_unknown_opposite_bearing_may_also_overload_it_statically(axial, verdict):
    """A 32210 with a safety of 1.8 takes 55.6 kN: 5 + 0.8 · 63.2, or with 3.6 kN induced 5 + 0.8 · 59.6."""
    cases = case(10, axial + 3, rpm=0), case(1, rpm=0)
    assert judged("32210", *cases, life_h=None, static_safety=1.8).verdict == verdict


@pytest.mark.parametrize(("axial", "questioned"), [(6.8, False), (7, True)])
def test_an_adapter_sleeve_holds_0_003_b_d_in_the_worst_case(axial, questioned):
    result = judged("22220 EK", case(50, 0), case(50, -axial), service_factor=2)
    assert said(result, "question", "adapter sleeve") == questioned


@pytest.mark.parametrize(
    ("fields", "options", "paired"),
    [
        ({}, {}, True),
        ({"makers": ["skf"]}, {}, True),
        ({}, {"arrangement": "single"}, False),
        ({"bearing": "32210"}, {}, False),
    ],
)
def test_a_pair_is_proposed_to_locate_a_shaft_unless_the_inquiry_has_decided(fields, options, paired):
    fields, options = dict(fields), options | {"bearing_type": "tapered roller", "axial_location": True}
    result = judged(fields.pop("bearing", None), case(6, 1), bore_m=0.05, fields=fields, **options)
    assert (said(result, "assumption", "a pair is proposed"), result.verdict == "PASS") == (paired, paired)


@pytest.mark.parametrize("bearing", ["6210", "6206"])
def test_a_test_case_is_held_to_the_speed_limit_too(bearing):
    assert judged(bearing, case(1), case(1, rpm=1e5, kind="test")).verdict == "FAIL"


@pytest.mark.parametrize("factor", [1.5, 2])
def test_the_service_factor_multiplies_all_loads(factor):
    loads = [case(3 * it, it, opposite_radial_N=9e3 * it) for it in (1, factor)]
    factored, grown = judged("32210", loads[0], service_factor=factor), judged("32210", loads[1])
    assert values(factored)["equivalent_load_N"] == approx(values(grown)["equivalent_load_N"])


def test_a_case_without_load_does_no_harm_in_the_worst_of_dirt():
    cases = case(0, time_share=0.5), case(3, time_share=0.5)
    result = judged("6210", *cases, conditions=lubricated(68, 40, "severe contamination"))
    assert result.life.revolutions == approx(2 * 0.1 * 1e6 * (37.1 / 3) ** 3)


@pytest.mark.parametrize(("others", "peak"), [([], 0.5), ([case(1, rpm=0.5)], 3000)])
def test_the_highest_speed_gives_the_film_only_where_no_case_has_one(others, peak):
    conditions = lubricated(1000, 40, max_speed_rpm=peak)
    result = judged("6210", case(6, rpm=None), *others, conditions=conditions)
    assert values(result)["rated_viscosity_mm2_s"] == approx(45_000 / 0.5**0.83 / 70**0.5)


@pytest.mark.parametrize(("bearing", "viscosity"), [("628/8-2Z", 27), ("61800-2Z", 12)])
def test_thin_small_bearings_have_their_own_greases(bearing, viscosity):
    result = judged(bearing, case(0.1), conditions={"running_temperature_degC": 40})
    assert values(result)["viscosity_mm2_s"] == approx(viscosity)


@pytest.mark.parametrize(("before", "hours"), [(4, 40_000), (5, 20_000)])
def test_only_the_files_first_five_descriptions_name_the_machine(before, hours):
    result = judged("6210", case(1), life_h=None, fields={"descriptions": [*["RFQ"] * before, "Pump"]})
    assert result.life.required_hours == approx(hours)


@pytest.mark.parametrize(("bearing", "diameters", "large"), [("NJ 226", 360, False), ("NJ 228", 390, True)])
def test_a_flange_gives_off_heat_by_another_rule_above_50_000_square_millimetres(bearing, diameters, large):
    """π B (d + D) is 45,239 and 51,459 mm²."""
    result = judged(bearing, case(50, 1, 2000))
    rating = values(result, "static_safety")["static_rating_N"] / 1e3
    cooling = 7.5 * rating ** (2 / 3) if large else rating
    assert check(result, "axial_load").limit.value == approx(1e3 * (cooling * 1e4 / (2000 * diameters) - 5))


def test_a_flange_at_rest_takes_what_its_strength_allows():
    result = judged("NJ 210 ECP", case(10, 1, None, rotating=False), case(10, 1, 2000))
    assert check(result, "axial_load").limit.value == approx(4.5 * 90**1.5)


def test_neither_part_of_a_service_factor_counts_towards_the_minimum_load():
    assert judged("6210", case(0.7), service_factor=4, included_factor=2).verdict == "REVIEW"


def test_an_included_factor_is_taken_off_the_opposite_load_too_for_the_minimum_load():
    result = judged("7210 BECBP", case(1, opposite_radial_N=4e3), included_factor=2)
    assert values(result, "minimum_load")["load_N"] == approx(0.88 * 4e3 / 2)
