"""Dividing a file's graph into entities, each with its own statements and the blank nodes that hang on it."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from frbrgraph.rdf.ids import UNNAMED, opaque_id
from frbrgraph.rdf.lines import Triple
from frbrgraph.rdf.terms import PREFIXES, RDF, Statements, Term, is_iri
from frbrgraph.readers.graphs.blank_nodes import is_blank, relabel
from frbrgraph.readers.graphs.nodes import Node, build_nodes
from frbrgraph.readers.graphs.schema import Schema
from frbrgraph.readers.graphs.stubs import is_full

LinkKind = Literal["parent", "child", "owner", "mention"]
"""What an entity that is linked to is to this one. An owner is one that this is attached to."""
_SAME_AS = f"<{PREFIXES['owl']}sameAs>"


class Entity(NamedTuple):
    iri: Term
    file: str
    position: int
    """Among the file's entities of its level, counting from 1."""
    level: str
    """Empty for an agent, a subject or anything else beside the levels."""
    vocabulary: str
    is_full: bool
    text: str
    """N-Triples, in order, with stable labels for blank nodes."""


def format_triples(triples: Iterable[Triple]) -> str:
    return "".join([f"{subject} {predicate} {value} .\n" for subject, predicate, value in triples])


def parse_triples(text: str) -> Iterator[Triple]:
    """Read what `format_triples` wrote."""
    for line in text.split("\n")[:-1]:
        subject, predicate, value = line[:-2].split(" ", 2)
        yield subject, predicate, value


def list_links(entity: Entity, schema: Schema) -> list[tuple[LinkKind, Term]]:
    """List the other named entities in an entity's statements."""
    triples = [triple for triple in parse_triples(entity.text) if triple[1] != RDF.type]
    steps = [(subject, schema.shorten(predicate), value) for subject, predicate, value in triples]
    upward = [(lower, upper) for lower, name, upper in steps if name in schema.to_parent]
    upward += [(lower, upper) for upper, name, lower in steps if name in schema.from_parent]
    line = {entity.iri}  # The entity, and the blank nodes above it.
    while above := {upper for lower, upper in upward if lower in line and is_blank(upper)} - line:
        line |= above
    links: set[tuple[LinkKind, Term]] = {("parent", upper) for lower, upper in upward if lower in line}
    links.update(("child", lower) for lower, upper in upward if upper == entity.iri)
    for subject, name, value in steps:
        if name in schema.attached:
            links.add(("owner" if subject == entity.iri else "mention", value))
        elif subject not in line or not schema.links_levels(name):
            links.add(("mention", value))
    return sorted(link for link in links if is_iri(link[1]) and link[1] != entity.iri)


def split_graph(statements: Statements, file: str, schema: Schema) -> Iterator[Entity]:
    return _Splitter(statements, schema).split(file)


