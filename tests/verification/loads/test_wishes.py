import pytest

from tests.verification.cases import case, inquiry, ring, said, shipped, verify
from verification.loads.wishes import sort_wishes
from verification.model.catalogue import Catalogue

FOR_THE_ORDER = """
    Painted RAL 7016 | Primer only, 80 µm | Zinc flake coating | Materials or coatings: galvanised
    Grease: Mobilux EP 2 | Food grade grease | Position of the grease ports: 4 at 90° on the inner ring
    4 grease nipples, equally spaced | Seals on both sides | Seaworthy packing in wooden crates
    3.1 material certificate | Certification or acceptance test: EN 10204 3.1 | Please send a drawing
    Dirt or corrosive media: outdoor, dusty | No paint | Lackierung in RAL 5010 | Abnahmeprüfzeugnis 3.1
    Schmiernippel am Innenring | Seemäßige Verpackung | Peinture RAL 7035 | Certificat matière 3.1
    Graisseurs sur la bague | Verniciatura nera | Imballo in cassa di legno | Pintura epoxi gris
    Engrasadores cada 90° | Geverfd in RAL 9005 | Zeewaardige verpakking | Malowanie RAL 1023
    Grease: Shell Gadus S2 V220 | Corrosion protection C4 | Mit Fettfüllung | Manual in English
    External faces are to be painted for a coastal site | Bitte verwenden Sie nur silikonfreies Fett
    Lavage quotidien | Salt air | Zinc sprayed | Seals must keep out sea water
    Coal dust | Marine atmosphere | Jeu de joints de rechange | Schmierfett mit H1-Zulassung
    Alle Teile und das Fett müssen silikonfrei sein
    Provide 12 grease inlets per raceway and 4 sampling ports
    Paint purple monkey dishwasher banana | Schutzanstrich
    Atest materiałowy 3.1 | 表面喷漆，黑色 | 需要提供材质证明 | 木箱包装
"""
QUESTIONS = """
    DNV approval | 3.2 certificate | Certification or acceptance test | Design to EN 13001 | Low noise
    Materials or coatings: stainless steel | Materials or coatings: 42CrMo4 | Grease is not allowed
    No seals | Grease for -45 °C | Seals for 3 bar | Seals for permanent immersion | Greased for life
    Painted RAL 7016 and proof against lightning | Paint RAL 7016; stands on a pontoon | Purple monkey
    Paint must survive when the whole boom swings against its stop | Drawing shows a further 20 kN
    Calculation report and drawing | Dirt or corrosive media: acid fumes | Vibration or shock: see drawing
    Outside diameter 1200 | Outside 1200 mm | Diametro esterno ridotto | Fitting to existing flange | C3
    Manual override | As per drawing 4711 | Ausführung nach Zeichnung | 按图纸加工
    Paint purple monkey dishwasher banana trumpet
    Factor 2.2 | Gas tight seals
    Insulating coating | Smart sensor | Perfetto allineamento | Compact package | No slack | Caja reductora
    Fettfreie Ausführung | Grease-free | Sea water | Seals, submerged at times
    Div. 2 (grain dust) | Dust explosion zone 22
    Ohne Fett | Lackiert, spielfrei | Abnahme durch den TÜV | Fett für Tieftemperatur | Sans graisse
    Peinture et jeu réduit | Verniciata, con precarico | Juntas para trabajar bajo el agua | RVS uitvoering
    Bez smaru | Dopuszczenie UDT | 船级社认证 | 喷漆，零游隙 | 无润滑 | 喷漆，安装在浮船上
    Окраска и допуск Регистра
"""


def wishes(block):
    return [wish.strip() for line in block.strip().splitlines() for wish in line.split("|")]


def for_the_order(special, product="slewing ring", catalogue=None):
    sorted_out = sort_wishes(
        inquiry(case(1), conditions={"special": special}), catalogue or shipped(), product
    )
    points = [str(point) for point in sorted_out.order_points]
    assert sorted([*points, *sorted_out.inquiry.conditions.special]) == sorted(special)
    return points


def test_a_wish_that_bears_on_no_check_is_a_point_for_the_order():
    assert for_the_order(wishes(FOR_THE_ORDER)) == wishes(FOR_THE_ORDER)


def test_anything_else_is_a_question_even_beside_a_harmless_word():
    assert for_the_order(wishes(QUESTIONS)) == []


def test_seals_matter_to_a_rolling_bearing():
    assert for_the_order(["Sealed", "Painted black"], "rolling bearing") == ["Painted black"]


def test_a_stored_catalogue_without_the_words_asks_as_it_did():
    assert for_the_order(["Painted black"], catalogue=Catalogue([], {})) == []


@pytest.mark.parametrize(("further", "verdict"), [([], "PASS"), (["ABS approval"], "REVIEW")])
def test_the_result_keeps_points_for_the_order_apart_from_questions(further, verdict):
    details = {"Proposed lubricant": "EP 2", "Seals needed": "yes"}
    result = verify(ring(), case(1), conditions={"special": ["Painted black", *further]}, details=details)
    points = [str(point) for point in result.order_points]
    assert (result.verdict, points) == (
        verdict,
        ["Proposed lubricant: EP 2", "Seals needed", "Painted black"],
    )
    assert "Painted" not in said(result, "question")
    assert result.inputs.conditions.special == ("Painted black", *further)
