"""Giving a source record back."""

from frbrgraph.errors import NotFoundError
from frbrgraph.readers.registry import get_reader
from frbrgraph.store.tables import records
from frbrgraph.store.views import View


def format_records(view: View, ref: str, source: str, raw: bool) -> bytes:
    """Return every record that goes by `ref`, since IDs may repeat."""
    named = records.find_named(view.ledger, view.base, ref.encode(errors="replace").decode(), source)
    if not named:
        where = f' in the source "{source}"' if source else ""
        raise NotFoundError(
            f'No record{where} has the ID "{ref}". Give a record ID or a manifestation\'s IRI.'
        )
    frames = records.read_frames(view.ledger, (record.number for record in named))
    if raw:
        return b"".join(get_reader(frame).format_as_file(frame) for frame in frames)
    return "\n".join(filter(None, (get_reader(frame).format_as_text(frame) for frame in frames))).encode()
