"""What machine the words name. The expected machines are model-labelled."""

import pytest

from catalog_db.data_files import reference_tables
from verification.loads.application_names import listed
from verification.loads.applications import applications_named, service_factor
from verification.loads.machine_kind import with_settled_application
from verification.model.inquiry import Inquiry, LoadCase

TABLES = reference_tables()


def settled(application, *descriptions, tables=TABLES, **fields):
    case = LoadCase(name="work", axial_N=1e5, moment_Nm=5e4)
    inquiry = Inquiry(
        id="a", application=application, descriptions=descriptions, load_cases=(case,), **fields
    )
    return with_settled_application(inquiry, tables)


def named(application, *descriptions, **fields):
    words = settled(application, *descriptions, **fields).application
    return " + ".join(row["application"] for row in applications_named(words, TABLES))


def test_every_name_means_its_own_application():
    rows = [row for name in TABLES if name.startswith("application_names_") for row in TABLES[name]]
    meant = [
        (name, row["application"]) for row in rows if row["application"] for name in listed(row["names"])
    ]
    assert len(meant) > 2000
    assert [(name, kind, named(name)) for name, kind in meant if named(name) != kind] == []


@pytest.mark.parametrize(
    ("words", "kind"),
    [
        ("50 t mobile crane", "mobile crane"),
        ("QTZ80 tower crane for construction use", "tower crane"),
        ("Turntable bearing for a truck mounted hydraulic crane", "mobile crane"),
        ("Drehkranz eines Raupenkrans", "crawler crane"),
        ("Anfrage Kugeldrehverbindung für Schwerlastdrehtische", "turntable"),
        ("Turmdrehkranlager", "tower crane"),
        ("Couronne d'orientation pour grues à tour", "tower crane"),
        ("Ralla per piattaforme aeree", "aerial basket"),
        ("Corona de giro para grúas móviles", "mobile crane"),
        ("Draaikransen voor torenkranen", "tower crane"),
        ("Łożysko wieńcowe do żurawia wieżowego", "tower crane"),
        ("QTZ63型塔式起重机回转支承询价", "tower crane"),
        ("Passenger boarding bridge, 200 passengers", "gangway"),
        ("Access platform for lifting persons", "aerial basket"),
        ("Bottling carousel", "packaging machine"),
        ("Carousel of a bottle filler", "packaging machine"),
        ("Crane (tower crane)", "tower crane"),
        ("Crane for tower erection", "crane"),
        ("Crane for heavy service", "crane"),
    ],
)
def test_a_machine_is_known_as_an_application_and_from_a_title(words, kind):
    assert (named(words), named(None, words)) == (kind, kind)


@pytest.mark.parametrize(
    "words",
    [
        "RFQ turntable bearing",
        "Slewing ring",
        "转盘轴承询价",
        "Example Cranes Ltd - cranes from 2 t to 80 t",
        "Beispiel Kran GmbH",
        "示例起重机有限公司",
        "Manufacturer of tower cranes since 1950",
        "sales@example-crane.example",
        "www.example-crane.example",
        "https://example-crane.example",
        "The ring will be unloaded by mobile crane.",
        "Packaging: wooden crate",
        "The turntable weighs 3 t.",
        "A magnet holds the cover.",
        "Magnetventil, Kranbau und Wassergraben",
    ],
)
def test_words_that_name_no_machine_leave_the_application_open(words):
    inquiry = settled(None, words)
    assert (inquiry.application, inquiry.notes) == (None, ())


@pytest.mark.parametrize(
    "words",
    [
        "No offshore use.",
        "Not for lifting persons",
        "The crane is not intended for grab or magnet operation.",
        "Offshore: no",
        "Offshore: no. We repeat it.",
        "Offshore: no. Quantity 2",
        "It works without grab.",
        "No grab or a magnet",
        "Greiferbetrieb ist nicht vorgesehen.",
        "Kein Offshore-Einsatz",
        "sans grappin",
        "bez chwytaka",
        "不用于载人",
        "A grab rail and a spreader beam are fitted.",
        "Driven by a permanent magnet motor.",
        "Example Offshore Ltd",
        "The crane stands outdoors.",
        "The turntable is welded.",
    ],
)
def test_denials_parts_firms_and_generic_words_add_nothing(words):
    inquiry = settled("mobile crane", words)
    assert (inquiry.application, inquiry.notes) == ("mobile crane", ())


