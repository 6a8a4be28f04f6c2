"""What a library system says of a record in its local fields: its number, and whether the public sees it."""

from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.marc.record import Field

_YES = ("1", "true", "yes", "y")


def read_local_fields(draft: Draft) -> None:
    description = draft.description
    if not description.id:
        description.id = _find_koha_number(draft)
    if draft.has("942", "999"):
        in_koha = any(field.first("n").strip().lower() in _YES for field in draft.every("942"))
        description.suppressed = in_koha or any(map(is_suppressed_in_folio, draft.every("999")))


def is_from_folio(field: Field) -> bool:
    return field.indicators == "ff"


def is_suppressed_in_folio(field: Field) -> bool:
    """FOLIO marks a record in its 999, and an item in its 952, in the same way."""
    return is_from_folio(field) and field.first("t").strip().lower() in _YES


def _find_koha_number(draft: Draft) -> str:
    """Koha's 999 has the number in $c and little else. In Symphony's 999, $c is the number of a copy."""
    for field in draft.every("999"):
        numbers = [text.strip() for text in field.all("cd")]
        is_koha = len(numbers) == len(field.subfields) or (len(numbers) == 2 and not field.first("ilmw"))
        if is_koha and field.first("c") and all(map(str.isdecimal, numbers)):
            return field.first("c").strip()
    return ""
