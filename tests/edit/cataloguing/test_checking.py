import pytest

from tests.store.write.shelf import book, headings, load, triples


def test_a_check_and_a_save_give_the_same_warnings(catalog, caplog):
    with catalog.edit() as edit:
        text = edit.work("Kim").expression(language="Englsh").credit(edit.agent("Ray, Ann"), "translater")
        edition = text.manifestation(isbn=["123", "9780306406150"])
        findings = edit.check()
    assert {(f.severity, f.iri, f.field, f.value, f.suggestion) for f in findings} == {
        ("warning", text.iri, "language", "Englsh", "English"),
        ("warning", text.iri, "contributors", "translater", "translator"),
        ("warning", edition.iri, "isbn", "123", ""),
        ("warning", edition.iri, "isbn", "9780306406150", "9780306406157"),
    }
    assert caplog.messages == list(map(str, findings))
    assert 'Did you mean "English"?' in caplog.text


def test_an_edit_is_compared_with_what_is_stored(catalog):
    load(catalog, book(1, "Emma", "Austen, Jane,$d1775-1817", "=020  \\\\$a9780306406157"))
    with catalog.edit() as edit:
        edit.get("1").item(item_identifier="B1")
        assert edit.check() == ()
    with catalog.edit() as edit:
        text = edit.work("Persuasion", edit.agent("Austen, Jane")).expression()
        text.manifestation(year=1718, isbn="0306406152").item(item_identifier="B1", new=True)
        assert {finding.field for finding in edit.check()} == {"year", "isbn", "item_identifier"}


def test_a_violation_is_listed_and_a_dropped_edit_stores_nothing(catalog):
    load(catalog, book(1, "Emma"))
    before = triples(catalog)
    with catalog.edit() as edit:
        edition = edit.work("Kim").expression().manifestation(mode_of_issuance="weekly")
        [finding] = edit.check()
        assert (finding.severity, finding.iri, finding.field) == (
            "violation",
            edition.iri,
            "mode_of_issuance",
        )
        edit.drop()
    assert triples(catalog) == before


@pytest.mark.parametrize(
    ("facts", "years"),
    [
        ({"date_of_publication": "1957 [i.e. 1975]"}, [[1975], [], []]),
        ({"date_of_publication": "1990-1994"}, [[1990], [1994], []]),
        ({"date_of_publication": "5760"}, [[2000], [], []]),
        ({"date_of_publication": "[n.d.]"}, [[], [], []]),
        ({"date_of_publication": "1921", "year": 1922}, [[1922], [1929], [True]]),
    ],
)
def test_a_new_date_sets_the_year_unless_that_is_given(catalog, facts, years):
    with catalog.edit() as edit:
        edition = edit.work("Kim").expression().manifestation(date_of_publication="[192-]")
        assert edition["year"] == [1920]
        edition.set(**facts)
    assert [edition[name] for name in ("year", "last_year", "date_uncertain")] == years


def test_a_removal_says_what_it_takes_before_and_after(catalog):
    with catalog.edit() as edit:
        kim, ray = edit.work("Kim"), edit.agent("Ray, Ann")
        kim.expression(contributors=[ray]).manifestation().item()
        edit.work("A study", subject=kim)
        [(credited, field, _)] = ray.preview_removal().links
        assert (credited.kind, field) == ("expression", "contributors")
        foreseen = kim.preview_removal()
        assert kim.remove() == foreseen
    assert [entity.kind for entity in foreseen.entities] == ["work", "expression", "manifestation", "item"]
    assert [(a.heading, field, b.heading) for a, field, b in foreseen.links] == [
        ("A study", "subject", "Kim")
    ]
    assert headings(catalog) == ["A study"]
