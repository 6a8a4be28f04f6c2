"""Choose some works or one source for an export, and gather what they need to stand alone."""

from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cache

import pyoxigraph as ox

from frbrgraph.errors import InputError
from frbrgraph.rdf import ontology
from frbrgraph.rdf.graph import Graph, group_facts
from frbrgraph.rdf.terms import FG, RDF, Statements, Term, is_iri, literal, quads, value_of

_BATCH = 500


def select_entities(
    graph: Graph,
    resolve: Callable[[str], Term],
    works: Collection[str],
    source: str,
    written: Collection[Term] = (),
) -> set[Term] | None:
    """Return the entities of these works, of this source, or of both at once. None means everything.

    `written` are the source's entities that have no `fg:source`: its RDF, and its works with no edition.
    """
    chosen = None
    if works:
        chosen = _walk(graph, "selection/below", "parent", {_find_work(graph, resolve, ref) for ref in works})
    if source:
        of_source = _select_source(graph, source, written)
        chosen = of_source if chosen is None else chosen & of_source
        if not chosen:
            raise InputError(f'The source "{source}" has nothing of these works. Leave out --source.')
    return chosen


def _find_work(graph: Graph, resolve: Callable[[str], Term], ref: str) -> Term:
    entity = resolve(ref)
    for row in graph.select_each("displays/work_of", "entity", _walk_up(graph, {entity})):
        return row["work"]
    raise InputError(f'"{ref}" is not a work, nor an edition or a copy of one. `search` finds works.')


def _select_source(graph: Graph, source: str, written: Collection[Term]) -> set[Term]:
    described = {row["entity"] for row in graph.select("selection/of_source", source=literal(source))}
    if not described and not written:
        known = ", ".join(value_of(row["source"]) for row in graph.select("statistics/sources"))
        choices = f" These do: {known}." if known else ""
        raise InputError(f'No source named "{source}" describes a publication.{choices}')
    return _walk_up(graph, {*described, *written})


def _walk_up(graph: Graph, entities: set[Term]) -> set[Term]:
    return _walk(graph, "selection/above", "child", entities)


def _walk(graph: Graph, query: str, parameter: str, start: set[Term]) -> set[Term]:
    """Return these entities, and all that the query reaches from them in any number of steps."""
    reached, pending = set(start), start
    while pending:
        pending = {row["entity"] for row in graph.select_each(query, parameter, pending)} - reached
        reached |= pending
    return reached


def read_selection(graph: Graph, chosen: Collection[Term]) -> Iterator[ox.Quad]:
    """Yield all that is said of the chosen entities, and describe whatever they name.

    A novel brings its author, its subjects and its series. The series brings its own creator, but not its
    subjects or the series that it continues, or one work could bring the whole catalogue.
    """
    reached: set[Term] = set(chosen)
    pending = set(chosen)
    onward: Statements = {}
    while pending:
        named: set[Term] = set()
        for statements in _read_in_batches(graph, pending):
            for subject in [subject for subject in statements if subject not in chosen]:
                facts = statements[subject]
                onward[subject] = [fact for fact in facts if fact[0] in _list_onward_links()]
                statements[subject] = [fact for fact in facts if fact[0] not in _list_onward_links()]
            for facts in statements.values():
                named.update(value for name, value in facts if name != RDF.type and is_iri(value))
            yield from quads(statements)
        pending = named - reached
        reached |= pending
    yield from quads({node: [fact for fact in facts if fact[1] in reached] for node, facts in onward.items()})


def _read_in_batches(graph: Graph, subjects: Iterable[Term]) -> Iterator[Statements]:
    ordered = sorted(subjects)
    for start in range(0, len(ordered), _BATCH):
        rows = graph.select_each("displays/description", "entity", ordered[start : start + _BATCH])
        yield group_facts(rows, "entity")


@cache
def _list_onward_links() -> frozenset[Term]:
    """Return the links between entities that neither a place in the tree nor a heading depends on."""
    entities = {*ontology.ENTITIES, FG.Agent}
    links = {link.term for link in ontology.properties().values() if entities.intersection(link.holds)}
    needed = {*ontology.PARENT_LINKS, FG.principalCreator, FG.agent}
    return frozenset((links | {FG.subject, FG.studyOf}) - needed)
