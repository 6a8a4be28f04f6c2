"""The coded data of the leader, 007 and 008."""

from frbrgraph.description import Issuance, Material
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG
from frbrgraph.readers.mapping import coded, wording
from frbrgraph.readers.mapping.coded import Position, code_list
from frbrgraph.readers.mapping.draft import CodedDates, DateKind, Draft
from frbrgraph.readers.mapping.rules import Reading, gives
from frbrgraph.readers.marc.record import Field

_MATERIALS: dict[str, Material] = {**coded.MATERIALS, "m": "software", "o": "mixed", "p": "mixed"}
ISSUANCES: dict[str, Issuance] = {
    **dict.fromkeys("abd", "part"),
    "c": "collection",
    "i": "integrating",
    "s": "serial",
}

_COLOUR = Position(
    3,
    "manifestation",
    FG.colour,
    code_list("a one colour; b black and white; c colour; h hand coloured; m mixed"),
)
_CHANNELS = code_list("m mono; q surround; s stereo")
_POLARITY = code_list("a positive; b negative")
_FILM_BASE = Position(12, "manifestation", FG.physicalMedium, code_list(
    "a safety film; c acetate; d diacetate; i nitrate; p polyester; t triacetate"))  # fmt: skip
_PHYSICAL = {
    **dict.fromkeys("adgk", (_COLOUR,)),
    "s": (
        Position(3, "manifestation", FG.playingSpeed, code_list(
            "a 16 rpm; b 33 1/3 rpm; c 45 rpm; d 78 rpm; e 8 rpm; f 1.4 m/s; h 120 rpm; i 160 rpm; "
            "k 15/16 ips; l 1 7/8 ips; m 3 3/4 ips; o 7 1/2 ips; p 15 ips; r 30 ips")),
        Position(4, "manifestation", FG.kindOfSound, _CHANNELS),
        Position(5, "manifestation", FG.grooveWidth, code_list("m microgroove; s coarse groove")),
        Position(8, "manifestation", FG.tapeConfiguration, code_list(
            "a full track; b half track; c quarter track; d 8 track; e 12 track; f 16 track")),
        Position(11, "manifestation", FG.kindOfCutting, code_list("h vertical; l lateral")),
        Position(12, "manifestation", FG.specialReproductionCharacteristic, code_list(
            "a NAB standard; b CCIR standard; c Dolby-B encoded; d dbx encoded; f Dolby-A encoded; "
            "g Dolby-C encoded; h CX encoded")),
        Position(13, "manifestation", FG.captureMode, code_list(
            "a acoustic; b direct; d digital; e analogue")),
    ),
    "h": (
        Position(3, "manifestation", FG.polarity, _POLARITY),
        Position(5, "manifestation", FG.reductionRatio, code_list(
            "a low; b normal; c high; d very high; e ultra high")),
        Position(9, "manifestation", FG.colour, _COLOUR.meanings),
        Position(11, "manifestation", FG.generation, code_list(
            "a first generation; b printing master; c service copy")),
        _FILM_BASE,
    ),
    "m": (
        _COLOUR,
        Position(4, "manifestation", FG.presentationFormat, code_list(
            "a standard sound aperture; b non-anamorphic wide screen; c 3D; d anamorphic wide screen; "
            "e wide screen; f standard silent aperture")),
        Position(8, "manifestation", FG.kindOfSound, _CHANNELS),
        Position(10, "manifestation", FG.polarity, _POLARITY),
        Position(11, "manifestation", FG.generation, code_list(
            "d duplicate; e master; o original; r viewing copy")),
        _FILM_BASE,
    ),
    "v": (
        _COLOUR,
        Position(4, "manifestation", FG.presentationFormat, code_list(
            "a Beta; b VHS; c U-matic; d EIAJ; e Type C; f Quadruplex; g Laserdisc; h CED; i Betacam; "
            "j Betacam SP; k Super-VHS; m M-II; o D-2; p 8 mm; q Hi-8 mm; s Blu-ray; v DVD")),
        Position(8, "manifestation", FG.kindOfSound, _CHANNELS),
    ),
    "t": (Position(1, "manifestation", FG.typeSize, code_list("b large print")),),
    "r": (
        Position(3, "expression", FG.specialCharacteristic, code_list("a surface; b airborne; c spaceborne")),
        Position(4, "expression", FG.specialCharacteristic, code_list(
            "a low oblique; b high oblique; c vertical")),
        Position(8, "expression", FG.recordingTechnique, code_list("a active sensor; b passive sensor")),
    ),
}  # fmt: skip

