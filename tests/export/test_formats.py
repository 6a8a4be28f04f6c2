import gzip

import pyoxigraph as ox
import pytest
import rdflib
from hypothesis import given
from hypothesis import strategies as st
from rdflib.compare import isomorphic

from frbrgraph.errors import InputError
from frbrgraph.export.exporting import export
from frbrgraph.export.serialising import FORMATS
from frbrgraph.rdf.terms import literal
from frbrgraph.text import NOT_XML, printable
from tests.export.graphs import exported, graph_of

RDFLIB_NAMES = {"turtle": "turtle", "ntriples": "nt", "jsonld": "json-ld", "rdfxml": "xml"}
AWKWARD = r"""
    :work a fg:Work, :Other ; fg:title "</script><b>\"x\"</b> ]]>", "ألف ليلة"@ar, "𠮷"@ja, "", " " ;
        fg:note "a\\b\r\n\tc \u202e \u0085 \u2028", "@id", "fg:title", "1", "true" ;
        fg:year 1925, -44, 12345678901234567 ;
        fg:isOpen true ; :weight 1.5 ; :day "2020-01-31"^^xsd:date ; :odd "x"^^:type ;
        fg:accessAddress <https://example.org/č?a=1&b='2'#f>, <urn:isbn:1>,
            <content:not-a-prefix>, language:ger ;
        <https://example.org/terms/1st-é> [ :name "blank" ] .
"""
every_format = pytest.mark.parametrize("format", FORMATS)


def read_back(data, format):
    store = ox.Store()
    store.load(data, ox.RdfFormat.from_media_type(FORMATS[format].media_type))
    return canonical(store)


def canonical(store):
    dataset = ox.Dataset(store)
    dataset.canonicalize(ox.CanonicalizationAlgorithm.UNSTABLE)
    return set(dataset)


@every_format
def test_two_parsers_read_back_the_same_graph(format):
    graph = graph_of(AWKWARD)
    data = exported(graph, format)
    assert read_back(data, format) == canonical(graph.store)
    plain = graph.store.dump(format=ox.RdfFormat.N_TRIPLES, from_graph=ox.DefaultGraph())
    theirs = rdflib.Graph().parse(data=data, format=RDFLIB_NAMES[format])
    assert isomorphic(theirs, rdflib.Graph().parse(data=plain, format="nt"))


@every_format
@given(text=st.text())
def test_any_text_survives_and_cannot_steer_a_terminal(format, text):
    graph = graph_of(f":work fg:title {literal(text)} .")
    data = exported(graph, format)
    kept = NOT_XML.sub("\ufffd", text) if format == "rdfxml" else text
    assert read_back(data, format) == canonical(graph_of(f":work fg:title {literal(kept)} .").store)
    assert printable(data.decode()) == data.decode()


@every_format
def test_an_empty_graph_is_a_well_formed_file(format):
    assert read_back(exported(graph_of(""), format), format) == set()


def test_a_work_is_followed_by_what_is_below_it():
    graph = graph_of("""
        :a fg:exemplifies :b . :b fg:embodies :d ; fg:issuedUnder :c . :c fg:serialTitleOf :d .
        :d fg:realizes :e ; fg:contribution :z . :z fg:agent :f . :e a fg:Work . :f a fg:Person .
        <https://example.org/e#title> :text "Tides" .
    """)
    subjects = [line.split()[0][21:-1] for line in exported(graph, "ntriples").decode().splitlines()]
    assert list(dict.fromkeys(subjects)) == ["e", "d", "z", "c", "b", "a", "e#title", "f"]


def test_links_in_a_circle_lose_nothing():
    graph = graph_of(":a fg:realizes :b . :b fg:realizes :a . :c fg:embodies :c .")
    assert read_back(exported(graph), "turtle") == canonical(graph.store)


@pytest.mark.parametrize(
    "name, format",
    [
        ("a.nt", "ntriples"),
        ("a.nq", "ntriples"),
        ("a.JSONLD", "jsonld"),
        ("a.rdf.gz", "rdfxml"),
        ("a", "turtle"),
    ],
)
def test_a_files_suffix_sets_its_format(tmp_path, name, format):
    graph = graph_of(":work a fg:Work .")
    export(graph, tmp_path / name)
    data = (tmp_path / name).read_bytes()
    assert (gzip.decompress(data) if name.endswith(".gz") else data) == exported(graph, format)


def test_a_failed_export_leaves_the_old_file_and_nothing_else(tmp_path):
    file = tmp_path / "out.rdf"
    file.write_text("old")
    with pytest.raises(InputError, match="the property <https://example.org/1>.*Turtle"):
        export(graph_of(':work <https://example.org/1> "x" .'), file)
    assert file.read_text() == "old" and list(tmp_path.iterdir()) == [file]


def test_a_missing_folder_is_named(tmp_path):
    with pytest.raises(InputError, match="nowhere/out.ttl cannot be written"):
        export(graph_of(""), tmp_path / "nowhere" / "out.ttl")
