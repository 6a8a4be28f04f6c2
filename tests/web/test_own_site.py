"""The library's own site: its settings on every page, served or published, and in its data."""

import gzip
import io
import json

import lxml.html
import pytest
import rdflib
from rdflib import DCTERMS, VOID

from frbrgraph import Catalog
from frbrgraph.web import dump_sizes
from frbrgraph.web.dump_writer import DUMPS
from tests.web.servers import MARKUP, page, record, served, texts

LOGO = b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><circle r="4" cx="4" cy="4"/></svg>'
STYLES = b":root { --deep: #7a1f2b; }"
CC0 = "https://creativecommons.org/publicdomain/zero/1.0/"
PAGES = {"Accept": "text/html"}


def load_book(catalog, folder, source, record_id):
    fields = ("008  000101s1901    xx            000 0 eng d", "100  1\\$aLund, Eva", "245  10$aLighthouse")
    (folder / f"{source}.mrk").write_text(record(record_id, *fields))
    catalog.load(folder / f"{source}.mrk", source=source)


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    folder = tmp_path_factory.mktemp("library")
    (folder / "logo.svg").write_bytes(LOGO)
    (folder / "own.css").write_bytes(STYLES)
    with Catalog(folder / "catalog.frbr") as catalog:
        load_book(catalog, folder, "main", "a/1 &")
        load_book(catalog, folder, "branch", "2")
        for key in ("title", "description", "publisher", "contact"):
            catalog.set_setting(key, f"{key} {MARKUP}")
        catalog.set_setting("license", "CC0-1.0")
        catalog.set_setting("record-url", "https://opac.example/?id={id}")
        catalog.set_setting("record-url", "https://branch.example/{id}", source="branch")
        for key, name in (("logo", "logo.svg"), ("stylesheet", "own.css")):
            catalog.set_setting(key, folder / name)
            (folder / name).unlink()
        yield catalog


@pytest.fixture(scope="module")
def library_site(library):
    with served(library._folder, title="") as client:
        yield client


def read_branding(tree):
    assert not tree.xpath("//b[.='\"x\"']")
    assert texts(tree, "//a[@class='brand']") == [f"title {MARKUP}"]
    assert texts(tree, "//footer/address") == [f"Contact: contact {MARKUP}"]
    return tree.xpath("//a[@class='brand']/img/@src")[0], tree.xpath("//link[@rel='stylesheet']/@href")[-1]


def read_facts(tree):
    return dict(zip(texts(tree, "//dt"), texts(tree, "//dd"), strict=True))


@pytest.mark.parametrize(
    "address", ["/", "/search?q=lund", "/data", "/sparql", "/no/such/page", "/static/no"]
)
def test_every_served_page_is_the_librarys_own(library_site, address):
    response = library_site.get(address, headers=PAGES)
    files = [
        library_site.get(response.url.join(url)) for url in read_branding(lxml.html.fromstring(response.text))
    ]
    assert [file.content for file in files] == [LOGO, STYLES]
    assert [file.headers["content-type"] for file in files] == ["image/svg+xml", "text/css; charset=utf-8"]


def test_every_published_page_is_too_and_gives_the_sizes_that_the_server_gives(
    library, library_site, tmp_path
):
    library.publish(tmp_path, jobs=1)
    for file in tmp_path.rglob("*.html"):
        names = read_branding(lxml.html.fromstring(file.read_text("utf-8")))
        assert [(file.parent / name).read_bytes() for name in names] == [LOGO, STYLES]
    facts = read_facts(lxml.html.fromstring((tmp_path / "data" / "index.html").read_text("utf-8")))
    assert facts == read_facts(page(library_site, "/data"))
    assert facts["dump.nt.gz"] == f"{(tmp_path / 'dump.nt.gz').stat().st_size / 1000:.3g} kB"
    assert CC0.encode() in gzip.decompress((tmp_path / "dump.rdf.gz").read_bytes())


def test_the_dataset_says_what_it_covers_and_whose_it_is(library_site):
    data = page(library_site, "/data")
    assert {
        "Published by": f"publisher {MARKUP}",
        "Licence": "CC0-1.0",
        "Years of publication": "1901",
        "Languages": "English",
        "Records by source": "branch 1 main 1",
    }.items() <= read_facts(data).items()
    schema = json.loads(data.xpath("//script[@type='application/ld+json']")[0].text)
    assert (schema["@type"], schema["license"]) == ("Dataset", CC0)
    assert schema["publisher"]["name"] == f"publisher {MARKUP}"
    assert schema["dateModified"] == data.xpath("//time/@datetime")[0]
    void = library_site.get("/void.ttl").content
    for content in (void, gzip.decompress(library_site.get("/dump.ttl.gz").content)):
        graph = rdflib.Graph().parse(data=content)
        dataset = graph.value(None, rdflib.RDF.type, VOID.Dataset)
        assert graph.value(dataset, DCTERMS.license) == rdflib.URIRef(CC0)
        assert graph.value(dataset, DCTERMS.publisher) == rdflib.Literal(f"publisher {MARKUP}")
    assert schema["dateModified"][:10].encode() in void


