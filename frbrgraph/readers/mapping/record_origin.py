"""Who first made a record, and when."""

from datetime import date

from frbrgraph.rdf.terms import FG
from frbrgraph.readers.mapping.draft import Draft

_FIRST_YEAR = "60"
"""MARC was devised in the 1960s, so a lower two-digit year is of this century."""


def read_date(digits: str) -> str:
    """Return a date of six or eight digits in ISO form, or the empty string if there is no such day.

    >>> read_date("850412"), read_date("240229"), read_date("19991231"), read_date("000000")
    ('1985-04-12', '2024-02-29', '1999-12-31', '')
    """
    if len(digits) == 6:
        digits = ("19" if digits >= _FIRST_YEAR else "20") + digits
    try:
        return date.fromisoformat(digits).isoformat() if digits.isdecimal() and digits >= "1900" else ""
    except ValueError:
        return ""


def add_origin(draft: Draft, agency: str, entered: str) -> None:
    """Add the agency, and the day entered or else that of the last change, which most reloads would alter."""
    if not entered:
        draft.say("manifestation", FG.dateChanged, read_date(draft.first("005").data[:8].ljust(8)))
    draft.say("manifestation", FG.cataloguingAgency, agency)
    draft.say("manifestation", FG.dateEntered, entered)
