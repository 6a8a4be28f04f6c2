"""A family read as Yee's tree (0.14). It may be hand-written, so any part of it may be missing."""

import re
from collections.abc import Iterable, Iterator

from frbrgraph.rdf.ontology import ENTITIES, PARENT_LINKS
from frbrgraph.rdf.terms import FG, RDF, SKOS, Fact, Statements, Term, value_of

Values = dict[Term, list[Term]]
"""The values of one subject, by property."""

ISSUED = frozenset((FG.Manifestation, FG.Event))

_DEPTHS = {kind: depth for depth, kind in enumerate(ENTITIES)}
_DERIVED_FROM_FORMS = (SKOS.prefLabel, SKOS.altLabel)
_UNPLACED = 1_000_000
_YEAR = re.compile(r"(?<![0-9])(?:1[0-9]|20)[0-9]{2}(?![0-9])")


def values_by_property(facts: Iterable[Fact]) -> Values:
    values: Values = {}
    for name, value in facts:
        if name in values:
            values[name].append(value)
        else:
            values[name] = [value]
    return values


def kind_of(values: Values) -> Term:
    """The class of an entity, or the empty string for a credit or anything else."""
    for kind in values.get(RDF.type, ()):
        if kind in _DEPTHS:
            return kind
    return ""


def least(values: Values, name: Term) -> str:
    """The text of one value, whatever order they were stated in; or the empty string."""
    return value_of(min(values[name])) if name in values else ""


def text_in(term: Term) -> str:
    """A literal's text, on one line and with single spaces."""
    text = term[1:-1] if term[-1] == '"' and "\\" not in term else value_of(term)
    # Of all kinds of space, only the plain one is printable.
    return text.strip() if text.isprintable() and "  " not in text else " ".join(text.split())


def year_in(values: Values, name: Term = FG.year) -> int | None:
    """Where nobody coded the year of publication, it is read from the date as transcribed."""
    if name not in values:
        found = _YEAR.search(least(values, FG.dateOfPublication)) if name == FG.year else None
        return int(found[0]) if found else None
    year = least(values, name)
    return int(year) if year.removeprefix("-").isdecimal() and len(year) < 6 else None


class Levels:
    """Reading a family takes time, so each step takes either a family or the Levels of an earlier step."""

    def __init__(self, family: Statements) -> None:
        self.family = family
        self.values: dict[Term, Values] = {}
        self.kinds: dict[Term, Term] = {}
        self.parents: dict[Term, Term] = {}
        self.children: dict[Term, list[Term]] = {}
        self.forms: dict[Term, dict[str, dict[Term, str]]] = {}
        """What parts.forms_of has worked out so far."""
        for subject, facts in family.items():
            values = self.values[subject] = values_by_property(facts)
            if kind := kind_of(values):
                self.kinds[subject] = kind
        if len(self.kinds) > 1:
            for entity in sorted(self.kinds):
                if parent := self._parent_of(entity):
                    self.parents[entity] = parent
                    self.children.setdefault(parent, []).append(entity)

    @classmethod
    def of(cls, family: "Statements | Levels") -> "Levels":
        return family if isinstance(family, Levels) else cls(family)

    def state(self, entity: Term, name: Term, values: list[Term]) -> None:
        """Makes these the only values of a property, here and in the family."""
        if self.forms and name not in _DERIVED_FROM_FORMS:
            self.forms.clear()
        facts, stated = self.family[entity], self.values[entity]
        if name in stated:
            facts[:] = [fact for fact in facts if fact[0] != name]
        for value in values:
            facts.append((name, value))
        stated[name] = values

    def _parent_of(self, entity: Term) -> Term:
        # A parent must be of a higher level, so that unchecked data cannot make a cycle.
        values, depth = self.values[entity], _DEPTHS[self.kinds[entity]]
        for link in PARENT_LINKS if depth else ():
            if link in values:
                for parent in values[link]:
                    if parent in self.kinds and _DEPTHS[self.kinds[parent]] < depth:
                        return parent
        return ""

    def tops(self) -> list[Term]:
        return [entity for entity in self.kinds if entity not in self.parents]

    def downward(self, entity: Term) -> list[Term]:
        """`entity` and all below it, each after its parent."""
        found = [entity]
        for parent in found:
            found += self.children.get(parent, ())
        return found

    def upward(self, entity: Term) -> Iterator[Term]:
        yield entity
        while entity in self.parents:
            entity = self.parents[entity]
            yield entity

    def issues(self, entity: Term) -> list[Values]:
        """The manifestations and events at or below `entity`, earliest first."""
        found = [below for below in self.downward(entity) if self.kinds.get(below) in ISSUED]
        if len(found) > 1:
            found.sort(key=lambda issue: (year_in(self.values[issue]) or _UNPLACED, issue))
        return [self.values[issue] for issue in found]

    def credited(self, entity: Term) -> list[Term]:
        """The agents of an entity's contributions, in the order of the credits."""
        credits = (self.values.get(credit, {}) for credit in self.values[entity].get(FG.contribution, ()))
        placed = sorted(
            (year_in(credit, FG.position) or _UNPLACED, agent)
            for credit in credits
            for agent in credit.get(FG.agent, ())
        )
        return [agent for _, agent in placed]
