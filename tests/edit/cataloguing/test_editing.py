import pytest

from frbrgraph import AmbiguousError, InputError, InvalidGraphError, NotFoundError
from tests.store.write.shelf import book, headings, load, load_turtle, select, triples, work_of

AUSTEN = "Austen, Jane,$d1775-1817"
EMMA = "Austen, Jane, 1775-1817. Emma"


def emma_in(edit, **facts):
    return edit.work("Emma", edit.agent("Austen, Jane", life_dates="1775-1817"), **facts)


def test_each_level_is_added_once_and_then_found(catalog):
    for _ in range(2):
        with catalog.edit() as edit:
            title = emma_in(edit).expression(language="fre").title_manifestation("La nouvelle Emma")
            copy = title.manifestation(year=1816, publisher="Bertrand").item(item_identifier="B1")
    assert [len(headings(catalog, kind)) for kind in ("Person", "Expression", "Manifestation", "Item")] == [
        1
    ] * 4
    assert headings(catalog) == [EMMA]
    assert copy["exemplifies"][0]["title_proper"] == ["La nouvelle Emma"]
    assert catalog.validate().conforms


def test_what_records_gave_is_found_before_anything_is_added(catalog):
    load(catalog, book(1, "Emma"), book(2, "Persuasion"))
    with catalog.edit() as edit:
        assert [work.heading for work in edit.candidates("work", "emma")] == [EMMA]
        assert edit.work("EMMA.", edit.agent("austen, jane")).iri == work_of(catalog, 1)
        assert edit.work("Emma").iri != work_of(catalog, 1)


def test_several_candidates_are_offered_and_new_adds_anyway(catalog):
    with catalog.edit() as edit:
        emma = emma_in(edit)
        perks = edit.agent("Perks, Eloïse")
        first = emma.expression(language="French", contributors=[(perks, "translator")])
        second = emma.expression(language="fre", new=True)
        with pytest.raises(AmbiguousError) as offer:
            emma.expression(language="fre")
        assert {iri for iri, _ in offer.value.candidates} == {first.iri, second.iri}
        assert emma.candidates("expression", contributors=[(perks, "trl")]) == [first]


def test_an_unillustrated_expression_moves_the_statement_down(catalog):
    with catalog.edit() as edit:
        emma = emma_in(edit, illustrative_content="plates")
        english = emma.expression(language="eng")
        edition = english.manifestation(year=1896)
        french = emma.expression(language="fre", illustrative_content=None)
    shown = [one["illustrative_content"] for one in (emma, english, edition, french)]
    assert shown == [[], ["plates"], ["plates"], []]


def test_a_value_moves_down_through_every_level_between(catalog):
    with catalog.edit() as edit:
        emma = emma_in(edit, title_proper="Emma")
        english, french = emma.expression(language="eng"), emma.expression(language="fre")
        first, second = (
            french.manifestation(year=1816),
            french.manifestation(year=1910, title_proper="Miss Emma"),
        )
    shown = [one["title_proper"] for one in (emma, english, french, first, second)]
    assert shown == [[], ["Emma"], [], ["Emma"], ["Miss Emma"]]


def test_a_value_with_nowhere_to_move_is_not_lost(catalog):
    with catalog.edit() as edit:
        emma = emma_in(edit, illustrative_content="plates")
        with pytest.raises(InputError, match="nothing else is there to take it"):
            emma.expression(illustrative_content=None)
    assert (emma["illustrative_content"], headings(catalog, "Expression")) == (["plates"], [])


def test_a_value_is_corrected_where_it_is_shown(catalog):
    load(catalog, book(1, "Emma"), book(2, "Emma"))
    with catalog.edit() as edit:
        edit.get(EMMA).set(title_proper="Emma!")
    assert select(catalog, "[] a fg:Manifestation ; fg:titleProper ?x") == ["Emma!", "Emma!"]


@pytest.mark.parametrize("written", [False, True])
def test_renaming_a_creator_changes_every_heading_and_keeps_the_old_form(catalog, written):
    if written:
        load_turtle(
            catalog,
            ':w a fg:Work ; fg:title "Romola" ; fg:principalCreator [a fg:Person; fg:name "Evans, Mary"] .',
        )
    else:
        load(catalog, book(1, "Romola", "Evans, Mary"))
    with catalog.edit() as edit:
        edit.agent("Evans, Mary").set(name="Eliot, George")
    assert headings(catalog) == ["Eliot, George. Romola"]
    assert select(catalog, "[] a fg:Person ; skos:altLabel ?x") == ["Evans, Mary"]
    assert [hit.heading for hit in catalog.search("evans romola")] == ["Eliot, George. Romola"]


