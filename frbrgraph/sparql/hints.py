"""Hints for a query that is good SPARQL, but asks for what no catalogue states."""

import re
from collections.abc import Iterator

from frbrgraph.rdf import ontology
from frbrgraph.rdf.terms import PREFIXES
from frbrgraph.sparql.syntax import skeleton, unknown_terms

_CLASS_ASKED = re.compile(r"(?<![\w?$:/|^-])(?:a\s+|rdf:type\s+)(?:[\w:]+\s*,\s*)*fg:Agent(?![\w-])")
_ONTOLOGY_PROPERTY = re.compile(
    r"(?<![\w?$:-])(fg:(?:standsOn|holds|repeatable|degresses|inverseLabel)|rdfs:(?:domain|range)"
    r"|rdfs:sub(?:Class|Property)Of(?=[*+]?\s*fg:))(?![\w-])"
)
_NAMES_A_GRAPH = re.compile(r"(?i)(?<![\w?$:-])(?:GRAPH|FROM|SERVICE)(?![\w:-])")
_FULL_IRI = re.compile(rf"<({re.escape(PREFIXES['fg'])}|{re.escape(PREFIXES['rdf'])})(\w+)>")


def list_hints(query: str) -> Iterator[str]:
    yield from unknown_terms(query)
    code = skeleton(_FULL_IRI.sub(_abbreviate, query))
    if _CLASS_ASKED.search(code):
        yield (
            "Nothing is stated to be an fg:Agent: each agent has one of its four subclasses. Ask for "
            "`VALUES ?kind { fg:Person fg:Family fg:CorporateBody fg:Conference } ?a a ?kind`."
        )
    if (used := _ONTOLOGY_PROPERTY.search(code)) and not _NAMES_A_GRAPH.search(code):
        yield (
            f"What the ontology says with {used[1]} is not in the default graph. "
            f"Put that pattern inside `GRAPH <{ontology.IRI}> {{ ... }}`."
        )


def _abbreviate(address: re.Match[str]) -> str:
    return f" {'fg' if address[1] == PREFIXES['fg'] else 'rdf'}:{address[2]} "