@pytest.mark.parametrize(
    ("words", "kind"),
    [
        ("It works with a grab on two days a week.", "grab crane"),
        ("Not only hook but also grab.", "grab crane"),
        ("With or without grab", "grab crane"),
        ("Weight without grab: 12 t", "grab crane"),
        ("Grab no. 2", "grab crane"),
        ("Grab: no, 2", "grab crane"),
        ("Grab: no,", "grab crane"),
        ("No problem: hook or grab", "grab crane"),
        ("Greiferxyz", "grab crane"),
        ("Grab: no, except in winter", "grab crane"),
        ("Grab operation is not excluded.", "grab crane"),
        ("No magnet, grab only", "grab crane"),
        ("Greiferinhalt 2 m³", "grab crane"),
        ("Offshore: yes", "offshore crane"),
        ("Einsatz im Offshorewindpark", "offshore crane"),
        ("用于海上作业", "offshore crane"),
        ("It is loaded with molten aluminium.", "ladle turret"),
        ("It is also used for lifting persons.", "passenger carrier"),
        ("The same ring goes into our log loader.", "logging equipment"),
    ],
)
def test_what_raises_the_duty_counts_wherever_it_stands(words, kind):
    assert named("mobile crane", *["Quantity: 2"] * 20, words) == f"mobile crane + {kind}"
    assert words in str(settled("mobile crane", words).notes[0].text)


def test_the_assumption_quotes_the_words():
    inquiry = settled(None, "RFQ 17", "Slew ring for 2.7 t mini digger", "The excavator is new.")
    assert inquiry.application == "mini excavator"
    assert [(note.kind, str(note.text)) for note in inquiry.notes] == [
        ("assumption", "From “Slew ring for 2.7 t mini digger”, the application is taken as: mini excavator.")
    ]


def test_an_unknown_machine_is_not_overridden_by_a_stray_word():
    assert named("pumpkin flinger", "RFQ turntable", "It stands near the tower crane.") == ""
    assert named("pumpkin flinger", "RFQ 17", "Tower crane yard") == ""
    assert named("pumpkin flinger", "It works offshore.") == "offshore crane"
    assert (
        named("landscaping, hire", "RFQ 17", "We need a slewing ring for our mini digger.")
        == "mini excavator"
    )
    assert named("Skyhopper", "RFQ 17", "Skyhopper tower crane") == "tower crane"
    assert named("main slewing bearing, QTZ80", "We need it for a tower crane.") == "tower crane"


def test_a_crane_is_not_made_milder_by_what_it_stands_on():
    assert named(None, "Slewing ring for a crane", "Drawbar trailer") == "crane + fifth wheel"


def test_a_vague_word_counts_only_where_nothing_says_more():
    assert named(None, "Slewing ring for a suction boom") == "crane"
    assert named("aerial basket", "Boom of 18 m") == "aerial basket"
    assert named("turntable with a boom") == "turntable + crane"
    assert named("turntable for an assembly line") == "turntable"
    assert named(None, "The boom is painted red.") == ""


def test_the_customers_name_names_no_machine():
    assert named("turntable", "Inquiry of Example Offshore", customer="Example Offshore") == "turntable"


def test_a_large_bucket_counts_only_for_an_excavator():
    assert named("excavator", "Bucket: 2,1 m³") == "hydraulic excavator + excavator above 1.5 m³"
    assert named("excavator", "Bucket: 1.5 m³", "Output: 300 m³/h") == "hydraulic excavator"
    assert named("turntable", "Tank: 2.1 m³") == "turntable"


def test_own_rules_give_way_only_to_the_maker_who_lists_the_machine():
    """INA, Catalogue 404, Application factors: wind power equipment 2, medical equipment 1.5."""
    for words, static in (("small wind turbine", 2), ("CT scanner", 1.5)):
        found = service_factor(words, "ina", TABLES)
        assert (found.static, found.special_rules) == (static, None)
        assert service_factor(words, "rotek", TABLES).special_rules
    for words in ("offshore wind turbine", "wind turbine pitch bearing", "carousel"):
        assert all(service_factor(words, maker, TABLES).special_rules for maker in ("ina", "skf"))