_AUDIENCES = "a preschool; b primary; c pre-adolescent; d adolescent; e adult; f specialised; j juvenile"
_AUDIENCE = Position(22, "work", FG.intendedAudience, code_list(_AUDIENCES))
# By kind of record. Each is read unless the record has the field that says the same in words.
_GENERAL: dict[str, dict[str, Position]] = {
    "serial": {
        "310": Position(18, "manifestation", FG.frequency, code_list(
            "a Annual; b Bimonthly; c Semiweekly; d Daily; e Biweekly; f Semiannual; g Biennial; "
            "h Triennial; i Three times a week; j Three times a month; k Continuously updated; "
            "m Monthly; q Quarterly; s Semimonthly; t Three times a year; w Weekly")),
        "": Position(19, "expression", FG.regularity, code_list(
            "n normalised irregular; r regular; x irregular")),
    },
    "notated music": {
        "348": Position(20, "expression", FG.typeOfScore, code_list(
            "a full score; b study score; c keyboard reduction; d voice score; e condensed score; "
            "g close score; h chorus score; i condensed score; j performer-conductor part; "
            "k vocal score; l score; p piano score")),
        "521": _AUDIENCE,
    },
    "map": {
        "": Position(18, "expression", FG.representationOfRelief, code_list(
            "a contours; b shading; c gradient and bathymetric tints; d hachures; e soundings; "
            "f form lines; g spot heights; i pictorial; j land forms; k bathymetric isolines; "
            "m rock drawings"), 4),
    },
    "moving image": {
        "": Position(34, "expression", FG.technique, code_list(
            "a animation; c animation and live action; l live action")),
        "521": _AUDIENCE,
    },
    **{
        material: {"521": _AUDIENCE}
        for material in ("text", "spoken word", "performed music", "software", "still image", "object")
    },
}  # fmt: skip
_STATUS = Position(6, "manifestation", FG.publicationStatus, code_list("c current; d ceased"))
_PROJECTIONS = {
    "aa": "Aitoff",
    "ab": "gnomonic",
    "ac": "Lambert's azimuthal equal area",
    "ad": "orthographic",
    "ae": "azimuthal equidistant",
    "af": "stereographic",
    "ap": "polar stereographic",
    "ba": "Gall",
    "bc": "Lambert's cylindrical equal area",
    "bd": "Mercator",
    "be": "Miller",
    "bf": "Mollweide",
    "bg": "sinusoidal",
    "bh": "transverse Mercator",
    "bi": "Gauss-Krüger",
    "bj": "equirectangular",
    "bl": "Cassini-Soldner",
    "bo": "oblique Mercator",
    "br": "Robinson",
    "ca": "Albers equal area",
    "cb": "Bonne",
    "cc": "Lambert's conformal conic",
    "ce": "equidistant conic",
    "cp": "polyconic",
}
_OFFSET_OF_006 = 17
"""006/01-17 are coded as 008/18-34."""
_DATE_KINDS: dict[str, DateKind] = {**dict.fromkeys("cdikmu", "run"), "q": "uncertain", "r": "reproduction"}

_CARRIER_OF_FORM = {"a": "hd", "b": "he", "c": "hg", "o": "cr"}
_MICROFILMS = ("hb", "hc", "hd", "hh", "hj")
_CARRIER_OF_007 = {
    "cc": "ce",
    "co": "cd",
    "cj": "cd",
    "cm": "cd",
    "aj": "nb",
    "ad": "nc",
    "go": "gf",
    "sr": "cr",
}


def _physical_description(draft: Draft, field: Field) -> None:
    """By category of material. It also gives the carrier where there is no 338."""
    for position in _PHYSICAL.get(field.data[:1], ()):
        position.read(draft, field.data)
    # A later 007 may be that of something that comes with the publication.
    draft.is_tactile |= field is draft.first("007") and field.data.startswith(("f", "tc"))


def _additional_characteristics(draft: Draft, field: Field) -> None:
    """The frequency and regularity of a serial that is not printed text, whose 008 has no room for them."""
    if field.data[:1] == "s" and not _has_serial_positions(draft):
        _read_positions(draft, "serial", field.data.rjust(len(field.data) + _OFFSET_OF_006))


def _has_serial_positions(draft: Draft) -> bool:
    """Tell whether 008/18-34 are those of a continuing resource, as they are for a part of one too."""
    return draft.leader[6] == "a" and draft.leader[7] in "bis"


