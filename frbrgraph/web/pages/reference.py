"""The page that says what our terms mean."""

from dataclasses import dataclass

from frbrgraph.display.tree import get_class_label
from frbrgraph.rdf import ontology
from frbrgraph.rdf.terms import (
    FG,
    PREFIXES,
    RDF,
    RDFS,
    SKOS,
    Fact,
    Namespace,
    Term,
    first_value,
    iri,
    statements_of,
    value_of,
    values,
)
from frbrgraph.translation import (
    N_,
    _,
)
from frbrgraph.web.rendering import Visit

_OWL = Namespace(PREFIXES["owl"])
_RELATIONS = {
    RDFS.subClassOf: N_("kind of"),
    RDFS.subPropertyOf: N_("kind of"),
    FG.standsOn: N_("stands on"),
    FG.holds: N_("holds"),
}


@dataclass(frozen=True)
class Definition:
    name: str
    """Without the prefix."""
    label: str
    text: str
    """The definition and scope notes, which are English."""
    relations: dict[str, list[str]]
    """Prefixed names, by how they are related."""
    remarks: list[str]
    sources: list[str]
    example: str


def ontology_page(visit: Visit) -> str:
    ours = [term for term in ontology.statements() if term.startswith(f"<{PREFIXES['fg']}")]
    classes = [term for term in ours if _OWL.Class in values(ontology.statements()[term], RDF.type)]
    classes.sort(key=lambda kind: kind not in ontology.ENTITIES)
    properties = sorted(ontology.properties())
    others = sorted(set(ours).difference(classes, properties))
    reference = statements_of(ontology.read_triples())
    return visit.render(
        "ontology",
        version=first_value(reference[iri(ontology.IRI)], _OWL.versionInfo),
        namespace=PREFIXES["fg"],
        sections={
            title: [_definition(term, reference[term]) for term in terms]
            for title, terms in (
                (N_("Classes"), classes),
                (N_("Properties"), properties),
                (N_("Annotations"), others),
            )
        },
        carried={
            _name(kind): [
                _prefixed(term) for term in properties if kind in ontology.properties()[term].stands_on
            ]
            for kind in classes
        },
    )


def _definition(term: Term, facts: list[Fact]) -> Definition:
    relations = {
        label: [_prefixed(value) for value in values(facts, name) if value[0] == "<"]
        for name, label in _RELATIONS.items()
        if values(facts, name)
    }
    remarks = []
    if known := ontology.properties().get(term):
        remarks += [_("Repeatable.") if known.repeatable else _("One value at most.")]
        remarks += [_describe_degression(known)]
        remarks += (
            [_("Read backwards: “%(label)s”.", label=_(known.inverse_label))] if known.inverse_label else []
        )
    return Definition(
        name=_name(term),
        label=first_value(facts, RDFS.label),
        text=" ".join([first_value(facts, SKOS.definition), *map(value_of, values(facts, SKOS.scopeNote))]),
        relations=relations,
        remarks=remarks,
        sources=list(map(value_of, values(facts, ontology.SOURCE))),
        example=first_value(facts, SKOS.example),
    )


def _describe_degression(definition: ontology.Property) -> str:
    if not definition.levels:
        return _("Does not degress.")
    highest, lowest = (_(get_class_label(definition.levels[end])) for end in (0, -1))
    return _("Degresses between the levels “%(highest)s” and “%(lowest)s”.", highest=highest, lowest=lowest)


def _name(term: Term) -> str:
    return value_of(term).removeprefix(PREFIXES["fg"])


def _prefixed(term: Term) -> str:
    address = value_of(term)
    known = (
        f"{prefix}:{address[len(base) :]}" for prefix, base in PREFIXES.items() if address.startswith(base)
    )
    return next(known, address)
