"""From a MARC 21 record of any kind to its description."""

from msgspec.structs import replace

from frbrgraph.description import Description
from frbrgraph.readers.mapping import (
    addresses,
    coded,
    credits,
    items,
    local_fields,
    publications,
    record_origin,
    rules,
)
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.rules import Table
from frbrgraph.readers.marc.marc21 import authority, control, entries, holdings, linkage, originals, titles
from frbrgraph.readers.marc.marc21.bibliographic import BIBLIOGRAPHIC
from frbrgraph.readers.marc.record import Record

TABLES = {"bibliographic": BIBLIOGRAPHIC, "holdings": holdings.HOLDINGS, "authority": authority.AUTHORITY}


def describe(record: Record, own_rules: Table) -> Description:
    draft = Draft(record, Description("publication"))
    if draft.has("880"):
        fields, repetitions = linkage.pair_fields(record.fields)
        draft = Draft(replace(record, fields=fields), draft.description)
        draft.in_other_scripts = repetitions
    description, kind = draft.description, draft.leader[6]
    description.id = draft.first("001").data.strip()
    description.agency = draft.first("003").data.strip()
    description.deleted = draft.leader[5] in ("dsx" if kind == "z" else "d")
    local_fields.read_local_fields(draft)
    if kind == "z" and not draft.has("245"):
        description.kind = "authority"
        authority.read_heading(draft)
        rules.apply(authority.AUTHORITY, draft, draft.fields)
        authority.establish(draft)
    elif (kind in "uvxy" or (draft.has("004") and draft.has("852"))) and not draft.has("245"):
        _holdings(draft, own_rules)
    else:
        _publication(draft, own_rules)
    return draft.finished()


def _publication(draft: Draft, own_rules: Table) -> None:
    description = draft.description
    description.material = control.material(draft)
    description.issuance = control.ISSUANCES.get(draft.leader[7], "monograph")
    table = {**BIBLIOGRAPHIC, **own_rules} if own_rules else BIBLIOGRAPHIC
    rules.apply(table, draft, draft.fields)
    rules.apply_in_other_scripts(table, draft)
    credits.read_statements(draft)
    if draft.first("505").first("t") and not entries.has_analytics(draft):
        titles.listed_works(draft)
    if titles.are_in_a_row(draft):
        titles.read_titles_in_a_row(draft, analysed=entries.has_analytics(draft))
    titles.read_number_in_set(draft)
    originals.read_other_notes(draft)
    originals.read_lone_analytic(draft)
    holdings.read_locations(draft, own_rules)
    carrier = control.carrier(draft) or coded.find_carrier_of_media(draft.first("337").all("ba"))
    coded.add_implied_types(draft, carrier)
    addresses.state_addresses(draft)
    source = draft.first("040")
    agency = next(filter(None, (source.first(code).strip() for code in "acd")), description.agency)
    record_origin.add_origin(draft, agency, record_origin.read_date(draft.first("008").data[:6]))
    publications.complete(draft, "245")


def _holdings(draft: Draft, own_rules: Table) -> None:
    description = draft.description
    description.kind = "holdings"
    linked = [field.data for field in draft.every("004")] or [draft.first("014").first("a")]
    if description.agency == "SIRSI" and not any(linked):
        # Symphony gives a holdings record the ID of its bibliographic record.
        linked = [description.id]
    rules.apply({**holdings.HOLDINGS, **own_rules}, draft, draft.fields)
    holdings.read_locations(draft, own_rules)
    items.settle_holdings(draft, linked, "004")
