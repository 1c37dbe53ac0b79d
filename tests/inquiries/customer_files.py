"""Files as customers make them, and short ways to look at what was read."""

import csv
import io
import shutil
import subprocess
from pathlib import Path

import openpyxl
import pytest

from inquiries.reading import read_bytes
from verification.model.inquiry import Inquiry, Rejection

EXAMPLES = Path(__file__).parents[2] / "examples"
LBF = 0.45359237 * 9.80665
FT_LBF = LBF * 0.3048

needs_libreoffice = pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")


def as_csv(rows, delimiter=","):
    output = io.StringIO()
    csv.writer(output, delimiter=delimiter).writerows(rows)
    return output.getvalue().encode()


def saved(workbook):
    output = io.BytesIO()
    workbook.save(output)
    return output.getvalue()


def workbook_of(rows, **more_sheets):
    workbook = openpyxl.Workbook()
    workbook.active.title = "Data"
    for name, sheet_rows in {"Data": rows, **more_sheets}.items():
        sheet = workbook[name] if name in workbook else workbook.create_sheet(name)
        for row in sheet_rows:
            sheet.append([None if cell == "" else cell for cell in row])
    return workbook


def as_xlsx(rows, **more_sheets):
    return saved(workbook_of(rows, **more_sheets))


def resaved(folder, files, suffix):
    """The files, by name, after LibreOffice has opened and saved them."""
    for name, data in files.items():
        (folder / name).write_bytes(data)
    profile = f"-env:UserInstallation={(folder.parent / 'libreoffice').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", suffix, "--outdir", "out", *files]
    subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=300)
    return {name: (folder / "out" / name).with_suffix(f".{suffix}").read_bytes() for name in files}


def readings(name, data):
    return read_bytes(name, data.encode() if isinstance(data, str) else data)


def inquiry(name, data):
    (reading,) = readings(name, data)
    assert isinstance(reading, Inquiry), [str(fault) for fault in reading.faults]
    return reading


def rejection(name, data):
    (reading,) = readings(name, data)
    assert isinstance(reading, Rejection), reading
    return reading


def faults(name, data):
    return "\n".join(map(str, rejection(name, data).faults))


def notes(reading, kind="question"):
    return "\n".join(str(note.text) for note in reading.notes if note.kind == kind)


def loads(reading):
    return [(case.axial_N, case.radial_N, case.moment_Nm) for case in reading.load_cases]


def content(*found):
    """All that reaches `check --json`, whether or not the language model is installed."""
    dumps = []
    for reading in found:
        if isinstance(reading, Inquiry):
            kept = tuple(note for note in reading.notes if "language model" not in note.text.template)
            reading = reading.model_copy(update={"notes": kept})
        dumps.append(reading.model_dump_json(exclude={"as_typed", "descriptions"}))
    return dumps
