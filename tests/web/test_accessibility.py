"""axe-core finds nothing serious on any kind of page, however it is read."""

PHONE = {"width": 360, "height": 700}
READERS = {
    "light": {},
    "dark": {"color_scheme": "dark"},
    "arabic on a phone": {"viewport": PHONE, "locale": "ar"},
}


def test_the_audit_finds_a_fault(visit, audit, site):
    page = visit(site.base_url)
    page.evaluate("document.querySelector('.search button').replaceChildren()")
    assert [fault.partition(":")[0] for fault in audit(page)] == ["button-name"]
