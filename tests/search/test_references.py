import pytest
from hypothesis import given
from hypothesis import strategies as st

from frbrgraph.errors import AmbiguousError, NotFoundError
from frbrgraph.search.references import resolve
from tests.catalogued import Catalogued, ex

MINTED = "<http://localhost:8000/work/0123456789abc>"
CATALOGUE = f"""
:austen a fg:Person ; fg:name "Austen, Jane", "Остин, Джейн"@ru ; fg:lifeDates "1775-1817" ;
    fg:variantName "Lady, A" .
:pride a fg:Work ; fg:title "Pride and prejudice" ; fg:principalCreator :austen ;
    fg:originalLanguage language:eng .
:text a fg:Expression ; fg:realizes :pride .
:first a fg:Manifestation ; fg:embodies :text ; fg:recordId "1984" ; fg:source "east" ; fg:isbn "0306406152" .
:copy a fg:Item ; fg:exemplifies :first ; fg:itemIdentifier "B-77" .
:french a fg:Expression ; fg:realizes :pride ; fg:language language:fre ; fg:titleProper "Orgueil" .
:second a fg:Manifestation ; fg:embodies :french ; fg:recordId "7" ; fg:source "east" ; fg:issn "0028-0836" .
:third a fg:Manifestation ; fg:embodies :french ; fg:recordId "7" ; fg:source "west" .
:watsons a fg:Work ; fg:title "The Watsons" ; fg:principalCreator :austen .
:old a fg:Work ; fg:title "Star" ; fg:dateOfWork "1937" .
:new a fg:Work ; fg:title "Star" ; fg:dateOfWork "1954" .
{MINTED} a fg:Work ; fg:title "1984" .
"""


@pytest.fixture(scope="module")
def catalogue():
    catalogued = Catalogued(CATALOGUE)
    return catalogued.graph(), catalogued.index()


EXACT = [
    ("https://example.org/pride", "pride"),
    ("<https://example.org/copy>", "copy"),
    ("1984", "first"),
    ("978-0-306-40615-7", "first"),
    ("B-77", "copy"),
    ("Austen, Jane, 1775-1817", "austen"),
    ("Остин, Джейн, 1775-1817", "austen"),
    ("Lady, A", "austen"),
    ("Austen, Jane, 1775-1817. Pride and prejudice", "pride"),
    ("Austen, Jane, 1775-1817. Pride and prejudice. French", "french"),
    (" Star (1954) ", "new"),
    ("pride and prejudice", "pride"),
    ("Austen, Jane", "austen"),
    ("Jane Austen", "austen"),
    ("Джейн Остин", "austen"),
]
LOOSE = [
    ("austen jane", "austen"),
    ("Austen, Jane. Pride and prejudice.", "pride"),
    ("austen jane 1775 1817 the watsons", "watsons"),
    ("Watsons", "watsons"),
    ("Orgueil", "pride"),
    ("00280836", "second"),
    (":text", "text"),
]


@pytest.mark.parametrize(("ref", "entity"), EXACT + LOOSE)
def test_a_reference_names_one_entity(catalogue, ref, entity):
    assert resolve(*catalogue, ref) == ex(entity)


@pytest.mark.parametrize(("ref", "entity"), EXACT)
def test_an_exact_reference_needs_no_index(catalogue, ref, entity):
    assert resolve(catalogue[0], None, ref) == ex(entity)


@pytest.mark.parametrize("ref", ["work/0123456789abc", "/work/0123456789abc", "0123456789abc"])
def test_a_minted_iri_can_be_shortened(catalogue, ref):
    assert resolve(*catalogue, ref) == MINTED


def test_an_ambiguous_heading_lists_the_candidates(catalogue):
    with pytest.raises(AmbiguousError) as raised:
        resolve(*catalogue, "Star")
    assert raised.value.candidates == (
        ("https://example.org/old", "Star (1937)"),
        ("https://example.org/new", "Star (1954)"),
    )


def test_a_record_id_in_two_sources_names_both(catalogue):
    with pytest.raises(AmbiguousError, match=r"(?s)from east.*from west"):
        resolve(*catalogue, "7")


def test_some_words_of_a_heading_are_not_a_reference_but_get_suggestions(catalogue):
    with pytest.raises(NotFoundError, match=r"(?s)A search finds.*Pride and prejudice"):
        resolve(*catalogue, "austen prejudice")


@given(st.text(st.sampled_from('xq <>"{}\\\n:/|*\0\ud800')))
def test_whatever_is_typed_is_only_a_reference(catalogue, ref):
    with pytest.raises(NotFoundError):
        resolve(*catalogue, ref)
