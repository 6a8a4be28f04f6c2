"""The page that says what the dataset covers, whose it is, and what there is to take."""

from dataclasses import dataclass
from itertools import takewhile

from babel.dates import format_date
from babel.units import format_unit

from frbrgraph.export.dataset import DCTERMS, list_terms_of_use
from frbrgraph.rdf import ontology
from frbrgraph.rdf.graph import Graph
from frbrgraph.rdf.terms import Term, is_iri, value_of
from frbrgraph.translation import get_language
from frbrgraph.translation.code_names import name_code
from frbrgraph.web import linked_data
from frbrgraph.web.dump_sizes import DumpSizes, count_triples, measure_dumps
from frbrgraph.web.overview import most_published
from frbrgraph.web.pages.code_lists import list_paths
from frbrgraph.web.rendering import Visit


@dataclass(frozen=True)
class Coverage:
    years: tuple[str, ...]
    """The first and the last, if any edition is dated."""
    languages: list[Term]
    """The commonest first."""
    sources: dict[str, int]


def data_page(visit: Visit, sizes: DumpSizes | None = None) -> str:
    """`sizes` are those of dumps that have been written already."""
    view, overview, settings = visit.view, visit.overview, visit.settings
    counts, triples = overview.counts(view), count_triples(view, overview)
    coverage = overview.lasting("coverage", lambda: _read_coverage(view.graph))
    sizes = sizes or overview.lasting(
        ("dump sizes", repr(settings)), lambda: measure_dumps(view, triples.number)
    )
    addresses = {name: value_of(term) for name, term in list_terms_of_use(settings.values) if is_iri(term)}
    return visit.render(
        "data",
        triples=triples,
        counts={
            value_of(kind).partition("#")[2]: counts[kind] for kind in ontology.ENTITIES if kind in counts
        },
        coverage=coverage,
        language_names=list(dict.fromkeys(map(name_code, coverage.languages))),
        licence_address=addresses.get(DCTERMS.license, ""),
        publisher_address=addresses.get(DCTERMS.publisher, ""),
        last_change=settings.last_change and format_date(settings.last_change, "long", get_language()),
        dumps={name: _format_size(size, sizes.is_exact) for name, size in sizes.by_name.items()},
        are_sizes_exact=sizes.is_exact,
        examples=most_published(view, visit.lang, 1),
        documents={path: _summarise(path) for path in linked_data.documents() if path != "ontology"},
        code_lists=list_paths(),
        schema=linked_data.describe_for_search_engines(visit),
    )


def _read_coverage(graph: Graph) -> Coverage:
    spans, sources = graph.select("statistics/years"), graph.select("statistics/sources")
    return Coverage(
        years=tuple(value_of(span[end]) for span in spans for end in ("first", "last") if end in span),
        languages=[row["language"] for row in graph.select("statistics/languages")],
        sources={value_of(row["source"]): int(value_of(row["count"])) for row in sources},
    )


def _format_size(size: int, is_exact: bool) -> str:
    """Give three digits of a size, or two of an estimate.

    >>> _format_size(12_345, True), _format_size(345_678_901, False)
    ('12.3 kB', '350 MB')
    """
    rounded = float(f"{size:.{3 if is_exact else 2}g}")
    power, unit = (9, "giga") if rounded >= 1e9 else (6, "mega") if rounded >= 1e6 else (3, "kilo")
    return format_unit(rounded / 10**power, f"digital-{unit}byte", "short", locale=get_language())


def _summarise(path: str) -> str:
    """Return the first sentence of the comment that opens a shipped file."""
    with linked_data.documents()[path][0].open(encoding="utf-8") as file:
        comment = " ".join(line.strip("# \n") for line in takewhile(lambda line: line[0] == "#", file))
    return comment.partition(". ")[0].rstrip(".")
