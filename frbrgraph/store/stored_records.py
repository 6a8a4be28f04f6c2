"""Finding a source record again, and giving it back."""

from typing import NamedTuple

from msgspec import msgpack

from frbrgraph.errors import NotFoundError
from frbrgraph.readers.marc import listing, reading
from frbrgraph.readers.marc.record import Frame, Record
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.views import View


class StoredRecord(NamedTuple):
    number: int
    kind: str
    source: str
    file: str
    iri: str


def records_named(ledger: Ledger, base: str, ref: str, source: str = "") -> list[StoredRecord]:
    """By ID, or by the IRI of the manifestation or event."""
    rows = ledger.execute(
        "SELECT number, kind, source, file, entity FROM records "
        "WHERE (id IN (?1, trim(?1)) OR entity = ?2) AND ?3 IN ('', source) ORDER BY number",
        (ref, ref.strip("<>").removeprefix(base) or None, source),
    )
    return [
        StoredRecord(number, kind, one, file, entity and base + entity)
        for number, kind, one, file, entity in rows
    ]


def stored_record(view: View, ref: str, source: str, raw: bool) -> bytes:
    """Every record that goes by `ref`, since IDs may repeat."""
    named = records_named(view.ledger, view.base, ref.encode(errors="replace").decode(), source)
    if not named:
        where = f' in the source "{source}"' if source else ""
        raise NotFoundError(
            f'No record{where} has the ID "{ref}". Give a record ID or a manifestation\'s IRI.'
        )
    rows = view.ledger.among("SELECT frame FROM records WHERE number IN (...)", (one.number for one in named))
    frames = [msgpack.decode(frame, type=Frame) for (frame,) in rows]
    if raw:
        return b"".join(map(reading.as_it_came, frames))
    records = map(reading.decode, frames)
    return "\n".join(listing.as_text(record) for record in records if isinstance(record, Record)).encode()
