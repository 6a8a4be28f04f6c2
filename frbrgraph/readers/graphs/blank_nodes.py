"""Labels for blank nodes that depend only on what is said of them, and so are the same in every syntax."""

from collections.abc import Collection

from frbrgraph.rdf.ids import number_of
from frbrgraph.rdf.lines import Triple
from frbrgraph.rdf.terms import Fact, Term


def is_blank(term: Term) -> bool:
    return term[0] == "_"


def relabel(triples: Collection[Triple], salt: str, distinct: Collection[Term] = ()) -> list[Triple]:
    """Return the triples in order, relabelled. Blank nodes that say the same become one, unless `distinct`.

    RDF's own canonical form keeps all such twins, at a cost that grows with the factorial of their number.
    """
    facts: dict[Term, list[Fact]] = {term: [] for triple in triples for term in triple[::2] if is_blank(term)}
    for subject, predicate, value in triples:
        if subject in facts:
            facts[subject].append((predicate, value))
    labels = dict.fromkeys(facts, "_:")
    before = 0
    # Each round looks one link further, until no more nodes are told apart.
    while (kinds := len(set(labels.values()))) > before:
        before = kinds
        said = {blank: sorted(f"{p} {labels.get(o, o)}" for p, o in facts[blank]) for blank in facts}
        labels = {blank: f"_:b{number_of(' '.join((salt, *said[blank]))) % 2**64:x}" for blank in facts}
    twins: dict[Term, int] = {}
    for blank in distinct:
        twins[labels[blank]] = twins.get(labels[blank], 0) + 1
        labels[blank] += f"n{twins[labels[blank]]}"
    return sorted({(labels.get(s, s), p, labels.get(o, o)) for s, p, o in triples})
