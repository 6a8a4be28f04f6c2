"""A record is fields and subfields, in NFC, whatever its serialisation was."""

from typing import Literal

from msgspec import Struct

from frbrgraph.description import Notice

Dialect = Literal["marc21", "unimarc", "comarc"]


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
