"""Slips in a team's own shapes, superclasses, and the expanded form."""

from pathlib import Path

import pyshacl
import pytest
import rdflib

from frbrgraph import Catalog, InputError
from frbrgraph.rdf.files import Document
from frbrgraph.validation.checking import ENGINES, read_shapes
from frbrgraph.validation.data import Written
from frbrgraph.validation.formats import FORMATS
from frbrgraph.validation.own_shapes import shacl_terms
from frbrgraph.validation.own_shapes.slips import check_own_shapes

GRAPH = """:austen a fg:Person ; fg:name "Austen, Jane" .
:emma a fg:Work ; fg:title "Emma" ; fg:contribution [ fg:agent :austen ] .
:text a fg:Expression ; fg:realizes :emma ;
    fg:titleProper "Emma" .
:first a fg:Manifestation ; fg:embodies :text .
"""
SOUND = ":sound sh:targetClass fg:Work ; sh:nodeKind sh:IRI .\n"
QUERY = (
    ':s sh:targetClass fg:Work ; sh:sparql [ sh:select """PREFIX fg: <https://w3id.org/frbrgraph/ontology#> '
)

both_engines = pytest.mark.parametrize("engine", ENGINES)


@both_engines
@pytest.mark.parametrize(
    ("shape", "rule", "meant"),
    [
        (
            ":s sh:targetClass fg:Manifestaton ; sh:path fg:isbn ; sh:minCount 1 .",
            "knownTerm",
            "fg:Manifestation",
        ),
        (
            ":s sh:targetClass fg:Work ; sh:property [ sh:path fg:title ; sh:maxcount 0 ] .",
            "knownTerm",
            "sh:maxCount",
        ),
        (":s sh:targetclass fg:Work ; sh:path fg:title ; sh:maxCount 0 .", "knownTerm", "sh:targetClass"),
        (":s sh:targetClass fg:Work ; sh:path fg:date ; sh:maxCount 1 .", "knownTerm", "fg:dateOfWork"),
        (':s sh:targetClass fg:Work ; sh:path fg:title ; sh:regex "^A" .', "knownTerm", "sh:pattern"),
        (":s sh:targetClass fg:Work ; sh:severity sh:warning .", "knownTerm", "sh:Warning"),
        (':s sh:targetClass fg:Work ; fg:remedey "Mend it." .', "knownTerm", "fg:remedy"),
        (":s sh:targetClass fg:Work ; sh:frobnicate 1 .", "knownTerm", ""),
        (
            ":s sh:targetClass fg:Work ; <https://www.w3.org/ns/shacl#class> fg:Item .",
            "knownTerm",
            "sh:class",
        ),
        (
            QUERY + 'SELECT $this { $this fg:auther ?who # fg:nonsense\n}""" ] .',
            "knownTerm",
            "fg:principalCreator",
        ),
        (":s a sh:NodeShape ; sh:property [ sh:path fg:isbn ; sh:minCount 1 ] .", "hasTarget", ""),
        (":s sh:path fg:isbn ; sh:minCount 1 .", "hasTarget", ""),
        (":s sh:targetClass fg:isbn ; sh:nodeKind sh:Literal .", "targetCanMatch", ""),
        (":s sh:targetSubjectsOf fg:Work ; sh:nodeKind sh:Literal .", "targetCanMatch", ""),
        (":s sh:targetClass fg:subject ; sh:nodeKind sh:Literal .", "targetCanMatch", "fg:Subject"),
        (':s sh:targetClass "fg:Work" ; sh:nodeKind sh:Literal .', "targetCanMatch", "fg:Work"),
        (":s sh:targetClass :Work ; sh:nodeKind sh:Literal .", "targetCanMatch", "fg:Work"),
        (":s sh:targetClass fg:Contribution ; sh:path fg:role ; sh:minCount 1 .", "targetCanMatch", ""),
        (":s sh:targetNode :austin ; sh:nodeKind sh:IRI .", "targetCanMatch", "<https://example.org/austen>"),
        (":s sh:targetClass fg:Work ; sh:node :suond .", "knownShape", "<https://example.org/sound>"),
    ],
)
def test_a_slip_in_a_shape_is_a_warning_on_its_line(check, engine, shape, rule, meant):
    report = check(GRAPH, SOUND + shape, engine=engine)
    assert [(f.check, f.file, f.line, f.suggestion) for f in report.findings] == [
        (f"shapes:{rule}", "shapes.ttl", 3, meant)
    ]
    assert report.passes() and not report.passes("warning")
    assert report.entities == check(GRAPH).entities or "targetNode" in shape


@pytest.mark.parametrize(
    "shape",
    [
        ":s sh:targetClass fg:Item, :Pamphlet ; sh:path fg:callNumber ; sh:minCount 1 .",
        ":s sh:targetClass fg:Work ; sh:or ( :named ) . :named sh:path fg:title ; sh:minCount 1 .",
        ":s sh:targetObjectsOf fg:role ; sh:in ( <https://w3id.org/frbrgraph/roles/comedian> ) .",
        ":s sh:path fg:isbn ; sh:minCount 1 ; sh:deactivated true .",
        ":Pamphlet a rdfs:Class, sh:NodeShape ; sh:nodeKind sh:IRI .",
        "<https://w3id.org/frbrgraph/shapes/core#oneClass> sh:severity sh:Warning .",
        ":s sh:targetClass fg:Work ; sh:node <https://w3id.org/frbrgraph/shapes/core#Work> .",
    ],
)
def test_a_sound_shape_gets_no_warning(check, shape):
    assert check(GRAPH, SOUND + shape).findings == ()


