"""The door to this package: from a record to its description, whatever its dialect."""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from importlib import import_module
from typing import Protocol, cast

from frbrgraph.description import Description
from frbrgraph.rdf.terms import FG, Term
from frbrgraph.readers.mapping import items
from frbrgraph.readers.mapping.rules import Table
from frbrgraph.readers.marc import unread
from frbrgraph.readers.marc.record import Record


class Mapper(Protocol):
    """What the module `mapping` of each dialect provides."""

    TABLES: Mapping[str, Table]
    """By kind of record, with `bibliographic` among them."""

    def describe(self, record: Record, own_rules: Table) -> Description:
        """`own_rules` are for the library's item fields, and replace the table's for the same tags."""


@cache
def mapper(dialect: str) -> Mapper:
    return cast(Mapper, import_module(f"frbrgraph.readers.marc.{dialect}.mapping"))


def describe(record: Record, item_fields: Sequence[str] = ()) -> Description:
    """`item_fields` are `--item-field` options, such as `949:barcode=i,call-number=ab`."""
    own_rules = items.own_rules(item_fields) if item_fields else {}
    description = mapper(record.dialect).describe(record, own_rules)
    kind = description.kind if description.kind in ("holdings", "authority") else "bibliographic"
    read_codes = _list_read_codes(record.dialect, kind, tuple(item_fields))
    description.unread_subfields = unread.find_unread(record.fields, read_codes, description.unmapped)
    return description


@lru_cache(maxsize=32)
def _list_read_codes(dialect: str, kind: str, item_fields: tuple[str, ...]) -> dict[str, str]:
    of_dialect = unread.list_read_codes(dialect, kind, mapper(dialect).TABLES[kind])
    return of_dialect | unread.list_read_codes("", kind, items.own_rules(item_fields))


def check_item_fields(item_fields: Sequence[str]) -> None:
    """Raises InputError for an option that cannot be understood."""
    items.own_rules(item_fields)


def fields_for(dialect: str, predicate: Term) -> list[str]:
    """Where a bibliographic record gives a property, named or as a term: `["260 $b", "264 $b"]`."""
    term = predicate if predicate.startswith("<") else FG[predicate.removeprefix("fg:")]
    places = (
        f"{tag} {subfields(codes)}".strip()
        for tag, rules in sorted(mapper(dialect).TABLES["bibliographic"].items())
        for rule in rules
        for given, codes in rule.gives
        if given == term
    )
    return list(dict.fromkeys(places))


def subfields(codes: str) -> str:
    """`$a $b` for `ab`. Positions, such as `/35-37`, stand as they are."""
    return codes if codes.startswith("/") else " ".join(f"${code}" for code in codes)
