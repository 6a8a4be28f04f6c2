"""A collection's dates and extent, worked out from its members as COMARC/B prescribes.

Each function takes or gives the facts of the collection's manifestation, and changes nothing.
"""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from frbrgraph.errors import InputError
from frbrgraph.rdf.terms import FG, Fact, boolean, first_value, integer, literal, value_of, values
from frbrgraph.readers.marc.comarc.extents import Extent, extent_in

COMPUTED = {
    FG.dateType,
    FG.year,
    FG.lastYear,
    FG.isOpen,
    FG.dateUncertain,
    FG.lastYearProvisional,
    FG.dateOfPublication,
    FG.extent,
    FG.pieceCount,
    FG.pieceCountPrecision,
}


class Member(NamedTuple):
    """One piece, or a batch of pieces of one year."""

    year: int
    pieces: int = 1
    latest_year: int | None = None
    """Where the year is uncertain: it lies between `year` and this."""
    estimated: bool = False
    """True where `pieces` is a guess."""


def of_members(members: Sequence[Member], *, is_open: bool, unit: str = "items") -> list[Fact]:
    """The dates and extent of a new collection."""
    if not members:
        raise InputError("A collection takes its dates from its members. Give at least one.")
    first, last = _span(members)
    uncertain = all(member.year == first and member.latest_year == last > first for member in members)
    dates = _open_dates(first, last if last > first else None) if is_open else _dates(first, last, uncertain)
    estimated = any(member.estimated for member in members)
    precision = "provisional" if is_open else "approximate" if estimated else "exact"
    return dates + _extent(Extent(sum(member.pieces for member in members), precision, "{} " + unit))


def with_members(facts: Sequence[Fact], members: Sequence[Member], *, unit: str = "items") -> list[Fact]:
    """`facts` once an open collection has gained `members`. `unit` picks one of several extents."""
    _require_open(facts)
    if not members:
        return list(facts)
    first, last = _span([*members, *(Member(year) for year in _years(facts))])
    extents = _extents(facts)
    named = (place for place, extent in enumerate(extents) if unit in extent.wording)
    place = next(named, 0 if len(extents) == 1 else len(extents))
    before = extents[place] if place < len(extents) else Extent(0, "exact", "{} " + unit)
    pieces = before.pieces + sum(member.pieces for member in members)
    extents[place : place + 1] = [Extent(pieces, "provisional", before.wording)]
    return _replaced(facts, _open_dates(first, last) + _extent(*extents))


def completed(facts: Sequence[Fact], *, estimated: bool = False) -> list[Fact]:
    """`facts` once nothing more is to be added: the provisional last year and extent become final."""
    _require_open(facts)
    years = _years(facts)
    dates = _dates(min(years), max(years), uncertain=False) if years else [(FG.isOpen, boolean(False))]
    final = "approximate" if estimated else "exact"
    extents = [
        extent._replace(precision=final) if extent.precision == "provisional" else extent
        for extent in _extents(facts)
    ]
    return _replaced(facts, dates + _extent(*extents))


def _require_open(facts: Sequence[Fact]) -> None:
    if first_value(facts, FG.isOpen) != "true":
        raise InputError(
            "The collection is complete, so it cannot change. Start a new one for later material."
        )


def _span(members: Iterable[Member]) -> tuple[int, int]:
    years = []
    for member in members:
        latest = member.year if member.latest_year is None else member.latest_year
        if not 1000 <= member.year <= latest < 9999:
            raise InputError(f"{member}: a year has four digits, and the latest is not before the earliest.")
        if member.pieces < 1:
            raise InputError(f"{member}: a member has at least one piece.")
        years += [member.year, latest]
    return min(years), max(years)


def _years(facts: Sequence[Fact]) -> list[int]:
    return [int(value_of(year)) for name, year in facts if name in (FG.year, FG.lastYear)]


def _extents(facts: Sequence[Fact]) -> list[Extent]:
    extents = [extent for text in values(facts, FG.extent) if (extent := extent_in(value_of(text)))]
    count = first_value(facts, FG.pieceCount)
    return extents or ([Extent(int(count), "provisional", "{} items")] if count else [])


def _dates(first: int, last: int, uncertain: bool) -> list[Fact]:
    facts = [(FG.year, integer(first)), (FG.isOpen, boolean(False)), (FG.dateUncertain, boolean(uncertain))]
    if first == last:
        return [*facts, (FG.dateType, literal("d")), (FG.dateOfPublication, literal(str(first)))]
    decade = first % 10 == 0 and last == first + 9
    guess = f"[{first // 10}-]" if decade else f"[{first}-{last}?]"
    return [
        *facts,
        (FG.dateType, literal("f" if uncertain else "g")),
        (FG.lastYear, integer(last)),
        (FG.lastYearProvisional, boolean(False)),
        (FG.dateOfPublication, literal(guess if uncertain else f"{first}-{last}")),
    ]


def _open_dates(first: int, last: int | None) -> list[Fact]:
    facts = [
        (FG.dateType, literal("g")),
        (FG.year, integer(first)),
        (FG.isOpen, boolean(True)),
        (FG.dateUncertain, boolean(False)),
        (FG.dateOfPublication, literal(f"{first}-<{last}>" if last else f"{first}-")),
    ]
    return [*facts, (FG.lastYear, integer(last)), (FG.lastYearProvisional, boolean(True))] if last else facts


def _extent(*extents: Extent) -> list[Fact]:
    return [*((FG.extent, literal(str(extent))) for extent in extents), *Extent.total(extents)]


def _replaced(facts: Sequence[Fact], computed: list[Fact]) -> list[Fact]:
    """An extent with no number stays, and a publication statement follows the date that it quotes."""
    old, new = (first_value(source, FG.dateOfPublication) for source in (facts, computed))
    quoted = re.compile(re.escape(old.strip("[]")) + r"(?=\]?$)")
    kept = []
    for name, value in facts:
        if name == FG.publicationStatement and old and new:
            kept.append((name, literal(quoted.sub(new, value_of(value)))))
        elif name not in COMPUTED or (name == FG.extent and not extent_in(value_of(value))):
            kept.append((name, value))
    return kept + computed
