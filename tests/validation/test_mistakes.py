"""Ordinary mistakes: each is caught under both engines, and its near neighbour passes."""

import re
from collections import Counter
from functools import cache
from typing import NamedTuple

import pyshacl
import pytest
import rdflib
from rdflib import SH

from frbrgraph.rdf.files import Document
from frbrgraph.validation.checking import check_documents, read_shapes
from frbrgraph.validation.findings import name_of
from tests.validation.conftest import PREFIXES

CODES = "".join(
    f"@prefix {prefix}: <http://id.loc.gov/vocabulary/{folder}/> . "
    for prefix, folder in [
        ("language", "iso639-2"),
        ("relator", "relators"),
        ("content", "contentTypes"),
        ("country", "countries"),
    ]
)
# A row gets only as much of this as it names, so that pyshacl has little to do.
GIVEN = {
    ":copy": ":copy a fg:Item ; fg:exemplifies :first .",
    ":copy2": ":copy2 a fg:Item ; fg:exemplifies :first .",
    ":first": ":first a fg:Manifestation ; fg:embodies :text .",
    ":other": ":other a fg:Manifestation ; fg:embodies :text2 .",
    ":text": ":text a fg:Expression ; fg:realizes :emma .",
    ":text2": ":text2 a fg:Expression ; fg:realizes :b .",
    ":emma": ":emma a fg:Work .",
    ":b": ":b a fg:Work .",
    ":c": ":c a fg:Work .",
    ":jane": ':jane a fg:Person ; fg:name "Jane~" .',
    ":anne": ':anne a fg:Person ; fg:name "Anne~" .',
}


class Mistake(NamedTuple):
    text: str
    """Turtle with `{}` for what varies. `~` stands for the row's number, which keeps the rows apart."""
    wrong: str
    right: str
    check: str
    suggestion: str = ""


