"""Telling a full description from a stub, which only says enough to show what a link leads to."""

from frbrgraph.readers.graphs.blank_nodes import is_blank
from frbrgraph.readers.graphs.nodes import Node

_ONLY_NAMING = {"rdfs:label", "skos:prefLabel", "owl:sameAs"}


def is_full(node: Node) -> bool:
    """Tell whether a file describes this entity for its own sake. The node is from the whole file's graph."""
    schema, level = node.schema, node.level
    if level is None:
        # An agent or a subject that comes with a record is that record's copy.
        return not node.incoming
    if is_blank(node.term) and _is_part_of_citation(node):
        return False
    if _has_signs(node):
        return True
    if all(name in _ONLY_NAMING or schema.links_levels(name) for name in node.outgoing):
        is_named = not _ONLY_NAMING.isdisjoint(node.outgoing)
        is_listed = any(name in schema.from_parent for name in node.incoming)
        if level != "manifestation" or is_listed or not (is_named and node.list_parents()):
            return False
    if _is_part_of_citation(node):
        return False
    points_up = any(name in schema.to_parent for name in node.outgoing)
    if level == "manifestation":
        # A full work may list its editions, each with no more than a title.
        return points_up or is_blank(node.term) or not any(map(_has_signs, node.list_parents()))
    return not any(name in schema.to_parent for name in node.incoming)


def _has_signs(node: Node) -> bool:
    return bool(node.level and not node.schema.signs_of_full[node.level].isdisjoint(node.outgoing))


def _is_cited(node: Node) -> bool:
    schema = node.schema
    return any(
        not (schema.links_levels(name) or name in schema.attached) and _is_cited_by(citers, node)
        for name, citers in node.incoming.items()
    )


def _is_cited_by(citers: list[Node], node: Node) -> bool:
    """A node's own parts do not cite it, as its admin metadata may point back to it."""
    own = {value for values in node.outgoing.values() for value in values if not value.level}
    return any(citer is not node and citer not in own for citer in citers)


def _is_part_of_citation(node: Node) -> bool:
    """A cited work may come with an edition of it, which gives the ISBN and the imprint."""
    thin = (parent for parent in node.list_parents() if is_blank(parent.term) or not _has_signs(parent))
    return _is_cited(node) or any(map(_is_cited, thin))
