"""A decision or edit that the records move away from is warned of once, listed, and resolved."""

import pytest

from tests.store.write.shelf import book, load, load_turtle, select, triples, work_of

COPY = "=852  \\\\$aMain$hPR4034$p111"
KIM = ':kim a fg:Work ; fg:title "Kim" . :english a fg:Expression ; fg:realizes :kim .'


def emma(publisher="Murray", *more):
    return book(
        "emma", "Emma", "Austen, Jane,$d1775-1817", f"=260  \\\\$aLondon :$b{publisher},$c1816", *more
    )


@pytest.fixture
def warned(catalog, caplog):
    """Loads four records. Gives a function that returns the warnings since it was last called."""
    load(
        catalog,
        emma("Murray", COPY),
        book("p1", "Persuasion"),
        book("p2", "Persuasion"),
        book("s", "Sanditon"),
    )

    def take(report=None):
        logged = [message for message in caplog.messages if "lists them" not in message]
        caplog.clear()
        found = [warning for warning in report.warnings if "conflict" in warning.kind] if report else []
        return logged + [example for warning in found for example in warning.examples]

    return take


def kinds(catalog):
    return [conflict.kind for conflict in catalog.conflicts()]


def set_publisher(catalog, publisher):
    with catalog.edit() as edit:
        edit.get("emma").set(publisher=publisher)


def add_subject(catalog, record_id):
    work = work_of(catalog, record_id)
    with catalog.edit() as edit:
        edit.get(work).add(subject=edit.subject("Seaside resorts"))


def assert_said_only_once(catalog, warned):
    """Later writes, even of the same works, say nothing and leave the list as it is."""
    listed = catalog.conflicts()
    assert warned(load(catalog, book("other", "Emma"), book("another", "Lady Susan"))) == []
    catalog.rebuild()
    assert (warned(), catalog.conflicts()) == ([], listed)


def test_an_edit_waits_for_its_unloaded_record(catalog, warned):
    set_publisher(catalog, "Bentley")
    before = triples(catalog)
    catalog.unload("emma")
    [message] = warned()
    assert "Emma (London : Bentley, 1816)" in message
    assert kinds(catalog) == ["lost"]
    assert catalog.validate().conforms
    assert select(catalog, "?x fg:publisher []") == []
    assert warned(load(catalog, emma("Murray", COPY))) == []
    assert (triples(catalog), kinds(catalog)) == (before, [])


@pytest.mark.parametrize("leave", ["record", "copy"])
def test_an_edit_of_a_copy_waits_for_it(catalog, warned, leave):
    [item] = select(catalog, "?x a fg:Item")
    with catalog.edit() as edit:
        edit.get(item).set(call_number="Rare 1")
    if leave == "record":
        catalog.unload("emma")
    assert len(warned(load(catalog, emma()) if leave == "copy" else None)) == 1
    assert [(conflict.kind, conflict.iri) for conflict in catalog.conflicts()] == [("lost", item)]
    assert catalog.validate().conforms
    assert_said_only_once(catalog, warned)
    assert warned(load(catalog, emma("Murray", COPY))) == []
    assert (select(catalog, f"<{item}> fg:callNumber ?x"), kinds(catalog)) == (["Rare 1"], [])


@pytest.mark.parametrize("leave", ["unload", "replace"])
def test_an_edit_of_an_entity_from_rdf_waits_for_it(catalog, warned, leave):
    load_turtle(catalog, KIM)
    with catalog.edit() as edit:
        edit.get("https://example.org/english").set(language="eng")
    before = triples(catalog)
    if leave == "unload":
        catalog.unload(file=catalog._folder.parent / "graph.ttl")
    report = load_turtle(catalog, ':kim a fg:Work ; fg:title "Kim" .') if leave == "replace" else None
    assert len(warned(report)) == 1
    assert [(one.kind, one.iri) for one in catalog.conflicts()] == [("lost", "https://example.org/english")]
    assert catalog.validate().conforms
    assert warned(load_turtle(catalog, KIM)) == []
    assert (triples(catalog), kinds(catalog)) == (before, [])


