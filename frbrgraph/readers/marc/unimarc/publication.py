"""Numbers, coded data and the imprint: the descriptive fields that need more than picking."""

from frbrgraph.description import WorkName
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG, literal
from frbrgraph.readers.mapping import coded, identifiers, numbers
from frbrgraph.readers.mapping.coded import Position, code_list
from frbrgraph.readers.mapping.draft import CodedDates, DateKind, Draft, Function, Imprint, Stage
from frbrgraph.readers.mapping.punctuation import element, punctuated, title_of, trimmed
from frbrgraph.readers.mapping.rules import Reading, gives
from frbrgraph.readers.marc.mapping.series import number_statement
from frbrgraph.readers.marc.record import Field
from frbrgraph.readers.marc.unimarc.links import standard

_SCHEMES = {
    "013": "ismn",
    "014": "sici",
    "015": "isrn",
    "016": "isrc",
    "040": "coden",
    "072": "upc",
    "073": "ean",
}
DATE_KINDS: dict[str, DateKind] = {**dict.fromkeys("abcgl", "run"), "e": "reproduction", "f": "uncertain"}
_FUNCTIONS: dict[str, Function] = {
    "1": "production",
    "2": "distribution",
    "3": "manufacture",
    "4": "copyright",
}
_SEQUENCES: dict[str, Stage] = {"0": "intervening", "1": "latest", "2": "latest"}
_SERIES_MARKS = {"a": " ", "d": " = ", "e": " : ", "f": " / ", "h": ". ", "i": ". ", "x": ", ", "v": " ; "}
_STATUS = Position(8, "manifestation", FG.publicationStatus, code_list("a current; b ceased"))
_AUDIENCE = Position(17, "work", FG.intendedAudience, code_list(
    "a juvenile; b preschool; c primary; d pre-adolescent; e adolescent"), 3)  # fmt: skip


@gives(isbn="a", binding="b", termsOfAvailability="d")
def isbn(draft: Draft, field: Field) -> None:
    """Without hyphens."""
    numbers.add_isbn(draft, field.first("a"), "010 $a")
    numbers.add_binding(draft, field.first("b"))
    draft.say("manifestation", FG.termsOfAvailability, trimmed(field.first("d")))


@gives(issn="a", termsOfAvailability="d")
def issn(draft: Draft, field: Field) -> None:
    """With its hyphen. The ISSN-L in $f joins the formats of a serial."""
    numbers.add_issn(draft, field.first("a"), "011 $a")
    draft.description.other_formats += identifiers.standard_numbers((), field.all("f"))
    draft.say("manifestation", FG.termsOfAvailability, trimmed(field.first("d")))


@gives(identifier="a", doi="a")
def other_number(draft: Draft, field: Field) -> None:
    """After the name of its scheme or its publisher."""
    scheme = _SCHEMES.get(field.tag) or trimmed(field.first("b" if field.tag == "071" else "2"))
    numbers.add_other(draft, field.first("a"), scheme)


@gives(identifier="b")
def national_number(draft: Draft, field: Field) -> None:
    """After the code of its country."""
    numbers.add_other(draft, field.first("b"), trimmed(field.first("a")))


@gives(oclcNumber="a")
def system_number(draft: Draft, field: Field) -> None:
    """Other records may also point to this one by it."""
    numbers.add_record_number(draft, field.first("a"))


@gives(
    dateEntered="a",
    year="a",
    lastYear="a",
    publicationStatus="a",
    intendedAudience="a",
    languageOfCataloguing="a",
)
def general_data(draft: Draft, field: Field) -> None:
    """By position."""
    data = field.first("a")
    draft.coded_dates = CodedDates(
        DATE_KINDS.get(data[8:9], "single"), data[9:13], data[13:17], "100 $a/09-12"
    )
    if draft.description.issuance == "serial":
        _STATUS.read(draft, data)
    _AUDIENCE.read(draft, data)
    draft.state("manifestation", FG.languageOfCataloguing, codes.language(data[22:25]))


@gives(language="a", originalLanguage="c")
def languages(draft: Draft, field: Field) -> None:
    """First indicator 1 marks a translation. A code that no list has stays text, with a warning."""
    coded.add_languages(draft, field, content="a", original="c")


@gives(country="a")
def country(draft: Draft, field: Field) -> None:
    """As the IRI of the same country in the MARC list."""
    for code in field.all("a"):
        if code.strip().upper() not in ("XX", "ZZ", ""):
            draft.state("manifestation", FG.country, codes.iso_country(code) or literal(code.strip()))


def coded_data(*positions: Position, unless: str = "") -> Reading:
    """The rule for a $a of fixed positions. `unless` is a field that says the same in words."""

    def read(draft: Draft, field: Field) -> None:
        """By position."""
        for position in positions[bool(unless and draft.has(unless)) :]:
            position.read(draft, field.first("a"))

    return Reading(read, tuple((position.predicate, "a") for position in positions), in_every_script=False)


@gives(scale="b", coordinates="defgijkm", equinox="n")
def scale_and_coordinates(draft: Draft, field: Field) -> None:
    """Where 206 does not give the same in words."""
    if field.first("b") and not draft.has("206"):
        draft.say("expression", FG.scale, f"1:{field.first('b')}")
    if not draft.first("206").first("d"):
        draft.say("work", FG.coordinates, " ".join(field.all("defgijkm")))
    if not draft.first("206").first("f"):
        draft.say("work", FG.equinox, field.first("n"))


@gives(contentType="c")
def content_type(draft: Draft, field: Field) -> None:
    """As an IRI, from RDA's code."""
    for code in field.all("c"):
        draft.state("expression", FG.contentType, codes.content_type(code))


@gives(
    in_every_script=True,
    placeOfPublication="a",
    publisher="c",
    dateOfPublication="d",
    publicationStatement="acd",
    manufacturer="egh",
    copyrightDate="d",
    distributor="acd",
    producer="acd",
    earlierPublisher="acd",
)
def imprint(draft: Draft, field: Field) -> None:
    """The latest publisher is the publisher. In 214, the second indicator tells the other functions."""
    function = _FUNCTIONS.get(field.indicators[1], "publication") if field.tag == "214" else "publication"
    sequence = _SEQUENCES.get(field.indicators[0], "earliest")
    draft.imprints.append(Imprint(field, function, sequence, "acd", "egh", draft.script))


@gives(in_every_script=True, seriesStatement="adefhivx", inSeries="a")
def series(draft: Draft, field: Field) -> None:
    """It also names the series in a record with no 410 or 461."""
    field = number_statement(field, draft.every("225"), list(map(standard, draft.every("410"))))
    draft.say("manifestation", FG.seriesStatement, element(punctuated(field.subfields, _SERIES_MARKS)))
    title = title_of(field.first("a"), 0, field.all("hi"))
    if title.main and not draft.script and not draft.has("410", "461"):
        issns = tuple(identifiers.standard_numbers((), field.all("x")[:1]))
        draft.link(FG.inSeries, WorkName(title, identifiers=issns, series=True))
