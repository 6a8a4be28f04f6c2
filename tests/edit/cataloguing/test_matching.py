from itertools import permutations

import pytest

from frbrgraph import AmbiguousError, InputError
from tests.store.write.shelf import book, headings, load

DATED = ["Smith, John, 1580-1631", "Smith, John, 1900-1980"]


@pytest.mark.parametrize("order", list(permutations([None, "1900-1980", "1580-1631"])))
def test_namesakes_keep_their_dates_in_any_order(catalog, order):
    with catalog.edit() as edit:
        for dates in order:
            if dates:
                edit.agent("Smith, John", life_dates=dates)
            elif order[-1] is None:
                with pytest.raises(AmbiguousError):
                    edit.agent("Smith, John")
            else:
                edit.agent("Smith, John")
    assert headings(catalog, "Person") == DATED


def test_dates_are_completed_and_never_cut(catalog):
    with catalog.edit() as edit:
        smith = edit.agent("Smith, John", life_dates="1900-")
        assert edit.agent("Smith, John", life_dates="-1900") != smith
        assert edit.agent("Smith, John", life_dates="1900-1980") == smith
        assert edit.agent("Smith, John", life_dates="1900-", note="A smith.") == smith
        assert edit.agent("Smith, John, 1900-1980") == smith
    assert (smith["life_dates"], smith["note"]) == (["1900-1980"], ["A smith."])


def test_an_author_is_not_given_a_birth_after_his_book(catalog):
    with catalog.edit() as edit:
        smith = edit.agent("Smith, John")
        edit.work("Virginia", smith).expression().manifestation(year=1624)
        assert edit.agent("Smith, John", life_dates="1900-1980") != smith


def test_a_work_gains_what_is_stated_and_its_namesake_stays_apart(catalog):
    with catalog.edit() as edit:
        film = edit.work("Harbour", subject=edit.subject("Ships"))
        facts = {"date_of_work": "1937", "subject": edit.subject("Tides")}
        assert edit.work({"fr": "Le port", "": "Harbour"}, **facts) == film
        assert edit.work("Harbour", date_of_work="1954")["date_of_work"] == ["1954"]
    assert (film["title"], film["date_of_work"]) == (["Harbour", "Le port"], ["1937"])
    assert len(film["subject"]) == 2


@pytest.mark.parametrize("kind", ["subject", "genre"])
def test_concepts_keep_their_qualifiers_and_their_signs(catalog, kind):
    with catalog.edit() as edit:
        find = getattr(edit, kind)
        find("Mercury")
        found = [find("Mercury", other_qualifier=word) for word in ("Planet", "Metal", "Planet")]
        assert find("C") != find("C++")
    assert [concept["other_qualifier"] for concept in found] == [["Planet"], ["Metal"], ["Planet"]]
    assert found[0] == found[2]


def test_a_records_heading_is_not_qualified_by_a_namesake(catalog):
    load(catalog, book(1, "Emma", "Austen, Jane", "=650  \\0$aMercury."))
    with catalog.edit() as edit:
        assert edit.subject("Mercury") != edit.subject("Mercury", other_qualifier="Planet")


def test_one_barcode_at_one_holder_is_one_copy(catalog, caplog):
    with catalog.edit() as edit:
        text = edit.work("Kim").expression()
        first, second = text.manifestation(year=1901), text.manifestation(year=1902)
        copy = first.item(item_identifier="B1")
        assert first.item(item_identifier="B1", held_by="Town", call_number="A") == copy
        assert first.item(item_identifier="B1", call_number="B") == copy
        assert first.item(item_identifier="B1", held_by="College") != copy
        with pytest.raises(InputError, match='barcode "B1" is that of'):
            second.item(item_identifier="B1", held_by="Town")
    assert (copy["held_by"], copy["call_number"]) == (["Town"], ["A", "B"])
    assert 'call_number "B" is added beside "A"' in caplog.text


def test_an_isbn_finds_its_manifestation_unless_the_year_differs(catalog):
    with catalog.edit() as edit:
        text = edit.work("Kim").expression()
        edition = text.manifestation(isbn="9780306406157")
        assert text.manifestation(isbn="0-306-40615-2", date_of_publication="c1981") == edition
        assert text.manifestation(isbn="9780306406157", year=1999) != edition
        title = text.title_manifestation("Kim")
        assert title.manifestation(isbn="9780306406157", year=1981) == edition
    assert edition["issued_under"] == [title]
    assert (edition["isbn"], edition["year"]) == (["9780306406157"], [1981])


def test_expressions_titles_and_events_are_found_and_lose_nothing(catalog):
    with catalog.edit() as edit:
        kim, fabulet = edit.work("Kim"), edit.agent("Fabulet, Louis")
        plain = kim.expression(language="fre")
        assert kim.expression(language="fre", note="Abridged.") == plain
        french = kim.expression(language="fre", contributors=[(fabulet, "trl")])
        again = kim.expression(language="fre", date_of_expression="1902", contributors=[(fabulet, "ill")])
        assert plain != french == again
        title = french.title_manifestation("Kim")
        assert french.title_manifestation("Kim", other_title_information="roman") == title
        assert kim.event(year=2020) == kim.event(year=2020, note="Outdoors.") != kim.event(year=2021)
    assert [roles for _, roles in french.contributors] == [["translator"], ["illustrator"]]
    assert (french["date_of_expression"], title["other_title_information"]) == (["1902"], ["roman"])
