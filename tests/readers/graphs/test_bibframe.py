import re
from pathlib import Path

import pytest

import frbrgraph.readers.graphs
from frbrgraph import Catalog
from frbrgraph.rdf.terms import FG
from tests.readers.graphs.samples import (
    WHOLE,
    list_texts,
    list_values,
    list_works,
    load,
    read,
)

DATA = Path(__file__).parents[3] / "data"


def test_a_title_has_its_parts_its_other_script_and_its_variants():
    described = read(
        """bf:title [ bf:mainTitle "Vojna", "Война"@ru ; bf:subtitle "roman", "роман"@ru ;
        bf:partNumber "2" ],
        [ a bf:ParallelTitle ; bf:mainTitle "War" ], [ a bf:VariantTitle ; bf:mainTitle "Voina" ]""",
        "bf:language lc:languages\\/rus",
    )
    assert (described.title.main, described.title.parts, described.title.subtitle) == (
        "Vojna",
        ("2",),
        "roman",
    )
    assert [(title.main, title.language) for title in described.other_script_titles] == [("Война", "ru")]
    assert list_texts(described.manifestation, FG.parallelTitle) == ["War"]
    assert list_texts(described.manifestation, FG.variantTitle) == ["Voina"]


def test_a_parallel_title_is_taken_out_of_the_main_title():
    described = read('bf:title [ bf:mainTitle "Marées = Tides" ]')
    assert (described.title.main, [title.main for title in described.parallel_titles]) == (
        "Marées",
        ["Tides"],
    )


@pytest.mark.parametrize(
    "given",
    [
        'bf:provisionActivity [ bflc:simplePlace "Oslo" ; bflc:simpleAgent "Fjord" ; '
        'bflc:simpleDate "[1960]" ]',
        'bf:provisionActivity [ bf:place "Oslo" ; bf:agent [ rdfs:label "Fjord" ] ; bf:date "1960" ]',
        'bf:provisionActivityStatement "Oslo : Fjord, [1960]"',
    ],
)
def test_the_imprint_is_read_in_any_of_its_forms(given):
    described = read(given)
    stated = [list_texts(described.manifestation, name) for name in (FG.placeOfPublication, FG.publisher)]
    assert (stated, described.year) == ([["Oslo"], ["Fjord"]], 1960)


def test_a_coded_date_alone_gives_the_year():
    assert read('bf:provisionActivity [ a bf:Publication ; bf:date "1960" ]').year == 1960


def test_a_cancelled_isbn_identifies_nothing():
    number = '[ a bf:Isbn ; rdf:value "9780306406157" ; bf:status lc:mstatus\\/cancinv ]'
    described = read(f"bf:identifiedBy {number}, [ a bf:OclcNumber ; rdf:value 'ocm00001234' ]")
    assert described.identifiers == ["oclc:1234"]


def test_contributors_follow_the_statement_of_responsibility_with_their_roles():
    described = read(
        'bf:responsibilityStatement "Zoe Zeller and Al Abel ; translated by Tom Tal"',
        """bf:contribution [ bf:agent [ a bf:Person ; rdfs:label "Tal, Tom" ] ; bf:role lc:relators\\/ctb ],
        [ bf:agent [ rdfs:label "Abel, Al" ] ; bf:role [ rdfs:label "author" ] ],
        [ a bf:PrimaryContribution ; bf:agent [ bflc:marcKey "1001 $aZeller, Zoe,$d1950-" ] ]""",
    )
    credits = [(credit.agent.name, credit.agent.dates, credit.level) for credit in described.contributions]
    assert credits == [
        ("Zeller, Zoe", "1950-", "work"),
        ("Abel, Al", "", "work"),
        ("Tal, Tom", "", "expression"),
    ]
    assert described.translated


def test_a_subdivided_heading_also_links_its_person():
    parts = '( [ a mads:PersonalName ; rdfs:label "Vidal, Anne" ] [ rdfs:label "Letters" ] )'
    subject = (
        f'[ rdfs:label "Vidal, Anne Letters" ; mads:componentList {parts} ; bf:source [ bf:code "lcsh" ] ]'
    )
    person, heading = (link.target for link in read(work=f"bf:subject {subject}").links)
    assert (person.name, heading.terms, heading.scheme) == ("Vidal, Anne", ("Vidal, Anne", "Letters"), "lcsh")


