"""RDA, IFLA LRM, LRMoo and FRBR Core."""

import re
from pathlib import Path

import pytest

from frbrgraph import Catalog, shipped
from frbrgraph.readers.graphs import wemi
from frbrgraph.readers.graphs.vocabularies import SCHEMA
from frbrgraph.readers.graphs.wemi import agents, credits, relations
from tests.readers.graphs.make_rda_elements import make_table
from tests.readers.graphs.samples import list_values, list_works, load

PREFIXES = """@prefix c: <http://rdaregistry.info/Elements/c/> .
@prefix w: <http://rdaregistry.info/Elements/w/> .
@prefix e: <http://rdaregistry.info/Elements/e/> .
@prefix m: <http://rdaregistry.info/Elements/m/> .
@prefix md: <https://www.rdaregistry.info/Elements/m/datatype/> .
@prefix wo: <http://rdaregistry.info/Elements/w/object/> .
@prefix a: <http://rdaregistry.info/Elements/a/> .
@prefix n: <http://rdaregistry.info/Elements/n/> .
@prefix u: <http://rdaregistry.info/Elements/u/> .
@prefix lrmer: <http://iflastandards.info/ns/lrm/lrmer/> .
@prefix lrmoo: <http://iflastandards.info/ns/lrm/lrmoo/> .
@prefix frbroo: <http://erlangen-crm.org/efrbroo/> .
@prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
@prefix frbr: <http://purl.org/vocab/frbr/core#> .
@prefix dct: <http://purl.org/dc/terms/> .
@prefix foaf: <http://xmlns.com/foaf/0.1/> .
"""
FOLDER = Path(wemi.__file__).parent
MAREES = "Vidal, Anne, 1901-1980. Marées"
VIDAL = ':vidal a c:C10004 ; a:P50377 "Vidal, Anne, 1901-1980" .'
ONE_BOOK = {
    "rda": VIDAL
    + """:work a c:C10001 ; w:P10223 "Marées" ; wo:P10436 :vidal .
    :text e:P20231 :work ; e:P20006 lc:languages\\/eng .
    :book m:P30139 :text ; md:P30156 "Tides" ; m:P30111 "Oslo : Fjord, 1960" ;
        m:P30004 [ n:P80068 "0306406152" ; n:P80069 lc:identifiers\\/isbn ] .""",
    "rda, by alias and unconstrained": """:vidal a c:Person.en ; u:P60368 "Vidal, Anne" ;
        a:authorAgentOf.en :work ;
        a:dateOfBirth.en "1901" ; a:dateOfDeath.en "1980" .
    :work a c:Work.en ; w:titleOfWork.en "Marées" ; w:expressionOfWork.en :text .
    :text a c:Expression.en ; e:languageOfExpression.en "English" ; e:manifestationOfExpression.en :book .
    :book a c:Manifestation.en ; u:P60515 "Tides" ; u:P60547 "Fjord" ; u:P60073 "1960" ;
        u:P60052 "ISBN 0306406152" .""",
    "lrm": """:vidal a lrmer:E7 ; lrmer:R13 [ lrmer:E9A2 "Vidal, Anne, 1901-1980" ] .
    :work a lrmer:E2 ; lrmer:R13 [ lrmer:E9A2 "Marées" ] ; lrmer:R5 :vidal ; lrmer:R2 :text .
    :text a lrmer:E3 ; lrmer:E3A6 "eng" .
    :book a lrmer:E4 ; lrmer:R3i :text ; lrmer:E4A4 "Oslo : Fjord, 1960" ;
        lrmer:R13 [ lrmer:E9A2 "Tides" ], [ lrmer:E9A1 "ISBN" ; lrmer:E9A2 "0306406152" ] .""",
    "lrmoo": """:vidal a crm:E39_Actor ; rdfs:label "Vidal, Anne (1901-1980) [Actor]" ;
        crm:P14i_performed :writing .
    :writing a lrmoo:F27_Work_Creation ; lrmoo:R16_created :work .
    :work a lrmoo:F1_Work ; rdfs:label "Marées [Work]" ; lrmoo:R3_is_realised_in :text .
    :text a lrmoo:F2_Expression ; crm:P72_has_language lc:languages\\/eng ;
        crm:P102_has_title [ crm:P190_has_symbolic_content "Tides" ] .
    :book a lrmoo:F3_Manifestation ; lrmoo:R4_embodies :text ;
        crm:P1_is_identified_by [ a crm:E42_Identifier ; rdfs:label "ISBN 0306406152" ] ;
        lrmoo:R24i_was_created_through [ crm:P14_carried_out_by [ rdfs:label "Fjord" ] ;
            crm:P4_has_time-span [ crm:P82_at_some_time_within "1960" ] ] .""",
    "as in France": """@prefix old: <http://rdvocab.info/uri/schema/FRBRentitiesRDA/> .
    @prefix link: <http://rdvocab.info/RDARelationshipsWEMI/> .
    :vidal a foaf:Person ; foaf:name "Anne Vidal" ; foaf:familyName "Vidal" ; foaf:givenName "Anne" ;
        a:dateOfBirth.en "1901" ; a:dateOfDeath.en "1980" .
    :work a old:Work ; dct:title "Marées"@fr ; dct:creator :vidal .
    :text a old:Expression ; dct:language lc:iso639-2\\/eng .
    :book a old:Manifestation ; link:workManifested :work ; link:expressionManifested :text ;
        dct:title "Tides" ; dct:publisher "Oslo : Fjord , 1960" ; dct:date "1960" ;
        <http://rdvocab.info/Elements/publishersName> "Fjord" ;
        <http://data.bnf.fr/ontology/bnf-onto/isbn> "0-306-40615-2" .""",
    "as in Spain": """@prefix bne: <https://datos.bne.es/def/> .
    :vidal a bne:C1005 ; rdfs:label "Vidal, Anne, 1901-1980" .
    :work a bne:C1001 ; rdfs:label "Marées" ; bne:OP1001 :vidal ; bne:OP1002 :text .
    :text a bne:C1002 ; dct:language lc:languages\\/eng .
    :book a bne:C1003 ; bne:OP3002 :text ; bne:P3002 "Tides" ; bne:P3001 "Fjord" ; bne:P3006 "1960" ;
        bne:P3013 "0-306-40615-2" .""",
    "frbr": """:vidal a foaf:Person ; foaf:name "Vidal, Anne, 1901-1980" .
    :work a frbr:Work ; dct:title "Marées" ; dct:creator :vidal ; frbr:realization :text .
    :text a frbr:Expression ; dct:language "en" .
    :book a frbr:Manifestation ; frbr:embodimentOf :text ; dct:title "Tides" ; dct:publisher "Fjord" ;
        dct:issued "1960" ; dct:identifier <urn:isbn:0306406152> .""",
}


