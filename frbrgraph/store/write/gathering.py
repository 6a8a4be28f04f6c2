"""Reading from the ledger all that a worker needs to render some families."""

from collections.abc import Iterable, Iterator

from msgspec import msgpack

from frbrgraph.grouping.mentions import Mentions
from frbrgraph.grouping.plans import read_plan
from frbrgraph.rdf import ids
from frbrgraph.rdf.terms import is_iri
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.write import written
from frbrgraph.store.write.render import Materials, StoredSource
from frbrgraph.store.write.workers import batched

_FAMILIES_AT_ONCE = 250
_read_mentions = msgpack.Decoder(Mentions).decode


def materials(ledger: Ledger, base: str, roots: Iterable[str]) -> Iterator[bytes]:
    for batch in batched(roots, _FAMILIES_AT_ONCE):
        yield msgpack.encode(materials_of(ledger, base, batch))


def materials_of(ledger: Ledger, base: str, roots: list[str]) -> Materials:
    plans: dict[str, bytes] = dict(
        ledger.among("SELECT entity, plan FROM plans WHERE entity IN (...)", roots)
    )
    groups = [read_plan(plan) for plan in plans.values()]
    rows = ledger.among(
        "SELECT number, key, id, source, description, mentions FROM records WHERE number IN (...)",
        (number for group in groups for number in group.records),
    )
    sources = {
        row[0]: StoredSource(row[1], row[2], row[3], row[4], _read_mentions(row[5]), []) for row in rows
    }
    _add_holdings(ledger, sources)
    claims = {claim for one in sources.values() for claim in (*one.mentions.credits, *one.mentions.links)}
    rows = ledger.among("SELECT claim, root, expression FROM register WHERE claim IN (...)", claims)
    places = {claim: (root, expression) for claim, root, expression in rows}
    statements = written.of_families(ledger, base, roots)
    named = {root for root, _ in places.values() if not root.startswith("work/")}
    named.update(group.creator for group in groups if group.creator)
    named.update(
        ids.entity_of(base, one[2])
        for some in statements.values()
        for one in some
        if one[2][:1] and is_iri(one[2])
    )
    labels = ledger.among(
        "SELECT root, labels FROM families WHERE labels != x'' AND id IN (...)",
        map(ids.number_of, named),
    )
    removed = written.removed(ledger, base)
    given = Materials(base, roots, plans, sources, places, statements, dict(labels), removed)
    query = "SELECT root, qualifiers, subjects FROM families WHERE id IN (...)"
    for root, qualifiers, digests in ledger.among(query, map(ids.number_of, roots)):
        given.digests[root] = digests
        if qualifiers:
            given.qualifiers[root] = qualifiers
    return given


def _add_holdings(ledger: Ledger, sources: dict[int, StoredSource]) -> None:
    if not ledger.has_rows("holdings"):
        return
    rows = ledger.among(
        "SELECT holdings.id, source, description FROM holdings JOIN records ON number = record "
        "WHERE holdings.id IN (...) ORDER BY key",
        {one.id for one in sources.values()},
    )
    held: dict[tuple[str, str], list[bytes]] = {}
    for record_id, source, description in rows:
        held.setdefault((record_id, source), []).append(description)
    for one in sources.values():
        if not ids.is_repeat(one.key):
            one.holdings = held.get((one.id, one.source), [])
