"""The citation of a manifestation or event, in either style."""

from frbrgraph.display.citations import isbd, iso690
from frbrgraph.display.citations.reading import read_cited
from frbrgraph.errors import InputError
from frbrgraph.rdf.graph import Graph
from frbrgraph.rdf.labels import choose
from frbrgraph.rdf.ontology import AGENTS
from frbrgraph.rdf.terms import Term, value_of

STYLES = ("iso690", "isbd")


def cite(graph: Graph, entity: Term, style: str = "iso690", language: str = "") -> str:
    """A copy is cited as its manifestation; a work, expression or title as all of its own, oldest first."""
    if style not in STYLES:
        raise InputError(f'"{style}" is not a style of citation. Choose {" or ".join(STYLES)}.')
    citable = [row["cited"] for row in graph.select("citations/citable", entity=entity)]
    if not citable:
        raise _nothing_to_cite(graph, entity, language)
    found = read_cited(graph, citable, language, copies=style == "isbd")
    found.sort(key=lambda cited: (cited.year is None, cited.year, str(iso690.build_reference(cited))))
    if style == "isbd":
        return "\n\n".join(map(isbd.format_entry, found))
    return "\n".join(str(iso690.build_reference(cited)) for cited in found)


def _nothing_to_cite(graph: Graph, entity: Term, language: str) -> InputError:
    rows = graph.select("finding/candidates", entity=entity)
    heading = value_of(choose([row["heading"] for row in rows if "heading" in row] or [entity], language))
    is_agent = any(row["kind"] in AGENTS for row in rows)
    advice = "`frbrgraph bibliography` lists their publications" if is_agent else "Show it as a tree instead"
    return InputError(f'"{heading}" has no manifestation or event to cite. {advice}.')
