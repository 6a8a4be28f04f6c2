"""Resolve what a user types to the one entity that it means."""

import re
import unicodedata
from collections.abc import Iterable, Iterator

from frbrgraph.errors import AmbiguousError, InputError, NotFoundError
from frbrgraph.rdf import ontology
from frbrgraph.rdf.graph import Graph, Row
from frbrgraph.rdf.labels import choose
from frbrgraph.rdf.terms import FG, RDFS, SKOS, Term, first_value, iri_or_literal, is_iri, literal, value_of
from frbrgraph.search import look_ups
from frbrgraph.search.filing import filing_key
from frbrgraph.search.index import Index
from frbrgraph.search.words import list_isbn_forms

_LISTED = 20
_SUGGESTED = 5
_LONGEST_SURNAME = 3
_SHORT_FORM = re.compile(r"[\w./%~-]+")
_OPAQUE_ID = re.compile(r"[0-9a-v]{13}(-\w+)?")
_FOLDERS = (
    "work expression title title-manifestation serial-title manifestation item event agent subject genre"
)
# An expression that needs no addition has its work's heading, and a title may be all of a lower level's.
_FIRST_MEANT = ((FG.Work, *ontology.AGENTS, *ontology.CONCEPTS), (FG.Expression,), ontology.ENTITIES)


def resolve(graph: Graph, index: Index | None, ref: str) -> Term:
    """Find the entity for an IRI or its last steps, a record ID, a standard number or barcode, or a heading.

    The more exactly it fits, the sooner it is tried. With no `index`, a heading, name or title must be whole.
    """
    text = unicodedata.normalize("NFC", ref.encode(errors="replace").decode()).strip()
    if not text:
        raise NotFoundError("The reference is empty. Give an IRI, a record ID or a heading.")
    for found in _list_meanings(graph, index, text):
        if len(found) == 1:
            return found.pop()
        if found:
            raise _make_ambiguous_error(graph, text, found)
    message = f'Nothing in the catalogue goes by "{text}". Give an IRI, a record ID or a heading'
    if index and (nearest := look_ups.find_nearest(index, text, _SUGGESTED)):
        lines = _describe_candidates(graph, nearest)
        raise NotFoundError(
            "\n".join([f"{message}. A search finds:", *(lines[work][1] for work in nearest if work in lines)])
        )
    raise NotFoundError(f"{message}{', or try `frbrgraph search`' if index else ''}.")


def as_reference(given: object) -> str:
    """Return the text of a reference: a string, a record ID as a number, or anything that has an `iri`."""
    ref = str(given) if type(given) is int else getattr(given, "iri", given)
    if not isinstance(ref, str):
        raise InputError(f"{given!r} is not a reference. Give an IRI, a record ID or a heading.")
    return ref


def _list_meanings(graph: Graph, index: Index | None, text: str) -> Iterator[set[Term]]:
    """Yield the entities that a reference may mean: a set for each way to read it, the most exact first."""
    address = iri_or_literal(text.removeprefix("<").removesuffix(">"))
    if is_iri(address):
        yield _keep_existing(graph, [address])
    numbered = graph.select(
        "finding/numbered", number=sorted({address, literal(text), *map(literal, list_isbn_forms(text))})
    )
    yield {row["entity"] for row in numbered if row["property"] == FG.recordId}
    labelled = graph.select("finding/labelled", label=literal(text))
    headings = [row for row in labelled if row["property"] == SKOS.prefLabel]
    yield _keep_kinds(headings, _FIRST_MEANT[0])
    yield {row["entity"] for row in numbered}
    if index is None:
        yield _keep_kinds(headings, (FG.Expression,))
        yield _keep_kinds(labelled, _FIRST_MEANT[0])
        if not is_iri(address) or " " in text:
            yield from _find_without_index(graph, text)
        return
    whole, variant, unqualified = look_ups.find_by_heading(index, text)
    yield whole
    yield _keep_kinds(headings, (FG.Expression,))
    yield variant
    own_title, any_title = look_ups.find_by_title(index, text)
    yield unqualified | own_title
    if _SHORT_FORM.fullmatch(text.removeprefix(":")):
        yield _keep_existing(graph, _expand_short_iri(index, text.removeprefix(":")))
    yield any_title
    yield _keep_kinds(headings, ontology.ENTITIES)
    yield look_ups.find_by_number(index, text)
    for name in invert_name(text):
        yield from look_ups.find_by_heading(index, name, ("creators",))


