"""How well works are grouped: `python -m benchmarks.accuracy [RECORDS.xml GOLD.tsv]`.

Loads labelled MARCXML as it is, and again without its uniform titles, which many catalogues lack.
"""

import gzip
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from lxml import etree

from frbrgraph.catalog import Catalog
from frbrgraph.edit.corrections.model import Evaluation

SHARED = Path(__file__).resolve().parents[2] / "shared"
RECORDS = "records/marc21/qa-catalogue/thomas-mann.xml.gz"
GOLD = "gold/thomas-mann-works.tsv"


def evaluated(records: Path, gold: Path, without: Sequence[str] = ()) -> Evaluation:
    """`without` holds the tags of the fields to leave out."""
    data = records.read_bytes()
    collection = etree.fromstring(gzip.decompress(data) if records.suffix == ".gz" else data)
    for record in collection.iter("{*}record"):
        record[:] = [field for field in record if field.get("tag") not in without]
    with TemporaryDirectory() as folder, Catalog(Path(folder) / "catalog.frbr") as catalog:
        (file := Path(folder) / "records.xml").write_bytes(etree.tostring(collection, encoding="utf-8"))
        catalog.load(file, jobs=1)
        return catalog.evaluate(gold)


def main(arguments: Sequence[str]) -> None:
    files = [Path(name) for name in arguments] or [SHARED / RECORDS, SHARED / GOLD]
    if len(files) != 2 or not all(file.is_file() for file in files):
        sys.exit("Give two files: records in MARCXML, and their labels as `frbrgraph evaluate` reads them.")
    print("| Records | Pairwise precision | recall | F1 | B-cubed precision | recall | F1 |")
    print("|---" * 7 + "|")
    for name, without in (("as they are", ()), ("without field 240", ("240",))):
        found = evaluated(files[0], files[1], without)
        scores = (found.pairwise, found.b_cubed)
        figures = (f"{figure:.3f}" for one in scores for figure in (one.precision, one.recall, one.f1))
        print(f"| {found.records} {name} | {' | '.join(figures)} |")


if __name__ == "__main__":
    main(sys.argv[1:])
