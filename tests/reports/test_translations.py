import csv
from pathlib import Path
from string import Formatter
from typing import get_args

import pytest
from pydantic import BaseModel

import catalog_db
from reports.assets import FOLDER, table, translations
from reports.reader import Reader
from tests.reports.sentences import sentences
from verification.model.bearing import Basis, Family, RatingName
from verification.model.inquiry import Inputs, LoadKind
from verification.model.result import AlternativeRole, CheckVerdict, LimitCurve, Verdict
from verification.model.text import text

GERMAN_FILES = sorted((FOLDER / "translations" / "de").glob("*.csv"))


def placeholders(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name is not None}


def test_every_sentence_has_a_german_translation():
    assert len(sentences()) > 100
    missing = [f"{path}: {words}" for words, path in sentences().items() if words not in translations("de")]
    assert not missing, "\n".join(missing)


@pytest.mark.parametrize("path", GERMAN_FILES, ids=lambda path: path.name)
def test_a_translation_has_the_placeholders_of_its_english(path):
    for row in table(str(path)):
        assert set(row) == {"en", "de"}, f"an unquoted comma in {row}"
        assert placeholders(row["de"]) == placeholders(row["en"]), row


def field_paths(model, prefix=""):
    for name, field in model.model_fields.items():
        kinds = (field.annotation, *get_args(field.annotation))
        nested = next(
            (kind for kind in kinds if isinstance(kind, type) and issubclass(kind, BaseModel)), None
        )
        yield from (
            field_paths(nested, f"{prefix}{name}.") if nested and name != "load_cases" else [prefix + name]
        )


def test_every_input_and_every_name_in_a_result_has_a_word_in_both_languages():
    needed = set(field_paths(Inputs)) - {"id", "customer", "project", "load_cases", "details"}
    for names in (Basis, Family, RatingName, LoadKind, Verdict, CheckVerdict):
        needed |= set(get_args(names))
    needed |= {f"role.{role}" for role in get_args(AlternativeRole)}
    needed |= {f"curve.{name}" for name in get_args(LimitCurve.model_fields["id"].annotation)}
    assert needed - {row["key"] for row in table("terms.csv") if row["en"] and row["de"]} == set()


def test_a_german_report_names_every_kind_of_machine_in_german():
    german = Reader("de")
    said = text(
        "From “{words}”, the application is taken as: {kind}.", words="crane", kind="tower crane + Kiste"
    )
    assert german.say(said) == "Nach „crane“ wird als Anwendung angenommen: Turmdrehkran + Kiste."
    listed = Path(catalog_db.__file__).parent / "data" / "reference" / "applications.csv"
    names = [row["application"] for row in csv.DictReader(listed.read_text(encoding="utf-8").splitlines())]
    assert [name for name in names if german.application(name) == name] == []
