"""`push` to real servers on loopback, and `show` from each beside `show` on the catalogue."""

import os
import statistics
import tempfile
import time
from pathlib import Path

from benchmarks.load import gpo_files
from frbrgraph import Catalog
from tests.sparql.remote.servers import oxigraph, virtuoso

SHOWN = 20


def shown(catalog: Catalog, works: list[str]) -> tuple[list[str], float]:
    """The displays, and their median time in milliseconds by the clock."""
    displays, times = [], []
    for work in works:
        start = time.perf_counter()
        displays.append(str(catalog.show(work)))
        times.append((time.perf_counter() - start) * 1000)
    return displays, statistics.median(times)


def main() -> None:
    # The account of a new Virtuoso database. Oxigraph asks for none.
    os.environ.update(FRBRGRAPH_USER="dba", FRBRGRAPH_PASSWORD="dba")
    with tempfile.TemporaryDirectory() as name, Catalog(Path(name) / "catalog.frbr") as catalog:
        catalog.load(gpo_files(Path(name)))
        works = [hit.iri for hit in catalog.search("report", limit=SHOWN)]
        expected, local = shown(catalog, works)
        print(f"{'':12}{'triples':>9}{'clock s':>9}{'a second':>10}{'show, ms':>10}{'same':>7}")
        print(f"{'catalogue':12}{'':28}{local:10.0f}")
        for server in (oxigraph, virtuoso):
            (folder := Path(name) / server.__name__).mkdir()
            with server(folder) as url:
                start = time.perf_counter()
                report = catalog.push(url)
                seconds = time.perf_counter() - start
                displays, remote = shown(Catalog.at_endpoint(report.endpoint), works)
            same = sum(ours == theirs for ours, theirs in zip(expected, displays, strict=True))
            print(
                f"{server.__name__:12}{report.triples:9,}{seconds:9.1f}{report.triples / seconds:10,.0f}"
                f"{remote:10.0f}{same:4}/{len(works)}",
                flush=True,
            )


if __name__ == "__main__":
    main()
