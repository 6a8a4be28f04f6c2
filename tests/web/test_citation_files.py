"""The downloads for reference managers."""

import re
from urllib.parse import urljoin

import lxml.html
import pytest

from frbrgraph.web import citation_files

MEDIA_TYPES = {
    "CSL-JSON": "application/vnd.citationstyles.csl+json",
    "RIS": "application/x-research-info-systems; charset=utf-8",
    "BibTeX": "application/x-bibtex; charset=utf-8",
}


def find_links(html):
    links = lxml.html.fromstring(html).xpath("//a[@download]")
    return {link.text: link.get("href") for link in links if link.text in MEDIA_TYPES}


def download(site, address, label="RIS"):
    return site.get(urljoin(address, find_links(site.get(address).text)[label]))


@pytest.mark.parametrize("label", MEDIA_TYPES)
def test_each_page_links_to_its_files(site, pride, path_of, label):
    for address in (pride, "/search?q=pride", "/bibliography" + path_of("Austen, Jane, 1775-1817")):
        response = download(site, address, label)
        assert response.headers["content-type"] == MEDIA_TYPES[label]
        assert "Pride and prejudice" in response.text


def test_a_page_gives_what_the_catalogue_does(site, sample, pride):
    response = download(site, pride)
    assert response.text == sample.cite(sample.base_iri + pride[1:], style="ris") + "\n"
    assert response.headers["content-disposition"] == (
        'attachment; filename="references-austen-jane-1775-1817-pride-and-prejudice.ris"'
    )


def test_a_bibliographys_csl_answers_to_both_suffixes(site, path_of):
    address = "/bibliography" + path_of("Austen, Jane, 1775-1817")
    assert site.get(f"{address}.csl.json").json() == site.get(f"{address}.json").json() != []


def test_a_search_keeps_its_limits(site):
    def list_years(address):
        return [int(year) for year in re.findall(r"^PY  - (\d+)", download(site, address).text, re.MULTILINE)]

    years = list_years("/search?q=pride")
    assert min(years) < max(years)
    assert set(list_years(f"/search?q=pride&from={max(years)}")) == {max(years)}
    assert site.get("/search.ris?q=pride&from=soon").status_code == 400


def test_a_search_is_bounded_and_says_so(site, monkeypatch):
    monkeypatch.setattr(citation_files, "MOST_FROM_A_SEARCH", 2)
    assert "up to 2." in site.get("/search?q=austen").text
    assert download(site, "/search?q=austen").text.count("TY  - ") == 2


def test_typed_words_cannot_spoil_the_file_name(site):
    response = site.get("/search.bib", params={"q": '../"a"\r\nX: я'})
    assert re.fullmatch(r'attachment; filename="[a-z-]+\.bib"', response.headers["content-disposition"])


def test_what_has_no_edition_has_no_file(site, path_of):
    austen = path_of("Austen, Jane, 1775-1817")
    assert find_links(site.get(austen).text) == {}
    assert site.get(f"{austen}.ris").status_code == 404


def test_a_static_site_has_each_file_that_it_links_to_and_no_other(published, site, pride):
    folder, _ = published
    pages = {page: find_links(page.read_bytes()) for page in folder.rglob("index.html")}
    linked = {(page.parent / links["RIS"]).resolve() for page, links in pages.items() if links}
    assert linked == {file.resolve() for file in folder.rglob("*.ris")}
    assert (folder / f"{pride[1:]}.bib").read_text("utf-8") == site.get(f"{pride}.bib").text
