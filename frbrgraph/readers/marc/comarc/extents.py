"""A collection's extent as a number: `[18] items` is exact, `ca [200]` approximate and `<8>` provisional."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from frbrgraph.rdf.terms import FG, Fact, integer, literal

# From the firmest to the least firm, each with the way that it is written.
_PRECISIONS = {"exact": "[{}]", "approximate": "ca [{}]", "provisional": "<{}>"}
_ROUGHLY = "cca|ca|circa|approx|approximately|about|pribl|približno|okoli|okrog|oko|rreth|око|ок"
_ABOUT = rf"(?:\b(?:{_ROUGHLY})\.?\s*|~\s*)"
_COUNT = re.compile(
    rf"(?P<before>{_ABOUT})?(?P<opening>[\[<])?(?P<within>{_ABOUT})?"
    r"(?P<digits>[0-9]{1,3}(?:[., ][0-9]{3})+(?![0-9])|[0-9]{1,12})(?P<doubt>\?)?(?(opening)[\]>]?)",
    re.IGNORECASE,
)


class Extent(NamedTuple):
    pieces: int
    precision: str
    wording: str
    """The statement, with `{}` where the number stands."""

    def __str__(self) -> str:
        return self.wording.replace("{}", _PRECISIONS[self.precision].format(self.pieces), 1)

    @staticmethod
    def total(extents: Sequence["Extent"]) -> list[Fact]:
        """The sum over several kinds of material, which is as firm as the least firm of them."""
        if not extents:
            return []
        precision = max((extent.precision for extent in extents), key=list(_PRECISIONS).index)
        pieces = sum(extent.pieces for extent in extents)
        return [(FG.pieceCount, integer(pieces)), (FG.pieceCountPrecision, literal(precision))]


def extent_in(statement: str) -> Extent | None:
    """Where containers are counted too, the pieces are the marked number, or else the larger one."""
    # What follows a mark of ISBD is a detail, such as the size.
    counted = re.split(" [:;+] ", statement)[0]
    counts = [(_precision(found), _number(found), found) for found in _COUNT.finditer(counted)]
    if not counts:
        return None
    precision, pieces, found = max(counts, key=lambda count: (count[0] != "exact", count[1]))
    return Extent(pieces, precision, statement[: found.start()] + "{}" + statement[found.end() :])


def _number(found: re.Match[str]) -> int:
    return int(re.sub(r"\D", "", found["digits"]))


def _precision(found: re.Match[str]) -> str:
    if found["opening"] == "<":
        return "provisional"
    return "approximate" if found["before"] or found["within"] or found["doubt"] else "exact"
