"""From plans to N-Triples, in workers. A family whose qualifiers then change is rendered again."""

from collections.abc import Iterator

from msgspec import Struct, msgpack

from frbrgraph.description import Description
from frbrgraph.graph import degression, labels
from frbrgraph.graph.headings import add_headings, add_plain_heading
from frbrgraph.graph.labels import Label
from frbrgraph.graph.levels import Levels
from frbrgraph.graph.overlay import Written, overlay
from frbrgraph.graph.qualifiers import Identity, identity_of
from frbrgraph.graph.subgraphs import Source, assemble
from frbrgraph.grouping.mentions import Mentions
from frbrgraph.grouping.plans import read_plan
from frbrgraph.rdf import ids
from frbrgraph.rdf.terms import Statements, Term, ntriples_of
from frbrgraph.search.entries import Entry, entry_of
from frbrgraph.store.keys import pack

_encode = msgpack.Encoder().encode
_read_description = msgpack.Decoder(Description).decode
_read_label = msgpack.Decoder(Label).decode
_read_statements = msgpack.Decoder(Statements).decode
_read_digests = msgpack.Decoder(dict[Term, int]).decode


class StoredSource(Struct, array_like=True, gc=False):
    key: str
    id: str
    source: str
    description: bytes
    mentions: Mentions
    holdings: list[bytes]


class Materials(Struct, array_like=True):
    base: str
    roots: list[str]
    plans: dict[str, bytes]
    sources: dict[int, StoredSource]
    places: dict[int, tuple[str, str]]
    written: dict[str, list[Written]]
    labels: dict[str, bytes]
    removed: set[Term]
    qualifiers: dict[str, bytes] = {}
    digests: dict[str, bytes] = {}
    """Of each subject's facts in the current snapshot."""


class Family(Struct, array_like=True, gc=False):
    """What the ledger keeps of a rendered family."""

    id: int
    root: str
    keys: bytes
    identity: bytes
    label: bytes
    digests: bytes


class Rendered(Struct, array_like=True):
    asked: int
    """How many roots."""
    families: list[Family] = []
    """Of the roots that still exist."""
    again: list[str] = []
    """The roots that had a family before."""
    vanished: list[str] = []
    """Those of them that have none now."""
    entries: list[Entry] = []
    new: dict[Term, bytes] = {}
    """The N-Triples of each subject that its family did not have."""
    changed: dict[Term, bytes] = {}
    left: list[Term] = []


def render(packed: bytes) -> bytes:
    return _encode(rendered(msgpack.decode(packed, type=Materials)))


read_rendered = msgpack.Decoder(Rendered).decode


def rendered(given: Materials, *, indexed: bool = True) -> Rendered:
    """Each family is finished while it is in the processor's cache, unless its heading needs a query."""
    known = {ids.term_of(given.base, root): _read_label(label) for root, label in given.labels.items()}
    result = Rendered(len(given.roots))
    vanished = dict(given.digests)

    def finish(root: str, term: Term, levels: Levels, identity: Identity) -> None:
        digests = _write_out(levels.family, vanished.pop(root, None), result)
        keys = pack(sorted(map(ids.number_of, identity.keys)))
        label = labels.offered(term, levels).get(term)
        packed = _encode(identity), _encode(label) if label else b""
        result.families.append(Family(ids.number_of(root), root, keys, *packed, digests))
        if indexed:
            result.entries.append(entry_of(term, levels, known))

    waiting: list[tuple[str, Term, Levels, Identity]] = []
    for root, stated in stated_families(given):
        term = ids.term_of(given.base, root)
        levels = degression.expand(stated)
        identity = identity_of(term, levels, known)
        if root in given.qualifiers:
            for subject, facts in _read_statements(given.qualifiers[root]).items():
                for name, value in facts:
                    levels.state(subject, name, [*levels.values[subject].get(name, ()), value])
        if add_plain_heading(term, levels, known):
            finish(root, term, levels, identity)
        else:
            waiting.append((root, term, levels, identity))
    add_headings({term: levels for _, term, levels, _ in waiting}, known)
    for each in waiting:
        finish(*each)
    for digests in vanished.values():
        _write_out({}, digests, result)
    result.again, result.vanished = list(given.digests), list(vanished)
    return result


def _write_out(family: Statements, old_digests: bytes | None, result: Rendered) -> bytes:
    old = _read_digests(old_digests) if old_digests else {}
    digests = {}
    for subject, facts in family.items():
        text = ntriples_of(subject, facts).encode()
        digests[subject] = ids.number_of(text)
        if subject not in old:
            result.new[subject] = text
        elif old.pop(subject) != digests[subject]:
            result.changed[subject] = text
    result.left += old
    return _encode(digests)


def stated_families(given: Materials) -> Iterator[tuple[str, Statements]]:
    """What records and people say of each root that still exists, with nothing derived."""
    for root in given.roots:
        family: Statements = {}
        if root in given.plans:
            plan = read_plan(given.plans[root])
            sources = {number: _source(given.sources[number]) for number in plan.records}
            family = assemble(plan, sources, given.places, given.base)
        if root in given.written or given.removed:
            family = overlay(
                ids.term_of(given.base, root), family, given.written.get(root, ()), given.removed
            )
        if family:
            yield root, family


def _source(stored: StoredSource) -> Source:
    held = [item for holdings in stored.holdings for item in _read_description(holdings).items]
    description = _read_description(stored.description)
    return Source(stored.key, stored.id, stored.source, description, stored.mentions, held)
