"""The law: whatever the data and the shapes, the fast engine finds what pyshacl finds."""

import random
from collections import Counter

import pyshacl
import pytest
import rdflib
from rdflib import SH

from frbrgraph import Catalog
from frbrgraph.rdf import ontology
from frbrgraph.rdf.files import Document
from frbrgraph.rdf.terms import RDF, RDFS, SKOS, XSD
from frbrgraph.validation.checking import check, check_documents
from frbrgraph.validation.data import Written
from frbrgraph.validation.shapes import triples_of

ODD_VALUES = [
    '"text"',
    '"besedilo"@sl',
    '"Text"@DE-at',
    '""',
    f'"1815"^^{XSD.integer}',
    f'"01815"^^{XSD.integer}',
    f'"1815"^^{XSD.int}',
    f'"1815"^^{XSD.nonNegativeInteger}',
    f'"c. 1815"^^{XSD.integer}',
    f'"1"^^{XSD.boolean}',
    f'"yes"^^{XSD.boolean}',
    f'"text"^^{XSD.string}',
    "_:stray",
    "<https://example.org/nowhere>",
]


def damaged(triples, chance, blows):
    triples = list(triples)
    entities = sorted({s for s, _, _ in triples})
    properties = sorted(ontology.properties())
    for _ in range(blows):
        s, p, o = triples[spot := chance.randrange(len(triples))]
        other, odd = chance.choice(entities), chance.choice(ODD_VALUES)
        triples[spot : spot + 1] = chance.choice(
            [
                [],
                [(other, p, o)],
                [(s, p, other)],
                [(s, p, odd)],
                [(s, p, o), (other, p, o)],
                [(s, p, o), (s, p, chance.choice([odd, other]))],
                [(s, p, o), (s, chance.choice(properties), odd)],
                [(s, p, o), (s, RDF.type, chance.choice(ontology.ENTITIES))],
                [(s, p, o), (s, SKOS.prefLabel, odd), (other, SKOS.prefLabel, odd)],
                [(s, p, "<urn:kind>"), ("<urn:kind>", RDFS.subClassOf, o)],
            ]
        )
    return Document("damaged.nt", "ntriples", "".join(f"{s} {p} {o} .\n" for s, p, o in triples).encode())


@pytest.fixture(scope="module")
def sample(root):
    return list(triples_of([Document("sample.ttl", "turtle", (root / "data/sample.ttl").read_bytes())]))


@pytest.mark.parametrize(("seed", "profiles"), [(1, []), (3, ["national", "comarc"])])
def test_on_the_damaged_sample(sample, seed, profiles):
    document = damaged(sample, random.Random(seed), blows=150)
    fast, reference = (check_documents([document], profiles, engine=name) for name in ("fast", "pyshacl"))
    assert len({finding.check for finding in fast.findings}) > 30
    assert len(fast.delegated) < 10 < len(reference.delegated)
    assert fast.findings == reference.findings
    assert fast.entities == reference.entities


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_with_stock_pyshacl_reading_the_files_itself(sample, root):
    chance = random.Random(4)
    lines = damaged(sample, chance, blows=150).data.splitlines(keepends=True)
    # rdflib's parsers tidy literals, and keep "text" apart from "text"^^xsd:string.
    data = b"".join(line for line in lines if b"^^" not in line or b'"1815"^^' in line)
    _, report, _ = pyshacl.validate(
        rdflib.Graph().parse(data=data, format="nt"), shacl_graph=str(root / "shapes/core.ttl")
    )
    theirs = Counter(
        tuple(str(report.value(result, p)) for p in (SH.sourceShape, SH.sourceConstraintComponent))
        + (str(focus) if isinstance(focus := report.value(result, SH.focusNode), rdflib.URIRef) else "",)
        for result in report.objects(None, SH.result)
    )
    found = check_documents([Document("damaged.nt", "ntriples", data)]).findings
    ours = [finding for finding in found if not finding.check.startswith("warnings:")]
    assert len(ours) > 50
    assert Counter((f.shape, f.component, "" if f.focus[0] in '_"' else f.focus) for f in ours) == theirs


