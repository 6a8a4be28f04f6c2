"""Headings, titles and names that look the same and are not."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterator

from frbrgraph.rdf.terms import FG, RDF, SKOS, Term, language_of, literal, value_of
from frbrgraph.validation.data import Data, Triple
from frbrgraph.validation.mistakes.query import Query, Rows
from frbrgraph.validation.naming import OUR_SHAPES
from frbrgraph.validation.shapes import SH, Result

SHAPE = f"<{OUR_SHAPES}warnings#sameUnicodeForm>"
DESCRIPTION: tuple[Triple, ...] = (
    (SHAPE, SH.severity, SH.Warning),
    (SHAPE, SH.message, literal("A name or title differs from another only in its Unicode form.")),
    (SHAPE, FG.remedy, literal("Save the file in the composed form, NFC. If the two are one, use one IRI.")),
    (SHAPE, FG.rule, literal("Unicode Standard Annex 15")),
)


def find_near_namesakes(query: Query) -> Rows:
    data = query.data
    headings = data.values(SKOS.prefLabel)
    unheaded = {node for node in query.focus if node not in headings}
    for path in (SKOS.prefLabel, FG.title, FG.name) if unheaded else (SKOS.prefLabel,):
        alike: dict[tuple[str, str], list[tuple[Term, Term]]] = defaultdict(list)
        for node, _, value in query.select(path):
            if value[0] == '"':
                words = filter(None, value_of(value).lower().split(" "))
                alike[" ".join(words), language_of(value)].append((node, value))
        suspects = [group for group in alike.values() if len({value for _, value in group}) > 1]
        parts = () if path == SKOS.prefLabel or not suspects else query.read_list("part")
        columns = [data.values(part) for part in parts]
        for group in suspects:
            rivals: dict[tuple[object, ...], list[tuple[Term, Term]]] = defaultdict(list)
            for node, value in group:
                for kind in data.values(RDF.type)[node]:
                    rivals[kind, *(frozenset(column[node]) for column in columns)].append((node, value))
            for same in rivals.values():
                for node, value in _select_differently_spelt(same):
                    if path == SKOS.prefLabel or node in unheaded:
                        yield node, path, value


def _select_differently_spelt(names: list[tuple[Term, Term]]) -> Iterator[tuple[Term, Term]]:
    """Select each entity and name for which another entity has another spelling."""
    bearers: dict[str, set[Term]] = defaultdict(set)
    for node, value in names:
        bearers[value_of(value)].add(node)
    for node, value in names:
        if any(text != value_of(value) and nodes != {node} for text, nodes in bearers.items()):
            yield node, value


def find_other_unicode_forms(data: Data) -> Iterator[Result]:
    """Report the spelling that is not composed. No shape can, since SPARQL cannot normalise text."""
    for path in (FG.name, FG.title):
        spellings: dict[Term, set[Term]] = defaultdict(set)
        bearers = data.values(path, True)
        for value in bearers:
            if value[0] == '"':
                spellings[unicodedata.normalize("NFC", value)].add(value)
        for composed, values in spellings.items():
            for value in values - {composed} if len(values) > 1 else ():
                for node in bearers[value]:
                    yield Result(node, SHAPE, SH.PatternConstraintComponent, path, value)