def _read_positions(draft: Draft, kind: str, data: str) -> None:
    for worded, position in _GENERAL.get(kind, {}).items():
        if not draft.has(worded):
            position.read(draft, data)


def _get_form_of_item(draft: Draft) -> str:
    at = 29 if draft.leader[6] in "efgkor" else 23
    return draft.first("008").data[at : at + 1]


def _general_information(draft: Draft, field: Field) -> None:
    """By kind of material, where no other field says the same in words."""
    data, description = field.data, draft.description
    if field is not draft.first("008"):
        return
    draft.coded_dates = CodedDates(_DATE_KINDS.get(data[6:7], "single"), data[7:11], data[11:15], "008/07-10")
    if data[15:18].strip(" |#^") not in ("", "xx"):
        draft.state("manifestation", FG.country, codes.country(data[15:18].strip(" #^")))
    serial = _has_serial_positions(draft)
    _read_positions(draft, "serial" if serial else description.material, data)
    form = _get_form_of_item(draft)
    draft.is_tactile |= form == "f"
    if form == "d":
        draft.say("manifestation", FG.typeSize, "large print")
    if description.issuance in ("serial", "integrating"):
        _STATUS.read(draft, data)
    if description.material == "moving image" and not draft.has("306"):
        coded.add_minutes(draft, data[18:21])
    if description.material == "map" and not draft.first("255").first("b"):
        draft.say("expression", FG.projection, _PROJECTIONS.get(data[22:24], ""))
    description.fiction = description.material == "text" and not serial and data[33:34] in ("1", "f", "j")
    language = data[35:38]
    if codes.language(language) and not (language in ("mul", "und") and draft.first("041").first("ad")):
        draft.language(language, "008/35-37")


@gives(note="ab")
def coded_medium(draft: Draft, field: Field) -> None:
    """A note on the medium of performance, where there is no 382. Another scheme's codes are not read."""
    names = wording.entries("instruments")
    parts = [
        names[code[:2]] + (f" ({count})" if (count := code[2:4].lstrip("0")) not in ("", "1") else "")
        for code in map(str.strip, field.all("ab"))
        if code[:2] in names
    ]
    if not parts or field.first("2"):
        draft.pass_over(field)
    elif not draft.has("382"):
        draft.say("expression", FG.note, f"Medium of performance: {', '.join(parts)}")


def material(draft: Draft) -> Material:
    """The leader's, unless 008 shows that a projected image is still, or that a computer file is text."""
    kind, data = draft.leader[6], draft.first("008").data
    if kind == "g" and data[33:34] in ("f", "s", "t"):
        return "still image"
    return "text" if kind == "m" and data[26:27] == "d" else _MATERIALS.get(kind, "text")


def carrier(draft: Draft) -> str:
    """The code of the carrier that the coded data implies, or the empty string."""
    form = _get_form_of_item(draft)
    physical = draft.first("007").data[:2]
    if form == "a" and physical in _MICROFILMS:
        return physical
    if form in _CARRIER_OF_FORM:
        return _CARRIER_OF_FORM[form]
    online = any(field.data.startswith("cr") for field in draft.every("007"))
    if online and (form == "s" or draft.first("245").first("h").lower().startswith("[electronic")):
        return "cr"
    # A printed book has a 007 for the online copy that its 856 leads to.
    if draft.leader[6] in "acdt" and form not in ("q", "s") and physical[:1] != "h":
        return "nc" if draft.description.issuance not in ("part", "collection") else ""
    return _CARRIER_OF_007.get(physical, physical if physical[:1] in ("c", "g", "h", "m", "s", "v") else "")


physical_description = Reading(
    _physical_description,
    (
        (FG.carrierType, "/00-01"),
        *((position.predicate, position.place) for row in _PHYSICAL.values() for position in row),
    ),
    in_every_script=False,
)
additional_characteristics = Reading(
    _additional_characteristics, ((FG.frequency, "/01"), (FG.regularity, "/02")), in_every_script=False
)
general_information = Reading(
    _general_information,
    (
        (FG.dateEntered, "/00-05"),
        (FG.year, "/07-10"),
        (FG.lastYear, "/11-14"),
        (FG.country, "/15-17"),
        (FG.duration, "/18-20"),
        (FG.projection, "/22-23"),
        (FG.typeSize, "/23"),
        (FG.language, "/35-37"),
        (_STATUS.predicate, _STATUS.place),
        *((position.predicate, position.place) for row in _GENERAL.values() for position in row.values()),
    ),
    in_every_script=False,
)
