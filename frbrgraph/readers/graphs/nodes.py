"""A record's graph as a mapping reads it: nodes, and paths from one to the next.

A path is steps with `/` between them. `^` before a step follows it backward, and `[class]` after a step keeps
only the nodes of that class. Spaces separate alternatives: `bf:title[bf:KeyTitle]/bf:mainTitle ^bf:itemOf`.
"""

import re
import unicodedata
from collections.abc import Iterable
from functools import cache, cached_property
from typing import NamedTuple

from frbrgraph.rdf.ids import UNNAMED
from frbrgraph.rdf.terms import Statements, Term, is_iri, language_of, value_of
from frbrgraph.readers.graphs.schema import Schema
from frbrgraph.readers.graphs.vocabulary import EntityLevel

_PASTED_TAG = re.compile(r"(?<=\S)@[a-z]{2}$")
"""An editor that looks a label up may keep its language tag as part of the text: `Italy@en`."""
_CONTROLS = re.compile("[\x00-\x08\x0e-\x1f\x7f\ufffe\uffff]")
"""Turtle and JSON can escape these, but XML and terminals cannot hold them."""
_LABELS = (
    "rdan:nomenString lrmer:E9A2 lrmoo:R33 crm:P190",
    "madsrdf:authoritativeLabel",
    "skos:prefLabel",
    "rdfs:label",
    "foaf:name",
    "schema:name",
    "skosxl:literalForm",
    "rdf:value",
)


class Step(NamedTuple):
    name: str
    is_backward: bool
    wanted_class: str


@cache
def parse_paths(paths: str) -> tuple[tuple[Step, ...], ...]:
    def parse_step(step: str) -> Step:
        name, _, wanted_class = step.removesuffix("]").partition("[")
        return Step(name.removeprefix("^"), name.startswith("^"), wanted_class)

    return tuple(tuple(map(parse_step, path.split("/"))) for path in paths.split())


class Node:
    """An IRI, a blank node or a literal. Its values come in the order of the record's statements."""

    def __init__(self, term: Term, schema: Schema) -> None:
        self.term = term
        self.schema = schema
        self.classes: set[str] = set()
        self.outgoing: dict[str, list[Node]] = {}
        self.incoming: dict[str, list[Node]] = {}
        self.asked: set[str] = set()
        """The properties that a mapping has followed from here."""

    def __repr__(self) -> str:
        return self.term

    @property
    def iri(self) -> str:
        """Empty for a blank node or a literal."""
        return value_of(self.term) if is_iri(self.term) and not self.term.startswith(UNNAMED, 1) else ""

    @property
    def is_literal(self) -> bool:
        return self.term[0] == '"'

    @property
    def text(self) -> str:
        """A literal's text in NFC with no control characters, or the empty string."""
        text = value_of(self.term) if self.is_literal else ""
        return unicodedata.normalize("NFC", _CONTROLS.sub("", text))

    @property
    def language(self) -> str:
        return language_of(self.term) if self.is_literal else ""

    @cached_property
    def labels(self) -> list[str]:
        """A literal's own text, or else the node's labels of the best kind that it has."""
        if self.is_literal:
            text = " ".join(self.text.split())
            text = _PASTED_TAG.sub("", text) if "@" in text and self.language else text
            return [text] if text else []
        found = [[value for value in self.follow(name) if value.is_literal] for name in _LABELS]
        literals = next(filter(None, found), [])
        return _list_labels(sorted(literals, key=lambda literal: literal.is_translation(literals)))

    @property
    def label(self) -> str:
        return next(iter(self.labels), "")

    @property
    def level(self) -> EntityLevel | None:
        """By its classes, or else by the link to its parent."""
        schema = self.schema
        linked = [schema.to_parent[name] for name in self.outgoing if name in schema.to_parent]
        linked += [schema.from_parent[name] for name in self.incoming if name in schema.from_parent]
        return schema.find_level(self.classes) or next(iter(linked), None)

    def is_translation(self, literals: list["Node"]) -> bool:
        """Tell whether this literal names its language, where the usual form beside it names none."""
        is_tagged = bool(self.language) and "-latn" not in self.language
        return is_tagged and any(other.is_literal and not other.language for other in literals)

    def is_a(self, classes: str) -> bool:
        return not self.classes.isdisjoint(classes.split())

    def follow(self, paths: str) -> list["Node"]:
        """List the nodes at the ends of these paths, each once."""
        found: list[Node] = []
        for path in parse_paths(paths):
            if path[0].name not in (self.incoming if path[0].is_backward else self.outgoing):
                continue  # Most of a table's paths lead nowhere.
            nodes = [self]
            for step in path:
                nodes = [reached for node in nodes for reached in node._take_step(step)]
            found += nodes
        return list(dict.fromkeys(found))

    def list_texts(self, paths: str) -> list[str]:
        """List the literals at the ends of these paths, and the labels of the other nodes there."""
        return _list_labels(self.follow(paths))

    def find_text(self, paths: str) -> str:
        return next(iter(self.list_texts(paths)), "")

    def list_parents(self) -> list["Node"]:
        """List the entities right above this one, whichever way the links point."""
        return self._follow_levels(self.schema.to_parent, self.schema.from_parent)

    def list_ancestors(self) -> list["Node"]:
        """List all the entities above this one, the nearest first."""
        line = [self]
        for lower in line:  # The list grows as it is read.
            line += (parent for parent in lower.list_parents() if parent not in line)
        return line[1:]

    def list_children(self) -> list["Node"]:
        """List those right below it in this record, such as a manifestation's items."""
        return self._follow_levels(self.schema.from_parent, self.schema.to_parent)

    def list_members(self) -> list["Node"]:
        """List the members of an RDF list, in order."""
        cells = [self]
        while (rest := cells[-1].follow("rdf:rest")) and rest[0] not in cells:
            cells.append(rest[0])
        return [member for cell in cells for member in cell.follow("rdf:first")]

    def _follow_levels(self, forward: Iterable[str], backward: Iterable[str]) -> list["Node"]:
        steps = [Step(name, False, "") for name in forward if name in self.outgoing]
        steps += [Step(name, True, "") for name in backward if name in self.incoming]
        reached = dict.fromkeys(node for step in steps for node in self._take_step(step))
        return [node for node in reached if node is not self and not node.is_literal]

    def _take_step(self, step: Step) -> list["Node"]:
        if step.is_backward:
            nodes = self.incoming.get(step.name, [])
            for node in nodes:
                node.asked.add(step.name)
        else:
            nodes = self.outgoing.get(step.name, [])
            self.asked.add(step.name)
        return [node for node in nodes if step.wanted_class in node.classes] if step.wanted_class else nodes


def _list_labels(nodes: Iterable[Node]) -> list[str]:
    return list(dict.fromkeys(label for node in nodes for label in node.labels))


def build_nodes(statements: Statements, schema: Schema) -> dict[Term, Node]:
    """Make a node of every term, with the first subject first."""
    nodes = {subject: Node(subject, schema) for subject in statements}
    for subject, facts in statements.items():
        node = nodes[subject]
        for predicate, value in facts:
            name = schema.shorten(predicate)
            if name == "rdf:type":
                node.classes.add(schema.shorten(value))
                continue
            if value not in nodes:
                nodes[value] = Node(value, schema)
            node.outgoing.setdefault(name, []).append(nodes[value])
            nodes[value].incoming.setdefault(name, []).append(node)
    return nodes
