"""Fields 000, 001 and 1XX, which have subfields where UNIMARC has a leader and fixed positions."""

from frbrgraph.rdf.terms import FG, boolean, integer
from frbrgraph.readers.mapping.draft import CodedDates, Draft
from frbrgraph.readers.mapping.rules import gives
from frbrgraph.readers.marc.record import Field, Record
from frbrgraph.readers.marc.unimarc import publication

CODED_MATERIALS = {
    tag: material
    for material, tags in {
        "text": "105 106",
        "serial": "110 997",
        "moving image": "115",
        "still image": "116",
        "object": "117",
        "map": "120 121 123 124",
        "performed music": "126",
        "software": "135",
    }.items()
    for tag in tags.split()
}
OPEN_END = "9999"
# The subfields that stand for the positions of UNIMARC's $a, in order, each with its width.
_POSITIONS = {
    "105": {"a": 4, "b": 4, "c": 1, "d": 1, "e": 1, "f": 1, "g": 1},
    "110": dict.fromkeys("abc", 1),
    "115": {"a": 1, "b": 3, **dict.fromkeys("cdefghi", 1), "j": 4, "k": 1, "l": 1},
}

# The types whose second date is not the end of a span: an original, a copyright, a production, a day.
_TWO_DATES = ("e", "h", "i", "j")


def leader_of(record: Record) -> str:
    """UNIMARC's leader. 001 outranks any that was made for exchange."""
    label = next((field for field in record.fields if field.tag == "001"), Field(""))
    leader = record.leader.ljust(24)
    coded_here = (label.first(code).strip().lower()[:1] or leader[at] for at, code in enumerate("abcd", 5))
    return leader[:5] + "".join(coded_here) + leader[9:]


def as_positions(field: Field) -> Field:
    """Return a coded field as UNIMARC has it, with all its codes in $a."""
    if field.tag not in _POSITIONS or len(field.first("a")) > 4:
        return field
    data = ""
    for code, width in _POSITIONS[field.tag].items():
        # COMARC refines a letter with digits, as in `m2` for a master's thesis.
        codes = (text if text.isdigit() else text[:1] for text in map(str.strip, field.all(code)))
        data += "".join(codes)[:width].ljust(width)
    return Field(field.tag, field.indicators, (("a", data),))


def id_of(draft: Draft) -> str:
    """The system's number, or else the one that an earlier system gave."""
    label = draft.first("001")
    return (draft.first("000").first("x") or label.data or label.first("e")).strip()


@gives(materialType="b", modeOfIssuance="c", recordType="bc", typology="t", scriptOfCataloguing="7")
def label(draft: Draft, field: Field) -> None:
    """The status, type and level, as in a leader. Type u or level d makes an event."""
    if field is draft.first("001"):
        draft.say("manifestation", FG.typology, field.first("t").strip())
        draft.say("manifestation", FG.scriptOfCataloguing, field.first("7").strip())


@gives(dateType="b", year="c", lastYear="d", dateUncertain="b", isOpen="d", languageOfCataloguing="h")
def general_data(draft: Draft, field: Field) -> None:
    """By subfield."""
    if field is not draft.first("100"):
        return
    description = draft.description
    kind, first, last, language = (field.first(code).strip().lower() for code in "bcdh")
    # UNIMARC's rule reads the same codes by position.
    audience = "".join(field.all("e"))
    data = f"{'':8}{kind:1.1}{'':8}{audience:3.3}{'':2}{language:3.3}"
    publication.general_data.read(draft, Field("100", subfields=(("a", data),)))
    draft.coded_dates = CodedDates(publication.DATE_KINDS.get(kind, "single"), first, last, "100 $c")
    draft.say("manifestation", FG.dateType, kind)
    if first and not is_year(first) and "?" not in first:
        draft.warn("unreadable year", f'"{first}" is not a year; left out.', "100 $c")
        draft.coded_dates = CodedDates()
    if kind == "f" and description.kind != "event":
        draft.state("manifestation", FG.dateUncertain, boolean(True))
    if description.kind == "event" or description.issuance == "collection":
        _keep_years(draft, kind, first, last)


def _keep_years(draft: Draft, kind: str, first: str, last: str) -> None:
    """Keep even years that contradict the rest of the record, for the comarc profile to report."""
    description = draft.description
    draft.keeps_coded_years = True
    description.year = int(first) if is_year(first) else 0
    if description.kind != "event" and kind not in _TWO_DATES and is_year(last):
        draft.state("manifestation", FG.lastYear, integer(int(last)))


def is_year(text: str) -> bool:
    return len(text) == 4 and text.isascii() and text.isdigit() and text not in ("0000", OPEN_END)


@gives(codedMaterial="")
def coded_material(draft: Draft, field: Field) -> None:
    """In a collection or event, the kind of material that the field is for."""
    material = CODED_MATERIALS[field.tag]
    # The field for sound recordings serves speech as well as music.
    if (material, draft.description.material) != ("performed music", "spoken word"):
        draft.say("manifestation", FG.codedMaterial, material)
