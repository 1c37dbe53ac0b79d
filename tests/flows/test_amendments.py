"""Amendments, lessons and mail drafts from one run to the next."""

import logging
from unittest.mock import Mock

import pytest

from catalog_db.store import open_catalog
from ledger import Ledger
from ledger.decisions.lessons import record_lesson
from ledger.queue import read_queue
from slewcheck.cli import main
from slewcheck.desk.checking import WouldSupersede, check_file
from tests.flows.running import run_stages, save
from tests.ledger.samples import record, rejection
from tests.warm_catalogue import warm_catalogue  # noqa: F401

INCOMPLETE = "id: {}\napplication: turntable\nload_cases:\n  - {{name: Loaded, axial: 40 kN, moment: {}}}\n"
MOMENT = "load_cases[1].moment=12 kNm"


@pytest.fixture
def night(tmp_path):
    class Night:
        inbox, out = tmp_path / "inbox", tmp_path / "out"

        def run(self, files, **changes):
            for name, content in files.items():
                save(self.inbox / name, content)
            return {row.inquiry or row.file: row for row in run_stages(self.inbox, self.out, **changes).rows}

        def amend(self, name, *words):
            who = ["--by", "A. Example", "--reason", "Phoned", "--no-pdf"]
            assert main(["amend", name, "--ledger", str(self.out), *who, *map(str, words)]) == 0

        def moment(self, name):
            return Ledger(self.out).selection(name).result().load_cases[0].moment_Nm

        def drafts(self):
            return sorted(path.name.partition(".")[0] for path in self.out.glob("replies/*"))

    return Night()


def test_an_amendment_is_kept_until_the_customers_own_inquiry_changes(night, tmp_path):
    def both(first, second):
        return INCOMPLETE.format("B-1", first) + "---\n" + INCOMPLETE.format("B-2", second)

    files = {"a.yaml": INCOMPLETE.format("A", 12), "b.yaml": both(12, "5 kNm"), "scan.pdf": "%PDF-1.4"}
    night.run(files)
    assert night.drafts() == ["A", "B-1"]
    night.amend("A", "--set", MOMENT)
    night.amend("B-1", "--answer", "1=12 kNm")
    save(tmp_path / "typed.yaml", INCOMPLETE.format("S", "7 kNm"))
    night.amend("scan.pdf", "--inquiry", tmp_path / "typed.yaml")
    assert night.drafts() == []
    assert read_queue(Ledger(night.out), most=9).counts["REJECTED"] == 0

    # New house rules make the run read and judge everything again.
    save(tmp_path / "rules.yaml", "makers: [kaydon]\n")
    rows = night.run({"b.yaml": both(12, "6 kNm")}, rules_file=tmp_path / "rules.yaml")
    assert {name: (row.verdict, row.maker) for name, row in rows.items()} == dict.fromkeys(
        ("A", "B-1", "B-2", "S"), ("PASS", "kaydon")
    )
    assert [night.moment(name) for name in rows] == [12_000, 12_000, 6000, 7000]
    night.amend("A", "--set", "project=Stage")
    assert (Ledger(night.out).selection("A").row.maker, night.moment("A")) == ("kaydon", 12_000)

    changed = {
        "a.yaml": INCOMPLETE.format("A", "15 kNm"),
        "b.yaml": both(30, "6 kNm"),
        "scan.pdf": "%PDF-1.5",
    }
    rows = night.run(changed, rules_file=tmp_path / "rules.yaml")
    superseded = {
        name: row.verdict for name, row in rows.items() if "supersedes the amendments" in row.message
    }
    assert superseded == {"A": "PASS", "B-1": "REJECTED", "S": "REJECTED"}
    assert night.moment("A") == 15_000
    assert "supersedes" in str(Ledger(night.out).selection("A").result().as_typed.remarks[0])
    head = Ledger(night.out).head()
    night.run({}, rules_file=tmp_path / "rules.yaml")
    assert Ledger(night.out).head() == head


def test_a_run_reads_again_after_an_upgrade_or_a_lesson_but_undoes_no_check_at_the_desk(night):
    once_rejected = rejection("b.yaml", INCOMPLETE.format("B", "5 kNm").encode())
    record(Ledger(night.out / "ledger.duckdb", create=True), once_rejected)
    unknown = INCOMPLETE.format("A", "12 kNm").replace("turntable", "zorb")
    assert night.run({"a.yaml": unknown, "b.yaml": INCOMPLETE.format("B", "5 kNm")})["A"].verdict == "REVIEW"
    assert b"What kind of machine" in (night.out / "replies" / "A.questions.eml").read_bytes()
    assert [row.verdict for row in read_queue(Ledger(night.out), most=9).rows] == ["REVIEW", "PASS"]
    ledger, later = Ledger(night.out), INCOMPLETE.format("B", 9).encode()
    record_lesson(ledger, "application", "Zorb", "turntable", by="A. Example", software="1")
    with pytest.raises(WouldSupersede):
        check_file(ledger, open_catalog(), night.out, "later.yaml", later, supersede=False)
    check_file(ledger, open_catalog(), night.out, "later.yaml", later, supersede=True)

    rows = night.run({})
    assert (rows["A"].verdict, rows["A"].revision, night.drafts()) == ("PASS", 2, ["B"])
    assert b"Zorb" in ledger.content(ledger.selection("A").row, "lessons_hash")
    assert (rows["B"].verdict, rows["B"].revision) == ("REJECTED", 2)
    assert "later.yaml" in rows["B"].message


def test_nothing_is_recorded_before_its_mail_draft_is_written(monkeypatch):
    # The flow's module adds a handler that needs a running flow.
    monkeypatch.setattr(logging.getLogger("slewcheck"), "handlers", [])
    from flows import overnight

    def full_disk(*_):
        raise OSError("no space left")

    recorded = Mock()
    monkeypatch.setattr(overnight, "write_replies", full_disk)
    monkeypatch.setattr(overnight, "record_batches", recorded)
    with pytest.raises(OSError, match="no space"):
        overnight.record.fn(Mock(), [], Mock(), Mock())
    recorded.assert_not_called()
