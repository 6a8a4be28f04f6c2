"""The degree that a thesis was written for, and the university that granted it."""

import re
from typing import NamedTuple

from frbrgraph.display.citations.cited import Cited
from frbrgraph.rdf.terms import FG
from frbrgraph.readers.mapping.punctuation import trimmed

_THESIS = re.compile(
    r"thes[ie]s|thèse|tes[ei]|diss|di[sz]erta|mémoire|arbeit|schrift|avh|väitösk|delo|nalog|дис",
    re.IGNORECASE,
)
# A later publication of the text is not cited as the thesis.
_REPUBLISHED = re.compile(r"origin|based on|revis|abstract|zugl|teilw|texte remanié|version", re.IGNORECASE)
_UNIVERSITY = re.compile(
    r"univ|college|institut|school|hochsch|[eé]cole|a[ck]adem|fak|yliopisto|унив", re.IGNORECASE
)
_DASH = re.compile(r" ?(?:--|—|–) ?| - ")
_CLOSING_DATES = re.compile(r"(?:[,: ]{1,3}\[?(?:1[5-9]|20)\d\d(?:\d{4})?\]?){1,2}\.?$")
_IN_BRACKETS = re.compile(r"(?i:thesis|dissertation) ?\(([^()]+)\)[-–—.,: ]*(.*)")


class Thesis(NamedTuple):
    degree: str
    university: str

    def __str__(self) -> str:
        named = not self.degree or _THESIS.search(self.degree)
        kind = (self.degree or "Thesis") if named else f"Thesis ({self.degree})"
        return ", ".join(filter(None, (kind, self.university)))


def read_thesis(cited: Cited) -> Thesis | None:
    """Read the degree and the university from their own elements, the dissertation note, or the credits."""
    notes = cited.at_any_level(FG.dissertationNote)
    if any(map(_REPUBLISHED.match, notes)):
        return None
    noted = split_note(notes[0]) if notes else Thesis("", "")
    stated = next(iter(cited.at_any_level(FG.grantingInstitution)), "")
    if _THESIS.search(stated.rpartition(", ")[2]) and all(whole := split_note(stated)):
        # Converted records may have the whole note there: `Kiel, Univ., Diss.`
        noted, stated = whole, ""
    granting = [credit.name for credit in cited.credits if notes and "dgg" in credit.relators]
    thesis = Thesis(
        next(iter(cited.at_any_level(FG.degree)), noted.degree),
        next(filter(None, (stated, noted.university, *granting)), ""),
    )
    return thesis if any(thesis) else None


def split_note(note: str) -> Thesis:
    """Find the degree and the university in the usual forms of the note.

    >>> tuple(split_note("Thesis (M.A.)--Tarn College, 1972."))
    ('M.A.', 'Tarn College')
    >>> tuple(split_note("Thèse de doctorat : Géologie : Lille 1 : 1972"))
    ('Thèse de doctorat', 'Lille 1')
    >>> tuple(split_note("Kiel, Univ., Diss., 1972"))
    ('Diss.', 'Kiel, Univ.')
    """
    text = _CLOSING_DATES.sub("", note).strip()
    if bracketed := _IN_BRACKETS.fullmatch(text):
        degree, university = bracketed.groups()
    elif len(pieces := _DASH.split(text, 1)) > 1 or len(pieces := text.split(": ")) > 1:
        degree, university = pieces[0], pieces[-1]
    else:
        pieces = text.split(", ")
        degree = next(
            (piece for piece in pieces if _THESIS.search(piece) and not _UNIVERSITY.search(piece)), ""
        )
        university = ", ".join(piece for piece in pieces if piece != degree)
        university = university if _UNIVERSITY.search(university) else ""
    return Thesis(degree.strip(" ,"), university if university.endswith("Univ.") else trimmed(university))