def test_an_edit_that_follows_a_retitled_record_to_another_work(catalog, warned):
    add_subject(catalog, "s")
    [message] = warned(load(catalog, book("s", "Persuasion")))
    assert message.index("Sanditon") < message.index("Persuasion")
    assert kinds(catalog) == ["moved"]
    assert_said_only_once(catalog, warned)
    assert warned(load(catalog, book("s", "Sanditon"))) == []
    assert (select(catalog, "?x fg:subject []"), kinds(catalog)) == ([work_of(catalog, "s")], [])


def test_a_hand_made_expression_that_follows_a_retitled_record(catalog, warned):
    work = work_of(catalog, "s")
    with catalog.edit() as edit:
        edit.get(work).expression(language="fre")
    assert len(warned(load(catalog, book("s", "Persuasion")))) == 1
    assert kinds(catalog) == ["moved"]


def test_an_edit_stays_with_the_records_that_stay(catalog, warned):
    add_subject(catalog, "p1")
    assert warned(load(catalog, book("p1", "Sanditon"))) == []
    assert select(catalog, "?x fg:subject []") == [work_of(catalog, "p2")]


def test_an_edit_that_leaves_some_of_its_records_behind(catalog, warned):
    load(catalog, book("p3", "Persuasion"))
    add_subject(catalog, "p1")
    assert len(warned(load(catalog, book("p1", "The Watsons"), book("p2", "The Watsons")))) == 1
    assert warned(load(catalog, book("p1", "Persuasion"), book("p2", "Persuasion"))) == []
    assert kinds(catalog) == []


def test_an_edit_that_moves_twice_is_warned_of_twice(catalog, warned):
    add_subject(catalog, "s")
    warned(load(catalog, book("s", "Persuasion"), book("e2", "Emma")))
    [message] = warned(load(catalog, book("s", "Emma")))
    assert message.index("Sanditon") < message.index("Emma")
    assert kinds(catalog) == ["moved"]


def test_a_moved_edit_is_resolved_when_the_records_part_whichever_kept_its_iri(catalog, warned):
    add_subject(catalog, "p1")
    assert len(warned(load(catalog, book("p1", "Sanditon"), book("p2", "Sanditon")))) == 1
    assert kinds(catalog) == ["moved"]
    assert_said_only_once(catalog, warned)
    assert warned(load(catalog, book("p1", "Persuasion"), book("p2", "Persuasion"))) == []
    assert (select(catalog, "?x fg:subject []"), kinds(catalog)) == ([work_of(catalog, "p1")], [])


@pytest.mark.parametrize("remedy", ["keep", "take", "record"])
def test_an_edit_that_hides_a_new_value(catalog, warned, remedy):
    set_publisher(catalog, "Bentley")
    [message] = warned(load(catalog, emma("Egerton", COPY)))
    assert 'publisher from its record: "Egerton"' in message
    assert kinds(catalog) == ["hides"]
    assert_said_only_once(catalog, warned)
    if remedy == "record":
        assert warned(load(catalog, emma("Murray", COPY))) == []
    else:
        set_publisher(catalog, "Bentley" if remedy == "keep" else "Egerton")
    assert (warned(), kinds(catalog)) == ([], [])
    assert select(catalog, "[] fg:publisher ?x") == ["Egerton" if remedy == "take" else "Bentley"]


def test_an_edit_that_hides_a_new_call_number(catalog, warned):
    [item] = select(catalog, "?x a fg:Item")
    with catalog.edit() as edit:
        edit.get(item).set(call_number="Rare 1")
    [message] = warned(load(catalog, emma("Murray", COPY.replace("PR4034", "823.7"))))
    assert 'call number from its record: "823.7"' in message


def test_an_edit_that_hides_a_new_value_in_an_rdf_file(catalog, warned):
    load_turtle(catalog, KIM)
    with catalog.edit() as edit:
        edit.get("https://example.org/kim").set(title="Kim O'Hara")
    [message] = warned(load_turtle(catalog, KIM.replace('"Kim"', '"Kimball"')))
    assert '"Kimball"' in message
    assert kinds(catalog) == ["hides"]
    assert_said_only_once(catalog, warned)
    assert (warned(load_turtle(catalog, KIM)), kinds(catalog)) == ([], [])


def test_a_record_that_catches_up_with_an_edit_is_no_conflict(catalog, warned):
    set_publisher(catalog, "Bentley")
    assert (warned(load(catalog, emma("Bentley", COPY))), kinds(catalog)) == ([], [])


