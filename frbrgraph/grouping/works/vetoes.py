"""What keeps two groups of records from being one work. A veto holds across both whole groups."""

from itertools import product
from typing import NamedTuple

from rapidfuzz import fuzz

from frbrgraph.grouping import identifiers
from frbrgraph.grouping.partition import Veto
from frbrgraph.grouping.titles.spelling import is_same_subtitle

_MOST_SUBTITLES = 20
_LEAST_LIKENESS = 70


class _Subtitle(NamedTuple):
    words: str
    languages: str


def _parse_subtitles(values: frozenset[str]) -> list[_Subtitle]:
    divided = (value.partition(" [") for value in sorted(values)[:_MOST_SUBTITLES])
    return [_Subtitle(words, languages) for words, _, languages in divided]


def _do_subtitles_clash(first: frozenset[str], second: frozenset[str]) -> bool:
    """Tell whether two groups have subtitles in one language, and none of those agree.

    A value may end with its languages in brackets. Subtitles in different languages cannot be compared.

    >>> _do_subtitles_clash({"lisbon [eng]"}, {"vienna [eng]"})
    True
    >>> _do_subtitles_clash({"lisbon [eng]"}, {"lisboa [por]"})
    False
    """
    if not first.isdisjoint(second):
        return False
    comparable = [
        (left.words, right.words)
        for left, right in product(_parse_subtitles(first), _parse_subtitles(second))
        if len({left.languages, right.languages} - {""}) < 2
    ]
    return bool(comparable) and not any(is_same_subtitle(*pair) for pair in comparable)


def _do_surnames_clash(first: frozenset[str], second: frozenset[str]) -> bool:
    """Tell whether two groups credit nobody in common, allowing for other spellings of a surname.

    >>> _do_surnames_clash({"ray"}, {"pike"}), _do_surnames_clash({"chekhov"}, {"tchekhov"})
    (True, False)
    """
    return not any(fuzz.partial_ratio(*pair) >= _LEAST_LIKENESS for pair in product(first, second))


def _do_casts_clash(first: frozenset[str], second: frozenset[str]) -> bool:
    """Tell whether two films each credit several people and share at most one, such as the novel's author.

    >>> _do_casts_clash({"ray", "pike", "lenz"}, {"ray", "vik", "court"})
    True
    """
    return min(len(first), len(second)) > 2 and len(first & second) < 2


def subtitle(title_key: str) -> Veto:
    """Return the veto between different subtitles of this title."""
    return Veto("subtitle", _do_subtitles_clash, f" of {title_key}")


WORK_IDENTIFIER = Veto("work identifier", identifiers.do_clash)
AUTHORITY = Veto("authority records of different titles")
PART = Veto("part")
FORM = Veto("form")
ISSUANCE = Veto("mode of issuance")
ADAPTATION = Veto("adaptation or commentary")
ADAPTER = Veto("adapter")
CREATOR = Veto("creator", _do_surnames_clash)
QUALIFIER = Veto("qualifier")
DATE = Veto("date of the work")
AREA = Veto("area mapped")
DIRECTOR = Veto("director")
CAST = Veto("cast and crew", _do_casts_clash)
ISSN = Veto("ISSN")
ORIGINAL_TITLE = Veto("original title")
YEAR = Veto("year")
NUMBER_IN_SERIES = Veto("number in series", identifiers.do_clash)
SOURCE_WORKS = Veto("being two works in their source", identifiers.do_clash)
SOURCE_ADAPTATION = Veto(ADAPTATION.name, scope=" in a graph")
SOURCE_SELECTION = Veto("different titles under a collective title")

OF_IDENTIFIERS = (AUTHORITY, SOURCE_WORKS, SOURCE_ADAPTATION, SOURCE_SELECTION)
# The weaker the evidence for a merge, the more vetoes it must pass.
OF_LINKS = (WORK_IDENTIFIER, SOURCE_WORKS, PART, ADAPTATION)
OF_UNIFORM_TITLES = (*OF_LINKS, ADAPTER, FORM, ISSUANCE, QUALIFIER, DATE, AREA, DIRECTOR)
OF_SPELLINGS = (*OF_UNIFORM_TITLES, CAST, ISSN, YEAR, NUMBER_IN_SERIES)
OF_TITLES = (*OF_SPELLINGS, ORIGINAL_TITLE)
