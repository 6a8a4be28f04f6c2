"""What each property of a BIBFRAME instance or work gives. Producers differ on which of the two has some."""

from functools import partial

from frbrgraph.rdf.terms import FG
from frbrgraph.readers.graphs import values
from frbrgraph.readers.graphs.bibframe import notes, numbers, publication, subjects
from frbrgraph.readers.graphs.bibframe.relations import RELATIONS
from frbrgraph.readers.graphs.rules import Table, expression, manifestation, note, pass_over, work
from frbrgraph.readers.mapping.punctuation import element, terse

PUBLICATION: Table = {
    "bf:responsibilityStatement": manifestation(FG.statementOfResponsibility, element),
    "bf:editionStatement": manifestation(FG.editionStatement, terse),
    "bf:provisionActivity": publication.read_provision,
    "bf:publicationStatement bf:provisionActivityStatement": partial(
        publication.read_statement, "publication"
    ),
    "bf:productionStatement": partial(publication.read_statement, "production"),
    "bf:distributionStatement": partial(publication.read_statement, "distribution"),
    "bf:manufactureStatement": partial(publication.read_statement, "manufacture"),
    "bf:copyrightDate": values.read_copyright,
    "bf:seriesStatement": publication.read_series_statement,
    "bf:identifiedBy": numbers.read_number,
    "bf:carrier": values.read_carrier,
    "bf:extent": manifestation(FG.extent, terse),
    "bf:extent/bf:note": notes.read_note,
    "bf:dimensions": manifestation(FG.dimensions, terse),
    "bf:baseMaterial bf:appliedMaterial bf:mount bf:emulsion": manifestation(FG.physicalMedium),
    "bf:binding": manifestation(FG.binding),
    "bf:productionMethod": manifestation(FG.productionMethod),
    "bf:fontSize": manifestation(FG.typeSize),
    "bf:bookFormat": manifestation(FG.foliation),
    "bf:reductionRatio": manifestation(FG.reductionRatio),
    "bf:polarity": manifestation(FG.polarity),
    "bf:generation": manifestation(FG.generation),
    "bf:soundCharacteristic[bf:RecordingMethod]": manifestation(FG.captureMode),
    "bf:soundCharacteristic[bf:RecordingMedium]": manifestation(FG.physicalMedium),
    "bf:soundCharacteristic[bf:PlayingSpeed]": manifestation(FG.playingSpeed),
    "bf:soundCharacteristic[bf:GrooveCharacteristic]": manifestation(FG.grooveWidth),
    "bf:soundCharacteristic[bf:TapeConfig]": manifestation(FG.tapeConfiguration),
    "bf:soundCharacteristic[bf:PlaybackChannels]": manifestation(FG.kindOfSound),
    "bf:soundCharacteristic[bf:PlaybackCharacteristic]": manifestation(FG.specialReproductionCharacteristic),
    "bf:projectionCharacteristic bf:videoCharacteristic": manifestation(FG.presentationFormat),
    "bf:digitalCharacteristic": manifestation(FG.fileCharacteristics),
    "bf:systemRequirement": note(FG.systemRequirements),
    "bf:enumerationAndChronology": manifestation(FG.numbering, terse),
    "bf:firstIssue": manifestation(FG.numbering, terse, "Began with"),
    "bf:lastIssue": manifestation(FG.numbering, terse, "Ceased with"),
    "bf:acquisitionSource": manifestation(FG.acquisitionSource),
    "bf:acquisitionTerms": manifestation(FG.termsOfAvailability),
    "bf:custodialHistory": note(FG.provenance),
    "bf:preferredCitation": note(FG.note, label="Cite as"),
    "bf:electronicLocator": publication.read_address,
    "bf:media": pass_over,
}

CONTENT: Table = {
    "bf:content": values.read_content_type,
    "bf:originDate bf:legalDate": work(FG.dateOfWork),
    "bf:originPlace": work(FG.placeOfOrigin),
    "bf:geographicCoverage": work(FG.placeCovered),
    "bf:temporalCoverage": work(FG.periodCovered),
    "bf:natureOfContent": work(FG.natureOfContent),
    "bf:intendedAudience": work(FG.intendedAudience),
    "bf:dissertation": note(FG.dissertationNote, "work"),
    "bf:dissertation/bf:degree": work(FG.degree, terse),
    "bf:dissertation/bf:grantingInstitution": work(FG.grantingInstitution),
    "bf:cartographicAttributes/bf:coordinates": work(FG.coordinates),
    "bf:cartographicAttributes/bf:projection": expression(FG.projection),
    "bf:scale": expression(FG.scale),
    "bf:version": expression(FG.otherDistinguishingCharacteristic),
    "bf:musicMedium": expression(FG.mediumOfPerformance),
    "bf:musicKey": expression(FG.key),
    "bf:musicOpusNumber bf:musicSerialNumber bf:musicThematicNumber": expression(FG.numericDesignation),
    "bf:musicFormat": expression(FG.typeOfScore),
    "bf:duration": expression(FG.duration),
    "bf:summary": note(FG.summary, "expression"),
    "bf:review": note(FG.criticalResponse, "expression"),
    "bf:awards": note(FG.award, "expression"),
    "bf:credits": note(FG.credits, "expression"),
    "bf:classification": subjects.read_class_number,
    "bf:subject": subjects.read_subject,
    "bf:genreForm": subjects.read_genre,
    "bf:note": notes.read_property,
    **RELATIONS,
    "bf:adminMetadata bflc:aap bflc:aap-normalized bflc:marcKey dcterms:isPartOf": pass_over,
    "rdfs:label skos:altLabel bf:language": pass_over,
}

EDITION: Table = {
    "bf:note": notes.read_note,
    "bf:tableOfContents": publication.read_contents,
    "bf:supplementaryContent": publication.read_supplementary,
    "bf:colorContent": manifestation(FG.colour),
    "bf:frequency": manifestation(FG.frequency),
    "bf:usageAndAccessPolicy": publication.read_access_policy,
    "bf:adminMetadata/bf:descriptionLanguage": publication.read_language_of_cataloguing,
}
"""What an instance or its own work may say of the publication."""

ILLUSTRATIONS: Table = {"bf:illustrativeContent": manifestation(FG.illustrativeContent, terse)}
"""Coded, and so read only if no note describes them."""
