"""Warm search, browse and display on all the shared MARC 21 records, beside SPARQL's own text matching."""

import argparse
import random
import statistics
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from benchmarks.measuring import shared
from frbrgraph.catalog import Catalog
from frbrgraph.text import fold

SAMPLED = 200
COMMON_WORDS = ("the", "united states", "history", "report of the committee", "environ*")
SCAN = """SELECT ?work WHERE {{ ?work a fg:Work ; skos:prefLabel ?heading
    FILTER CONTAINS(LCASE(?heading), "{}") }} ORDER BY ?heading LIMIT 20"""


def milliseconds(task: Callable[[str], object], arguments: Sequence[str]) -> list[float]:
    """The CPU time of each call, the second time that it is made."""
    times = []
    for argument in arguments:
        task(argument)
        start = time.process_time()
        task(argument)
        times.append((time.process_time() - start) * 1000)
    return sorted(times)


def measure(catalog: Catalog) -> None:
    works = [entry for entry in catalog.browse("works", limit=None) if not entry.see]
    chosen = random.Random(0).sample(works, min(SAMPLED, len(works)))
    headings = [entry.heading for entry in chosen]
    words = [fold(heading).split() for heading in headings]
    known = [" ".join([*each[:1], *each[-2:]]) for each in words]
    single = [max(each, key=len, default="") for each in words]
    tasks: dict[str, tuple[Callable[[str], object], Sequence[str]]] = {
        "SPARQL scan of headings": (lambda word: list(catalog.query(SCAN.format(word))), single[:5]),
        "search, known work": (catalog.search, known),
        "search, one word": (catalog.search, single),
        "search, two limits": (lambda word: catalog.search(word, online=True, first_year=1953), single),
        "search, commonest words": (catalog.search, COMMON_WORDS),
        "the same, without counts": (lambda words: catalog.search(words, facets=False), COMMON_WORDS),
        "search, limits alone": (lambda code: catalog.search(language=code, first_year=1953), ("eng", "ger")),
        "search, explained": (lambda word: catalog.search(word, explain=True), single),
        "browse": (lambda start: catalog.browse("works", start), [" ".join(each[:4]) for each in words]),
        "show, by IRI": (catalog.show, [entry.iri for entry in chosen]),
        "show, by heading": (catalog.show, headings),
    }
    timed = {name: milliseconds(task, arguments) for name, (task, arguments) in tasks.items()}
    scan = statistics.median(timed["SPARQL scan of headings"])
    print(f"{len(works):,} works. CPU milliseconds, warm, in process.")
    print(f"{'':26}{'median':>8}{'95%':>8}{'worst':>8}{'scan / median':>15}")
    for name, times in timed.items():
        median, high = statistics.median(times), times[int(len(times) * 0.95)]
        print(f"{name:26}{median:8.1f}{high:8.1f}{times[-1]:8.1f}{scan / median:15.0f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--store", type=Path, help="measure this catalogue instead of loading one")
    store = parser.parse_args().store
    with tempfile.TemporaryDirectory() as scratch, Catalog(store or Path(scratch) / "catalog") as catalog:
        if not store:
            for library in sorted((shared() / "records" / "marc21").iterdir()):
                catalog.load(library, source=library.name)
        measure(catalog)


if __name__ == "__main__":
    main()
