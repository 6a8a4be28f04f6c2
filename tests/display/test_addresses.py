"""Addresses and the statuses of copies, from the record to the graph and the display."""

import io

import pytest

from frbrgraph import Catalog
from frbrgraph.web.pages.branches import online_at
from tests.store.write.shelf import book, load, select, triples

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
