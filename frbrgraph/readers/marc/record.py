"""A record is fields and subfields, in NFC, whatever its serialisation was."""

from typing import Literal

from msgspec import Struct

from frbrgraph.description import Notice

Dialect = Literal["marc21", "unimarc", "comarc"]


class Frame(Struct, frozen=True, array_like=True):
    """One record's bytes, cut from a file but not yet decoded.

    Cutting is cheap and sequential; decoding can then run anywhere. The ledger keeps frames, so a frame
    carries all that is needed to decode it again.
    """

    serialisation: str
    data: bytes
    position: int
    """Counting records from 1."""
    line: int = 0
    """Where it starts, in a text format."""
    encoding: str = ""
    """What the user named, or the rest of the file showed."""
    dialect: str = ""
    """What the user named."""
    damage: str = ""
    """Why the bytes cannot be a record, if cutting showed that already."""
    notices: tuple[Notice, ...] = ()
    """What only the rest of the file could show, such as a doubt about its encoding."""


class Field(Struct, frozen=True, array_like=True, gc=False, cache_hash=True):
    """A control field has `data`; a data field has two indicators and (code, value) subfields."""

    tag: str
    indicators: str = "  "
    subfields: tuple[tuple[str, str], ...] = ()
    data: str = ""

    def all(self, codes: str) -> list[str]:
        # The commonest call in a load: a comprehension would cost a second frame.
        found = []
        for code, value in self.subfields:
            if code in codes:
                found.append(value)
        return found

    def first(self, codes: str) -> str:
        for code, value in self.subfields:
            if code in codes:
                return value
        return ""


class Record(Struct):
    leader: str
    fields: list[Field]
    dialect: Dialect
    notices: list[Notice] = []


class Rejected(Struct, frozen=True):
    """A frame that could not be mended."""

    reason: str
    id: str = ""
