"""A series statement, with the number that a record may give only in its entry for the series."""

from collections.abc import Sequence

from frbrgraph.readers.marc.record import Field


def number_statement(field: Field, statements: Sequence[Field], entries: Sequence[Field]) -> Field:
    """Give an unnumbered statement the $v of the series entry, if the record has just one of each."""
    if len(statements) != 1 or len(entries) != 1 or not (number := entries[0].first("v")):
        return field
    if field.first("v") or any(map(str.isdigit, "".join(field.all("ahinp")))):
        return field
    *rest, (code, last) = field.subfields or (("a", ""),)
    return Field(field.tag, field.indicators, (*rest, (code, last.rstrip(" .,")), ("v", number)))
