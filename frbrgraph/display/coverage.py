"""Read the years in what a record says beside an address, or in a holdings statement."""

import re
from datetime import date

from frbrgraph.graph.runs import Run

_NOT_YEARS = re.compile(
    r"\w+://\S+|\b(?:nos?|nr|n°|numbers?|pts?|parts?|pp?|pages?|v|vols?|sect|ch|bd|heft|reels?|issn)\b"
    r"\.? ?\d+(?:[.-]\d+)*",
    re.IGNORECASE,
)
"""Addresses, and numbers with a caption: `pt.1911-1925` are parts."""
_GAPS = re.compile(r"\b(?:lacks|lacking|wanting|missing|except|fehlt|lacunes?|manque)\b.*", re.IGNORECASE)
_YEAR = re.compile(r"(?<!\d)(?<!\d\.)((?:1[5-9]|20)\d\d)(?:[-/](\d\d)(?![\d-]))?(?!\d)")
_THROUGH = re.compile(r"^/$|-| to ")
_GOES_ON = re.compile(r"[^-]{0,12}(?<! )-(?:[\s),]|$|present)| ?-\s*$| to (?:present|date)")


def read_coverage(text: str) -> list[Run]:
    """List the runs of years that a text names, earliest first. What it says is lacking is not read.

    >>> [str(run) for run in read_coverage("Issues for 1997-99, 2001, FY2003-")]
    ['1997-1999', '2001', '2003-']
    >>> [str(run) for run in read_coverage("pt.1911-1925 2006")], read_coverage("no. 1501-1600")
    (['2006'], [])
    """
    text = _NOT_YEARS.sub("#", _GAPS.sub("", text.replace("–", "-")))
    spans: list[tuple[int, int]] = []
    end = 0
    for found in _YEAR.finditer(text):
        first = int(found[1])
        if first > date.today().year + 1:
            continue
        last = max(first, int(found[1][:2] + found[2])) if found[2] else first
        if spans and spans[-1][1] <= first and _THROUGH.search(text[end : found.start()]):
            first = spans.pop()[0]
        spans.append((first, last))
        end = found.end()
    runs = [Run(first, last) for first, last in spans]
    if runs and _GOES_ON.match(text, end):
        runs[-1] = Run(runs[-1].first, None, True)
    return sorted(dict.fromkeys(runs), key=lambda run: run.first or 0)


def find_first_year(text: str) -> int:
    """Return the earliest year that a text names, or 0."""
    return next((run.first or 0 for run in read_coverage(text)), 0)
