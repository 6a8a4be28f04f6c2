"""The display of any entity."""

from collections.abc import Iterator
from itertools import chain

from frbrgraph.display.family import Credits, Family, read_credits, read_family
from frbrgraph.display.foreground import foreground_of, limits_of
from frbrgraph.display.headings import Headings
from frbrgraph.display.listings import listings_of
from frbrgraph.display.model import Display
from frbrgraph.display.tree import Tree, kind_label
from frbrgraph.rdf.graph import Graph
from frbrgraph.rdf.terms import FG, RDF, SKOS, Term, is_iri, values

_NOT_ENTITIES = {RDF.type, FG.contribution, FG.language, FG.contentType, FG.carrierType, FG.country, FG.role}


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
    """`lang` chooses among names and titles; `online`, `carrier` and `language` choose the foreground.

    Long lists are cut, and say by how much, unless `everything` is set.
    """
    limits = limits_of(online, carrier, language)
    family = read_family(graph, entity)
    headings = Headings(lang)
    for member, facts in family.facts.items():
        headings.add(member, values(facts, SKOS.prefLabel))
    credits = read_credits(graph, (each for each in family.kinds if family.get(each, FG.contribution)))
    headings.read(graph, _linked(family, credits))
    tree = Tree(family, credits, headings, foreground_of(family, entity, limits), everything)
    heading = headings.of(entity)
    return Display(
        iri=heading.iri,
        kind=kind_label(family.kinds[entity]),
        heading=heading.text,
        language=heading.language,
        tree=tree.node(family.root),
        listings=listings_of(graph, family, headings, limits, everything),
        limits=limits.in_words(lang),
        languages=tree.languages(),
    )


def _linked(family: Family, credits: Credits) -> Iterator[Term]:
    for facts in chain(family.facts.values(), *credits.values()):
        yield from (value for term, value in facts if is_iri(value) and term not in _NOT_ENTITIES)
