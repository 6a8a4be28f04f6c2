"""Reviewing, regrouping and the history, on five records that leave two doubts."""

import shutil
import sys

import pytest

from frbrgraph import Catalog, translation
from frbrgraph.store import ledger
from frbrgraph.web.workbench import history, review_queue, tick_lists
from tests.web.servers import MARKUP, record, texts
from tests.web.test_accessibility import audit_all
from tests.web.test_languages import Replaced, find_latin_words
from tests.web.workbench.benches import AUTHOR, entered, press, read_message, read_page


def book(record_id, name, title, publisher="Harbour"):
    return record(
        record_id, f"100  1\\$a{name}", f"245  10$a{title}", f"264  \\1$b{publisher},$c1950", "041  0\\$aeng"
    )


RECORDS = [
    book("light-1", "Sample, Sam", "Lighthouse keeper"),
    book("light-2", "Sample, Sam", "Lighthouse keeper", MARKUP),
    book("light-3", "Sample, Sam", "Lighthouse keeper at home"),
    book("garden-1", "Example, Eve", "Walled garden"),
    book("garden-2", "Example, Eve", "Walled garden in late spring"),
]


@pytest.fixture(scope="module")
def doubtful_store(tmp_path_factory):
    folder = tmp_path_factory.mktemp("doubtful")
    (folder / "books.mrk").write_text("".join(RECORDS), encoding="utf-8")
    Catalog(folder / "catalog.frbr").load(folder / "books.mrk", jobs=1)
    return folder / "catalog.frbr"


@pytest.fixture
def store(doubtful_store, tmp_path):
    return shutil.copytree(doubtful_store, tmp_path / "catalog.frbr")


@pytest.fixture
def catalog(store):
    with Catalog(store) as catalog:
        yield catalog


def work_of(catalog, ref):
    return catalog.show(ref).tree.iri


def open_page(bench, path, **query):
    return read_page(bench.get(path, params=query))


def test_a_doubt_shows_its_sides_their_differences_and_their_records(bench):
    page = open_page(bench, "/workbench/review")
    assert texts(page, "//h1") == ["Are these the same work?"]
    assert "titles that are spelt alike" in texts(page, "//*[@class='evidence']")[0]
    assert texts(page, "//tr[th='Title proper']//mark") == ["at home"]
    assert texts(page, "//tr[th='Publisher']//mark") == [MARKUP]
    source = read_page(bench.get(page.xpath("//a[.='Record light-3']/@href")[0]))
    assert "=245 10$aLighthouse keeper at home" in texts(source, "//pre/span")


def test_answers_are_decisions_by_the_author_and_are_taken_back_in_turn(bench, catalog, monkeypatch):
    first = open_page(bench, "/workbench/review")
    monkeypatch.delattr(review_queue, "make_queue")  # It has been made, and must not be again.
    second = press(bench, first, "Same", note="One text")
    assert read_message(second).startswith("Merged") and work_of(catalog, "light-1") == work_of(
        catalog, "light-3"
    )
    end = press(bench, second, "Different")
    assert texts(end, "//h1") == ["Nothing is left to review"] and catalog.review_queue() == []
    assert [step.author for step in catalog.history()] == [AUTHOR, AUTHOR]
    assert catalog.decisions()[0].note == "One text"
    assert "has been answered" in read_message(press(bench, first, "Different", status=400))

    again = press(bench, end, "Take back")
    assert texts(again, "//thead") == texts(second, "//thead")
    assert "no longer the latest" in read_message(press(bench, end, "Take back", status=400))
    assert texts(press(bench, again, "Take back"), "//thead") == texts(first, "//thead")
    assert catalog.decisions() == []


def test_a_skip_decides_nothing_and_comes_back_when_the_queue_is_made_again(bench, catalog):
    first = open_page(bench, "/workbench/review")
    second = press(bench, first, "Skip")
    assert (
        texts(open_page(bench, "/workbench/review"), "//thead")
        == texts(second, "//thead")
        != texts(first, "//thead")
    )
    assert texts(press(bench, second, "Make the queue again"), "//thead") == texts(first, "//thead")
    assert catalog.history() == []