def test_on_real_records(shared):
    records = [
        shared / "records/bib-r-t42/der-basic-marc21.xml",
        shared / "records/unimarc/serbian-line-format",
    ]
    fast, reference = (
        Catalog.validate_files(records, profiles=["national"], engine=name) for name in ("fast", "pyshacl")
    )
    assert len(fast.findings) > 20 and not fast.delegated
    assert all(finding.record and not finding.check.startswith("core:") for finding in fast.findings)
    assert fast.findings == reference.findings


def test_a_store_gives_what_a_file_gives(sample):
    lines = damaged(sample, random.Random(5), blows=150).data.splitlines(keepends=True)
    document = Document("damaged.nt", "ntriples", b"".join(line for line in lines if b"^^" not in line))
    in_store, in_file = check(Written(triples_of([document])).store), check_documents([document])
    assert len(in_file.findings) > 50
    assert sorted(f.fingerprint for f in in_store.findings) == sorted(f.fingerprint for f in in_file.findings)


VALUES = [
    ":a",
    ":b",
    ":c",
    ":d",
    "_:e",
    '"x"',
    '"xy"@en',
    '"z"@en-GB',
    '"y"@en',
    "1",
    "2",
    "2.5",
    '"02"^^xsd:integer',
]
PATHS = [":p", ":q", "( :p :q )", "[ sh:inversePath :p ]", "[ sh:alternativePath ( :p :q ) ]"]
PATHS += [f"[ sh:{kind}Path :p ]" for kind in ("zeroOrMore", "oneOrMore", "zeroOrOne")]


def random_shape(chance, depth, path):
    def inner(path=None):
        return f"[ {random_shape(chance, depth - 1, chance.random() < 0.4 if path is None else path)} ]"

    value, n = chance.choice(VALUES[:4] + VALUES[5:]), chance.randint(1, 2)
    choices = [
        lambda: f"sh:class {chance.choice([':K', ':L'])}",
        lambda: f"sh:datatype xsd:{chance.choice(['string', 'integer', 'decimal'])}",
        lambda: f"sh:nodeKind sh:{chance.choice(['IRI', 'Literal', 'BlankNodeOrIRI'])}",
        lambda: f"sh:{chance.choice(['minInclusive', 'maxExclusive', 'minLength', 'maxLength'])} {n}",
        lambda: 'sh:pattern "^X|b$" ; sh:flags "i"',
        lambda: 'sh:languageIn ( "en" )',
        lambda: f"sh:{chance.choice(['equals', 'disjoint'])} :q",
        lambda: f"sh:hasValue {value}",
        lambda: f"sh:in ( {value} :a 1 )",
        lambda: "sh:closed true ; sh:ignoredProperties ( :p )",
    ]
    if path:
        choices += [lambda: f"sh:{chance.choice(['min', 'max'])}Count {n}", lambda: "sh:uniqueLang true"]
    if depth:
        choices += [
            lambda: f"sh:{chance.choice(['or', 'and', 'xone'])} ( {inner()} {inner()} )",
            lambda: f"sh:not {inner()}",
            lambda: f"sh:node {inner(False)}",
            lambda: f"sh:property {inner(True)}",
        ] * 3
    if depth and path:
        choices += [
            lambda: f"sh:qualifiedValueShape {inner()} ; sh:qualified{chance.choice(['Min', 'Max'])}Count {n}"
        ]
    return (f"sh:path {chance.choice(PATHS)} ; " if path else "") + chance.choice(choices)()


@pytest.mark.parametrize("seed", range(5))
def test_on_random_shapes(check, seed):
    chance = random.Random(seed)
    data = ":a a :K . :b a :L . :L rdfs:subClassOf :K ." + "".join(
        f"{chance.choice(VALUES[:5])} {chance.choice(PATHS[:2])} {chance.choice(VALUES)} ." for _ in range(18)
    )
    targets = ["sh:targetClass :K", "sh:targetSubjectsOf :p", "sh:targetObjectsOf :q", "sh:targetNode :d, 1"]
    shapes = "".join(
        f":s{n} {chance.choice(targets)} ; {random_shape(chance, 2, chance.random() < 0.5)} .\n"
        for n in range(80)
    )
    fast = check(data, shapes)
    assert len(fast.findings) > 50
    assert not fast.delegated
    assert fast.findings == check(data, shapes, engine="pyshacl").findings
