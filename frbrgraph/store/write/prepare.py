"""All that can be made of one record without looking at any other."""

from collections.abc import Sequence

from msgspec import Struct, msgpack

from frbrgraph.description import Notice
from frbrgraph.errors import InputError
from frbrgraph.grouping.mentions import Claim, Mentions, mentions_of
from frbrgraph.grouping.works.claims import links_of
from frbrgraph.rdf import ids
from frbrgraph.readers.marc.describe import describe
from frbrgraph.readers.marc.reading import decode
from frbrgraph.readers.marc.record import Frame, Record, Rejected
from frbrgraph.store.write.resemblance import gist_of

_encode = msgpack.Encoder().encode
_NO_ID = Notice(
    "no record ID", "the record has no ID, so it got one from its content. If edited, it loads as new."
)


class Task(Struct, array_like=True):
    frame: Frame
    source: str
    item_fields: tuple[str, ...] = ()
    repeat: str = ""
    key: str = ""
    """For a record that is stored already."""


class Prepared(Struct, array_like=True, tag=True, gc=False):
    id: str
    key: str
    agency: str
    kind: str
    dialect: str
    deleted: bool
    digest: int
    unmapped: str
    gist: bytes
    description: bytes
    mentions: Mentions
    claims: list[Claim]
    holdings_of: list[str]
    notices: list[Notice]


class Refused(Struct, array_like=True, tag=True):
    rejected: Rejected


def prepare(task: Task) -> Prepared | Refused:
    record = decode(task.frame)
    if isinstance(record, Rejected):
        return Refused(record)
    try:
        return _prepared(task, record)
    except InputError:
        raise
    except Exception as error:  # One record that we mishandle must not cost a library its whole load.
        return Refused(Rejected(f"frbrgraph failed on it ({error!r}). Please report this, with the record"))


def _prepared(task: Task, record: Record) -> Prepared:
    description = describe(record, task.item_fields)
    description.links += links_of(description)
    # The leader's lengths and its claim about the encoding vary with the serialisation alone.
    digest = ids.number_of(_encode((record.leader[5:9], record.leader[17:20], record.fields)))
    notices = [*record.notices, *description.notices, *([] if description.id else [_NO_ID])]
    record_id = description.id or ids.opaque_id(str(digest))
    key = task.key or ids.record_key(
        record_id, task.source, description.agency, description.kind, task.repeat
    )
    mentions, claims = (Mentions(), []) if description.deleted else mentions_of(key, description)
    unmapped = " ".join(sorted(set(description.unmapped)))
    description.notices, description.unmapped = [], []
    return Prepared(
        id=record_id,
        key=key,
        agency=description.agency,
        kind=description.kind,
        dialect=record.dialect,
        deleted=description.deleted,
        digest=digest,
        unmapped=unmapped,
        gist=gist_of(description),
        description=_encode(description),
        mentions=mentions,
        claims=claims,
        holdings_of=description.holdings_of,
        notices=notices,
    )


def prepare_all(tasks: Sequence[Task]) -> bytes:
    """Encoded, which crosses between processes much faster than a pickle."""
    return _encode([prepare(task) for task in tasks])


read_prepared = msgpack.Decoder(list[Prepared | Refused]).decode
