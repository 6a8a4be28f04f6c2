import io

import pytest

from frbrgraph import Catalog
from frbrgraph.export.selection import select_entities
from frbrgraph.export.vocabularies import VOCABULARIES
from tests.export.commands import DATA, run
from tests.export.graphs import exported, graph_of, holds

PRIDE = "Austen, Jane, 1775-1817. Pride and prejudice"
SHELF = graph_of("""
    :novel a fg:Work ; fg:inSeries :series ; fg:subject :sea . :text a fg:Expression ; fg:realizes :novel .
    :ours a fg:Manifestation ; fg:embodies :text ; fg:source "city" . :copy a fg:Item ; fg:exemplifies :ours .
    :theirs a fg:Manifestation ; fg:embodies :text ; fg:source "town" .
    :reading a fg:Event ; fg:presents :novel .
    :series a fg:Work ; fg:principalCreator :club ; fg:subject :sea, :ships ; fg:successorOf :older .
    :issues a fg:Expression ; fg:realizes :series . :older a fg:Work .
    :club a fg:CorporateBody . :sea a fg:Subject . :ships a fg:Subject .
""")


def select(*works, source=""):
    chosen = select_entities(SHELF, lambda ref: f"<https://example.org/{ref}>", works, source)
    return graph_of(exported(SHELF, chosen=chosen).decode())


def list_subjects(graph):
    return {triple.subject.value.rpartition("/")[2] for triple in graph.triples()}


@pytest.mark.parametrize("ref", ["novel", "copy", "reading"])
def test_a_work_comes_with_its_tree_and_with_what_that_names(ref):
    graph = select(ref)
    tree = {"novel", "text", "ours", "theirs", "copy", "reading"}
    assert list_subjects(graph) == tree | {"series", "club", "sea"}
    assert holds(graph, ":series fg:subject :sea") and not holds(graph, "?s ?p :older")


@pytest.mark.parametrize("works", [(), ("novel",)])
def test_a_source_comes_without_the_editions_of_another(works):
    graph = select(*works, source="city")
    assert list_subjects(graph) == {"novel", "text", "ours", "copy", "series", "club", "sea"}


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    folder = tmp_path_factory.mktemp("selection")
    (folder / "own.ttl").write_text(
        "@prefix fg: <https://w3id.org/frbrgraph/ontology#> . <urn:x:morje> a fg:Work ; fg:title 'Morje' ."
    )
    run("load", DATA / "sample.mrk", "--source", "city", "--store", folder / "store")
    run("load", folder / "own.ttl", "--source", "own", "--store", folder / "store")
    return folder / "store"


@pytest.mark.parametrize("options", [[PRIDE], ["--work", PRIDE, "--degressed"], ["--source", "city"]])
def test_a_selection_loads_by_itself_and_shows_the_same_work(store, tmp_path, options):
    run("export", *options, "-o", tmp_path / "part.ttl", "--store", store)
    run("load", tmp_path / "part.ttl", "--store", tmp_path / "copy")
    editions = [
        [line for line in run("show", PRIDE, "--store", folder).stdout.splitlines() if "[pride-" in line]
        for folder in (store, tmp_path / "copy")
    ]
    assert editions[0] and editions[0] == editions[1]
    assert "Morje" not in (tmp_path / "part.ttl").read_text(encoding="utf-8")


@pytest.mark.parametrize("vocabulary", VOCABULARIES)
def test_one_work_in_another_vocabulary(store, vocabulary):
    output = io.BytesIO()
    with Catalog(store) as catalog:
        catalog.export(output, vocabulary=vocabulary, work=PRIDE)
    assert b"Austen, Jane" in output.getvalue() and b"Tolstoy" not in output.getvalue()


def test_a_source_may_be_a_file_in_our_vocabulary(store):
    text = run("export", "--source", "own", "--store", store).stdout
    assert "Morje" in text and "Austen" not in text


@pytest.mark.parametrize(
    "options, message",
    [
        (["--source", "town"], "These do: city."),
        (["Austen, Jane, 1775-1817"], "is not a work"),
        ([PRIDE, "--source", "own"], "has nothing of these works"),
    ],
)
def test_an_empty_selection_is_refused_and_writes_nothing(store, tmp_path, options, message):
    assert message in run("export", *options, "-o", tmp_path / "a.ttl", "--store", store, status=2).stderr
    assert list(tmp_path.iterdir()) == []
