"""The SPARQL page in a browser."""

from urllib.parse import quote

import pytest

from tests.web.servers import ENDLESS, MARKUP, served

expect = pytest.importorskip("playwright.sync_api", reason="needs Playwright").expect

PHONE = {"width": 360, "height": 700}


def link_to(client, query, path="/sparql"):
    return f"{client.base_url.join(path)}#query={quote(query)}"


def editor(page):
    return page.locator(".CodeMirror:visible")


def run(page):
    page.locator(".yasqe_queryButton:visible").click()
    return page.locator(".yasr_results:visible")


def open_example(page, name):
    page.get_by_label("Examples").select_option(name)
    page.get_by_role("button", name="Open", exact=True).click()


def test_an_example_runs_and_its_link_can_be_shared(visit, site):
    page = visit(site.base_url.join("/sparql"))
    open_example(page, "research/translators")
    expect(editor(page)).to_contain_text("?creator is Tolstoy")
    page.locator(".yasqe_share:visible").click()
    shared = visit(page.locator(".yasqe_sharePopup input").input_value())
    expect(run(shared)).to_contain_text("Maude")


def test_a_heading_is_completed_by_keyboard_and_its_answer_shown(visit, site):
    page = visit(site.base_url.join("/sparql?example=tasks/works_by_creator"))
    page.get_by_role("combobox", name="Creator").fill("leo tol")
    expect(page.locator(".completions")).to_contain_text("Tolstoy, Leo")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(editor(page)).to_contain_text("?creator is Tolstoy")
    expect(page.get_by_role("table")).to_contain_text("Tolstoy")


def test_an_example_is_filled_and_run_without_javascript(visit, site):
    page = visit(site.base_url.join("/sparql"), java_script_enabled=False)
    open_example(page, "tasks/works_by_creator")
    page.get_by_label("Creator").fill("Leo Tolstoy")
    page.keyboard.press("Enter")
    expect(page.get_by_label("Query", exact=True)).to_contain_text("?creator is Tolstoy")
    page.get_by_role("button", name="Run").click()
    expect(page.get_by_role("table")).to_contain_text("Tolstoy")


def test_examples_and_links_open_among_the_tabs_of_an_earlier_visit(visit, site):
    first, second = (link_to(site, f'SELECT ("{word}" AS ?word) {{}}') for word in ("first", "second"))
    page = visit(first)
    page.reload()
    open_example(page, "research/translators")
    expect(editor(page)).to_contain_text("Who has translated")
    page.goto(str(site.base_url))
    for link, word in ((first, "first"), (second, "second"), (first, "first")):
        page.goto(link)  # Only the first of these loads the page. The others are pasted into it.
        expect(editor(page)).to_contain_text(word)
        expect(run(page).get_by_role("cell")).to_have_text(word)
    expect(page.locator(".tabsList .tab")).to_have_count(4)


def test_our_prefixes_are_known_and_our_terms_completed_and_corrected(visit, site):
    page = visit(link_to(site, "SELECT * { ?e fg:realises ?w ; fg:language language:de }"))
    expect(run(page)).to_contain_text("Did you mean fg:realizes?")
    expect(page.locator(".parseErrorIcon")).to_have_count(0)
    editor(page).click()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.type("SELECT * { ?expression fg:real")
    expect(page.locator(".CodeMirror-hints")).to_contain_text("fg:realizes")
    page.keyboard.type("izes dc:title }")
    expect(page.locator(".parseErrorIcon")).to_have_count(1)


def test_results_show_markup_as_text_and_link_to_this_server(visit, awkward):
    page = visit(link_to(awkward, "SELECT * { ?work a fg:Work ; fg:title ?title }", "/cat/sparql"))
    expect(run(page)).to_contain_text(MARKUP)
    page.get_by_role("link", name="work/plain").click()
    expect(page.locator("h1")).to_have_text("Plain")


def test_a_large_result_shows_its_start_and_downloads_whole_as_the_endpoints_csv(visit, site):
    query = 'SELECT ("=1+1" AS ?cell) ?s { ?s ?p ?o . ?w a fg:Work } LIMIT 5000'
    page = visit(link_to(site, query))
    expect(run(page)).to_contain_text("first 1,000 rows")
    with page.expect_download() as download:
        page.get_by_role("button", name="CSV").click()
    content = download.value.path().read_bytes()
    assert download.value.suggested_filename == "results.csv"
    assert content == site.get("/sparql", params={"query": query, "format": "csv"}).content
    assert content.count(b"\n'=1+1") == 5000


def test_a_timeout_is_explained_to_a_visitor(visit, audit, sample_store):
    with served(sample_store, seconds=0.3) as client:
        page = visit(link_to(client, ENDLESS), color_scheme="dark")
        expect(run(page)).to_contain_text("0.3 seconds. Narrow it, ask for it in parts")
        assert audit(page) == []


@pytest.mark.parametrize("reader", [{}, {"color_scheme": "dark", "viewport": PHONE, "locale": "ar"}])
def test_fields_and_tables_are_accessible_and_nothing_is_cut(visit, audit, site, reader):
    page = visit(site.base_url.join("/sparql?example=research/collaborators"), **reader)
    expect(run(page).get_by_role("table")).to_be_visible()
    page.locator("#field-agent").fill("aus")
    expect(page.locator(".completions")).to_be_visible()
    assert audit(page) == []
    is_cut = "element => element.scrollWidth > element.clientWidth"
    assert not page.locator("html, th, td").evaluate_all(f"elements => elements.some({is_cut})")
