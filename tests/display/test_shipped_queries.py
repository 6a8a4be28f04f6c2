"""Each query for users, with the rows that the Turtle sample must give. IRIs are cut to their last step."""

import re

import pytest
import rdflib
import rdflib.plugins.sparql

from frbrgraph.errors import InputError
from frbrgraph.rdf import ontology, queries
from frbrgraph.rdf.terms import FG
from frbrgraph.sparql.arranging import arranged
from frbrgraph.sparql.library import shipped_queries, source_of

AUSTEN = "Austen, Jane, 1775-1817"
PRIDE = f"{AUSTEN}. Pride and prejudice"
PRIDES = "pride-1813; pride-online; pride-1832; pride-1894; pride-fre-1822; pride-ger-1830"
WARS = "war-1868; war-eng-1904; war-eng-1922"
MARINER = "Coleridge, Samuel Taylor, 1772-1834. Rime of the ancient mariner"
SERIAL_HISTORY = (
    "Scribner's monthly|continued as|The Century illustrated monthly magazine; "
    "Century illustrated monthly magazine|merged into|Forum and Century; Forum|merged into|Forum and Century"
)

# The query, its parameter, the columns to compare, and the rows in any order.
TASKS = [
    (
        "expressions_of_work",
        "work=mariner",
        "expression manifestations earliest",
        "mariner-text|1|1798; mariner-dore|1|1876",
    ),
    ("works_by_creator", "creator=wordsworth", "work", "ballads; we-are-seven"),
    ("works_on_subject", "subject=wars", "work", "war"),
    ("works_on_subject", "subject=austen", "work", "memoir"),
    ("works_in_genre", "genre=novels", "work", "emma; pride; war"),
    ("holdings", "entity=pride-1894", "manifestation copies addresses", "pride-1894|2|0"),
    (
        "holdings",
        "entity=pride-text",
        "manifestation copies addresses",
        "pride-1813|1|0; pride-online|0|1; pride-1832|0|0",
    ),
    ("find_by_agent", "agent=coleridge", "manifestation", "ballads-1798; mariner-1876"),
    ("find_by_work", "work=pride", "manifestation", PRIDES),
    ("find_by_work", "work=we-are-seven", "manifestation", "ballads-1798"),
    ("find_by_subject", "subject=wars", "manifestation", WARS),
    (
        "find_by_series",
        "series=standard-novels",
        "manifestation seriesStatement",
        "emma-1833|Standard novels ; no. 25",
    ),
    ("find_by_name", "name=dodgson", "manifestation", "alice-1866"),
    ("find_by_name", "name=толстой", "manifestation", WARS),
    ("find_by_title", "title=elizabeth BENNET", "manifestation", "pride-1832"),
    ("find_by_identifier", "identifier=EX-DIGITAL-1", "manifestation", "pride-online"),
    (
        "identify_work",
        "work=alice-1915",
        "property value",
        "title|Alice in Wonderland; formOfWork|Film; dateOfWork|1915; contribution|Young, W. W.",
    ),
    (
        "identify_expression",
        "expression=war-garnett",
        "property value",
        "contribution|Garnett, Constance, 1861-1946; contentType|txt; language|eng; dateOfExpression|1904",
    ),
    (
        "identify_manifestation",
        "manifestation=pride-1894",
        "property value",
        "titleProper|Pride and prejudice; publisher|George Allen; year|1894; carrierType|nc; "
        "extent|xxvii, 476 pages",
    ),
    (
        "select_work",
        "work=emma",
        "property value",
        f"title|Emma; principalCreator|{AUSTEN}; subject|Courtship; genre|Novels",
    ),
    (
        "select_expression",
        "work=fifth",
        "value",
        "ntm; full score; prm; Nikisch, Arthur, 1855-1922; Berliner Philharmoniker",
    ),
    ("select_manifestation", "work=fifth", "value", "1826; nc; 1914; sd; 78 rpm"),
    (
        "obtain_manifestation",
        "manifestation=alice-film-1915",
        "property value",
        "titleProper|Alice in Wonderland; publisher|Example Library; year|2026; carrierType|cr; "
        "accessAddress|alice-in-wonderland; accessRestrictions|Registered readers only",
    ),
]
RESEARCH = [
    (
        "translation_history",
        "work=pride",
        "year language title translators",
        "1822|fre|Orgueil et prévention|Perks, Eloïse; "
        "1830|ger|Stolz und Vorurtheil|Marezoll, Louise, 1792-1867",
    ),
    ("translation_flows", "", "from into works", "eng|fre|1; eng|ger|1; rus|eng|1"),
    ("most_translated_works", "", "work languages", "pride|3; war|2"),
    ("most_published_works", "", "work manifestations", "pride|6; war|3; fifth|2; century|2"),
    ("longest_in_print", "", "first latest years", "1813|1894|81; 1826|1914|88; 1868|1922|54; 1870|1881|11"),
    ("most_studied", "", "entity studies", "austen|1; war|1"),
    (
        "prolific_creators",
        "",
        "creator works",
        "austen|2; austen-leigh|1; tolstoy|1; lubbock|1; carroll|1; beethoven|1; wordsworth|1; coleridge|1",
    ),
    ("serial_genealogy", "serial=century", "earlier change later", SERIAL_HISTORY),
    ("serial_genealogy", "serial=forum", "earlier change later", SERIAL_HISTORY),
    ("collaborators", "agent=coleridge", "collaborator works", "wordsworth|1; dore|1"),
    ("collaborators", "agent=louise-maude", "collaborator works", "aylmer-maude|1; tolstoy|1"),
    (
        "translators",
        "creator=tolstoy",
        "translator language works",
        "garnett|eng|1; louise-maude|eng|1; aylmer-maude|eng|1",
    ),
    ("adaptations", "work=alice", "adaptation", "alice-1903; alice-1915"),
    (
        "retitled_editions",
        "",
        "title year",
        "Pride and prejudice|1813; Elizabeth Bennet, or, Pride and prejudice|1832",
    ),
    (
        "publications_by_decade",
        "creator=austen",
        "decade manifestations",
        "1810|1; 1820|1; 1830|3; 1890|1; 2020|1",
    ),
    (
        "publishers",
        "creator=beethoven",
        "publisher manifestations first",
        "Breitkopf & Härtel|1|1826; Deutsche Grammophon|1|1914",
    ),
    ("related_subjects", "subject=courtship", "related works", "sisters|1"),
    ("anthologies", "creator=coleridge", "heading year", f"{MARINER}|1798"),
    (
        "restricted_access",
        "",
        "entity restriction",
        "pride-1813-copy|Reading room only, by appointment; alice-film-1915|Registered readers only",
    ),
]
CASES = [(f"tasks/{name}", *rest) for name, *rest in TASKS] + [
    (f"research/{name}", *rest) for name, *rest in RESEARCH
]
NAMES = sorted({name for name, *_ in CASES})