def test_with_the_tables_of_version_1_every_word_must_be_known():
    stored = {
        "applications": [
            {**row, "english": "rotary table" * (row["application"] == "turntable"), "german": ""}
            for row in TABLES["applications"][:68]
        ],
        "application_words": [{"word": word} for word in ("for", "a", "bearing")],
        "service_factors": TABLES["service_factors"],
    }
    assert service_factor("bearing for a rotary table", "rotek", stored).static == 1
    assert service_factor("rotary table for passengers", "rotek", stored).unknown
    assert settled(None, "rotary table", tables=stored).application is None


@pytest.mark.parametrize(
    ("application", "descriptions", "kinds"),
    [
        # A heading is among the first six descriptions and has at most 14 words.
        (None, [*["RFQ"] * 5, "Conveyor"], "conveyor"),
        (None, [*["RFQ"] * 6, "Conveyor"], ""),
        (None, ["Conveyor" + " xyz" * 13], "conveyor"),
        (None, ["Conveyor" + " xyz" * 14], ""),
        (None, ["We need a slewing ring for our conveyor."], "conveyor"),
        (None, ["We build a crane."], "crane"),
        (None, ["It has a grab."], ""),
        (None, ["It has a grab.", "We build a tower crane."], "grab crane + tower crane"),
        # A generic word counts beside another machine only where it is prominent, or has special rules.
        ("aerial basket", ["A crane stands by."], "aerial basket"),
        ("aerial basket", ["Crane"], "aerial basket + crane"),
        ("aerial basket", ["We need a slewing ring for our crane."], "aerial basket + crane"),
        ("aerial basket", ["It stands on a carousel."], "aerial basket + amusement ride"),
        ("aerial basket", ["Turntable"], "aerial basket"),
        (None, ["Turntable", "We build an aerial basket."], "aerial basket"),
        (None, ["We build an aerial basket.", "A crane stands by."], "aerial basket"),
        (None, ["We build a crane.", "It has an aerial basket."], "crane + aerial basket"),
        ("aerial basket", ["It is for lifting persons."], "aerial basket"),
        ("aerial basket + turntable", ["It is for lifting persons."], "aerial basket + turntable"),
        (
            "aerial basket + mobile crane",
            ["It is for lifting persons."],
            "aerial basket + mobile crane + passenger carrier",
        ),
    ],
)
def test_where_a_name_stands_decides_whether_it_counts(application, descriptions, kinds):
    """The rules under "Titles, subjects and sentences" in docs/applications.md."""
    assert named(application, *descriptions) == kinds


@pytest.mark.parametrize(
    ("volume", "large"), [("1.5 m³", False), ("1.51 m³", True), ("1.96 yd³", False), ("1.97 yd³", True)]
)
def test_a_bucket_is_large_above_one_and_a_half_cubic_metres(volume, large):
    for words in (["turntable + hydraulic excavator", f"Bucket: {volume}"], [f"turntable, digger, {volume}"]):
        assert ("excavator above 1.5 m³" in named(*words)) == large


@pytest.mark.parametrize("words", ["Tower and crane", "Tower or crane", "Tower, crane"])
def test_a_name_does_not_reach_across_a_comma_or_a_conjunction(words):
    assert named(None, words) == "crane"


@pytest.mark.parametrize(
    ("word", "raised"), [("Greiferxyz", True), ("Greiferxz", False), ("Baggerxyz", False)]
)
def test_a_severe_duty_counts_at_the_start_of_a_compound_whose_rest_could_be_a_word(word, raised):
    assert named("mobile crane", word) == "mobile crane" + raised * " + grab crane"


def test_only_a_language_that_joins_words_ends_an_unknown_compound_with_a_machine():
    assert [named(word) for word in ("Xyzkran", "Xyzcrane", "Xyzturntable")] == ["crane", "", ""]
