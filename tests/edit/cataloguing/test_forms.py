import pytest

from frbrgraph import InputError
from frbrgraph.edit.cataloguing.fields import list_fields
from frbrgraph.edit.cataloguing.forms import apply_form, read_form, read_preview
from frbrgraph.edit.cataloguing.keywords import CLASSES, FieldError
from frbrgraph.edit.cataloguing.versions import StaleFormError
from tests.store.write.shelf import book, load, triples, work_of

AUSTEN = "Austen, Jane,$d1775-1817"


def open_form(catalog, ref):
    with catalog.edit() as edit:
        form = read_form(edit.get(ref))
        edit.drop()
    return form


@pytest.mark.parametrize("kind", [*CLASSES, "collection"])
def test_every_kind_has_common_fields_first(kind):
    common = [field.is_common for field in list_fields(kind)]
    assert common[0]
    assert common == sorted(common, reverse=True)
    assert all(field.label and field.definition for field in list_fields(kind))


def test_a_field_says_what_it_takes():
    fields = {field.keyword: field for field in list_fields("manifestation")}
    assert (fields["year"].takes, fields["year"].example, fields["year"].repeats) == ("year", "1901", False)
    assert fields["issued_under"].links_to == ("title_manifestation", "serial_title")
    assert ("serial", "serial") in fields["mode_of_issuance"].choices
    assert "volume" in dict(fields["carrier_type"].choices).values()
    names = ("isbn", "publisher", "carrier_type", "contributors", "access_address", "subject")
    takes = ["text", "text with language", "code", "credit", "address", "link"]
    assert [fields[name].takes for name in names] == takes
    assert "publisher_name" not in fields


def test_values_are_own_inherited_or_derived(catalog):
    with catalog.edit() as edit:
        kim = edit.work("Kim", illustrative_content="plates")
        text = kim.expression(language="eng")
        text.manifestation(title_proper="Kim")
    values = open_form(catalog, text.iri).values
    names = ("language", "illustrative_content", "title_proper", "manifestation_count")
    assert [(value.text, value.origin) for name in names for value in values[name]] == [
        ("English", "own"),
        ("plates", "inherited"),
        ("Kim", "derived"),
        ("1", "derived"),
    ]
    assert values["illustrative_content"][0].inherited_from.iri == kim.iri


def test_a_preview_gives_the_heading_and_what_moves_down_and_stores_nothing(catalog):
    with catalog.edit() as edit:
        kim = edit.work("Kim", illustrative_content="plates")
        english = kim.expression(language="eng")
    before = triples(catalog)
    with catalog.edit() as edit:
        preview = read_preview(edit.get(kim.iri).expression(language="fre", illustrative_content=None))
        edit.drop()
    [move] = preview.moves
    assert (move.field, move.values, move.source.iri) == ("illustrative_content", ("plates",), kim.iri)
    assert [target.iri for target in move.targets] == [english.iri]
    assert (preview.form.entity.heading, preview.findings) == ("Kim. French", ())
    assert triples(catalog) == before


def test_only_the_fields_that_were_changed_are_written(catalog):
    load(catalog, book(1, "Emma", AUSTEN, "=500  \\\\$aOld."))
    form = open_form(catalog, "1")
    year = [value.value for value in form.values.get("year", ())]
    with catalog.edit() as edit:
        edition = edit.get("1")
        apply_form(edition, form.version, {"note": "Old.", "year": year, "date_of_publication": "1833"})
    load(catalog, book(1, "Emma", AUSTEN, "=500  \\\\$aNew."))
    assert (edition["note"], edition["year"]) == (["New."], [1833])


def test_a_form_replaces_credits_and_titles(catalog):
    with catalog.edit() as edit:
        ray, lee = edit.agent("Ray, Ann"), edit.agent("Lee, Bo")
        work = edit.work({"": "Harbour", "fr": "Le port"}).credit(ray, "aut").credit(lee)
    with catalog.edit() as edit:
        work = edit.get(work.iri)
        apply_form(work, read_form(work).version, {"title": "Harbour"}, [lee.iri, (ray.iri, ["edt"])])
    assert (work["title"], work.contributors) == (["Harbour"], [(lee, []), (ray, ["editor"])])
    assert catalog.validate().conforms
    assert not catalog.conflicts()


def test_a_form_is_stale_after_a_load(catalog):
    load(catalog, book(1, "Emma", AUSTEN, "=500  \\\\$aOld."))
    form = open_form(catalog, "1")
    load(catalog, book(1, "Emma", AUSTEN, "=500  \\\\$aNew."))
    with pytest.raises(StaleFormError) as stale, catalog.edit() as edit:
        apply_form(edit.get("1"), form.version, {"note": "Mine."})
    assert stale.value.changes == (("note", ("Old.",), ("New.",)),)


def test_a_form_is_stale_after_a_merge_takes_its_entity(catalog):
    load(catalog, book(1, "Emma"), book(2, "Persuasion"))
    forms = [open_form(catalog, work_of(catalog, number)) for number in (1, 2)]
    catalog.merge(*(form.entity.iri for form in forms))
    [form] = [form for form in forms if form.entity.iri != work_of(catalog, 1)]
    with pytest.raises(StaleFormError) as stale, catalog.edit() as edit:
        apply_form(edit.get(form.entity.iri), form.version, {"note": "Mine."})
    assert "iri" in [change.field for change in stale.value.changes]


def test_bad_input_names_its_field(catalog):
    with catalog.edit() as edit:
        edition = edit.work("Kim").expression().manifestation()
        with pytest.raises(FieldError) as refusal:
            apply_form(edition, read_form(edition).version, {"year": "soon"})
        assert refusal.value.field == "year"
        with pytest.raises(InputError, match="damaged"):
            apply_form(edition, "é?", {})
