"""axe-core finds nothing serious. The ontology's pages and the editor are audited in their own tests."""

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


@pytest.mark.parametrize("reader", READERS)
def test_served_pages(visit, audit, site, pride, path_of, reader):
    author = path_of("Austen, Jane, 1775-1817")
    paths = [
        *("/", "/data", "/nothing", "/browse/works"),
        *("/search?q=austen&language=eng", "/search?q=nowhere"),
        *(pride, path_of("pride-online"), author, f"/bibliography{author}"),
    ]
    page = visit(site.base_url, **READERS[reader])
    assert audit_all(page, audit, map(site.base_url.join, paths)) == []


def test_the_search_of_a_published_site(visit, audit, published):
    address = (published[0] / "search" / "index.html").as_uri()
    assert audit_all(visit(address), audit, [f"{address}?q=austen"]) == []
