"""The scheme of a class number that has no property of its own."""

from frbrgraph.rdf.terms import FG
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import trimmed
from frbrgraph.readers.mapping.rules import Reading
from frbrgraph.readers.marc.record import Field


def class_scheme(implied: str = "", *, first: str = "") -> Reading:
    """Make the rule for a field that names its scheme in $2, or implies it with this `first` indicator."""

    def read(draft: Draft, field: Field) -> None:
        """The scheme is in $2, or is implied by the field."""
        scheme = implied if not first or field.indicators[0] == first else ""
        if scheme := trimmed(field.first("2")).lower() or scheme:
            for number in filter(None, map(str.strip, field.all("a"))):
                draft.say("work", FG.classNumberInScheme, f"({scheme}){number}")

    return Reading(read, ((FG.classNumberInScheme, "a2"),), in_every_script=False)