def test_a_title_in_one_language_leaves_the_others(catalog):
    with catalog.edit() as edit:
        work = edit.work({"": "War and peace", "fr": "Guerre"}).set(title={"fr": "Guerre et paix"})
    assert (work["title"], work["variant_title"]) == (["Guerre et paix", "War and peace"], ["Guerre"])


def test_edits_outlive_a_reload_and_a_rebuild(catalog):
    more = "=500  \\\\$aWrong.", "=650  \\0$aSpies.", "=700  1\\$aNobody, A.,$etranslator."
    load(catalog, book(1, "Emma", AUSTEN, *more))
    with catalog.edit() as edit:
        edit.get("1").set(year=1816).discard(note="Wrong.")["embodies"][0].discard_credit("Nobody, A.")
        edit.get(EMMA).discard(subject=edit.subject("Spies")).add(subject=edit.subject("Courtship"))
    load(
        catalog, book(1, "Emma", AUSTEN, "=500  \\\\$aNew.", "=700  1\\$aThomson, Hugh,$eillustrator.", *more)
    )
    for _ in range(2):
        assert select(catalog, "[] fg:note ?x") == ["New."]
        assert select(catalog, "[] fg:year ?x") == ["1816"]
        assert select(catalog, "[] fg:subject/fg:name ?x") == ["Courtship"]
        assert select(catalog, "[] a fg:Expression ; fg:contribution/fg:agent/fg:name ?x") == [
            "Thomson, Hugh"
        ]
        catalog.rebuild()


def test_removing_takes_links_along_outlives_a_reload_and_can_be_undone(catalog):
    study = book(2, "A study", "Critic, A.", "=600  10$aAusten, Jane,$d1775-1817.$tEmma.")
    load(catalog, book(1, "Emma"), study)
    before, emma = triples(catalog), work_of(catalog, 1)
    with catalog.edit() as edit:
        edit.get(emma).remove()
    load(catalog, book(1, "Emma"), study)
    catalog.rebuild()
    assert headings(catalog) == ["Critic, A. A study"]
    assert not [line for line in triples(catalog) if emma in line]
    with catalog.edit() as edit:
        edit.restore(emma)
    assert triples(catalog) == before


def test_removing_an_agent_takes_its_credits_and_its_name_from_headings(catalog):
    load(catalog, book(1, "Emma"))
    with catalog.edit() as edit:
        edit.agent("Austen, Jane").remove()
    assert headings(catalog) == ["Emma"]
    assert catalog.validate().conforms


def test_a_new_record_is_not_hidden_by_the_removal_of_its_work(catalog):
    load(catalog, book(1, "Emma"))
    with catalog.edit() as edit:
        edit.get(EMMA).remove()
    load(catalog, book(2, "Emma"))
    assert select(catalog, "[] fg:recordId ?x") == ["2"]


def test_what_was_added_can_be_removed_and_moved(catalog):
    with catalog.edit() as edit:
        english, french = (emma_in(edit).expression(language=code) for code in ("eng", "fre"))
        edition = english.manifestation(year=1816)
        copy = edition.item(call_number="A1")
    with catalog.edit() as edit:
        edit.get(edition.iri).set(embodies=french)
        edit.get(english.iri).remove()
        with pytest.raises(NotFoundError):
            edit.get(english.iri)
    assert copy["exemplifies"][0]["embodies"] == [french]


def test_an_invalid_edit_or_an_exception_stores_nothing(catalog):
    load(catalog, book(1, "Emma"))
    before = triples(catalog)
    with pytest.raises(InvalidGraphError, match="none of it was stored"), catalog.edit() as edit:
        edit.work("Kim").expression().set(realizes=None)
    with pytest.raises(ZeroDivisionError), catalog.edit() as edit:
        edit.work("Kim").set(note=1 / 0)
    assert triples(catalog) == before
    with pytest.raises(InputError, match="has ended"):
        edit.work("Kim")


@pytest.mark.parametrize(
    ("step", "message"),
    [
        (lambda work: work.set(titel="Emma"), "Did you mean title"),
        (lambda work: work.set(extent="3 v."), "Say it of its manifestation"),
        (lambda work: work.item(), "Add that to a manifestation"),
        (lambda work: work.expression().manifestation(year="1816", new=True), "type int"),
        (lambda work: work.set(title={"not a tag": "Emma"}), "tag"),
        (lambda work: work.expression().set(realizes=work), r"merge\(\) or split\(\)"),
        (lambda work: work.expression().manifestation().set(embodies=None), r"merge\(\) or split\(\)"),
        (lambda work: work.add_material(2020), "not one collection"),
    ],
)
def test_a_mistake_is_refused_with_its_remedy(catalog, step, message):
    load(catalog, book(1, "Emma"))
    with pytest.raises(InputError, match=message), catalog.edit() as edit:
        step(edit.get(EMMA))


