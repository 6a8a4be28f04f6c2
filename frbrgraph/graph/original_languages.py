"""Tell a work's original language from those that a few of its records give in passing.

MARC 21 has long put an intermediate language beside the original one. So a Polish edition of a Norwegian
novel, made from the English translation, names English too, and the novel would seem to be written in both.
"""

from collections import Counter
from collections.abc import Iterable

from frbrgraph.description import Description
from frbrgraph.rdf.macrolanguages import find_wider
from frbrgraph.rdf.terms import FG, Fact, values

_MAJORITY = 3
"""A language is dropped if another is given by more than so many times its records."""


def drop_outvoted_languages(work: list[Fact], descriptions: Iterable[Description]) -> None:
    """Drop them from the work's facts. Bokmål and Norwegian vote together."""
    stated = set(values(work, FG.originalLanguage))
    if len(stated) < 2:
        return
    widest = {language: find_wider(language) or language for language in stated}
    votes = Counter(
        language
        for description in descriptions
        for language in {widest[code] for code in values(description.work, FG.originalLanguage)}
    )
    most = max(votes.values(), default=0)
    outvoted = {
        (FG.originalLanguage, language) for language in stated if votes[widest[language]] * _MAJORITY < most
    }
    work[:] = [fact for fact in work if fact not in outvoted]
