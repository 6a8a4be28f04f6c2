"""An entity in the hands of a cataloguer."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import partial
from typing import Self, TypeAlias

from frbrgraph.edit.cataloguing import keywords, matching, stating
from frbrgraph.edit.cataloguing.accruing import make_member, revise_collection
from frbrgraph.edit.cataloguing.context import EditContext
from frbrgraph.edit.cataloguing.credits import Credit, add_credit, add_missing_credits, discard_credits
from frbrgraph.edit.cataloguing.keywords import keyword_of
from frbrgraph.edit.cataloguing.model import Removal
from frbrgraph.edit.cataloguing.removing import describe_removal
from frbrgraph.errors import InputError, NotFoundError
from frbrgraph.graph.levels import Values, get_class, read_year
from frbrgraph.rdf import codes, ontology
from frbrgraph.rdf.terms import FG, Term, is_iri, literal, value_of
from frbrgraph.readers.marc.comarc import accrual
from frbrgraph.search.references import as_reference, resolve

Contributors: TypeAlias = "Iterable[Entity | str | tuple[Entity | str, str | Iterable[str] | None]]"
"""Agents, alone or with their roles, in the order of the credits."""

PARENTS: dict[Term, dict[Term, Term]] = {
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
    or their identifier, and add it if there is none. It gains any facts that it lacked.
    With `new=True` they always add.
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
        context, wanted = self._context, keywords.get_class(kind)
        values, credits = parse_facts(context, wanted, facts), parse_credits(context, wanted, contributors)
        levels = stating.holding(context.read_subgraph(self._term))
        found = matching.list_below(levels, self._term, wanted, values, credits)
        return [Entity(context, term, wanted) for term in found]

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

    def event(self, *, new: bool = False, contributors: Contributors = (), **facts: object) -> Entity:
        """A performance of this work, under the work's title unless `title` gives another."""
        event = self._find_or_add(FG.Event, facts, contributors, new)
        values = self._context.sheet.read_subgraph(self._term).values
        if "title" not in facts and FG.title not in values[event._term]:
            titles = values[self._term].get(FG.title, ())
            self._context.sheet.add(event._term, [(FG.title, title) for title in titles])
        return event

    def add_event(self, *, contributors: Contributors = (), **facts: object) -> Entity:
        """As `event`, but always adds: a work may be performed twice in a day."""
        return self.event(new=True, contributors=contributors, **facts)

    # Editing

    def set(self, **facts: object) -> Self:
        """Replaces the values of these properties. An old name or title stays as a variant."""
        self._set(parse_facts(self._context, self._kind, facts))
        return self

    def add(self, **facts: object) -> Self:
        """Adds values, or relationships, to those that are there."""
        return self._change(facts, keep=True)

    def discard(self, **facts: object) -> Self:
        """Takes these values away, and leaves any others."""
        return self._change(facts, keep=False)

    def credit(self, agent: Entity | str, *roles: str) -> Self:
        """Adds a contribution after the others. A role is a relator code, a term, or any text."""
        [credit] = parse_credits(self._context, self._kind, [(agent, roles)])
        add_credit(self._context.sheet, self._term, credit)
        return self

    def discard_credit(self, agent: Entity | str) -> Self:
        discard_credits(self._context.sheet, self._term, _parse_credit(self._context, agent).agent)
        return self

    def preview_removal(self) -> Removal:
        """Says what `remove` would take, and changes nothing."""
        return describe_removal(self._context, self._term)

    def remove(self) -> Removal:
        """Takes this, all below it, and every link to them out of the graph, and says what they were."""
        removal = self.preview_removal()
        self._context.sheet.remove(self._term)
        return removal

    def add_material(self, year: int, pieces: int = 1, *, unit: str = "items") -> Self:
        """Adds pieces of one year to an open collection, whose dates and extent follow."""
        grow = partial(accrual.with_members, members=[make_member(year, pieces)], unit=unit)
        revise_collection(self._context, self._term, grow)
        return self

    def complete(self, *, estimated: bool = False) -> Self:
        """Closes an open collection: its last year and its extent become final."""
        revise_collection(self._context, self._term, partial(accrual.completed, estimated=estimated))
        return self

    def _set(self, values: Values) -> None:
        renaming = self._kind not in (*ontology.LEVELS, FG.Event) and values.keys() & _NAME_PARTS
        before = self.heading if renaming else ""
        self._context.state(self._term, values)
        if before and before != self.heading:
            self._context.sheet.add(self._term, [(FG.variantName, literal(before))])

    def _find_or_add(
        self, kind: Term, facts: Mapping[str, object], contributors: Contributors, new: bool
    ) -> Entity:
        context, link = self._context, PARENTS[kind].get(self._kind)
        if link is None:
            own, above = ontology.one_of((kind,)), ontology.one_of(tuple(PARENTS[kind]))
            raise InputError(f"{self!r} cannot have {own}. Add that to {above}.")
        values, credits = parse_facts(context, kind, facts), parse_credits(context, kind, contributors)
        fitting = [] if new else matching.select_below(context, self._term, kind, values, credits)
        if found := matching.choose_only(context, fitting):
            if link == FG.issuedUnder and not context.sheet.is_recorded(found):
                values[link] = [self._term]
            matching.add_missing(context, found, kind, values)
            add_missing_credits(context.sheet, found, credits)
            return Entity(context, found, kind)
        links = [(link, self._term)]
        if link == FG.issuedUnder:
            links.append((FG.embodies, context.sheet.read_subgraph(self._term).parents[self._term]))
        added = Entity(context, context.create(kind, links, values), kind)
        for credit in credits:
            add_credit(context.sheet, added._term, credit)
        return added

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
            is_first_date = name == FG.dateOfPublication and not (before or FG.year in held)
            if named.degresses or not named.repeatable or (keep and is_first_date):
                self._context.state(self._term, {name: after})
            elif keep:
                sheet.add(self._term, [(name, term) for term in terms])
            else:
                for term in terms:
                    sheet.discard(self._term, name, term)
        return self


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


def parse_credits(context: EditContext, kind: Term, contributors: Contributors) -> list[Credit]:
    given = [contributors] if isinstance(contributors, Entity | str) else list(contributors)
    try:
        if given and kind not in ontology.properties()[FG.contribution].stands_on:
            raise InputError(f"This {keyword_of(kind)} cannot have contributors. Credit a work or a level.")
        return [
            _parse_credit(context, *(credit if isinstance(credit, tuple | list) else [credit]))
            for credit in given
        ]
    except InputError as error:
        raise keywords.FieldError(str(error), "contributors") from None


def _parse_credit(context: EditContext, agent: object, *roles: object) -> Credit:
    linked, known = partial(_resolve_link, context), ontology.properties()
    return Credit(linked(agent, known[FG.agent]), list(keywords.terms_of(known[FG.role], roles, linked)))


def _resolve_link(context: EditContext, given: object, link: ontology.Property) -> Term:
    entity = given if isinstance(given, Entity) else find_entity(context, as_reference(given))
    if entity._kind not in (kinds := ontology.classes_held(link.holds)):
        wanted = ontology.one_of(kinds)
        raise InputError(f"{keyword_of(link.term)} takes {wanted}, and {entity!r} is not one.")
    return entity._term
