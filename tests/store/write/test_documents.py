import pytest

from frbrgraph import Catalog, InvalidGraphError
from tests.conftest import ROOT
from tests.store.write.shelf import book, headings, load, load_turtle, select, tally, triples, work_of

EMMA = """
:austen a fg:Person ; fg:name "Austen, Jane" ; fg:lifeDates "1775-1817" .
:emma a fg:Work ; fg:title "Emma" ; fg:principalCreator :austen .
:text a fg:Expression ; fg:realizes :emma .
:first a fg:Manifestation ; fg:embodies :text ; fg:titleProper "Emma" .
:copy a fg:Item ; fg:exemplifies :first .
"""


def test_hand_written_turtle_keeps_its_iris_and_gets_headings(catalog):
    assert tally(load_turtle(catalog, EMMA)) == {"added": 5}
    assert select(catalog, ":emma skos:prefLabel ?x") == ["Austen, Jane, 1775-1817. Emma"]
    assert tally(load_turtle(catalog, EMMA)) == {"unchanged": 5}


def test_an_edited_file_replaces_its_earlier_version(catalog):
    load_turtle(catalog, EMMA)
    edited = EMMA.replace("Austen, Jane", "Austen, J.").replace(":copy a", ":spare a")
    assert tally(load_turtle(catalog, edited)) == {"added": 1, "replaced": 1, "unchanged": 3, "deleted": 1}
    assert headings(catalog) == ["Austen, J., 1775-1817. Emma"]
    assert select(catalog, "?x a fg:Item") == ["https://example.org/spare"]


def test_rdf_that_breaks_the_core_shapes_is_refused_whole(catalog):
    load_turtle(catalog, EMMA)
    before = triples(catalog)
    with pytest.raises(InvalidGraphError, match=r"more\.ttl(.|\n)*3"):
        load_turtle(
            catalog,
            ':kim a fg:Work ; fg:title "Kim" .\n:stray a fg:Item ; fg:exemplifies :emma .',
            "more.ttl",
        )
    assert triples(catalog) == before


def test_files_that_are_loaded_together_may_link_to_each_other(catalog, tmp_path):
    prefixes = "@prefix fg: <https://w3id.org/frbrgraph/ontology#> . @prefix : <https://example.org/> ."
    for number, line in enumerate(reversed(EMMA.strip().splitlines())):
        (tmp_path / f"{number}.ttl").write_text(prefixes + line)
    assert tally(catalog.load(sorted(tmp_path.glob("*.ttl")))) == {"added": 5}


def test_blank_nodes_get_iris_that_outlive_an_edit_elsewhere(catalog):
    work = ':kim a fg:Work ; fg:title "Kim" ; fg:principalCreator [ a fg:Person ; fg:name "Kipling" ] .'
    load_turtle(catalog, work)
    [before] = select(catalog, "?x a fg:Person")
    load_turtle(catalog, f'[] a fg:Work ; fg:title "Emma" . {work}')
    assert select(catalog, "?x a fg:Person FILTER(isIRI(?x))") == [before]


@pytest.mark.parametrize("format", ["turtle", "ntriples", "jsonld", "rdfxml"])
@pytest.mark.parametrize("name", ["sample.mrk", "sample.ttl"])
def test_an_export_loads_as_the_same_graph(catalog, tmp_path, format, name):
    catalog.load(ROOT / "data" / name)
    catalog.export(tmp_path / "export", format=format)
    again = Catalog(tmp_path / "again")
    again.load(tmp_path / "export")
    assert triples(again) == triples(catalog)


def test_what_is_written_about_a_recorded_work_follows_it_through_a_merge(catalog):
    load(catalog, book(1, "Emma"), book(2, "Emma"), book(3, "Miss Woodhouse"))
    other = work_of(catalog, 3)
    load_turtle(
        catalog, f'<{other}> fg:note "Ours" . :study a fg:Work ; fg:title "A study" ; fg:subject <{other}> .'
    )
    load(catalog, book(3, "Miss Woodhouse", "Austen, Jane,$d1775-1817", "=240  10$aEmma"))
    emma = work_of(catalog, 1)
    assert select(catalog, '?x fg:note "Ours"') == select(catalog, ":study fg:subject ?x") == [emma]
    load(catalog, book(3, "Miss Woodhouse"))
    assert select(catalog, '?x fg:note "Ours"') == select(catalog, ":study fg:subject ?x") == [other]


def test_a_written_copy_outlives_the_record_that_it_hangs_from(catalog):
    load(catalog, book(1, "Emma", "Austen, Jane", "=500  \\\\$aA note."))
    [manifestation] = select(catalog, "?x a fg:Manifestation")
    load_turtle(catalog, f":copy a fg:Item ; fg:exemplifies <{manifestation}> .")
    before = triples(catalog)
    catalog.unload("1")
    assert select(catalog, ":copy fg:exemplifies/fg:embodies/fg:realizes/skos:prefLabel ?x") == [
        "Austen, Jane. Emma"
    ]
    assert not select(catalog, "[] fg:note ?x")
    assert not catalog.validate().counts["violation"]
    load(catalog, book(1, "Emma", "Austen, Jane", "=500  \\\\$aA note."))
    assert triples(catalog) == before
    catalog.unload("1")
    catalog.unload(file="graph.ttl")
    assert not triples(catalog)


def test_a_note_on_a_work_that_is_gone_waits_for_its_return(catalog):
    load(catalog, book(1, "Emma"))
    load_turtle(catalog, f'<{work_of(catalog, 1)}> fg:note "Ours" .')
    catalog.unload("1")
    assert not triples(catalog)
    load(catalog, book(1, "Emma"))
    assert select(catalog, "[] a fg:Work ; fg:note ?x") == ["Ours"]


def test_moving_the_base_moves_links_to_recorded_entities_but_not_written_iris(catalog):
    load(catalog, book(1, "Emma"))
    load_turtle(
        catalog, f"<http://localhost:8000/mine> a fg:Expression ; fg:realizes <{work_of(catalog, 1)}> ."
    )
    catalog.rebuild(base_iri="https://new.example/")
    assert select(catalog, "<http://localhost:8000/mine> fg:realizes ?x") == [work_of(catalog, 1)]


def test_a_new_version_of_a_file_keeps_what_it_says_of_things_with_no_class(catalog):
    place = '<https://places.example/bath> <http://www.w3.org/2000/01/rdf-schema#label> "Bath" .'
    load(catalog, book(1, "Kim"))
    load_turtle(catalog, EMMA + place)
    load_turtle(catalog, EMMA + place + ' :emma fg:note "Revised" .')
    assert place in triples(catalog)