@pytest.mark.parametrize("remedy", ["load", "undo"])
def test_a_decision_that_loses_one_side(catalog, warned, remedy):
    catalog.merge("emma", "s")
    catalog.unload("s")
    [message] = warned()
    assert message.startswith("Decision 1")
    assert [(conflict.kind, conflict.decision) for conflict in catalog.conflicts()] == [("lost", 1)]
    assert_said_only_once(catalog, warned)
    if remedy == "load":
        assert warned(load(catalog, book("s", "Sanditon"))) == []
        assert work_of(catalog, "s") == work_of(catalog, "emma")
    else:
        catalog.undo()
    assert (warned(), kinds(catalog)) == ([], [])


@pytest.mark.parametrize("remedy", ["load", "undo"])
def test_a_decision_that_follows_a_retitled_record_to_another_work(catalog, warned, remedy):
    catalog.merge("emma", "s")
    [message] = warned(load(catalog, book("s", "Persuasion")))
    assert "Emma" in message
    assert "Persuasion" in message
    assert kinds(catalog) == ["moved"]
    assert_said_only_once(catalog, warned)
    if remedy == "load":
        assert warned(load(catalog, book("s", "Sanditon"))) == []
    else:
        catalog.undo()
    assert (warned(), kinds(catalog)) == ([], [])


def test_a_merge_of_agents_warns_of_the_edited_work_that_it_joins_to_another(catalog, warned):
    load(catalog, book("a", "Persuasion", "Austin, J."))
    add_subject(catalog, "a")
    catalog.merge(*select(catalog, "?x a fg:Person"))
    assert (len(warned()), kinds(catalog)) == (1, ["moved"])
    catalog.undo()
    assert (warned(), kinds(catalog)) == ([], [])


def test_ordinary_work_raises_no_alarm(catalog, warned):
    set_publisher(catalog, "Bentley")
    add_subject(catalog, "s")
    load(catalog, book("u", "Letters", "Austin, J."))
    expressions = select(catalog, "?x a fg:Expression")
    with catalog.edit() as edit:
        for expression in expressions:
            edit.get(expression).set(language="eng")
    catalog.merge("emma", "s")
    catalog.split("p1")
    catalog.merge(*select(catalog, "?x a fg:Person"))
    assert (
        warned(load(catalog, emma("Murray", COPY, "=500  \\\\$aA note."), book("s", "Sanditon :$ba novel")))
        == []
    )
    catalog.rebuild()
    catalog.rebuild(base_iri="https://example.org/new/")
    for _ in range(3):
        catalog.undo()
    assert (warned(), kinds(catalog)) == ([], [])


def test_a_new_base_keeps_conflicts_as_they_are(catalog, warned):
    set_publisher(catalog, "Bentley")
    add_subject(catalog, "s")
    assert len(warned(load(catalog, emma("Egerton"), book("s", "Persuasion")))) == 2
    catalog.rebuild(base_iri="https://example.org/new/")
    assert (warned(), sorted(kinds(catalog))) == ([], ["hides", "moved"])
    assert "localhost" not in str(catalog.conflicts())


def test_a_dismissed_conflict_stays_off_the_list_until_there_is_news(catalog, warned):
    set_publisher(catalog, "Bentley")
    warned(load(catalog, emma("Egerton")))
    catalog.dismiss_conflicts(1)
    with catalog.edit() as edit:
        edit.get("emma").set(title_proper="Emma, a novel")
    assert (warned(), kinds(catalog)) == ([], [])
    assert_said_only_once(catalog, warned)
    assert len(warned(load(catalog, emma("Carey")))) == 1
    assert kinds(catalog) == ["hides"]


def test_the_commands_warn_list_and_dismiss(catalog, warned, run):
    set_publisher(catalog, "Bentley")
    store = ("--store", catalog._folder)
    assert run("unload", "emma", *store).stderr.count("Emma (London") == 1
    assert run("conflicts", *store).stdout.startswith("Conflict 1: ")
    assert run("conflicts", "--dismiss", 2, *store).exit_code == 2
    assert run("conflicts", "--dismiss", 1, *store).stdout == "No conflicts.\n"