def test_the_queue_follows_what_another_program_decides_and_reverts(bench, catalog):
    first = texts(open_page(bench, "/workbench/review"), "//thead")
    catalog.merge("light-1", "light-3")
    assert "Walled garden" in texts(open_page(bench, "/workbench/review"), "//thead")[0]
    catalog.revert(1)
    assert texts(open_page(bench, "/workbench/review"), "//thead") == first


def test_a_model_that_cannot_be_loaded_stops_the_start(run, store, monkeypatch):
    monkeypatch.setitem(sys.modules, "sentence_transformers", None)
    result = run("workbench", "--store", store, "--port", 0, "--model")
    assert result.exit_code == 2 and "frbrgraph[suggest]" in result.stderr and not result.stdout


def test_an_answer_that_meets_another_writer_keeps_its_note(bench, catalog, monkeypatch):
    monkeypatch.setattr(ledger, "LOCK_WAIT_SECONDS", 0)
    page = open_page(bench, "/workbench/review")
    with catalog.edit():
        refused = press(bench, page, "Same", status=409, note="Typed")
    assert "Another program is writing" in read_message(refused)
    press(bench, refused, "Same")
    assert [decision.note for decision in catalog.decisions()] == ["Typed"]


def test_editions_move_to_another_work_or_a_new_one_in_one_step(bench, catalog):
    edition, before = catalog.show("light-2").iri, work_of(catalog, "light-2")
    page = open_page(bench, "/entity", iri=before)
    assert "Tick the editions" in read_message(press(bench, page, "Move", status=400))
    refused = press(bench, page, "Move", status=400, part=edition, destination="other", other="Nowhere")
    assert refused.xpath("//input[@name='part'][@checked]/@value | //*[@id='other']/@value") == [
        edition,
        "Nowhere",
    ]

    moved = press(bench, refused, "Move", other="garden-1")
    assert work_of(catalog, "light-2") == work_of(catalog, "garden-1") and len(catalog.history()) == 1
    assert "Walled garden" in texts(moved, "//h1")[0]
    assert read_message(press(bench, moved, "Take back")).startswith("Reverted step 1")
    assert work_of(catalog, "light-2") == before
    press(bench, page, "Move", part=edition)
    assert work_of(catalog, "light-2") not in (work_of(catalog, "light-1"), work_of(catalog, "garden-1"))


@pytest.mark.parametrize("destination", ["new", "other", "expression"])
def test_editions_catalogued_by_hand_move_with_those_from_records(bench, catalog, destination):
    with catalog.edit() as edit:
        expression = edit.get(work_of(catalog, "light-1")).expression(new=True, language="French")
        own, other = (
            expression.manifestation(new=True, title_proper="Le phare", year=year) for year in (1960, 1970)
        )
    page = open_page(bench, "/entity", iri=work_of(catalog, "light-1"))
    press(
        bench,
        page,
        "Move",
        part=[own.iri, catalog.show("light-2").iri],
        destination=destination,
        other="garden-1",
    )
    assert len(catalog.history()) == 2 and own["title_proper"] == ["Le phare"]
    assert work_of(catalog, own.iri) == work_of(catalog, "light-2") and own["embodies"] != other["embodies"]
    assert (work_of(catalog, own.iri) == work_of(catalog, other.iri)) == (destination == "expression")
    assert destination == "expression" or own["embodies"][0]["language"] == expression["language"]
    catalog.revert(2)
    assert own["embodies"] == other["embodies"]


def test_an_expression_catalogued_by_hand_moves_whole_to_a_new_work(bench, catalog):
    with catalog.edit() as edit:
        work = edit.work("Tower", edit.agent("Writer, Wil"))
        staying, leaving = (work.expression(language=language) for language in ("English", "French"))
        leaving.manifestation(title_proper="La tour")
    moved = press(bench, open_page(bench, "/entity", iri=work.iri), "Move", part=leaving.iri)
    assert texts(moved, "//h1") == ["Writer, Wil. La tour"] == [leaving["realizes"][0].heading]
    assert staying["realizes"] == [work]


