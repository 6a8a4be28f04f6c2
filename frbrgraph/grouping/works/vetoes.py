"""What keeps two groups of records from being one work. A veto holds across both whole groups."""

from itertools import product

from frbrgraph.grouping import identifiers
from frbrgraph.grouping.partition import Veto
from frbrgraph.grouping.titles.spelling import same_subtitle

_MOST_SUBTITLES = 20


def _subtitles_clash(ours: frozenset[str], theirs: frozenset[str]) -> bool:
    """A value may end with its languages in brackets. Subtitles in different languages cannot be compared."""
    if not ours.isdisjoint(theirs):
        return False
    both = ([one.partition(" [") for one in sorted(side)[:_MOST_SUBTITLES]] for side in (ours, theirs))
    pairs = [(one[0], other[0]) for one, other in product(*both) if len({one[2], other[2]} - {""}) < 2]
    return bool(pairs) and not any(same_subtitle(*pair) for pair in pairs)


def subtitle(title_key: str) -> Veto:
    return Veto("subtitle", _subtitles_clash, f" of {title_key}")


WORK_IDENTIFIER = Veto("work identifier", identifiers.clash)
AUTHORITY = Veto("authority records of different titles")
PART = Veto("part")
FORM = Veto("form")
ISSUANCE = Veto("mode of issuance")
ADAPTATION = Veto("adaptation or commentary")
QUALIFIER = Veto("qualifier")
DATE = Veto("date of the work")
AREA = Veto("area mapped")
DIRECTOR = Veto("director")
ISSN = Veto("ISSN")
ORIGINAL_TITLE = Veto("original title")
YEAR = Veto("year")
NUMBER_IN_SERIES = Veto("number in series", identifiers.clash)

OF_LINKS = (WORK_IDENTIFIER, PART, ADAPTATION)
OF_UNIFORM_TITLES = (*OF_LINKS, FORM, ISSUANCE, QUALIFIER, DATE, AREA, DIRECTOR)
OF_SPELLINGS = (*OF_UNIFORM_TITLES, ISSN, YEAR, NUMBER_IN_SERIES)
OF_TITLES = (*OF_SPELLINGS, ORIGINAL_TITLE)
