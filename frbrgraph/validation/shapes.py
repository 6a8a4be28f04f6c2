"""A shapes graph: its shapes, their targets, and what they say of themselves."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, cached_property
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from frbrgraph import shipped
from frbrgraph.errors import InputError
from frbrgraph.rdf.files import Document
from frbrgraph.rdf.terms import PREFIXES, RDF, RDFS, XSD, Namespace, Term, boolean, language_of, value_of
from frbrgraph.validation.data import Triple, reach

SHACL = "http://www.w3.org/ns/shacl#"
SH = Namespace(SHACL)
IMPORTS = Namespace(PREFIXES["owl"]).imports
TRUE = boolean(True)
TARGETS = (SH.targetClass, SH.targetNode, SH.targetSubjectsOf, SH.targetObjectsOf, SH.target)
QUERIES = (SH.select, SH.ask, SH.construct)


class Unsupported(Exception):
    """The fast engine cannot be sure of giving pyshacl's answer, so the shape goes to pyshacl."""


class Result(NamedTuple):
    """A SHACL validation result, as either engine gives it."""

    focus: Term
    shape: Term
    component: Term
    path: Term | None = None
    value: Term | None = None
    constraint: Term | None = None
    message: str = ""
    suggestion: Term = ""
    """What was probably meant, where the check itself knows."""
    hint: str = ""


def profiles() -> list[str]:
    """List what `--profile` takes. The warnings always apply, and are not among them."""
    return sorted(file.stem for file in shipped.SHAPES.glob("*.ttl") if file.stem != "warnings")


@cache
def profile(name: str) -> Document:
    if name not in (*profiles(), "warnings"):
        raise InputError(f'There is no profile "{name}". Choose from: {", ".join(profiles())}.')
    file = Path(shipped.SHAPES, f"{name}.ttl")
    return Document(file.name, "turtle", file.read_bytes())


def triples_of(documents: Iterable[Document]) -> Iterator[Triple]:
    return chain.from_iterable(document.terms() for document in documents)


class Shapes:
    def __init__(self, triples: Iterable[Triple], own: Sequence[Document] = ()) -> None:
        self.own = own
        """Those of its files that are a team's own, and not shipped."""
        self.nodes: dict[Term, dict[Term, list[Term]]] = {}
        for subject, predicate, value in dict.fromkeys(triples):
            self.nodes.setdefault(subject, {}).setdefault(predicate, []).append(value)

    def facts(self, node: Term) -> Mapping[Term, Sequence[Term]]:
        return self.nodes.get(node, {})

    def all(self, node: Term, predicate: Term) -> Sequence[Term]:
        return self.facts(node).get(predicate, ())

    def first(self, node: Term, predicate: Term) -> Term | None:
        return next(iter(self.all(node, predicate)), None)

    def one(self, node: Term, predicate: Term) -> Term | None:
        if len(self.all(node, predicate)) > 1:
            raise Unsupported
        return self.first(node, predicate)

    def flag(self, node: Term, predicate: Term) -> bool:
        """SHACL says that only `true` is true here, and `"1"^^xsd:boolean` is not."""
        value = self.one(node, predicate)
        if value and not value.endswith(XSD.boolean):
            raise Unsupported
        return value == TRUE

    def declarations(self, holder: Term) -> list[Term]:
        """The prefixes that a node declares, with those of whatever it imports from this same graph."""
        imports = {node: facts[IMPORTS] for node, facts in self.nodes.items() if IMPORTS in facts}
        return [
            declaration
            for node in sorted(reach([holder], imports))
            for declaration in self.all(node, SH.declare)
        ]

    def is_off(self, shape: Term) -> bool:
        return TRUE in self.all(shape, SH.deactivated)

    def items(self, head: Term) -> list[Term]:
        """The members of an RDF list."""
        found: dict[Term, Term] = {}
        while head != RDF.nil:
            first, rest = self.one(head, RDF.first), self.one(head, RDF.rest)
            if first is None or rest is None or head in found:
                raise Unsupported
            found[head], head = first, rest
        return list(found.values())

    def everywhere(self, predicate: Term) -> list[tuple[Term, Term]]:
        return list(self._by_predicate.get(predicate, ()))

    @cached_property
    def _by_predicate(self) -> dict[Term, list[tuple[Term, Term]]]:
        found: dict[Term, list[tuple[Term, Term]]] = {}
        for node, facts in self.nodes.items():
            for predicate, values in facts.items():
                found.setdefault(predicate, []).extend((node, value) for value in values)
        return found

    def with_targets(self) -> Sequence[Term]:
        return self._targeting

    @cached_property
    def _targeting(self) -> list[Term]:
        return [
            node
            for node, facts in self.nodes.items()
            if not facts.keys().isdisjoint(TARGETS) or (self.is_class(node) and self._is_shape(node))
        ]

    def is_class(self, shape: Term) -> bool:
        """A shape that is also a class has its own members as targets."""
        return not self.metaclasses.isdisjoint(self.all(shape, RDF.type))

    def _is_shape(self, node: Term) -> bool:
        return any(term.startswith(f"<{SHACL}") for term in (*self.facts(node), *self.all(node, RDF.type)))

    @cached_property
    def metaclasses(self) -> set[Term]:
        return reach([RDFS.Class], self.holders(RDFS.subClassOf))

    @cached_property
    def parents(self) -> dict[Term, list[Term]]:
        return self.holders(SH.property)

    def holders(self, predicate: Term) -> dict[Term, list[Term]]:
        found: dict[Term, list[Term]] = {}
        for node, value in self.everywhere(predicate):
            found.setdefault(value, []).append(node)
        return found

    def annotation(self, shape: Term, predicate: Term) -> Sequence[Term]:
        """What a shape says of itself, or failing that its group, or the shape whose property it is."""
        for node in (shape, *self.parents.get(shape, ())):
            for source in (node, *self.all(node, SH.group)):
                if found := self.all(source, predicate):
                    return found
        return ()


def wording(texts: Iterable[Term]) -> str:
    """Of texts in several languages, the untagged or English one."""
    chosen = min(
        (text for text in texts if text[0] != "_"),
        key=lambda text: (language_of(text) != "", not language_of(text).startswith("en"), text),
        default=None,
    )
    return value_of(chosen) if chosen else ""
