"""Names and titles as people and library catalogues write them."""

import json

import pytest

from frbrgraph.rdf.terms import FG
from tests.readers.lists.written import get_texts, list_credits, read


@pytest.mark.parametrize(
    ("others", "names", "warns"),
    [
        (["Lane, Tom"], ["Ruiz Soto, Ana María"], False),
        (["Tom Lane"], ["Soto, Ruiz", "María, Ana"], False),
        (["Tom Lane", "Ray, Ann"], ["Ruiz Soto, Ana María"], True),
        (["Homer", "Ash Trust"], ["Ruiz Soto, Ana María"], True),
    ],
)
def test_the_rest_of_a_column_shows_whether_a_comma_divides_two_people(tmp_path, others, names, warns):
    rows = "".join(f"The gate\t{cell}\n" for cell in ("Ruiz Soto, Ana María", *others))
    book = read(tmp_path, f"Title\tAuthor\n{rows}")[0]
    assert [name for name, _ in list_credits(book)] == names
    assert bool(book.notices) == warns


@pytest.mark.parametrize(
    ("cell", "credits"),
    [
        ("Ann B. Ray, Tom Lane", [("Ray, Ann B.", "aut"), ("Lane, Tom", "aut")]),
        ("Ann Ray, Homer, Tom Lane", [("Ray, Ann", "aut"), ("Homer", "aut"), ("Lane, Tom", "aut")]),
        ("Ann Ray and Tom Lane (eds.)", [("Ray, Ann", "edt"), ("Lane, Tom", "edt")]),
        ("Ray, Ann; Lane, T. (Tom), 1901-1980, translator.", [("Ray, Ann", "aut"), ("Lane, T.", "trl")]),
        ("Ray, Ann, ed.", [("Ray, Ann", "edt")]),
        ("LANE Tom; Eva BERG", [("Lane, Tom", "aut"), ("Berg, Eva", "aut")]),
        ("Lane (Tom); Berg (de), Eva", [("Lane, Tom", "aut"), ("Berg, Eva de", "aut")]),
        ("Ray, AB", [("Ray, A. B.", "aut")]),
    ],
)
def test_a_cell_gives_its_names_with_their_roles(tmp_path, cell, credits):
    (book,) = read(tmp_path, f"Title\tAuthor\nThe gate\t{cell}\n")
    assert list_credits(book) == credits and not book.notices


@pytest.mark.parametrize(
    ("literal", "kind", "name"),
    [
        ("Anna von Berg", "Person", "Berg, Anna von"),
        ("Zhang Wei", "Person", "Zhang, Wei"),
        ("Ibn Zayd", "Person", "Ibn Zayd"),
        ("سعيد منصور", "Person", "سعيد منصور"),
        ("张伟", "Person", "张伟"),
        ("وزارة الزراعة", "CorporateBody", "وزارة الزراعة"),
        ("海门大学", "CorporateBody", "海门大学"),
        ("Blue Harbour", "CorporateBody", "Blue Harbour"),
        ("Tom Lane & Sons", "CorporateBody", "Tom Lane & Sons"),
        ("Anna Berg Foundation", "CorporateBody", "Anna Berg Foundation"),
    ],
)
def test_a_name_in_one_field_is_a_body_unless_it_looks_personal(tmp_path, literal, kind, name):
    (book,) = read(tmp_path, json.dumps([{"type": "book", "title": "T", "author": [{"literal": literal}]}]))
    assert [(credit.agent.kind, credit.agent.name) for credit in book.contributions] == [(kind, name)]


def test_bibtex_names_may_have_dates_named_parts_and_typed_roles(tmp_path):
    (book,) = read(
        tmp_path,
        "@book{a, title={T}, author={Lane, Tom, 1901-1980 and family=Berg, given=Eva, prefix=von},"
        "editor={Ray, Ann}, editortype={translator}}",
    )
    assert list_credits(book) == [("Lane, Tom", "aut"), ("Berg, Eva von", "aut"), ("Ray, Ann", "trl")]
    assert book.contributions[0].agent.dates == "1901-1980"


@pytest.mark.parametrize(
    ("written", "title"),
    [
        ("Gate, The", "The Gate"),
        ("Run, Run, Die", "Run, Run, Die"),
        ("The gate / Ann Ray ; with a preface.", "The gate"),
        ("Gates / walls", "Gates / walls"),
        ("The gate (Ash Classics)", "The gate"),
        ("The gate (and other doors)", "The gate (and other doors)"),
    ],
)
def test_what_was_added_to_a_title_leaves_it(tmp_path, written, title):
    (book,) = read(tmp_path, f"Title\tAuthor\n{written}\tAnn Ray\n")
    assert book.title.main == title


def test_a_catalogue_may_put_other_things_in_the_tags_of_ris(tmp_path):
    (book,) = read(
        tmp_path,
        "TY  - BOOK\nTI  - T\nOP  - 254\nSP  - xii, 254 p.\nLA  - Translated from the German.\nER  - \n",
    )
    assert (book.original_titles, book.unmapped, book.languages) == ([], ["OP"], [])
    assert get_texts(book, FG.extent) == ["xii, 254 p."]
    assert get_texts(book, FG.originalLanguage)[0].endswith("/ger")
