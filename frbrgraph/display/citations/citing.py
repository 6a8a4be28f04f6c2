"""Cite an entity or the results of a search, in a style or for a reference manager."""

from collections.abc import Iterable, Sequence

from frbrgraph.display.citations import csl, isbd, iso690
from frbrgraph.display.citations.cited import Cited
from frbrgraph.display.citations.formats.citation import Citation
from frbrgraph.display.citations.formats.writing import FORMATS, format_citations
from frbrgraph.display.citations.keys import make_key
from frbrgraph.display.citations.reading import read_cited
from frbrgraph.errors import InputError
from frbrgraph.rdf.graph import Graph
from frbrgraph.rdf.labels import choose
from frbrgraph.rdf.ontology import AGENTS
from frbrgraph.rdf.terms import Term, iri, value_of
from frbrgraph.search.model import Hit

STYLES = ("iso690", "isbd")


def cite(graph: Graph, entity: Term, style: str = "iso690", language: str = "") -> str:
    """A copy is cited as its manifestation; a work, expression or title as all of its own, oldest first."""
    _check_style(style)
    citable = find_citable(graph, entity)
    if not citable:
        raise _nothing_to_cite(graph, entity, language)
    return _format(sorted(read_cited(graph, citable, language, copies=style == "isbd"), key=_by_age), style)


def cite_hits(graph: Graph, hits: Iterable[Hit], style: str, language: str, most: int | None = None) -> str:
    """Cite the editions that a search matched, each once, in the order of their works and then of age."""
    _check_style(style)
    ranks: dict[Term, int] = {}
    for rank, hit in enumerate(hits):
        for edition in _list_matched(graph, hit):
            ranks.setdefault(edition, rank)
        if most is not None and len(ranks) >= most:
            break
    found = read_cited(graph, list(ranks)[:most], language, copies=style == "isbd")
    return _format(sorted(found, key=lambda cited: (ranks[cited.entity], _by_age(cited))), style)


def read_citations(graph: Graph, editions: Iterable[Term], language: str) -> list[Citation]:
    """Read manifestations and events, oldest first."""
    return list(map(_build_citation, sorted(read_cited(graph, editions, language), key=_by_age)))


def find_citable(graph: Graph, entity: Term) -> set[Term]:
    return {row["cited"] for row in graph.select("citations/citable", entity=entity)}


def _list_matched(graph: Graph, hit: Hit) -> list[Term]:
    """What has no edition of its own, such as a story, is cited by the publications that contain it."""
    if hit.matched_manifestations:
        return list(map(iri, hit.matched_manifestations))
    matched = map(iri, hit.matched_expressions or [hit.iri])
    rows = list(graph.select_each("citations/citable", "entity", matched))
    return sorted({row["cited"] for row in rows if "contains" not in row} or {row["cited"] for row in rows})


def _by_age(cited: Cited) -> tuple[bool, int | None, str]:
    return cited.year is None, cited.year, str(iso690.build_reference(cited))


def _format(found: Sequence[Cited], style: str) -> str:
    if style in FORMATS:
        return format_citations(map(_build_citation, found), style)
    if style == "isbd":
        return "\n\n".join(map(isbd.format_entry, found))
    return "\n".join(str(iso690.build_reference(cited)) for cited in found)


def _build_citation(cited: Cited) -> Citation:
    return Citation(make_key(cited), csl.build_item(cited))


def _check_style(style: str) -> None:
    if style not in (*STYLES, *FORMATS):
        raise InputError(
            f'"{style}" is not a style of citation. Choose {" or ".join(STYLES)}, '
            f"or for a reference manager one of {', '.join(FORMATS)}."
        )


def _nothing_to_cite(graph: Graph, entity: Term, language: str) -> InputError:
    rows = graph.select("finding/candidates", entity=entity)
    heading = value_of(choose([row["heading"] for row in rows if "heading" in row] or [entity], language))
    is_agent = any(row["kind"] in AGENTS for row in rows)
    advice = "`frbrgraph bibliography` lists their publications" if is_agent else "Show it as a tree instead"
    return InputError(f'"{heading}" has no manifestation or event to cite. {advice}.')
