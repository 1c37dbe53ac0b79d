"""Nothing that changes, withdraws or adds to the loads is passed over, and context changes nothing."""

import random
import textwrap

import pytest

import slewcheck
from inquiries.document import FormField, Passage, Table, Unread
from inquiries.language_model import model_folder
from inquiries.reading import account_of
from tests.inquiries.customer_files import content, inquiry, loads, notes, readings, rejection
from tests.inquiries.writers import MARKING, WRITERS, Span, mail, plain, written, xlsx, zipped
from verification.model.inquiry import Rejection

HEAD = ["Load case", "Axial load [kN]", "Radial load [kN]", "Tilting moment [kNm]"]
TABLE = [HEAD, ["Full reach", 210, 14, 370], ["Close in", 290, 17, 250]]
GIVEN = [(210e3, 14e3, 370e3), (290e3, 17e3, 250e3)]
CORRECTED = [(210e3, 14e3, 540e3), GIVEN[1]]
TITLE = "Application: pedestal crane"

DOUBTS = [
    "Sorry, the moment at full reach should be 540, not 370.",
    "Correction: tilting moment 540 kNm.",
    "The 370 in the table is really 540.",
    "Please disregard the loads for now.",
    "These figures are preliminary.",
    "Wind is not included in the loads.",
    "The loads are dead weight only.",
    "A dynamic factor of 1.4 still has to be applied.",
    "Add 30 % to all values for dynamics.",
    "In a storm the moment reaches 610 kNm.",
    "During transport we see a radial load of 95 kN.",
    "The boom has since been lengthened by two metres.",
    "The table gives the loads per side.",
    "The axial load reverses when we pull piles.",
    "The ring must be approved by DNV.",
    "The bearing shall comply with EN 13001.",
    "For the storm loads see the photo.",
    "In the acceptance test we get up to 520 with the boom out.",
    "It lifts 9 t at 30 m.",
    "The upper carriage weighs 48 t.",
    "In a gale the slewing part hands 610 kNm down to the column.",
    "The values are nominal; use 1.45.",
    "李工打电话说，力矩按540计。",
    "Our man in Denver typed kips where the headings say kN.",
    "The heaviest lorry is 60 t.",
    "The numbers for the hammer, as I said on the phone, come next week and are worse.",
    "Stripping the mould pulls upwards on the table.",
    "The drawing office has taken back these values because of an error.",
    "With the big fixture on, it is 45 tonnes in total.",
    "A forgatónyomaték hibás, inkább 540 körül van, előre szólok.",
    "Das Kippmoment beträgt 540 statt 370 kNm.",
    "Die Lasten sind vorläufig.",
    "Les valeurs du tableau sont erronées.",
    "I carichi non comprendono il vento.",
    "Las cargas son provisionales.",
    "De belastingen zijn vervallen.",
    "Moment wynosi 540 kNm zamiast 370 kNm.",
    "Our client will tell us which shock allowance goes on top; it is not in the numbers.",
    "Fictional Cranes Ltd - these are the figures of the bare column, the jib comes on top",
    "Revision C: moments raised, the table on this page not yet brought into line.",
    *(["Sorry - that 370 is a 540 + ship to plant 2."] if model_folder().is_dir() else []),
    "La última columna la rellena siempre en toneladas por metro.",
    "It lifts 9 t at 8 m.",
    "Pressing in: 140 %",
    "Os valores da tabela ainda não foram verificados pelo cliente.",
]
CONTEXT = [
    "Delivery DAP Sampleport, payment 30 days net.",
    "Fictional Cranes Ltd - cranes from 2 t to 80 t",
    "Please quote for 4 and for 12 pieces by 15 January 2027.",
    "The loads are unfactored and act at the same time.",
    "If you have received this message in error, please delete it.",
    "Our delivery address has changed.",
    "Lifting capacity: 8 t",
    "Boom length: 14 m",
    "Engine power: 55 kW",
    "It serves a 3 t tilting table.",
    "Die Anschlussmaße sind noch frei wählbar.",
    "Tel. +44 1632 960370",
    "Sicherheitsbeiwerte sind nicht enthalten.",
    "Merci de nous indiquer votre meilleur délai.",
]


def passes_on_the_given_loads(name, data):
    (found,) = readings(name, data)
    return not (isinstance(found, Rejection) or notes(found) or found.doubts) and loads(found) == GIVEN


