"""The table for UNIMARC bibliographic records."""

from frbrgraph.rdf.terms import FG
from frbrgraph.readers.mapping import access, addresses, relationships
from frbrgraph.readers.mapping.coded import Position, code_list, duration
from frbrgraph.readers.mapping.punctuation import sentence, terse, unbracketed
from frbrgraph.readers.mapping.rules import (
    Rows,
    area,
    class_number,
    expression,
    manifestation,
    note,
    read_elsewhere,
    table,
    work,
)
from frbrgraph.readers.marc.mapping import coverage
from frbrgraph.readers.marc.mapping.cancelled import cancelled_number
from frbrgraph.readers.marc.mapping.class_schemes import class_scheme
from frbrgraph.readers.marc.unimarc import entries, forms, holdings, publication, titles
from frbrgraph.readers.marc.unimarc.hosts import host_item
from frbrgraph.readers.marc.unimarc.links import linking_field, merged_with, subset_or_piece
from frbrgraph.readers.marc.unimarc.publication import coded_data

_NUMBERS: Rows = {
    "001": read_elsewhere("The record's ID.", recordId=""),
    "003 009": read_elsewhere("Control data."),
    "005": read_elsewhere("Only where there is no date entered.", dateChanged=""),
    "801": read_elsewhere(
        "The original agency, or else the first; its date where 100 has none.",
        cataloguingAgency="b",
        dateEntered="c",
    ),
    "010": publication.isbn,
    "011": publication.issn,
    "012": manifestation(FG.fingerprint, "a"),
    "013 014 015 016 017 040 071 072 073": publication.other_number,
    "020 021 022": publication.national_number,
    "035": publication.system_number,
}

_COLOURS = code_list("a black and white; b colour; c mixed")
_CODED: Rows = {
    "100": publication.general_data,
    "101": publication.languages,
    "102": publication.country,
    "105": forms.textual_data,
    "106": forms.form_of_item,
    "110": coded_data(
        Position(1, "manifestation", FG.frequency, code_list(
            "a Daily; b Semiweekly; c Weekly; d Biweekly; e Semimonthly; f Monthly; g Bimonthly; "
            "h Quarterly; i Three times a year; j Semiannual; k Annual; l Biennial; m Triennial; "
            "n Three times a week; o Three times a month; p Continuously updated")),
        Position(2, "expression", FG.regularity, code_list("a regular; b normalised irregular; y irregular")),
        unless="326",
    ),
    "115": coded_data(
        Position(4, "manifestation", FG.colour, _COLOURS),
        Position(9, "expression", FG.technique, code_list(
            "a animation; b live action; c animation and live action")),
        Position(10, "manifestation", FG.presentationFormat, code_list(
            "a standard sound aperture; b non-anamorphic wide screen; c 3D; d anamorphic wide screen; "
            "e standard silent aperture; f wide screen")),
    ),
    "116": coded_data(
        Position(1, "manifestation", FG.physicalMedium, code_list(
            "a canvas; b Bristol board; c cardboard; d glass; e synthetic; f skin; g textile; h metal; "
            "i paper; j plaster; k hardboard; l porcelain; m stone; n wood")),
        Position(3, "manifestation", FG.colour, code_list(
            "a one colour; b black and white; c colour; d hand coloured; v mixed")),
    ),
    "120": coded_data(
        Position(0, "manifestation", FG.colour, code_list("a one colour; b colour")),
        Position(3, "expression", FG.representationOfRelief, code_list(
            "a contours; b shading; c hypsometric tints; d hachures; e soundings; f form lines; "
            "g spot heights; i pictorial; j land forms; k bathymetric isolines"), 4),
    ),
    "122": coverage.time_periods(formatted="a"),
    "123": publication.scale_and_coordinates,
    "125": coded_data(Position(0, "expression", FG.typeOfScore, code_list(
        "a full score; b study score; c vocal score; d voice score; e condensed score; "
        "f graphic score; g close score; h tablature"))),
    "126": coded_data(
        Position(1, "manifestation", FG.playingSpeed, code_list(
            "a 16 2/3 rpm; b 33 1/3 rpm; c 45 rpm; d 78 rpm; e 8 rpm; g 1.4 m/s; h 120 rpm; i 160 rpm; "
            "k 1 7/8 ips; l 15/16 ips; m 3 3/4 ips; n 7 1/2 ips; o 15 ips; p 30 ips")),
        Position(2, "manifestation", FG.kindOfSound, code_list("a mono; b stereo; c surround")),
        Position(3, "manifestation", FG.grooveWidth, code_list("a coarse groove; b microgroove")),
        Position(6, "manifestation", FG.tapeConfiguration, code_list(
            "a full track; b half track; c quarter track; d 8 track; e 12 track; f 16 track; g 24 track; "
            "h 6 track")),
        Position(13, "manifestation", FG.captureMode, code_list("a acoustic; b electric; c digital")),
    ),
    "127": expression(FG.duration, "a", duration),
    "130": coded_data(
        Position(1, "manifestation", FG.polarity, code_list("a positive; b negative")),
        Position(3, "manifestation", FG.reductionRatio, code_list(
            "a low; b normal; c high; d very high; e ultra high")),
        Position(9, "manifestation", FG.generation, code_list(
            "a first generation; b printing master; c service copy")),
    ),
    "135 182": read_elsewhere("Implies the carrier.", carrierType=""),
    "181": publication.content_type,
    "183": forms.carrier_type,
}  # fmt: skip

