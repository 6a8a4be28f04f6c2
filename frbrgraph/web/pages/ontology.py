"""The page that teaches the ontology, and defines each of its terms."""

from dataclasses import dataclass
from functools import cache
from itertools import groupby

from frbrgraph.display.tree import get_class_label
from frbrgraph.rdf import ontology
from frbrgraph.rdf.terms import (
    FG,
    PREFIXES,
    RDF,
    RDFS,
    SKOS,
    Namespace,
    Statements,
    Term,
    abbreviate,
    first_value,
    iri,
    statements_of,
    value_of,
    values,
)
from frbrgraph.translation import N_, _
from frbrgraph.web.pages.code_lists import CODE_LISTS, CodeList
from frbrgraph.web.pages.lessons import list_lessons
from frbrgraph.web.rendering import Visit

_OWL = Namespace(PREFIXES["owl"])
_RELATIONS = {
    FG.standsOn: N_("stands on"),
    FG.holds: N_("holds"),
    RDFS.subClassOf: N_("kind of"),
    RDFS.subPropertyOf: N_("kind of"),
}
_INVERSE_RELATIONS = {
    RDFS.subClassOf: N_("its kinds"),
    RDFS.subPropertyOf: N_("its kinds"),
    FG.holds: N_("value of"),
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
    code_lists: list[CodeList]
    remarks: list[str]
    sources: list[str]
    example: str


def ontology_page(visit: Visit) -> str:
    reference = _read_reference()
    ours = [term for term in reference if term.startswith(f"<{PREFIXES['fg']}")]
    classes = [term for term in ours if _OWL.Class in values(reference[term], RDF.type)]
    classes.sort(key=lambda kind: kind not in ontology.ENTITIES)
    properties = sorted(ontology.properties(), key=_get_sort_key)
    others = sorted(set(ours).difference(classes, properties))
    by_class = {
        abbreviate(kind): [
            abbreviate(term) for term in properties if kind in ontology.properties()[term].stands_on
        ]
        for kind in classes
    }
    by_initial = groupby(sorted(ours, key=_get_sort_key), lambda term: _get_name(term)[0].upper())
    return visit.render(
        "ontology",
        version=first_value(reference[iri(ontology.IRI)], _OWL.versionInfo),
        prefixes=PREFIXES,
        lessons=list_lessons(visit),
        code_lists=CODE_LISTS,
        by_class={kind: names for kind, names in by_class.items() if names},
        by_initial={initial: list(map(abbreviate, terms)) for initial, terms in by_initial},
        sections={
            N_("Classes"): list(map(_define, classes)),
            N_("Properties"): list(map(_define, properties)),
            N_("Annotations"): list(map(_define, others)),
        },
    )


@cache
def _read_reference() -> Statements:
    return statements_of(ontology.read_triples())


def _define(term: Term) -> Definition:
    facts = _read_reference()[term]
    remarks = []
    if known := ontology.properties().get(term):
        remarks += [_("Repeatable.") if known.repeatable else _("One value at most.")]
        remarks += [_describe_degression(known)]
        if known.inverse_label:
            remarks += [_("Read backwards: “%(label)s”.", label=_(known.inverse_label))]
    return Definition(
        name=_get_name(term),
        label=first_value(facts, RDFS.label),
        text=" ".join([first_value(facts, SKOS.definition), *map(value_of, values(facts, SKOS.scopeNote))]),
        relations=_find_relations(term),
        code_lists=[code_list for code_list in CODE_LISTS if term in code_list.properties],
        remarks=remarks,
        sources=list(map(value_of, values(facts, ontology.SOURCE))),
        example=first_value(facts, SKOS.example),
    )


@cache
def _find_relations(term: Term) -> dict[str, list[str]]:
    reference = _read_reference()
    related = [(label, values(reference[term], name)) for name, label in _RELATIONS.items()]
    related += [
        (label, sorted(other for other, facts in reference.items() if (name, term) in facts))
        for name, label in _INVERSE_RELATIONS.items()
        if (name, term) != (FG.holds, FG.Text)  # Half of all properties hold text.
    ]
    return {label: list(map(abbreviate, terms)) for label, terms in related if terms}


def _describe_degression(definition: ontology.Property) -> str:
    if not definition.levels:
        return _("Does not degress.")
    highest, lowest = (_(get_class_label(definition.levels[end])) for end in (0, -1))
    return _("Degresses between the levels “%(highest)s” and “%(lowest)s”.", highest=highest, lowest=lowest)


def _get_name(term: Term) -> str:
    return value_of(term).removeprefix(PREFIXES["fg"])


def _get_sort_key(term: Term) -> tuple[str, str]:
    return _get_name(term).lower(), term
