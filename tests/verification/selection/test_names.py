"""Designations and machines as people type them, through to the result."""

import pytest

from catalog_db.data_files import reference_tables
from catalog_db.shipped import shipped_bearings
from verification.model.catalogue import Catalogue
from verification.model.inquiry import Inquiry, LoadCase
from verification.selection.evaluation import evaluate
from verification.selection.names import with_settled_names


@pytest.fixture(scope="module")
def catalogue():
    return Catalogue(shipped_bearings(), reference_tables())


def judged(catalogue, **fields):
    case = LoadCase(name="work", axial_N=2e4, moment_Nm=4e3)
    return evaluate(Inquiry(id="a", load_cases=(case,), **fields), catalogue)


@pytest.mark.parametrize(
    ("typed", "designation"),
    [
        ("Kaydon MTE-210X", "MTE-210X"),
        ("mte 210 x (KAYDON®)", "MTE-210X"),
        ("SKF Kaydon slewing ring, part no. MTE–210", "MTE-210"),
        ("Rotek A10-35N1L or equivalent", "A10-35N1L"),
        ("RotekA10 35 N1L", "A10-35N1L"),
        ("rothe erde 062.20.1094.500.01.1503", "062.20.1094.500.01.1503"),
        ("062 20 1094 500 01 1503, thyssenkrupp Rothe-Erde GmbH", "062.20.1094.500.01.1503"),
    ],
)
def test_a_ring_is_found_with_its_makers_name(catalogue, typed, designation):
    assert catalogue.find(typed).designation == designation


@pytest.mark.parametrize(
    "typed", ["Kaydon A10-35N1L", "Rotek", "MTE-2100", "MTE-210-5", "MTE-210 or MTE-265"]
)
def test_another_maker_or_another_figure_finds_nothing(catalogue, typed):
    assert catalogue.find(typed) is None
    assert judged(catalogue, bearing=typed).verdict == "REJECTED"


def test_a_suffix_that_the_catalogue_lacks_is_a_question(catalogue):
    assert judged(catalogue, bearing="Rotek A10-35N1L", application="pedestal crane").verdict == "PASS"
    result = judged(catalogue, bearing="Rotek A10-35N1L-SS", application="pedestal crane")
    assert (result.verdict, result.bearing.designation) == ("REVIEW", "A10-35N1L")
    assert ["suffix SS" in str(note.text) for note in result.notes if note.kind == "question"] == [True]


def test_the_result_has_the_machine_that_the_subject_names(catalogue):
    result = judged(catalogue, bearing="A10-35N1L", descriptions=("RFQ: ring for a log loader",))
    # Rotek's factor for logging equipment.
    assert (result.verdict, result.service_factor) == ("PASS", 1.75)
    assert result.inputs.application == "logging equipment"
    assert judged(catalogue, bearing="A10-35N1L", descriptions=("RFQ: pumpkin flinger",)).verdict == "REVIEW"


def test_inas_centring_is_an_assumption_and_its_preload_a_question(catalogue):
    ring = catalogue.find("A10-35N1L").model_copy(update={"maker": "ina", "designation": "VSI 20 0744 N"})
    own = Catalogue([ring], catalogue.tables)
    for suffix, kind in (("ZT", "assumption"), ("VSP", "question"), ("ZT RL1", "question")):
        case = LoadCase(name="work", axial_N=2e4)
        inquiry = Inquiry(id="a", bearing=f"Schaeffler VSI200744-N {suffix}", load_cases=(case,))
        settled = with_settled_names(inquiry, own)
        assert (settled.bearing, [note.kind for note in settled.notes]) == ("VSI 20 0744 N", [kind])


@pytest.mark.parametrize(("length", "found"), [(120, True), (121, False)])
def test_a_text_of_more_than_120_characters_is_no_designation(catalogue, length, found):
    assert bool(catalogue.find("Kaydon MTE-210X".ljust(length))) == found