@pytest.mark.parametrize("format", FORMATS)
def test_every_format_has_the_likely_spelling(check, format):
    assert "sh:maxCount" in check(GRAPH, ":s sh:targetClass fg:Work ; sh:maxcount 1 .").render(format)


@both_engines
def test_shapes_that_cannot_be_run_are_refused_with_their_slips(check, engine):
    with pytest.raises(InputError, match=r"cannot be run.*\nshapes.ttl:2: .*Did you mean sh:path\?"):
        check(
            GRAPH,
            ":s sh:targetClass fg:Work ; sh:property [ sh:Path fg:title ; sh:minCount 1 ] .",
            engine=engine,
        )


def list_slips(file):
    document = Document(file.name, "turtle", file.read_bytes())
    findings = check_own_shapes(read_shapes((), [document]), Written(document.terms()))
    return [f"{file}:{finding.line} {finding.check}" for finding in findings]


def test_the_shipped_shapes_have_no_slips(root):
    assert [slip for file in (root / "shapes").glob("*.ttl") for slip in list_slips(file)] == []


def test_the_shapes_of_the_w3c_suite_have_no_slips(shared):
    files = [file for file in (shared / "shacl-tests").rglob("*.ttl") if b"shacl#" in file.read_bytes()]
    shaped = [file for file in files if b"sh:target" in file.read_bytes()]
    assert len(shaped) > 100
    assert [slip for file in shaped for slip in list_slips(file)] == []


def test_every_term_of_shacl_is_known():
    known = shacl_terms.PROPERTY_NAMES | shacl_terms.VALUE_NAMES
    assert {term.fragment for term in dir(rdflib.SH)} <= known


@both_engines
@pytest.mark.parametrize(
    ("shape", "at_fault"),
    [
        (":s sh:targetClass fg:Agent ; sh:path fg:lifeDates ; sh:minCount 1 .", ["austen"]),
        (":s sh:targetClass skos:Concept ; sh:path fg:note ; sh:minCount 1 .", ["love"]),
        ("fg:Agent a rdfs:Class, sh:NodeShape ; sh:nodeKind sh:BlankNode .", ["austen"]),
        (":s sh:targetNode :austen, :emma ; sh:class fg:Agent .", ["emma"]),
        (
            ':s sh:targetNode :austen, :emma ; sh:sparql [ sh:select """SELECT $this { $this a/'
            "<http://www.w3.org/2000/01/rdf-schema#subClassOf> "
            '<https://w3id.org/frbrgraph/ontology#Agent> }""" ] .',
            ["austen"],
        ),
    ],
)
def test_a_superclass_reaches_its_subclasses(check, engine, shape, at_fault):
    report = check(GRAPH + ':love a fg:Subject ; fg:name "Love" .', shape, engine=engine)
    assert [finding.focus.rpartition("/")[2] for finding in report.findings] == at_fault


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_superclass_reaches_them_in_a_catalogue_and_in_stock_pyshacl(write, root):
    data = write("a.ttl", GRAPH)
    shapes = write("s.ttl", ":s sh:targetClass fg:Agent ; sh:path fg:lifeDates ; sh:minCount 1 .")
    with Catalog("catalog.frbr") as catalog:
        catalog.load(data)
        assert [f.focus for f in catalog.validate(shapes=shapes).findings] == ["https://example.org/austen"]
    assert pyshacl.validate(data, shacl_graph=shapes)[0]
    assert not pyshacl.validate(data, shacl_graph=shapes, ont_graph=str(root / "ontology/core.ttl"))[0]


TITLED = (
    ":titled sh:targetClass fg:Manifestation ; sh:property [ sh:path fg:titleProper ; sh:minCount 1 ] .\n"
)


@both_engines
def test_only_a_finding_that_expansion_cures_points_to_it(write, engine):
    shapes = write(
        "s.ttl", TITLED + ":dated sh:targetClass fg:Manifestation ; sh:path fg:year ; sh:minCount 1 ."
    )
    report = Catalog.validate_files(write("a.ttl", GRAPH), shapes=shapes, engine=engine)
    assert {f.properties[0]: "--expanded" in f.hint for f in report.findings} == {
        "fg:titleProper": True,
        "fg:year": False,
    }
    assert all("--expanded" in report.render(format) for format in FORMATS)


@both_engines
def test_the_expanded_form_has_inherited_values(cli, write, engine):
    words = ("validate", write("a.ttl", GRAPH), "--shapes", write("s.ttl", TITLED), "--engine", engine)
    assert (cli(*words).exit_code, cli(*words, "--expanded").exit_code) == (1, 0)


@pytest.mark.parametrize("level", ["Work", "Manifestation"])
def test_an_inherited_value_is_reported_where_it_is_written(write, level):
    shapes = write("s.ttl", f":long sh:targetClass fg:{level} ; sh:path fg:titleProper ; sh:minLength 9 .")
    (finding,) = Catalog.validate_files(write("a.ttl", GRAPH), shapes=shapes, expanded=True).findings
    assert (finding.file, finding.line) == ("a.ttl", 5)


def test_rdf_beside_records_is_expanded_too(write):
    Path("r.mrk").write_text("=LDR  00000nam a2200000 a 4500\n=001  1\n=245  00$aPersuasion\n")
    files, shapes = (write("a.ttl", GRAPH), "r.mrk"), write("s.ttl", TITLED)
    assert not Catalog.validate_files(files, shapes=shapes).passes()
    assert Catalog.validate_files(files, shapes=shapes, expanded=True).passes()