def placed(sentence, chance):
    """Before or after the table, or as a remark in it."""
    remarks = [[*HEAD, "Remarks"], [*TABLE[1], sentence], TABLE[2]]
    places = [[sentence, TITLE, TABLE], [TITLE, TABLE, sentence], [TITLE, TABLE, "Thank you.", sentence]]
    return chance.choice([*places, [TITLE, remarks]] if len(sentence) < 45 else places)


@pytest.mark.parametrize("way", WRITERS)
def test_no_doubt_leaves_the_given_loads_to_pass(way):
    chance = random.Random(way)
    assert passes_on_the_given_loads(*written(way, [TITLE, TABLE]))
    for sentence in chance.sample(DOUBTS, 6):
        assert not passes_on_the_given_loads(*written(way, placed(sentence, chance))), sentence


@pytest.mark.parametrize("sentence", DOUBTS)
def test_a_doubt_in_the_mail_counts_however_it_is_wrapped_and_wherever_it_stands(sentence):
    chance, sheet = random.Random(sentence), {"loads.xlsx": xlsx([TITLE, TABLE])}
    wrapped = textwrap.fill(f"Hello, thank you for your call. {sentence}", chance.randint(50, 72))
    assert not passes_on_the_given_loads("q.eml", mail([wrapped], attachments=sheet))
    assert not passes_on_the_given_loads("q.eml", mail(["Hello"], subject=sentence, attachments=sheet))


@pytest.mark.parametrize("way", WRITERS)
def test_context_changes_nothing(way):
    chance = random.Random(way)
    before, after = chance.sample(CONTEXT, 3), chance.sample(CONTEXT, 4)
    bare = inquiry(*written(way, ["Company: Example Ltd", TITLE, TABLE]))
    found = inquiry(*written(way, [*before, "Company: Example Ltd", TITLE, TABLE, *after]))
    assert content(found.model_copy(update={"details": {}})) == content(bare)


@pytest.mark.parametrize("way", WRITERS)
def test_the_account_has_everything_in_the_file(way):
    chance = random.Random(way)
    pairs = [
        ["Company", "Example Ltd"],
        ["Payment", "30 days"],
        ["Outside diameter", "under 1400 mm"],
        ["Colour", "green"],
    ]
    said = [*chance.sample(CONTEXT, 3), pairs, TITLE, TABLE, *chance.sample(DOUBTS[3:17], 2)]
    name, data = written(way, said)
    account = account_of(name, data)
    for block in (block for part in account.document.parts for block in part.blocks):
        cells = [(0, 0)] if isinstance(block, Passage | FormField | Unread) else []
        if isinstance(block, Table):
            cells = [(r, c) for r, row in enumerate(block.rows) for c, cell in enumerate(row) if cell]
        assert all(account.fate(block, *cell) for cell in cells)
    entries = inquiry(name, data).as_typed.account
    listed = {
        fate: " ".join(e.words for e in entries if e.fate == fate) for fate in ("used", "context", "doubt")
    }
    assert all(entry.place for entry in entries)
    assert all(plain(cell) in listed["used"] for row in TABLE for cell in row)
    assert all(word in listed["doubt"] for sentence in said[-2:] for word in sentence.split())
    assert all(word.strip(":") in listed["context"] for sentence in said[:3] for word in sentence.split())
    assert "green" in listed["context"]
    assert "not understood" not in notes(inquiry(name, data))


@pytest.mark.parametrize(
    "sentence",
    [
        "The tilting moment should be 540, not 370.",
        "Kippmoment: 540 kNm statt 370 kNm.",
        "The moment has gone up from 370 to 540 kNm.",
        "Sorry, the moment is not 370 but 540 kNm, my mistake.",
    ],
)
def test_a_correction_that_names_both_figures_is_taken_and_said(sentence):
    found = inquiry("q.eml", mail([sentence], attachments={"loads.xlsx": xlsx([TABLE])}))
    assert (loads(found), notes(found)) == (CORRECTED, "")
    assert "was corrected to “540" in notes(found, "assumption")


@pytest.mark.parametrize(
    "sentence",
    ["The moment may be 540, not 370.", "The moment should be 540, not 380.", "The moment is now 540 kNm."],
)
def test_a_correction_that_leaves_a_doubt_is_asked_about(sentence):
    found = inquiry("q.eml", mail([sentence], attachments={"loads.xlsx": xlsx([TABLE])}))
    assert loads(found) == GIVEN
    assert sentence in notes(found)


