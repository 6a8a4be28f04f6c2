"""What each property of a work, an expression or a manifestation gives.

Titles, agents, links and notes have modules of their own.
"""

from functools import partial

from frbrgraph.rdf.terms import FG
from frbrgraph.readers.graphs import values
from frbrgraph.readers.graphs.rules import Table, expression, manifestation, note, pass_over, work
from frbrgraph.readers.graphs.wemi import nomens, numbers, publication, rda_terms, relations
from frbrgraph.readers.graphs.wemi.works import LANGUAGES
from frbrgraph.readers.mapping.punctuation import element, terse

WORK: Table = {
    "rdaw:languageOfRepresentativeExpression": partial(values.read_language, original=True),
    "lrmer:E2A2": publication.read_representative_attribute,
    "rdaw:natureOfContent": work(FG.natureOfContent),
    "rdaw:intendedAudienceOfRepresentativeExpression": work(FG.intendedAudience),
    "rdaw:dateOfWork dcterms:created": work(FG.dateOfWork),
    "rdaw:placeOfOriginOfWork": work(FG.placeOfOrigin),
    "rdaw:historyOfWork": note(FG.context, "work"),
    "rdaw:coordinatesOfCartographicContent": work(FG.coordinates),
    "rdaw:frequency": partial(rda_terms.read_term, FG.frequency),
    "rdaw:equinox": work(FG.equinox),
    "rdaw:dissertationOrThesisInformation": note(FG.dissertationNote, "work"),
    "rdaw:academicDegree": work(FG.degree, terse),
    "rdaw:degreeGrantingInstitution": publication.read_granting_institution,
}

EXPRESSION: Table = {
    "rdae:contentType lrmer:E3A1": rda_terms.read_content_type,
    "lrmoo:R17i/crm:P82 ^lrmoo:R17/crm:P82 lrmoo:R17i/crm:P4 dcterms:created": expression(
        FG.dateOfExpression
    ),
    "rdae:performerNarratorAndOrPresenter": note(FG.cast, "expression"),
    "rdae:artisticAndOrTechnicalCredit": note(FG.credits, "expression"),
    "rdae:languageOfContent": note(FG.languageNote, "expression"),
    "rdae:supplementaryContent": note(FG.note),
    "rdae:illustrativeContent": partial(rda_terms.read_term, FG.illustrativeContent),
    "rdae:colourContent": partial(rda_terms.read_term, FG.colour),
    "lrmer:E3A4": note(FG.useRestrictions),
    "rdae:dateOfExpression": expression(FG.dateOfExpression),
    "rdae:extentOfExpression lrmer:E3A2": expression(FG.extentOfExpression),
    "rdae:duration": expression(FG.duration),
    "rdae:summarizationOfContent dcterms:abstract": note(FG.summary, "expression"),
    "rdae:award": note(FG.award, "expression"),
    "rdae:intendedAudienceOfExpression lrmer:E3A3 dcterms:audience": expression(FG.intendedAudience),
    "rdae:mediumOfPerformanceOfMusicalContent lrmer:E3A8": expression(FG.mediumOfPerformance),
    "rdae:keyOfExpression lrmer:E3A7": expression(FG.key),
    "rdae:formatOfNotatedMusic": expression(FG.typeOfScore),
    "rdae:scale rdae:scaleDesignation lrmer:E3A5": expression(FG.scale),
    "rdae:projectionOfCartographicContent": expression(FG.projection),
    "rdae:reliefRepresentation": expression(FG.representationOfRelief),
    "rdae:designationOfVersion rdae:otherDistinguishingCharacteristicOfExpression": expression(
        FG.otherDistinguishingCharacteristic
    ),
}

