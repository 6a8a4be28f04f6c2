from itertools import combinations
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from frbrgraph.edit.corrections.scores import Agreement

# The catalogue has light, reprint and poche in one work, and death in another.
LABELS = "record\twork\nlight\tA\nreprint\tA\ndeath\tA\npoche\tB\n"


@given(st.lists(st.tuples(st.sampled_from("abc"), st.sampled_from("xyz")), min_size=1))
def test_scores_equal_those_counted_record_by_record(placed):
    pairs = [(one[0] == other[0], one[1] == other[1]) for one, other in combinations(placed, 2)]
    pairwise, b_cubed = Agreement(placed).pairwise(), Agreement(placed).b_cubed()
    for side, (by_pair, by_record) in enumerate(
        ((pairwise.precision, b_cubed.precision), (pairwise.recall, b_cubed.recall))
    ):
        among = [all(pair) for pair in pairs if pair[side]]
        assert by_pair == pytest.approx(sum(among) / len(among) if among else 1)
        shares = [placed.count(one) / sum(other[side] == one[side] for other in placed) for one in placed]
        assert by_record == pytest.approx(sum(shares) / len(shares))


def test_evaluate_prints_the_scores_and_the_worst_errors(run):
    Path("gold.tsv").write_text(LABELS + "unloaded\tC\n")
    result = run("evaluate", "gold.tsv")
    assert [line.split() for line in result.stdout.splitlines()[1:3]] == [
        ["pairwise", "0.333", "0.333", "0.333"],
        ["B-cubed", "0.667", "0.667", "0.667"],
    ]
    assert "1 wrong merge" in result.stdout
    assert "    B: poche" in result.stdout
    assert "no record has the ID: unloaded" in result.stderr


def test_expressions_can_be_evaluated(catalog):
    Path("gold.tsv").write_text("light\tA\nreprint\tA\npoche\tB\n")
    assert catalog.evaluate("gold.tsv", level="expression").pairwise.f1 == 1
    assert catalog.evaluate("gold.tsv").pairwise.f1 == 0.5


@pytest.mark.parametrize(
    "saved",
    [
        LABELS.replace("\n", "\r\n").encode("utf-8-sig"),
        LABELS.encode("utf-16"),
        "".join("\t".join(reversed(line.split())) + "\n" for line in LABELS.splitlines()).encode(),
        LABELS.replace("\t", ";").replace("A", '"A; the first"').encode(),
        ("# Labels\n\n" + LABELS.partition("\n")[2] + "\t\n").encode(),
    ],
)
def test_labels_may_be_saved_by_any_editor_or_spreadsheet(catalog, saved):
    Path("gold.tsv").write_text(LABELS)
    Path("saved.tsv").write_bytes(saved)
    assert catalog.evaluate("saved.tsv").b_cubed == catalog.evaluate("gold.tsv").b_cubed


def test_a_source_column_chooses_among_records_with_one_id(catalog, run):
    catalog.load("books.mrk", source="branch", jobs=1)
    Path("gold.tsv").write_text(LABELS)
    assert "several records have" in run("evaluate", "gold.tsv").stderr
    Path("gold.tsv").write_text("record\twork\tsource\nlight\tA\tbranch\n")
    assert catalog.evaluate("gold.tsv").records == 1


@pytest.mark.parametrize(
    ("saved", "message"),
    [
        (b"", "labels no records"),
        (b"light\tA\nreprint\n", "line 2"),
        (b"light\tA\nlight\tB\n", "another label on line 1"),
        (b"light\tA\nreprint\t\xe9\n", "line 2: this is not UTF-8"),
        (b"unloaded\tA\n", "nothing can be scored"),
    ],
)
def test_faulty_labels_are_refused_with_their_place(run, saved, message):
    Path("gold.tsv").write_bytes(saved)
    result = run("evaluate", "gold.tsv")
    assert result.exit_code == 2
    assert message in result.stderr