NEWER = [HEAD, ["Full reach", 210, 14, 540], TABLE[2]]


def test_a_postscript_corrects_loads_that_were_given_in_a_sentence():
    given = "We have an axial load of 210 kN, a radial load of 14 kN and a tilting moment of 370 kNm."
    found = inquiry("q.eml", mail([given, "PS: Sorry, the moment should be 540 kNm, not 370 kNm."]))
    assert (loads(found), notes(found)) == (CORRECTED[:1], "")


def test_the_newer_word_of_a_thread_wins():
    said = ["Axial load: 210 kN\nTilting moment: 540 kNm", "On 3 May 2026, Jo Sample wrote:"]
    found = inquiry("q.eml", mail([*said, "> Axial load: 210 kN\n> Tilting moment: 370 kNm"]))
    assert loads(found) == [(210e3, 0, 540e3)]
    assert "replace those at" in notes(found, "assumption")


def test_a_later_revision_replaces_an_earlier_one():
    found = inquiry("q.zip", zipped({"loads rev B.xlsx": xlsx([NEWER]), "loads rev A.xlsx": xlsx([TABLE])}))
    assert (loads(found), notes(found)) == (CORRECTED, "")


def test_the_day_of_a_date_is_no_revision_index():
    found = inquiry(
        "q.zip",
        zipped({"a.xlsx": xlsx(["Stand 28.01.2025", TABLE]), "b.xlsx": xlsx(["Stand 03.06.2025", NEWER])}),
    )
    assert CORRECTED[0] in loads(found)
    assert "Do they all apply?" in notes(found)


def test_different_loads_in_two_files_are_a_question_and_the_same_count_once():
    assert "Different loads" in notes(
        inquiry("q.zip", zipped({"a.xlsx": xlsx([NEWER]), "b.xlsx": xlsx([TABLE])}))
    )
    assert passes_on_the_given_loads("q.eml", mail([TABLE], attachments={"loads.xlsx": xlsx([TABLE])}))


@pytest.mark.parametrize("way", MARKING)
def test_struck_figures_are_not_taken(way):
    old = [(Span(str(cell), struck=True),) for cell in ("Old jib", 400, 30, 900)]
    within = ["Full reach", 210, 14, (Span("370", struck=True), " 540")]
    found = inquiry(*written(way, [[HEAD, old, within, TABLE[2]]]))
    assert (loads(found), notes(found)) == (CORRECTED, "")


def test_a_case_whose_figures_alone_are_struck_is_a_question_unless_a_row_replaces_it():
    old = ["Long jib", *((Span(str(cell), struck=True),) for cell in (400, 30, 900))]
    assert "is struck through" in notes(inquiry("q.xlsx", xlsx([[*TABLE, old]])))
    replaced = inquiry("q.xlsx", xlsx([[HEAD, old, ["Long jib, 14 m", 210, 14, 370]]]))
    assert (loads(replaced), notes(replaced)) == (GIVEN[:1], "")


@pytest.mark.parametrize(
    "given",
    [
        [["Case", "Vertical load [kN]", "Horizontal load [kN]"], ["Running", 1.8, 2.4]],
        "Radial 1.8 kN vertical / 2.4 kN horizontal, axial 0.6 kN.",
    ],
)
def test_a_vertical_load_on_a_shaft_is_not_silently_an_axial_one(given):
    content = ["We need a deep groove ball bearing for a 50 mm fan shaft at 1450 rpm.", given]
    assert "Does it act along the shaft?" in notes(inquiry(*written("docx", content)))


@pytest.mark.parametrize(("pull", "is_asked"), [(24, True), (3, False)])
def test_a_belt_that_pulls_more_than_a_shaft_bearings_load_is_asked_about(pull, is_asked):
    content = [
        "We need a ball bearing for a 60 mm shaft at 400 rpm.",
        "Radial load: 5 kN",
        "Axial load: 0.5 kN",
    ]
    found = inquiry(*written("docx", [*content, f"The belt is set to {pull} kN."]))
    assert (f"{pull} kN is not among" in notes(found)) == is_asked


def test_a_struck_figure_without_a_new_one_is_a_question():
    row = ["Full reach", 210, 14, (Span("370", struck=True),)]
    assert "is struck through" in notes(inquiry("q.xlsx", xlsx([[HEAD, row]])))


