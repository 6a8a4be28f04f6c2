"""Languages, which older converters give as nodes that say which part of the publication is in them."""

from frbrgraph.readers.graphs import values
from frbrgraph.readers.graphs.nodes import Node
from frbrgraph.readers.mapping.draft import Draft

_OF_THE_CONTENT = ("", "text", "sung or spoken text")


def read_language(draft: Draft, node: Node) -> None:
    """The language of a summary or a libretto is not that of the expression."""
    part = node.find_text("bf:part").lower()
    if part == "original" or part in _OF_THE_CONTENT:
        coded = node.follow("rdf:value bf:identifiedBy/rdf:value bf:code") if not node.iri else []
        values.read_language(draft, next(iter(coded), node), original=part == "original")
