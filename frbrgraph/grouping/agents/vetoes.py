"""What keeps two names from being one agent, and the value that a name has for each veto."""

import re
import unicodedata
from collections.abc import Iterator

from frbrgraph.description import Name
from frbrgraph.grouping import identifiers
from frbrgraph.grouping.agents.name_parts import (
    YEAR,
    normalize_qualifier,
    parse_life_years,
    separate_dates,
)
from frbrgraph.grouping.partition import Traits, Veto, collect_traits
from frbrgraph.grouping.titles.normalization import fold_and_simplify
from frbrgraph.grouping.titles.numbers import extract_figures, parse_number
from frbrgraph.text import fold

_UNCERTAIN = re.compile(r"[^-]*(?:\?|\bca?\b|approx|circa|vers)")
_CENTURY_OF_BIRTH = re.compile(r"(\d\d)(?:\d\d|\.\.)-")
_TERM_OF_OFFICE = re.compile(r"(\d{3,4})(?: ?[-–] ?[\d.]*)? ?[:;,] ?[^\W\d]")
_CARON = "\u030c"
_GENERATIONS = {"jr": "junior", "junior": "junior", "fils": "junior", "sr": "senior", "pere": "senior"}


def do_years_clash(first: frozenset[str], second: frozenset[str]) -> bool:
    """Tell whether the years are more than one apart, since sources often differ by a year.

    >>> do_years_clash({"1850"}, {"1851"}), do_years_clash({"1850"}, {"1852"})
    (False, True)
    """
    return all(abs(int(year) - int(other_year)) > 1 for year in first for other_year in second)


NUMBER = Veto("authority number", identifiers.do_clash)
LOCAL_NUMBER = Veto("local authority number")
OFFICE = Veto("holder of an office")
OF_DATED_NAMES = (
    NUMBER,
    Veto("year of birth"),
    Veto("year of death", do_years_clash),
    Veto("fuller form"),
    Veto("numeral or generation"),
    Veto("name in Chinese characters"),
)
# Two libraries number one person differently, so a local number tells namesakes apart only if dates cannot.
WEAK_VETOES = (LOCAL_NUMBER, Veto("dates"), Veto("addition"), Veto("spelling"))
VETOES = (*OF_DATED_NAMES, Veto("century"), Veto("century of birth"), OFFICE, Veto("qualifier"), *WEAK_VETOES)


def find_traits(name: Name) -> Traits:
    """Find the name's value for each veto. A name that has none for a veto is not held back by it.

    >>> traits = find_traits(Name("Person", "Ray, Tom", "1950-", addition="Jr."))
    >>> traits["year of birth"], traits["numeral or generation"], "year of death" in traits
    (frozenset({'1950'}), frozenset({'junior'}), False)
    """
    name = separate_dates(name)
    return collect_traits((trait, value) for trait, value in _find_values(name) if value)


def _find_values(name: Name) -> Iterator[tuple[str, str]]:
    for number in identifiers.select_distinguishing(name.identifiers, name.source):
        yield (LOCAL_NUMBER if identifiers.is_local(number) else NUMBER).name, number
    yield from _find_date_values(name.dates)
    yield "fuller form", fold(name.fuller_form)
    # A place that needs no qualifier is not `Ruritania (Steamship)` or `Ruritania (Musical group)`.
    yield "qualifier", normalize_qualifier(name) or ("the place itself" if name.is_jurisdiction else "")
    if addition := fold(name.addition).split():
        yield "addition", " ".join(addition)
        yield "numeral or generation", _GENERATIONS.get(addition[0]) or parse_number(addition[0])
    if name.kind == "Person":
        yield from _find_personal_values(name)
    elif name.kind == "CorporateBody":
        yield OFFICE.name, _find_term_of_office(name)


def _find_term_of_office(name: Name) -> str:
    """Find when the holder took office. A heading with no term means the office itself, whoever holds it.

    >>> holder = Name("CorporateBody", "Ruritania. President", qualifier="1974-1977 : Holt")
    >>> _find_term_of_office(holder), _find_term_of_office(Name("CorporateBody", "Ruritania. President"))
    ('from 1974', 'the office itself')
    """
    qualifier = " : ".join(filter(None, (name.dates, name.qualifier)))
    if ". " in name.name and (term := _TERM_OF_OFFICE.match(qualifier)):
        return f"from {term[1]}"
    return "" if YEAR.search(qualifier) else "the office itself"


def _find_date_values(dates: str) -> Iterator[tuple[str, str]]:
    born, died = parse_life_years(dates)
    yield "year of birth", "" if _UNCERTAIN.match(dates) else born
    yield "year of death", died
    if not born and not died:
        yield "dates", extract_figures(dates)
    if century := _CENTURY_OF_BIRTH.match(dates):
        yield "century of birth", century[1] + ".."
    # The centuries in which the person may have lived, so that `1950-` and `-1860` are two people.
    years = [int(born), int(born) + 60] if born else [int(year) for year in YEAR.findall(dates)]
    if died:
        years.append(int(died))
    for year in years:
        yield "century", str(year // 100 + 1)


def _find_personal_values(name: Name) -> Iterator[tuple[str, str]]:
    # Many Chinese names are romanised alike.
    for text in (name.name, *(script.text for script in name.other_scripts)):
        if "\u3400" <= text[:1] <= "\u9fff":
            yield "name in Chinese characters", fold_and_simplify(text).replace(" ", "")
    forename = fold(name.fuller_form or name.name.partition(",")[2]).partition(" ")[0]
    if len(forename) > 1:
        yield "first forename", forename
    # Zupančič and Župančič are two names; Zupancic may be either.
    if _CARON in (decomposed := unicodedata.normalize("NFD", name.name)):
        yield "spelling", fold(decomposed.replace(_CARON, "#"))
