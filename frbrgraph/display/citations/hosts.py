"""The journal or book that a component part is in, and the volume, issue and pages where it stands."""

import re
from typing import NamedTuple

from frbrgraph.display.citations.cited import Cited
from frbrgraph.rdf.terms import FG


def _compile_captioned(captions: str, number: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![\w.])(?i:{captions.replace(' ', '|')})(?:[.:] ?| |(?=\d))\[?({number})")


_NUMBER = r"\d+[a-zA-Z]?(?:[-/]\d+)?\b|[IVXLC]+\b"
_VOLUME = _compile_captioned(
    "volume vol v band bd jahrgang jahrg jg tome tomo t année anno año letn let roč årg vsk god knj т",
    _NUMBER,
)
_ISSUE = _compile_captioned(
    "number numéro núm num nos no nr n° nº n:o n № issue iss heft h fasc št br č вып", _NUMBER
)
_PAGES = _compile_captioned(
    "pages page pp p seiten seite s str págs pág pag sivut стр с",
    r"[A-Za-z]?\d+\]?(?: ?[-–] ?\[?[A-Za-z]?\d+)?(?:, \d{1,3}(?:-\d+)?(?=[,.;]|$))*|[ivxlc]+-[ivxlc]+\b",
)
# With no captions: `12 (2001), 3` and `12(3)`.
_BARE = re.compile(r"(\d{1,3}) ?\((?:\d{4}\)(?:[ ,:]*(\d{1,3}(?:/\d+)?)(?![-–\d]))?|(\d{1,3}(?:[-/]\d+)?)\))")
_BARE_PAGES = re.compile(r"(?:^|[,:] ?)(?!(?:1[5-9]|20)\d\d[-–])(\d+[-–]\d+)$")
_SCHEME = re.compile(r"\(?(ISBN|ISSN)[) ](\S+)")
_PLACE_AND_PUBLISHER = re.compile(r"(.+?) ?: (.+?)(?:, [\[c©]*\d{4}.*)?")


class Host(NamedTuple):
    title: str = ""
    volume: str = ""
    issue: str = ""
    pages: str = ""
    place: str = ""
    publisher: str = ""
    isbn: str = ""
    issn: str = ""
    is_book: bool = False


def read_host(cited: Cited) -> Host | None:
    """Read the host from its elements, or else from the note that begins `In:`."""
    title, location = cited.joined(FG.hostTitle), cited.joined(FG.locationInHost, ", ")
    if not (title or location):
        if not cited.host:
            return None
        title, location = _split_note(cited.host)
    named = map(_SCHEME.fullmatch, (title, *cited.all(FG.hostIdentifier)))
    numbers = {found[1]: found[2] for found in named if found}
    volume, issue, pages = split_location(location)
    issuance = cited.joined(FG.hostIssuance)
    # A journal is cited without its publisher.
    imprint = None if issuance == "serial" else _PLACE_AND_PUBLISHER.fullmatch(cited.joined(FG.hostImprint))
    return Host(
        "" if _SCHEME.fullmatch(title) else title,
        volume,
        issue,
        pages,
        place=imprint[1] if imprint else "",
        publisher=imprint[2] if imprint else "",
        isbn=numbers.get("ISBN", ""),
        issn=numbers.get("ISSN", ""),
        is_book=issuance == "monograph" if issuance else bool(imprint and not volume and not issue),
    )


def split_location(location: str) -> tuple[str, str, str]:
    """Find the volume, the issue and the pages.

    >>> split_location("Jg. 7, H. 2 (1999), S. 15-31"), split_location("7 (1999), 2, 15-31")
    (('7', '2', '15-31'), ('7', '2', '15-31'))
    """
    volume, issue = _VOLUME.search(location), _ISSUE.search(location)
    pages = _PAGES.search(location) or _BARE_PAGES.search(location)
    bare = _BARE.match(location, volume.start(1) if volume else 0)
    return (
        volume[1] if volume else bare[1] if bare else "",
        issue[1] if issue else (bare[2] or bare[3] or "") if bare else "",
        re.sub(r"[\[\]]|(?<!,) ", "", pages[1]).replace("–", "-") if pages else "",
    )


def _split_note(note: str) -> tuple[str, str]:
    """Split a note before the first volume, issue or page that follows a comma or a full stop."""
    for mark in re.finditer(r"[,.](?: -+)? ", note):
        if any(pattern.match(note, mark.end()) for pattern in (_VOLUME, _ISSUE, _PAGES, _BARE)):
            return note[: mark.start()], note[mark.end() :]
    return note, ""