@pytest.mark.parametrize("graph", ONE_BOOK.values(), ids=ONE_BOOK)
def test_each_vocabulary_gives_the_same_book(tmp_path, graph):
    catalog = load(tmp_path, PREFIXES, graph)
    assert list_works(catalog) == [MAREES]
    book = """?m fg:titleProper "Tides" ; fg:publisher "Fjord" ; fg:year 1960 ; fg:isbn [] ; fg:embodies ?e .
        ?e fg:language language:eng ; fg:realizes ?w . ?w fg:principalCreator ?a .
        ?entity fg:authorityLink ?x FILTER (?entity IN (?m, ?e, ?w, ?a))"""
    names = [iri.rpartition("/")[2] for iri in list_values(catalog, book)]
    assert names == ["book", "text", "vidal", "work"]


def test_frbroo_is_read_as_lrmoo(tmp_path):
    graph = """:work a frbroo:F14_Individual_Work ; rdfs:label "Marées" ; frbroo:R9_is_realised_in :text .
    :text a frbroo:F22_Self-Contained_Expression ; frbroo:R4_carriers_provided_by :book .
    :book a frbroo:F3_Manifestation_Product_Type ; crm:P102_has_title "Tides" ."""
    catalog = load(tmp_path, PREFIXES, graph)
    assert list_values(catalog, "[] fg:titleProper 'Tides' ; fg:embodies/fg:realizes/fg:title ?x") == [
        "Marées"
    ]


