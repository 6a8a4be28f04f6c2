"""Copies: the item fields of bibliographic records, and holdings records."""

from frbrgraph.rdf.terms import FG, Fact
from frbrgraph.readers.mapping import access, addresses, items
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.items import System, item_field, layout, read_together, system_field
from frbrgraph.readers.mapping.rules import Rows, read_elsewhere, table
from frbrgraph.readers.marc.mapping import enumeration, koha
from frbrgraph.readers.marc.record import Field

_LOCATION = layout(library="a", location="b", call_number="gjhkl", barcode="m", copy="t", note="y")
_FRENCH = System(
    layout(barcode="f", library="b", location="e", call_number="k", volumes="lv", copy="6")
    | layout(status="o", type="r", note="u"),
    signs=("fk",),
    status_codes="012",
    read_status=koha.StatusCodes(withdrawn="0", lost="2", damaged="1", not_for_loan="o", restricted="3").read,
)
_OF_THE_COPY: dict[str, items.Layout] = {
    "070": {FG.itemIdentifier: "a"},
    **dict.fromkeys(("300", "316"), layout(note="a")),
    "317": {FG.provenance: "a"},
    **dict.fromkeys(("520", "521", "522"), layout(volumes="a")),
}
_UNITS = {"521": "supplement", "522": "index"}

COPIES: Rows = {
    "852": item_field("A copy.", _LOCATION),
    "930": item_field(
        "Sudoc and the national library of France.", layout(library="b", location="c", call_number="a"), "5"
    ),
    "995": system_field("The French recommendation, and Koha.", _FRENCH),
}
HOLDINGS = table(
    {
        "001 005 100 801": read_elsewhere("Control data."),
        "004": read_elsewhere("The ID of the bibliographic record."),
        "252": read_together("A copy.", _LOCATION),
        "256 856": read_together(
            "Of the copy at each 252.", {FG.accessAddress: "u", FG.linkText: "2", FG.addressNote: "z"}
        ),
        "371": read_together("Of the copy at each 252.", layout(access="abcd")),
        **{tag: read_together("Of the copy at each 252.", row) for tag, row in _OF_THE_COPY.items()},
    }
)


def read_locations(draft: Draft) -> None:
    """Add the copies of a holdings record."""
    general: list[Fact] = []
    for field in draft.every(*_OF_THE_COPY):
        facts = items.facts_of(field, _OF_THE_COPY[field.tag])
        general += enumeration.mark_unit(facts, _UNITS.get(field.tag, ""))
    for field in draft.every("371"):
        general += access.list_unimarc_facts(field, of_copy=True)
    online = [
        address
        for field in draft.every("256", "856")
        for address in addresses.read_addresses(draft, field, addresses.UNIMARC)
    ]
    for field in draft.every("252") or [Field("")]:
        items.add(draft, items.facts_of(field, _LOCATION) + general + addresses.list_facts(online), online)
