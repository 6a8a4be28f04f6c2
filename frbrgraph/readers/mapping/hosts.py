"""The publication that a component part is in, element by element, as a citation needs it."""

from frbrgraph.rdf.terms import FG
from frbrgraph.readers.mapping import identifiers
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import trimmed


def add_host(
    draft: Draft, title: str, *, imprint: str, location: str, isbn: str, issn: str, issuance: str = ""
) -> None:
    """Add the first host that a record names. With no `issuance`, its standard number shows what it is."""
    title = trimmed(title.partition(" / ")[0])
    if not (title or location) or draft.states("manifestation", FG.hostTitle):
        return
    isbn, issn = identifiers.isbn(isbn), identifiers.issn(issn)
    issuance = issuance or ("monograph" if isbn else "serial" if issn else "")
    for predicate, text in (
        (FG.hostTitle, title),
        (FG.hostImprint, trimmed(imprint)),
        (FG.hostIssuance, issuance),
        (FG.hostIdentifier, isbn and f"(ISBN){isbn}"),
        (FG.hostIdentifier, issn and f"(ISSN){issn}"),
        (FG.locationInHost, trimmed(location)),
    ):
        draft.say("manifestation", predicate, text)
