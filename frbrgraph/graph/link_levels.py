"""Decide whether a record's series, subjects, genres and parts hold for its work or only for its edition.

A record describes all levels at once. Were its links all put on the work, the series of one English edition
would seem to hold for the French edition too.
"""

import re
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from frbrgraph.description import Concept, Description, Level, Link, Name, WorkName
from frbrgraph.grouping.titles.generic_titles import is_generic
from frbrgraph.grouping.word_lists import cached, get_pattern, get_words
from frbrgraph.rdf.terms import FG, Term, value_of, values
from frbrgraph.text import fold

_PHYSICAL_SCHEMES = frozenset(("rbbin", "rbpap", "rbpri", "rbprov", "rbpub", "rbtyp", "gnd-carrier"))
_RARE_BOOK_SCHEMES = frozenset(("rbgenr", "rbmscv"))
_QUALIFIED = re.compile(r"(.*)[(<]([^()<>]*)[)>]", re.DOTALL)
_NUMBERED = re.compile(r";.*\d")
_DEATH = re.compile(r"-\D*(\d{3,4})")
_MOST_COMPARED = 16
# A shorter word, such as "and" or "Co.", does not tell which publisher is meant.
_SHORTEST_NAME = 4
_TRADE_WORDS = frozenset(
    ("books", "press", "publishing", "publishers", "verlag", "editions", "editorial", "forlag", "university")
)


class Edition(NamedTuple):
    """A publication's description, and the entity that each of its links leads to."""

    description: Description
    targets: Sequence[str]


class LinkLevels:
    """The levels of the links of one work's publications."""

    def __init__(self, editions: Sequence[Edition]) -> None:
        self._count = len(editions)
        self._naming: dict[tuple[Term, str], dict[int, Description]] = {}
        self._series_names: dict[str, list[WorkName]] = {}
        for number, (description, targets) in enumerate(editions):
            for link, target in zip(description.links, targets, strict=True):
                if isinstance(link.target, WorkName):
                    self._naming.setdefault((link.property, target), {})[number] = description
                    if link.property == FG.inSeries:
                        self._series_names.setdefault(target, []).append(link.target)
        self._own_series = {
            target
            for target, names in self._series_names.items()
            if _is_series_of_work(names, list(self._naming[FG.inSeries, target].values()), self._count)
        }

    def find_level(self, link: Link, target: str) -> Level:
        """Return the level for which a link holds. A part is the work's if most editions have it."""
        if isinstance(link.target, Concept) and link.property in (FG.subject, FG.genre):
            return "manifestation" if link.of_copy else find_concept_level(link.target)
        if link.property == FG.inSeries and target not in self._own_series:
            return "manifestation"
        if link.property == FG.hasPart and 2 * len(self._naming.get((FG.hasPart, target), ())) <= self._count:
            return "manifestation"
        return "work"


@cached(8192)
def find_concept_level(concept: Concept) -> Level:
    """Return the level that a subject or genre describes.

    >>> find_concept_level(Concept("Subject", ("Large type books",)))
    'manifestation'
    >>> find_concept_level(Concept("Subject", ("Large type books", "Bibliography")))
    'work'
    >>> find_concept_level(Concept("Subject", ("Welsh poetry", "Translations into French")))
    'expression'
    """
    main = concept.terms[0]
    qualified = _QUALIFIED.fullmatch(main) if main.endswith((")", ">")) else None
    term, qualifier = map(fold, qualified.groups()) if qualified else (fold(main), "")
    is_genre = concept.kind == "Genre"
    if concept.scheme in _PHYSICAL_SCHEMES:
        return "manifestation"
    if concept.scheme in _RARE_BOOK_SCHEMES:
        # These have literary forms too. A subdivision there says where and when the book was printed.
        is_form = len(concept.terms) == 1 and term in get_words("generic-words", "genres")
        return "work" if is_form else "manifestation"
    if _names_an_expression(fold(concept.terms[-1])) or (is_genre and _names_an_expression(term)):
        return "expression"
    if is_genre:
        is_physical = not get_words("edition-forms", "physical-evidence").isdisjoint((term, qualifier))
    elif fold(concept.terms[-1]) == "specimens":
        # "Caslon (Typeface) -- Specimens": the book is an example of the thing, and is not about it.
        is_physical = get_pattern("physical-evidence").search(fold(concept.terms[0])) is not None
    else:
        # As a subject, "Watermarks" is what a book is about, and so is any heading with a subdivision.
        is_physical = len(concept.terms) == 1 and (
            term in get_words("edition-forms") or qualifier == "typeface"
        )
    return "manifestation" if is_physical else "work"


def _names_an_expression(term: str) -> bool:
    return get_pattern("expression-forms").match(term) is not None


def _is_series_of_work(names: Sequence[WorkName], naming: Sequence[Description], editions: int) -> bool:
    """Tell whether the work itself is in a series, which `naming` of its `editions` call by these names."""
    authors = {
        credit.agent for edition in naming for credit in edition.contributions if credit.level == "work"
    }
    if all(any(_is_collected_edition(name, author) for author in authors) for name in names):
        return False
    creators = {fold(name.creator.name) for name in names if name.creator}
    if any(fold(author.name) in creators for author in authors):
        return True
    if any(get_pattern("cycles").search(fold(name.title.main)) for name in names):
        return True
    if _outlasts_its_publisher(naming, editions):
        return True
    return len(naming) == editions and all(map(_is_first_issued_in_series, naming))


def _is_collected_edition(series: WorkName, author: Name) -> bool:
    """Tell whether a series is an edition of one author's writings, such as `Works` or `Ann Ray library`."""
    if author.kind != "Person":
        return False
    words = tuple(fold(series.title.main).split())
    surname = fold(author.name.partition(",")[0])
    return series.collective or surname in words or bool(series.creator and is_generic(words, author))


def _outlasts_its_publisher(naming: Sequence[Description], editions: int) -> bool:
    """Tell whether a series follows the work into another language, or to another publisher.

    One house may issue a text and its translation in its own series, and may sell that series to another. So
    two languages need two houses, and two houses need most of the editions.
    """
    if len(naming) < 2:
        return False
    issues = {(frozenset(edition.languages), _find_publisher_words(edition)) for edition in naming}
    compared = sorted(issues, key=lambda issue: [*map(sorted, issue)])[:_MOST_COMPARED]
    for (languages, house), (other_languages, other_house) in combinations(compared, 2):
        if house.isdisjoint(other_house):
            if languages and other_languages and languages.isdisjoint(other_languages):
                return True
            if house and other_house and 2 * len(naming) > editions:
                return True
    return False


def _find_publisher_words(edition: Description) -> frozenset[str]:
    words = fold(" ".join(map(value_of, values(edition.manifestation, FG.publisher)))).split()
    return frozenset([word for word in words if len(word) >= _SHORTEST_NAME] or words) - _TRADE_WORDS


def _is_first_issued_in_series(edition: Description) -> bool:
    """Tell whether this is a report, a serial or a numbered study, which is cited by its series ever after.

    Fiction, translations and the books of dead authors are not: their series are publishers' reprint lines.
    """
    credits = [credit for credit in edition.contributions if credit.level == "work"]
    deaths = (int(year) for credit in credits for year in _DEATH.findall(credit.agent.dates))
    if edition.fiction or edition.translated or any(death < edition.year for death in deaths):
        return False
    return (
        edition.issuance in ("serial", "integrating")
        or any(credit.agent.kind in ("CorporateBody", "Conference") for credit in credits)
        or any(map(_NUMBERED.search, values(edition.manifestation, FG.seriesStatement)))
    )
