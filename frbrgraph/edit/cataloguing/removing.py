"""What a removal takes with it."""

from frbrgraph.edit.cataloguing.context import EditContext
from frbrgraph.edit.cataloguing.keywords import DERIVED, keyword_of
from frbrgraph.edit.cataloguing.model import Removal
from frbrgraph.rdf import ontology
from frbrgraph.rdf.terms import Term, node_of


def describe_removal(context: EditContext, entity: Term) -> Removal:
    below = context.read_subgraph(entity).downward(entity)
    going = {term: context.read_name(term) for term in below}
    with context.open_view() as view:
        graph = view.graph
    links = set()
    for target in going:
        for quad in graph.store.quads_for_pattern(None, None, node_of(target)):
            name = str(quad.predicate)
            if name in ontology.properties() and name not in DERIVED:
                owner, field = context.find_owner(str(quad.subject))
                if owner not in going:
                    links.add((owner, field or keyword_of(name), target))
    named = [(context.read_name(owner), field, going[target]) for owner, field, target in sorted(links)]
    return Removal(tuple(going.values()), tuple(sorted(named, key=lambda link: link[0].heading)))