MANIFESTATION: Table = {
    "rdam:carrierType lrmer:E4A1 lrmoo:R69 dcterms:format": rda_terms.read_carrier,
    "crm:P2 crmcls:Y2": rda_terms.read_type,
    "rdam:copyrightDate dcterms:dateCopyrighted": values.read_copyright,
    "rdam:manifestationCopyrightStatement": values.read_copyright,
    "rdam:placeOfManifestation": publication.read_country,
    "rdam:uniformResourceLocator lrmer:E4A5 rdfs:seeAlso": publication.read_address,
    nomens.NOMENS: numbers.read_numbered_nomen,
    numbers.NUMBERS: numbers.read_number,
    "rdam:titleOfSeries": manifestation(FG.seriesStatement),
    "dcterms:tableOfContents": note(FG.contents),
    "dcterms:provenance": note(FG.provenance),
    "rdam:supplementaryContent rdam:noteOnTitle rdam:noteOnCarrier rdam:noteOnPublicationStatement": note(
        FG.note
    ),
    "rdam:noteOnIssueOrPartOrIterationUsedAsBasisForIdentificationOfManifestation": note(FG.note),
    "rdam:statementOfResponsibilityRelatingToTitleProper rdam:statementOfResponsibility": manifestation(
        FG.statementOfResponsibility, element
    ),
    "rdam:designationOfEdition rdam:editionStatement": manifestation(FG.editionStatement, terse),
    "rdam:seriesStatement": manifestation(FG.seriesStatement),
    "rdam:productionMethod": manifestation(FG.productionMethod),
    "rdam:typeOfBinding": manifestation(FG.binding),
    "rdam:extentOfManifestation lrmer:E4A2 dcterms:extent": manifestation(FG.extent, terse),
    "rdam:illustrativeContent": partial(rda_terms.read_term, FG.illustrativeContent),
    "rdam:dimensions": manifestation(FG.dimensions, terse),
    "rdam:baseMaterial rdam:material dcterms:medium": manifestation(FG.physicalMedium),
    "rdam:typeOfRecording": manifestation(FG.captureMode),
    "rdam:fingerprint": manifestation(FG.fingerprint),
    "rdam:manifestationFrequencyStatement rdam:frequency": partial(rda_terms.read_term, FG.frequency),
    "rdam:numberingOfSequence": manifestation(FG.numbering, terse),
    "rdam:contactInformation": manifestation(FG.acquisitionSource),
    "rdam:termOfAvailability": manifestation(FG.termsOfAvailability),
    "rdam:restrictionOnAccessToManifestation dcterms:accessRights": note(FG.accessRestrictions),
    "rdam:restrictionOnUseOfManifestation lrmer:E4A6 dcterms:rights": note(FG.useRestrictions),
    "rdam:fontSize": manifestation(FG.typeSize),
    "rdam:bibliographicFormat": manifestation(FG.foliation),
    "rdam:playingSpeed": manifestation(FG.playingSpeed),
    "rdam:grooveWidth": manifestation(FG.grooveWidth),
    "rdam:tapeConfiguration": manifestation(FG.tapeConfiguration),
    "rdam:configurationOfPlaybackChannels": manifestation(FG.kindOfSound),
    "rdam:specialPlaybackCharacteristic": manifestation(FG.specialReproductionCharacteristic),
    "rdam:colourContent": partial(rda_terms.read_term, FG.colour),
    "rdam:reductionRatio": manifestation(FG.reductionRatio),
    "rdam:polarity": manifestation(FG.polarity),
    "rdam:generation": manifestation(FG.generation),
    "rdam:presentationFormat rdam:videoFormat": manifestation(FG.presentationFormat),
    "rdam:equipmentOrSystemRequirement": note(FG.systemRequirements),
    "rdam:digitalFileCharacteristic rdam:encodingFormat": manifestation(FG.fileCharacteristics),
}

ANY_LEVEL: Table = {
    LANGUAGES: values.read_language,
    "rdaw:categoryOfWork lrmer:E2A1 dcterms:type": relations.read_category,
    # Headings are made again from their parts.
    nomens.ACCESS_POINTS: pass_over,
    "rdfs:label skos:altLabel rdaw:variantAccessPointForWork rdae:variantAccessPointForExpression": pass_over,
    "rdam:variantAccessPointForManifestation rdae:variantTitleOfExpression": pass_over,
    "rdam:dateOfManifestation dcterms:date": pass_over,  # Read only where the imprint has no date.
    "frbr:adaption frbr:abridgement frbr:arrangement frbr:imitation frbr:revision": pass_over,
    "frbr:alternate frbr:complement frbr:reconfiguration frbr:reproduction frbr:summarization": pass_over,
    "frbr:transformation frbr:translation": pass_over,  # Each of these is read from its other end.
    # These repeat the IRI or the carrier, or are about the record.
    "rdax:identifierForRDAEntity rdam:mediaType bf:adminMetadata rdaw:workDescribedWithMetadataBy": pass_over,
    "rdae:expressionDescribedWithMetadataBy rdam:manifestationDescribedWithMetadataBy": pass_over,
}
