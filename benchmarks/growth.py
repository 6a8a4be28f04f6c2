"""How loading, finding, querying and the folder fare when the catalogue is ten times the size."""

import argparse
import multiprocessing
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

import psutil

from benchmarks import finding
from benchmarks.measuring import FRBRGRAPH
from benchmarks.varying import Varying, real_records
from frbrgraph import Catalog
from frbrgraph.querying.library import shipped_queries

PER_FILE = 5000
SMALL_LOAD = 100
QUERY_SECONDS = 600
_ENOUGH_MILLISECONDS = 10_000
"""A query that has run for so long is not tried with further values."""
_UNSEEN_ROUND = 500
_SAMPLED = 5
_CANDIDATES = {
    "work": "?x a fg:Work",
    "entity": "?x a fg:Work",
    "expression": "?x a fg:Expression",
    "manifestation": "?x a fg:Manifestation",
    "creator": "[] fg:principalCreator ?x",
    "agent": "[] fg:agent ?x",
    "subject": "[] fg:subject ?x",
    "genre": "[] fg:genre ?x",
    "series": "[] fg:inSeries ?x",
    "serial": "?x fg:succeededBy|fg:successorOf|fg:mergerOf|fg:absorbed [] ; a fg:Work",
    "title": "[] fg:titleProper ?x",
    "name": "[] a fg:Person ; fg:name ?x",
    "identifier": "[] fg:isbn ?x",
}
"""Where each parameter of the shipped queries gets its values."""

Figures = dict[str, float]


def files_of(records: Iterator[bytes], number: int, each: int, folder: Path) -> list[Path]:
    folder.mkdir(parents=True)
    files = [folder / f"{start:09}.mrc" for start in range(0, number, each)]
    for file in files:
        file.write_bytes(b"".join(islice(records, min(each, number - int(file.stem)))))
    return files


def first_load(files: list[Path], store: Path, number: int) -> Figures:
    before, start, peak = os.times(), time.perf_counter(), 0
    with tempfile.TemporaryFile() as said:
        process = psutil.Popen([*FRBRGRAPH, "load", *files, "--store", store], stderr=said)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(one.memory_info().rss for one in [process, *process.children()]))
            with suppress(subprocess.TimeoutExpired, psutil.TimeoutExpired):
                process.wait(0.5)
        seconds, after = time.perf_counter() - start, os.times()
        if process.returncode not in (0, 1) or not store.exists():
            said.seek(0)
            sys.exit(said.read().decode(errors="replace")[-2000:])
    cpu = after.children_user + after.children_system - before.children_user - before.children_system
    return {
        "load, clock s": seconds,
        "load, clock ms a record (may grow 1.5 times)": seconds / number * 1000,
        "load, CPU ms a record": cpu / number * 1000,
        "load, peak MB with its workers (under 3,000)": peak / 1e6,
    }


def contents(catalog: Catalog, number: int) -> Figures:
    stats = catalog.stats()
    sizes = [row["manifestations"] for row in catalog.query("research/most_published_works")]
    return {
        "triples a record": stats.triples / number,
        "works a record": stats.entities["Work"] / number,
        "manifestations of the largest work": max(sizes, default=1),
    }


def folder_of(store: Path, number: int, when: str) -> Figures:
    sizes = [file.stat().st_size for file in store.rglob("*") if file.is_file()]
    return {f"folder {when}, KB a record": sum(sizes) / number / 1000, f"folder {when}, files": len(sizes)}


def small_loads(catalog: Catalog, files: list[Path]) -> Figures:
    """In this process, so that starting Python does not hide the difference."""
    clock, cpu = [], []
    for file in files:
        start, used = time.perf_counter(), time.process_time()
        catalog.load(file, jobs=1)
        clock.append((time.perf_counter() - start) * 1000)
        cpu.append((time.process_time() - used) * 1000)
    name = f"adding {SMALL_LOAD} records"
    return {
        f"{name}, median clock ms": statistics.median(clock),
        f"{name}, median CPU ms": statistics.median(cpu),
        f"{name}, median of the first ten": statistics.median(clock[:10]),
        f"{name}, median of the last ten": statistics.median(clock[-10:]),
        f"{name}, mean": statistics.mean(clock),
        f"{name}, worst": max(clock),
    }


def values_for(catalog: Catalog, parameter: str) -> list[object]:
    rows = catalog.query(f"SELECT DISTINCT ?x {{ {_CANDIDATES[parameter]} }} LIMIT 1000")
    found = [row["x"] for row in rows]
    return random.Random(0).sample(found, min(_SAMPLED, len(found)))


def query_milliseconds(store: Path, name: str, parameters: tuple[str, ...]) -> float:
    """The median over a few values of its parameter, reading every row."""
    with Catalog(store) as catalog:
        catalog.query("ASK {}")
        times = []
        for values in (
            zip(*(values_for(catalog, one) for one in parameters), strict=True) if parameters else [()]
        ):
            start = time.process_time()
            sum(1 for _ in catalog.query(name, **dict(zip(parameters, values, strict=True))))
            times.append((time.process_time() - start) * 1000)
            if sum(times) > _ENOUGH_MILLISECONDS:
                break
    return statistics.median(times) if times else float("nan")


def queries(store: Path) -> Figures:
    """In another process, since nothing else can stop one. One that is stopped counts as infinite."""
    figures: Figures = {}
    waiting = shipped_queries()
    while waiting:
        with multiprocessing.get_context("spawn").Pool(1) as pool, suppress(multiprocessing.TimeoutError):
            while waiting:
                query = waiting.pop(0)
                label = f"{query.name}, CPU ms"
                figures[label] = float("inf")
                timing = pool.apply_async(query_milliseconds, (store, query.name, query.parameters))
                figures[label] = timing.get(QUERY_SECONDS)
    return figures


def measure(varying: Varying, number: int, additions: list[Path], folder: Path) -> Figures:
    print(f"\n{number:,} records", flush=True)
    store = folder / "catalog.frbr"
    figures = first_load(files_of(varying.records(), number, PER_FILE, folder / "records"), store, number)
    with Catalog(store) as catalog:
        figures |= contents(catalog, number) | folder_of(store, number, "at first")
        finding.measure(catalog)
        timed = queries(store)
        figures |= small_loads(catalog, additions)
        figures |= folder_of(store, number + SMALL_LOAD * len(additions), f"after {len(additions)} loads")
        works = [str(one) for one in values_for(catalog, "work")]
        figures["show after them, median CPU ms"] = statistics.median(
            finding.milliseconds(catalog.show, works)
        )
    return figures | timed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("small", type=int, nargs="?", default=25_000)
    parser.add_argument("large", type=int, nargs="?", default=250_000)
    parser.add_argument("--loads", type=int, default=100, help="how many small loads to make")
    parser.add_argument("--keep", type=Path, help="a new folder in which to leave the records and catalogues")
    given = parser.parse_args()
    varying = Varying(real_records(given.small))
    with tempfile.TemporaryDirectory() as scratch:
        folder = given.keep or Path(scratch)
        unseen = varying.records(_UNSEEN_ROUND)
        additions = files_of(unseen, SMALL_LOAD * given.loads, SMALL_LOAD, folder / "additions")
        small = measure(varying, given.small, additions, folder / "small")
        large = measure(varying, given.large, additions, folder / "large")
    print(f"\n{'':48}{given.small:>11,}{given.large:>11,}{'ratio':>8}")
    for name, figure in small.items():
        print(f"{name:48}{figure:11,.2f}{large[name]:11,.2f}{large[name] / figure:8.2f}")


if __name__ == "__main__":
    main()