LOC = "http://id.loc.gov/vocabulary"
LANGUAGE, ROLE = ":text fg:language {} .", ":text fg:contribution [ fg:agent :jane ; fg:role {} ] ."
ISBN, YEAR = ':first fg:isbn "{}" .', ":first fg:year {} ."
DATED = ':first fg:year 1861 ; fg:dateOfPublication "{}" .'
AUTHOR = ':emma fg:principalCreator :jane . :jane fg:lifeDates "1775-1817" . :first {} .'
BORN = ":emma fg:principalCreator :jane . :first fg:year 1716 . :jane {} ."
TWO_PERSONS = ':x a fg:Person ; fg:name "Brontë~, Anne" . :y a fg:Person ; {} .'
SAME_BARCODE = ':copy fg:itemIdentifier "~" . :copy2 fg:itemIdentifier "~" . {}'
ROWS = [
    # Codes
    (LANGUAGE, "language:egn", "language:eng", "language-code", "language:eng"),
    (LANGUAGE, "language:en", "language:qaa", "language-code", "language:eng"),
    (LANGUAGE, "language:deu", "language:ger", "language-code", "language:ger"),
    (LANGUAGE, "language:English", '"Old Kentish"', "language-code", "language:eng"),
    (
        LANGUAGE,
        "language:yue",
        "<http://lexvo.org/id/iso639-3/yue>",
        "language-code",
        "<http://lexvo.org/id/iso639-3/yue>",
    ),
    (LANGUAGE, '"eng"', "language:eng", "language-code", "language:eng"),
    (LANGUAGE, '"en-GB"', "language:eng", "language-code", "language:eng"),
    (LANGUAGE, '"language:eng"', "language:eng", "language-code", "language:eng"),
    (LANGUAGE, "<language:eng>", "language:eng", "language-code", "language:eng"),
    (LANGUAGE, f'"{LOC}/iso639-2/eng"', f"<{LOC}/iso639-2/eng>", "language-code", "language:eng"),
    (LANGUAGE, f"<{LOC}/languages/fre>", "language:fre", "language-code", "language:fre"),
    (
        LANGUAGE,
        "<https://id.loc.gov/vocabulary/iso639-2/eng.html>",
        "language:eng",
        "language-code",
        "language:eng",
    ),
    (":emma fg:originalLanguage {} .", "country:fr", "language:fre", "originalLanguage-code", "language:fre"),
    (
        ":first fg:languageOfCataloguing {} .",
        '"ENG"',
        "language:eng",
        "languageOfCataloguing-code",
        "language:eng",
    ),
    (ROLE, "relator:translator", "relator:trl", "role-code", "relator:trl"),
    (ROLE, '"trl"', '"muu"', "role-code", "relator:trl"),
    (ROLE, "relator:qqq", "<https://w3id.org/frbrgraph/yee-relators/painter>", "role-code"),
    (":first fg:carrierType {} .", "carrier:volume", "carrier:nc", "carrierType-code", "carrier:nc"),
    (":first fg:carrierType {} .", "content:txt", '"DVD"', "carrierType-code"),
    (":text fg:contentType {} .", "content:text", "content:txt", "contentType-code", "content:txt"),
    (":first fg:country {} .", "country:fra", "country:fr", "country-code", "country:fr"),
    (":first fg:country {} .", '"DE"', '"DD"', "country-code", "country:gw"),
    # Identifiers
    (ISBN, "9780306406158", "9780306406157", "checkDigit", '"9780306406157"'),
    (ISBN, "0-8044-2957-1", "0-8044-2957-x", "checkDigit", '"0-8044-2957-X"'),
    (ISBN, "978014143958", "9791090636071", "checkDigit"),
    (ISBN, "0141439580 (pbk.)", "0141439580", "checkDigit", '"0141439580"'),
    (':first fg:issn "{}" .', "0378-5954", "0378-5955", "checkDigit", '"0378-5955"'),
    (':first fg:{} "2434-561X" .', "isbn", "issn", "checkDigit"),
    (':first fg:isbn "9780198534532" . {} fg:isbn "0-19-853453-1" .', ":other", ":first", "isbnOfTwoWorks"),
    (
        ':first fg:isbn "0000000000" . :other fg:isbn "0000000000" . {}',
        "",
        ":emma fg:partOf :c . :c fg:hasPart :b .",
        "isbnOfTwoWorks",
    ),
    (
        ':first fg:isbn "1111111111", "2222222222" . :other fg:isbn "1111111111" {} .',
        "",
        ', "3333333333"',
        "isbnOfTwoWorks",
    ),
    (
        ':copy fg:itemIdentifier "~" ; fg:heldBy "A" . :copy2 fg:itemIdentifier "~" ; fg:heldBy "{}" .',
        "A",
        "B",
        "sameBarcode",
    ),
    (SAME_BARCODE, "", ":copy fg:reconfigurationOf :copy2 .", "sameBarcode"),
    (
        SAME_BARCODE + " :volume a fg:Item ; fg:exemplifies :first ; fg:reconfigurationOf :copy .",
        "",
        ":volume fg:reconfigurationOf :copy2 .",
        "sameBarcode",
    ),
    (':copy fg:itemIdentifier "~" . :copy2 fg:itemIdentifier "{}" .', "~", "~b", "sameBarcode"),
    (
        ":jane fg:authorityLink <urn:viaf:~> . :anne fg:authorityLink <urn:viaf:{}> .",
        "~",
        "~b",
        "authorityOfTwoPersons",
    ),
    # Dates
    (YEAR, "18166", "1816", "year-range"),
    (YEAR, "2816", "868", "year-range"),
    (":first fg:lastYear {} .", "9999", "1999", "lastYear-range"),
    (":jane fg:birthYear {} .", "17755", "-384", "birthYear-range"),
    (":jane fg:deathYear {} .", "8117", "1817", "deathYear-range"),
    (':jane fg:lifeDates "{}" .', "1775-18177", "5650-5720", "lifeDates-range"),
    (':emma fg:dateOfWork "{}" .', "18155", "1815-12-23", "dateOfWork-range"),
    (':text fg:dateOfExpression "{}" .', "18155", "18151223", "dateOfExpression-range"),
    (':first fg:dateOfPublication "{}" .', "[18166]", "[1816]", "dateOfPublication-range"),
    (':jane fg:lifeDates "{}" .', "1950-1901", "1901-1950", "lifeDatesInOrder", '"1901-1950"'),
    (':jane fg:lifeDates "{}" .', "ca. 1950 – ca. 1901", "1391-1353 B.C.", "lifeDatesInOrder"),
    (':jane fg:lifeDates "{} 1391-1353" .', "fl.", "v. Chr.", "lifeDatesInOrder"),
    (':first fg:copyrightDate "{}" .', "©18166", "©1816", "copyrightDate-range"),
    (':jane fg:lifeDates "{}" .', "1835-1791", "1835-91", "lifeDatesInOrder", '"1791-1835"'),
    (":jane fg:birthYear 1950 ; fg:deathYear {} .", "1901", "1950", "yearsInOrder"),
    (":first fg:year 1816 ; fg:lastYear {} .", "1618", "1818", "yearsInOrder"),
    (DATED, "1816", "1816 [i.e. 1861]", "yearAgreesWithDate", "1816"),
    (DATED, "23 December 1815", "1277 H.", "yearAgreesWithDate", "1815"),
    (DATED, "1816-1818", "[between 1850 and 1870]", "yearAgreesWithDate", "1816"),
    (DATED, "[c1860]", "[ca. 1860]", "yearAgreesWithDate", "1860"),
    (
        ':first fg:year 1853 ; fg:dateOfPublication "1904" ; fg:modeOfIssuance "{}" .',
        "monograph",
        "serial",
        "yearAgreesWithDate",
        "1904",
    ),
    (AUTHOR, "fg:year 1716", "fg:year 1916", "editionAfterBirth"),
    (AUTHOR, 'fg:dateOfPublication "[1716]"', 'fg:dateOfPublication "1377"', "editionAfterBirth"),
    (AUTHOR, "fg:year 1700 ; fg:lastYear 1750", "fg:year 1700 ; fg:lastYear 1799", "editionAfterBirth"),
    (AUTHOR, "fg:year 181", 'fg:year 1700 ; fg:modeOfIssuance "collection"', "editionAfterBirth"),
    (BORN, 'fg:lifeDates "b. 1775"', 'fg:lifeDates "fl. 1775-1817"', "editionAfterBirth"),
    (BORN, "fg:birthYear 1775", 'fg:lifeDates "-1775"', "editionAfterBirth"),
    # Links
    (":emma fg:subject {} .", ":nowhere", "<http://id.loc.gov/authorities/subjects/sh1>", "linkIsDescribed"),
    (':emma fg:subject :love . {} rdfs:label "Love" .', ":amour", ":love", "linkIsDescribed"),
    (
        "<http://a.test/work/~> a fg:Work ; fg:subject <http://{}/subject/1> .",
        "a.test",
        "b.test",
        "linkIsDescribed",
    ),
    (ROLE, ":translator", "relator:trl", "linkIsDescribed", "relator:trl"),
    (":emma fg:subject {} . :whist a fg:Subject .", ":whsit", ":whist", "linkIsDescribed"),
    (":x a fg:Subject ; skos:broader {} .", ":nowhere", "<urn:topic:1>", "linkIsDescribed"),
    (":emma :inspiredBy {} .", ":nowhere", ":b", "linkIsDescribed"),
    (":emma rdfs:seeAlso {} .", ":reviews", ":reviews.html", "linkIsDescribed"),
    (":jane {} :about .", ":friend", ":homepage", "linkIsDescribed"),
    (
        ":x a fg:Genre ; skos:broader :y . :y a fg:Genre ; {} :x .",
        "skos:broader",
        "skos:narrower",
        "subjectCycle",
    ),
    (":emma fg:hasPart {} .", ":emma", ":b", "partCycle"),
    (
        ":emma fg:hasPart :b . :b fg:hasPart :c . {} .",
        ":c fg:hasPart :emma",
        ":emma fg:hasPart :c",
        "partCycle",
    ),
    (":emma fg:hasPart :b . {} .", ":emma fg:partOf :b", ":b fg:partOf :emma", "partCycle"),
    (
        ":text fg:translationOf :text2 . {} .",
        ":text2 fg:revisionOf :text",
        ":text fg:revisionOf :text2",
        "derivationCycle",
    ),
    (":emma fg:adaptationOf :b . :b fg:{} :emma .", "adaptationOf", "relatedWork", "derivationCycle"),
    (":first fg:{0} :other . :other fg:{0} :first .", "reproductionOf", "alternateOf", "derivationCycle"),
    (":emma fg:{0} :b . :b fg:{0} :emma .", "supplementOf", "complementOf", "supplementCycle"),
    (":emma fg:successorOf :b . :b fg:{} :emma .", "successorOf", "succeededBy", "successionCycle"),
    (":emma fg:absorbed :b . :b fg:{} :emma .", "absorbed", "splitFrom", "absorptionCycle"),
    (
        ":x a fg:Subject ; fg:broaderSubject :y . :y a fg:Subject {} .",
        "; fg:broaderSubject :x",
        "",
        "subjectCycle",
    ),
    # Titles and names
    (":emma fg:title {} .", '""', '"?"', "title-blank"),
    (":first fg:titleProper {} .", '" "@en', '"Emma"@en', "titleProper-blank"),
    (":first fg:parallelTitle {} .", r'"\u00A0"', '"Ema"', "parallelTitle-blank"),
    (":emma fg:variantTitle {} .", r'"\n"', '"Ema"', "variantTitle-blank"),
    (":x a fg:Family ; fg:name {} .", '"  "', '"Austen~"', "name-blank"),
    (":jane fg:variantName {} .", '""', '"A lady"', "variantName-blank"),
    (":x a fg:Person ; fg:name {} .", '"Eliot, George "', '"Sand, George"', "name-padded", '"Eliot, George"'),
    (":emma fg:title {} .", '" Middlemarch"@en', '"Romola"@en', "title-padded", '"Middlemarch"@en'),
    (":x a fg:CorporateBody ; {} .", 'rdfs:label "Murray"', 'fg:name "Murray"', "agentHasName"),
    (
        ':emma fg:title "Emma~" . :b fg:title "EMMA~" {} .',
        "",
        "; fg:principalCreator :jane",
        "headingsDiffer",
    ),
    (':emma skos:prefLabel "Emma~" . :b skos:prefLabel "{}~" .', "emma", "Ema", "headingsDiffer"),
    (
        TWO_PERSONS,
        'fg:name "BRONTË~, ANNE"',
        'fg:name "BRONTË~, ANNE" ; fg:lifeDates "1950-"',
        "headingsDiffer",
    ),
    (TWO_PERSONS, 'fg:name "Brontë~,  Anne"', 'fg:name "Bronte~, Anne"', "headingsDiffer"),
    # Classes
    (":x a {} .", '"fg:Manifestation"', "skos:Concept", "classAsText", "fg:Manifestation"),
    (":x a {} .", "<fg:Work>", "fg:Work", "classAsText", "fg:Work"),
    (":x {} fg:Work .", "rdfs:type", "a", "misspeltType", "rdf:type"),
    (":emma {} <urn:topic:1> .", "fg:Subject", "fg:subject", "classAsProperty", "fg:subject"),
    (":text {} :emma .", "fg:Work", "fg:realizes", "classAsProperty", "fg:realizes"),
    # What no shape can see
    (
        ':x a fg:Person ; fg:name "Böll" . :y a fg:Person ; fg:name "{}" .',
        r"Bo\u0308ll",
        r"Bo\u0301ll",
        "sameUnicodeForm",
        '"Böll"',
    ),
]
MISTAKES = [Mistake(*row) for row in ROWS]


