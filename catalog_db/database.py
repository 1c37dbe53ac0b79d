"""The catalogue in DuckDB: filling the schema, and the query for an inquiry's candidates."""

import json
import os
import threading
from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any

import duckdb

from catalog_db.rows import maker_name
from verification.model.bearing import Bearing
from verification.model.catalogue import designation_key
from verification.model.inquiry import Inputs

RELATIVE_TOLERANCE = 1e-9

# Joined once, when the database is built: planning the joins would double the time of every query.
_ENVELOPES = """
CREATE TABLE envelope AS
SELECT
    bearing.*,
    coalesce(position, 'none') AS gear,
    designation IN (SELECT designation FROM bolt_circle WHERE bolt LIKE 'M%') AS has_metric_bolts,
    designation IN (SELECT designation FROM bolt_circle WHERE bolt NOT LIKE 'M%') AS has_inch_bolts
FROM bearing LEFT JOIN gear USING (designation)
"""
# A limit of NULL is no limit. A mass or bolt size that is not printed rules nothing out.
_CANDIDATES = """
PREPARE candidates AS
SELECT designation
FROM envelope
WHERE (
    product = $product
    AND list_contains($makers::TEXT[], maker)
    AND gear = $gear::TEXT
    AND (family = $bearing_type::TEXT OR list_contains(string_split(family, ' '), $bearing_type::TEXT))
    AND outer_diameter_m <= $max_outer_diameter::DOUBLE
    AND inner_diameter_m >= $min_inner_diameter::DOUBLE
    AND inner_diameter_m BETWEEN $min_bore::DOUBLE AND $max_bore::DOUBLE
    AND height_m <= $max_height::DOUBLE
    AND raceway_diameter_m >= $min_raceway_diameter::DOUBLE
    AND raceway_diameter_m <= $max_raceway_diameter::DOUBLE
    AND mass_kg <= $max_mass::DOUBLE
    AND NOT (has_inch_bolts AND $bolt_system = 'metric' OR has_metric_bolts AND $bolt_system = 'inch')
) IS NOT FALSE
"""

Argument = str | float | bytes | list[str] | None


def _constant(value: Argument) -> str:
    """A value for a prepared statement, in digits only, so that no text is ever read as SQL.

    DuckDB's own binding imports pandas, which takes longer than all the rest of a check.
    """
    if value is None:
        return "NULL"
    if isinstance(value, bytes):
        return f"from_hex('{value.hex()}')"
    if isinstance(value, str):
        return f"decode({_constant(value.encode(errors='replace'))})"
    if isinstance(value, list):
        return f"[{', '.join(map(_constant, value))}]"
    return f"'{float(value)!r}'::DOUBLE"


def _connect(path: Path | None, *, read_only: bool = False) -> duckdb.DuckDBPyConnection:
    settings: dict[str, Any] = {"threads": 1, "autoinstall_known_extensions": False}
    return duckdb.connect(str(path or ":memory:"), read_only=read_only, config=settings)


def _records(bearing: Bearing) -> Iterator[tuple[str, dict[str, Any]]]:
    """The bearing's rows, by table. Each table takes the fields that it has columns for."""
    key = {"designation": bearing.designation}
    plain = {name: value for name, value in bearing if isinstance(value, str | float | int)}
    yield "bearing", plain | {"lookup_key": designation_key(bearing.designation), "product": bearing.product}
    for ring, circle in (("outer", bearing.outer_bolts), ("inner", bearing.inner_bolts)):
        if circle:
            yield "bolt_circle", key | {"ring": ring} | dict(circle)
    if bearing.gear:
        yield "gear", key | dict(bearing.gear)
    for name, rating in bearing.ratings.items():
        yield "rating", key | {"name": name} | dict(rating)


def _fill(connection: duckdb.DuckDBPyConnection, bearings: Sequence[Bearing]) -> None:
    connection.execute(Path(__file__).with_name("schema.sql").read_text(encoding="utf-8"))
    tables: dict[str, list[dict[str, Any]]] = {}
    for bearing in bearings:
        for table, record in _records(bearing):
            tables.setdefault(table, []).append(record)
    for table, records in tables.items():
        shape = [{name: kind for name, kind, *_ in connection.execute(f"DESCRIBE {table}").fetchall()}]
        rows = f"from_json({_constant(json.dumps(records))}, {_constant(json.dumps(shape))})"
        connection.execute(f"INSERT INTO {table} SELECT unnest({rows}, recursive := true)")
    connection.execute(_ENVELOPES)


def write_database(path: Path, bearings: Sequence[Bearing], snapshot: bytes) -> None:
    with _connect(path) as connection:
        _fill(connection, bearings)
        connection.execute(f"INSERT INTO snapshot VALUES ({_constant(snapshot)})")


class Database:
    """One connection, which threads take turns on. A file is only ever opened for reading."""

    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        connection.execute(_CANDIDATES)
        self._connection = connection
        self._turn = threading.Lock()
        self.process_id = os.getpid()
        # Most inquiries of a backlog have the same few requirements.
        self._remembered = lru_cache(maxsize=256)(self._column)

    @classmethod
    def open(cls, path: Path) -> "Database":
        return cls(_connect(path, read_only=True))

    @classmethod
    def in_memory(cls, bearings: Sequence[Bearing]) -> "Database":
        connection = _connect(None)
        _fill(connection, bearings)
        return cls(connection)

    def _column(self, statement: str) -> list[Any]:
        with self._turn:
            return sorted(value for (value,) in self._connection.execute(statement).fetchall())

    def snapshot(self) -> bytes:
        return b"".join(self._column("SELECT data FROM snapshot"))

    def candidates(self, inquiry: Inputs) -> list[str]:
        arguments = ", ".join(f"{name} := {_constant(value)}" for name, value in _arguments(inquiry).items())
        return list(self._remembered(f"EXECUTE candidates({arguments})"))


def _arguments(inquiry: Inputs) -> dict[str, Argument]:
    def at_most(limit: float | None) -> float | None:
        return None if limit is None else limit * (1 + RELATIVE_TOLERANCE)

    def at_least(limit: float | None) -> float | None:
        return None if limit is None else limit * (1 - RELATIVE_TOLERANCE)

    wanted = inquiry.requirements
    return {
        "product": inquiry.product,
        "makers": [maker_name(maker) for maker in inquiry.makers] or None,
        "gear": None if wanted.gear == "any" else wanted.gear,
        "bearing_type": wanted.bearing_type,
        "max_outer_diameter": at_most(wanted.max_outer_diameter_m),
        "min_inner_diameter": at_least(wanted.min_inner_diameter_m),
        "min_bore": at_least(wanted.bore_m),
        "max_bore": at_most(wanted.bore_m),
        "max_height": at_most(wanted.max_height_m),
        "min_raceway_diameter": at_least(wanted.min_raceway_diameter_m),
        "max_raceway_diameter": at_most(wanted.max_raceway_diameter_m),
        "max_mass": at_most(wanted.max_mass_kg),
        "bolt_system": inquiry.bolts.system,
    }
