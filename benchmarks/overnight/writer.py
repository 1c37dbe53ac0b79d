"""How many selections a second the one writer can take: the limit of any cluster."""

import pickle
import time
from dataclasses import replace
from pathlib import Path

from catalog_db.store import open_catalog
from flows.stages.query import Query, Questionnaire
from flows.stages.reading import ReadFiles
from flows.stages.record import RECORD_AT_MOST
from flows.stages.render import Render
from flows.stages.verify import Assignment, Verify
from inquiries.reading import inbox_files
from ledger import Ledger, Run, Selection, Source, pack
from reports.settings import Settings

_SAMPLES = 20


def _samples(inbox: Path, out: Path, *, pdf: bool) -> list[Selection]:
    snapshot = open_catalog().snapshot()
    read, query = ReadFiles(inbox).prepare(), Query(snapshot).prepare()
    verify, render = Verify(snapshot, pdf).prepare(), Render(Settings(), out).prepare()
    selections = []
    for path in inbox_files(inbox)[:_SAMPLES]:
        content = read(str(path))
        source, asked = (
            Source(path.name, content.original.hash),
            Questionnaire(path.name, content.readings[0]),
        )
        verified = verify(Assignment(source, asked, query(asked), 1))
        if verified.selection:
            selections.append(replace(verified.selection, report=render(verified.report_order)))
    return selections


def _renamed(selection: Selection, name: str) -> Selection:
    """Every content is made different, since the ledger stores equal ones only once."""
    prepared, report = selection.prepared, selection.report
    prepared = replace(
        prepared,
        inquiry=name,
        source=Source(name, pack(name.encode()).hash),
        reading=pack(prepared.reading.unpack() + name.encode()),
        result=pack(prepared.result.unpack() + name.encode()),
    )
    return replace(
        selection, prepared=prepared, report=report and replace(report, path=report.path.with_stem(name))
    )


def selections_a_second(inbox: Path, out: Path, count: int, *, pdf: bool) -> float:
    """Finished selections are unpickled and recorded, their PDFs written and synced, as a run does it."""
    samples, catalog = _samples(inbox, out, pdf=pdf), open_catalog()
    out.mkdir(parents=True)
    ledger = Ledger(out / "ledger.duckdb", create=True)
    run = Run("benchmark", "0", pack(catalog.snapshot()), catalog.fingerprint, pack(b"{}"))
    seconds = 0.0
    for first in range(0, count, RECORD_AT_MOST):
        names = {number: f"W-{number}" for number in range(first, min(first + RECORD_AT_MOST, count))}
        sent = pickle.dumps(
            [_renamed(samples[number % len(samples)], name) for number, name in names.items()]
        )
        files = [pack(name.encode()) for name in names.values()]
        started = time.perf_counter()
        ledger.record(run, pickle.loads(sent), files)
        seconds += time.perf_counter() - started
    return count / seconds
