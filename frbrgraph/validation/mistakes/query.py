"""One query of shapes/warnings.ttl, as the function that answers it in Python sees it."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple, TypeAlias

from frbrgraph.rdf.terms import PREFIXES, Namespace, Term, value_of
from frbrgraph.validation.data import Data, Triple
from frbrgraph.validation.paths import Path

Rows: TypeAlias = Iterator[Triple]
"""The query's `$this`, `?path` and `?value`: the statements at fault."""


class Query(NamedTuple):
    data: Data
    focus: Collection[Term]
    path: Path | None
    """The shape's path, which the query knows as `$PATH`."""
    text: str

    def read_list(self, variable: str) -> list[Term]:
        """Read the properties in `?variable IN (...)`, less those that the data does not use."""
        names = self.text.partition(f"?{variable} IN (")[2].partition(")")[0].replace(",", " ").split()
        return [term for term in map(_expand, names) if term in self.data.properties]

    def read_pattern(self, variable: str) -> re.Pattern[str]:
        """Read the regular expression in `BIND ("..." AS ?variable)`."""
        return re.compile(self.text.partition(f'" AS ?{variable})')[0].rpartition('"')[2])

    def select(self, *properties: Term) -> Rows:
        """Select the focus nodes' statements with any of `properties`."""
        for predicate in properties:
            for node, values in self.data.values(predicate).items():
                if node in self.focus:
                    for value in values:
                        yield node, predicate, value


def text_of(term: Term) -> str:
    """SPARQL's `STR`. A blank node has no text."""
    return "" if term[0] == "_" else value_of(term)


def _expand(name: str) -> Term:
    prefix, _, local = name.partition(":")
    return name if name[0] == "<" else Namespace(PREFIXES[prefix])[local]
