"""Sends a catalogue to a SPARQL server: into a staging graph in batches, then over the old one at once."""

import hashlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from urllib.parse import urlsplit

import pyoxigraph as ox

from frbrgraph.errors import InputError, QueryError
from frbrgraph.graph.code_labels import describe_code
from frbrgraph.rdf.graph import Graph
from frbrgraph.rdf.terms import FG, RDF, RDFS, SKOS, Term, iri, is_iri, value_of
from frbrgraph.sparql.remote.connection import TOO_LARGE, Connection, UnansweredError, has_credentials
from frbrgraph.sparql.remote.endpoint import CATALOG_GRAPH, STAGING, Endpoint, address_of, split_address

BATCH_SIZE = 2000
"""Triples per request. Virtuoso's parser gives up at about 5,000."""
_BATCH_CHARACTERS = 500_000
_NOT_AT_ONCE = (
    "The catalogue was too large for one transaction, so readers may have seen part of it during the swap. "
    "To prevent that, raise TransactionAfterImageLimit in virtuoso.ini."
)


@dataclass(frozen=True)
class PushReport:
    triples: int
    replaced: int
    """How many triples the graph held before."""
    graph: str
    """The IRI of the graph that was replaced, or the empty string for the default graph."""
    endpoint: str
    """The address at which the catalogue can now be read."""
    warnings: tuple[str, ...] = ()


def push(
    graph: Graph,
    url: str,
    *,
    graph_iri: str = "",
    update_url: str = "",
    replace: bool = False,
    batch_size: int = BATCH_SIZE,
    progress: Callable[[int], object] = lambda sent: None,
) -> PushReport:
    """`replace` allows the loss of data that is not a catalogue's. `progress` hears the triples sent."""
    if batch_size < 1:
        raise InputError("A batch must hold at least one triple.")
    if next(graph.triples(), None) is None:
        raise InputError("The catalogue is empty, so nothing was pushed.")
    url, graphs_in_url = split_address(url)
    server = Endpoint(_beside(url, {"": "sparql", "update": "query", "store": "query"}), patient=True)
    name = _graph_name({graph_iri, *graphs_in_url} - {""}) or (CATALOG_GRAPH if server.is_virtuoso else "")
    address = address_of(server.url, name) if name else server.url
    target = Endpoint(address, patient=True)
    replaced = _size(target)
    if replaced and not replace and (stranger := _stranger(target, graph)):
        raise InputError(
            f"At {server.url}, {in_words(name)} holds data that is not a catalogue's, such as {stranger}. "
            "Nothing was pushed. Choose another graph with --graph IRI, or give --replace to delete it."
        )
    guarded = {"sparql": "sparql-auth"} if server.is_virtuoso and has_credentials() else {}
    updates = Connection(update_url or _beside(server.url, {"query": "update"} | guarded), patient=True)

    # The name is the same each time, so a push clears away what a killed one left.
    staging = STAGING + hashlib.sha256(name.encode()).hexdigest()[:16]
    sent = _stage(updates, server.url, staging, _batches(graph.triples(), batch_size), progress)
    at_once = _swap(updates, staging, name, server.is_virtuoso)
    if (found := _size(target)) != sent:
        raise QueryError(
            f"{sent:,} triples were pushed, but {address} now shows {found:,}. If its default graph is the "
            "union of its graphs, push to a named one with --graph IRI."
        )
    return PushReport(sent, replaced, name, address, warnings=() if at_once else (_NOT_AT_ONCE,))


def in_words(graph_iri: str) -> str:
    return f"the graph <{graph_iri}>" if graph_iri else "the default graph"


def _beside(url: str, endings: dict[str, str]) -> str:
    """`url` with the last step of its path exchanged, if it is one of `endings`."""
    parts = urlsplit(url)
    folder, _, ending = parts.path.rstrip("/").rpartition("/")
    return parts._replace(path=f"{folder}/{endings[ending]}").geturl() if ending in endings else url


