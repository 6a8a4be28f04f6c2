"""Withdrawing, exporting and importing edits."""

from pathlib import Path

import pytest

from frbrgraph import Catalog, InputError, InvalidGraphError, NotFoundError
from frbrgraph.graph.overlay import MASK
from frbrgraph.rdf.terms import RDF
from frbrgraph.store.steps.summaries import describe_edits
from frbrgraph.store.tables.history import Rows, StepChanges
from tests.edit.corrections.conftest import SAM
from tests.readers.marc.formats.typed import mrk
from tests.store.write.shelf import select, triples, work_of


def load_edition(catalog, publisher):
    Path("new.mrk").write_text(
        mrk("001 new", SAM, "245 14 $aThe dunes", f"260   $aLondon :$b{publisher},$c1990")
    )
    catalog.load("new.mrk", jobs=1)


def test_a_withdrawn_edit_lets_the_record_show_and_be_followed(catalog, run):
    load_edition(catalog, "Murray")
    first = triples(catalog)
    with catalog.edit() as edit:
        edit.get("new").set(publisher="Bentley")
    assert "publisher: Bentley (the record says Murray)" in run("edits", "new").stdout
    with pytest.raises(NotFoundError, match='no edit of "isbn". These are edited: .*publisher'):
        catalog.withdraw_edits("new", "isbn")
    assert "changed publisher from Bentley to Murray" in run("withdraw", "new", "publisher").stdout
    assert triples(catalog) == first and not catalog.edits("new")
    load_edition(catalog, "Egerton")
    assert select(catalog, "[] fg:publisher ?x") == ["Egerton"] and not catalog.conflicts()


@pytest.mark.parametrize(
    ("ref", "facts"),
    [
        ("work", {"title": "Another"}),
        ("work", {"language": "ger"}),
        ("expression", {"language": "ger"}),
        ("light", {"date_of_publication": "[192-?]"}),
        ("Sample, Sam, 1950-", {"name": "Sample, Samuel"}),
    ],
)
def test_what_an_edit_brought_with_it_is_withdrawn_too(catalog, ref, facts):
    first = triples(catalog)
    with catalog.edit() as edit:
        refs = {"work": work_of(catalog, "death"), "expression": edit.get("phare")["embodies"][0].iri}
        entity = edit.get(refs.get(ref, ref)).set(**facts)
    catalog.withdraw_edits(entity.iri, *facts)
    assert triples(catalog) == first


def test_credits_are_withdrawn_and_hand_made_entities_are_not(catalog):
    with catalog.edit() as edit:
        kipling = edit.agent("Kipling, Rudyard")
    first = triples(catalog)
    with catalog.edit() as edit:
        [expression] = edit.get("phare")["embodies"]
        expression.discard_credit("Roux, Anne").credit(kipling.iri, "trl")
    [edited] = catalog.edits(expression.iri)
    assert (edited.values, edited.recorded) == (("Kipling, Rudyard",), ("Roux, Anne",))
    catalog.withdraw_edits(expression.iri)
    assert triples(catalog) == first
    with pytest.raises(InputError, match="catalogued by hand"):
        catalog.withdraw_edits(kipling.iri)


def test_edits_apply_once_to_the_same_records_under_another_base(catalog, run):
    with catalog.edit() as edit:
        edit.get("death").set(publisher='A "quoted"\nname').item(item_identifier="31").set(call_number="PR1")
        edit.get(work_of(catalog, "slip")).set(title={"fr": "La mort"}).add(subject="Lighthouses")
        edit.get("Roux, Anne").set(life_dates="1960-")
        edit.work("Kim", "Sample, Sam, 1950-").expression(language="eng").credit("Roux, Anne, 1960-", "ill")
        edit.get("vienna").remove()
    run("edits", "--export", "edits.toml")
    with Catalog("other.frbr") as other:
        other.load("books.mrk", base_iri="https://example.org/", jobs=1)
        first = triples(other)
        assert other.import_edits("edits.toml").summary.startswith("Imported edits.toml. Added")
        assert triples(other) == {line.replace(catalog.base_iri, other.base_iri) for line in triples(catalog)}
        assert other.import_edits("edits.toml") is None
        assert other.export_edits() == Path("edits.toml").read_text(encoding="utf-8")
        other.revert(1)
        assert triples(other) == first
    assert run("edits", "--import", "edits.toml").stdout == "No new edits.\n"


def test_an_edit_finds_its_work_by_a_record_whatever_its_iri(catalog):
    Path("edits.toml").write_text(
        '[[entity]]\nid = "work/0000000000000"\nrecord = "slip\\tdefault"\n'
        'add = [{ property = "variant_title", text = "Slip" }]'
    )
    catalog.import_edits("edits.toml")
    assert select(catalog, '?x fg:variantTitle "Slip"') == [work_of(catalog, "slip")]


def test_an_import_can_leave_out_what_is_missing_and_take_it_later(catalog, run):
    with catalog.edit() as edit:
        edit.get("death").set(publisher="Murray")
        edit.get("phare").set(publisher="Gallimard").item(item_identifier="31")
        edit.work("Kim", "Sample, Sam, 1950-").expression(language="fre").credit("Roux, Anne", "trl")
    run("edits", "--export", "edits.toml")
    edited = triples(catalog)
    catalog.revert(1)
    catalog.unload("phare")
    assert "--skip-missing" in run("edits", "--import", "edits.toml").output
    assert "left out Le phare" in run("edits", "--import", "edits.toml", "--skip-missing").output
    assert set(select(catalog, "[] fg:publisher ?x")) == {"Murray"}
    catalog.load("books.mrk", jobs=1)
    catalog.import_edits("edits.toml")
    assert triples(catalog) == edited


SLIP = '[[entity]]\nid = "work/x"\nrecord = "slip\\tdefault"\n'


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[[entity", "not a file of edits"),
        ("[[decision]]", "holds only"),
        ("[[entity]]\nid = 3", "entity 1: Expected `str`"),
        ('[[entity]]\nid = "Emma"', "neither an IRI nor a path"),
        (SLIP.replace("slip", "other"), 'record "other" is not in the catalogue'),
        (SLIP.replace("work/x", ""), "which of the record's entities"),
        (SLIP + SLIP, "same id"),
        (SLIP + 'add = [{ property = "colour_of_cover", text = "red" }]', "no property"),
        (SLIP + 'add = [{ property = "subject", entity = "x" }]', "no entity in the file"),
        (SLIP + 'add = [{ property = "subject" }]', "no text, iri or entity"),
        (SLIP + 'add = [{ property = "subject", text = "x" }]', "core shapes"),
        (
            '[[entity]]\nid = "work/0000000000000"\nadd = [{ property = "title", text = "x" }]',
            "not in the catalogue",
        ),
    ],
)
def test_a_bad_file_is_refused_whole(catalog, text, message):
    Path("edits.toml").write_text(text)
    with pytest.raises((InputError, InvalidGraphError), match=message):
        catalog.import_edits("edits.toml")
    assert not catalog.history()


def test_a_mask_over_an_entitys_class_is_described():
    changes = StepChanges(Rows(edits=[("<urn:x:a>", RDF.type, "", MASK)]), Rows())
    assert describe_edits(changes, "urn:x:", None, None) == ["urn:x:a: removed type"]