def test_each_edition_links_to_its_record_in_the_system_of_its_source(library, library_site):
    def list_records(iri):
        return set(page(library_site, "/entity", iri=iri).xpath("//a[contains(., 'library’s system')]/@href"))

    addresses = {"a/1 &": "https://opac.example/?id=a%2F1%20%26", "2": "https://branch.example/2"}
    work = library.show(library.search("lighthouse")[0].iri).tree
    assert list_records(work.iri) == set(addresses.values())
    editions = {node.record_id: node.iri for node in work.walk() if node.record_id}
    for record_id, address in addresses.items():
        assert address in list_records(editions[record_id])


def test_a_dump_loads_as_the_graph_alone(library, library_site, catalog, tmp_path):
    (tmp_path / "dump.ttl.gz").write_bytes(library_site.get("/dump.ttl.gz").content)
    assert not catalog.load(tmp_path / "dump.ttl.gz").warnings
    graphs = io.BytesIO(), io.BytesIO()
    library.export(graphs[0])
    catalog.export(graphs[1])
    assert graphs[0].getvalue() == graphs[1].getvalue()


def test_a_running_server_shows_each_change_at_its_next_request(catalog, tmp_path):
    load_book(catalog, tmp_path, "main", "1")
    with served(catalog._folder) as client:
        assert read_facts(page(client, "/data"))["Licence"] == "No licence is stated."
        tags = {path: client.get(path).headers["etag"] for path in ("/data", "/dump.nt.gz")}
        for key, value in {
            "title": "Overridden",
            "license": "Ask first",
            "contact": "desk@library.example",
            "language": "ger",
            "logo": "https://cdn.example/a;b.png?v=1",
        }.items():
            catalog.set_setting(key, value)
        refusal = client.post("/data", headers=PAGES)
        tree = lxml.html.fromstring(refusal.text)
        assert (tree.get("lang"), texts(tree, "//a[@class='brand']")) == ("de", ["Test library"])
        assert tree.xpath("//address/a/@href") == ["mailto:desk@library.example"]
        assert refusal.headers["content-security-policy"].endswith("data: https://cdn.example/a%3Bb.png")
        data, dump = (client.get(path, headers={"If-None-Match": tag}) for path, tag in tags.items())
        assert "Ask first" in data.text and b'license> "Ask first"' in gzip.decompress(dump.content)


def test_the_sizes_of_a_larger_catalogues_dumps_are_estimated(sample, sample_store, published, monkeypatch):
    for limit in ("_SAMPLE", "_MOST_COMPRESSED", "_MOST_COUNTED"):
        monkeypatch.setattr(dump_sizes, limit, 40)
    with served(sample_store) as client:
        data = page(client, "/data")
    facts, (about, triples, *_) = read_facts(data), texts(data, "//p[@class='subtitle']")[0].split()
    assert about == "About"
    assert int(triples.replace(",", "")) == pytest.approx(sample.stats().triples, rel=0.2)
    for name in DUMPS:
        about, size, unit = facts[name].split()
        assert (about, unit) == ("about", "kB")
        assert 1000 * float(size) == pytest.approx((published[0] / name).stat().st_size, rel=0.4)


def test_a_browser_takes_the_logo_and_the_stylesheet(visit, audit, library_site):
    shown = visit(library_site.base_url.join("/data"))
    assert shown.evaluate("document.querySelector('.brand img').naturalWidth") > 0
    colour = shown.evaluate("getComputedStyle(document.querySelector('.masthead')).backgroundColor")
    assert colour == "rgb(122, 31, 43)"
    assert audit(shown) == []


def test_codes_are_named_for_the_reader_whatever_the_catalogues_language(catalog, tmp_path):
    load_book(catalog, tmp_path, "main", "1")
    catalog.set_setting("language", "it")
    work = "/" + catalog.show("1").tree.iri.removeprefix(catalog.base_iri)
    with served(catalog._folder) as client:
        for accepted, lang, name in (("en", "", "English"), ("fr", "", "anglais"), ("fr", "it", "inglese")):
            shown = client.get(work, params={"lang": lang}, headers={**PAGES, "Accept-Language": accepted})
            assert name in texts(lxml.html.fromstring(shown.text), "//dd")


def test_the_data_page_links_to_the_code_lists_pages(library_site):
    assert page(library_site, "/data").xpath("//a[.='codes/relators']/@href")[0].endswith("codes/relators")
