"""How well works and expressions are grouped, beside two baselines, and what each rule and veto earns.

`python -m benchmarks.accuracy [SET...]` scores the labelled sets, or all of them. `--no-rules` leaves out the
table of rules. For a set of your own, give two files: `RECORDS.xml GOLD.tsv`.
"""

import argparse
from collections.abc import Iterable, Sequence
from pathlib import Path

from benchmarks import baselines
from benchmarks.ablation import Heuristic, watch
from benchmarks.gold_sets import SETS, SHARED, GoldSet, Grouping, Groups, compare
from frbrgraph.edit.corrections.scores import Score

_BASELINES = {
    "OCLC-style author/title key": baselines.make_work_set_key,
    "author and title proper": baselines.make_plain_key,
}
_LEVELS = ("agents", "works", "expressions")


def print_scores(gold_sets: Sequence[GoldSet], stripped_sets: Sequence[GoldSet]) -> None:
    """Print the scores of works, then those of expressions. A baseline adds the language to its key there."""
    for level in Grouping._fields:
        _print_head(f"Set, {level}", "Method", "Pairwise precision", "recall", "F1", "B-cubed F1")
        for gold_set, stripped in zip(gold_sets, stripped_sets, strict=True):
            if not (labels := getattr(gold_set.labels, level)):
                continue
            groupings = {
                "frbrgraph": gold_set.group(),
                **{name: _group_by_key(gold_set, name) for name in _BASELINES},
                "frbrgraph without field 240": stripped.group(),
            }
            for method, grouping in groupings.items():
                agreement = compare(getattr(grouping, level), labels)
                score = agreement.pairwise()
                figures = (score.precision, score.recall, score.f1, agreement.b_cubed().f1)
                _print_row(f"{gold_set.name} ({len(labels)})", method, *(f"{one:.3f}" for one in figures))


def print_rules(gold_sets: Sequence[GoldSet]) -> None:
    """Print how often each rule and veto fires, and what precision and F1 each set would lose without it."""
    groupings, firings, switchable = [], [], set[Heuristic]()
    for gold_set in gold_sets:
        with watch() as tally:
            groupings.append(gold_set.group())
        firings.append(tally.count_firings())
        switchable |= tally.consulted
    print("\nWhat each earns, in points of pairwise precision / F1: the score with it, less that without it.")
    print("E marks expressions. A dot is no change, and n/a a check that cannot be switched off by itself.")
    _print_head("Level", "Rule or veto", "Fires", *(gold_set.name for gold_set in gold_sets))
    for heuristic in sorted(switchable.union(*firings), key=lambda one: (_LEVELS.index(one.level), one)):
        cells = []
        for gold_set, grouping, fired in zip(gold_sets, groupings, firings, strict=True):
            if heuristic not in switchable:
                cells.append("n/a")
            # A veto may also act without a step of its own, by ruling out one of several candidates.
            elif fired[heuristic] or heuristic.kind == "veto":
                with watch(off=heuristic):
                    cells.append(_format_gain(grouping, gold_set.group(), gold_set.labels))
            else:
                cells.append("·")
        fires = sum(fired[heuristic] for fired in firings)
        _print_row(heuristic.level, f"{heuristic.kind}: {heuristic.name}", str(fires), *cells)


def _group_by_key(gold_set: GoldSet, baseline: str) -> Grouping:
    works, expressions = {}, {}
    for record, description in gold_set.list_descriptions().items():
        works[record] = _BASELINES[baseline](description) or record
        expressions[record] = " ".join([works[record], *description.languages])
    return Grouping(works, expressions)


def _format_gain(with_it: Grouping, without: Grouping, labels: Grouping) -> str:
    gains = []
    for mark, *sides, wanted in zip(("", "E "), with_it, without, labels, strict=True):
        on, off = _score_each(sides, wanted)
        if on != off:
            gains.append(f"{mark}{100 * (on.precision - off.precision):+.2f} / {100 * (on.f1 - off.f1):+.2f}")
    return ", ".join(gains) or "·"


def _score_each(groupings: Iterable[Groups], labels: Groups) -> list[Score]:
    return [compare(groups, labels).pairwise() for groups in groupings]


def _print_head(*headings: str) -> None:
    print()
    _print_row(*headings)
    print("|---" * len(headings) + "|")


def _print_row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.accuracy", description=__doc__)
    parser.add_argument("sets", nargs="*", metavar="SET", help=", ".join(SETS))
    parser.add_argument("--no-rules", action="store_true", help="leave out the table of rules and vetoes")
    arguments = parser.parse_args()
    names = arguments.sets or list(SETS)
    if all(name in SETS for name in names):
        files = {name: [SHARED / path for path in SETS[name]] for name in names}
    elif len(names) == 2:
        files = {Path(names[1]).stem: [Path(name) for name in names]}
    else:
        parser.error(f"name some of {', '.join(SETS)}, or give two files: records in MARCXML, and labels.")
    if missing := [path for paths in files.values() for path in paths if not path.is_file()]:
        parser.error(f"{missing[0]} is not there. Give two files: records in MARCXML, and their labels.")
    gold_sets = [GoldSet(name, records, labels) for name, (records, labels) in files.items()]
    stripped = [GoldSet(name, records, labels, ["240"]) for name, (records, labels) in files.items()]
    print_scores(gold_sets, stripped)
    if not arguments.no_rules:
        print_rules(gold_sets)


if __name__ == "__main__":
    main()