def test_taking_away_a_parent_is_refused_rather_than_losing_the_entity(catalog):
    with pytest.raises((InputError, InvalidGraphError)), catalog.edit() as edit:
        emma_in(edit).expression().set(realizes=None)


def test_text_stays_text(catalog):
    title = '</script>"x" \\ }\n<b>'
    with catalog.edit() as edit:
        work = edit.work(title)
        assert edit.work(title) == work
    assert work["title"] == [title]


def test_an_open_collection_follows_its_material(catalog):
    with catalog.edit() as edit:
        facts = {"language": "slv", "country": "SI", "udc_access": "32"}
        box = edit.add_collection("Election leaflets", {1990: 3}, unit="leaflets", **facts)
        box.item(item_identifier="1")
        assert box["date_of_publication"] == ["1990-"]
        box.add_material(1994, 2)
        assert (box["date_of_publication"], box["piece_count"]) == (["1990-<1994>"], [5])
    assert not catalog.validate(profiles=["comarc"]).counts["violation"]
    with catalog.edit() as edit:
        edit.get("Election leaflets").complete()
    assert (box["date_of_publication"], box["extent"], box["is_open"]) == (
        ["1990-1994"],
        ["[5] leaflets"],
        [False],
    )


def test_events_are_always_added(catalog):
    with catalog.edit() as edit:
        lecture, speaker = edit.work("On catalogues"), edit.agent("Cutter, Charles A.")
        for _ in range(2):
            lecture.add_event(year=1876, typology="3.15", contributors=[(speaker, "speaker")])
    assert len(headings(catalog, "Event")) == 2
    assert len(catalog.bibliography("Cutter, Charles A.").sections[0].entries) == 2


def test_a_name_in_direct_order_finds_the_person(catalog):
    with catalog.edit() as edit:
        austen = edit.agent("Austen, Jane", life_dates="1775-1817")
        assert edit.agent("Jane Austen") == austen
        assert edit.candidates("agent", "jane austen") == [austen]


def test_credits_take_any_number_of_roles_and_can_be_read(catalog):
    with catalog.edit() as edit:
        perks, thomson = edit.agent("Perks, Eloïse"), edit.agent("Thomson, Hugh")
        french = emma_in(edit).expression(contributors=[thomson, (perks, ["trl", "editor"])])
    assert french.contributors == [(thomson, []), (perks, ["editor", "translator"])]


@pytest.mark.parametrize(
    ("step", "said"),
    [
        (lambda edit, emma: edit.work("Kim", emma), "takes a person, family"),
        (lambda edit, emma: emma.credit(emma, "trl"), "takes a person, family"),
        (lambda edit, emma: emma.set(has_part=emma["principal_creator"]), "takes a work"),
        (lambda edit, emma: emma.add(title="Other"), "variant_title"),
        (lambda edit, emma: edit.work(["One", "Two"]), "one title in each language"),
        (lambda edit, emma: edit.work({1: "One"}), "tag"),
        (lambda edit, emma: emma.item(), "cannot have an item"),
        (lambda edit, emma: edit.get(None), "not a reference"),
        (lambda edit, emma: edit.add_collection("Posters", 12), "each year"),
        (lambda edit, emma: edit.add_collection("Posters", {"1990": 1}), "whole numbers"),
    ],
)
def test_a_mistaken_step_is_refused_at_once_and_the_edit_goes_on(catalog, step, said):
    with catalog.edit() as edit, pytest.raises(InputError, match=said):
        step(edit, emma_in(edit))
    assert headings(catalog) == [EMMA]


def test_a_move_keeps_a_manifestations_title_and_expression_together(catalog):
    with catalog.edit() as edit:
        here, there = emma_in(edit).expression(), edit.work("Kim").expression()
        title = here.title_manifestation("Emma")
        first, second = title.manifestation(year=1816), title.manifestation(year=1833)
        with pytest.raises(InputError, match="another expression"):
            there.manifestation(issued_under=title)
        assert (first.set(embodies=there)["embodies"], first["issued_under"]) == ([there], [])
        assert first.set(issued_under=title)["embodies"] == [here]
        title.set(title_manifestation_of=there)
    assert first["embodies"] == second["embodies"] == [there]
    assert catalog.show("Kim").tree.manifestations == 2
    assert not catalog.validate().counts["violation"]


def test_a_corrected_publisher_is_not_hidden_by_the_whole_statement(catalog):
    with catalog.edit() as edit:
        issue = (
            emma_in(edit)
            .expression()
            .manifestation(publisher="Moray", publication_statement="London : Moray")
        )
        issue.set(publisher="Murray")
    assert catalog.cite(issue.iri) == "AUSTEN, Jane. Emma. Murray."