def test_a_hidden_row_is_a_worse_reading_to_compute():
    def hide(_, sheet):
        sheet.set_row(3, None, None, {"hidden": True})

    found = inquiry("q.xlsx", xlsx([[*TABLE, ["Long jib", 300, 20, 800]]], hide))
    assert loads(found) == GIVEN
    assert [case.moment_Nm for doubt in found.doubts for case in doubt.load_cases] == [800e3]


def test_an_attachment_that_cannot_be_read_is_a_question_if_it_may_hold_loads():
    files = {"loads.xlsx": xlsx([TABLE]), "storm loads.jpg": b"\xff\xd8\xff"}
    assert "storm loads.jpg" in notes(inquiry("q.eml", mail(["Hello"], attachments=files)))


def test_figures_that_the_only_sheet_calls_enclosed_are_missing():
    sheet = xlsx([TABLE, "The magnet is in the enclosed calculation."])
    assert "is not there" in notes(inquiry("q.zip", zipped({"q.xlsx": sheet, "address.txt": b"Gate 4"})))


def test_load_cases_on_a_tab_that_is_not_there_are_missing():
    assert "is not there" in notes(inquiry("q.xlsx", xlsx([TABLE, "The travel cases are on the next tab."])))


def test_a_load_that_is_spoken_of_but_not_given_is_a_question():
    lines = "Shaft diameter 60 mm, 1450 rpm. Axial load is 2 kN. {}"
    assert "complete" in notes(
        inquiry("q.txt", lines.format("The radial load depends on the belt.").encode())
    )
    assert "complete" not in notes(inquiry("q.txt", lines.format("There is no radial load.").encode()))


def test_a_row_of_figures_without_a_head_may_be_other_loads():
    rest = ["Quantity: 4", "Colour: red", "Packing: crate", "Payment: net", "Ref: A", "By: Jo"]
    assert "valid" in notes(inquiry("q.xlsx", xlsx([[["Later", 240, 16, 420]], *rest, TABLE])))


def test_a_load_chart_is_not_summed():
    chart = [["Radius [m]", "Capacity [t]"], [3, 10], [5, 6], [8, 3.6]]
    assert "load chart" in str(rejection("q.xlsx", xlsx([TITLE, chart])).faults[0])


def test_moments_that_are_only_load_times_radius_lack_the_dead_weights():
    head = ["Radius [m]", "Vertical load [kN]", "Moment [kNm]"]
    assert "dead weights" in notes(inquiry("q.xlsx", xlsx([[head, [2, 50, 100], [8, 10, 80]]])))
    assert not notes(inquiry("q.xlsx", xlsx([[head, [2, 90, 130], [8, 50, 140]]])))


def test_unquoted_thousands_are_not_two_load_cases():
    found = rejection("q.csv", "Axial load [kN],1,645\nTilting moment [kNm],3,023\n")
    assert "one number or several load cases" in str(found.faults[0])


@pytest.mark.parametrize(
    ("said", "question"),
    [
        ([TABLE, "All forces in tonnes."], "gives the loads in t, and the table in kN"),
        ([TABLE, "The tilting moment is at most 310 kNm."], "310 kNm is not among"),
        ([TABLE, "The crane picks up 45 tonnes close in."], "45 tonnes is not among"),
        (
            [[["Hook load [t]", *HEAD[1:]], [20, 196, 10, 600], [8, 78, 4, 560]]],
            "Is the dead weight missing?",
        ),
    ],
)
def test_figures_that_contradict_the_table_are_a_question(said, question):
    assert question in notes(inquiry("q.xlsx", xlsx(said)))


def test_the_name_of_an_attachment_may_withdraw_its_loads():
    assert not passes_on_the_given_loads("q.zip", zipped({"loads_superseded.xlsx": xlsx([TABLE])}))


def test_a_reply_between_quoted_lines_is_about_the_load_above_it():
    said = "> Axial load: 210 kN\nyes\n> Radial load: 14 kN\nforty\n> Tilting moment: 370 kNm\nyes"
    assert "“forty”" in notes(inquiry("q.eml", mail([said])))


