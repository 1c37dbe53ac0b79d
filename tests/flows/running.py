"""Real runs of the command line, as a user starts them."""

import csv
import os
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path

import psutil

from flows.options import Options
from flows.resources import resources_for
from flows.stages.batch import batches_of
from flows.stages.ingest import without_growing
from flows.stages.plan import plan_work
from flows.stages.query import query_batch
from flows.stages.record import record_batches
from flows.stages.render import render_batch
from flows.stages.replies import write_replies
from flows.stages.summary import SummaryRows
from flows.stages.verify import verify_batch

EXAMPLES = Path(__file__).parents[2] / "examples"
PATIENCE_S = 240


def save(path, content, *, age_s=86_400):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    os.utime(path, (time.time() - age_s,) * 2)
    return path


def lift(name, payload_lbf=32000, customer="Example Lifts Ltd"):
    """Rotek's worked example, which passes with 32,000 lb and fails with 40,000 lb."""
    example = (EXAMPLES / "pedestal-lift.yaml").read_text(encoding="utf-8")
    changes = {"Q-1001": name, "32000 lbf": f"{payload_lbf} lbf", "Example Lifts Ltd": customer}
    for old, new in changes.items():
        example = example.replace(old, new)
    return example


def rows_of(out):
    with (out / "summary.csv").open(newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def options_for(inbox, out, **changes):
    usual = {"ledger": out / "ledger.duckdb", "workers": 1, "timeout_s": 120, "settle_s": 0, "pdf": False}
    return Options(inbox=inbox, out=out, **usual | changes)


def run_stages(inbox, out, *, meanwhile=lambda: None, **changes):
    """The stages of a run, one after the other, without the seconds that Prefect takes to start."""
    with resources_for(options_for(inbox, out, **changes)) as run:
        ingested = without_growing(run.read_ahead.result(), run.inbox)
        plan = plan_work(ingested.found, run.history, run.scratch)
        rows = SummaryRows(ingested, plan, run.history, run.scratch)
        batches = []
        for batch in batches_of(plan, run.workers, pdf=run.options.pdf):
            queried = query_batch(batch, run.query, run.workers, run.scratch)
            verified = verify_batch(queried, run.verify, run.workers, run.history, run.scratch)
            batches.append(render_batch(verified, run.render, run.workers) if run.options.pdf else verified)
        meanwhile()
        write_replies(batches, out, run.render.settings)
        rows.add(record_batches(batches, ingested, run.inbox, run.scratch, run.ledger, run.history.run))
        return rows.finish(str(run.ledger.head()))


def wait_until(condition, patience_s=PATIENCE_S):
    deadline = time.monotonic() + patience_s
    while not (found := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return found


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


class Started:
    """A process with its output in files. Leaving the block ends it and whatever it started."""

    def __init__(self, folder, *command, env=None, cwd=None, prepare=None):
        def before():
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            if prepare:
                prepare()

        stem = f"{time.monotonic_ns()}"
        self._out, self._err = folder / f"{stem}.out", folder / f"{stem}.err"
        with self._out.open("w") as out, self._err.open("w") as err:
            self.process = psutil.Popen(
                [str(word) for word in command],
                stdin=subprocess.DEVNULL,
                stdout=out,
                stderr=err,
                env=os.environ | (env or {}),
                cwd=cwd or folder,
                preexec_fn=before,
            )

    @property
    def stdout(self):
        return self._out.read_text()

    @property
    def stderr(self):
        return self._err.read_text()

    def children(self):
        return self.process.children(recursive=True)

    def says(self, words):
        wait_until(lambda: words in self.stderr or self.process.poll() is not None)
        assert words in self.stderr

    def ended(self, code=0):
        with self:
            assert self.process.wait(PATIENCE_S) == code, self.stderr
        assert "Traceback" not in self.stderr
        return self

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.end()

    def end(self):
        if self.process.poll() is None:
            for process in [*self.children(), self.process]:
                try:
                    process.kill()
                except psutil.NoSuchProcess:
                    continue
            self.process.wait()


def slewcheck(folder, *words, **how):
    return Started(folder, sys.executable, "-m", "slewcheck", *words, **how)
