"""One transaction of cataloguing, which begins with the work."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from frbrgraph.edit.cataloguing import keywords, matching
from frbrgraph.edit.cataloguing.accruing import make_member
from frbrgraph.edit.cataloguing.checking import check_before_saving, check_edit
from frbrgraph.edit.cataloguing.context import EditContext, Viewing
from frbrgraph.edit.cataloguing.entities import (
    Entity,
    find_entity,
    parse_facts,
    read_entity,
)
from frbrgraph.edit.cataloguing.keywords import keyword_of
from frbrgraph.edit.cataloguing.model import EditFinding
from frbrgraph.edit.cataloguing.worksheet import Worksheet
from frbrgraph.errors import InputError
from frbrgraph.graph.levels import Values
from frbrgraph.rdf.ontology import AGENTS
from frbrgraph.rdf.terms import FG, Term, iri_or_literal, value_of
from frbrgraph.readers.marc.comarc import accrual
from frbrgraph.search.browse import browse
from frbrgraph.search.search import search
from frbrgraph.store.write.transaction import writing
from frbrgraph.text import fold

_BROWSED = {FG.Subject: "subjects", FG.Genre: "genres"} | dict.fromkeys(AGENTS, "creators")
_MOST_CANDIDATES = 200


class _Dropped(Exception):  # noqa: N818
    """Leaves a write without committing it."""


@contextmanager
def editing(folder: Path, base: str, viewing: Viewing, *, author: str = "") -> Iterator["Edit"]:
    with suppress(_Dropped), writing(folder, create=True, base=base, author=author) as write:
        context = EditContext(Worksheet(write), viewing)
        try:
            yield Edit(context)
            if not context.is_open:
                raise _Dropped
            check_before_saving(context)
        finally:
            context.close()


class Edit:
    """`work`, `agent`, `subject` and `genre` give the entity that has the name and fits the facts stated, and
    add it if there is none. It gains any facts that it lacked. If several fit, AmbiguousError lists them.
    With `new=True` they always add."""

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
                    for start in matching.list_name_orders(words, wanted[0])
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
        members = [make_member(year, number) for year, number in pieces.items()]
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

    def check(self) -> tuple[EditFinding, ...]:
        """The violations that would stop the save, and then the warnings. Nothing is stored."""
        return check_edit(self._context)

    def drop(self) -> None:
        """Ends the edit, so that none of it is stored when its `with` block ends."""
        self._context.close()

    @property
    def _sheet(self) -> Worksheet:
        return self._context.sheet

    def _find_or_add(self, kind: Term, naming: Term, facts: Mapping[str, object], new: bool) -> Entity:
        values = parse_facts(self._context, kind, facts)
        if not values[naming]:
            raise keywords.FieldError(
                f"Give the {keyword_of(kind)} a {keyword_of(naming)}.", keyword_of(naming)
            )
        context = self._context
        if not new and (found := matching.choose_only(context, self._select_named(kind, naming, values))):
            matching.add_missing(context, found, kind, values)
            return Entity(context, found, kind)
        return Entity(context, context.create(kind, [], values), kind)

    def _select_named(self, kind: Term, naming: Term, values: Values) -> list[Term]:
        creator = " ".join(map(self._context.read_heading, values.get(FG.principalCreator, ())))
        searches = (f"{value_of(name)} {creator.partition(',')[0]}".strip() for name in values[naming])
        offered = [entity._term for words in searches for entity in self.candidates(keyword_of(kind), words)]
        return matching.select_named(self._context, offered, kind, naming, values)
