"""Yee 0.5: what is related stands in lists apart from the tree."""

import pytest

EXAMPLE = "https://example.org/"


def lists(display):
    return {each.label: [link.iri.removeprefix(EXAMPLE) for link in each.links] for each in display.listings}


@pytest.mark.parametrize(
    ("ref", "expected"),
    [
        ("war", {"works about it": ["craft"]}),
        ("war-eng-1904", {"works about it": ["craft"]}),
        ("alice", {"adapted as": ["alice-1903", "alice-1915"]}),
        ("alice-1915", {"adaptation of": ["alice"]}),
        ("ballads", {"parts": ["mariner", "we-are-seven"]}),
        ("mariner", {"included in": ["ballads-1798"], "part of": ["ballads"]}),
        ("standard-novels", {"in this series": ["emma"]}),
        ("century", {"merged into": ["forum-and-century"]}),
        ("fifth", {"events": ["fifth-premiere"]}),
        ("austen", {"works": ["emma", "pride"], "works about this person": ["memoir"]}),
        ("wordsworth", {"works": ["we-are-seven"], "as author": ["ballads"]}),
        ("garnett", {"as translator": ["war"]}),
        ("beethoven", {"works": ["fifth"], "events, as conductor": ["fifth-premiere"]}),
        ("wars", {"narrower terms": ["napoleonic-wars"]}),
        ("novels", {"works in this genre": ["emma", "pride", "war"]}),
    ],
)
def test_the_lists_of_each_kind_of_entity(turtle, ref, expected):
    assert lists(turtle.show(EXAMPLE + ref)) == expected


def test_a_creators_works_file_without_articles(written):
    catalog = written("""
        :p a fg:Person ; fg:name "Poet" .
        :birds a fg:Work ; fg:principalCreator :p ; fg:title "The birds" ; fg:filingTitle "birds" .
        :clouds a fg:Work ; fg:principalCreator :p ; fg:title "Clouds" .
        :zoo a fg:Work ; fg:principalCreator :p ; fg:title "A zoo" ; fg:filingTitle "zoo" .""")
    assert lists(catalog.show("Poet")) == {"works": ["birds", "clouds", "zoo"]}


def test_a_creators_page_counts_editions_and_puts_online_works_in_front(turtle):
    links = turtle.show(EXAMPLE + "austen", online=True).listings[0].links
    assert [(link.manifestations, link.foreground) for link in links] == [(6, True), (1, False)]


def test_a_credit_on_a_copy_leads_to_its_work(written):
    catalog = written("""
        :owner a fg:Person ; fg:name "Owner" . :w a fg:Work ; fg:title "Psalter" .
        :e a fg:Expression ; fg:realizes :w . :m a fg:Manifestation ; fg:embodies :e .
        :i a fg:Item ; fg:exemplifies :m ; fg:contribution [ fg:agent :owner ; fg:role relator:fmo ] .""")
    assert lists(catalog.show("Owner")) == {"as former owner": ["w"]}


def test_a_close_relationship_replaces_a_vague_one(written):
    catalog = written("""
        :a a fg:Work ; fg:title "A" ; fg:relatedWork :b, :c .
        :b a fg:Work ; fg:title "B" ; fg:adaptationOf :a .
        :c a fg:Work ; fg:title "C" .""")
    assert lists(catalog.show(EXAMPLE + "a")) == {"adapted as": ["b"], "related work": ["c"]}


def test_an_event_names_its_work_and_its_performers(turtle):
    text = str(turtle.show(EXAMPLE + "fifth-premiere"))
    assert "presents: Beethoven, Ludwig van, 1770-1827. Symphonies" in text
    assert "conductor: Beethoven" in text
