"""Finding the subgraphs that would share a heading, and the qualifiers that tell them apart."""

from collections.abc import Mapping

from msgspec import msgpack

from frbrgraph.graph.qualifiers import Identity, qualify
from frbrgraph.rdf.ids import term_of
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.tables import subgraphs
from frbrgraph.store.tables.keys import Keys, unpack
from frbrgraph.store.write.workers import Workers, batched

_Namesakes = dict[str, bytes]
"""The encoded identity of each root in one component."""

_read_identity = msgpack.Decoder(Identity).decode


def requalify(
    ledger: Ledger, base: str, workers: Workers, old: Mapping[int, bytes], new: Mapping[int, bytes]
) -> set[str]:
    """Store the qualifiers of every subgraph that a change of keys touches. Return the roots whose differ."""
    keys, coming = Keys(ledger, "subgraphs"), {row: unpack(packed) for row, packed in new.items()}
    components = keys.find_touched({row: unpack(packed) for row, packed in old.items()}, coming)
    # A new subgraph with no namesake has no qualifiers to gain or lose.
    components = [rows for rows in components if len(rows) > 1 or rows[0] in old or rows[0] not in new]
    before: dict[str, bytes] = {}

    def read_namesakes(batch: list[list[int]]) -> list[_Namesakes]:
        stored = subgraphs.read_identities(ledger, (row for rows in batch for row in rows))
        before.update((subgraph.root, subgraph.qualifiers) for subgraph in stored.values())
        return [{stored[row].root: stored[row].identity for row in rows} for rows in batch if len(rows) > 1]

    answers = workers.start(
        qualify_all, ((base, read_namesakes(batch)) for batch in batched(components, 150))
    )
    keys.add(coming)
    found = {root: qualifiers for answer in answers for root, qualifiers in answer.items()}
    changed = {root: found.get(root, b"") for root in before if found.get(root, b"") != before[root]}
    subgraphs.write_qualifiers(ledger, changed)
    return set(changed)


def qualify_all(task: tuple[str, list[_Namesakes]]) -> dict[str, bytes]:
    """Return the encoded qualifiers of each root that needs any. Workers do this."""
    base, components = task
    found = {}
    for namesakes in components:
        roots = {term_of(base, root): root for root in sorted(namesakes)}
        added = qualify({term: _read_identity(namesakes[root]) for term, root in roots.items()})
        found.update({roots[term]: msgpack.encode(statements) for term, statements in added.items()})
    return found