_CANCELLED_NUMBERS: Rows = {
    "010": cancelled_number("z", "ISBN"),
    "011": cancelled_number("gyz", "ISSN"),
    "013 014 015 016 017 020 021 022 040 071 072 073": cancelled_number(),
}

_DESCRIPTION: Rows = {
    "200": titles.title_area,
    "205": area(FG.editionStatement, a=" ", b=", ", d=" = ", f=" / ", g=" ; "),
    "206": (
        expression(FG.scale, "ab"),
        expression(FG.projection, "c"),
        work(FG.coordinates, "d", unbracketed),
        work(FG.equinox, "f", unbracketed),
    ),
    "207": manifestation(FG.numbering, "a", terse),
    "208": expression(FG.typeOfScore, "a"),
    "210 214": publication.imprint,
    "215": (
        manifestation(FG.extent, "a", terse),
        manifestation(FG.physicalMedium, "b"),
        manifestation(FG.illustrativeContent, "c", terse),
        manifestation(FG.dimensions, "d", terse),
        manifestation(FG.accompanyingMaterial, "e", terse),
    ),
    "225": publication.series,
    "230 231 336": manifestation(FG.fileCharacteristics, "a"),
}

_NOTES: Rows = {
    "300 304 305 312": titles.note_on_titles,
    "301 303 306 307 308 313 314 315 316 320 321 332": note(codes="abcu"),
    "302": note(FG.languageNote, level="expression"),
    "310": note(FG.termsOfAvailability),
    "311": note(FG.historyNote),
    "317": note(FG.provenance),
    "318": note(FG.treatmentHistory, "acilr"),
    "322": note(FG.credits, level="expression"),
    "323": note(FG.cast, level="expression"),
    "324 325": note(FG.reproductionNote, "abcdeu"),
    "326": area(FG.frequency, a=" ", b=", "),
    "327": manifestation(FG.contents, "abcdefghi", sentence, " ; "),
    "328": (
        note(FG.dissertationNote, "zabcdet", "work"),
        work(FG.degree, "b", terse),
        work(FG.grantingInstitution, "e"),
    ),
    "330": note(FG.summary, level="expression"),
    "333": note(FG.intendedAudience, level="work"),
    "334": note(FG.award, "abc", "expression"),
    "337": note(FG.systemRequirements),
    "345": (manifestation(FG.acquisitionSource, "a"), manifestation(FG.termsOfAvailability, "d")),
    "371": access.unimarc_note,
}

