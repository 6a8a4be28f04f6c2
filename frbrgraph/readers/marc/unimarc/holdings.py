"""Copies in UNIMARC."""

from frbrgraph.readers.marc.mapping.items import item_field, layout
from frbrgraph.readers.marc.mapping.rules import Rows

LOCATION = layout(library="a", location="b", call_number="gjhkl", barcode="m", copy="t", note="y")
COPIES: Rows = {
    "852": item_field("A copy.", LOCATION),
    "930": item_field(
        "Sudoc and the national library of France.", layout(library="b", location="c", call_number="a"), "5"
    ),
    "995": item_field(
        "The French recommendation, and Koha.",
        layout(
            barcode="f",
            library="b",
            location="e",
            call_number="k",
            volumes="lv",
            copy="6",
            status="o",
            note="u",
        ),
        "fk",
    ),
}
