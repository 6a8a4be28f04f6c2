"""Decisions and IRIs follow their records through reloads, and into other catalogues."""

import pytest

from frbrgraph import Catalog
from tests.store.write.shelf import book, file_of, load, select, triples, work_of
from tests.web.servers import served

SAM, ALIAS = "Sample, Sam", "Alias, Al"
NAMESAKES = [
    book("tides", "Tides", SAM),
    book("dunes", "Dunes", SAM),
    book("bees", "Beekeeping", SAM),
    book("life", "A life", SAM, f"=600  10$a{SAM}"),
]
PSEUDONYMS = [book("tides", "Tides", SAM), book("dunes", "Dunes", ALIAS)]


@pytest.fixture
def catalog(tmp_path):
    with Catalog(tmp_path / "catalog.frbr") as empty:
        yield empty


@pytest.fixture
def other(tmp_path):
    with Catalog(tmp_path / "other.frbr") as empty:
        load(empty, book("unrelated", "Salt roads", "Roux, Anne"))
        yield empty


def find_agent(catalog, record_id, role="?role"):
    pattern = f"<{work_of(catalog, record_id)}> {role} ?x . ?x a fg:Person"
    [agent] = set(select(catalog, pattern))
    return agent


def find_author(catalog, record_id):
    return find_agent(catalog, record_id, "fg:principalCreator")


def add_dates(records):
    return [record.replace(SAM, f"{SAM},$d1950-") for record in records]


def test_a_merge_holds_when_one_name_gains_dates(catalog):
    load(catalog, *PSEUDONYMS)
    catalog.merge(find_author(catalog, "tides"), find_author(catalog, "dunes"))
    merged = find_author(catalog, "tides")
    load(catalog, *add_dates(PSEUDONYMS))
    assert find_author(catalog, "tides") == find_author(catalog, "dunes") == merged
    assert not catalog.conflicts()


def test_a_later_record_with_a_merged_form_joins_the_merge(catalog):
    load(catalog, *PSEUDONYMS)
    catalog.merge(find_author(catalog, "tides"), find_author(catalog, "dunes"))
    load(catalog, book("later", "Winter", ALIAS))
    catalog.unload("dunes")
    assert find_author(catalog, "later") == find_author(catalog, "tides")


def test_a_later_record_with_a_form_that_was_split_off_goes_with_it(catalog):
    load(catalog, *add_dates(NAMESAKES[:2]), NAMESAKES[2])
    catalog.split(find_author(catalog, "tides"), names=[SAM])
    load(catalog, book("plain", "Winter", SAM), *add_dates([book("dated", "Summer", SAM)]))
    assert find_author(catalog, "plain") == find_author(catalog, "bees") != find_author(catalog, "tides")
    assert find_author(catalog, "dated") == find_author(catalog, "tides")


class ByRecord:
    @staticmethod
    def split(catalog):
        catalog.split(find_author(catalog, "tides"), "bees")

    @staticmethod
    def find_namesake(catalog):
        return find_author(catalog, "bees")


class ByField:
    @staticmethod
    def split(catalog):
        catalog.split(find_author(catalog, "tides"), "life", field="600")

    @staticmethod
    def find_namesake(catalog):
        return find_agent(catalog, "life", "fg:subject")


@pytest.fixture(params=[ByRecord, ByField])
def way(request, catalog):
    """One of the ways to split off a namesake, already taken in `catalog`."""
    load(catalog, *NAMESAKES)
    request.param.split(catalog)
    return request.param


def find_both(catalog, way):
    """The one who stayed, and the namesake."""
    [stayed] = {find_author(catalog, record_id) for record_id in ("tides", "dunes", "life")}
    assert way.find_namesake(catalog) != stayed
    return stayed, way.find_namesake(catalog)


def test_namesakes_stay_apart_with_their_iris(catalog, way):
    both = find_both(catalog, way)
    load(catalog, *add_dates(NAMESAKES))
    assert find_both(catalog, way) == both
    catalog.unload("bees", "life")
    load(catalog, *NAMESAKES)
    assert find_both(catalog, way) == both
    before = triples(catalog)
    catalog.rebuild(jobs=1)
    assert triples(catalog) == before
    assert not catalog.conflicts()


def test_a_later_record_goes_to_the_namesake_who_stayed(catalog, way):
    load(catalog, book("later", "Winter", SAM))
    assert find_author(catalog, "later") == find_both(catalog, way)[0]


def test_undo_joins_namesakes_again(catalog, way):
    stayed, namesake = find_both(catalog, way)
    catalog.undo()
    assert way.find_namesake(catalog) == catalog.show(namesake).iri == stayed


