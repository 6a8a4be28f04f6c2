"""Assemble an agent's or a work's heading from its parts, as `40-names.ru` and `50-works.ru` define it."""

from frbrgraph.graph.parts import AGENT_QUALIFIERS, QUALIFIERS, TITLE_PARTS, Parts, append_element
from frbrgraph.rdf.terms import FG, Term


def assemble_name(parts: Parts) -> str:
    """Return the heading of an agent or a concept.

    >>> assemble_name({FG.name: "Bishop, H.", FG.fullerName: "Henry", FG.lifeDates: "1786-1855"})
    'Bishop, H. (Henry), 1786-1855'
    """
    heading = parts[FG.name]
    if len(parts) == 1:
        return heading
    if fuller := parts.get(FG.fullerName):
        heading += f" ({fuller})"
    if addition := parts.get(FG.nameAddition):
        heading += f" {addition}" if addition.startswith("(") else f", {addition}"
    if dates := parts.get(FG.lifeDates):
        heading += f", {dates}"
    return heading + _format_qualifiers(parts, AGENT_QUALIFIERS)


def assemble_work(creator_heading: str, parts: Parts) -> str:
    """Return the heading of a work, given its creator's, which may be empty, and its own parts.

    >>> assemble_work("", {FG.title: "Star is born", FG.formQualifier: "Film", FG.dateQualifier: "1937"})
    'Star is born (Film : 1937)'
    """
    title = parts[FG.title]
    if len(parts) > 1:
        title = ", ".join(parts[name] for name in TITLE_PARTS if name in parts)
        title += _format_qualifiers(parts, QUALIFIERS)
    return append_element(creator_heading, title)


def _format_qualifiers(parts: Parts, order: tuple[Term, ...]) -> str:
    texts = [parts[name] for name in order if name in parts]
    return f" ({' : '.join(texts)})" if texts else ""
