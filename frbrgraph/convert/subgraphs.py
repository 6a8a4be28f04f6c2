"""From plans to shards. A subgraph is made at the home of its root: names first, and then works."""

import os
from collections.abc import Iterator
from functools import partial
from itertools import chain

from msgspec import Struct, msgpack
from msgspec.structs import replace

from frbrgraph.convert import holdings
from frbrgraph.convert.components import Gathering
from frbrgraph.convert.exchange import Channel, Partition, whole
from frbrgraph.convert.grouping import PLACES, PLANS, WAVES, Wave
from frbrgraph.convert.records import RECORDS
from frbrgraph.convert.steps import Steps
from frbrgraph.graph.code_labels import describe_codes
from frbrgraph.grouping.plans import read_plan
from frbrgraph.rdf.ids import number_of
from frbrgraph.rdf.terms import Term, ntriples_of
from frbrgraph.store.tables.records import DescribedRecord
from frbrgraph.store.write import render
from frbrgraph.store.write.qualify import qualify_all
from frbrgraph.store.write.render import Rendered, RenderInput
from frbrgraph.store.write.render_inputs import SUBGRAPHS_AT_ONCE
from frbrgraph.store.write.workers import batched

_STAGES = {"names": "Naming agents and subjects", "works": "Describing works"}


class _Placed(Struct, array_like=True, gc=False):
    """A record, with the root and the expression of each thing that it names."""

    number: int
    stored: DescribedRecord
    places: dict[int, tuple[str, str]]


class _OfRoot(Struct, array_like=True, gc=False):
    root: str
    packed: bytes


class _Draft(Struct, array_like=True):
    """Some subgraphs as they are with no qualifiers, and what it takes to render them again."""

    materials: RenderInput
    ntriples: dict[Term, bytes]
    labels: dict[str, bytes]


_PLACED = Channel("placed", _Placed)
_WANTED = Channel("wanted", tuple[str, int])
"""A name, and a partition whose works need its label."""
_LABELS = Channel("labels", _OfRoot)
_DRAFTS = Channel("drafts", _Draft)
_QUALIFIERS = Channel("qualifiers", _OfRoot)
_CODES = Channel("codes", tuple[Term, str])
"""A code that is used, and its N-Triples. Many partitions use it, and its home writes it once."""


def write(steps: Steps, base: str) -> None:
    """Leaves each partition's N-Triples in its file `shard_name(wave)`."""
    places = [PLACES.of(wave) for wave in WAVES]
    steps.run("Gathering records", _dispatch, spent=[RECORDS, holdings.HOLDINGS, *places])
    for wave in WAVES:
        stage, identities = _STAGES[wave], _identities(wave)
        steps.run(stage, partial(_draft, wave, base), spent=[PLANS.of(wave), _PLACED.of(wave)])
        identities.run(steps, stage)
        steps.run(stage, partial(_qualify, wave, base), spent=[identities.gathered])
        steps.run(stage, partial(_finish, wave), spent=[_DRAFTS.of(wave), _QUALIFIERS.of(wave)])


def shard_name(wave: Wave) -> str:
    return f"shard-{wave}"


def _identities(wave: Wave) -> Gathering[_OfRoot]:
    return Gathering(f"identities-{wave}", _OfRoot)


def _is_work(root: str) -> bool:
    return root.startswith("work/")


def _dispatch(partition: Partition) -> None:
    """Sends each record to the subgraph that it belongs to, and asks for the labels that works will need."""
    records = list(partition.kept(RECORDS))
    holdings.attach(partition, records)
    heard = chain.from_iterable(partition.receive(PLACES.of(wave)) for wave in WAVES)
    places = {one.claim: (one.root, one.expression) for one in heard}
    placed: dict[Wave, list[tuple[int, _Placed]]] = {wave: [] for wave in WAVES}
    creators = {plan.creator for plan in partition.receive(PLANS.of("works")) if plan.creator}
    wanted = {(creator, partition.number) for creator in creators}
    for record in records:
        mentions = record.stored.claims
        if not mentions.own:
            continue
        root = places[mentions.own][0]
        home = number_of(root) % partition.count
        named = {claim: places[claim] for claim in (*mentions.credits, *mentions.links)}
        placed["works" if _is_work(root) else "names"].append(
            (home, _Placed(record.number, record.stored, named))
        )
        if _is_work(root):
            wanted.update((name, home) for name, _ in named.values() if not _is_work(name))
    for wave in WAVES:
        partition.send(_PLACED.of(wave), placed[wave])
    partition.send(_WANTED, ((number_of(name), (name, asker)) for name, asker in wanted))