def shortened(rows, columns):
    return ["|".join(re.sub(r"^http.*[/#]", "", str(row[name])) for name in columns.split()) for row in rows]


@pytest.mark.parametrize(
    ("name", "parameter", "columns", "expected"), CASES, ids=[" ".join(c[:2]) for c in CASES]
)
def test_the_rows_on_the_sample(turtle, name, parameter, columns, expected):
    key, _, value = parameter.partition("=")
    value = value if key in ("name", "title", "identifier") else f"https://example.org/{value}"
    rows = turtle.query(name, **({key: value} if key else {}))
    assert sorted(shortened(rows, columns)) == sorted(re.split("(?<! ); ", expected))


def test_no_query_for_users_lacks_a_case():
    # That of events is tested with the COMARC records.
    assert {query.name for query in shipped_queries()} - {"research/events_by_country"} == set(NAMES)


@pytest.mark.parametrize("name", NAMES)
def test_it_answers_on_records_with_its_parameters_left_open(sample, name):
    assert list(sample.query(name))


@pytest.mark.parametrize(
    "name", [*NAMES, *(name for name in queries.names() if name.startswith("displays/"))]
)
def test_it_is_standard_sparql_in_the_terms_of_the_ontology(name):
    text = queries.text_of(name)
    assert rdflib.plugins.sparql.prepareQuery(text).algebra.name == "SelectQuery"
    assert {FG[term] for term in re.findall(r"\bfg:(\w+)", text)} <= ontology.statements().keys()


def test_a_ranking_puts_the_most_first(turtle):
    assert shortened(turtle.query("most_published_works"), "work") == ["pride", "war", "fifth", "century"]


def test_obtaining_names_each_copy_with_its_restrictions(sample):
    rows = [row for row in sample.query("obtain_manifestation", manifestation="pride-1894") if row["copy"]]
    assert len({row["copy"] for row in rows}) == 2
    assert {"callNumber|PR4034 .P7 1894", "itemIdentifier|EX0004"} <= set(shortened(rows, "property value"))


@pytest.mark.parametrize("ref", [PRIDE, "Pride and prejudice", "pride-ger-1830"])
def test_a_work_is_named_by_its_heading_its_title_or_a_record(sample, ref):
    assert shortened(sample.query("translation_history", work=ref), "year") == ["1822", "1830"]


def test_a_display_serves_as_a_parameter(sample):
    assert len(list(sample.query("find_by_work", work=sample.show("war-1868").tree))) == 3


def test_an_entity_of_the_wrong_kind_is_refused(sample):
    with pytest.raises(InputError, match=f'takes a work, which "{AUSTEN}" is not'):
        sample.query("find_by_work", work=AUSTEN)


@pytest.mark.parametrize(
    "name",
    [each.name for each in shipped_queries(everything=True) if "ORDER BY ?" in source_of(each.name).text],
)
def test_rows_that_we_sort_are_in_the_order_that_the_query_asks_for(turtle, name):
    text = source_of(name).text
    keys = [key for key in arranged(text, is_shipped=True)[1].keys if key != "value"]
    ours, stores = ([[row[key] for key in keys] for row in turtle.query(each)] for each in (name, text))
    assert ours == stores