def test_a_transcribed_series_is_a_statement_and_a_traced_one_is_a_link():
    relation = (
        '[ bf:relationship lc:relationship\\/series ; bf:seriesEnumeration "4" ; bf:associatedResource {} ]'
    )
    transcribed = relation.format(
        '[ a bf:Series, bflc:Uncontrolled ; bf:title [ bf:mainTitle "Sea books" ] ]'
    )
    traced = relation.format('[ a bf:Hub ; bf:title [ bf:mainTitle "Sea books (Oslo)" ] ]')
    described = read(work=f"bf:relation {transcribed}, {traced}")
    assert list_texts(described.manifestation, FG.seriesStatement) == ["Sea books ; 4"]
    assert [(link.property, link.target.qualifier) for link in described.links] == [(FG.inSeries, "Oslo")]


def test_a_translation_names_its_original():
    described = read(work='bf:translationOf [ a bf:Work ; bf:title [ bf:mainTitle "Marées" ] ]')
    assert (described.translated, [title.main for title in described.original_titles]) == (True, ["Marées"])


def test_a_serial_continues_another_by_its_issn():
    earlier = (
        '[ bf:title [ bf:mainTitle "Tide tables" ] ; bf:identifiedBy [ a bf:Issn ; rdf:value "0317-8471" ] ]'
    )
    described = read("bf:issuance lc:issuance\\/serl", f"bf:continues {earlier}")
    assert [name.identifiers for name in described.continues] == [("issn:0317-8471",)]


def test_the_same_book_from_marc_meets_it_in_one_work(tmp_path):
    marc = (
        "=LDR  00000nam a2200000 a 4500\n=001  1\n=100  1\\$aVidal, Anne,$d1901-1980.\n=245  10$aMarées.\n\n"
    )
    (tmp_path / "book.mrk").write_text(marc, encoding="utf-8")
    catalog = load(tmp_path, *WHOLE)
    catalog.load(tmp_path / "book.mrk", source="marc", jobs=1)
    assert list_values(catalog, "[] a fg:Work ; fg:manifestationCount ?x") == ["2"]


def test_iris_that_a_converter_makes_for_each_record_keep_nothing_apart(tmp_path):
    record = """<urn:N#Instance> a bf:Instance ; bf:instanceOf <urn:N#Work> ; bf:dimensions "20 cm" .
        <urn:N#Work> a bf:Work ; bf:expressionOf <urn:N#Hub> ;
            bf:contribution [ a bf:PrimaryContribution ; bf:agent <urn:N#Agent> ] .
        <urn:N#Hub> a bf:Hub ; bf:title [ bf:mainTitle "Marées" ] .
        <urn:N#Agent> a bf:Person ; rdfs:label "Vidal, Anne" ."""
    catalog = load(tmp_path, *(record.replace("urn:N", f"http://example.org/{number}") for number in "12"))
    assert list_works(catalog) == ["Vidal, Anne. Marées"]
    assert len(list_values(catalog, "?x a fg:Expression")) == 1


def test_our_own_export_loads_back_with_the_same_works_and_expressions(tmp_path):
    first, second = Catalog(tmp_path / "first"), Catalog(tmp_path / "second")
    first.load(DATA / "sample.mrk", jobs=1)
    first.export(tmp_path / "export.nt", vocabulary="bibframe")
    second.load(tmp_path / "export.nt", jobs=1)
    assert list_works(second) == list_works(first)
    groups = """{ SELECT (CONCAT(?label, " ", STR(COUNT(*))) AS ?x)
        { ?e fg:realizes/skos:prefLabel ?label FILTER (LANG(?label) = "")
          OPTIONAL { [] fg:embodies ?e } } GROUP BY ?e ?label }"""
    assert list_values(second, groups) == list_values(first, groups)


def test_the_samples_load_without_their_citations_and_pass_the_core_shapes(tmp_path, shared):
    catalog = Catalog(tmp_path / "catalog")
    counts = {"oclc-bibframe": 10, "lc-cbd": 4, "bluecore": 7, "sinopia-bibframe": 3}
    for folder, records in counts.items():
        assert catalog.load(shared / "interchange/rdf" / folder, source=folder, jobs=1).added == records
    assert catalog.validate().conforms


def test_every_bibframe_term_that_we_cite_exists(shared):
    defined = (shared / "vocabularies/bibframe.rdf").read_text(encoding="utf-8")
    code = "".join(
        path.read_text("utf-8") for path in Path(frbrgraph.readers.graphs.__file__).parent.rglob("*.py")
    )
    cited = set(re.findall(r"\bbf:(\w+)", code))
    assert {name for name in cited if f'bibframe/{name}"' not in defined} == set()