_LINKS: Rows = {
    "410": linking_field("inSeries", "Series"),
    "411": linking_field("relatedWork", "Has subseries"),
    "412": linking_field("partOf", "Offprint from"),
    "413": linking_field("relatedWork", "Has offprint"),
    "421": linking_field("hasSupplement", "Has supplement"),
    "422": linking_field("supplementOf", "Supplement to"),
    "423": linking_field("relatedWork", "Issued with"),
    "424": linking_field("relatedWork", "Updated by"),
    "425": linking_field("relatedWork", "Updates"),
    "430": linking_field("earlier", "Continues"),
    "431": linking_field("splitFrom", "Continues in part"),
    "432": linking_field("earlier", "Supersedes"),
    "433": linking_field("splitFrom", "Supersedes in part"),
    "434": linking_field("absorbed", "Absorbed"),
    "435": linking_field("absorbed", "Absorbed in part"),
    "436": linking_field("mergerOf", "Formed by a merger of"),
    "437": linking_field("splitFrom", "Separated from"),
    "440": linking_field("later", "Continued by"),
    "441": linking_field("splitInto", "Continued in part by"),
    "442": linking_field("later", "Superseded by"),
    "443": linking_field("splitInto", "Superseded in part by"),
    "444": linking_field("absorbedBy", "Absorbed by"),
    "445": linking_field("absorbedBy", "Absorbed in part by"),
    "446": linking_field("splitInto", "Split into"),
    "447": merged_with,
    "448": linking_field("later", "Changed back to"),
    "451": linking_field("edition", "Other edition"),
    "452": linking_field("format", "Other format"),
    "453": linking_field("edition", "Translated as"),
    "454": linking_field("original", "Translation of"),
    "455": linking_field("format", "Reproduction of"),
    "456": linking_field("format", "Reproduced as"),
    "461": linking_field("partOf", "In"),
    "462 463": subset_or_piece,
    "461 463": host_item,
    "464": linking_field("hasPart", "Contains"),
    "470": linking_field("subject", "Review of"),
    "481 482": linking_field("", "Bound with"),
    "488": linking_field("relatedWork", "Related to"),
}

_ACCESS: Rows = {
    " ".join(entries.UNIFORM_TITLES): read_elsewhere(
        "Names the work or the expression, with its number in $3; of several, the others are parts.",
        title="",
        hasPart="",
    ),
    "501": entries.collective_title,
    "510": titles.parallel_title,
    "503 511 512 513 514 515 516 517 518 530 531 532 540 541 545": titles.variant_title,
    "520": relationships.former_title({"a": " ; ", "e": " : ", "h": ". ", "i": ". "}, dates="j"),
    "600 601 602 604 605 631 632 641 642": entries.named_subject,
    "606 607 615 616 617": entries.topic,
    "608": entries.genre,
    "610": entries.keywords,
    "620": manifestation(FG.note, "abcdkme", joiner=" -- ", label="Place"),
    "660": coverage.geographic_areas,
    "661": coverage.time_periods(coded="a"),
    "675": class_number(FG.udc),
    "676": class_number(FG.dewey, r"\[?[A-Za-z]?\d{3}"),
    "680": class_number(FG.lcc, r"[A-Z]{1,3} ?\d"),
    "686": (class_number(FG.classification), class_scheme()),
    "700 701 702 703 710 711 712 713 716 720 721 722 723 730": entries.responsibility,
    "856": addresses.make_rule(addresses.UNIMARC),
}


BIBLIOGRAPHIC = table(
    _NUMBERS,
    _CANCELLED_NUMBERS,
    _CODED,
    {"115": forms.projected_data},
    _DESCRIPTION,
    _NOTES,
    _LINKS,
    _ACCESS,
    holdings.COPIES,
)
