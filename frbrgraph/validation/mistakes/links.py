"""Links that lead nowhere, and links that lead round in a circle."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache

from frbrgraph.rdf.terms import FG, RDF, Term, is_iri, value_of
from frbrgraph.validation.data import Data
from frbrgraph.validation.mistakes.query import Query, Rows
from frbrgraph.validation.paths import Path
from frbrgraph.validation.shapes import SH


def find_dangling_links(query: Query) -> Rows:
    data = query.data
    tail, needs_no_description, document = map(query.read_pattern, ("tail", "needsNoDescription", "document"))
    foreign = (
        predicate
        for predicate in data.properties
        if "w3id.org/frbrgraph" not in predicate and not needs_no_description.search(value_of(predicate))
    )
    typed = set(data.subjects(RDF.type))
    links = []
    for path in (*query.read_list("path"), *foreign):
        untyped = {value for value in data.objects(path) if is_iri(value)} - typed
        suspects = {value for value in untyped if not document.search(value_of(value))}
        links += [row for row in query.select(path) if row[2] in suspects] if suspects else []
    credited = data.values(FG.contribution, True)
    namespace = cache(lambda term: tail.sub("", value_of(term)) if is_iri(term) else None)
    own = [
        (node, path, value)
        for node, path, value in links
        if namespace(value) in map(namespace, (node, *credited[node]))
    ]
    undescribed = {value for _, _, value in own}
    for predicate in data.properties:
        if undescribed:
            undescribed.difference_update(data.subjects(predicate))
    return (row for row in own if row[2] in undescribed)


def find_links_on_cycle(query: Query) -> Rows:
    assert query.path
    steps: dict[Term, list[Term]] = defaultdict(list)
    for start, end in _list_steps(query.data, query.path):
        steps[start].append(end)
    component = _find_components(steps)
    cyclic = {
        component[node] for node, ends in steps.items() for end in ends if component[end] == component[node]
    }
    if cyclic:
        for node, path, value in query.select(*query.read_list("path")):
            if component.get(node) in cyclic and component.get(value) == component[node]:
                yield node, path, value


def _list_steps(data: Data, path: Path, inverse: bool = False) -> Iterator[tuple[Term, Term]]:
    """List the single steps of a repeated choice of properties."""
    if isinstance(path, str):
        for node, values in data.values(path).items():
            yield from ((value, node) if inverse else (node, value) for value in values)
    else:
        for part in path.parts:
            yield from _list_steps(data, part, inverse != (path.kind == SH.inversePath))


def _find_components(steps: Mapping[Term, Sequence[Term]]) -> dict[Term, Term]:
    """Map each node to one of those that it can reach and be reached from (Kosaraju, without recursion)."""
    finished: list[Term] = []
    seen: set[Term] = set()
    back: dict[Term, list[Term]] = defaultdict(list)
    pending = [(node, False) for node in steps]
    while pending:
        node, is_finished = pending.pop()
        if is_finished:
            finished.append(node)
        elif node not in seen:
            seen.add(node)
            pending.append((node, True))
            for end in steps.get(node, ()):
                back[end].append(node)
                pending.append((end, False))
    component: dict[Term, Term] = {}
    for root in reversed(finished):
        members = [root]
        for node in members:
            if node not in component:
                component[node] = root
                members += back[node]
    return component