class _Splitter:
    def __init__(self, statements: Statements, schema: Schema) -> None:
        self._statements, self._schema = statements, schema
        self._nodes = build_nodes(statements, schema)
        blanks = [self._nodes[term] for term in statements if is_blank(term)]
        self._unnamed = {node.term for node in blanks if _is_record(node)}
        self._kept = [term for term in statements if not is_blank(term) or term in self._unnamed]
        self._above = self._find_blank_ancestors()
        self._hanging: dict[Term, list[Triple]] = {}
        """The links that go with their value, because their subject has no name or is another entity."""
        for subject, facts in statements.items():
            for predicate, value in facts:
                if self._goes_with_value(subject, schema.shorten(predicate), value):
                    self._hanging.setdefault(value, []).append((subject, predicate, value))

    def split(self, file: str) -> Iterator[Entity]:
        names = self._name_records()
        shared = self._name_shared_ancestors(names)
        counts: dict[str, int] = {}
        only_linked = [term for term in self._hanging if is_iri(term) and term not in self._statements]
        for term in (*self._kept, *only_linked):
            node, iri = self._nodes[term], names.get(term, term)
            triples = {(names.get(s, s), p, names.get(o, o)) for s, p, o in self._collect(term)}
            triples |= {
                (subject, _SAME_AS, shared[subject]) for subject, _, _ in triples if subject in shared
            }
            copies = {s for s, _, _ in triples if is_blank(s) and self._nodes[s].level == "item"}
            level = node.level or ""
            counts[level] = counts.get(level, 0) + 1
            text = format_triples(relabel(triples, iri, copies))
            yield Entity(iri, file, counts[level], level, _find_vocabulary(node), is_full(node), text)

    def _is_inner(self, term: Term) -> bool:
        return is_blank(term) and term not in self._unnamed

    def _find_blank_ancestors(self) -> set[Term]:
        """Find the blank expressions and works of named entities. Each of those gets its own copy of them."""
        found: set[Term] = set()
        pending = [node for term, node in self._nodes.items() if is_iri(term) or term in self._unnamed]
        while pending:
            for parent in pending.pop().list_parents():
                if self._is_inner(parent.term) and parent.term not in found:
                    found.add(parent.term)
                    pending.append(parent)
        return found

    def _goes_with_value(self, subject: Term, name: str, value: Term) -> bool:
        schema = self._schema
        if name in schema.from_parent:
            is_lower_kept = not self._is_inner(value) and subject in self._above
            return value in self._above or value in self._unnamed or is_lower_kept
        hangs = name in schema.attached or (name in schema.to_parent and subject not in self._above)
        return hangs and self._is_inner(subject) and value[0] != '"'

    def _collect(self, term: Term) -> set[Triple]:
        triples: set[Triple] = set()
        pending, seen = [term], {term}
        while pending:
            subject = pending.pop()
            found = list(self._hanging.get(subject, ()))
            for predicate, value in self._statements.get(subject, ()):
                name = self._schema.shorten(predicate)
                if name not in self._schema.from_parent or not self._goes_with_value(subject, name, value):
                    found.append((subject, predicate, value))
            triples.update(found)
            inner = {end for triple in found for end in triple[::2] if self._is_inner(end)} - seen
            seen |= inner
            pending += inner
        return triples

    def _name_records(self) -> dict[Term, Term]:
        """Name each blank record by its standard numbers, or by all that it says if they do not suffice."""
        numbers = {term: _list_numbers(self._nodes[term]) for term in self._unnamed}
        counts: dict[str, int] = {}
        for key in numbers.values():
            counts[key] = counts.get(key, 0) + 1
        names = {}
        for term, key in numbers.items():
            seed = key if key and counts[key] == 1 else format_triples(relabel(self._collect(term), ""))
            names[term] = f"<{UNNAMED}{opaque_id(seed)}>"
        return names

    def _name_shared_ancestors(self, names: dict[Term, Term]) -> dict[Term, Term]:
        """Name each blank work or expression with several below it, so that their copies of it meet again."""
        shared = {}
        for term in self._above:
            if len(children := self._nodes[term].list_children()) > 1:
                first = min(self._list_named_below(children, names), default="")
                seed = format_triples(relabel(self._collect(term), first))
                shared[term] = f"<{UNNAMED}{opaque_id(seed)}>"
        return shared

    def _list_named_below(self, nodes: list[Node], names: dict[Term, Term]) -> Iterator[Term]:
        seen = set(nodes)
        for node in nodes:  # The list grows as it is read.
            if self._is_inner(node.term):
                unseen = set(node.list_children()) - seen
                seen |= unseen
                nodes += unseen
            else:
                yield names.get(node.term, node.term)


def _is_record(node: Node) -> bool:
    if node.level in (None, "item") or not is_full(node):
        return False
    return node.level == "manifestation" or not node.list_children()


def _find_vocabulary(node: Node) -> str:
    schema = node.schema
    names = sorted(name for name in node.classes if name in schema.classes)
    names += sorted(name for name in (*node.outgoing, *node.incoming) if schema.links_levels(name))
    return next((owner.name for name in names if (owner := schema.find_owner(name))), "")


def _list_numbers(node: Node) -> str:
    vocabulary = node.schema.vocabularies.get(_find_vocabulary(node))
    numbers = sorted(node.list_texts(vocabulary.numbers)) if vocabulary else []
    return f"{node.level} {' '.join(numbers)}" if numbers else ""
