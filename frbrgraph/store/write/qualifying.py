"""Finding the families that would share a heading, and the qualifiers that tell them apart."""

from collections.abc import Mapping

from msgspec import msgpack

from frbrgraph.graph.qualifiers import Identity, qualify
from frbrgraph.rdf.ids import number_of, term_of
from frbrgraph.store.keys import Keys, unpack
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.write.workers import Workers, batched

_Namesakes = list[dict[str, bytes]]
_read_identity = msgpack.Decoder(Identity).decode


def requalify(
    ledger: Ledger, base: str, workers: Workers, old: Mapping[int, bytes], new: Mapping[int, bytes]
) -> set[str]:
    """Stores the qualifiers of every family that the change of keys touches. Gives those whose differ."""
    keys, coming = Keys(ledger, "families"), {one: unpack(packed) for one, packed in new.items()}
    components = keys.touched({one: unpack(packed) for one, packed in old.items()}, coming)
    # A new family with no namesake has no qualifiers to gain or lose.
    components = [ids for ids in components if len(ids) > 1 or ids[0] in old or ids[0] not in new]
    stored: dict[str, bytes] = {}

    def identities(batch: list[list[int]]) -> _Namesakes:
        query = "SELECT id, root, identity, qualifiers FROM families WHERE id IN (...)"
        rows = {row[0]: row for row in ledger.among(query, (one for ids in batch for one in ids))}
        stored.update((root, qualifiers) for _, root, _, qualifiers in rows.values())
        return [{rows[one][1]: rows[one][2] for one in ids} for ids in batch if len(ids) > 1]

    answers = workers.start(qualify_all, ((base, identities(batch)) for batch in batched(components, 150)))
    keys.add(coming)
    found = {root: added for some in answers for root, added in some.items()}
    changed = {root for root, qualifiers in stored.items() if found.get(root, b"") != qualifiers}
    ledger.executemany(
        "UPDATE families SET qualifiers = ? WHERE id = ?",
        [(found.get(root, b""), number_of(root)) for root in changed],
    )
    return changed


def qualify_all(task: tuple[str, _Namesakes]) -> dict[str, bytes]:
    base, components = task
    found = {}
    for namesakes in components:
        roots = {term_of(base, root): root for root in sorted(namesakes)}
        added = qualify({term: _read_identity(namesakes[root]) for term, root in roots.items()})
        found.update({roots[term]: msgpack.encode(statements) for term, statements in added.items()})
    return found
