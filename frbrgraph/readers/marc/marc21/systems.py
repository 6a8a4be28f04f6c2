"""The fields in which common library systems export their items, with their statuses and hidden copies."""

from collections.abc import Iterator

from frbrgraph.description import Item
from frbrgraph.rdf.terms import FG, Fact, literal
from frbrgraph.readers.mapping import local_fields
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.items import System, item_field, layout, system_field
from frbrgraph.readers.mapping.rules import Rows, gives
from frbrgraph.readers.mapping.statuses import look_up_status, state_statuses
from frbrgraph.readers.marc.mapping import koha
from frbrgraph.readers.marc.record import Field

_SIERRA_STATUSES = {
    "-": "available",
    "m": "missing",
    "$": "lost",
    "l": "lost",
    "n": "billed",
    "z": "claimed returned",
    "w": "withdrawn",
    "t": "in transit",
    "!": "on the hold shelf",
    "o": "not for loan",
}
_EVERGREEN_NOT_FOR_LOAN = {"reference", "noncirculating"}
_EVERGREEN_FLAGS = {
    *_EVERGREEN_NOT_FOR_LOAN,
    *("nonreference", "circulating", "holdable", "unholdable", "visible", "hidden"),
}


def _read_sierra_status(field: Field) -> Iterator[Fact]:
    """A code that a library has added is kept as it is."""
    code = field.first("s").strip()
    return state_statuses(_SIERRA_STATUSES.get(code) or look_up_status(code) or code.strip("0123456789"))


def _read_symphony_status(field: Field) -> Iterator[Fact]:
    """Symphony has no statuses. It moves a copy from its home in $l to a place in $k, such as MISSING."""
    home, current = field.first("l").strip(), field.first("k").strip()
    return state_statuses(look_up_status(home), "" if current == home else look_up_status(current) or current)


def _read_alma_status(field: Field) -> Iterator[Fact]:
    """`check_holdings`, the third value of $e, says nothing."""
    return state_statuses(look_up_status(field.first("e")))


def read_evergreen_facts(location: Field) -> Iterator[Fact]:
    """Read what Evergreen adds to an 852. In the standard, $g and $s mean something else."""
    flags, status = _list_flags(location), location.first("s").strip()
    is_evergreen = bool(flags & _EVERGREEN_FLAGS)
    yield from state_statuses(
        look_up_status(status) or (status if is_evergreen else ""),
        "not for loan" if flags & _EVERGREEN_NOT_FOR_LOAN else "",
    )
    if is_evergreen and (item_type := location.first("g").strip()):
        yield FG.itemType, literal(item_type)


def is_hidden_in_evergreen(location: Field) -> bool:
    return "hidden" in _list_flags(location)


def _list_flags(location: Field) -> set[str]:
    return {text.strip().lower() for text in location.all("x")}


@gives(itemIdentifier="b")
def _alma_item(draft: Draft, field: Field) -> None:
    """Alma, where each library sets the layout: a copy, with a warning to give `--item-field`."""
    barcode = field.first("b").strip()
    is_barcode = (
        barcode.isalnum()
        and not barcode.isalpha()
        and sum(other.first("b").strip() == barcode for other in draft.every(field.tag)) == 1
    )
    draft.description.items.append(
        Item(barcode, ((FG.itemIdentifier, literal(barcode)),)) if is_barcode else Item(field.tag)
    )
    if field is draft.first(field.tag):
        draft.warn(
            "item field with a local layout",
            "each library sets this layout, so only a barcode in $b was read, if there is one. Name the "
            "subfields with --item-field, as in ITM:barcode=b,call-number=n,location=l.",
            field.tag,
        )


_SIERRA = System(
    layout(barcode="i", location="l", call_number="ab", volumes="c", copy="g"),
    signs=("l", "iy"),
    status_codes="s",
    read_status=_read_sierra_status,
    is_hidden=lambda field: field.first("o").strip() == "n",
)
_SYMPHONY = System(
    layout(barcode="i", library="m", location="l", call_number="a", volumes="v", copy="c", type="t"),
    signs=("i", "lm"),
    status_codes="kl",
    read_status=_read_symphony_status,
    is_hidden=lambda field: any("SHADOW" in place.upper() for place in field.all("kl")),
)
_FOLIO = System(
    layout(barcode="m", library="c", location="d", call_number="feg", volumes="jkl", copy="n")
    | layout(type="i", status="p"),
    indicators="ff",
    is_hidden=local_fields.is_suppressed_in_folio,
)
_KOHA = System(
    layout(barcode="p", library="a", location="c", call_number="o", volumes="h", copy="t", type="y")
    | layout(address="u", note="z"),
    signs=("ab", "poy"),
    status_codes="0147q",
    read_status=koha.StatusCodes(
        withdrawn="0", lost="1", damaged="4", not_for_loan="7", restricted="5", due="q"
    ).read,
)
_ALMA = System(
    layout(library="b", location="c", call_number="d", volumes="v"),
    signs=("b",),
    status_codes="e",
    read_status=_read_alma_status,
)

ITEM_FIELDS: Rows = {
    "945": system_field("Sierra and Millennium. Hidden if $o is `n`.", _SIERRA),
    "949": system_field("Symphony and Horizon. Hidden if $k or $l is a shadow location.", _SYMPHONY),
    "952": system_field("FOLIO if the indicators are `ff`, and hidden if $t is 1. Else Koha.", _FOLIO, _KOHA),
    "974": item_field("HathiTrust.", layout(barcode="u", library="c", volumes="z"), "u", "bc", "r", "s"),
    "999": system_field(
        "Symphony. Hidden if $k or $l is a shadow location.", _SYMPHONY._replace(signs=("i", "lm", "aw"))
    ),
    "AVA": system_field("Alma and Aleph.", _ALMA),
    "ITM": _alma_item,
    "Z30": item_field(
        "Aleph.", layout(barcode="5", library="1", location="2", call_number="3", volumes="h"), "15"
    ),
}
