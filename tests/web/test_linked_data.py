import gzip
import io
from urllib.parse import quote

import lxml.etree
import pytest
import rdflib
from rdflib.namespace import OWL, RDF, SH, SKOS, VOID

from frbrgraph import Catalog
from frbrgraph.web import sitemaps
from tests.web.servers import MARKUP, page, record, served, texts

FG = rdflib.Namespace("https://w3id.org/frbrgraph/ontology#")
FORMATS = {
    ".ttl": "text/turtle",
    ".jsonld": "application/ld+json",
    ".nt": "application/n-triples",
    ".rdf": "application/rdf+xml",
}


def graph_of(response):
    assert response.status_code == 200, response.text
    return rdflib.Graph().parse(data=response.content, format=response.headers["content-type"].split(";")[0])


def test_every_minted_iri_resolves_to_a_page_and_to_all_its_statements(site, sample):
    dump = io.BytesIO()
    sample.export(dump)
    graph = rdflib.Graph().parse(data=dump.getvalue())
    codes = set(graph.subjects(rdflib.RDFS.label))
    assert not any(code.startswith(sample.base_iri) for code in codes)
    for entity in set(graph.subjects()) - codes:
        path = "/" + entity.removeprefix(sample.base_iri)
        served_triples = set(graph_of(site.get(path, headers={"Accept": "application/n-triples"})))
        assert set(graph.triples((entity, None, None))) <= served_triples
        assert "#" in path or texts(page(site, path), "//h1")[0] in map(
            str, graph.objects(entity, SKOS.prefLabel)
        )


@pytest.mark.parametrize(("suffix", "media_type"), FORMATS.items())
def test_a_suffix_and_negotiation_give_the_same_graph_in_every_format(site, pride, suffix, media_type):
    negotiated = site.get(pride, headers={"Accept": media_type})
    assert negotiated.headers["content-type"].startswith(media_type)
    assert negotiated.url.join(negotiated.headers["content-location"]).path == pride + suffix
    assert negotiated.content == site.get(pride + suffix, headers={"Accept": "text/html"}).content
    assert set(graph_of(negotiated)) == set(graph_of(site.get(pride + ".nt")))


@pytest.mark.parametrize(
    ("accept", "status", "media_type"),
    [
        ("application/ld+json, text/turtle;q=0.9", 200, "application/ld+json"),
        ("*/*", 200, "text/html"),
        ("", 200, "text/html"),
        ("text/turtle, */*", 200, "text/turtle"),
        ("text/html;q=0, text/*", 200, "text/turtle"),
        ("TEXT/Turtle; charset=utf-8; q=0.5, text/html;q=x", 200, "text/turtle"),
        ("text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8", 200, "text/html"),
        ("image/png", 406, "text/plain"),
    ],
)
def test_negotiation(site, pride, accept, status, media_type):
    response = site.get(pride, headers={"Accept": accept})
    assert (response.status_code, response.headers["content-type"].split(";")[0]) == (status, media_type)
    assert "Accept" in response.headers["vary"].split(", ")
    assert response.headers["access-control-allow-origin"] == "*"


def test_one_formats_tag_does_not_stand_for_another(site, pride):
    tag = site.head(pride, headers={"Accept": "text/turtle"}).headers["etag"]
    assert site.get(pride, headers={"Accept": "text/turtle", "If-None-Match": tag}).status_code == 304
    assert site.get(pride, headers={"Accept": "text/html", "If-None-Match": tag}).status_code == 200


def test_the_site_is_read_only_and_open_to_other_origins(site, pride):
    assert site.delete(pride).status_code == site.put("/sparql").status_code == 405
    assert "POST" in site.options("/sparql").headers["access-control-allow-methods"]


@pytest.mark.parametrize("format", [None, "turtle", "xml", "json-ld", "nt"])
def test_rdflib_follows_its_nose_from_a_work_to_its_expressions(site, sample, pride, format):
    graph = rdflib.Graph().parse(str(site.base_url.join(pride)), format=format)
    assert len(set(graph.subjects(FG.realizes, rdflib.URIRef(sample.base_iri + pride[1:])))) == 4


@pytest.mark.parametrize("suffix", FORMATS)
def test_markup_stays_text_in_the_data_of_an_entity_with_a_foreign_iri(awkward, suffix):
    graph = graph_of(awkward.get(f"/entity{suffix}", params={"iri": "https://example.org/marked"}))
    assert str(graph.value(rdflib.URIRef("https://example.org/marked"), FG["title"])) == MARKUP


