"""`validate` against stock pyshacl, against Python's own start, and as the catalogue grows."""

import sys
import tempfile
from pathlib import Path

from benchmarks.measuring import FRBRGRAPH, ROOT, Cost, cost_of, shared

EXPORTED = "marc21/solrmarc-uva/uva_001_2000.mrc"
STEPS = (("marc21/solrmarc-uva",), ("marc21/gpo-monthly",), ("marc21", "unimarc", "authority", "holdings"))


def least(runs: int, *command: object) -> Cost:
    return min((cost_of(*command) for _ in range(runs)), key=lambda cost: cost.cpu_seconds)


def load(store: Path, *names: str) -> int:
    """Returns how many triples the catalogue then has."""
    from frbrgraph import Catalog

    for name in names:
        records = shared() / "records" / name
        files = [records] if records.is_file() or "/" in name else sorted(records.iterdir())
        for file in files:
            cost_of(*FRBRGRAPH, "load", file, "--source", file.name, "--store", store, accepted=(0, 1))
    with Catalog(store) as catalog:
        return len(catalog.graph)


def row(label: str, cost: Cost, remark: str = "") -> None:
    print(f"{label:34}{cost.seconds:9.2f}{cost.cpu_seconds:8.2f}{cost.megabytes:7.0f}  {remark}", flush=True)


def against_pyshacl(folder: Path) -> None:
    triples, export = load(folder / "one", EXPORTED), folder / "export.ttl"
    cost_of(*FRBRGRAPH, "export", "--store", folder / "one", "-o", export)
    theirs = cost_of(sys.executable, "-m", "pyshacl", "-s", ROOT / "shapes/core.ttl", export)
    # pyshacl is given the core alone, since the warnings would take it hours. `validate` applies both.
    ours = least(3, *FRBRGRAPH, "validate", export)
    row(f"pyshacl, {triples:,} triples", theirs)
    by_clock, by_cpu = theirs.seconds / ours.seconds, theirs.cpu_seconds / ours.cpu_seconds
    row("validate, the same file", ours, f"{by_clock:.0f}x as fast by the clock, {by_cpu:.0f}x by CPU")


def against_starting() -> None:
    floor = least(9, sys.executable, "-c", "import pyoxigraph")
    ours = least(9, *FRBRGRAPH, "validate", ROOT / "data/sample.ttl")
    row("python, importing Oxigraph", floor)
    row("validate data/sample.ttl", ours, f"{ours.cpu_seconds / floor.cpu_seconds:.1f}x as long")


def growing(folder: Path) -> None:
    for names in STEPS:
        triples = load(folder / "all", *names)
        cost = cost_of(*FRBRGRAPH, "validate", "--store", folder / "all")
        row(f"catalogue of {triples:,} triples", cost, f"{cost.cpu_seconds / triples * 1e6:.1f} µs a triple")


def main() -> None:
    print(f"{'':34}{'clock s':>9}{'CPU s':>8}{'MB':>7}")
    with tempfile.TemporaryDirectory() as name:
        against_starting()
        against_pyshacl(Path(name))
        growing(Path(name))


if __name__ == "__main__":
    main()