@pytest.mark.parametrize("records", [NAMESAKES, add_dates(NAMESAKES)], ids=["same", "changed"])
@pytest.mark.parametrize("records_first", [True, False])
def test_a_split_of_namesakes_imports_into_another_catalogue(catalog, way, other, records, records_first):
    file = file_of(catalog, catalog.export_decisions(), "decisions.toml")
    if records_first:
        load(other, *records)
    other.import_decisions(file)
    load(other, *records)
    assert len(set(find_both(other, way))) == 2
    assert not other.import_decisions(file)
    assert not other.conflicts()


WITHOUT_FIELDS = r"""
[[decision]]
action = "merge"
level = "agent"
groups = [["Sample, Sam, 1950-\tPerson"], ["Alias, Al\tPerson"]]

[[decision]]
action = "split"
level = "agent"
groups = [["Sample, Sam\tPerson"]]
"""


@pytest.mark.parametrize("records_first", [True, False])
def test_a_file_that_lists_no_fields_imports_and_then_follows(other, records_first):
    records = [*add_dates(PSEUDONYMS), book("bees", "Beekeeping", SAM)]
    if records_first:
        load(other, *records)
    other.import_decisions(file_of(other, WITHOUT_FIELDS, "decisions.toml"))
    for now in (records, [record.replace(ALIAS, f"{ALIAS},$d1950-") for record in records]):
        load(other, *now)
        assert find_author(other, "dunes") == find_author(other, "tides") != find_author(other, "bees")
    assert not other.conflicts()


def test_title_manifestations_that_become_one_redirect_to_their_expression(catalog):
    uniform = "=240  10$aTides"
    load(catalog, book("one", "Tides", SAM, uniform), book("two", "Ebb and flow", SAM, uniform))
    titles = select(catalog, "?x a fg:TitleManifestation")
    load(catalog, book("two", "Tides", SAM, uniform))
    [expression] = select(catalog, "?x a fg:Expression")
    assert titles
    with served(catalog._folder) as client:
        for title in titles:
            response = client.get("/" + title.removeprefix(catalog.base_iri))
            assert response.status_code == 301
            assert response.next_request.url.path == "/" + expression.removeprefix(catalog.base_iri)


def test_copies_keep_their_iris_when_they_are_moved_reordered_or_given_barcodes(catalog):
    def load_copies(*copies):
        load(catalog, book("tides", "Tides", SAM, *(f"=852  \\\\$aLibrary{copy}" for copy in copies)))
        return [select(catalog, f'?x fg:callNumber "{shelf}"') for shelf in ("A1", "B2")]

    before = load_copies("$hA1$p39001", "$hB2")
    assert all(before)
    assert load_copies("$hB2$p39002", "$bAnnex$hA1$p39001") == before


def test_a_deleted_record_that_returns_under_a_new_id_keeps_its_work_and_author(catalog):
    load(catalog, *PSEUDONYMS)
    before = work_of(catalog, "tides"), find_author(catalog, "tides")
    load(catalog, book("tides", "Tides", SAM, status="d"))
    assert before[0] not in select(catalog, "?x a fg:Work")
    load(catalog, book("again", "Tides", SAM))
    assert (work_of(catalog, "again"), find_author(catalog, "again")) == before


def test_two_fields_that_differ_only_by_number_keep_both_iris_when_the_numbers_go(catalog):
    fields = ["=600  10$aRoux, Anne$0(DLC)n1", "=600  10$aRoux, Anne$0(DLC)n2"]
    load(catalog, book("tides", "Tides", "", *fields))
    before = select(catalog, "?x a fg:Person")
    assert len(before) == 2
    load(catalog, book("tides", "Tides", "", *["=600  10$aRoux, Anne"] * 2))
    assert [*{catalog.show(iri).iri for iri in before}] == select(catalog, "?x a fg:Person")
    load(catalog, book("tides", "Tides", "", *fields))
    assert select(catalog, "?x a fg:Person") == before


def test_an_added_field_joins_a_namesake_only_if_the_record_names_no_other(catalog, way):
    stayed, namesake = find_both(catalog, way)
    load(catalog, *(f"{record}=700  1\\$a{SAM}$4ill\n" for record in NAMESAKES[2:]))
    illustrators = {stayed, namesake} if way is ByRecord else {stayed}
    assert (
        set(select(catalog, '[] fg:agent ?x ; fg:role ?role FILTER(STRENDS(STR(?role), "ill"))'))
        == illustrators
    )
