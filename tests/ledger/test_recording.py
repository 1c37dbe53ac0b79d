import pickle
import random
from dataclasses import replace

import pytest

from ledger import Ledger, LedgerError, Report, Source, inquiry_hash
from tests.ledger.samples import findings, record, rejection, selection
from verification.model.inquiry import AsTyped, Inquiry, LoadCase


def statuses(outcomes):
    return [outcome.status for outcome in outcomes]


def test_what_was_recorded_comes_back(empty):
    sent = pickle.loads(pickle.dumps(selection(empty, "Q-1", axial=1.5e5)))
    (outcome,) = record(empty, sent)
    stored = empty.selection("Q-1")
    assert stored.reading().load_cases[0].axial_N == 1.5e5
    assert stored.result().governing.utilisation == stored.row.utilisation == 0.5
    assert empty.content(stored.row, "file_hash") == b"Q-1 150000.0"
    assert empty.content(stored.row, "catalogue_hash") == b"the catalogue"
    assert outcome.recorded.report.read_bytes() == sent[0].report.pdf
    assert empty.done().latest("Q-1") == outcome.recorded


def test_nothing_is_recorded_twice(filled):
    head = filled.head()
    assert statuses(record(filled, selection(filled, "Q-1"))) == ["duplicate"]
    assert filled.head() == head
    assert statuses(record(filled, selection(filled, "N"), selection(filled, "N"))) == [
        "recorded",
        "duplicate",
    ]


def test_contents_are_stored_once(filled):
    record(filled, selection(filled, "Q-1", 2))
    with filled.reading() as database:
        # A file, an inquiry and a result for each of five, one catalogue and one set of settings.
        assert database.execute("SELECT count(*) FROM contents").fetchall() == [(17,)]


def test_contents_too_long_for_one_statement_all_come_back(empty):
    files = [random.Random(number).randbytes(100_000) for number in range(7)]
    record(empty, *(rejection(f"scan-{number}.pdf", data) for number, data in enumerate(files)))
    stored = [empty.history(f"scan-{number}.pdf")[0].row for number in range(7)]
    assert [empty.content(row, "file_hash") for row in stored] == files
    assert findings(empty) == []


def test_a_revision_number_that_another_run_took_is_a_conflict(filled):
    (outcome,) = record(filled, selection(filled, "Q-1", 1, axial=2e5))
    assert (outcome.status, outcome.recorded.revision) == ("conflict", 1)
    assert (filled.path.parent / "Q-1.r1.pdf").read_bytes() == b"%PDF Q-1 1 100000.0"


def test_an_inquiry_that_changes_and_changes_back_has_three_revisions_and_reports(filled):
    record(filled, selection(filled, "Q-1", 2, axial=2e5), selection(filled, "Q-1", 3))
    first, second, third = filled.done().revisions("Q-1")
    assert first.inquiry_hash == third.inquiry_hash != second.inquiry_hash
    assert [one.report.read_bytes()[:10] for one in (first, second, third)] == [
        b"%PDF Q-1 1",
        b"%PDF Q-1 2",
        b"%PDF Q-1 3",
    ]


def test_a_batch_with_a_skipped_revision_records_nothing(empty):
    with pytest.raises(LedgerError, match="next revision of B is 1"):
        record(empty, selection(empty, "A"), selection(empty, "B", 2))
    assert empty.head().entries == 0
    assert not list(empty.path.parent.glob("*.pdf"))


def test_a_report_can_come_later_but_only_for_the_very_result(empty):
    record(empty, selection(empty, "Q-1", pdf=False))
    assert empty.done().latest("Q-1").report is None
    assert statuses(record(empty, selection(empty, "Q-1", verdict="REVIEW"))) == ["conflict"]
    assert statuses(record(empty, selection(empty, "Q-1"))) == ["recorded"]
    (only,) = empty.done().revisions("Q-1")
    assert only.report.exists()
    assert findings(empty) == []


def test_no_file_is_ever_overwritten(empty):
    foreign = empty.path.parent / "Q-1.r1.pdf"
    foreign.write_bytes(b"someone else's")
    (outcome,) = record(empty, selection(empty, "Q-1"))
    assert outcome.recorded.report.name == "Q-1.r1-2.pdf"
    assert foreign.read_bytes() == b"someone else's"


