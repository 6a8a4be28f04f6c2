"""The forms as a browser without scripts sends them."""

from concurrent.futures import ThreadPoolExecutor

import lxml.html
import pytest

from frbrgraph import Catalog, translation
from frbrgraph.store import ledger
from tests.web.test_languages import Replaced, find_latin_words
from tests.web.workbench.benches import AUTHOR, entered

PATH = "/workbench/cataloguing"


class Page:
    def __init__(self, client, response):
        self.client, self.status, self.url = client, response.status_code, response.url
        self.tree = lxml.html.fromstring(response.text)
        self.text = " ".join(self.tree.text_content().split())

    @property
    def values(self):
        """A browser sends CR LF for each line end, and empty inputs too."""
        inputs = (one for one in self.tree.xpath("//main/form[@method='post']")[0].inputs if one.name)
        return {
            one.name: (one.value or "").replace("\n", "\r\n")
            for one in inputs
            if one.get("type") not in ("radio", "checkbox")
        }

    def send(self, typed=None, **first_rows):
        data = self.values | {f"{name}.0": text for name, text in first_rows.items()} | (typed or {})
        action = self.tree.xpath("//main/form[@method='post']/@action")[0]
        return Page(self.client, self.client.post(self.url.join(action), data=data))

    def follow(self, words):
        *_, link = (link for link in self.tree.xpath("//main//a") if words in link.text_content())
        return Page(self.client, self.client.get(self.url.join(link.get("href"))))

    def read(self, id):
        return " ".join(self.tree.get_element_by_id(id).text_content().split())


@pytest.fixture(scope="module")
def desk(sample_store, tmp_path_factory):
    """One workbench for all, so each test makes works of its own."""
    folder = tmp_path_factory.mktemp("desk") / "catalog.frbr"
    Catalog(sample_store).backup(folder)
    with entered(folder) as client, Catalog(folder) as catalog:
        yield client, catalog


@pytest.fixture
def catalog(desk):
    return desk[1]


@pytest.fixture
def get(desk):
    return lambda path, **query: Page(desk[0], desk[0].get(f"{PATH}/{path}".rstrip("/"), params=query))


def add_edition(catalog, title, **facts):
    with catalog.edit() as edit:
        return edit.work(title).expression().manifestation(title_proper=title, **facts)


def test_an_empty_form_adds_nothing_until_it_is_sent_again(get, catalog):
    with catalog.edit() as edit:
        work = edit.work("Blank leaves")
    steps = len(catalog.history())
    asked = get("add", kind="expression", iri=work.iri).send()
    assert "Nothing has been entered" in asked.text and len(catalog.history()) == steps
    assert "Added expression" in asked.send().text


def test_from_a_search_to_a_copy_with_an_unknown_name_offered_as_new(get, catalog):
    steps = len(catalog.history())
    asked = get("", q="Salt orchard").follow("Add a new work").send(principal_creator="Okoro, Nadia, 1971-")
    assert (asked.status, len(catalog.history())) == (422, steps)
    assert "as a new person" in asked.read("notes-principal_creator")
    expression = asked.send({"principal_creator.0.offer": "person Okoro, Nadia, 1971-"})
    assert "Added work Okoro, Nadia, 1971- Salt orchard" in expression.text
    credit = {"contributors.0": "okoro, nadia, 1971", "contributors.0.role": "Translator"}
    item = expression.send(credit, language="French").send(
        title_proper="Le verger", date_of_publication="2021"
    )
    assert "Added item" in item.send(item_identifier="B17").text
    with catalog.edit() as edit:
        [edition] = edit.get("B17")["exemplifies"]
        [text] = edition["embodies"]
        [(translator, roles)] = text.contributors
        assert (edition["year"], translator["life_dates"], roles) == ([2021], ["1971-"], ["translator"])
    offered = get("", q="salt orchard").follow("Salt orchard").follow("Salt orchard").follow("Le verger")
    assert "Is it one of these?" in offered.text and "B17" in offered.text
    assert "barcode" in get("add", kind="item", iri=add_edition(catalog, "Other").iri).send(
        item_identifier="B17"
    ).read("notes-item_identifier")


