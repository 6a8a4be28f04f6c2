"""The headings of the entities that a display names, in the reader's language, and their filing order."""

from collections.abc import Iterable

from frbrgraph.display.content import Value
from frbrgraph.graph.levels import read_text
from frbrgraph.rdf.graph import Graph, Row
from frbrgraph.rdf.labels import choose
from frbrgraph.rdf.terms import XSD, Term, boolean, is_iri, language_of, value_of
from frbrgraph.search.access_points import find_filing_title
from frbrgraph.search.filing import filing_key
from frbrgraph.translation import _
from frbrgraph.translation.code_names import name_code


class Headings:
    def __init__(self, lang: str) -> None:
        self.lang = lang
        self._labels: dict[Term, set[Term]] = {}
        self._filing_titles: dict[Term, set[Term]] = {}
        self._titles: dict[Term, set[Term]] = {}

    def __contains__(self, entity: Term) -> bool:
        return entity in self._labels

    def add(self, entity: Term, labels: Iterable[Term]) -> None:
        for label in labels:
            self._labels.setdefault(entity, set()).add(label)

    def add_row(self, entity: Term, row: Row) -> None:
        """Keep the `heading`, `title` and `filingTitle` of a row."""
        if "heading" in row:
            self._labels.setdefault(entity, set()).add(row["heading"])
        if "title" in row:
            self._titles.setdefault(entity, set()).add(row["title"])
            self._filing_titles.setdefault(entity, set()).add(row["filingTitle"])

    def read(self, graph: Graph, entities: Iterable[Term]) -> None:
        for row in graph.select_each("displays/headings", "entity", set(entities) - self._labels.keys()):
            self.add_row(row["entity"], row)

    def get_heading(self, entity: Term) -> Value:
        """Return an entity's heading. One that has none goes by its IRI."""
        labels = sorted(self._labels.get(entity) or [entity])
        label = labels[0] if len(labels) == 1 else choose(labels, self.lang)
        return Value(value_of(label), language_of(label), iri=value_of(entity))

    def make_value(self, term: Term) -> Value:
        """Make any term ready to show: text, a code, an entity of the catalogue or an outside address."""
        if term in self._labels:
            return self.get_heading(term)
        if is_iri(term):
            label = name_code(term, self.lang)
            return Value(label, address=label if label == value_of(term) else "")
        if term.endswith(XSD.boolean):
            return Value(_("yes") if term == boolean(True) or value_of(term) == "1" else _("no"))
        return Value(value_of(term), language_of(term))

    def make_sort_key(self, entity: Term) -> tuple[bytes, str]:
        heading = self.get_heading(entity).text
        if titles := self._titles.get(entity):
            shown = choose(titles, self.lang)
            title = read_text(shown)
            if filed := find_filing_title(title, language_of(shown), titles, self._filing_titles[entity]):
                heading = heading.replace(title, filed, 1)
        return filing_key(heading, self.lang), entity
