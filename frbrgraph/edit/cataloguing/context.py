"""The state that an edit shares with its entities: where to write while it is open, and where to read."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext

import pyoxigraph as ox

from frbrgraph.edit.cataloguing import stating
from frbrgraph.edit.cataloguing.keywords import keyword_of
from frbrgraph.edit.cataloguing.model import EditFinding, EntityName
from frbrgraph.edit.cataloguing.worksheet import Worksheet, read_stated
from frbrgraph.errors import InputError
from frbrgraph.graph.levels import Levels, Values, get_class, group_by_property
from frbrgraph.rdf.labels import choose
from frbrgraph.rdf.ontology import AGENTS
from frbrgraph.rdf.terms import FG, SKOS, Fact, Term, node_of, stored_facts, value_of
from frbrgraph.store.views import View

Viewing = Callable[[], AbstractContextManager[View]]
"""Opens a view of the committed catalogue."""


class EditContext:
    """Reads and writes by term. With no sheet, or after `close`, it only reads the committed catalogue."""

    def __init__(self, sheet: Worksheet | None, viewing: Viewing) -> None:
        self._sheet = sheet
        self._viewing = viewing
        self.moves: list[stating.Move] = []
        """The values that this edit has moved down."""
        self.checked: dict[int, tuple[EditFinding, ...]] = {}
        """The findings of the latest check, under the ledger's count of changes at that time."""

    @property
    def sheet(self) -> Worksheet:
        if self._sheet is None:
            raise InputError("This edit has ended. Start another with `with catalog.edit() as edit:`.")
        return self._sheet

    @property
    def is_open(self) -> bool:
        return self._sheet is not None

    def close(self) -> None:
        self._sheet = None

    def open_view(self) -> AbstractContextManager[View]:
        return nullcontext(self._sheet.write.view()) if self._sheet else self._viewing()

    def read_subgraph(self, term: Term) -> Levels:
        if self._sheet:
            return self._sheet.read_subgraph(term)
        with self._viewing() as view:
            return read_stated(view.ledger, view.base, term)

    def read_values(self, term: Term) -> Values:
        with self.open_view() as view:
            return group_by_property(stored_facts(view.graph.store, term))

    def read_heading(self, term: Term) -> str:
        labels = self.read_values(term).get(SKOS.prefLabel)
        return value_of(choose(labels)) if labels else ""

    def read_name(self, term: Term) -> EntityName:
        kind = get_class(self.read_values(term))
        return EntityName(value_of(term), keyword_of(kind) if kind else "", self.read_heading(term))

    def list_subjects(self, name: Term, value: Term) -> list[Term]:
        """List the subjects that have a value: an entity, or text with no language."""
        node = ox.Literal(value_of(value)) if value.startswith('"') else node_of(value)
        with self.open_view() as view:
            quads = view.graph.store.quads_for_pattern(None, ox.NamedNode(value_of(name)), node)
            return sorted(str(quad.subject) for quad in quads)

    def find_owner(self, term: Term) -> tuple[Term, str]:
        """Return a credit's entity and the field that shows it, or else the term itself and no field."""
        owners = self.list_subjects(FG.contribution, term)
        return (owners[0], "contributors") if owners else (term, "")

    def state(self, term: Term, values: Values) -> None:
        """Replace the values of these properties, or none of them if one is refused."""
        with self.sheet.all_or_nothing():
            self.moves += stating.state(self.sheet, term, values)

    def create(self, kind: Term, links: list[Fact], values: Values) -> Term:
        """Add an entity with its links to its parents and its values, or nothing if a value is refused."""
        level = "agent" if kind in AGENTS else keyword_of(kind).replace("_", "-")
        with self.sheet.all_or_nothing():
            term = self.sheet.create(level, kind, links)
            self.moves += stating.state(self.sheet, term, values, is_new=True)
        return term
