"""Reading the dates and the qualifier of a name."""

import re
from typing import NamedTuple

from msgspec.structs import replace

from frbrgraph.description import Name
from frbrgraph.text import fold

YEAR = re.compile(r"\d{3,4}")
_TYPED_DATES = re.compile(r"(\D+?),? \(?(\d{3,4}\??-[\d.?]*)\)?")
_END_OF_TERM = re.compile(r"(?<=\d{4}-)\d{4}")
_DIED = re.compile(r"(d|died|m|mort|gest|k|u)\b")
_ACTIVE = re.compile(r"\b(fl|active|actif|cent|century|siecle|jh)\b")


class LifeYears(NamedTuple):
    born: str = ""
    died: str = ""


def parse_life_years(dates: str) -> LifeYears:
    """Return the years of birth and death, where they are given. Years of activity are neither.

    >>> parse_life_years("1775-1817"), parse_life_years("d. 1817")
    (LifeYears(born='1775', died='1817'), LifeYears(born='', died='1817'))
    >>> parse_life_years("fl. 1800")
    LifeYears(born='', died='')
    """
    if not dates or _ACTIVE.search(fold(dates)):
        return LifeYears()
    before, _, after = dates.replace("–", "-").partition("-")
    born, died = ((match[0].lstrip("0") if (match := YEAR.search(part)) else "") for part in (before, after))
    return LifeYears(died=born) if _DIED.match(fold(dates)) and not died else LifeYears(born, died)


def separate_dates(name: Name) -> Name:
    """Move dates that were typed into a person's name to their own field.

    >>> separate_dates(Name("Person", "Ray, Ann (1950-2020)")).dates
    '1950-2020'
    """
    match = _TYPED_DATES.fullmatch(name.name) if name.kind == "Person" and not name.dates else None
    return replace(name, name=match[1], dates=match[2]) if match else name


def normalize_qualifier(name: Name) -> str:
    """Fold a qualifier, without the end of a term of office, which older headings lack.

    >>> normalize_qualifier(Name("CorporateBody", "Mayor", qualifier="1990-1994 : Ray"))
    '1990ray'
    """
    return fold(_END_OF_TERM.sub("", name.qualifier)).replace(" ", "")
