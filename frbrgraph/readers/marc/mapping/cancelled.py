"""Cancelled and wrong numbers. They lead a reader to the record, but neither identify it nor link to it."""

from frbrgraph.rdf.terms import FG
from frbrgraph.readers.mapping import identifiers
from frbrgraph.readers.mapping.punctuation import trimmed
from frbrgraph.readers.mapping.rules import Pick, manifestation

_NORMALISERS = {"ISBN": identifiers.isbn, "ISSN": identifiers.issn, "LCCN": identifiers.lccn}


def cancelled_number(codes: str = "z", scheme: str = "") -> Pick:
    """Make the rule for the subfields that hold such numbers. Each goes after the name of its scheme."""
    normalise = _NORMALISERS.get(scheme, trimmed)

    def clean(text: str) -> str:
        number = normalise(text) or trimmed(text)
        if not any(map(str.isdigit, number)):
            return ""
        return f"({scheme}){number}" if scheme else number

    return manifestation(FG.cancelledIdentifier, codes, clean, in_every_script=False)
