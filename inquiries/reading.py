"""Customers' files in; an `Inquiry` or a `Rejection` for everything in them out."""

import os
import stat
from collections.abc import Callable, Mapping
from pathlib import Path, PurePosixPath

from inquiries import limits
from inquiries.account import Account
from inquiries.assembly.draft import Draft
from inquiries.assembly.readings import Reading, assemble, with_notes
from inquiries.document import Document
from inquiries.errors import BadInput, damaged
from inquiries.finding.keyed import keyed_drafts
from inquiries.formats import read_document
from inquiries.formats.trees import read_trees
from inquiries.notation.spelling import excerpt, folded
from verification.model.inquiry import Inquiry, Rejection
from verification.model.text import Text, text

__all__ = ["account_of", "file_bytes", "inbox_files", "read_bytes", "read_file"]

Amend = Callable[[Draft], None] | None

# Folder settings and archive leftovers that Windows and macOS hide.
_SYSTEM_NAMES = {"thumbs.db", "desktop.ini", "__macosx", "$recycle.bin"}


def inbox_files(folder: Path) -> list[Path]:
    """Every file in a folder and its subfolders, sorted, but for hidden files and Office lock files.

    A subfolder that cannot be listed is given as it is, so that `read_file` rejects it.
    """
    found: list[Path] = []
    seen = {os.path.realpath(folder)}

    def unlistable(error: OSError) -> None:
        if Path(error.filename) == Path(folder):
            raise error
        found.append(Path(error.filename))

    for parent, folders, files in os.walk(folder, onerror=unlistable, followlinks=True):
        wanted = []
        for name in sorted(folders):
            real = os.path.realpath(Path(parent, name))
            if not _is_skipped(name) and real not in seen:
                seen.add(real)
                wanted.append(name)
        folders[:] = wanted
        found += [Path(parent, name) for name in files if not _is_skipped(name)]
    return sorted(found)


def _is_skipped(name: str) -> bool:
    return name.startswith((".", "~$")) or name.lower() in _SYSTEM_NAMES


def file_bytes(path: Path) -> bytes | Rejection:
    """The content, unless the file is too large, unreadable, or a pipe or device that could block."""
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise BadInput(text("this is not a file that can be read"))
        limits.FILE_BYTES.enforce(status.st_size)
        return path.read_bytes()
    except BadInput as error:
        return _refusal(error, path.name)
    except OSError as error:
        cause = text("the file cannot be opened ({reason})", reason=error.strerror or type(error).__name__)
        return _refusal(BadInput(cause), path.name)


def read_file(path: Path | str) -> list[Inquiry | Rejection]:
    """What the file holds: never nothing, and never an exception for bad input."""
    data = file_bytes(Path(path))
    return [data] if isinstance(data, Rejection) else read_bytes(Path(path).name, data)


def read_bytes(
    name: str, data: bytes, *, taught: Mapping[str, str] | None = None, amend: Amend = None
) -> list[Inquiry | Rejection]:
    """As `read_file`. `amend` may change each draft before it is assembled.

    `taught` gives the field key that a customer's label stands for, or "" if it is of no account.
    """
    return _read(name, data, taught or {}, amend)[0]


def account_of(name: str, data: bytes, *, taught: Mapping[str, str] | None = None) -> Account:
    """The file's document with the fate of each cell and passage; empty if it cannot be opened."""
    return _read(name, data, taught or {}, None)[1]


def _refusal(error: BadInput, file: str) -> Rejection:
    return Rejection(faults=(error.fault(excerpt(file)),))


def _read(name: str, data: bytes, taught: Mapping[str, str], amend: Amend) -> tuple[list[Reading], Account]:
    path = PurePosixPath(name.replace("\\", "/"))
    file, account = excerpt(path.name), Account(Document([]))
    try:
        account = Account(read_document(path.name, data))
        parts = account.document.parts
        if len(parts) == 1 and parts[0].keyed and not parts[0].path:
            return _without_clashes(_read_keyed(path, data, amend), path.name), account
        from inquiries.understanding import understand

        return _without_clashes(understand(account, file, path.stem, taught, amend), path.name), account
    except BadInput as error:
        fault = error
    except Exception as error:
        # One odd file must not stop a backlog.
        fault = damaged(error)
    if amend:
        amend(draft := Draft())
        if draft.answers or draft.tables:
            return assemble([draft], file, path.stem, None), account
    return [_refusal(fault, file)], account


def _read_keyed(path: PurePosixPath, data: bytes, amend: Amend) -> list[Reading]:
    """Our own YAML and JSON are read without loading the word lists, unless they have comments."""
    trees, remarks = read_trees(path.name, data)
    drafts = keyed_drafts(trees)
    for draft in drafts:
        draft.remarks += remarks
        if amend:
            amend(draft)
    readings = assemble(drafts, excerpt(path.name), path.stem, "." if drafts[0].language == "en" else None)
    if not any(draft.keyed_comments() for draft in drafts):
        return readings
    from inquiries.doubts.questions import comment_doubts

    return [
        with_notes(each, comment_doubts(draft, each)) for draft, each in zip(drafts, readings, strict=True)
    ]


def _without_clashes(readings: list[Reading], file: str) -> list[Reading]:
    """One reading an id: copies are dropped, and different inquiries with one id are rejected together."""
    by_id: dict[str | int, list[Reading]] = {}
    for number, reading in enumerate(readings):
        by_id.setdefault(folded(reading.id) if reading.id else number, []).append(reading)
    return [group[0] if _are_copies(group) else _clash(group, file) for group in by_id.values()]


def _are_copies(group: list[Reading]) -> bool:
    first = group[0].model_dump(exclude={"as_typed", "descriptions"}) if len(group) > 1 else None
    return all(other.model_dump(exclude={"as_typed", "descriptions"}) == first for other in group[1:])


def _clash(group: list[Reading], file: str) -> Rejection:
    inquiries = [reading for reading in group if isinstance(reading, Inquiry)]
    places = [
        value.place for inquiry in inquiries for value in inquiry.as_typed.values if value.field == "id"
    ]
    cause = text("{count} different inquiries have the id “{id}”", count=len(group), id=group[0].id or "")
    faults: list[Text] = [BadInput(cause, "; ".join(places[:10])).fault(excerpt(file))]
    faults += [fault for reading in group if isinstance(reading, Rejection) for fault in reading.faults]
    question = text("Which of the inquiries with the id “{id}” is valid?", id=group[0].id or "")
    return Rejection(
        id=group[0].id,
        customer=group[0].customer,
        faults=tuple(faults[: limits.LISTED_FAULTS]),
        questions=(question,),
    )