@pytest.mark.parametrize(("axial", "moment", "verdict"), [(900_000, 80, "REVIEW"), (90_000, 900_000, "FAIL")])
def test_loads_that_no_ring_carries_fail_only_if_they_are_plausible(tmp_path, axial, moment, verdict):
    path = tmp_path / "q.txt"
    path.write_text(f"Application: turntable\nAxial load: {axial} kN\nTilting moment: {moment} kNm")
    assert slewcheck.check(path)[0].verdict == verdict


@pytest.mark.parametrize("way", ["html", "docx"])
@pytest.mark.parametrize("turned", [False, True])
def test_a_load_chart_beside_the_loads_is_asked_about_if_it_tilts_far_more(way, turned):
    def chart(*weights):
        rows = [["Reach", "4 m", "8 m", "12 m"], ["On the hook", *(f"{weight} t" for weight in weights)]]
        return written(
            way, [TITLE, TABLE, "The sticker on the boom:", [*zip(*rows, strict=True)] if turned else rows]
        )

    # 8 t at 12 m are 941 kNm, and 3 t are 353 kNm.
    assert not passes_on_the_given_loads(*chart(16, 11, 8))
    assert passes_on_the_given_loads(*chart(9, 4, 3))


@pytest.mark.parametrize("words", ["Rated payload: {} t", "Now and then a {} t lorry backs across it."])
def test_a_turntable_carries_whatever_is_put_on_it(words):
    # The largest axial load is 29.6 t.
    assert not passes_on_the_given_loads(
        *written("docx", ["Application: turntable", [HEAD, ["Loaded", 290, 17, 250]], words.format(40)])
    )


def test_a_reservation_in_the_name_of_the_file_is_a_question():
    _, data = written("xlsx", [TITLE, TABLE])
    assert "The file is named" in notes(inquiry("loads_preliminary_only_guessed.xlsx", data))
    assert not notes(inquiry("RFQ_2291_slewing_ring_for_pedestal_crane.xlsx", data))


@pytest.mark.parametrize("name", ["q.txt", "q.eml"])
@pytest.mark.parametrize("lead", ["{}) Lift: ", "Lift {} - ", "{}. "])
@pytest.mark.parametrize("letter", ["", "Hello,\n\nplease quote a ring for our crane.\n\n"])
def test_thousands_commas_do_not_cut_lines_of_loads_into_a_table(name, lead, letter):
    line = "thrust 24,{0}00 N, radial 1,{0}00 N, overturning moment 48,{0}00 Nm\n"
    typed = letter + "".join(lead.format(n) + line.format(n) for n in (1, 2, 3))
    found = inquiry(name, mail([typed]) if name == "q.eml" else typed)
    assert loads(found) == [(24e3 + more, 1e3 + more, 48e3 + more) for more in (100, 200, 300)]


@pytest.mark.parametrize(
    "table",
    [
        [["", "Fax [kN]", "Frad [kN]", "Mkipp [kNm]"], *TABLE[1:]],
        [
            ["", "Unit", "Max outreach", "Max lift"],
            ["Axial force", "kN", 210, 290],
            ["Radial force", "kN", 14, 17],
            ["Tilting moment", "kNm", 370, 250],
        ],
        [HEAD, ["Laden, rough ground", 210, 14, 370], ["Wind 300 km/h", 290, 17, 250]],
    ],
)
def test_names_that_look_like_something_else_are_read_for_what_they_are(table):
    assert passes_on_the_given_loads(*written("xlsx", [TITLE, table]))


def test_answers_between_quoted_questions_are_the_loads():
    asked = (
        ("What is the axial load?", "210 kN."),
        ("Radial load?", "14 kN"),
        ("Moment?", "370 kNm, at most."),
    )
    typed = "Answers below.\n\n" + "".join(f"> {question}\n{answer}\n\n" for question, answer in asked)
    assert (
        loads(inquiry("q.eml", f"Subject: Pedestal crane\nFrom: jo@cranes.example\n\n{typed}".encode()))
        == GIVEN[:1]
    )


def test_a_title_in_spaced_letters_holds_no_symbol():
    assert passes_on_the_given_loads(*written("xlsx", [[["A N F R A G E", 6000048817]], TITLE, TABLE]))


def test_rows_of_dots_lead_to_their_figures_however_wide_these_are():
    lines = ["Lift", "Axial load ...... 210 kN", "Radial load .....  14 kN", "Moment .......... 370 kNm"]
    assert loads(inquiry("q.txt", "\n".join(lines))) == GIVEN[:1]
