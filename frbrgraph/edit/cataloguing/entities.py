"""An entity in the hands of a cataloguer."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import partial
from typing import Self, TypeAlias

from frbrgraph.edit.cataloguing import keywords, stating
from frbrgraph.edit.cataloguing.context import EditContext
from frbrgraph.edit.cataloguing.keywords import keyword_of
from frbrgraph.errors import AmbiguousError, InputError, NotFoundError
from frbrgraph.graph.levels import Levels, Values, get_class, read_year
from frbrgraph.rdf import codes, ontology
from frbrgraph.rdf.terms import FG, Term, integer, is_iri, literal, value_of
from frbrgraph.readers.marc.comarc import accrual
from frbrgraph.search.references import as_reference, resolve
from frbrgraph.text import fold

Contributors: TypeAlias = "Iterable[Entity | str | tuple[Entity | str, str | Iterable[str] | None]]"
"""Agents, alone or with their roles, in the order of the credits."""
Credit: TypeAlias = tuple[Term, list[Term]]

_PARENTS: dict[Term, dict[Term, Term]] = {
    FG.Expression: {FG.Work: FG.realizes},
    FG.TitleManifestation: {FG.Expression: FG.titleManifestationOf},
    FG.SerialTitle: {FG.Expression: FG.serialTitleOf},
    FG.Manifestation: {
        FG.Expression: FG.embodies,
        FG.TitleManifestation: FG.issuedUnder,
        FG.SerialTitle: FG.issuedUnder,
    },
    FG.Item: {FG.Manifestation: FG.exemplifies},
    FG.Event: {FG.Work: FG.presents},
}
_NAME_PARTS = (FG.name, FG.lifeDates, FG.fullerName, FG.nameAddition, FG.qualifier)


class Entity:
    """Keywords are the ontology's properties in snake case. A value may be a list, or None for no value.

    The methods that are named after a level give the entity below this one that has all the facts stated,
    and add it if there is none. With `new=True` they always add.
    """

    def __init__(self, context: EditContext, term: Term, kind: Term) -> None:
        self._context, self._term, self._kind = context, term, kind

    @property
    def iri(self) -> str:
        return value_of(self._term)

    @property
    def kind(self) -> str:
        """Such as `work`, `serial_title` or `person`."""
        return keyword_of(self._kind)

    @property
    def heading(self) -> str:
        return self._context.read_heading(self._term)

    def __getitem__(self, keyword: str) -> list[Entity | str | int | bool]:
        """The values of a property, inherited ones included."""
        name = keywords.property_named(keyword, self._kind).term
        terms = sorted(self._context.read_values(self._term).get(name, ()))
        return [(is_iri(term) and read_entity(self._context, term)) or keywords.plain(term) for term in terms]

    @property
    def contributors(self) -> list[tuple[Entity, list[str]]]:
        """The agents credited on this entity itself, in order, each with the names of its roles."""
        context = self._context
        credits = sorted(
            map(context.read_values, sorted(context.read_values(self._term).get(FG.contribution, ()))),
            key=lambda credit: read_year(credit, FG.position) or 0,
        )
        return [
            (agent, sorted(map(codes.label, credit.get(FG.role, ()))))
            for credit in credits
            for agent in map(partial(read_entity, context), credit.get(FG.agent, ()))
            if agent
        ]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Entity) and other._term == self._term

    def __hash__(self) -> int:
        return hash(self._term)

    def __repr__(self) -> str:
        return f"<{self.kind} {self.heading or self.iri}>"

    # Finding or adding the next level

    def candidates(self, kind: str, /, *, contributors: Contributors = (), **facts: object) -> list[Entity]:
        """The entities of a kind below this one that have all these facts."""
        wanted = keywords.get_class(kind)
        return self._matching(wanted, parse_facts(self._context, wanted, facts), self._credits(contributors))

    def expression(self, *, new: bool = False, contributors: Contributors = (), **facts: object) -> Entity:
        return self._find_or_add(FG.Expression, facts, contributors, new)

    def title_manifestation(self, title_proper: object, *, new: bool = False, **facts: object) -> Entity:
        return self._find_or_add(FG.TitleManifestation, facts | {"title_proper": title_proper}, (), new)

    def serial_title(self, title_proper: object, *, new: bool = False, **facts: object) -> Entity:
        return self._find_or_add(FG.SerialTitle, facts | {"title_proper": title_proper}, (), new)

    def manifestation(self, *, new: bool = False, contributors: Contributors = (), **facts: object) -> Entity:
        return self._find_or_add(FG.Manifestation, facts, contributors, new)

    def item(self, *, new: bool = False, **facts: object) -> Entity:
        return self._find_or_add(FG.Item, facts, (), new)

    def add_event(self, *, contributors: Contributors = (), **facts: object) -> Entity:
        """A performance of this work, under the work's title unless `title` gives another."""
        titles = self._context.sheet.read_subgraph(self._term).values[self._term].get(FG.title)
        event = self._find_or_add(FG.Event, facts, contributors, new=True)
        if titles and "title" not in facts:
            self._context.sheet.add(event._term, [(FG.title, title) for title in titles])
        return event

    # Editing

    def set(self, **facts: object) -> Self:
        """Replaces the values of these properties. An old name or title stays as a variant."""
        values = parse_facts(self._context, self._kind, facts)
        renaming = self._kind not in (*ontology.LEVELS, FG.Event) and values.keys() & _NAME_PARTS
        before = self.heading if renaming else ""
        stating.state(self._context.sheet, self._term, values)
        if before and before != self.heading:
            self._context.sheet.add(self._term, [(FG.variantName, literal(before))])
        return self

    def add(self, **facts: object) -> Self:
        """Adds values, or relationships, to those that are there."""
        return self._change(facts, keep=True)

    def discard(self, **facts: object) -> Self:
        """Takes these values away, and leaves any others."""
        return self._change(facts, keep=False)

    def credit(self, agent: Entity | str, *roles: str) -> Self:
        """Adds a contribution after the others. A role is a relator code, a term, or any text."""
        if self._kind not in ontology.properties()[FG.contribution].stands_on:
            raise InputError(f"{self!r} cannot have contributors. Credit a work or one of its levels.")
        self._add_credit(*self._credit(agent, *roles))
        return self

    def discard_credit(self, agent: Entity | str) -> Self:
        sheet, (credited, _) = self._context.sheet, self._credit(agent)
        sheet.discard(self._term, FG.agent, credited)
        levels = sheet.read_subgraph(self._term)
        for credit in levels.values[self._term].get(FG.contribution, ()):
            if credited in levels.values.get(credit, {}).get(FG.agent, ()):
                sheet.discard(self._term, FG.contribution, credit)
        return self

    def remove(self) -> None:
        """Takes this, all below it, and every link to them out of the graph."""
        self._context.sheet.remove(self._term)

    def add_material(self, year: int, pieces: int = 1, *, unit: str = "items") -> Self:
        """Adds pieces of one year to an open collection, whose dates and extent follow."""
        manifestation, facts = self._collection()
        self._revise(manifestation, facts, accrual.with_members(facts, [member(year, pieces)], unit=unit))
        return self

    def complete(self, *, estimated: bool = False) -> Self:
        """Closes an open collection: its last year and its extent become final."""
        manifestation, facts = self._collection()
        self._revise(manifestation, facts, accrual.completed(facts, estimated=estimated))
        return self

    def _find_or_add(
        self, kind: Term, facts: Mapping[str, object], contributors: Contributors, new: bool
    ) -> Entity:
        context, link = self._context, _PARENTS[kind].get(self._kind)
        if link is None:
            own, above = ontology.one_of((kind,)), ontology.one_of(tuple(_PARENTS[kind]))
            raise InputError(f"{self!r} cannot have {own}. Add that to {above}.")
        values, credits = parse_facts(context, kind, facts), self._credits(contributors)
        if not new and (found := choose_only(self._matching(kind, values, credits))):
            return found
        links = [(link, self._term)]
        if link == FG.issuedUnder:
            links.append((FG.embodies, context.sheet.read_subgraph(self._term).parents[self._term]))
        added = Entity(context, context.create(kind, links, values), kind)
        for credit in credits:
            added._add_credit(*credit)
        return added

    def _matching(self, kind: Term, values: Values, credits: list[Credit]) -> list[Entity]:
        levels = stating.holding(self._context.sheet.read_subgraph(self._term))
        return [
            Entity(self._context, descendant, kind)
            for descendant in levels.downward(self._term)[1:]
            if levels.kinds[descendant] == kind and has_all(levels.values[descendant], values)
            if all(agent in levels.list_contributors(descendant) for agent, _ in credits)
        ]

    def _change(self, facts: Mapping[str, object], keep: bool) -> Self:
        sheet = self._context.sheet
        held = stating.holding(sheet.read_subgraph(self._term)).values[self._term]
        for name, terms in parse_facts(self._context, self._kind, facts).items():
            before, named = held.get(name, []), ontology.properties()[name]
            after = (
                list(dict.fromkeys(before + terms))
                if keep
                else [term for term in before if term not in terms]
            )
            if len(after) > 1 and not named.repeatable:
                raise InputError(f"{self!r} has a {keyword_of(name)} already, and takes only one. Use set().")
            keywords.refuse_rivals(name, after)
            if named.degresses or not named.repeatable:
                stating.state(sheet, self._term, {name: after})
            elif keep:
                sheet.add(self._term, [(name, term) for term in terms])
            else:
                for term in terms:
                    sheet.discard(self._term, name, term)
        return self

    def _credits(self, contributors: Contributors) -> list[Credit]:
        given = [contributors] if isinstance(contributors, Entity | str) else contributors
        return [
            self._credit(*credit) if isinstance(credit, tuple | list) else self._credit(credit)
            for credit in given
        ]

    def _credit(self, agent: object, *roles: object) -> Credit:
        linked, known = partial(_resolve_link, self._context), ontology.properties()
        return linked(agent, known[FG.agent]), list(keywords.terms_of(known[FG.role], roles, linked))

    def _add_credit(self, agent: Term, roles: list[Term]) -> None:
        sheet = self._context.sheet
        facts = [
            (FG.agent, agent),
            (FG.position, integer(_last_position(sheet.read_subgraph(self._term), self._term) + 1)),
        ]
        credit = sheet.create("node", FG.Contribution, [*facts, *((FG.role, role) for role in roles)])
        sheet.add(self._term, [(FG.contribution, credit)])

    def _collection(self) -> tuple[Term, list[tuple[Term, Term]]]:
        levels = self._context.sheet.read_subgraph(self._term)
        marked = literal("collection")
        found = [
            descendant
            for descendant in levels.downward(self._term)
            if marked in levels.values[descendant].get(FG.modeOfIssuance, ())
        ]
        if len(found) != 1:
            raise InputError(
                f"{self!r} is not one collection. Give a collection's work or its manifestation."
            )
        return found[0], levels.subgraph[found[0]]

    def _revise(self, subject: Term, before: list[tuple[Term, Term]], after: list[tuple[Term, Term]]) -> None:
        for name in {name for name, _ in {*before} ^ {*after}}:
            self._context.sheet.replace(subject, name, [value for other, value in after if other == name])


