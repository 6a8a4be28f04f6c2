"""One transaction of cataloguing, which begins with the work."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from frbrgraph.edit.cataloguing import keywords
from frbrgraph.edit.cataloguing.context import EditContext, Viewing
from frbrgraph.edit.cataloguing.entities import (
    Entity,
    choose_only,
    find_entity,
    has_all,
    member,
    parse_facts,
    read_entity,
)
from frbrgraph.edit.cataloguing.keywords import keyword_of
from frbrgraph.edit.cataloguing.worksheet import Worksheet
from frbrgraph.errors import InputError
from frbrgraph.graph.levels import Values
from frbrgraph.graph.overlay import ONE_PER_LANGUAGE
from frbrgraph.rdf.ontology import AGENTS
from frbrgraph.rdf.terms import FG, Term, iri_or_literal, literal, value_of
from frbrgraph.readers.marc.comarc import accrual
from frbrgraph.search.browse import browse
from frbrgraph.search.references import invert_name
from frbrgraph.search.search import search
from frbrgraph.store.write.transaction import writing
from frbrgraph.text import fold

_BROWSED = {FG.Subject: "subjects", FG.Genre: "genres"} | dict.fromkeys(AGENTS, "creators")
_MOST_CANDIDATES = 200


@contextmanager
def editing(folder: Path, base: str, viewing: Viewing) -> Iterator["Edit"]:
    with writing(folder, create=True, base=base) as write:
        context = EditContext(Worksheet(write), viewing)
        try:
            yield Edit(context)
            context.sheet.check()
        finally:
            context.close()


class Edit:
    """`work`, `agent`, `subject` and `genre` give the entity that has the name and all the facts stated, and
    add it if there is none. If several do, AmbiguousError lists them. With `new=True` they always add."""

    def __init__(self, context: EditContext) -> None:
        self._context = context

    def get(self, ref: str) -> Entity:
        """By IRI, record ID or heading."""
        return find_entity(self._context, ref)

    def candidates(self, kind: str, words: str, /) -> list[Entity]:
        """The works that a search for `words` finds, or the agents, subjects or genres that begin so."""
        wanted = AGENTS if kind == "agent" else (keywords.get_class(kind),)
        with self._context.open_view() as view:
            if FG.Work in wanted:
                found = (
                    [hit.iri for hit in search(view.index, words, limit=_MOST_CANDIDATES)]
                    if fold(words)
                    else []
                )
            elif wanted[0] in _BROWSED:
                found = [
                    entry.iri
                    for start in _orders(words, wanted[0])
                    for entry in browse(view.index, _BROWSED[wanted[0]], start, limit=_MOST_CANDIDATES)
                    if fold(entry.heading).startswith(fold(start))
                ]
            else:
                raise InputError(f"Find the work first, and ask it for its candidates({kind!r}).")
        entities = (read_entity(self._context, iri_or_literal(iri)) for iri in dict.fromkeys(found))
        return [entity for entity in entities if entity and entity._kind in wanted]

    def work(
        self, title: object, creator: Entity | str | None = None, *, new: bool = False, **facts: object
    ) -> Entity:
        """`title` may be a dict from language tags to titles, with "" for the one commonly known."""
        return self._find_or_add(
            FG.Work, FG.title, facts | {"title": title, "principal_creator": creator}, new
        )

    def agent(self, name: object, kind: str = "person", *, new: bool = False, **facts: object) -> Entity:
        """`kind` is person, family, corporate_body or conference."""
        if keywords.CLASSES.get(kind) not in AGENTS:
            raise InputError(f"An agent is one of: {', '.join(map(keyword_of, AGENTS))}.")
        return self._find_or_add(keywords.CLASSES[kind], FG.name, facts | {"name": name}, new)

    def subject(self, name: object, *, new: bool = False, **facts: object) -> Entity:
        return self._find_or_add(FG.Subject, FG.name, facts | {"name": name}, new)

    def genre(self, name: object, *, new: bool = False, **facts: object) -> Entity:
        return self._find_or_add(FG.Genre, FG.name, facts | {"name": name}, new)

    def add_collection(
        self,
        title: str,
        pieces: Mapping[int, int],
        *,
        is_open: bool = True,
        unit: str = "items",
        **facts: object,
    ) -> Entity:
        """An artificial collection with so many `pieces` of each year. Gives its one manifestation.

        Each fact goes on the lowest of the manifestation, the expression and the work where it may stand.
        """
        if not isinstance(pieces, Mapping) or not isinstance(title, str):
            raise InputError('Give a title, and the number of pieces of each year: "Posters", {1990: 12}.')
        members = [member(year, number) for year, number in pieces.items()]
        computed = accrual.of_members(members, is_open=is_open, unit=unit)
        supplied = title.strip("[] ")
        facts = {"title_proper": f"[{supplied}]", "mode_of_issuance": "collection"} | facts
        levels = (FG.Manifestation, FG.Expression, FG.Work)
        own, expression, work = keywords.by_level(facts, levels)
        manifestation = self.work(supplied, None, new=True).set(**work).expression(new=True).set(**expression)
        manifestation = manifestation.manifestation(new=True)
        self._sheet.add(manifestation._term, computed)
        return manifestation.set(**own)

    def restore(self, iri: str) -> Entity:
        """Brings back an entity that was removed, with all that went with it."""
        self._sheet.restore(iri_or_literal(iri))
        return self.get(iri)

    @property
    def _sheet(self) -> Worksheet:
        return self._context.sheet

    def _find_or_add(self, kind: Term, naming: Term, facts: Mapping[str, object], new: bool) -> Entity:
        values = parse_facts(self._context, kind, facts)
        if not values[naming]:
            raise InputError(f"Give the {keyword_of(kind)} a {keyword_of(naming)}.")
        if not new:
            name = values[naming][0]
            others = {other: terms for other, terms in values.items() if other != naming}
            creators = " ".join(
                map(self._context.read_heading, values.get(FG.principalCreator, ()))
            ).partition(",")[0]
            offered = self.candidates(keyword_of(kind), f"{value_of(name)} {creators}".strip())
            if found := choose_only(
                entity for entity in offered if self._matches(entity, naming, name, others)
            ):
                return found
        return Entity(self._context, self._context.create(kind, [], values), kind)

    def _matches(self, entity: Entity, naming: Term, name: Term, others: Values) -> bool:
        held = self._context.read_values(entity._term)
        held[naming] = [
            *held.get(naming, ()),
            *held.get(ONE_PER_LANGUAGE[naming], ()),
            *held.get(FG.filingTitle, ()),
        ]
        # What the catalogue does not say of a candidate is no reason to add it a second time.
        said = {
            other: terms for other, terms in others.items() if other in held or other == FG.principalCreator
        }
        names = (name, *map(literal, _orders(value_of(name), entity._kind)))
        return any(has_all(held, {naming: [form], **said}) for form in names)


def _orders(name: str, kind: Term) -> list[str]:
    """A person's name may have been given in direct order."""
    return [name, *invert_name(name)] if kind == FG.Person else [name]
