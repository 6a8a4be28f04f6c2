"""Who made a description, and when.

Some producers give one `bf:AdminMetadata` with all its dates. Others give one for each event, with a status.
"""

from frbrgraph.rdf.terms import FG
from frbrgraph.readers.graphs.nodes import Node
from frbrgraph.readers.graphs.values import get_code
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.record_origin import read_date


def read_origin(draft: Draft, entities: list[Node]) -> None:
    """Read the instance's admin metadata, and then its work's for what that lacks."""
    entries = [entry for entity in entities for entry in entity.follow("bf:adminMetadata")]
    entries.sort(key=lambda entry: not _is_of_creation(entry))
    agencies = (
        agency
        for path in ("bf:assigner", "bf:source", "bf:agent", "bf:descriptionModifier")
        for entry in entries
        for agency in entry.follow(path)
    )
    creations = filter(_is_of_creation, entries)
    entered = _list_days(entries, "bf:creationDate") or _list_days([*creations], "bf:date")
    draft.say("manifestation", FG.cataloguingAgency, next(filter(None, map(_name_agency, agencies)), ""))
    if entered:
        draft.say("manifestation", FG.dateEntered, entered[0])
    else:
        changed = _list_days(entries, "bf:changeDate bf:date")
        draft.say("manifestation", FG.dateChanged, max(changed, default=""))


def _is_of_creation(entry: Node) -> bool:
    return any(get_code(status) == "n" or status.label == "new" for status in entry.follow("bf:status"))


def _list_days(entries: list[Node], paths: str) -> list[str]:
    """Read `2001-08-27`, `20010827` or MARC's `010827`, with or without a time."""
    texts = (text for entry in entries for text in entry.list_texts(paths))
    return [day for text in texts if (day := read_date(text.replace("-", "")[:8]))]


def _name_agency(agency: Node) -> str:
    """Prefer the MARC code, `DLC`, to the other spellings beside it, `dlc` and `US-dlc`."""
    marc_codes = [code for code in agency.list_texts("bf:code") if not code.startswith("US-")]
    is_listed = "/vocabulary/organizations/" in agency.iri
    listed = get_code(agency).upper() if is_listed else ""
    return min(marc_codes, default="") or listed or agency.label or agency.iri
