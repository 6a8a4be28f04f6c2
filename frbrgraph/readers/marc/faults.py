"""Breaches of a MARC format that a load reads past without a word, and that `validate` reports."""

from collections.abc import Iterator, Sequence

from frbrgraph.description import Notice
from frbrgraph.readers.marc.record import Field, Record

_MARC21_CONTROL = "001 003 005 008 010 040"
_UNIMARC_CONTROL = "001 003 005 100"
_NOT_REPEATABLE = {
    ("marc21", "bibliographic"): f"{_MARC21_CONTROL} 018 038 042 044 045 240 243 245 254 256 263 306 357",
    ("marc21", "authority"): f"{_MARC21_CONTROL} 042",
    ("marc21", "holdings"): _MARC21_CONTROL,
    ("unimarc", "bibliographic"): f"{_UNIMARC_CONTROL} 102 105 106 110 200",
    ("unimarc", "authority"): _UNIMARC_CONTROL,
    ("unimarc", "holdings"): _UNIMARC_CONTROL,
}
# A record has at most one field from each of these lists.
_MAIN_ENTRIES = {
    ("marc21", "bibliographic"): "100 110 111 130",
    ("marc21", "authority"): "100 110 111 130 147 148 150 151 155 162 180 181 182 185",
    ("unimarc", "bibliographic"): "700 710 720",
}
# UNIMARC repeats a field to give it in another script, and these subfields name the script or link the two.
_SCRIPT_CODES = {"marc21": "", "unimarc": "67", "comarc": "67s"}
_QUOTED = 40


def find_faults(record: Record, kind: str) -> Iterator[Notice]:
    """`kind` is that of the record's description."""
    family = "marc21" if record.dialect == "marc21" else "unimarc"
    key = family, kind if kind in ("authority", "holdings") else "bibliographic"
    for tag in _NOT_REPEATABLE[key].split():
        for field in _list_extra_fields(record, [tag]):
            yield _report_repeat(field)
    main_tags = _MAIN_ENTRIES.get(key, "").split()
    for field in _list_extra_fields(record, main_tags):
        first = next(other for other in record.fields if other.tag in main_tags)
        if field.tag == first.tag:
            yield _report_repeat(field)
        else:
            message = f'"{_quote(field)}" stands beside a {first.tag}, and a record may have only one.'
            yield Notice("several main entries", message, field.tag)
    if family == "marc21":
        yield from _check_008(record, 32 if kind == "holdings" else 40)


def _list_extra_fields(record: Record, tags: Sequence[str]) -> list[Field]:
    """List the fields with one of these tags that follow another in the same script."""
    fields = [field for field in record.fields if field.tag in tags]
    if len(fields) < 2:
        return []
    scripts = [field.all(_SCRIPT_CODES[record.dialect]) for field in fields]
    return [field for at, field in enumerate(fields) if scripts[at] in scripts[:at]]


def _report_repeat(field: Field) -> Notice:
    message = f'"{_quote(field)}" is in a further {field.tag}, and a record may have only one.'
    return Notice("repeated field", message, field.tag)


def _quote(field: Field) -> str:
    return (field.data or field.first("a") or " ".join(value for _, value in field.subfields))[:_QUOTED]


def _check_008(record: Record, length: int) -> Iterator[Notice]:
    for field in record.fields:
        # Blanks past the end shift nothing, and some systems pad every 008 to 40.
        if field.tag == "008" and not len(field.data.rstrip()) <= length <= len(field.data):
            message = f"the 008 has a length of {len(field.data)}, not {length}, so its codes may be misread."
            yield Notice("wrong field length", message, "008")