def _graph_name(names: set[str]) -> str:
    if len(names) > 1:
        raise InputError(f"A push replaces one graph, but several are named: {', '.join(sorted(names))}.")
    try:
        return value_of(iri(names.pop())) if names else ""
    except ValueError:
        raise InputError("A graph's name is an IRI, such as https://example.org/catalog.") from None


def _size(graph: Graph) -> int:
    return int(value_of(graph.select("remote/size")[0]["triples"]))


def _stranger(target: Endpoint, catalog: Graph) -> Term | None:
    """A property or a subject in `target` that is not of our ontology, our code lists or this catalogue."""
    ours = (RDF.type, SKOS.prefLabel, SKOS.altLabel, RDFS.label, SKOS.broader, SKOS.notation)
    for row in target.select("remote/properties"):
        if not (
            row["p"] in ours or row["p"].startswith(FG[""][:-1]) or catalog.run(f"ASK {{ ?s {row['p']} ?o }}")
        ):
            return row["p"]
    for row in target.select("remote/foreign_subjects"):
        is_known = is_iri(row["s"]) and catalog.run(f"ASK {{ {row['s']} ?p ?o }}")
        if not (is_known or describe_code(row["s"])):
            return row["s"]
    return None


def _batches(triples: Iterable[ox.Triple], size: int) -> Iterator[list[str]]:
    batch: list[str] = []
    characters = 0
    for triple in triples:
        batch.append(f"{triple} .\n")
        characters += len(batch[-1])
        if len(batch) >= size or characters >= _BATCH_CHARACTERS:
            yield batch
            batch, characters = [], 0
    if batch:
        yield batch


def _stage(
    updates: Connection,
    url: str,
    staging: str,
    batches: Iterable[list[str]],
    progress: Callable[[int], object],
) -> int:
    updates.update(f"DROP SILENT GRAPH <{staging}>")
    sent = 0
    try:
        for batch in batches:
            updates.update(f"INSERT DATA {{ GRAPH <{staging}> {{\n{''.join(batch)}}} }}")
            sent += len(batch)
            progress(sent)
        if (arrived := _size(Endpoint(address_of(url, staging), patient=True))) != sent:
            raise QueryError(f"{url} was sent {sent:,} triples, but kept {arrived:,}.")
    except BaseException as error:
        _discard(updates, staging)
        if isinstance(error, QueryError):
            raise QueryError(f"{error} The push was given up, and the old data is as it was.") from error
        raise
    return sent


def _swap(updates: Connection, staging: str, name: str, is_virtuoso: bool) -> bool:
    """False if the server would not do it in one transaction."""
    at_once = True
    # Not MOVE: if its answer were lost, a second attempt would replace the catalogue with nothing.
    copy = f"COPY <{staging}> TO {iri(name) if name else 'DEFAULT'}"
    try:
        if is_virtuoso:
            at_once = _copy_on_virtuoso(updates, copy)
        else:
            updates.update(copy)
    except UnansweredError as error:
        # The server may still be copying, so its source has to stay.
        raise QueryError(
            f"{error} It is not known whether {in_words(name)} holds the old data or the new. Push again."
        ) from error
    except QueryError:
        _discard(updates, staging)
        raise
    _discard(updates, staging)
    return at_once


def _copy_on_virtuoso(updates: Connection, copy: str) -> bool:
    """In one transaction, or else False if that is more than its log will take."""
    try:
        updates.update(f"DEFINE sql:log-enable 1 {copy}")
    except QueryError as error:
        if TOO_LARGE not in str(error):
            raise
        updates.update(f"DEFINE sql:log-enable 3 {copy}")
        return False
    return True


def _discard(updates: Connection, staging: str) -> None:
    """What cannot be dropped now is dropped by the next push."""
    with suppress(QueryError):
        updates.update(f"DROP SILENT GRAPH <{staging}>")