def test_a_lost_report_that_comes_out_the_same_is_put_back(filled):
    (filled.path.parent / "Q-2.r1.pdf").unlink()
    record(filled, selection(filled, "Q-2"))
    assert (filled.head().entries, findings(filled)) == (5, [])


def test_a_lost_report_that_comes_out_differently_gets_a_new_name_and_the_loss_is_noted(filled):
    (filled.path.parent / "Q-2.r1.pdf").unlink()
    chosen, file = selection(filled, "Q-2")
    record(filled, (replace(chosen, report=Report(chosen.report.path, b"%PDF in a new font")), file))
    assert filled.done().latest("Q-2").report.name == "Q-2.r1-2.pdf"
    assert [(finding.entry, finding.fault) for finding in findings(filled)] == [(2, False)]


def test_reports_may_lie_outside_the_ledgers_folder_and_move_with_it(tmp_path):
    ledger = Ledger(tmp_path / "old" / "it's" / "book.db", create=True)
    chosen, file = selection(ledger, "Q-1")
    record(ledger, (replace(chosen, report=Report(tmp_path / "old" / "pdf" / "Q-1.pdf", b"%PDF")), file))
    (tmp_path / "old").rename(tmp_path / "new")
    moved = Ledger(tmp_path / "new" / "it's" / "book.db")
    assert moved.done().latest("Q-1").report == tmp_path / "new" / "pdf" / "Q-1.pdf"
    assert findings(moved) == []


def test_a_rejected_file_without_an_id_is_recorded_once_and_found_by_its_name(empty):
    assert statuses(record(empty, rejection("a.xlsx"))) == ["recorded"]
    assert statuses(record(empty, rejection("a.xlsx"), rejection("b.xlsx", b""))) == ["duplicate", "recorded"]
    assert empty.selection("a.xlsx").result().verdict == "REJECTED"


def test_a_table_is_done_only_when_every_row_is(empty):
    _, table = selection(empty, "table")
    rows = []
    for position in range(2):
        chosen, _ = selection(empty, f"Q-{position}")
        prepared = replace(chosen.prepared, source=Source("backlog.csv", table.hash, position, 2))
        rows.append((replace(chosen, prepared=prepared), table))
    record(empty, rows[1])
    assert empty.done().of_file(table.hash) is None
    record(empty, rows[0])
    assert [row.inquiry for row in empty.done().of_file(table.hash)] == ["Q-0", "Q-1"]


def test_an_inquiry_is_the_same_however_it_was_typed():
    inquiry = Inquiry(id="Q", load_cases=[LoadCase(name="Lift", axial_N=1)], details={"a": "1", "b": "2"})
    retyped = inquiry.model_copy(update={"as_typed": AsTyped(units="us"), "details": {"b": "2", "a": "1"}})
    heavier = inquiry.model_copy(update={"load_cases": (LoadCase(name="Lift", axial_N=1.001),)})
    assert inquiry_hash(inquiry) == inquiry_hash(retyped) != inquiry_hash(heavier)


def test_any_text_is_stored_as_text(empty):
    customer = "O'Neil\"; DROP TABLE entries; --\\ \0\n\x1b[2J Kräne 起重机 🏗"
    chosen, file = selection(empty, "Q'1; --", customer=customer)
    prepared = replace(chosen.prepared, source=Source("caf\udce9.yaml", file.hash))
    record(empty, (replace(chosen, prepared=prepared), file))
    row = empty.selection("Q'1; --").row
    assert (row.customer, row.file_name) == (customer, "caf\\udce9.yaml")
    assert findings(empty) == []


def test_an_inspection_is_chained_to_its_selection_once(filled):
    report = Report(filled.path.parent / "wear.pdf", b"%PDF wear")
    inspection = {"file_name": "wear.csv", "file": b"0.3 mm", "result": b"{}", "verdict": "PASS"}
    for _ in range(2):
        path = filled.attach_inspection(filled.selection("Q-3"), **inspection, software="1", report=report)
    assert path == report.path
    (entry,) = filled.selection("Q-3").later
    assert (entry.entry, entry.selection, filled.content(entry, "file_hash")) == (6, 3, b"0.3 mm")
    assert findings(filled) == []