def test_an_author_with_no_name_gets_one_from_the_access_point(tmp_path):
    graph = """:work w:P10223 "Marées" ; w:P10331 "Vidal, Anne, ǂd 1901-1980. Marées" ; w:P10061 :vidal .
    :book a c:C10007 ; m:P30135 :work ; m:P30156 "Tides" ; m:P30011 "1960" . :work a c:C10001 ."""
    assert list_works(load(tmp_path, PREFIXES, graph)) == [MAREES]


def test_a_volume_of_two_works_is_a_work_with_parts(tmp_path):
    graph = """:one a c:C10001 ; w:P10088 "Marées" ; w:P10061 :vidal . :first e:P20231 :one .
    :two a c:C10001 ; w:P10088 "Le phare" ; w:P10061 :vidal . :second e:P20231 :two .
    :book m:P30139 :first, :second ; m:P30156 "Two novels" ; m:P30011 "1960" ."""
    catalog = load(tmp_path, PREFIXES, VIDAL, graph)
    whole = "[] fg:title 'Two novels' ; fg:principalCreator [] ; fg:hasPart/fg:title ?x"
    assert list_values(catalog, whole) == ["Le phare", "Marées"]


def test_a_cited_manifestation_makes_no_edition(tmp_path):
    cited = ':book m:P30048 :other . :other a c:C10007 ; m:P30156 "Currents" .'
    catalog = load(tmp_path, PREFIXES, ONE_BOOK["rda"], cited)
    assert catalog.stats().entities["Manifestation"] == 1
    assert list_values(catalog, "[] fg:relatedWork/fg:title ?x") == ["Currents"]


def test_a_space_in_a_converted_iri_does_not_stop_the_load(tmp_path):
    (tmp_path / "book.rdf").write_text(
        """<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
        xmlns:m="http://rdaregistry.info/Elements/m/"><rdf:Description rdf:about="https://library.example/b">
        <rdf:type rdf:resource="http://rdaregistry.info/Elements/c/C10007"/><m:P30156>Tides</m:P30156>
        <m:P30184 rdf:resource="https://library.example/1 https://library.example/2"/>
        </rdf:Description></rdf:RDF>"""
    )
    assert Catalog(tmp_path / "catalog.frbr").load(tmp_path / "book.rdf", jobs=1).added == 1


def test_a_museums_graph_is_not_taken_for_records(tmp_path):
    catalog = load(tmp_path, PREFIXES, ':vase a crm:E22_Human-Made_Object ; rdfs:label "Vase" .')
    assert list_values(catalog, "<https://library.example/vase> rdfs:label ?x") == ["Vase"]


@pytest.mark.parametrize("vocabulary", ["rda", "lrm", "frbr"])
def test_our_export_loads_back_with_the_same_works_and_expressions(sample, tmp_path, vocabulary):
    sample.export(tmp_path / "export.nt", vocabulary=vocabulary)
    loaded = Catalog(tmp_path / "catalog.frbr")
    loaded.load(tmp_path / "export.nt", base_iri="https://partner.example/", jobs=1)
    for kind in ("Work", "Expression"):
        ours = list_values(sample, f"?x a fg:{kind}")
        links = list_values(loaded, f"[] a fg:{kind} ; fg:authorityLink ?x")
        assert ([link for link in links if link in ours], loaded.stats().entities[kind]) == (ours, len(ours))
    tree = "?m fg:embodies ?e . ?e fg:realizes ?w . {} BIND (CONCAT(STR({}), STR({}), STR({})) AS ?x)".format
    originals = "?m fg:authorityLink ?a . ?e fg:authorityLink ?b . ?w fg:authorityLink ?c ."
    assert set(list_values(sample, tree("", "?m", "?e", "?w"))) <= set(
        list_values(loaded, tree(originals, "?a", "?b", "?c"))
    )


