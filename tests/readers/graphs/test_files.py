"""Which files are read as records, in every syntax and by every command."""

import gzip

import pyoxigraph as ox
import pytest

from frbrgraph import Catalog, InputError
from tests.readers.graphs.samples import PREFIXES, WHOLE, list_values, list_works, load, write


def serialise(syntax):
    triples = list(ox.parse(PREFIXES + "\n".join(WHOLE), ox.RdfFormat.TURTLE))
    return ox.serialize(reversed(triples), format=syntax)


def wrap(xml):
    return b"<bib><record>" + xml[xml.index(b"<rdf:RDF") :] + b"</record></bib>"


@pytest.mark.parametrize(
    "data",
    [
        serialise(ox.RdfFormat.N_TRIPLES),
        serialise(ox.RdfFormat.JSON_LD),
        gzip.compress(serialise(ox.RdfFormat.RDF_XML)),
        wrap(serialise(ox.RdfFormat.RDF_XML)),
    ],
    ids=["N-Triples", "JSON-LD", "gzip", "wrapped"],
)
def test_a_record_is_the_same_in_every_syntax(tmp_path, data):
    catalog = load(tmp_path, *WHOLE)
    (tmp_path / "again").write_bytes(data)
    report = catalog.load(tmp_path / "again", jobs=1)
    assert (report.read, report.unchanged) == (1, 1)


def test_an_address_that_a_converter_left_unescaped_does_not_cost_the_file(tmp_path):
    xml = serialise(ox.RdfFormat.RDF_XML).replace(b"example/vidal", b"example/LC|n 12")
    (tmp_path / "converted.rdf").write_bytes(xml)
    catalog = Catalog(tmp_path / "catalog")
    catalog.load(tmp_path / "converted.rdf", jobs=1)
    assert "https://library.example/LC%7Cn%2012" in list_values(catalog, "[] fg:authorityLink ?x")


def test_our_own_vocabulary_is_kept_as_written_beside_foreign_terms(tmp_path):
    ours = "<https://w3id.org/frbrgraph/ontology#"
    catalog = load(tmp_path, f':emma a bf:Work, {ours}Work> ; {ours}title> "Emma" .')
    assert list_values(catalog, "?x a fg:Work") == ["https://library.example/emma"]
    assert catalog.stats().records == {}


def test_stats_count_the_properties_that_were_not_read(tmp_path):
    catalog = load(tmp_path, *WHOLE, ':book bf:layout "double sided" ; :weight "1 kg" .')
    assert catalog.stats().unmapped == {"bibframe": {"<https://library.example/weight>": 1, "bf:layout": 1}}


def test_a_context_at_another_address_is_named(tmp_path):
    (tmp_path / "work.json").write_text(
        '{"@context": "https://library.example/context.json", "@id": "urn:a"}'
    )
    with pytest.raises(InputError, match=r"is at https://library\.example/context\.json, and nothing"):
        Catalog(tmp_path / "catalog").load(tmp_path / "work.json")


def test_a_context_that_we_know_is_used(tmp_path):
    context = '"@context": "https://bibframe-json.org/v0.1/context/bibframe.jsonld"'
    work = '"@id": "urn:a", "@type": "Work", "title": {"mainTitle": "Tides"}'
    book = '"@id": "urn:b", "@type": "Instance", "instanceOf": "urn:a", "dimensions": "20 cm"'
    (tmp_path / "work.json").write_text(f'{{{context}, "@graph": [{{{work}}}, {{{book}}}]}}')
    catalog = Catalog(tmp_path / "catalog")
    catalog.load(tmp_path / "work.json")
    assert list_works(catalog) == ["Tides"]


def test_convert_joins_files_as_a_load_does(tmp_path):
    files = [write(tmp_path, f"{number}.ttl", part) for number, part in enumerate(WHOLE)]
    assert Catalog.convert(files, output=tmp_path / "shards", jobs=1).added == 1
    converted = Catalog(tmp_path / "converted")
    converted.load(sorted((tmp_path / "shards").glob("*.nt*")), jobs=1)
    assert list_works(converted) == list_works(load(tmp_path, *WHOLE))


def test_validate_reads_the_records(tmp_path):
    file = write(tmp_path, "graph.ttl", *WHOLE, ':book bf:identifiedBy [ a bf:Isbn ; rdf:value "12" ] .')
    report = Catalog.validate_files(file)
    assert any('"12" is not an ISBN' in finding.message for finding in report.findings)


def test_shapes_for_bibframe_see_the_file_as_it_stands(tmp_path):
    shape = """@prefix sh: <http://www.w3.org/ns/shacl#> .
        :shape a sh:NodeShape ; sh:targetClass bf:Instance ;
        sh:property [ sh:path bf:extent ; sh:minCount 1 ] ."""
    shapes = write(tmp_path, "shapes.ttl", shape)
    assert not Catalog.validate_files(write(tmp_path, "graph.ttl", *WHOLE), shapes=[shapes]).conforms


def test_a_graph_replaces_the_plain_rdf_that_was_stored_from_its_file(tmp_path):
    catalog = load(tmp_path, ':book rdfs:comment "Stored as it is" .')
    assert list_values(catalog, "[] rdfs:comment ?x") == ["Stored as it is"]
    catalog = load(tmp_path, *WHOLE)
    assert list_values(catalog, "[] rdfs:comment ?x") == []
