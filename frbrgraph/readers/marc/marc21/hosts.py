"""The host item entry (773), read for the citation of a component part."""

import re

from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.hosts import add_host
from frbrgraph.readers.mapping.punctuation import trimmed
from frbrgraph.readers.mapping.rules import gives
from frbrgraph.readers.marc.record import Field

# By the bibliographic level in $7/3.
_ISSUANCES = {"m": "monograph", "s": "serial"}
_ENUMERATION = re.compile(r"([^:<]*)(?::([^:<]*))?[^<]*(?:<(.*))?")


@gives(hostTitle="apst", hostImprint="d", hostIssuance="7", hostIdentifier="xz", locationInHost="gq")
def host_item(draft: Draft, field: Field) -> None:
    """The host's elements are kept apart for a component part, or for what has no imprint of its own."""
    if draft.leader[7] not in "ab" and draft.has("260", "264"):
        return
    add_host(
        draft,
        next(filter(None, map(field.first, "tspa")), ""),
        imprint=field.first("d"),
        location=", ".join(map(trimmed, field.all("g"))) or _spell_out(field.first("q")),
        isbn=field.first("z"),
        issn=field.first("x"),
        issuance=_ISSUANCES.get(field.first("7")[3:4], "serial" if draft.leader[7] == "b" else ""),
    )


def _spell_out(enumeration: str) -> str:
    """Give captions to the volume, issue and first page of $q.

    >>> _spell_out("7:2<15")
    'vol. 7, no. 2, p. 15'
    """
    found = _ENUMERATION.match(enumeration.strip())
    numbers = zip(("vol.", "no.", "p."), found.groups() if found else (), strict=False)
    return ", ".join(f"{caption} {number}" for caption, number in numbers if number)