NOT_READ = {
    # An agent keeps its heading, its variant names and its numbers.
    *("rdaa:placeOfBirth", "rdaa:placeOfDeath", "rdaa:professionOrOccupation", "rdaa:noteOnAgent"),
    *("rdaa:relatedAgentOfAgent", "dcterms:relation"),
    "rdai:relatedRDAEntityOfItem",  # A copy has no links.
    # These are parts of a heading, or are made again from the parts.
    *("rdaa:fullerFormOfName", "rdaa:termOfRankOrHonourOrOffice", "rdai:variantAccessPointForItem"),
    *("rdaa:variantAccessPointForPerson", "rdaa:variantAccessPointForAgent"),
    # The link to a nomen or a concept tells what it is.
    *("lrmer:E9", "frbr:Concept"),
}


@pytest.mark.parametrize("vocabulary", ["rda", "lrm", "frbr"])
def test_every_term_that_we_export_is_read_or_knowingly_passed_over(vocabulary):
    queries = "".join(
        path.read_text("utf-8") for path in (shipped.QUERIES / "exports" / vocabulary).iterdir()
    )
    namespaces = dict(re.findall(r"PREFIX (\w+): <(.*)>", queries))
    terms = re.findall(r"\b(rda\w|lrmer|frbr|dcterms):(\w+)", re.sub(r"# .*", "", queries))
    exported = {SCHEMA.shorten(f"<{namespaces[prefix]}{name}>") for prefix, name in terms}
    assert exported - list_cited() - {*credits.ROLES, *relations.LINKS} - NOT_READ == set()


def list_cited():
    sources = "".join(path.read_text("utf-8") for path in FOLDER.glob("*.py"))
    built = (*agents._HEADINGS, *agents._NAMES, agents._VARIANTS)
    return set(re.findall(r"\b(?:rda\w|lrmer|frbr|dcterms):\w+", " ".join((sources, *built))))


def test_every_rda_element_in_the_tables_is_in_the_registry(shared):
    table = make_table(shared / "vocabularies")
    assert table == (FOLDER / "rda.tsv").read_text("utf-8")
    known = {prefix + alias for prefix, alias in re.findall(r"(?m)^(rda.:)\w+\t(\w+)", table)}
    cited = {name for name in list_cited() if re.match(r"rda[wemia]:[a-z]", name)}
    assert cited - known - {"rdam:datatype", "rdaa:dateOf"} == set()


@pytest.mark.parametrize(
    ("files", "works", "expressions", "manifestations"),
    [
        ("sinopia-rda/*/*.xml", 3, 3, 3),
        ("marc2rda/output-lexicalaliases.ttl", 1, 1, 2),
        ("marc2rda/20250910-*", 25, 18, 19),  # Without the 18 that describe its records.
        ("lrmdata/Tolkien.rdf", 15, 26, 34),  # With one for a volume that has no work of its own.
    ],
)
def test_real_graphs_load_and_pass_the_core_shapes(
    shared, catalog, files, works, expressions, manifestations
):
    catalog.load(*sorted((shared / "interchange/rdf").glob(files)), jobs=1)
    counts = catalog.stats().entities
    assert (counts["Work"], counts["Expression"], counts["Manifestation"]) == (
        works,
        expressions,
        manifestations,
    )
    assert catalog.validate().conforms


def describe_book(tmp_path, facts):
    return load(tmp_path, PREFIXES, ONE_BOOK["rda"], facts)


@pytest.mark.parametrize(("media", "carriers"), [("1001", ["st"]), ("1007", []), ("unknown", ["st"])])
def test_a_carrier_that_the_media_type_contradicts_is_left_out(tmp_path, media, carriers):
    terms = "http://rdaregistry.info/termList"
    facts = f":book m:P30001 <{terms}/RDACarrierType/1008> ; m:P30002 <{terms}/RDAMediaType/{media}> ."
    found = list_values(describe_book(tmp_path, facts), "[] fg:carrierType ?x")
    assert [iri[-2:] for iri in found] == carriers


