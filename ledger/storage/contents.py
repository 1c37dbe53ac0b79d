"""Files, inquiries, results, catalogues and settings: each compressed, and stored once under its hash."""

import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import groupby

import zstandard
from duckdb import DuckDBPyConnection

from ledger.errors import LedgerError
from ledger.storage.sql import among, literal

_LEVEL = 6
# Contents stored by entries this close together are fetched in one query.
_NEIGHBOURHOOD = 512
# In characters. DuckDB holds about ten copies of a statement while it runs it.
_LONGEST_STATEMENT = 2**18


@dataclass(frozen=True, slots=True)
class Content:
    """`hash` is that of the original bytes, `data` their Zstandard frame."""

    hash: str
    data: bytes = field(repr=False)

    def unpack(self) -> bytes:
        """The original bytes, proven by their hash."""
        try:
            frame = zstandard.ZstdDecompressor().decompressobj()
            original = frame.decompress(self.data)
            if frame.eof and not frame.unused_data and content_hash(original) == self.hash:
                return original
        except (zstandard.ZstdError, TypeError):
            pass
        raise LedgerError(f"the stored content {self.hash} does not match its hash")


def content_hash(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def pack(data: bytes) -> Content:
    return Content(content_hash(data), zstandard.compress(data, _LEVEL))


def locate(database: DuckDBPyConnection, hashes: Iterable[str]) -> dict[str, int]:
    """Those of the hashes that are stored, each with the entry that brought it."""
    query = f"SELECT hash, coalesce(entry, 0) FROM contents WHERE {among('hash', hashes)}"
    return dict(database.execute(query).fetchall())


def stored_between(database: DuckDBPyConnection, first: int, last: int) -> list[tuple[int, Content]]:
    query = f"SELECT entry, hash, data FROM contents WHERE entry BETWEEN {first:d} AND {last:d}"
    return [(entry, Content(name, data)) for entry, name, data in database.execute(query).fetchall()]


def fetch(database: DuckDBPyConnection, hashes: Iterable[str]) -> dict[str, Content]:
    """Those of the contents that are stored. Looking by entry spares DuckDB reading every other blob."""
    places = sorted(locate(database, hashes).items(), key=lambda place: place[1])
    found: dict[str, Content] = {}
    for _, neighbours in groupby(places, lambda place: place[1] // _NEIGHBOURHOOD):
        entries = dict(neighbours)
        rows = database.execute(
            f"SELECT hash, data FROM contents WHERE {among('hash', entries)} "
            f"AND entry BETWEEN {min(entries.values()):d} AND {max(entries.values()):d}"
        ).fetchall()
        found |= {name: Content(name, data) for name, data in rows}
    return found


def store(database: DuckDBPyConnection, needed: Mapping[str, int], at_hand: Iterable[Content]) -> None:
    """Store the needed contents that are new, each with the first entry that needs it."""
    by_hash = {content.hash: content for content in at_hand}
    known = locate(database, needed)
    rows: list[str] = []
    size = 0
    for name, entry in needed.items():
        if name in known:
            continue
        if name not in by_hash:
            raise LedgerError(f"the content {name} is neither stored nor given")
        rows.append(f"({literal(name)}, {entry:d}, {literal(by_hash[name].data)})")
        size += len(rows[-1])
        if size > _LONGEST_STATEMENT:
            _insert(database, rows)
            rows, size = [], 0
    if rows:
        _insert(database, rows)


def _insert(database: DuckDBPyConnection, rows: Iterable[str]) -> None:
    database.execute(f"INSERT INTO contents (hash, entry, data) VALUES {', '.join(rows)}")
