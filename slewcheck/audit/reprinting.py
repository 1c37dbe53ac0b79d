"""A stored result as a PDF. The same result, settings and stamp give the same bytes."""

from datetime import UTC

from ledger import Ledger, Stored
from ledger.entries import Entry
from reports.pdf import render_pdf
from reports.settings import Settings
from reports.stamp import Approval, Stamp


def reprint(ledger: Ledger, stored: Stored, draft: Entry, approval: Approval | None = None) -> bytes:
    """With the settings and date of the entry `draft`."""
    row = stored.row
    stamp = Stamp.of_file(
        row.file_name or "",
        row.file_hash or "",
        row.catalogue_fingerprint or "",
        revision=row.revision or 1,
        software_version=row.software,
        prepared_at=draft.time.replace(tzinfo=UTC),
        approval=approval,
    )
    settings = Settings.model_validate_json(ledger.content(draft, "settings_hash"))
    return render_pdf(stored.result(), settings, stamp)


def reprint_of(ledger: Ledger, stored: Stored, entry: Entry) -> bytes:
    """The draft or the approved report that an entry issued."""
    if entry.kind != "approval":
        return reprint(ledger, stored, entry)
    drafts = [stored.row, *(one for one in stored.later if one.kind == "report" and one.entry < entry.entry)]
    approval = Approval(by=entry.person or "", at=entry.time.replace(tzinfo=UTC), comment=entry.message or "")
    return reprint(ledger, stored, drafts[-1], approval)
