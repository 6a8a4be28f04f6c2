"""Which subfields of a record no rule reads, for `stats` to list."""

import re
from collections.abc import Collection, Iterable, Mapping
from functools import cache
from pathlib import Path

from frbrgraph.readers.mapping.rules import Table
from frbrgraph.readers.marc.record import Field

_ALSO_READ = Path(__file__).with_name("also_read.txt")
_LINKING = "68"
"""These only tie a field to another."""
_CODES = re.compile("[0-9a-z]*")


def list_read_codes(dialect: str, kind: str, rules_by_tag: Table) -> dict[str, str]:
    """Return the codes of the subfields that are read, by tag."""
    also_read = _read_additions()
    return {
        tag: _LINKING
        + also_read.get((dialect, kind, tag), "")
        + "".join(codes for rule in rules for _, codes in rule.gives if _CODES.fullmatch(codes))
        for tag, rules in rules_by_tag.items()
        # A field that is declared to give nothing, such as control data, has no subfield to miss.
        if (dialect, kind, tag) in also_read or any(rule.gives for rule in rules)
    }


def find_unread(
    fields: Iterable[Field], read_codes: Mapping[str, str], skipped: Collection[str]
) -> list[str]:
    """List unread subfields, such as `245$d`, in the fields whose tags are not `skipped`."""
    return [
        f"{field.tag}${code}"
        for field in fields
        if (known := read_codes.get(field.tag))
        for code, text in field.subfields
        if code not in known and field.tag not in skipped and code.strip() and text.strip()
    ]


@cache
def _read_additions() -> dict[tuple[str, str, str], str]:
    lines = (line.split() for line in _ALSO_READ.read_text("utf-8").splitlines() if not line.startswith("#"))
    return {(dialect, kind, tag): codes for dialect, kind, codes, *tags in lines for tag in tags}
