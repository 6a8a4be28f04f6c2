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
