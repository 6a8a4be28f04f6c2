"""Find whose bibliography is meant, by a researcher's code, an institution's code or a name."""

import re
from collections.abc import Callable
from typing import NamedTuple

from frbrgraph.display.citations.cited import choose_texts
from frbrgraph.errors import AmbiguousError, InputError, NotFoundError
from frbrgraph.rdf.graph import Graph, group_facts
from frbrgraph.rdf.ontology import AGENTS
from frbrgraph.rdf.terms import FG, RDF, SKOS, Statements, Term, literal, value_of, values
from frbrgraph.search.references import as_reference, invert_name

_RESEARCHER_CODE_LENGTH = 5
_CODE = re.compile(r"[0-9][0-9.-]*")


class Owner(NamedTuple):
    heading: str
    agents: list[Term]
    institution_codes: list[Term]


def find_owner(graph: Graph, ref: str, resolve: Callable[[str], Term], language: str) -> Owner:
    ref = as_reference(ref).strip()
    if owner := _find_by_code(graph, ref, language):
        return owner
    if _CODE.fullmatch(ref):
        raise NotFoundError(f'No researcher or institution has the code "{ref}". Try the name.')
    refusals = []
    # A name in direct order may also be the title of a biography, which `resolve` would prefer.
    for name in (ref, *invert_name(ref)):
        try:
            return _find_by_name(graph, name, resolve, language)
        except (AmbiguousError, InputError, NotFoundError) as refusal:
            refusals.append(refusal)
    raise next((refusal for refusal in refusals if isinstance(refusal, AmbiguousError)), refusals[0])


def _find_by_name(graph: Graph, name: str, resolve: Callable[[str], Term], language: str) -> Owner:
    agent = resolve(name)
    facts = _read_agents(graph, [agent]).get(agent, [])
    heading = next(
        iter(choose_texts(facts, SKOS.prefLabel, language) or choose_texts(facts, FG.name, language)), name
    )
    if set(values(facts, RDF.type)).isdisjoint(AGENTS):
        raise InputError(
            f'"{heading}" is not a person or a body. Give a name, a researcher code or an institution code.'
        )
    return Owner(heading, [agent], _find_unit_codes(graph, choose_texts(facts, FG.institutionCode)))


def _find_by_code(graph: Graph, code: str, language: str) -> Owner | None:
    if not any(character.isdigit() for character in code) or "://" in code:
        return None
    # A spreadsheet drops the leading zeros of a researcher's code.
    for form in dict.fromkeys((code, code.zfill(_RESEARCHER_CODE_LENGTH))):
        agents = sorted(row["agent"] for row in graph.select("citations/coded", code=literal(form)))
        units = _find_unit_codes(graph, [form])
        if agents or units:
            described = _read_agents(graph, agents).values()
            names = sorted(
                name for facts in described for name in choose_texts(facts, SKOS.prefLabel, language)
            )
            return Owner(f"{'; '.join(names) or 'Institution'} [{form}]", agents, units)
    return None


def _find_unit_codes(graph: Graph, wanted: list[str]) -> list[Term]:
    """Find the codes in use for these institutions and their units: `3-216.03` is a unit of `3-216`."""
    rows = graph.select("citations/institution_codes") if wanted else []
    prefixes = tuple(code + "." for code in wanted)
    return sorted(row["code"] for row in rows if (value_of(row["code"]) + ".").startswith(prefixes))


def _read_agents(graph: Graph, agents: list[Term]) -> Statements:
    return group_facts(graph.select_each("citations/description", "entity", agents), "entity")
