"""Addresses and the statuses of copies, from the record to the graph and the display."""

import io

import pytest

from frbrgraph import Catalog
from frbrgraph.web.pages.branches import online_at
from tests.store.write.shelf import book, load, select, triples
from tests.web.servers import served

LINKS = (
    "=856  4\\$3Cover$uhttps://example.org/cover",
    "=856  40$32001-2005$uhttps://example.org/z$70",
    "=856  40$32006-$uhttps://example.org/a$zMembers only$71",
)


@pytest.fixture
def catalog(tmp_path):
    with Catalog(tmp_path / "catalog.frbr") as catalog:
        load(catalog, book("1", "Report", "", *LINKS, "=952  \\\\$aMain$p7$11"))
        yield catalog


def test_addresses_show_in_their_order_with_what_is_said_of_each(catalog):
    display = catalog.show("1")
    lines = [line.strip(" │") for line in str(display).splitlines() if "https:" in line]
    assert lines[:2] == [
        "2001-2005: https://example.org/z (open access)",
        "2006-: https://example.org/a (restricted access; Members only)",
    ]
    assert online_at(display.tree) == "https://example.org/z"
    assert "availability: lost" in str(display)


def test_an_open_address_is_opened_and_cited_before_a_restricted_one(catalog):
    links = (
        "=856  40$uhttps://example.org/a$71",
        "=856  40$uhttps://example.org/c",
        "=856  40$uhttps://example.org/b",
    )
    load(catalog, book("2", "Licensed", "", *links))
    assert online_at(catalog.show("2").tree) == "https://example.org/c"
    assert "https://example.org/c" in catalog.cite("2", style="iso690")


def test_a_query_finds_the_address_for_some_years(catalog):
    assert select(catalog, '[] fg:addressEntry [ fg:coverage "2006-" ; fg:address ?x ]') == [
        "https://example.org/a"
    ]
    assert len(select(catalog, "[] fg:accessAddress ?x")) == 2
    assert catalog.validate().findings == ()


def test_entries_go_with_their_addresses(catalog):
    load(catalog, book("1", "Report", ""))
    assert [line for line in triples(catalog) if "address" in line.lower()] == []


def test_entries_survive_an_edit_and_an_export(catalog, tmp_path):
    with catalog.edit() as edit:
        edit.get("1").set(publisher="Nord")
    catalog.export(tmp_path / "all.ttl")
    with Catalog(tmp_path / "copy.frbr") as copy:
        copy.load(tmp_path / "all.ttl")
        assert select(copy, "[] fg:coverage ?x") == ["2001-2005", "2006-", "Cover"]


@pytest.mark.parametrize("vocabulary", ["bibframe", "rda", "lrm", "frbr", "schema"])
def test_other_vocabularies_have_the_addresses_and_no_stray_entries(catalog, vocabulary):
    output = io.BytesIO()
    catalog.export(output, format="ntriples", vocabulary=vocabulary)
    assert b"https://example.org/z" in output.getvalue()
    assert b"#address-" not in output.getvalue()


def test_an_address_that_an_edit_takes_away_leaves_no_entry(catalog):
    with catalog.edit() as edit:
        edit.get("1").set(access_address="https://example.org/new")
    assert select(catalog, "[] fg:address ?x") == ["https://example.org/cover"]


def test_a_citation_gives_the_first_address_of_the_record(catalog):
    assert "https://example.org/z" in catalog.cite("1", style="iso690")


def test_pages_tell_of_restrictions_and_a_suppressed_record_is_gone(catalog, tmp_path):
    load(catalog, book("2", "Licensed", "", "=856  40$uhttps://example.org/b$71"))
    [hidden], [licensed] = (select(catalog, f'?x fg:recordId "{id}"') for id in "12")
    load(catalog, book("1", "Report", "", *LINKS, "=942  \\\\$n1", "=952  \\\\$aMain$p7"))
    with served(tmp_path / "catalog.frbr") as client:
        gone, page, data = (
            client.get("/" + iri.removeprefix(catalog.base_iri))
            for iri in (hidden, licensed, f"{licensed}.ttl")
        )
    assert (gone.status_code, "Report" in gone.text) == (410, False)
    assert ("Online, with restrictions" in page.text, "Open online" in page.text) == (True, False)
    assert '"restricted"' in data.text
