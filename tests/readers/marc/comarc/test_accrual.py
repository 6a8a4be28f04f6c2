import pytest
from hypothesis import given
from hypothesis import strategies as st

from frbrgraph.errors import InputError
from frbrgraph.rdf.terms import FG, first_value, literal, value_of, values
from frbrgraph.readers.marc.comarc.accrual import Member, completed, of_members, with_members
from frbrgraph.readers.marc.comarc.extents import extent_in


def summary(facts):
    names = ("dateType", "dateOfPublication", "extent", "pieceCountPrecision")
    return tuple(first_value(facts, FG[name]) for name in names)


@pytest.mark.parametrize(
    ("statement", "pieces", "precision"),
    [
        ("[18] enot", 18, "exact"),
        ("18 items", 18, "exact"),
        ("ca [200] enot", 200, "approximate"),
        ("ca. 350 items", 350, "approximate"),
        ("[cca 1.200] enot", 1200, "approximate"),
        ("<8> enot", 8, "provisional"),
        ("3 boxes (120 items)", 120, "exact"),
        ("<2> items in 4 folders", 2, "provisional"),
        ("Biblioteca 12 enot", 12, "exact"),
    ],
)
def test_an_extent_is_a_number_with_a_precision(statement, pieces, precision):
    assert extent_in(statement)[:2] == (pieces, precision)


@pytest.mark.parametrize(
    ("members", "is_open", "expected"),
    [
        ([Member(1997, 18)], False, ("d", "1997", "[18] items", "exact")),
        (
            [Member(1938), Member(1883, 149, estimated=True)],
            False,
            ("g", "1883-1938", "ca [150] items", "approximate"),
        ),
        ([Member(1950, 4, latest_year=1959)], False, ("f", "[195-]", "[4] items", "exact")),
        ([Member(1998, 3)], True, ("g", "1998-", "<3> items", "provisional")),
        ([Member(1999), Member(2003)], True, ("g", "1999-<2003>", "<2> items", "provisional")),
    ],
)
def test_a_new_collection_takes_its_dates_and_extent_from_its_members(members, is_open, expected):
    assert summary(of_members(members, is_open=is_open)) == expected


def test_an_addition_gives_a_provisional_last_year_and_keeps_the_rest():
    facts = of_members([Member(1999, 7)], is_open=True, unit="plakatov")
    facts += [(FG.publicationStatement, literal("[Maribor : IZUM], 1999-")), (FG.note, literal("Posters"))]
    grown = with_members(facts, [Member(2003, 2)])
    assert summary(grown) == ("g", "1999-<2003>", "<9> plakatov", "provisional")
    assert first_value(grown, FG.lastYearProvisional) == "true"
    assert first_value(grown, FG.publicationStatement) == "[Maribor : IZUM], 1999-<2003>"
    assert first_value(grown, FG.note) == "Posters"
    assert summary(completed(grown)) == ("g", "1999-2003", "[9] plakatov", "exact")


def test_an_addition_goes_to_its_own_kind_of_material():
    facts = [*of_members([Member(1999, 7)], is_open=True, unit="posters"), (FG.extent, literal("<2> maps"))]
    grown = with_members(facts, [Member(1990)], unit="maps")
    assert sorted(map(value_of, values(grown, FG.extent))) == ["<3> maps", "<7> posters"]
    assert (first_value(grown, FG.pieceCount), first_value(grown, FG.year)) == ("10", "1990")


def test_a_complete_collection_takes_nothing_more():
    with pytest.raises(InputError, match="complete"):
        with_members(of_members([Member(1997)], is_open=False), [Member(1998)])


@pytest.mark.parametrize("members", [[], [Member(97)], [Member(1997, 0)], [Member(1997, latest_year=1990)]])
def test_impossible_members_are_refused(members):
    with pytest.raises(InputError):
        of_members(members, is_open=True)


member = st.builds(Member, st.integers(1900, 1905), st.integers(1, 900), st.none(), st.booleans())
members = st.lists(member, min_size=1, max_size=4)


@given(members, members)
def test_adding_members_later_ends_as_having_them_from_the_start(first, later):
    grown = with_members(of_members(first, is_open=True), later)
    final = completed(grown, estimated=any(one.estimated for one in first + later))
    assert sorted(final) == sorted(of_members(first + later, is_open=False))