def _draft(wave: Wave, base: str, partition: Partition) -> None:
    identities: list[tuple[int, bytes, _OfRoot]] = []
    codes: set[Term] = set()

    def drafted(given: RenderInput) -> _Draft:
        rendered = render.render(given, indexed=False)
        keyed = (one for one in rendered.subgraphs if one.keys)
        identities.extend((number_of(one.root), one.keys, _OfRoot(one.root, one.identity)) for one in keyed)
        codes.update(rendered.codes)
        return _Draft(given, rendered.new, _labels_of(rendered))

    partition.keep(_DRAFTS.of(wave), map(drafted, _materials(wave, base, partition)))
    _identities(wave).offer(partition, identities)
    described = describe_codes(codes).items()
    partition.send(
        _CODES.of(wave), ((number_of(code), (code, ntriples_of(code, facts))) for code, facts in described)
    )


def _labels_of(rendered: Rendered) -> dict[str, bytes]:
    return {one.root: one.label for one in rendered.subgraphs if one.label}


def _materials(wave: Wave, base: str, partition: Partition) -> Iterator[RenderInput]:
    plans = sorted(partition.receive(PLANS.of(wave)), key=lambda plan: plan.entity)
    records = {one.number: one for one in partition.receive(_PLACED.of(wave))}
    labels = {one.root: one.packed for one in partition.receive(_LABELS)} if wave == "works" else {}
    for some in batched(plans, SUBGRAPHS_AT_ONCE):
        theirs = [records.pop(number) for plan in some for number in plan.records]
        places = {claim: place for one in theirs for claim, place in one.places.items()}
        named = {*(root for root, _ in places.values()), *(plan.creator for plan in some)}
        yield RenderInput(
            base=base,
            roots=[plan.entity for plan in some],
            plans={plan.entity: msgpack.encode(plan) for plan in some},
            records={one.number: one.stored for one in theirs},
            places=places,
            written={},
            labels={root: labels[root] for root in named if root in labels},
            removed=set(),
        )


def _qualify(wave: Wave, base: str, partition: Partition) -> None:
    components = _identities(wave).take(partition)
    namesakes = [
        {one.root: one.packed for one in component} for component in components if len(component) > 1
    ]
    found = qualify_all((base, namesakes))
    partition.send(
        _QUALIFIERS.of(wave), ((number_of(root), _OfRoot(root, added)) for root, added in found.items())
    )


def _finish(wave: Wave, partition: Partition) -> None:
    qualifiers = {one.root: one.packed for one in partition.receive(_QUALIFIERS.of(wave))}
    labels: dict[str, bytes] = {}
    with whole(partition.file(shard_name(wave))) as shard:
        for draft in partition.kept(_DRAFTS.of(wave)):
            roots = [root for root in draft.materials.roots if root in qualifiers]
            records = {number for root in roots for number in read_plan(draft.materials.plans[root]).records}
            sources = {number: draft.materials.records[number] for number in records}
            qualified = replace(draft.materials, roots=roots, records=sources, qualifiers=qualifiers)
            again = render.render(qualified, indexed=False)
            shard.writelines((draft.ntriples | again.new).values())
            labels |= draft.labels | _labels_of(again)
        if wave == "works":
            codes = dict(chain.from_iterable(partition.receive(_CODES.of(sent)) for sent in WAVES))
            shard.writelines(codes[code].encode() for code in sorted(codes))
        shard.flush()
        os.fsync(shard.fileno())
    if wave == "names":
        wanted = ((name, asker) for name, asker in set(partition.receive(_WANTED)) if name in labels)
        partition.send(_LABELS, ((asker, _OfRoot(name, labels[name])) for name, asker in wanted))
