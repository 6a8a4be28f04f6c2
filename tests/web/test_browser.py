import pytest

playwright = pytest.importorskip("playwright.sync_api", reason="needs Playwright")
expect = playwright.expect


def test_search_open_expand_and_switch_language_by_keyboard_without_javascript(visit, site):
    page = visit(site.base_url, java_script_enabled=False)
    page.get_by_role("searchbox").fill("war and peace maude")
    page.keyboard.press("Enter")
    page.get_by_role("link", name="Tolstoy").first.press("Enter")
    original = page.locator(".frame > .tree > .behind", has_text="Russian").filter(has_text="1868")
    expect(original.get_by_text("Moskva").first).to_be_hidden()
    original.locator("summary").first.press("Enter")
    expect(original.get_by_text("Moskva").first).to_be_visible()
    page.locator(".switch summary").press("Enter")
    page.get_by_role("link", name="Русский").press("Enter")
    expect(page.locator("h1")).to_contain_text("Война и мир")


def test_arabic_runs_from_right_to_left(visit, site):
    page = visit(site.base_url.join("/search?q=laylah"))
    page.locator(".results a").first.click()
    expect(page.locator(".caption", has_text="ليلة").first).to_have_css("direction", "rtl")
    expect(page.locator(".caption", has_text="laylah").first).to_have_css("direction", "ltr")


def test_no_page_is_wider_than_a_phone(visit, site, pride, path_of):
    page = visit(site.base_url, viewport={"width": 340, "height": 700})
    for path in (
        "/",
        "/search?q=austen",
        "/browse",
        f"{pride}?open=1",
        path_of("pride-online"),
        "/data",
        "/sparql",
    ):
        page.goto(str(site.base_url.join(path)))
        assert page.evaluate("document.documentElement.scrollWidth") == 340, path


def test_an_example_query_runs_and_its_link_can_be_shared(visit, site):
    page = visit(site.base_url.join("/sparql"))
    page.get_by_label("Examples").select_option("research/translators")
    page.get_by_role("button", name="Open", exact=True).click()
    page.locator(".yasqe_share:visible").click()
    shared = visit(page.locator(".yasqe_sharePopup input").input_value())
    shared.locator(".yasqe_queryButton:visible").click()
    expect(shared.locator(".yasr_results:visible")).to_contain_text("Marezoll, Louise")


def test_the_editor_completes_our_terms(visit, site):
    page = visit(site.base_url.join("/sparql"))
    page.locator(".CodeMirror").click()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.type("SELECT * { ?expression fg:real")
    expect(page.locator(".CodeMirror-hints")).to_contain_text("fg:realizes")


def test_results_show_markup_as_text_and_link_to_this_server(visit, awkward):
    query = "SELECT * { ?work a fg:Work ; fg:title ?title }"
    page = visit(awkward.base_url.join(f"/cat/sparql#query={query}"))
    page.locator(".yasqe_queryButton:visible").click()
    expect(page.locator(".yasr_results:visible")).to_contain_text('</script><b>"x"</b>')
    link = page.get_by_role("link", name="work/plain")
    link.focus()
    expect(link).to_have_attribute("href", "entity?iri=https%3A%2F%2Flibrary.example%2Fcat%2Fwork%2Fplain")


def test_a_query_runs_without_javascript(visit, site):
    page = visit(site.base_url.join("/sparql"), java_script_enabled=False)
    page.get_by_role("button", name="Run").click()
    expect(page.get_by_role("table")).to_contain_text("Pride and prejudice")


def test_a_static_site_can_be_searched_from_disk(visit, published):
    page = visit((published[0] / "index.html").as_uri())
    page.get_by_role("searchbox").fill("prevention ORGUEIL")
    page.keyboard.press("Enter")
    page.locator(".results a").click()
    expect(page.locator("h1")).to_contain_text("Pride and prejudice")