def complete(text, number):
    """Add what the row names, and give it a namespace of its own."""
    for name, description in GIVEN.items():
        if re.search(rf"(?<!\w){name}\b", text):
            text += " " + description
    return f"@prefix : <https://example.org/{number}#> . " + text.replace("~", str(number))


@cache
def write_table(column):
    """One row on each line, from line 2."""
    rows = (complete(row.text.format(getattr(row, column)), n) for n, row in enumerate(MISTAKES))
    return Document("table.ttl", "turtle", (CODES + PREFIXES + "\n".join(rows)).encode())


@cache
def validate(column, engine):
    return check_documents([write_table(column)], engine=engine)


@pytest.mark.parametrize("engine", ["fast", "pyshacl"])
@pytest.mark.parametrize(
    ("line", "mistake"), [pytest.param(n, row, id=f"{row.check}-{n}") for n, row in enumerate(MISTAKES, 2)]
)
def test_the_mistake_is_caught_and_its_neighbour_is_not(line, mistake, engine):
    findings = [finding for finding in validate("wrong", engine).findings if finding.line == line]
    assert {(f.severity, f.check) for f in findings} == {("warning", f"warnings:{mistake.check}")}
    assert all(finding.rule and finding.remedy for finding in findings)
    assert not mistake.suggestion or {finding.suggestion for finding in findings} == {mistake.suggestion}
    assert [finding for finding in validate("right", engine).findings if finding.line == line] == []


