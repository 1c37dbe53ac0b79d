"""Whether a bearing is the size and kind that the inquiry asks for."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from verification.calculation.assessment import Assessment, Caveat
from verification.calculation.bearing_group import BearingGroup
from verification.calculation.formula import Formula, Mask, given
from verification.model.bearing import Bearing
from verification.model.inquiry import Inquiry, is_of_type
from verification.model.text import Text, text
from verification.model.units import M_PER_INCH, Unit

_TITLE = text("Envelope")
_SOURCE = "The inquiry's requirements"
_LIMIT = given("e_max", text("Limit"), 1)

# By requirement: the bearing's figure that it limits.
_LIMITED: dict[str, tuple[str, Text, Unit]] = {
    "outer_diameter_m": ("D_a", text("Outer diameter"), "m"),
    "inner_diameter_m": ("D_i", text("Inner diameter"), "m"),
    "height_m": ("H", text("Height"), "m"),
    "raceway_diameter_m": ("D_L", text("Raceway diameter"), "m"),
    "mass_kg": ("m", text("Mass"), "kg"),
}


@cache
def _tightest(ratios: tuple[str, ...]) -> Formula:
    expression = f"max({', '.join(ratios)})" if len(ratios) > 1 else ratios[0]
    return Formula(f"e = {expression}", text("Share of the tightest limit"), "", _SOURCE)


def assess(group: BearingGroup, inquiry: Inquiry) -> Assessment:
    terms, ratios, asked = {}, [], vars(inquiry.requirements)
    for figure, (symbol, label, unit) in _LIMITED.items():
        for bound in ("max", "min"):
            if limit := asked.get(f"{bound}_{figure}"):
                name = f"{symbol}{bound}" if "_" in symbol else f"{symbol}_{bound}"
                bounded = (
                    text("{what}, at most", what=label)
                    if bound == "max"
                    else text("{what}, at least", what=label)
                )
                terms[symbol] = given(symbol, label, group.number(figure), unit)
                terms[name] = given(name, bounded, limit, unit)
                ratios.append(f"{symbol} / {name}" if bound == "max" else f"{name} / {symbol}")
    return Assessment(
        "envelope",
        _TITLE,
        _SOURCE,
        _tightest(tuple(ratios))(**terms) if ratios else None,
        _LIMIT if ratios else None,
        caveats=_caveats(group, inquiry),
        per_load_case=False,
    )


def of_other_maker(group: BearingGroup, inquiry: Inquiry) -> Mask:
    if not inquiry.makers:
        return np.zeros((len(group.bearings), 1), bool)
    makers = group.column("maker", lambda bearing: bearing.maker.lower(), str)
    return np.isin(makers, inquiry.makers, invert=True)


def _has_bolts(bearing: Bearing, *, metric: bool) -> bool:
    circles = (bearing.outer_bolts, bearing.inner_bolts)
    return any(circle and circle.bolt and circle.bolt.startswith("M") == metric for circle in circles)


def _doubts_height(bearing: Bearing) -> bool:
    return any(
        remark.status == "doubtful" and remark.field.startswith("height") for remark in bearing.remarks
    )


def _gear_and_holes(group: BearingGroup, inquiry: Inquiry) -> Iterator[Caveat]:
    drive, bolts = inquiry.drive, inquiry.bolts
    other_pitch = text("The module or diametral pitch is not the one asked for.")
    other_gear = text("The gear's pitch diameter or number of teeth is not the one asked for.")
    other_circle = text("A bolt circle or its number of holes is not the one asked for.")
    # The figure asked for, the bearing's, and by how much they may differ: as printed figures are rounded.
    matched = [
        (drive.module_m, "gear.module_m", 1e-5, other_pitch),
        (drive.diametral_pitch and M_PER_INCH / drive.diametral_pitch, "gear.module_m", 1e-5, other_pitch),
        (drive.pitch_diameter_m, "gear.pitch_diameter_m", 1e-3, other_gear),
        (drive.ring_teeth, "gear.teeth", 0, other_gear),
        (bolts.outer_circle_m, "outer_bolts.diameter_m", 5e-4, other_circle),
        (bolts.inner_circle_m, "inner_bolts.diameter_m", 5e-4, other_circle),
        (bolts.outer_count, "outer_bolts.count", 0, other_circle),
        (bolts.inner_count, "inner_bolts.count", 0, other_circle),
    ]
    for wanted, figure, tolerance, reason in matched:
        if wanted:
            yield Caveat("fail", ~(np.abs(group.number(figure) - wanted) <= tolerance), reason)
    if drive.face_width_m:
        width, geared = group.number("gear.face_width_m"), ~group.is_in("gear", None)
        narrow = ~geared | (width < drive.face_width_m - 1e-4)
        yield Caveat("fail", narrow, text("The gear is not as wide as asked for."))
        yield Caveat("review", geared & np.isnan(width), text("The catalogue gives no face width."))
    for side, holes in (("outer", bolts.outer_holes), ("inner", bolts.inner_holes)):
        if holes != "any":
            other_kind = ~group.is_in(f"{side}_bolts.tapped", holes.startswith("tapped"))
            yield Caveat("fail", other_kind, text("The holes are not of the kind asked for."))
    if "counterbore" in bolts.outer_holes + bolts.inner_holes:
        yield Caveat("review", True, text("The catalogue does not say which holes are counterbored."))


def _caveats(group: BearingGroup, inquiry: Inquiry) -> list[Caveat]:
    asked, system = inquiry.requirements, inquiry.bolts.system
    caveats = []

    def rule_out(where: Mask, reason: Text) -> None:
        caveats.append(Caveat("fail", where, reason))

    if inquiry.makers:
        rule_out(
            of_other_maker(group, inquiry), text("The maker is not among those that the inquiry allows.")
        )
    if asked.gear != "any":
        position = None if asked.gear == "none" else asked.gear
        rule_out(~group.is_in("gear.position", position), text("The gear is not the kind asked for."))
    if asked.bore_m:
        other_bore = ~np.isclose(group.number("inner_diameter_m"), asked.bore_m, rtol=1e-9, atol=0)
        rule_out(other_bore, text("The bore is not the one asked for."))
    if asked.bearing_type:
        kind = asked.bearing_type
        of_type = group.column(("type", kind), lambda bearing: is_of_type(bearing.family, kind), bool)
        rule_out(~of_type, text("The type is not the one asked for."))
    if system != "any":
        other = group.column(("bolts not", system), lambda it: _has_bolts(it, metric=system == "inch"), bool)
        rule_out(other, text("The bolts are not of the system asked for."))
    caveats += _gear_and_holes(group, inquiry)
    if asked.max_height_m:
        doubtful = group.column("doubtful height", _doubts_height, bool)
        caveats.append(
            Caveat("review", doubtful, text("The catalogue's height is uncertain: ask for a drawing."))
        )
    return caveats
