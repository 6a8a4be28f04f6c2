"""Numbers, languages, the imprint and types: the fields that need more than picking."""

import re
from collections.abc import Callable
from functools import lru_cache

from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG, Fact, Term, literal
from frbrgraph.readers.mapping import coded, identifiers, numbers, original_titles
from frbrgraph.readers.mapping.draft import Draft, Function, Imprint, Stage
from frbrgraph.readers.mapping.punctuation import element, punctuated, sentence, trimmed, year_in
from frbrgraph.readers.mapping.rules import gives
from frbrgraph.readers.marc.record import Field

_DATE = re.compile(r"\W*[cp]?(?:18[89]|19\d|20\d)[\d-]\W*")
_CAPTURE_MARKS = {"3": " ", "a": " ", "o": " ", "d": " ", "p": ", "}
_FUNCTIONS: dict[str, Function] = {
    "0": "production",
    "2": "distribution",
    "3": "manufacture",
    "4": "copyright",
}
_SEQUENCES: dict[str, Stage] = {"2": "intervening", "3": "latest"}
_AUDIENCE_LABELS = {
    "0": "Reading grade level",
    "1": "Interest age level",
    "2": "Interest grade level",
    "3": "Special audience characteristics",
    "4": "Motivation and interest level",
}
_LEADING_ZEROS = re.compile(r"(?<![\d.])0+(?=\d)")
_SCHEMES = {"0": "isrc", "1": "upc", "2": "ismn", "3": "ean", "4": "sici"}


@gives(lccn="a")
def lccn(draft: Draft, field: Field) -> None:
    """Normalised."""
    if identifiers.lccn(field.first("a")):
        numbers.add_record_number(draft, "(DLC)" + field.first("a"))
    else:
        numbers.add_other(draft, field.first("a"), "lccn")


@gives(isbn="a", binding="aq", termsOfAvailability="c")
def isbn(draft: Draft, field: Field) -> None:
    """Without hyphens or qualifiers."""
    for text in field.all("a"):
        numbers.add_isbn(draft, text, "020 $a")
    if field.first("a"):
        numbers.add_binding(draft, field.first("a").partition(" ")[2] + " ".join(["", *field.all("q")]))
    draft.say("manifestation", FG.termsOfAvailability, element(field.first("c")))


@gives(issn="a")
def issn(draft: Draft, field: Field) -> None:
    """With its hyphen. The ISSN-L in $l joins the formats of a serial."""
    for text in field.all("a"):
        numbers.add_issn(draft, text, "022 $a")
    draft.description.other_formats += identifiers.standard_numbers((), field.all("l"))


@gives()
def cluster_issn(draft: Draft, field: Field) -> None:
    """The ISSN-L, which first indicator 0 marks, joins the formats of a serial."""
    if field.indicators[0] == "0":
        draft.description.other_formats += identifiers.standard_numbers((), field.all("a"))


@gives(identifier="a", doi="a")
def other_number(draft: Draft, field: Field) -> None:
    """After the name of its scheme or its publisher."""
    scheme = _SCHEMES.get(field.indicators[0], "") if field.tag == "024" else ""
    for text in field.all("a"):
        numbers.add_other(draft, text, scheme or trimmed(field.first("b" if field.tag == "028" else "2")))


@gives(oclcNumber="a")
def system_number(draft: Draft, field: Field) -> None:
    """Other records may also point to this one by it."""
    for text in field.all("a"):
        numbers.add_record_number(draft, text)


@gives()
def other_record_number(draft: Draft, field: Field) -> None:
    """A number by which other records may point to this one."""
    agency = "OCoLC" if field.tag == "019" else field.first("2").strip()
    if agency and (field.tag == "016" or draft.first("035").first("a").startswith("(OCoLC)")):
        draft.description.identifiers += (identifiers.record_number(text, agency) for text in field.all("a"))


@gives(country="ac")
def countries(draft: Draft, field: Field) -> None:
    """As IRIs, from MARC's codes or ISO's."""
    for term in (*map(codes.country, field.all("a")), *map(codes.iso_country, field.all("c"))):
        draft.state("manifestation", FG.country, term)


@gives(cataloguingAgency="acd", languageOfCataloguing="b")
def cataloguing_source(draft: Draft, field: Field) -> None:
    """The language as an IRI. The agency is the first there is of $a, $c, $d and 003."""
    draft.state("manifestation", FG.languageOfCataloguing, codes.language(field.first("b")))


@gives(language="ad", originalLanguage="h")
def languages(draft: Draft, field: Field) -> None:
    """First indicator 1 marks a translation. A code that no list has stays text, with a warning."""
    first = field.first("a").strip(" .")
    if field.indicators[0] == "1" and len(first) == 6 and len(field.all("ah")) == 1:
        # Before there was a $h, the code of the original followed that of the translation.
        field = Field(field.tag, field.indicators, (("a", first[:3]), ("h", first[3:])))
    coded.add_languages(draft, field, content="ad", original="h")


