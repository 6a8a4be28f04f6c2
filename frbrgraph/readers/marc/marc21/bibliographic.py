"""The table for MARC 21 bibliographic records."""

from frbrgraph.rdf.terms import FG
from frbrgraph.readers.mapping import access, addresses, relationships
from frbrgraph.readers.mapping.coded import duration
from frbrgraph.readers.mapping.punctuation import terse, unbracketed, unmarked
from frbrgraph.readers.mapping.rules import (
    Rows,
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
from frbrgraph.readers.marc.marc21 import control, entries, holdings, publication, subjects, titles
from frbrgraph.readers.marc.marc21.hosts import host_item
from frbrgraph.readers.marc.marc21.links import linking_entry, preceding_entry, succeeding_entry

_PUBLIC = " 1"
"""The first indicators of a note that is not marked private."""

_CONTROL: Rows = {
    "001": read_elsewhere("The record's ID.", recordId=""),
    "003": read_elsewhere("Whose number the ID is."),
    "005": read_elsewhere("Only where 008 has no date entered.", dateChanged=""),
    "006": control.additional_characteristics,
    "007": control.physical_description,
    "008": control.general_information,
}

_NUMBERS: Rows = {
    "010": publication.lccn,
    "015 024 027 028 030 037 074 088": publication.other_number,
    "016 019": publication.other_record_number,
    "020": publication.isbn,
    "022": publication.issn,
    "023": publication.cluster_issn,
    "026": manifestation(FG.fingerprint, "abcde", joiner=" "),
    "033": publication.capture_date,
    "034": publication.coded_mathematical_data,
    "035": publication.system_number,
    "037": (manifestation(FG.acquisitionSource, "b"), manifestation(FG.termsOfAvailability, "c")),
    "040": publication.cataloguing_source,
    "041": publication.languages,
    "043": coverage.geographic_areas,
    "044": publication.countries,
    "045": coverage.time_periods(coded="a", formatted="b"),
    "046": work(FG.dateOfWork, "kl", joiner="-"),
    "048": control.coded_medium,
    "050 090": class_number(FG.lcc, r"[A-Z]{1,3} ?\d"),
    "055 070 084": (class_number(FG.classification), class_scheme()),
    "060": (class_number(FG.classification), class_scheme("nlm")),
    "086": (class_number(FG.classification), class_scheme("sudocs", first="0")),
    "072": publication.subject_category,
    "080": class_number(FG.udc),
    "082 083 092": class_number(FG.dewey, r"\[?[A-Za-z]?\d{3}"),
}

_CANCELLED_NUMBERS: Rows = {
    "010": cancelled_number("z", "LCCN"),
    "015 024 027 030 074 088": cancelled_number(),
    "020": cancelled_number("z", "ISBN"),
    "022": cancelled_number("myz", "ISSN"),
    "090 091 092 093 094 095 096 097 098 099": manifestation(FG.localCallNumber, "abef", unmarked, " "),
}

_TITLES: Rows = {
    "100 110 111": entries.main_entry,
    "130 240 243": titles.uniform_title,
    "210 222 242": manifestation(FG.variantTitle, "abnp", joiner=" "),
    "245": titles.title_statement,
    "246": titles.varying_title,
    "247": relationships.former_title({"a": " ", "b": " : ", "n": ". ", "p": ". "}, dates="f"),
}

_DESCRIPTION: Rows = {
    "250": manifestation(FG.editionStatement, "ab", terse, " "),
    "254": expression(FG.typeOfScore, "a"),
    "255": (
        expression(FG.scale, "a"),
        expression(FG.projection, "b"),
        work(FG.coordinates, "cd", unbracketed),
        work(FG.equinox, "e", unbracketed),
    ),
    "256": manifestation(FG.fileCharacteristics, "a"),
    "257": work(FG.placeOfOrigin, "a"),
    "260 264": publication.imprint,
    "261 262": publication.early_imprint,
    "265": manifestation(FG.acquisitionSource, "a"),
    "300 305": (
        manifestation(FG.extent, "af", terse, " "),
        manifestation(FG.illustrativeContent, "b", terse),
        manifestation(FG.dimensions, "c", terse),
        manifestation(FG.accompanyingMaterial, "e", terse),
    ),
    "306": expression(FG.duration, "a", duration),
    "310 315": manifestation(FG.frequency, "ab", joiner=" "),
    "321": note(codes="ab", label="Former frequency"),
    "336": publication.content_type,
    "337": read_elsewhere('Implied by the carrier. Where nothing gives one, it is this medium\'s "other".'),
    "338": publication.carrier_type,
    "340": (
        manifestation(FG.physicalMedium, "ace"),
        manifestation(FG.dimensions, "b"),
        expression(FG.technique, "d"),
        manifestation(FG.reductionRatio, "f"),
        manifestation(FG.colour, "g"),
        manifestation(FG.generation, "j"),
        manifestation(FG.foliation, "m"),
        manifestation(FG.typeSize, "n"),
        manifestation(FG.polarity, "o"),
        manifestation(FG.illustrativeContent, "p"),
    ),
    "342": expression(FG.geodeticMeasurement, "aqr", joiner=", "),
    "344": (
        manifestation(FG.captureMode, "a"),
        manifestation(FG.physicalMedium, "b"),
        manifestation(FG.playingSpeed, "c"),
        manifestation(FG.grooveWidth, "d"),
        manifestation(FG.tapeConfiguration, "ef"),
        manifestation(FG.kindOfSound, "g"),
        manifestation(FG.specialReproductionCharacteristic, "h"),
    ),
    "345": (manifestation(FG.presentationFormat, "acd"), manifestation(FG.playingSpeed, "b")),
    "346": manifestation(FG.presentationFormat, "ab"),
    "347": manifestation(FG.fileCharacteristics, "abcdef"),
    "348": expression(FG.typeOfScore, "a"),
    "350": manifestation(FG.termsOfAvailability, "a"),
    "351": note(codes="3abc", label="Arrangement"),
    "352": expression(FG.presentationTechnique, "a"),
    "362": manifestation(FG.numbering, "a", terse),
    "365": manifestation(FG.termsOfAvailability, "bc", joiner=" "),
    "370": work(FG.placeOfOrigin, "g"),
    "380": work(FG.formOfWork, "a"),
    "381": expression(FG.otherDistinguishingCharacteristic, "a"),
    "382": expression(FG.mediumOfPerformance, "abdp", joiner=", "),
    "383": expression(FG.numericDesignation, "abc"),
    "384": expression(FG.key, "a"),
    "385": work(FG.intendedAudience, "a"),
    "388": work(FG.dateOfWork, "a"),
    "440 490": titles.series_statement,
    "490": entries.untraced_series,
}

_NOTES: Rows = {
    "500": publication.general_note,
    "501 504 513 514 516 522 525 526 536 544 545 550 552 555 556 565 567 581 584 590": note(codes="3abcdu"),
    "502": (
        note(FG.dissertationNote, "abcdgo", "work"),
        work(FG.degree, "b", terse),
        work(FG.grantingInstitution, "c"),
    ),
    "505": note(FG.contents, "agrt"),
    "506": access.marc21_note,
    "507": expression(FG.scale, "ab", joiner=" "),
    "508": note(FG.credits, level="expression"),
    "510": note(codes="3abc", label="Cited in"),
    "511": note(FG.cast, level="expression"),
    "515": note(FG.sequencingPattern, level="expression"),
    "518": publication.capture_note,
    "520": (
        note(FG.summary, "abc", "expression", first=" |02348"),
        note(FG.criticalResponse, "abc", "expression", first="1"),
    ),
    "521": publication.audience,
    "524": note(label="Cite as"),
    "530": note(FG.otherFormatNote, "3abcdu"),
    "533 534 535": note(FG.reproductionNote, "3pabcdefmnt"),
    "538": publication.system_details,
    "540": note(FG.useRestrictions, "3abcdfu"),
    "542": note(FG.useRestrictions, "3dflnu", first=_PUBLIC),
    "541": note(FG.acquisitionSource, "3acd", first=_PUBLIC),
    "546": note(FG.languageNote, "3ab", "expression"),
    "503 547 580": note(FG.historyNote),
    "561": note(FG.provenance, "3a", first=_PUBLIC),
    "562 563": note(codes="3abcde"),
    "583": note(FG.treatmentHistory, "3acilz", first=_PUBLIC),
    "585": note(FG.exhibitionHistory, "3a"),
    "586": note(FG.award, level="expression"),
    "588": (
        note(first=" |"),
        note(first="0", label="Description based on"),
        note(first="1", label="Latest issue consulted"),
    ),
}

_ACCESS: Rows = {
    "600 610 611 630": subjects.named_subject,
    "647 648 650 651 654 656 657 662 688 690 691": subjects.topic,
    "689": subjects.chain_link,
    "653": subjects.keywords,
    "655": subjects.genre,
    "700 710 711 730": entries.added_entry,
    "720": entries.uncontrolled_name,
    "740": entries.uncontrolled_title,
    "752": manifestation(FG.note, "abcdfgh", joiner=" -- ", label="Place"),
    "753": manifestation(FG.systemRequirements, "abc", joiner=", "),
    "758": entries.resource_identifier,
    "760": linking_entry("inSeries", "Main series"),
    "762": linking_entry("relatedWork", "Has subseries"),
    "765": linking_entry("original", "Translation of"),
    "767": linking_entry("edition", "Translated as"),
    "770": linking_entry("hasSupplement", "Has supplement"),
    "772": linking_entry("supplementOf", "Supplement to"),
    "773": (linking_entry("partOf", "In"), host_item),
    "774": linking_entry("hasPart", "Contains"),
    "775": linking_entry("edition", "Other edition", unless_worded=True),
    "776": linking_entry("format", "Other format"),
    "777": linking_entry("relatedWork", "Issued with"),
    "780": preceding_entry,
    "785": succeeding_entry,
    "786": linking_entry("relatedWork", "Data source"),
    "787": linking_entry("relatedWork", "Related to", unless_worded=True),
    "440 800 810 811 830": entries.series_entry,
    "856": addresses.make_rule(addresses.MARC21),
}

BIBLIOGRAPHIC = (
    table(_CONTROL, _NUMBERS, _CANCELLED_NUMBERS, _TITLES, _DESCRIPTION, _NOTES, _ACCESS) | holdings.COPIES
)
