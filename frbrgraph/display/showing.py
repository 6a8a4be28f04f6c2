"""Build the display of any entity."""

from collections.abc import Iterator
from itertools import chain

from frbrgraph.display.addresses import read_address_entries
from frbrgraph.display.foreground import find_foreground, parse_limits
from frbrgraph.display.headings import Headings
from frbrgraph.display.listings import build_listings
from frbrgraph.display.model import Display
from frbrgraph.display.serial_titles import list_titles
from frbrgraph.display.subgraph import Credits, Subgraph, read_credits, read_subgraph
from frbrgraph.display.tree import Tree, get_class_label
from frbrgraph.rdf.graph import Graph
from frbrgraph.rdf.ontology import ATTACHMENTS
from frbrgraph.rdf.terms import FG, RDF, SKOS, Term, is_iri, values

_NOT_ENTITIES = {RDF.type, *ATTACHMENTS, FG.language, FG.contentType, FG.carrierType, FG.country, FG.role}


def show(
    graph: Graph,
    entity: Term,
    *,
    lang: str = "",
    online: bool = False,
    carrier: str = "",
    language: str = "",
    everything: bool = False,
) -> Display:
    """Build an entity's display. Long lists are cut, and say by how much, unless `everything` is set.

    `lang` chooses among names and titles; `online`, `carrier` and `language` choose the foreground.
    """
    limits = parse_limits(online, carrier, language)
    subgraph = read_subgraph(graph, entity)
    headings = Headings(lang)
    for member, facts in subgraph.facts.items():
        headings.add(member, values(facts, SKOS.prefLabel))
    credits = read_credits(
        graph, (member for member in subgraph.kinds if subgraph.get(member, FG.contribution))
    )
    headings.read(graph, _list_linked_entities(subgraph, credits))
    addresses = read_address_entries(
        graph, (member for member in subgraph.kinds if subgraph.get(member, FG.addressEntry))
    )
    tree = Tree(subgraph, credits, addresses, headings, find_foreground(subgraph, entity, limits), everything)
    heading = headings.get_heading(entity)
    root = tree.build_node(subgraph.root)
    return Display(
        iri=heading.iri,
        kind=get_class_label(subgraph.kinds[entity]),
        heading=heading.text,
        language=heading.language,
        tree=root,
        listings=build_listings(graph, subgraph, headings, limits, everything),
        limits=limits.describe(lang),
        languages=tree.count_languages(),
        titles=list_titles(subgraph, root, headings),
    )


def _list_linked_entities(subgraph: Subgraph, credits: Credits) -> Iterator[Term]:
    for facts in chain(subgraph.facts.values(), *credits.values()):
        yield from (value for term, value in facts if is_iri(value) and term not in _NOT_ENTITIES)
