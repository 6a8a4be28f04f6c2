"""One transaction of cataloguing, which begins with the work."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path

from frbrgraph.edit.cataloguing import keywords, stating
from frbrgraph.edit.cataloguing.entities import Entity, has_all, member
from frbrgraph.edit.cataloguing.keywords import keyword_of
from frbrgraph.edit.cataloguing.worksheet import Worksheet
from frbrgraph.errors import AmbiguousError, InputError, NotFoundError
from frbrgraph.graph.levels import Values, kind_of, values_by_property
from frbrgraph.graph.overlay import ONE_PER_LANGUAGE
from frbrgraph.rdf.labels import choose
from frbrgraph.rdf.ontology import AGENTS, ENTITIES, Property, classes_held, one_of
from frbrgraph.rdf.terms import FG, SKOS, Fact, Term, iri_or_literal, literal, stored_facts, value_of
from frbrgraph.readers.marc.comarc import accrual
from frbrgraph.search.browse import browse
from frbrgraph.search.references import as_reference, inverted, resolve
from frbrgraph.search.search import search
from frbrgraph.store.views import View
from frbrgraph.store.write.transaction import writing
from frbrgraph.text import fold

_CLASSES = {keyword_of(kind): kind for kind in ENTITIES}
_BROWSED = {FG.Subject: "subjects", FG.Genre: "genres"} | dict.fromkeys(AGENTS, "creators")
_MOST_CANDIDATES = 200

Viewing = Callable[[], AbstractContextManager[View]]


@contextmanager
def editing(folder: Path, base: str, viewing: Viewing) -> Iterator["Edit"]:
    with writing(folder, create=True, base=base) as write:
        edit = Edit(Worksheet(write), viewing)
        try:
            yield edit
            edit._sheet.check()
        finally:
            edit._open = None


class Edit:
    """`work`, `agent`, `subject` and `genre` give the entity that has the name and all the facts stated, and
    add it if there is none. If several do, AmbiguousError lists them. With `new=True` they always add."""

    def __init__(self, sheet: Worksheet, viewing: Viewing) -> None:
        self._open: Worksheet | None = sheet
        self._viewing = viewing

    def get(self, ref: str) -> Entity:
        """By IRI, record ID or heading."""
        with self._view() as view:
            found = self._entity(resolve(view.graph, view.index, view.redirected(as_reference(ref))))
        if found is None:
            raise NotFoundError(f'"{ref}" is in the graph, but is not of one of our classes.')
        return found

    def candidates(self, kind: str, words: str, /) -> list[Entity]:
        """The works that a search for `words` finds, or the agents, subjects or genres that begin so."""
        wanted = AGENTS if kind == "agent" else (self._class_named(kind),)
        with self._view() as view:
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
        entities = (self._entity(iri_or_literal(iri)) for iri in dict.fromkeys(found))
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
        if _CLASSES.get(kind) not in AGENTS:
            raise InputError(f"An agent is one of: {', '.join(map(keyword_of, AGENTS))}.")
        return self._find_or_add(_CLASSES[kind], FG.name, facts | {"name": name}, new)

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
        if self._open is None:
            raise InputError("This edit has ended. Start another with `with catalog.edit() as edit:`.")
        return self._open

    def _view(self) -> AbstractContextManager[View]:
        return nullcontext(self._open.write.view()) if self._open else self._viewing()

    def _values(self, term: Term) -> Values:
        with self._view() as view:
            return values_by_property(stored_facts(view.graph.store, term))

    def _heading(self, term: Term) -> str:
        labels = self._values(term).get(SKOS.prefLabel)
        return value_of(choose(labels)) if labels else ""

    def _entity(self, term: Term) -> Entity | None:
        kind = kind_of(self._values(term))
        return Entity(self, term, kind) if kind else None

    def _linked(self, given: object, link: Property) -> Term:
        entity = given if isinstance(given, Entity) else self.get(as_reference(given))
        if entity._kind not in (kinds := classes_held(link.holds)):
            raise InputError(f"{keyword_of(link.term)} takes {one_of(kinds)}, and {entity!r} is not one.")
        return entity._term

    def _facts(self, kind: Term, facts: Mapping[str, object]) -> Values:
        return keywords.values_of(kind, facts, self._linked)

    def _class_named(self, kind: str) -> Term:
        if kind not in _CLASSES:
            raise InputError(f'"{kind}" is not a kind of entity. Choose from: {", ".join(_CLASSES)}.')
        return _CLASSES[kind]

    def _find_or_add(self, kind: Term, naming: Term, facts: Mapping[str, object], new: bool) -> Entity:
        values = self._facts(kind, facts)
        if not values[naming]:
            raise InputError(f"Give the {keyword_of(kind)} a {keyword_of(naming)}.")
        if not new:
            name = values[naming][0]
            others = {other: terms for other, terms in values.items() if other != naming}
            creators = " ".join(map(self._heading, values.get(FG.principalCreator, ()))).partition(",")[0]
            offered = self.candidates(keyword_of(kind), f"{value_of(name)} {creators}".strip())
            if found := self._the_one(one for one in offered if self._is(one, naming, name, others)):
                return found
        return self._add(kind, [], values)

    def _is(self, entity: Entity, naming: Term, name: Term, others: Values) -> bool:
        held = self._values(entity._term)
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
        return any(has_all(held, {naming: [one], **said}) for one in names)

    def _the_one(self, matching: Iterable[Entity]) -> Entity | None:
        found = list(matching)
        if len(found) > 1:
            listed = tuple((one.iri, one.heading) for one in found)
            lines = "".join(f"\n  {heading}  {iri}" for iri, heading in listed)
            advice = "State more facts, take one with edit.get(iri), or add another with new=True"
            raise AmbiguousError(f"{len(found)} candidates fit. {advice}:{lines}", listed)
        return found[0] if found else None

    def _add(self, kind: Term, links: list[Fact], values: Values) -> Entity:
        level = "agent" if kind in AGENTS else keyword_of(kind).replace("_", "-")
        with self._sheet.all_or_nothing():
            term = self._sheet.create(level, kind, links)
            stating.state(self._sheet, term, values, is_new=True)
        return Entity(self, term, kind)


def _orders(name: str, kind: Term) -> list[str]:
    """A person's name may have been given in direct order."""
    return [name, *inverted(name)] if kind == FG.Person else [name]