def test_an_untouched_form_changes_nothing_and_a_changed_one_only_its_field(get, catalog):
    notes = ["One\r\ntwo\nthree\r", " spaced ", "bell\a \u202bmark", {"fr": "Une note"}]
    with catalog.edit() as edit:
        text = edit.work({"": "Tides", "de": "Gezeiten"}, illustrative_content="maps").expression(
            language="ger"
        )
        edition = text.manifestation(title_proper="Tides", note=notes, is_open=False, year=1901)
    steps, before = len(catalog.history()), edition["note"]
    recorded = catalog.query("SELECT ?e { ?e a ?kind ; skos:prefLabel ?h } ORDER BY ?kind ?h")
    by_kind = {row["e"].split("/")[-2]: row["e"] for row in recorded}
    for iri in (edition.iri, text.iri, text["realizes"][0].iri, *by_kind.values()):
        assert "Nothing was changed" in get("edit", iri=iri).send().text
    assert len(catalog.history()) == steps
    get("edit", iri=edition.iri).send({"note.4": "More"})
    assert set(edition["note"]) == {*before, "More"}


def test_an_inherited_value_is_marked_and_the_form_says_where_it_moves(get, catalog):
    with catalog.edit() as edit:
        work = edit.work("Atlas of fog", illustrative_content="plates")
        work.expression(language="eng")
    form = get("add", kind="expression", iri=work.iri)
    assert "Inherited from Atlas of fog" in form.read("field-illustrative_content")
    preview = form.send({"action": "preview"}, illustrative_content="", language="fre")
    assert "French" in preview.read("heading")
    assert "moves down to Atlas of fog" in preview.read("notes-illustrative_content")
    assert work["illustrative_content"] == ["plates"]


def test_warnings_are_shown_once_and_errors_until_they_are_mended(get, catalog):
    edition = add_edition(catalog, "Slips")
    refused = get("edit", iri=edition.iri).send({"note.0.language": "not a tag"}, year="soon", note="<b>kept")
    assert "whole number" in refused.read("notes-year") and "tag" in refused.read("notes-note")
    warned = refused.send({"note.0.language": ""}, year="", isbn="123")
    assert "123" in warned.read("notes-isbn") and (warned.status, edition["isbn"]) == (422, [])
    assert warned.send().status == 200
    assert (edition["isbn"], edition["note"]) == (["123"], ["<b>kept"])
    assert get("edit", iri=edition.iri).send(extent="9 pages").status == 200
    assert "may be in the catalogue already: Slips" in get("add", kind="work").send(title="slips").text


def test_a_stale_form_shows_the_change_and_then_saves_only_its_own(get, catalog):
    edition = add_edition(catalog, "Stale", publisher="Dent")
    form = get("edit", iri=edition.iri)
    get("edit", iri=edition.iri).send(publisher="Faber")
    stopped = form.send(extent="90 pages")
    assert (stopped.status, edition["extent"]) == (409, [])
    assert "Publisher Dent Faber Not changed" in stopped.read("other-notes")
    stopped.send()
    assert (edition["publisher"], edition["extent"]) == (["Faber"], ["90 pages"])


def test_forms_open_during_another_write_and_a_save_that_meets_it_is_kept(get, catalog, monkeypatch):
    monkeypatch.setattr(ledger, "LOCK_WAIT_SECONDS", 0.05)
    edition = add_edition(catalog, "Busy")
    with catalog.edit():
        assert get("remove", iri=edition.iri).status == 200
        stopped = get("edit", iri=edition.iri).send(publisher="Virago")
    assert stopped.status == 409 and "Another program is writing" in stopped.text
    stopped.send()
    assert edition["publisher"] == ["Virago"]


def test_a_form_sent_twice_among_previews_makes_one_entity(get, catalog):
    edition = add_edition(catalog, "Twice")
    form = get("add", kind="item", iri=edition.iri)
    with ThreadPoolExecutor(4) as pool:
        pages = list(
            pool.map(lambda action: form.send({"action": action}, call_number="T1"), ["preview", "save"] * 2)
        )
    assert [page.status for page in pages] == [200] * 4 and pages[1].url == pages[3].url
    assert "Twice" in pages[0].read("heading") and "Twice" in pages[2].read("heading")
    assert len(edition.candidates("item")) == 1


