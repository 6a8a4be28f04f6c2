"""RDA's elements under one name each: the English lexical alias, such as `rdam:titleProper`."""

from pathlib import Path

from frbrgraph.readers.graphs.wemi import national

_LINES = (Path(__file__).parent / "rda.tsv").read_text("utf-8").splitlines()
_ROWS = [(*line.split("\t"), "")[:3] for line in _LINES if not line.startswith("#")]
_MEANINGS = {number[:5] + alias: meaning.partition(" ") for number, alias, meaning in _ROWS if meaning}

ROLES = {name: role for name, (kind, _, role) in _MEANINGS.items() if kind == "role"}
"""A relator's code, or RDA's words where MARC has none. Empty if it only says that the agent took part."""
LINKS = {name: link for name, (kind, _, link) in _MEANINGS.items() if kind == "link"}

_NAMES = {number: number[:5] + alias for number, alias, _ in _ROWS} | {
    "rdac:C10001": "rdac:Work",
    "rdac:C10002": "rdac:Agent",
    "rdac:C10003": "rdac:Item",
    "rdac:C10004": "rdac:Person",
    "rdac:C10005": "rdac:CorporateBody",
    "rdac:C10006": "rdac:Expression",
    "rdac:C10007": "rdac:Manifestation",
    "rdac:C10008": "rdac:Family",
    "rdac:C10011": "rdac:CollectiveAgent",
    "rdan:P80068": "rdan:nomenString",
    "rdan:P80069": "rdan:schemeOfNomen",
    "rdan:P80071": "rdan:noteOnNomen",
    "rdan:P80078": "rdan:categoryOfNomen",
    "rdan:P80168": "rdan:statusOfIdentification",
    "rdap:P70018": "rdap:accessPointForPlace",
    "rdap:P70019": "rdap:appellationOfPlace",
    "rdap:P70045": "rdap:authorizedAccessPointForPlace",
    "rdax:P00018": "rdax:identifierForRDAEntity",
}
# The unconstrained elements that describe, by number and by alias. Those for roles are in rda.tsv.
_UNCONSTRAINED = {
    "P60048 carrierType": "rdam:carrierType",
    "P60049 contentType": "rdae:contentType",
    "P60050 mediaType": "rdam:mediaType",
    "P60051 modeOfIssuance": "rdam:modeOfIssuance",
    "P60052 identifierForResource": "dcterms:identifier",
    "P60069 copyrightDate": "rdam:copyrightDate",
    "P60073 dateOfPublication": "rdam:dateOfPublication",
    "P60163 placeOfPublication": "rdam:placeOfPublication",
    "P60327 statementOfResponsibilityRelatingToTitleProper": "rdam:statementOfResponsibility",
    "P60328 seriesStatement": "rdam:seriesStatement",
    "P60329 editionStatement": "rdam:editionStatement",
    "P60333 publicationStatement": "rdam:publicationStatement",
    "P60339 statementOfResponsibility": "rdam:statementOfResponsibility",
    "P60365 designationOfEdition": "rdam:designationOfEdition",
    "P60485 supplementaryContent": "rdam:supplementaryContent",
    "P60486 illustrativeContent": "rdam:illustrativeContent",
    "P60493 otherTitleInformation": "rdam:otherTitleInformation",
    "P60511 uniformResourceLocator": "rdam:uniformResourceLocator",
    "P60515 titleProper": "rdam:titleProper",
    "P60539 dimensions": "rdam:dimensions",
    "P60547 nameOfPublisher": "rdam:nameOfPublisher",
    "P60550 extent": "rdam:extentOfManifestation",
    "P60558 colourContent": "rdam:colourContent",
    "P60589 parallelTitleProper": "rdam:parallelTitleProper",
    "P60372 summarizationOfContent": "rdae:summarizationOfContent",
    "P60489 dissertationOrThesisInformation": "rdaw:dissertationOrThesisInformation",
    "P60516 titleOfSeries": "rdam:titleOfSeries",
    "P60521 termsOfAvailability": "rdam:termOfAvailability",
    "P60538 frequency": "rdam:frequency",
    "P60119 variantNameOfAgent": "rdaa:variantNameOfAgent",
    "P60368 nameOfAgent": "rdaa:nameOfAgent",
    "P60549 preferredNameOfAgent": "rdaa:preferredNameOfAgent",
    "P60598 dateOfDeath": "rdaa:dateOfDeath",
    "P60599 dateOfBirth": "rdaa:dateOfBirth",
    "P60913 nomenString": "rdan:nomenString",
    # These may stand on any level, as Dublin Core's do.
    "P60099 languageOfResource": "dcterms:language",
    "P60355 variantTitleOfResource": "dcterms:alternative",
    "P60367 P60369 P60588 title titleOfResource preferredTitleOfResource": "dcterms:title",
    "P60470 noteOnResource": "dcterms:description",
    "P60527 dateOfResource": "dcterms:date",
}
_NAMES |= {f"rdau:{form}": name for forms, name in _UNCONSTRAINED.items() for form in forms.split()}
_NAMES |= national.NAMES


def respell(name: str) -> str:
    """Fold an element's canonical, object, datatype and unconstrained forms, and its alias.

    >>> {respell(name) for name in ("rdam:datatype/P30156", "rdam:titleProper.en", "rdau:P60515")}
    {'rdam:titleProper'}
    """
    name = name.replace(":object/", ":").replace(":datatype/", ":").removesuffix(".en")
    return _NAMES.get(name, name)
