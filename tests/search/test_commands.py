import json

from tests.conftest import ROOT


def test_search_prints_works_as_json(run, sample_store):
    result = run("search", "austen", "stolz", "--json", "--store", sample_store)
    [hit] = json.loads(result.stdout)
    assert hit["heading"] == "Austen, Jane, 1775-1817. Pride and prejudice"
    assert run("show", hit["iri"], "--store", sample_store).stdout.startswith(hit["heading"])


def test_search_says_how_to_see_more_and_when_there_is_nothing(run, sample_store):
    assert "--offset 1" in run("search", "austen", "--limit", 1, "--store", sample_store).stderr
    nothing = run("search", "xyzzy", "--store", sample_store)
    assert (nothing.exit_code, nothing.stdout) == (0, "")
    assert "No work matches" in nothing.stderr


def test_search_needs_words_or_a_limit(run, sample_store):
    assert run("search", "--store", sample_store).exit_code == 2
    assert "Pride and prejudice" in run("search", "--language", "German", "--store", sample_store).stdout


def test_browse_prints_see_references(run, sample_store):
    result = run(
        "browse", "works", "austen", "jane", "1775", "1817", "sto", "--limit", 1, "--store", sample_store
    )
    assert result.stdout.splitlines() == [
        "Austen, Jane, 1775-1817. Stolz und Vorurtheil",
        "    see Austen, Jane, 1775-1817. Pride and prejudice",
    ]


def test_a_translated_title_finds_its_work_in_real_records(catalog, shared):
    catalog.load(shared / "records/marc21/qa-catalogue/thomas-mann.xml.gz", jobs=1)
    [hit] = catalog.search("mann montana magica")
    assert hit.heading.endswith("Zauberberg")
    assert 0 < len(hit.matched_manifestations) < hit.manifestations


def test_an_event_is_not_counted_as_a_manifestation(run):
    run("load", ROOT / "data" / "comarc.xml")
    assert "    1 event, 1808" in run("search", "beethoven").stdout