def read_entity(context: EditContext, term: Term) -> Entity | None:
    """Return the entity with this IRI, or None if it is not of one of our classes."""
    kind = get_class(context.read_values(term))
    return Entity(context, term, kind) if kind else None


def find_entity(context: EditContext, ref: str) -> Entity:
    """Find an entity by IRI, record ID or heading."""
    with context.open_view() as view:
        term = resolve(view.graph, view.index, view.redirected(as_reference(ref)))
        found = read_entity(context, term)
    if found is None:
        raise NotFoundError(f'"{ref}" is in the graph, but is not of one of our classes.')
    return found


def parse_facts(context: EditContext, kind: Term, facts: Mapping[str, object]) -> Values:
    """Turn a caller's keyword arguments into terms, looking up the entities that they refer to."""
    return keywords.values_of(kind, facts, partial(_resolve_link, context))


def _resolve_link(context: EditContext, given: object, link: ontology.Property) -> Term:
    entity = given if isinstance(given, Entity) else find_entity(context, as_reference(given))
    if entity._kind not in (kinds := ontology.classes_held(link.holds)):
        wanted = ontology.one_of(kinds)
        raise InputError(f"{keyword_of(link.term)} takes {wanted}, and {entity!r} is not one.")
    return entity._term


def choose_only(matching: Iterable[Entity]) -> Entity | None:
    """Return the only match, or None if there is none. Several raise AmbiguousError."""
    found = list(matching)
    if len(found) > 1:
        listed = tuple((entity.iri, entity.heading) for entity in found)
        lines = "".join(f"\n  {heading}  {iri}" for iri, heading in listed)
        advice = "State more facts, take one with edit.get(iri), or add another with new=True"
        raise AmbiguousError(f"{len(found)} candidates fit. {advice}:{lines}", listed)
    return found[0] if found else None


def member(year: object, pieces: object) -> accrual.Member:
    if type(year) is not int or type(pieces) is not int or pieces < 1:
        raise InputError(
            f"Give a year and at least one piece, as whole numbers, not {year!r} and {pieces!r}."
        )
    return accrual.Member(year, pieces)


def has_all(held: Values, wanted: Values) -> bool:
    """Text matches whatever its case and punctuation. A property wanted with no values must have none."""

    def compared(terms: Iterable[Term]) -> frozenset[str]:
        return frozenset(term if is_iri(term) else fold(value_of(term)) or term for term in terms)

    return all(
        compared(terms) <= compared(held.get(name, ())) if terms else name not in held
        for name, terms in wanted.items()
    )


def _last_position(levels: Levels, owner: Term) -> int:
    credits = [levels.values.get(credit, {}) for credit in levels.values[owner].get(FG.contribution, ())]
    return max(
        [len(credits), *(int(value_of(at)) for credit in credits for at in credit.get(FG.position, ()))]
    )
