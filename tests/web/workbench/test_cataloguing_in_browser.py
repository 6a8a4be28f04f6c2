"""Whole tasks in Chromium."""

from frbrgraph import Catalog

PATIENCE = 60_000


def wait_for_focus(page, name):
    page.locator(f'[name="{name}"]:focus').wait_for(timeout=PATIENCE)


def complete(page, typed, option):
    page.keyboard.type(typed)
    page.get_by_role("option").first.filter(has_text=option).wait_for(timeout=PATIENCE)
    press(page, "ArrowDown", "Enter")


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def save(page, next_input):
    press(page, "Enter")
    wait_for_focus(page, next_input)
    page.wait_for_load_state()


def test_a_translated_novel_and_its_copy_by_keyboard(bench, store, open_in_browser, audit):
    page = open_in_browser(bench, "/workbench/cataloguing?q=Salt orchard")
    page.set_default_timeout(PATIENCE)
    assert audit(page) == []
    page.locator("main [name=q]:focus").wait_for()
    press(page, "Tab", "Tab")
    save(page, "title.0")
    press(page, "Tab", "Tab")
    complete(page, "Okoro, Nadia, 1971-", "“Okoro, Nadia, 1971-” as a new person")
    page.locator("#heading", has_text="Okoro, Nadia, 1971- Salt orchard").wait_for()
    save(page, "language.0")

    complete(page, "french", "French")
    press(page, "Tab", "Tab")
    complete(page, "Roux, Anne", "“Roux, Anne” as a new person")
    press(page, "Tab")
    complete(page, "trl", "translator")
    press(page, "Tab", "Enter")
    wait_for_focus(page, "contributors.1")
    page.keyboard.type("Atelier Sel")
    press(page, "Shift+Tab", "Shift+Tab", "Shift+Tab", "Shift+Tab")
    page.get_by_role("radio", name="as a new corporate body").press("Space")
    assert audit(page) == []
    page.focus('[name="contributors.1"]')
    save(page, "title_proper.0")

    page.keyboard.type("Le verger de sel")
    save(page, "item_identifier.0")
    page.keyboard.type("B17")
    press(page, "Enter")
    page.get_by_role("status").filter(has_text="Added item").wait_for()
    with Catalog(store) as catalog, catalog.edit() as edit:
        [text] = edit.get("B17")["exemplifies"][0]["embodies"]
        credits = [(agent.heading, agent.kind, roles) for agent, roles in text.contributors]
        assert credits == [("Roux, Anne", "person", ["translator"]), ("Atelier Sel", "corporate_body", [])]


def test_a_correction_shows_its_finding_live_and_is_withdrawn(bench, store, open_in_browser, audit):
    with Catalog(store) as catalog:
        [row] = catalog.query("SELECT ?m ?p { ?m fg:recordId ?id ; fg:publisher ?p } ORDER BY ?id LIMIT 1")
    page = open_in_browser(bench, f"/workbench/cataloguing/edit?iri={row['m']}")
    page.set_default_timeout(PATIENCE)
    page.fill('[name="isbn.0"]', "123")
    page.fill('[name="publisher.0"]', "Virago")
    page.locator("#notes-isbn", has_text="check digit").wait_for()
    press(page, "Enter")
    page.locator("#stopped:focus").wait_for()
    assert audit(page) == []
    page.get_by_role("button", name="Save all the same").first.press("Enter")
    page.get_by_role("link", name="Remove…").wait_for()
    page.get_by_role("link", name="Edit", exact=True).click()
    page.locator("#field-publisher").get_by_role("button", name="Withdraw the edit").click()
    page.get_by_role("status").filter(has_text="Withdrew").wait_for()
    assert page.input_value('[name="publisher.0"]') == row["p"]
