"""From a UNIMARC record of any kind to its description."""

from msgspec.structs import replace

from frbrgraph.description import Description, Issuance, Material
from frbrgraph.readers.mapping import (
    addresses,
    coded,
    credits,
    identifiers,
    items,
    local_fields,
    publications,
    record_origin,
    relationships,
    rules,
    scripts,
)
from frbrgraph.readers.mapping.draft import NO_FIELD, Draft
from frbrgraph.readers.mapping.rules import Table
from frbrgraph.readers.marc.mapping.repetitions import mend_pairs
from frbrgraph.readers.marc.record import Field, Record
from frbrgraph.readers.marc.unimarc import authority, entries, forms, headings, titles
from frbrgraph.readers.marc.unimarc.bibliographic import BIBLIOGRAPHIC
from frbrgraph.readers.marc.unimarc.holdings import HOLDINGS, read_locations

_MATERIALS: dict[str, Material] = {**coded.MATERIALS, "l": "software", "m": "mixed"}
_ISSUANCES: dict[str, Issuance] = {"a": "part", "c": "collection", "i": "integrating", "s": "serial"}
TABLES = {"bibliographic": BIBLIOGRAPHIC, "holdings": HOLDINGS, "authority": authority.AUTHORITY}


def describe(record: Record, own_rules: Table) -> Description:
    draft = draft_of(record)
    if draft.leader[6] in "xyz":
        draft.description.kind = "authority"
        authority.read_heading(draft)
        rules.apply(authority.AUTHORITY, draft, draft.fields)
        authority.establish(draft)
    elif draft.has("004", "252") and not draft.has("200", "461"):
        _holdings(draft, own_rules)
    else:
        describe_publication(draft, {**BIBLIOGRAPHIC, **own_rules} if own_rules else BIBLIOGRAPHIC)
    return draft.finished()


def draft_of(record: Record) -> Draft:
    """With the record's ID and status, and its fields in other scripts set apart."""
    fields, repetitions = _paired(record.fields) if record.leader[6:7] != "x" else (record.fields, {})
    draft = Draft(replace(record, fields=fields), Description("publication"))
    draft.in_other_scripts = repetitions
    draft.description.id = draft.first("001").data.strip() or _read_koha_number(draft)
    local_fields.read_local_fields(draft)
    draft.description.deleted = draft.leader[5] == "d"
    return draft


def _read_koha_number(draft: Draft) -> str:
    number = draft.first("090").first("9").strip()
    return number if number.isdecimal() else ""


def describe_publication(draft: Draft, rules_by_tag: Table) -> None:
    description = draft.description
    description.material = _MATERIALS.get(draft.leader[6], "text")
    description.issuance = _ISSUANCES.get(draft.leader[7], "monograph")
    # An electronic resource is coded as such whatever its content, which is text unless 135 says otherwise.
    if draft.leader[6] == "l" and draft.first("135").first("a")[:1] not in ("a", "b", "g", "i"):
        description.material = "text"
    # Links and contents may name an agent of the 7-- block, so they come after it.
    rules.apply(rules_by_tag, draft, sorted(draft.fields, key=lambda field: field.tag[0] == "4"))
    rules.apply_in_other_scripts(rules_by_tag, draft)
    titles.read_title_of_set(draft)
    titles.read_number_in_set(draft)
    entries.read_uniform_titles(draft)
    description.fiction = draft.first("105").first("a")[11:12] == "a"
    description.several_titles = len(draft.first("200").all("ac")) > 1
    if len(several := draft.first("200").all("a")) > 1 and not draft.has("464", *entries.UNIFORM_TITLES):
        relationships.add_titles_in_a_row(draft, several)
    credits.read_statements(draft)
    coded.add_implied_types(draft, forms.find_carrier(draft))
    description.identifiers.append(identifiers.record_number(headings.short_id(description.id)))
    addresses.state_addresses(draft)
    _read_origin(draft)
    publications.complete(draft, "200")


def _read_origin(draft: Draft) -> None:
    """Second indicator 0 marks the agency that made the record. Others transcribed, changed or issued it."""
    source = min(draft.every("801"), key=lambda field: field.indicators[1] != "0", default=NO_FIELD)
    entered = record_origin.read_date(draft.first("100").first("a")[:8].ljust(8))
    if not entered and source.indicators[1] == "0":
        entered = record_origin.read_date(source.first("c").strip())
    record_origin.add_origin(draft, source.first("b"), entered)


def _holdings(draft: Draft, own_rules: Table) -> None:
    draft.description.kind = "holdings"
    rules.apply({**HOLDINGS, **own_rules}, draft, draft.fields)
    read_locations(draft)
    items.settle_holdings(draft, [field.data for field in draft.every("004")], "004")


def _paired(fields: list[Field]) -> tuple[list[Field], dict[Field, list[Field]]]:
    """The fields, and those that repeat one in another script: by the number in $6, or as a second 200."""
    kept: list[Field] = []
    firsts: dict[tuple[str, str], Field] = {}
    repetitions: dict[Field, list[Field]] = {}
    for field in fields:
        link = "title" if field.tag == "200" else field.first("6")[1:3]
        first = firsts.setdefault((field.tag, link), field) if link and field.tag >= "200" else field
        if first is field or (field.tag != "200" and _script(first) == _script(field)):
            kept.append(field)
        else:
            repetitions.setdefault(first, []).append(field)
    mend_pairs(kept, repetitions)
    return kept, repetitions


def _script(field: Field) -> str:
    return scripts.script_of("".join(value for _, value in field.subfields))