def test_a_record_cannot_join_an_expression_catalogued_by_hand(bench, catalog):
    with catalog.edit() as edit:
        expression = edit.get(work_of(catalog, "light-1")).expression(new=True, language="French")
        edition = edit.get("light-2")
    page = open_page(bench, "/entity", iri=work_of(catalog, "light-1"))
    refused = press(
        bench, page, "Move", 400, part=edition.iri, destination="expression", expression=expression.iri
    )
    assert "Move its own editions" in read_message(refused)


def test_works_and_agents_are_compared_and_merged_and_an_agent_is_split(bench, catalog):
    page = open_page(bench, "/workbench/merge", iri=work_of(catalog, "garden-1"))
    assert "is not a work" in read_message(press(bench, page, "Compare", other="Sample, Sam"))
    press(bench, press(bench, page, "Compare", other="garden-2"), "Merge these")
    assert work_of(catalog, "garden-1") == work_of(catalog, "garden-2")

    sam = catalog.show("Sample, Sam").iri
    split = open_page(bench, "/workbench/split", iri=sam)
    assert "Tick either" in read_message(press(bench, split, "Move", status=400))
    namesake = press(bench, split, "Move", record=catalog.show("light-3").iri)
    assert texts(namesake, "//*[@class='links']//a") == ["Lighthouse keeper at home"]
    merge = read_page(bench.get(namesake.xpath("//a[.='Merge with another']/@href")[0]))
    merged = press(bench, press(bench, merge, "Compare", other=sam), "Merge these")
    assert len(texts(merged, "//*[@class='links']//a")) == 2


def test_ticks_are_kept_from_page_to_page(bench, catalog, monkeypatch):
    monkeypatch.setattr(tick_lists, "_ON_A_PAGE", 1)
    with catalog.edit() as edit:
        text = edit.work("Tides").expression()
        for title in "ABC":
            text.manifestation(title_proper=title)
    page = open_page(bench, "/workbench/move", iri=catalog.show("Tides").iri)
    editions = "//li[@class='manifestation']//input/@value"
    [first] = page.xpath(editions)
    page = press(bench, page, "3", part=first)
    [third] = page.xpath(editions)
    assert first != third and page.xpath("//input[@name='part'][@type='hidden']/@value") == [first]
    assert catalog.show(first).iri in press(bench, page, "Move").xpath(editions)

    split = open_page(bench, "/workbench/split", iri="Sample, Sam")
    [record] = split.xpath("//input[@name='record']/@value")
    split = press(bench, split, "2", record=record)
    assert split.xpath("//input[@name='record'][@type='hidden']/@value") == [record]


def test_a_refusal_gives_no_advice_for_the_command_line(bench, catalog):
    page = open_page(bench, "/workbench/merge", iri=work_of(catalog, "garden-1"), other="zzqx")
    assert read_message(page).endswith("Give an IRI, a record ID or a heading.")
    missing = bench.get("/workbench/split?iri=zzqx")
    assert missing.status_code == 404 and "a record ID or a heading." in missing.text


def test_the_history_is_paged_and_a_refusal_links_to_the_later_step(bench, catalog, monkeypatch):
    monkeypatch.setattr(history, "_STEPS_ON_A_PAGE", 2)
    with catalog.edit(author="Ann") as edit:
        work = edit.work(MARKUP)
    with catalog.edit() as edit:
        edit.get(work.iri).expression(language="French")
    catalog.merge("garden-1", "garden-2")
    newest = open_page(bench, "/workbench/history")
    assert newest.xpath("//*[@class='dated']/li/@id") == ["step-3", "step-2"]
    oldest = read_page(bench.get(newest.xpath("//a[@rel='next']/@href")[0]))
    (line,) = texts(oldest, "//*[@class='dated']/li")
    assert line.startswith("Step 1 · Ann · 20") and MARKUP in line
    own = open_page(bench, "/workbench/history", iri=work.iri)
    assert own.xpath("//*[@class='dated']/li/@id") == ["step-2", "step-1"]

    (link,) = press(bench, own, "Revert step 1", status=400).xpath("//*[@role='alert']//a/@href")
    assert link.endswith("#step-2")
    press(bench, read_page(bench.get(link)), "Revert step 2")
    assert read_message(press(bench, own, "Revert step 1")).startswith("Reverted step 1")