@gives(
    in_every_script=True,
    placeOfPublication="a",
    publisher="b",
    dateOfPublication="c",
    publicationStatement="abc",
    manufacturer="efg",
    copyrightDate="c",
    distributor="abc",
    producer="abc",
    earlierPublisher="3abc",
)
def imprint(draft: Draft, field: Field) -> None:
    """The latest publisher is the publisher. In 264, the second indicator tells the other functions."""
    function = _FUNCTIONS.get(field.indicators[1], "publication") if field.tag == "264" else "publication"
    sequence = _SEQUENCES.get(field.indicators[0], "earliest")
    draft.imprints.append(Imprint(field, function, sequence, "abc", "efg", draft.script))


@gives()
def early_imprint(draft: Draft, field: Field) -> None:
    """As 260. Older rules kept the imprint of a film in 261, and that of a sound recording in 262."""
    film = field.tag == "261"
    elements = {"f": "a", "a": "b", "b": "b", "d": "c", "e": "f"} if film else {"a": "a", "b": "b", "d": "c"}
    if not film and _DATE.fullmatch(field.first("c")):
        elements["c"] = "c"
    elif not film:
        # Older records keep the label's number here.
        numbers.add_other(draft, field.first("c"), trimmed(field.first("b")))
    subfields = tuple((elements[code], value) for code, value in field.subfields if code in elements)
    imprint.read(draft, Field("260", "  ", subfields))


@lru_cache(maxsize=256)
def _types(field: Field, predicate: Term, look_up: Callable[[str], Term | None]) -> tuple[Fact, ...]:
    """The IRIs that a list has, or else the record's own words (Yee 0.9)."""
    known = list(filter(None, map(look_up, field.all("ba"))))
    return tuple(
        (predicate, value) for value in known or map(literal, filter(None, map(trimmed, field.all("a"))))
    )


@gives(contentType="ab")
def content_type(draft: Draft, field: Field) -> None:
    """As an IRI, by code or by term."""
    draft.description.expression += _types(field, FG.contentType, codes.content_type)


@gives(carrierType="ab")
def carrier_type(draft: Draft, field: Field) -> None:
    """As an IRI, by code or by term."""
    draft.description.manifestation += _types(field, FG.carrierType, codes.carrier)


@gives(coordinates="defgjkmn", equinox="p", scale="b")
def coded_mathematical_data(draft: Draft, field: Field) -> None:
    """Where 255 does not give the same in words."""
    worded = draft.first("255")
    if not worded.first("cd"):
        draft.say("work", FG.coordinates, " ".join(field.all("defgjkmn")))
    if not worded.first("e"):
        draft.say("work", FG.equinox, field.first("p"))
    if not worded.first("a") and field.first("b"):
        draft.say("expression", FG.scale, f"1:{field.first('b')}")


@gives(in_every_script=True, note="a", collation="a")
def general_note(draft: Draft, field: Field) -> None:
    """A note such as `Translation of:` also gives the title of the original; `Signatures:` is a collation."""
    text = _note_in(field)
    draft.say("manifestation", FG.collation if text.startswith("Signatures:") else FG.note, text)
    original_titles.read_note(draft, text)


@lru_cache(maxsize=4096)
def _note_in(field: Field) -> str:
    return sentence(" ".join(field.all("3a")))


@gives(in_every_script=True, systemRequirements="a", modeOfAccess="a")
def system_details(draft: Draft, field: Field) -> None:
    """A mode of access if the note begins with those words."""
    text = sentence(" ".join(field.all("3ai")))
    lead, _, mode = text.partition(":")
    if lead.lower() == "mode of access":
        draft.say("manifestation", FG.modeOfAccess, mode.strip())
    else:
        draft.say("manifestation", FG.systemRequirements, text)


@gives(in_every_script=True, intendedAudience="3ab")
def audience(draft: Draft, field: Field) -> None:
    """After the words that the first indicator stands for, such as `Reading grade level`."""
    label = _AUDIENCE_LABELS.get(field.indicators[0])
    texts = field.all("a")
    if label:
        # Ages are padded to three digits: `008-012`.
        texts = (
            [f"{label}: " + "; ".join(_LEADING_ZEROS.sub("", text.strip(" .;")) for text in texts)]
            if texts
            else []
        )
    source = field.first("b").strip()
    if label and source:
        source = f"({trimmed(source)})"
    if texts:
        draft.say("work", FG.intendedAudience, sentence(" ".join([*field.all("3"), *texts, source]).strip()))


@gives(classification="ax")
def subject_category(draft: Draft, field: Field) -> None:
    """The code with its subdivisions, as its scheme writes it: `FIC019000`, `C1.252`."""
    # Some schemes put the name of the category in $x.
    numbers = [text for text in map(str.strip, field.all("x")) if not any(map(str.isalpha, text))]
    if code := field.first("a").strip():
        draft.say("work", FG.classification, "".join([code, *numbers]).rstrip("."))


@gives(dateOfExpression="a")
def capture_date(draft: Draft, field: Field) -> None:
    """The year of a recording or a broadcast, where there is no 518."""
    if field is draft.first("033") and not draft.has("518") and (year := year_in(field.first("a")[:4])):
        draft.say("expression", FG.dateOfExpression, str(year))


@gives(note="3aodp", dateOfExpression="ad")
def capture_note(draft: Draft, field: Field) -> None:
    """The note, and the first year that it names."""
    draft.say("expression", FG.note, sentence(punctuated(field.subfields, _CAPTURE_MARKS)))
    if field is draft.first("518") and (year := year_in(" ".join(field.all("ad")))):
        draft.say("expression", FG.dateOfExpression, str(year))
