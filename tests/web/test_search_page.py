"""The search page says why each work matched, and keeps a search whose limits find nothing."""

import json

import lxml.html
import pytest

from frbrgraph import Catalog
from tests.web.servers import PREFIXES, page, served, texts

DECADES = [1850, 1860, 1870, 1880, 1890, 1900, 1910, 1920, 2020, 2020]
CATALOGUE = f"""{PREFIXES}
@prefix language: <http://id.loc.gov/vocabulary/iso639-2/> .
:author a fg:Person ; fg:name "Salim, Nur", "سالم، نور"@ar, "Салим, Нур"@ru ; fg:variantName "Selim, Nour" .
:unpublished a fg:Person ; fg:name "Orr, Tom" .
:unused a fg:Subject ; fg:name "Tide pools" .
:coasts a fg:Subject ; fg:name "Coasts" .
:translator a fg:Person ; fg:name "Müller, Eva" .
:work a fg:Work ; fg:title "Manarah", "المنارة"@ar, "Маяк"@ru, "מגדלור"@he, "燈塔記"@zh ;
    fg:principalCreator :author ; fg:subject :coasts .
:text a fg:Expression ; fg:realizes :work ; fg:language language:ger ;
    fg:contribution [ a fg:Contribution ; fg:agent :translator ] ;
    fg:contents "{"Ebb -- " * 40}The keeper's <daughter> -- {"Flood -- " * 40}" .
:book a fg:Manifestation ; fg:embodies :text ; fg:titleProper "Der Leuchtturm" ; fg:isbn "0306406152" .
""" + "".join(
    f':w{n} a fg:Work ; fg:title "Atlas {n}" . :e{n} a fg:Expression ; fg:realizes :w{n} .'
    f' :m{n} a fg:Manifestation ; fg:embodies :e{n} ; fg:titleProper "Atlas {n}" ; fg:year {year} .'
    for n, year in enumerate(DECADES)
)


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    folder = tmp_path_factory.mktemp("searched")
    (folder / "data.ttl").write_text(CATALOGUE, encoding="utf-8")
    with Catalog(folder / "catalog.frbr") as catalog:
        catalog.load(folder / "data.ttl")
    return folder / "catalog.frbr"


@pytest.fixture(scope="module")
def client(store):
    with served(store) as client:
        yield client


@pytest.mark.parametrize(
    ("words", "label", "marked"),
    [
        ("leuchtt*", "Title proper", ["Leuchtturm"]),
        ("salim coasts", "Subject", ["Salim", "Coasts"]),
        ("mueller", "Contributor", ["Müller"]),
        ("selim", "Principal creator", ["Selim"]),
        ('"keepers daughter"', "Contents", ["keeper's <daughter"]),
        ("978-0-306-40615-7", "ISBN", ["0306406152"]),
    ],
)
def test_a_result_shows_where_the_words_are(client, words, label, marked):
    found = page(client, "/search", q=words)
    assert (texts(found, "//p[@class='reason']/span"), texts(found, "//mark")) == ([label], marked)
    assert len(texts(found, "//p[@class='reason']")[0]) < 200


@pytest.mark.parametrize("lang", ["", "fr"])
@pytest.mark.parametrize(
    ("words", "marked"), [("منارة", "المنارة"), ("маяк", "Маяк"), ("מגדלור", "מגדלור"), ("灯塔", "燈塔")]
)
def test_headings_are_in_the_script_that_was_typed(client, words, marked, lang):
    assert texts(page(client, "/search", q=words, lang=lang), "//h2//mark") == [marked]


def test_the_command_shows_where_the_words_are(run, store):
    lines = run("search", "нур", "coasts", "--store", store).stdout.splitlines()
    assert (lines[0], lines[2]) == ("Салим, Нур. Маяк", "    subject: *Coasts*")
    [hit] = json.loads(run("search", "coasts", "--json", "--store", store).stdout)
    assert hit["reasons"] == [{"property": "subject", "label": "subject", "text": "Coasts", "language": ""}]


@pytest.mark.parametrize(("words", "heading"), [("tom orr", "Orr, Tom"), ("tide pools", "Tide pools")])
def test_a_name_without_works_is_still_a_find(client, run, store, words, heading):
    found = page(client, "/search", q=words)
    assert texts(found, "//h1 | //p[contains(@class, 'notice')]/a") == [f"1 heading for “{words}”", heading]
    said = run("search", words, "--store", store).stderr
    assert heading in said and "No work" not in said


def test_a_slip_in_a_word_gets_a_suggestion(client, run, store):
    [link] = page(client, "/search", q="Salim leuchturm").xpath("//p[@class='suggestion']/a")
    assert texts(page(client, link.get("href")), "//h1") == ["1 work for “Salim leuchtturm”"]
    assert 'Did you mean "leuchtturm"?' in run("search", "leuchturm", "--store", store).stderr
    assert not page(client, "/search", q="atlas leuchturm").xpath("//p[@class='suggestion']")


@pytest.mark.parametrize(
    ("limits", "message"),
    [
        ({"from": "1900", "to": "1800"}, "Swap them"),
        ({"from": "soon"}, "not a year"),
        ({"carrier": "scroll-ish"}, "not a carrier"),
    ],
)
def test_a_faulty_limit_keeps_the_search_and_its_form(client, limits, message):
    response = client.get("/search", params={"q": "atlas", **limits}, headers={"Accept": "text/html"})
    found = lxml.html.fromstring(response.text, base_url=str(response.url))
    found.make_links_absolute()
    assert message in texts(found, "//*[@role='alert']")[0]
    assert {"q": "atlas", **limits}.items() <= {(box.name, box.value) for box in found.xpath("//input")}
    assert texts(found, "//h1") == ["10 works for “atlas”"]
    assert not page(client, found.xpath("//a[@class='chip']/@href")[0]).xpath("//*[@role='alert']")


def test_limits_that_find_nothing_are_named_and_can_be_lifted(client):
    found = page(client, "/search", q="salim", language="ger", carrier="sd")
    assert texts(found, "//a[@class='chip']") == ["German ×", "Audio disc ×"]
    assert "No works" not in texts(found, "//h1")[0] and found.xpath("//form[@class='years']")
    assert texts(page(client, found.xpath("//a[@class='chip']/@href")[1]), "//h1") == ["1 work for “salim”"]
    in_french = page(client, "/search", q="atlas", language="ger", lang="fr")
    assert texts(in_french, "//a[@class='chip']") == ["Allemand ×"]


def test_the_fullest_decade_is_not_hidden(client):
    found = page(client, "/search", q="atlas")
    assert texts(found, "//aside/section/ul//bdi")[-1] == "2020s" and found.xpath("//aside//details")
