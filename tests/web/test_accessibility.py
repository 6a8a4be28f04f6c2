"""axe-core finds nothing serious. The ontology, the editor and serials are audited in their own tests."""

import pytest

READERS = {
    "dark": {"color_scheme": "dark"},
    "light, in Arabic, on a phone": {"viewport": {"width": 360, "height": 700}, "locale": "ar"},
}


def test_the_audit_finds_a_fault(visit, audit, site):
    page = visit(site.base_url)
    page.evaluate("document.querySelector('.search button').replaceChildren()")
    assert [fault.partition(":")[0] for fault in audit(page)] == ["button-name"]


def audit_all(page, audit, addresses):
    faults = []
    for address in addresses:
        page.goto(str(address))
        # What is folded away would not be checked.
        page.evaluate("document.querySelectorAll('main details').forEach(details => details.open = true)")
        faults += [f"{address}: {fault}" for fault in audit(page)]
    return faults


def find_one_of_each_kind(catalog):
    kinds = "fg:Expression fg:Item fg:CorporateBody fg:Subject"
    query = f"SELECT (MIN(STR(?one)) AS ?iri) {{ VALUES ?kind {{ {kinds} }} ?one a ?kind }} GROUP BY ?kind"
    paths = ["/" + row["iri"].removeprefix(catalog.base_iri) for row in catalog.query(query)]
    assert len(paths) == len(kinds.split())
    return paths


@pytest.mark.parametrize("reader", READERS)
def test_served_pages(visit, audit, site, sample, pride, path_of, reader):
    author = path_of("Austen, Jane, 1775-1817")
    paths = [
        *("/", "/data", "/nothing", "/browse/works"),
        *("/search?q=austen&language=eng", "/search?q=nowhere"),
        *("/search", "/search?q=austen&from=2000&to=1900", "/browse/subjects"),
        *(pride, path_of("pride-online"), author, f"/bibliography{author}"),
        *find_one_of_each_kind(sample),
    ]
    page = visit(site.base_url, **READERS[reader])
    assert audit_all(page, audit, map(site.base_url.join, paths)) == []


def test_published_pages(visit, audit, published, pride):
    folders = ("", "browse/works", "data", pride.lstrip("/"), "search")
    addresses = [(published[0] / folder / "index.html").as_uri() + "?q=austen" for folder in folders]
    assert audit_all(visit(addresses[0], **READERS["dark"]), audit, addresses) == []
