"""`convert` beside `load` on the same varied records: on local processes, on Dask, and on more records."""

import argparse
import tempfile
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from benchmarks.measuring import FRBRGRAPH, Cost, cost_of, cost_with_workers
from benchmarks.varying import PER_FILE, Varying, files_of, real_records
from frbrgraph.rdf.terms import SKOS


def headings(files: Iterable[Path]) -> Counter[str]:
    """Without their IRIs, which a load in several rounds mints in another way."""
    found: Counter[str] = Counter()
    for file in files:
        with file.open(encoding="utf-8") as lines:
            triples = (line.split(" ", 2) for line in lines)
            found.update(value for _, name, value in triples if name == SKOS.prefLabel)
    return found


def row(label: str, number: int, cost: Cost) -> None:
    clock, cpu = cost.seconds / number * 1000, cost.cpu_seconds / number * 1000
    print(f"{label:22}{number:9,}{clock:10.2f}{cpu:8.2f}{cost.megabytes:9.0f}", flush=True)


def on_dask(files: list[Path], output: Path, number: int) -> None:
    from distributed import LocalCluster

    with LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None, memory_limit=0
    ) as cluster:
        address = cluster.scheduler_address
        cost = cost_with_workers(*FRBRGRAPH, "convert", *files, "-o", output, "--scheduler", address)
    row("on Dask, the client", number, cost)


def against_load(files: list[Path], folder: Path, number: int) -> None:
    store, export = folder / "catalog.frbr", folder / "export.nt"
    row("load", number, cost_with_workers(*FRBRGRAPH, "load", *files, "--store", store))
    row("convert", number, cost_with_workers(*FRBRGRAPH, "convert", *files, "-o", folder / "local"))
    on_dask(files, folder / "dask", number)
    cost_of(*FRBRGRAPH, "export", "--store", store, "-o", export)
    loaded = headings([export])
    for name in ("local", "dask"):
        differing = (loaded - headings((folder / name).glob("*.nt"))).total()
        print(f"  {name}: {differing:,} of the load's {loaded.total():,} headings are not in the shards")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("small", type=int, nargs="?", default=25_000)
    parser.add_argument("large", type=int, nargs="?", default=250_000)
    given = parser.parse_args()
    varying = Varying(real_records(given.small))
    print(f"{'':22}{'records':>9}{'clock ms':>10}{'CPU ms':>8}{'peak MB':>9}")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        against_load(
            files_of(varying.records(), given.small, PER_FILE, folder / "small"), folder, given.small
        )
        files = files_of(varying.records(), given.large, PER_FILE, folder / "large")
        row("convert", given.large, cost_with_workers(*FRBRGRAPH, "convert", *files, "-o", folder / "shards"))
        size = sum(shard.stat().st_size for shard in (folder / "shards").glob("*.nt"))
        print(f"  The shards take {size / given.large / 1000:.1f} KB a record.")


if __name__ == "__main__":
    main()