def test_a_conflict_is_listed_until_it_is_dismissed(bench, catalog):
    catalog.merge("garden-1", "garden-2")
    catalog.unload("garden-2")
    page = open_page(bench, "/workbench/conflicts")
    assert catalog.conflicts()[0].message in texts(page, "//main")[0]
    assert press(bench, page, "Dismiss").xpath("//*[@class='dated']") == catalog.conflicts() == []


def test_odd_input_is_refused_in_words_and_changes_nothing(bench, catalog):
    names = ("iri", "item", "step", "done", "ref", "part", "other", "conflict", "answer", "record", "back")
    for odd in ("", "9" * 30, "²", "<a b>\0", catalog.show("light-1").iri):
        fields = dict.fromkeys(names, odd)
        for path in ("review", "review/back", "move", "merge", "split", "history", "conflicts", "record"):
            assert bench.get(f"/workbench/{path}", params=fields).status_code < 500
            assert 400 <= bench.post(f"/workbench/{path}", params=fields, data=fields).status_code < 500
    assert catalog.history() == []


def test_no_page_has_unmarked_english(tmp_path, monkeypatch):
    books = [book("1", "Автор", "Старый маяк", "Море"), book("2", "Автор", "Старый маяк у моря", "Море")]
    (tmp_path / "books.mrk").write_text("".join(books), encoding="utf-8")
    catalog, pseudo = Catalog(tmp_path / "catalog.frbr"), Replaced("ж")
    catalog.load(tmp_path / "books.mrk")
    work, agent = work_of(catalog, "1"), catalog.show("Автор").iri
    monkeypatch.setattr(translation, "_compile", lambda language: pseudo)
    paths = [
        "",
        "review",
        "history",
        "conflicts",
        f"move?iri={work}",
        f"merge?iri={work}&other=2",
        f"split?iri={agent}",
    ]
    with entered(tmp_path / "catalog.frbr") as client:
        pages = [client.get(f"/workbench/{path}", headers={"Accept-Language": "ar"}).text for path in paths]
    # The evidence is worded by the grouping rules, in English.
    assert set().union(*map(find_latin_words, pages)) <= {AUTHOR, "Library", "catalogue", "title", "alike"}


def test_reviewing_and_moving_by_keyboard(bench, catalog, open_in_browser, audit):
    page = open_in_browser(bench, "/workbench/review")

    def press_key(key):
        with page.expect_navigation():
            page.keyboard.press(key)

    page.get_by_label("Note").focus()
    page.keyboard.type("sd ku\n")
    page.keyboard.press("Escape")
    for key in "skuud":
        press_key(key)
    assert [step.summary.split()[0] for step in catalog.history()] == ["Merged", "Reverted", "Marked"]

    work, agent = work_of(catalog, "light-1"), catalog.show("Sample, Sam").iri
    page.goto(str(bench.base_url.join(f"/entity?iri={work}")))
    page.get_by_text("Move editions").press("Enter")
    page.get_by_label("light-2").press("Space")
    page.get_by_role("combobox", name="Its title").press_sequentially("late spr")
    page.get_by_role("option", name="late spring").wait_for()
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    assert page.evaluate("document.activeElement.textContent") == "Move"
    press_key("Enter")
    assert work_of(catalog, "light-2") == work_of(catalog, "garden-2")

    paths = [
        "review",
        "history?done=1",
        f"move?iri={work}",
        f"merge?iri={agent}&other=Example, Eve",
        f"split?iri={agent}",
    ]
    assert audit_all(page, audit, [bench.base_url.join(f"/workbench/{path}") for path in paths]) == []
