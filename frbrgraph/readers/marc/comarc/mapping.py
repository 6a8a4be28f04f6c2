"""From a COMARC/B record to its description: UNIMARC's table, with the fields that differ replaced."""

from msgspec.structs import replace

from frbrgraph.description import Description
from frbrgraph.rdf.terms import FG
from frbrgraph.readers.mapping.punctuation import unmarked
from frbrgraph.readers.mapping.rules import Table, manifestation, note, read_elsewhere, table, work
from frbrgraph.readers.marc.comarc import collections, control, copies, entries, events, transcribed
from frbrgraph.readers.marc.mapping.cancelled import cancelled_number
from frbrgraph.readers.marc.record import Field, Record
from frbrgraph.readers.marc.unimarc import mapping as unimarc
from frbrgraph.readers.marc.unimarc.bibliographic import BIBLIOGRAPHIC as UNIMARC

_OWN = table(
    {
        "000": read_elsewhere("The record's ID.", recordId="x"),
        "001": control.label,
        "011": (transcribed.issn, cancelled_number("myz", "ISSN")),
        "100": control.general_data,
        "200": transcribed.title_area,
        "205": transcribed.edition,
        "210": transcribed.imprint,
        "215": transcribed.physical_description,
        "327": transcribed.contents,
        "328": (note(FG.dissertationNote, "ade", "work"), work(FG.degree, "f", unmarked)),
        "338": manifestation(FG.note, "abcdefg", unmarked, ", "),
        "464": transcribed.host,
        "600 601 602 605 606 607 608 609": entries.subject,
        "610": entries.keywords,
        "675": (work(FG.udc, "a", unmarked), work(FG.udcAccess, "c", unmarked)),
        "700 701 702 710 711 712": entries.responsibility,
        "900 901 902 903 904 910 911 912 916 960 961 962 965 966 967 968 969": entries.variant,
        "970": manifestation(FG.responsibleBody, "a", unmarked),
        "996 997": copies.copy,
    }
)
BIBLIOGRAPHIC = {**UNIMARC, **_OWN}
_COLLECTION = {**BIBLIOGRAPHIC} | {
    tag: (*BIBLIOGRAPHIC.get(tag, ()), control.coded_material) for tag in control.CODED_MATERIALS
}
_EVENT = {**BIBLIOGRAPHIC, **events.FIELDS}
# The first is what names the fields behind a property, so it has the rules for every kind of record.
TABLES = {
    "bibliographic": {
        tag: tuple(dict.fromkeys(_COLLECTION.get(tag, ()) + _EVENT.get(tag, ())))
        for tag in _COLLECTION | _EVENT
    }
}


def describe(record: Record, own_rules: Table) -> Description:
    leader = control.leader_of(record)
    draft = unimarc.draft_of(replace(record, leader=leader, fields=list(map(_as_unimarc, record.fields))))
    draft.description.id = control.id_of(draft)
    if events.is_event(draft):
        draft.description.kind = "event"
        unimarc.describe_publication(draft, _EVENT)
        events.complete(draft)
    else:
        rules = _COLLECTION if leader[7] == "c" else BIBLIOGRAPHIC
        unimarc.describe_publication(draft, {**rules, **own_rules} if own_rules else rules)
        entries.credit_the_record(draft)
        if draft.description.issuance == "collection":
            collections.complete(draft)
    return draft.finished()


def _as_unimarc(field: Field) -> Field:
    if field.tag[:1] == "1":
        return control.as_positions(field)
    if field.tag[:1] in "67" or field.tag[:2] in ("90", "91", "96"):
        return entries.as_unimarc(field)
    return field
