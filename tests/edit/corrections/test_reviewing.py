import json
import sys
from pathlib import Path

import pytest

from frbrgraph import Catalog, InputError
from tests.readers.marc.formats.typed import mrk

SAM = "100 1 $aSample, Sam,$d1950-"


def add(catalog, **records):
    Path("more.mrk").write_text("".join(mrk(f"001 {name}", *fields) for name, fields in records.items()))
    catalog.load("more.mrk", source="books", jobs=1)


def together(catalog, first, second, level=0):
    found = catalog.explain(first, second)
    return len(found) > level and found[level].together


def sides(catalog, doubt):
    candidates = catalog.compare(doubt).candidates
    return sorted(" ".join(record.id for record in candidate.records) for candidate in candidates)


def find(catalog, kind, level="work", **options):
    (doubt,) = (one for one in catalog.review_queue(**options) if (one.kind, one.level) == (kind, level))
    return doubt


def add_translation(catalog):
    add(
        catalog,
        olga=(SAM, "041 0 $aeng", "245 10 $aOlga Petrova"),
        russian=(SAM, "041 1 $arus", "245 10 $aОльга Петрова"),
    )


@pytest.mark.parametrize("same", [True, False])
@pytest.mark.parametrize(
    "kind, pair",
    [
        ("doubtful", ["death", "slip"]),
        ("near miss", ["lisbon", "vienna"]),
        ("suggestion", ["olga", "russian"]),
    ],
)
def test_an_answer_closes_a_doubt_for_good_until_it_is_undone(catalog, kind, pair, same):
    add_translation(catalog)
    queue, doubt = catalog.review_queue(), find(catalog, kind)
    assert sides(catalog, doubt) == pair
    assert together(catalog, *pair) == (kind == "doubtful")
    catalog.decide(doubt, same=same)
    catalog.rebuild(jobs=1)
    assert together(catalog, *pair) == same
    assert catalog.review_queue() == [one for one in queue if one != doubt]
    assert [one for one in queue if not catalog.compare(one)] == [doubt]
    with pytest.raises(InputError, match="no longer open"):
        catalog.decide(doubt, same=True)
    catalog.undo()
    assert catalog.review_queue() == queue
    assert sides(catalog, doubt) == pair


def test_works_that_differ_take_new_records_but_no_record_joins_the_two(catalog):
    add_translation(catalog)
    catalog.decide(find(catalog, "suggestion"), same=False)
    add(
        catalog,
        again=(SAM, "041 0 $aeng", "245 10 $aOlga Petrova"),
        bridge=(SAM, "041 1 $arus", "240 10 $aOlga Petrova", "245 10 $aОльга Петрова"),
    )
    assert together(catalog, "olga", "again")
    assert "cataloguer's decision" in str(catalog.explain("olga", "russian")[0].reasons[0])
    assert not catalog.conflicts()
    catalog.undo()
    assert together(catalog, "olga", "russian")


def test_keeping_apart_breaks_up_nothing_and_the_later_decision_holds(catalog):
    catalog.keep_apart("light", "death")
    assert together(catalog, "reprint", "poche")
    assert sides(catalog, find(catalog, "doubtful")) == ["death", "slip"]
    catalog.merge("light", "death")
    assert together(catalog, "poche", "slip")
    with pytest.raises(InputError, match="one work already"):
        catalog.keep_apart("light", "death")


def test_answers_and_moves_are_listed_exported_and_imported(catalog, run):
    run("review", "--different", find(catalog, "near miss").id, "--note", "Two cities")
    run("split", "phare", "poche", "--to", "alias")
    listed = run("decisions").stdout
    assert "keep the work of lisbon apart from that of vienna" in listed
    assert "move phare, poche to the work of alias" in listed
    Path("decisions.toml").write_text(catalog.export_decisions())
    with Catalog("other.frbr") as other:
        other.load("books.mrk", jobs=1)
        other.import_decisions("decisions.toml")
        assert other.review_queue() == catalog.review_queue()
        assert together(other, "poche", "alias")