def invert_name(name: str) -> list[str]:
    """List a name in filing order, taking each run of its last words for the surname.

    >>> invert_name("Ursula Le Guin")
    ['Guin, Ursula Le', 'Le Guin, Ursula']
    """
    words = [] if "," in name else name.split()
    starts = range(len(words) - 1, 0, -1)[:_LONGEST_SURNAME]
    return [f"{' '.join(words[at:])}, {' '.join(words[:at])}" for at in starts]


def _find_without_index(graph: Graph, text: str) -> Iterator[set[Term]]:
    """Read every name in the graph. Headings come first, then names and titles, then variants."""
    rows = graph.select("finding/named", text=literal(text))
    for kinds in _FIRST_MEANT:
        for properties in ((SKOS.prefLabel,), (FG.name, FG.title), (SKOS.altLabel, FG.variantTitle)):
            yield _keep_kinds([row for row in rows if row["property"] in properties], kinds)
    for name in invert_name(text):
        yield _keep_kinds(graph.select("finding/named", text=literal(name)), ontology.AGENTS)


def _keep_kinds(rows: list[Row], kinds: tuple[Term, ...]) -> set[Term]:
    return {row["entity"] for row in rows if row["kind"] in kinds and is_iri(row["entity"])}


def _keep_existing(graph: Graph, entities: Iterable[Term]) -> set[Term]:
    iris = sorted(filter(is_iri, entities))
    return {row["entity"] for row in graph.select("finding/candidates", entity=iris)} if iris else set()


def _expand_short_iri(index: Index, short: str) -> set[Term]:
    paths = [short.lstrip("/")]
    if _OPAQUE_ID.fullmatch(short):
        paths += [f"{folder}/{short}" for folder in _FOLDERS.split()]
    return {iri_or_literal(base + path) for base in look_ups.find_iri_bases(index) for path in paths}


def _make_ambiguous_error(graph: Graph, text: str, found: set[Term]) -> AmbiguousError:
    described = _describe_candidates(graph, sorted(found)[: look_ups.MOST])
    ordered = sorted(described, key=lambda entity: (filing_key(described[entity][0]), entity))
    count = f"{look_ups.MOST} or more" if len(found) >= look_ups.MOST else len(found)
    lines = [f'"{text}" could mean {count} things. Give the IRI or the whole heading of one:']
    lines += [described[entity][1] for entity in ordered[:_LISTED]]
    if len(ordered) > _LISTED:
        lines.append("  ... and more, which `frbrgraph search` or `frbrgraph browse` will list.")
    return AmbiguousError(
        "\n".join(lines), tuple((value_of(entity), described[entity][0]) for entity in ordered)
    )


def _describe_candidates(graph: Graph, entities: list[Term]) -> dict[Term, tuple[str, str]]:
    """Return the heading of each entity, and the line that offers it to a user."""
    rows: dict[Term, list[Row]] = {}
    for row in graph.select("finding/candidates", entity=entities):
        rows.setdefault(row["entity"], []).append(row)
    described = {}
    for entity, own in rows.items():
        heading = value_of(choose(row.get("heading", entity) for row in own))
        kinds = (ontology.statements()[row["kind"]] for row in own if row["kind"] in ontology.ENTITIES)
        kind = first_value(next(kinds, []), RDFS.label) or "other"
        source = f" from {value_of(own[0]['source'])}" if "source" in own[0] else ""
        described[entity] = (heading, f"  {heading}  [{kind}{source}]  {value_of(entity)}")
    return described