def test_an_edit_of_a_record_is_withdrawn_without_losing_the_rest(get, catalog):
    [row] = catalog.query("SELECT ?m ?p { ?m fg:recordId ?id ; fg:publisher ?p } ORDER BY ?id LIMIT 1")
    iri, publisher = row["m"], row["p"]
    get("edit", iri=iri).send(publisher="Nobody")
    form = get("edit", iri=iri)
    assert f"The record says: {publisher}" in form.read("field-publisher")
    after = form.send({"action": "withdraw:publisher"}, edition_statement="9th ed.")
    assert (after.values["publisher.0"], after.values["edition_statement.0"]) == (publisher, "9th ed.")
    after.send()
    assert [edited.keyword for edited in catalog.edits(iri)] == ["edition_statement"]


def test_a_removal_says_what_goes_and_an_open_form_gives_its_text_back(get, catalog):
    edition = add_edition(catalog, "Going")
    form, outdated = get("edit", iri=edition.iri), get("remove", iri=edition.iri)
    get("add", kind="item", iri=edition.iri).send(item_identifier="G1")
    looked = outdated.send()
    assert looked.status == 400 and "These go with it 1" in looked.text
    assert "Removed manifestation Going" in looked.send().text
    assert "A long note" in form.send(note="A long note").text


def test_an_event_and_a_collection(get, catalog):
    with catalog.edit() as edit:
        work = edit.work("Night piece")
    assert (
        "Added event"
        in get("add", kind="event", iri=work.iri).send(year="2026", typology="3.25", country="Slovenia").text
    )
    [event] = work.candidates("event")
    assert (event["year"], event["country"][0].startswith("http")) == ([2026], True)
    lacking = get("add", kind="collection").send(title="Playbills", year="1990")
    assert "needs this" in lacking.read("notes-pieces")
    material = lacking.send(pieces="12", unit="bills").send(year="1994", pieces="3")
    iri = material.url.params["iri"]
    material.client.post(f"{PATH}/complete", params={"iri": iri})
    with catalog.edit() as edit:
        assert (edit.get(iri)["date_of_publication"], edit.get(iri)["extent"]) == (
            ["1990-1994"],
            ["[15] bills"],
        )


def test_another_row_needs_no_script_and_bad_addresses_are_refused(get):
    form = get("add", kind="person").send({"action": "more:variant_name"}, variant_name="Ann")
    assert (form.values["variant_name.0"], form.values["variant_name.1"]) == ("Ann", "")
    assert "name" in form.send().read("notes-name")
    assert [get("add", kind=kind).status for kind in ("", "item")] == [400, 400]
    assert {get(path, iri="nothing at all").status for path in ("edit", "remove", "material")} == {404}


def test_no_form_has_unmarked_english(tmp_path, monkeypatch):
    with Catalog(tmp_path / "c.frbr") as catalog, catalog.edit() as edit:
        work = edit.work("Маяк", edit.agent("Автор"))
        edition = work.expression().manifestation(title_proper="Маяк")
    Catalog(tmp_path / "c.frbr").set_setting("title", "Каталог")
    pseudo = Replaced("<ж>")
    monkeypatch.setattr(translation, "_compile", lambda language: pseudo)
    addresses = ["?q=маяк", "?q=нет", "/add?kind=collection", f"/add?kind=expression&iri={work.iri}"]
    addresses += [f"/{path}?iri={edition.iri}" for path in ("edit", "material", "remove")]
    with entered(tmp_path / "c.frbr") as client:
        client.headers["Accept-Language"] = "ar"
        pages = [client.get(PATH + address) for address in addresses]
        pages.append(client.post(f"{PATH}/add?kind=work", data={"title.0": "Маяк", "subject.0": "Море"}))
    assert set().union(*(find_latin_words(page.text) for page in pages)) == {AUTHOR}
