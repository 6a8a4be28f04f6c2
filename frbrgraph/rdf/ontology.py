"""What the files in ontology/ say about each of our terms."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import pyoxigraph as ox

from frbrgraph import shipped
from frbrgraph.rdf.terms import (
    FG,
    RDF,
    RDFS,
    SKOS,
    Statements,
    Term,
    first_value,
    statements_of,
    value_of,
    values,
)

IRI = "https://w3id.org/frbrgraph/ontology"
"""The ontology's own address, and the name of its graph in queries."""
SOURCE = "<http://purl.org/dc/terms/source>"
AGENTS = (FG.Person, FG.Family, FG.CorporateBody, FG.Conference)
CONCEPTS = (FG.Subject, FG.Genre)
NAMED = frozenset((*AGENTS, *CONCEPTS))
LEVELS = (FG.Work, FG.Expression, FG.TitleManifestation, FG.SerialTitle, FG.Manifestation, FG.Item)
ENTITIES = (*LEVELS, FG.Event, *AGENTS, *CONCEPTS)
ATTACHMENTS = (FG.contribution, FG.addressEntry)
"""The links to nodes that are part of an entity's description, and no entities themselves."""
PARENT_LINKS = (
    FG.issuedUnder,
    FG.embodies,
    FG.realizes,
    FG.titleManifestationOf,
    FG.serialTitleOf,
    FG.exemplifies,
    FG.presents,
)
"""The links that point up the tree. The first that an entity has leads to its parent."""
_FOR_READERS = {
    ox.NamedNode(value_of(term))
    for term in (RDFS.domain, RDFS.range, RDF.first, RDF.rest, SKOS.example, SKOS.scopeNote, SOURCE)
}


@dataclass(frozen=True)
class Property:
    term: Term
    label: str
    inverse_label: str
    definition: str
    stands_on: tuple[Term, ...]
    holds: tuple[Term, ...]
    repeatable: bool
    degresses: bool

    @property
    def levels(self) -> tuple[Term, ...]:
        """The levels between which a value passes, from the top. Empty unless the property degresses."""
        return tuple(level for level in LEVELS[:-1] if self.degresses and level in self.stands_on)


@cache
def statements() -> Statements:
    """What the program needs of the classes and properties. Most commands read this, so it is kept small."""
    return statements_of(triple for triple in read_triples() if triple.predicate not in _FOR_READERS)


def read_triples() -> Iterator[ox.Quad]:
    """Read the whole ontology. The code lists, in ontology/codes, are read only when needed."""
    for file in sorted(shipped.ONTOLOGY.glob("*.ttl")):
        yield from ox.parse(path=file, rename_blank_nodes=True, lenient=True)


@cache
def properties() -> dict[Term, Property]:
    """Every property of an entity, in the order of the files."""
    return {
        term: Property(
            term=term,
            label=first_value(facts, RDFS.label),
            inverse_label=first_value(facts, FG.inverseLabel),
            definition=first_value(facts, SKOS.definition),
            stands_on=tuple(values(facts, FG.standsOn)),
            holds=tuple(values(facts, FG.holds)),
            repeatable=first_value(facts, FG.repeatable) != "false",
            degresses=first_value(facts, FG.degresses) == "true",
        )
        for term, facts in statements().items()
        if values(facts, FG.standsOn)
    }


def classes_held(holds: tuple[Term, ...]) -> tuple[Term, ...]:
    """The classes of entity that a property may link to."""
    if RDFS.Resource in holds:
        return ENTITIES
    return AGENTS if FG.Agent in holds else tuple(kind for kind in holds if kind in ENTITIES)


def one_of(kinds: tuple[Term, ...]) -> str:
    """`an item`, or `a person, family, corporate body or conference`."""
    *others, last = (first_value(statements()[kind], RDFS.label) for kind in kinds)
    listed = f"{', '.join(others)} or {last}" if others else last
    return f"{'an' if listed[0] in 'aeiou' else 'a'} {listed}"
