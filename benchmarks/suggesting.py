"""How often the right work is suggested for records that have lost their uniform titles.

`python -m benchmarks.suggesting [--model [NAME]]` loads each labelled set without fields 130 and 240.
A *stray* is a group that is left apart from a larger group of the same work and creator. The first table
ranks the creator's other works for each stray. The second scores what reaches the review queue.
"""

import argparse
import gzip
import tempfile
from collections import Counter
from contextlib import closing
from pathlib import Path

from lxml import etree

from benchmarks.gold_sets import SETS, SHARED
from frbrgraph import Catalog
from frbrgraph.edit.corrections import gold
from frbrgraph.edit.corrections.review import sentence_model, suggestions
from frbrgraph.edit.corrections.review.likeness import TRIGRAMS, Measure
from frbrgraph.edit.corrections.review.settled import Settled
from frbrgraph.grouping.decision_wording import format_label
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.views import Reader

_UNIFORM_TITLES = "//*[local-name() = 'datafield'][@tag = '130' or @tag = '240']"


def load_stripped(records: Path, folder: Path) -> Path:
    with gzip.open(records) as file:
        tree = etree.parse(file)
    for field in tree.xpath(_UNIFORM_TITLES):
        field.getparent().remove(field)
    folder.mkdir()
    tree.write(folder / "records.xml", encoding="utf-8")
    with Catalog(folder / "catalog.frbr") as catalog:
        catalog.load(folder / "records.xml", jobs=1)
    return folder / "catalog.frbr"


def score(ledger: Ledger, labels: dict[str, str], measure: Measure) -> Counter[str]:
    """A group has the label of most of its records. One with no labels is ranked, but not scored."""
    tally: Counter[str] = Counter()
    label_of, strays = {}, set()
    for works in suggestions.list_oeuvres(ledger):
        for work in works:
            given = Counter(filter(None, (labels.get(format_label(claim.label)) for claim in work.claims)))
            label_of[work.entity] = max(sorted(given), key=given.__getitem__, default="")
        by_size = sorted(works, key=lambda work: -len(work.claims))
        largest = {label_of[work.entity]: work.entity for work in reversed(by_size)}
        for work, matches in zip(works, suggestions.rank(works, measure), strict=True):
            if (label := label_of[work.entity]) and largest[label] != work.entity:
                strays.add(work.entity)
                right = [label_of[match.work.entity] == label for match in matches]
                tally.update(strays=1, first=any(right[:1]), three=any(right[:3]))
    found = suggestions.find_suggestions(ledger, measure, Settled(ledger, ()))
    reached = set()
    for pair, likeness in {frozenset(one.entities): one.likeness or 0 for one in found}.items():
        if all(map(label_of.get, pair)):
            is_right, is_likely = len(set(map(label_of.get, pair))) == 1, likeness >= measure.likely
            tally.update(queued=1, right=is_right, likely=is_likely, likely_right=is_likely and is_right)
            reached |= strays & pair if is_right else set()
    tally["reached"] = len(reached)
    return tally


def _format_share(tally: Counter[str], part: str, whole: str) -> str:
    return f"{tally[part]} of {tally[whole]} ({tally[part] / (tally[whole] or 1):.0%})"


def _print_table(tallies: dict[tuple[str, str], Counter[str]], columns: dict[str, tuple[str, str]]) -> None:
    print(f"\n| Likeness | Set | {' | '.join(columns)} |\n{'|---' * (len(columns) + 2)}|")
    for names, tally in sorted(tallies.items()):
        print(f"| {' | '.join((*names, *(_format_share(tally, *share) for share in columns.values())))} |")


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.suggesting", description=__doc__)
    parser.add_argument("--model", nargs="?", const=sentence_model.DEFAULT_MODEL, help="score a model too")
    model = parser.parse_args().model
    if not SHARED.is_dir():
        parser.error(f"{SHARED} is not there, and it holds the labelled sets.")
    measures = {"trigrams": TRIGRAMS} | ({"model": sentence_model.load_measure(model)} if model else {})
    tallies: dict[tuple[str, str], Counter[str]] = {}
    with tempfile.TemporaryDirectory() as scratch:
        for name, (records, labelled) in SETS.items():
            labels = {row.record: row.label for row in gold.read(SHARED / labelled)}
            store = load_stripped(SHARED / records, Path(scratch) / name)
            with closing(Reader(store)) as reader, reader.view() as view:
                for likeness, measure in measures.items():
                    tallies[likeness, name] = score(view.ledger, labels, measure)
                    tallies.setdefault((likeness, "all"), Counter()).update(tallies[likeness, name])
    _print_table(
        tallies, {"Right work first": ("first", "strays"), "In the first three": ("three", "strays")}
    )
    _print_table(
        tallies,
        {
            "Suggestions that are right": ("right", "queued"),
            "Of the likely ones": ("likely_right", "likely"),
            "Strays with a right one": ("reached", "strays"),
        },
    )


if __name__ == "__main__":
    main()
