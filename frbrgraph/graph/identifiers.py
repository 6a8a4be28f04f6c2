"""Assemble the headings of many agents or works at once, with the queries in `queries/identifiers`.

Each heading that is wanted becomes a stand-in entity with one text for each part, so that the query gives
exactly one heading for it, whatever mixture of languages its parts come from.
"""

from collections.abc import Sequence
from typing import cast

import pyoxigraph as ox

from frbrgraph.graph.parts import Parts
from frbrgraph.rdf import queries
from frbrgraph.rdf.terms import FG, RDF, SKOS, Statements, Term, literal, minted, ntriples

_STAND_IN = "x:"


def assemble_agents(agents: Sequence[Parts]) -> list[str]:
    """Return the heading of each agent."""
    # A name with nothing to add is its own identifier.
    composed = [parts for parts in agents if len(parts) > 1]
    graph = {_mint_stand_in(number): _make_facts(parts) for number, parts in enumerate(composed)}
    headings = iter(_run_query("identifiers/agent", graph, len(composed)))
    return [next(headings) if len(parts) > 1 else parts[FG.name] for parts in agents]


def assemble_works(works: Sequence[tuple[str, Parts]]) -> list[str]:
    """Return the heading of each work, given as its creator's heading (or "") and its own parts."""
    graph: Statements = {}
    creators: dict[str, Term] = {}
    for number, (name, parts) in enumerate(works):
        facts = graph[_mint_stand_in(number)] = [(RDF.type, FG.Work), *_make_facts(parts)]
        if name:
            if name not in creators:
                creators[name] = _mint_stand_in(len(works) + len(creators))
                graph[creators[name]] = [(SKOS.prefLabel, literal(name))]
            facts.append((FG.principalCreator, creators[name]))
    return _run_query("identifiers/work", graph, len(works))


def _mint_stand_in(number: int) -> Term:
    return minted(_STAND_IN, str(number))


def _make_facts(parts: Parts) -> list[tuple[Term, Term]]:
    return [(name, literal(text)) for name, text in parts.items()]


def _run_query(query: str, graph: Statements, count: int) -> list[str]:
    headings = [""] * count
    if count:
        store = ox.Store()
        store.load(ntriples(graph), ox.RdfFormat.N_TRIPLES, lenient=True)
        # The solutions get no name: Dask's profiler keeps frames, and only this thread may free them.
        for stand_in, heading in cast(ox.QuerySolutions, store.query(queries.text_of(query))):
            headings[int(stand_in.value.removeprefix(_STAND_IN))] = heading.value
    return headings