def test_a_term_with_only_a_number_gets_its_words_or_counts_as_unread(tmp_path):
    terms = "http://rdaregistry.info/termList"
    facts = f":book m:P30453 <{terms}/IllusContent/1008> ; m:P30208 <{terms}/RDAMaterial/1025> ."
    catalog = describe_book(tmp_path, facts)
    assert list_values(catalog, "[] a fg:Manifestation ; fg:illustrativeContent ?x") == ["maps"]
    assert catalog.stats().unmapped == {"rda": {"rdam:baseMaterial": 1}}


def test_a_name_in_rda_is_inverted_only_if_it_looks_personal(tmp_path):
    catalog = describe_book(tmp_path, ':text e:P20051 "Blue Harbour" ; e:P20037 "Anna Berg" .')
    assert list_values(catalog, "[] fg:name ?x") == ["Berg, Anna", "Blue Harbour", "Vidal, Anne"]


@pytest.mark.parametrize(
    ("statement", "ours"),
    [
        ("by Anne Vidal", "statementOfResponsibility"),
        ("2nd ed", "editionStatement"),
        ("Taschenbuchausg", "editionStatement"),
        ("Harbour books ; no. 12", "seriesStatement"),
        ("Printed on rag paper", "note"),
    ],
)
def test_a_statement_in_lrm_is_told_by_its_words(tmp_path, statement, ours):
    catalog = load(tmp_path, PREFIXES, ONE_BOOK["lrm"], f':book lrmer:E4A4 "{statement}" .')
    assert list_values(catalog, f"[] a fg:Manifestation ; fg:{ours} ?x") == [statement]


def test_a_sentence_in_place_of_an_agent_is_a_note(tmp_path):
    catalog = describe_book(tmp_path, ':book m:P30075 "Plates made by: Berg" .')
    assert list_values(catalog, "[] fg:name ?x") == ["Vidal, Anne"]
    assert list_values(catalog, "[] a fg:Manifestation ; fg:note ?x") == ["Plates made by: Berg"]


def test_an_english_article_is_not_filed(tmp_path):
    graph = ':work a c:C10001 ; w:P10223 "The tides" . :book m:P30135 :work ; m:P30156 "Marées" .'
    assert list_values(load(tmp_path, PREFIXES, graph), "[] fg:filingTitle ?x FILTER (LANG(?x) = '')") == [
        "tides"
    ]


def test_a_display_gives_an_editions_iri_once(tmp_path):
    shown = str(describe_book(tmp_path, "").show("https://library.example/work"))
    assert shown.count("https://library.example/book") == 1


def test_a_content_type_follows_the_language_in_every_caption(tmp_path):
    facts = """:french e:P20231 :work ; e:P20006 "fre" . :livre m:P30139 :french ; m:P30156 "Marées" .
    :spoken e:P20231 :work ; e:P20006 "eng" ; e:P20001 "spoken word" .
    :disc m:P30139 :spoken ; m:P30156 "Tides" ."""
    shown = str(describe_book(tmp_path, facts).show("https://library.example/work"))
    assert "English (Text)" in shown and "French (Text)" in shown


def test_a_work_that_a_statement_in_lrm_names_is_its_series(tmp_path):
    series = """:book lrmer:E4A4 "Harbour books" ; lrmer:R1 :series .
    :series a lrmer:E2 ; lrmer:R13 [ lrmer:E9A2 "Harbour books" ] ."""
    catalog = load(tmp_path, PREFIXES, ONE_BOOK["lrm"], series)
    assert list_values(catalog, "[] a fg:Manifestation ; fg:seriesStatement ?x") == ["Harbour books"]
    assert set(list_values(catalog, "[] fg:inSeries/fg:title ?x")) == {"Harbour books"}


def test_a_related_work_that_the_series_statement_names_is_the_series(tmp_path):
    series = """:book m:P30106 "Harbour books ; 12" ; m:P30264 :series .
    :series a c:C10001 ; w:P10223 "Harbour books" ."""
    assert set(list_values(describe_book(tmp_path, series), "[] fg:inSeries/fg:title ?x")) == {
        "Harbour books"
    }
