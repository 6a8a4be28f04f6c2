"""A publication's standard numbers, which the dialects record alike."""

from frbrgraph.rdf.terms import FG, literal
from frbrgraph.readers.mapping import identifiers, wording
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import trimmed


def add_isbn(draft: Draft, text: str, place: str) -> None:
    if number := identifiers.isbn(text):
        draft.state("manifestation", FG.isbn, literal(number))
        if not _is_placeholder(number):
            draft.description.identifiers.append(identifiers.isbn_key(number))
    else:
        _add_malformed(draft, "ISBN", text, place)


def _is_placeholder(isbn: str) -> bool:
    """Whether it was typed only to fill the field, as 0000000000 and 9781234567897 are."""
    digits = isbn[-10:-1]
    return len(set(digits)) == 1 or digits in "0123456789"


def add_issn(draft: Draft, text: str, place: str) -> None:
    if number := identifiers.issn(text):
        draft.state("manifestation", FG.issn, literal(number))
        # On a monograph it is the number of the series.
        if draft.description.issuance in ("serial", "integrating"):
            draft.description.identifiers.append(f"issn:{number}")
    else:
        _add_malformed(draft, "ISSN", text, place)


def _add_malformed(draft: Draft, kind: str, text: str, place: str) -> None:
    if any(map(str.isdigit, text)):
        draft.warn(
            f"malformed {kind}", f'"{text.strip()}" is not an {kind}; kept as a plain identifier.', place
        )
        add_other(draft, text, kind)


def add_binding(draft: Draft, qualifier: str) -> None:
    """Add the binding that the words after an ISBN name, as `(pbk. : alk. paper)` does."""
    if qualifier:
        draft.say("manifestation", FG.binding, wording.meaning_in("bindings", qualifier))


def add_other(draft: Draft, text: str, scheme: str = "") -> None:
    """A number that goes after the name of its scheme, in brackets."""
    if scheme and scheme.lower() == "doi" and (doi := identifiers.doi(text)):
        draft.state("manifestation", FG.doi, literal(doi))
    elif number := trimmed(text):
        draft.state("manifestation", FG.identifier, literal(f"({scheme}){number}" if scheme else number))


def add_record_number(draft: Draft, text: str) -> None:
    """The number of this record, or of its source, in some system."""
    identifier = identifiers.record_number(text)
    kind, _, number = identifier.partition(":")
    if kind in ("oclc", "lccn"):
        draft.state("manifestation", FG.oclcNumber if kind == "oclc" else FG.lccn, literal(number))
    if not identifier.startswith(f"({identifiers.LOCAL})"):
        draft.description.identifiers.append(identifier)