@pytest.mark.parametrize(
    ("address", "heading"),
    [
        ("/cat/work/čaj", "Tea"),
        ("/work/čaj", "Tea"),
        ("/cat/notes.ttl", "Ends like a file"),
        ("/entity?iri=" + quote("urn:example:a%20b?c#d"), "Named by a URN"),
        ("/entity?iri=https://library.example/cat/search", "Named like a page"),
    ],
)
def test_iris_that_users_wrote_resolve(awkward, address, heading):
    assert texts(page(awkward, address), "//h1") == [heading]


def test_what_was_a_blank_node_resolves(awkward, awkward_store):
    rows = Catalog(awkward_store).query('SELECT ?it { ?it a ?class FILTER CONTAINS(STR(?it), "/node/") }')
    paths = [row["it"].removeprefix("https://library.example") for row in rows]
    assert [awkward.get(path + suffix).status_code for path in paths for suffix in ("", ".ttl")] == [200] * 4


@pytest.mark.parametrize(("asked", "reached"), [("/cat", "/cat/"), ("/cat/work/plain/", "/cat/work/plain")])
def test_a_slash_too_few_or_too_many_is_forgiven(awkward, asked, reached):
    response = awkward.get(asked, follow_redirects=True)
    assert (response.status_code, response.url.path) == (200, reached)


def test_a_merged_iri_redirects_and_a_removed_one_is_gone(catalog, tmp_path):
    titles = ("Alpha", "Beta", "Gamma")
    (tmp_path / "three.mrk").write_text("".join(record(title[0], f"245  00$a{title}") for title in titles))
    catalog.load(tmp_path / "three.mrk")
    alpha, beta, gamma = (catalog.search(title)[0].iri for title in titles)
    catalog.merge(alpha, beta)
    catalog.unload("G")
    kept = catalog.search("Alpha")[0].iri
    kept, merged, removed = (
        "/" + iri.removeprefix(catalog.base_iri) for iri in (kept, *{alpha, beta} - {kept}, gamma)
    )
    with served(tmp_path / "catalog.frbr") as client:
        for suffix in ("", ".ttl"):
            response = client.get(merged + suffix)
            assert (response.status_code, response.next_request.url.path) == (301, kept + suffix)
            assert client.get(removed + suffix).status_code == 410
    catalog.publish(tmp_path / "site")
    assert f"url=../..{kept}/index.html" in (tmp_path / f"site{merged}/index.html").read_text(
        encoding="utf-8"
    )


@pytest.mark.parametrize("suffix", [".ttl", ".rdf"])
def test_the_ontology_and_the_shapes_are_served(site, suffix):
    assert (FG.Work, RDF.type, OWL.Class) in graph_of(
        site.get("/ontology", headers={"Accept": FORMATS[suffix]})
    )
    assert (None, SH.targetClass, FG.Work) in graph_of(site.get(f"/shapes/core{suffix}"))
    assert "Stands on fg:Expression" in texts(page(site, "/ontology"), "//*[@id='realizes']")[0]


def test_void_counts_the_graph_and_leads_to_a_whole_dump(site, sample):
    void = graph_of(site.get("/.well-known/void"))
    dataset = void.value(None, RDF.type, VOID.Dataset)
    [address] = (each for each in void.objects(dataset, VOID.dataDump) if each.endswith(".nt.gz"))
    lines = gzip.decompress(site.get(str(address)).content).splitlines()
    assert int(void.value(dataset, VOID.triples)) == len(lines) == sample.stats().triples


def test_behind_a_proxy_whole_addresses_begin_with_the_base_iri(awkward):
    assert f"{awkward.base_url.join('/sitemap.xml')}" in awkward.get("/robots.txt").text
    proxied = awkward.get("/robots.txt", headers={"X-Forwarded-Host": "library.example"}).text
    assert (
        "Sitemap: https://library.example/cat/sitemap.xml" in proxied and "Disallow: /cat/search" in proxied
    )


def test_a_long_sitemap_is_split_without_loss(site, pride, monkeypatch):
    def addresses(address):
        return lxml.etree.fromstring(site.get(address).content).xpath("//*[local-name()='loc']/text()")

    whole = addresses("/sitemap.xml")
    assert str(site.base_url.join(pride)) in whole
    monkeypatch.setattr(sitemaps, "MOST_ADDRESSES", 30)
    parts = [addresses(part) for part in addresses("/sitemap.xml")]
    assert len(parts[0]) == 30 and [address for part in parts for address in part] == whole
