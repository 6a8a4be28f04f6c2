"""Keeping the dates and the extent of an artificial collection right as its material grows."""

from collections.abc import Callable

from frbrgraph.edit.cataloguing.context import EditContext
from frbrgraph.errors import InputError
from frbrgraph.rdf.terms import FG, Fact, Term, literal
from frbrgraph.readers.marc.comarc import accrual


def make_member(year: object, pieces: object) -> accrual.Member:
    if type(year) is not int or type(pieces) is not int or pieces < 1:
        raise InputError(
            f"Give a year and at least one piece, as whole numbers, not {year!r} and {pieces!r}."
        )
    return accrual.Member(year, pieces)


def revise_collection(context: EditContext, entity: Term, revise: Callable[[list[Fact]], list[Fact]]) -> None:
    """Store what `revise` makes of the facts of the one collection at or below `entity`."""
    levels = context.sheet.read_subgraph(entity)
    found = [
        term
        for term in levels.downward(entity)
        if literal("collection") in levels.values[term].get(FG.modeOfIssuance, ())
    ]
    if len(found) != 1:
        raise InputError(
            f"{context.read_heading(entity)} is not one collection. "
            "Give a collection's work or its manifestation."
        )
    before = levels.subgraph[found[0]]
    after = revise(before)
    for name in {name for name, _ in {*before} ^ {*after}}:
        context.sheet.replace(found[0], name, [value for other, value in after if other == name])
