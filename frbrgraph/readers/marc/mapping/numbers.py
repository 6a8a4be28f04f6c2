"""A publication's standard numbers and addresses, which the dialects record alike."""

import re

from frbrgraph.rdf.terms import FG, iri_or_literal, is_iri, literal
from frbrgraph.readers.marc.mapping import identifiers, wording
from frbrgraph.readers.marc.mapping.draft import Draft
from frbrgraph.readers.marc.mapping.punctuation import sentence, trimmed

_UNSAFE = re.compile(r'[ "<>\[\]^`{|}]|%(?![0-9A-Fa-f]{2})')
_RESOLVER = re.compile(r"https?://(dx\.)?doi\.org/")


def add_isbn(draft: Draft, text: str, place: str) -> None:
    if number := identifiers.isbn(text):
        draft.state("manifestation", FG.isbn, literal(number))
        draft.description.identifiers.append(identifiers.isbn_key(number))
    else:
        _add_malformed(draft, "ISBN", text, place)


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


def add_address(draft: Draft, address: str, wording_beside: str, *, related: bool = False) -> None:
    """`wording_beside` may show that the address is only that of a cover, a summary or the like."""
    # A bar after a space starts a subfield that was typed as text.
    if not (address := address.partition(" |")[0].strip()):
        return
    value = iri_or_literal(address)
    if not is_iri(value) and is_iri(
        mended := iri_or_literal(_UNSAFE.sub(lambda found: f"%{ord(found[0]):02X}", address))
    ):
        value = mended if "://" in address.partition(" ")[0] else value
    related = related or bool(wording_beside and wording.meaning_in("addresses", wording_beside))
    draft.state("manifestation", FG.relatedAddress if related else FG.accessAddress, value)
    if not related and _RESOLVER.match(address):
        add_other(draft, address, "doi")


def add_restriction(draft: Draft, note: str) -> None:
    """From the public note beside an address, if it says that access is limited."""
    if wording.meaning_in("restrictions", note):
        draft.say("manifestation", FG.accessRestrictions, sentence(note))
