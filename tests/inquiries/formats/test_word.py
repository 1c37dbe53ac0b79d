"""Word files, and the ODT and RTF that LibreOffice makes of them."""

import shutil

import pytest

from inquiries.document import Mark, Passage, Table
from inquiries.formats import read_document
from tests.inquiries.customer_files import resaved
from tests.inquiries.documents import blocks, found_words, said, tables, unread
from tests.inquiries.writers import word_file, word_paragraph, word_table

CHANGE = 'w:id="1" w:author="Jo" w:date="2026-01-01T00:00:00Z"'
ROWS = [["Case", "Fa"], ["Lift", "180"]]


def run(words):
    return f'<w:r><w:t xml:space="preserve">{words}</w:t></w:r>'


def cell(words, properties=""):
    return f"<w:tc><w:tcPr>{properties}</w:tcPr>{word_paragraph(words)}</w:tc>"


def read(body, **parts):
    return read_document("a.docx", word_file(body, **parts))


@pytest.fixture(scope="module", params=["docx", "odt", "rtf"])
def document(request, tmp_path_factory):
    changed = (
        f"<w:del {CHANGE}><w:r><w:delText>320</w:delText></w:r></w:del><w:ins {CHANGE}>{run(480)}</w:ins>"
    )
    noted = '<w:r><w:footnoteReference w:id="2"/></w:r><w:r><w:commentReference w:id="0"/></w:r>'
    rows = (
        cell("Case", '<w:vMerge w:val="restart"/>') + cell("Force", '<w:gridSpan w:val="2"/>'),
        cell("", "<w:vMerge/>") + cell("Fa") + cell("Fr"),
        cell("Lift") + cell(180) + cell(12),
    )
    grid = "<w:tblGrid>" + '<w:gridCol w:w="2000"/>' * 3 + "</w:tblGrid>"
    table = f"<w:tbl>{grid}{''.join(f'<w:tr>{row}</w:tr>' for row in rows)}</w:tbl>"
    relations = 'xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"'
    section = f'<w:sectPr><w:headerReference w:type="default" {relations} r:id="header"/></w:sectPr>'
    data = word_file(
        f"<w:p>{run('Moment ')}{changed}{noted}</w:p>{table}<w:p/>{section}",
        comments=f'<w:comment w:id="0" w:author="Jo">{word_paragraph("Sure")}</w:comment>',
        footnotes=f'<w:footnote w:id="2">{word_paragraph(" windless")}</w:footnote>',
        header=word_paragraph("Preliminary"),
    )
    if request.param != "docx":
        if not shutil.which("lowriter"):
            pytest.skip("LibreOffice Writer is not installed")
        (data,) = resaved(tmp_path_factory.mktemp("office"), {"a.docx": data}, request.param).values()
    return read_document("a", data)


def test_tracked_changes_notes_and_headers_are_there(document):
    marks = dict(found_words(document))
    assert (marks["320"], marks["Sure"], marks["windless"]) == (Mark.STRUCK, Mark.COMMENT, Mark.COMMENT)
    assert {"Moment 480¹⁾", "Moment 480*"} & set(said(document))
    assert said(document, "margin") == ["Preliminary"]


def test_merged_cells_keep_the_columns(document):
    (table,) = blocks(document, Table)
    assert table.rows == [["Case", "Force"], ["", "Fa", "Fr"], ["Lift", "180", "12"]]
    assert table.merged == {(1, 0): (0, 0), (0, 2): (0, 1)}


def test_a_nested_table_follows_its_own_and_a_comment_is_pinned_to_its_cell():
    commented = f'<w:tc><w:p>{run("Loads")}<w:r><w:commentReference w:id="0"/></w:r></w:p></w:tc>'
    outer = f"<w:tbl><w:tr>{commented}<w:tc>{word_paragraph('below')}{word_table(ROWS)}</w:tc></w:tr></w:tbl>"
    document = read(outer, comments=f'<w:comment w:id="0">{word_paragraph("Old")}</w:comment>')
    assert tables(document) == [[["Loads", "below"]], ROWS]
    assert [each.anchor for each in blocks(document, Passage)] == [(blocks(document, Table)[0], (0, 0))]


def test_a_deleted_row_and_a_struck_style_are_struck():
    rows = f"<w:tr><w:trPr><w:del {CHANGE}/></w:trPr>{cell('Old')}{cell(1)}</w:tr>"
    styled = f'<w:p><w:pPr><w:pStyle w:val="B"/></w:pPr>{run("Gone")}</w:p>'
    styles = '<w:style w:styleId="A"><w:rPr><w:dstrike/></w:rPr></w:style>'
    styles += '<w:style w:styleId="B"><w:basedOn w:val="A"/></w:style>'
    found = found_words(read(f"<w:tbl>{rows}</w:tbl>{styled}", styles=styles))
    assert dict(found) == dict.fromkeys(["Old", "1", "Gone"], Mark.STRUCK)


def test_controls_boxes_and_symbols_show_their_state():
    box = "<w:r><w:fldChar><w:ffData><w:checkBox>{}</w:checkBox></w:ffData></w:fldChar></w:r>"
    field = "<w:r><w:instrText>FORMCHECKBOX</w:instrText></w:r>"
    control = (
        f'<w:sdt><w:sdtPr><w:alias w:val="Fa"/></w:sdtPr><w:sdtContent>{run(" 180")}</w:sdtContent></w:sdt>'
    )
    symbol = '<w:r><w:sym w:font="Symbol" w:char="F0B1"/></w:r>'
    body = (
        f"{box.format('<w:checked/>')}{field}{run(' rests ')}{box.format('')}{run(' hangs')}{control}{symbol}"
    )
    assert said(read(f"<w:p>{body}{run(5)}</w:p>")) == ["☒ rests ☐ hangs 180±5"]


def test_a_text_box_stands_once_and_pictures_go_by_their_size():
    box = f"<w:txbxContent>{word_paragraph('Gusts add 30 kN')}</w:txbxContent>"
    both = f"<Choice><w:drawing>{box}</w:drawing></Choice><Fallback><w:pict>{box}</w:pict></Fallback>"
    pictures = "".join(
        f'<w:drawing><extent cx="{side}" cy="{side}"/><blip/></w:drawing>' for side in (9e5, 5e6)
    )
    document = read(
        f"<w:p><w:r><AlternateContent>{both}</AlternateContent>{pictures.replace('.0', '')}</w:r></w:p>"
    )
    assert [(each.words, each.marks) for each in blocks(document, Passage)] == [
        ("Gusts add 30 kN", Mark.COMMENT)
    ]
    assert unread(document) == ["logo", "picture"]


def test_paragraphs_that_are_aligned_with_tabs_are_a_table():
    body = "".join(f"<w:p>{run(name)}<w:r><w:tab/></w:r>{run(value)}</w:p>" for name, value in ROWS)
    assert tables(read(body)) == [ROWS]