def test_a_doubtful_agent_is_parted_and_a_near_miss_of_expressions_is_joined(catalog):
    book = ("020   $a9788200000013", "041 1 $afre", "245 10 $aLa dune", "260   $c1990")
    add(
        catalog,
        short=("100 1 $aRay, Ann,$d1900-1980", "245 10 $aCanals"),
        long=("100 1 $aRay, Ann Marie,$d1900-1980", "245 10 $aRivers"),
        roux=(SAM, *book, "700 1 $aRoux, Anne$4trl"),
        blanc=(SAM, *book, "700 1 $aBlanc, Luc$4trl"),
    )
    agent, expression = find(catalog, "doubtful", "agent"), find(catalog, "near miss", "expression")
    assert (sides(catalog, agent), sides(catalog, expression)) == (["long", "short"], ["blanc", "roux"])
    assert len(catalog.decide(agent, same=False).entities) == 2
    catalog.decide(expression, same=True)
    assert together(catalog, "roux", "blanc", level=1)
    assert {doubt.level for doubt in catalog.review_queue()} == {"work"}


@pytest.mark.parametrize("same", [True, False])
def test_a_record_for_what_was_catalogued_by_hand_heads_the_queue(catalog, same):
    with catalog.edit() as edit:
        edit.work("The glass bridge", creator=edit.agent("Holt, Ida"))
        edit.work("The glass bridge", creator=edit.agent("Vik, Per"))
    before = catalog.review_queue()
    add(catalog, glass=("100 1 $aHolt, Ida,$d1960-", "245 10 $aGlass bridge"))
    agent, work, *others = catalog.review_queue()
    assert (agent.level, work.level, others) == ("agent", "work", before)
    assert sides(catalog, work) == ["", "glass"]
    for doubt in (agent, work):
        assert len(catalog.decide(doubt, same=same).entities) == (1 if same else 2)
        assert catalog.compare(doubt) is None
    assert catalog.review_queue() == before


def test_like_titles_that_differ_on_purpose_are_not_suggested(catalog):
    body = "110 2 $aCoast Survey"
    add(
        catalog,
        first=(SAM, "041 0 $aeng", "245 10 $aWinter diary 1914"),
        second=(SAM, "041 0 $aeng", "245 10 $aWinter diary 1915"),
        canal=(SAM, "041 0 $aeng", "245 10 $aCanal days in Kent"),
        sequel=(SAM, "041 0 $aeng", "245 10 $aCanal days in Wales"),
        pair=(SAM, "041 0 $aeng", "245 10 $aThe old ferry ;$bThe salt marsh"),
        trio=(SAM, "041 0 $aeng", "245 10 $aThe old ferry ;$bThe salt marsh ; A long night"),
        named=(SAM, "041 0 $aeng", "245 10 $aSam Sample"),
        garden=(SAM, "041 1 $ager", "245 10 $aSam Samples Garten"),
        kent=(body, "041 0 $aeng", "245 10 $aTides and currents of Kent"),
        gwent=(body, "041 0 $aeng", "245 10 $aTides and currents of Gwent"),
    )
    assert "suggestion" not in {doubt.kind for doubt in catalog.review()}


def test_titles_with_another_word_are_suggested_but_not_as_likely(catalog):
    add(
        catalog,
        days=(SAM, "041 0 $aeng", "245 10 $aThe lock keeper's last days"),
        hours=(SAM, "041 0 $aeng", "245 10 $aThe lock keeper's last hours"),
    )
    last = catalog.review_queue()[-1]
    assert sides(catalog, last) == ["days", "hours"] and last.likeness < 0.6


def test_the_command_lists_suggestions_and_the_queue(catalog, run):
    add_translation(catalog)
    assert json.loads(run("review", "--json").stdout)[-1]["kind"] == "suggestion"
    assert "suggested by same creator" in run("review").stdout
    assert "1 record (russian): Ольга Петрова" in run("review", "--queue").stdout
    assert "has no item" in run("review", "--same", "nothing").output


def test_a_model_needs_its_extra(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "sentence_transformers", None)
    result = run("review", "--model")
    assert (result.exit_code, "frbrgraph[suggest]" in result.output) == (2, True)


def test_a_model_finds_a_translation_that_shares_no_letters(catalog, tmp_path):
    pytest.importorskip("sentence_transformers", reason="needs the extra: pip install 'frbrgraph[suggest]'")
    add(
        catalog,
        war=(SAM, "041 0 $aeng", "245 14 $aThe old horse and the war"),
        krieg=(SAM, "041 1 $ager", "245 14 $aDas alte Pferd im Krieg"),
    )
    assert "suggestion" not in {doubt.kind for doubt in catalog.review()}
    best = next(doubt for doubt in catalog.review(model=True) if doubt.kind == "suggestion")
    assert sides(catalog, best) == ["krieg", "war"]
    assert not together(catalog, "krieg", "war")
    (tmp_path / "empty").mkdir()
    with pytest.raises(InputError, match="could not be loaded"):
        catalog.review(model=str(tmp_path / "empty"))