def test_the_engines_agree_and_pyshacl_ran_every_shape():
    fast, reference = validate("wrong", "fast"), validate("wrong", "pyshacl")
    assert fast.findings == reference.findings
    assert not fast.delegated and set(reference.checks) <= set(reference.delegated)


def test_only_fail_on_warning_stops_the_mistakes():
    assert validate("wrong", "fast").passes() and not validate("wrong", "fast").passes("warning")
    assert validate("right", "fast").passes("info")


def test_no_warning_lacks_a_row():
    shapes = read_shapes([], [], ["warnings"])
    names = {name_of(shapes, shape).removeprefix("warnings:") for shape in shapes.with_targets()}
    assert names | {"sameUnicodeForm"} == {mistake.check for mistake in MISTAKES}


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_stock_pyshacl_needs_nothing_but_the_file(root):
    checks = ("language-code", "partCycle", "linkIsDescribed", "name-blank")
    # One row for each, since stock pyshacl parses every query anew for each entity.
    chosen = {row.check: row for row in reversed(MISTAKES) if row.check in checks}
    rows = (complete(row.text.format(row.wrong), n) for n, row in enumerate(chosen.values()))
    data = (CODES + PREFIXES + "\n".join(rows)).encode()
    graph = rdflib.Graph().parse(data=data, format="turtle")
    _, report, _ = pyshacl.validate(graph, shacl_graph=str(root / "shapes/warnings.ttl"))
    ours = check_documents([Document("some.ttl", "turtle", data)]).findings
    assert Counter(map(str, report.objects(None, SH.sourceShape))) == Counter(f.shape for f in ours)
