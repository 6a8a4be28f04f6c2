"""Joining entities into records, and finding the records that a changed entity is part of.

A record is a manifestation with its items and all above it, or else the lowest work or expression that is
described. It takes in the agents, subjects and the like that these name, and the works that they cite.
"""

from collections import deque
from collections.abc import Callable, Collection, Iterable
from functools import lru_cache
from typing import Protocol

from frbrgraph.rdf.lines import Triple
from frbrgraph.rdf.terms import Term, is_iri
from frbrgraph.readers.graphs.entities import Entity, LinkKind, format_triples, list_links, parse_triples
from frbrgraph.readers.graphs.schema import Schema
from frbrgraph.readers.protocol import GRAPH, Frame

_FURTHEST = 4
"""Links from a work to the last entity beside the levels: an event, its agent, a nomen, and its scheme."""
_FURTHEST_CITING = 1
"""A cited work may stand behind one such entity, as behind a relation that has an IRI."""
_REMEMBERED = 10_000


class Entities(Protocol):
    """The entities of one source."""

    def choose(self, iri: Term, file: str = "") -> Entity | None:
        """Return the latest full description, or else the stub from `file`, or else the longest stub."""

    def find_linking(self, iri: Term, kind: LinkKind) -> list[Term]:
        """List, in order, the entities of which any description has such a link to this one."""


class _Indexed:
    """An entity's statements and links, read once, since a hub may list thousands of works."""

    def __init__(self, entity: Entity, schema: Schema) -> None:
        self.targets: dict[LinkKind, dict[Term, None]] = {}
        for kind, target in list_links(entity, schema):
            self.targets.setdefault(kind, {})[target] = None
        self._own: list[Triple] = []
        self._leading_away: dict[Term, list[Triple]] = {}
        for triple in parse_triples(entity.text):
            name, value = schema.shorten(triple[1]), triple[2]
            if is_iri(value) and (name in schema.from_parent or name in schema.attached):
                self._leading_away.setdefault(value, []).append(triple)
            else:
                self._own.append(triple)

    def select(self, members: Iterable[Term]) -> list[Triple]:
        """Leave out a work's other editions, so that a record stays the same as they come and go."""
        return self._own + [triple for iri in members for triple in self._leading_away.get(iri, ())]


class Joiner:
    """Serves while the entities do not change."""

    def __init__(self, entities: Entities, schema: Schema) -> None:
        self._entities = entities
        self._choose = lru_cache(_REMEMBERED)(entities.choose)
        self._index = lru_cache(_REMEMBERED)(lambda entity: _Indexed(entity, schema))

    def find_root(self, iri: Term) -> Entity | None:
        """Return the entity if it is a record."""
        entity = self._choose(iri, "")
        if not entity or not self._may_be_root(entity):
            return None
        if entity.level == "manifestation":
            return entity
        below = (self._choose(lower, "") for lower in self.find_below([iri]) - {iri})
        # Two works that each claim to express the other are both records.
        above = self.find_above([iri])
        is_covered = any(lower and lower.iri not in above and self._may_be_root(lower) for lower in below)
        return None if is_covered else entity

    def make_frame(self, root: Entity) -> Frame:
        members = self._gather(root)
        triples = {triple for entity in members.values() for triple in self._index(entity).select(members)}
        kept = sorted(triples, key=lambda triple: (triple[0] != root.iri, triple))
        return Frame(GRAPH, format_triples(kept).encode(), root.position, dialect=root.vocabulary)

    def find_below(self, iris: Iterable[Term]) -> set[Term]:
        """Return these entities and all below them."""
        return _reach(iris, self.list_children)

    def find_above(self, iris: Iterable[Term]) -> set[Term]:
        """Return these entities and all above them."""
        return _reach(iris, self.list_parents)

    def find_affected(self, changed: Iterable[Term]) -> set[Term]:
        """Return every entity whose record may differ, or may have begun or ended, through these changes."""
        changed = set(changed)
        holders = self._find_holders(changed)
        citing = self._find_holders(
            citer for iri in holders for citer in self._entities.find_linking(iri, "mention")
        )
        return holders | citing | self.find_above(changed)

    def list_parents(self, iri: Term, file: str = "") -> list[Term]:
        return self._list_linked(iri, file, "parent", "child")

    def list_children(self, iri: Term) -> list[Term]:
        return self._list_linked(iri, "", "child", "parent")

    def get_level(self, iri: Term) -> str:
        entity = self._choose(iri, "")
        return entity.level if entity else ""

    def _may_be_root(self, entity: Entity) -> bool:
        return entity.is_full and entity.level not in ("", "item") and bool(entity.vocabulary)

    def _list_targets(self, iri: Term, file: str, kind: LinkKind) -> Collection[Term]:
        entity = self._choose(iri, file)
        return self._index(entity).targets.get(kind, ()) if entity else ()

    def _list_sources(self, iri: Term, kind: LinkKind) -> list[Term]:
        """List those that link here, and not only in a description that has been replaced."""
        linking = self._entities.find_linking(iri, kind)
        return [source for source in linking if iri in self._list_targets(source, "", kind)]

    def _list_linked(self, iri: Term, file: str, kind: LinkKind, inverse: LinkKind) -> list[Term]:
        return sorted({*self._list_targets(iri, file, kind), *self._list_sources(iri, inverse)})

    def _find_holders(self, iris: Iterable[Term]) -> set[Term]:
        """Return the entities of the levels that these are or belong to, with all below them."""

        def list_holders(iri: Term) -> list[Term]:
            level, owners = self.get_level(iri), self._list_targets(iri, "", "owner")
            if level == "item":
                return self.list_parents(iri)
            citers = [] if level else self._entities.find_linking(iri, "mention")
            below = [*self._entities.find_linking(iri, "parent"), *self._list_targets(iri, "", "child")]
            return [*owners, *citers, *below]

        return _reach(iris, list_holders)

    def _gather(self, root: Entity) -> dict[Term, Entity]:
        members = {root.iri: root}

        def add(iris: Iterable[Term], file: str) -> list[Entity]:
            new = [entity for iri in iris if iri not in members and (entity := self._choose(iri, file))]
            members.update((entity.iri, entity) for entity in new)
            return new

        def add_above(entities: list[Entity]) -> list[Entity]:
            for entity in entities:  # The list grows as it is read.
                entities += add(self.list_parents(entity.iri, entity.file), entity.file)
            return entities

        own = add_above([root])
        if root.level == "manifestation":
            own += add(self.list_children(root.iri), root.file)
        pending = deque((entity, 0, False) for entity in own)
        while pending:
            entity, distance, is_cited = pending.popleft()
            named = [*self._list_targets(entity.iri, entity.file, "mention")]
            named += self._list_sources(entity.iri, "owner")
            if distance < _FURTHEST:
                beside = add([iri for iri in named if not self.get_level(iri)], entity.file)
                pending += ((other, distance + 1, is_cited) for other in beside)
            if distance <= _FURTHEST_CITING and not is_cited:
                pending += ((other, 0, True) for other in add_above(add(named, entity.file)))
        return members


def _reach(start: Iterable[Term], step: Callable[[Term], Iterable[Term]]) -> set[Term]:
    found = set(start)
    pending = list(found)
    while pending:
        new = set(step(pending.pop())) - found
        found |= new
        pending += new
    return found
