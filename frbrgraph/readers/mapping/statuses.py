"""The status of a copy in plain words, whatever a library system calls it."""

from collections.abc import Iterator
from functools import lru_cache

from frbrgraph.rdf.terms import FG, Fact, literal
from frbrgraph.readers.mapping import wording
from frbrgraph.text import fold


@lru_cache(maxsize=1024)
def look_up_status(text: str) -> str:
    """Return our words for a status, or the empty string if it is not one that we know.

    >>> look_up_status("LOST-ASSUM"), look_up_status("STACKS")
    ('lost', '')
    """
    return wording.meanings("statuses").get(fold(text), "")


def state_statuses(*statuses: str) -> Iterator[Fact]:
    return ((FG.availability, literal(status)) for status in statuses if status)
