import pytest

from frbrgraph.readers.mapping import identifiers


@pytest.mark.parametrize(
    "spellings",
    [
        ["(DLC)n  79032879", "(DLC)n79-32879", "https://id.loc.gov/authorities/names/n79032879.html"],
        ["(DLC)n79032879", "http://id.loc.gov/rwo/agents/n79032879"],
        ["(DE-588)118505173", "http://d-nb.info/gnd/118505173"],
        ["(OCoLC)fst00881873", "http://id.worldcat.org/fast/881873"],
        ["(isni)0000 0001 2283 635X", "http://www.isni.org/isni/000000012283635X"],
        ["(uri) https://www.wikidata.org/wiki/Q36322", "http://www.wikidata.org/entity/Q36322"],
    ],
)
def test_one_authority_has_one_iri(spellings):
    (found,) = identifiers.authorities(spellings)
    assert found.startswith("http")


def test_a_bare_number_is_local_unless_its_agency_is_known():
    assert identifiers.authority("12", "NNC") == "(NNC)12"
    assert identifiers.authority("12") == "(local)12"


def test_a_broken_address_is_no_identifier():
    assert identifiers.authorities(["http://example.org/a b>", "(DLC)"]) == ()


def test_record_numbers_lose_their_padding():
    numbers = ("(OCoLC)ocm00012345", "(OCoLC)12345", "(DLC)   85-2 ", "(DLC)85000002")
    assert set(map(identifiers.record_number, numbers)) == {"oclc:12345", "lccn:85000002"}


def test_both_lengths_of_an_isbn_are_one_number():
    numbers = identifiers.standard_numbers(["0-306-40615-2 (pbk.)", "978-0-306-40615-7", "none"], [])
    assert numbers == ["isbn:9780306406157"] * 2
