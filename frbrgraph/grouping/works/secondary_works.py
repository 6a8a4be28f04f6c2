"""Books on a work, and selections from it, to which older rules give that work's own uniform title."""

import re

from frbrgraph.description import Concept, Description, WorkName
from frbrgraph.grouping.roles import find_credited
from frbrgraph.grouping.titles.normalization import fold_and_simplify, get_small_words, split_title
from frbrgraph.grouping.word_lists import get_pattern, get_words
from frbrgraph.rdf.terms import FG

_QUOTED = re.compile(r'["“„«»]([^"“”„«»]{4,})["“”«»]')
_LEAST_OTHER_WORDS = 2


def is_about_uniform_title(description: Description, uniform: WorkName) -> bool:
    """Tell whether the record is of a commentary, index or study, and not of the work in its uniform title.

    Its title says so, or quotes the work's; or a subject heading does, where its title begins otherwise.

    >>> text = "130 0  $aSea lore | 245 10 $a"
    >>> works_of(text + "Sea lore", text + "The sea lore of old", text + "A commentary on Sea lore")
    'a b | c'
    >>> text = "100 1  $aRay, Ann | 240 10 $aLantern | 245 10 $a"
    >>> works_of(text + "Lantern", text + "A commentary on Sea lore", text + "A commentary on Lantern")
    'a b | c'
    """
    words, printed = split_title(uniform.title.main), split_title(description.title.main)
    if not words or uniform.collective or printed[:1] == words[:1]:
        return False
    opening = get_pattern("secondary-works").match(" ".join(printed))
    if opening and not get_pattern("secondary-works").search(" ".join(words)):
        if any(word in printed for word in set(words) - get_small_words()):
            return True
        # A translation's title may begin so by chance. Under an author, a uniform title that the title
        # proper does not repeat is the name of the commentary itself.
        return not description.translated and not any(
            credit.responsibility == "primary" for credit in description.contributions
        )
    if _quotes(description.title.subtitle, words):
        return True
    # An edition of the text may have an index too, but then its title comes first.
    return words[0] not in printed[:2] and any(
        link.property == FG.subject
        and isinstance(link.target, Concept)
        and fold_and_simplify(link.target.terms[-1]) in get_words("reference-works")
        and " ".join(words) in fold_and_simplify(" ".join(link.target.terms[:-1]))
        for link in description.links
    )


def _quotes(subtitle: str, title_words: tuple[str, ...]) -> bool:
    """Tell whether a subtitle speaks of the work in quotation marks, other than to say what it translates.

    >>> _quotes('how "Winter" was made', ("winter",)), _quotes('translated from "Winter"', ("winter",))
    (True, False)
    """
    quoted = _QUOTED.search(subtitle)
    if not quoted or split_title(quoted[1]) != title_words:
        return False
    rest = fold_and_simplify(_QUOTED.sub(" ", subtitle))
    if any(get_pattern(name).search(rest) for name in ("translations", "edition-phrases", "abridgements")):
        return False
    return len(set(rest.split()) - get_small_words() - get_words("stock-subtitles")) > _LEAST_OTHER_WORDS


def is_compiled_from_uniform_title(description: Description, uniform: WorkName) -> bool:
    """Tell whether a compiler made the book out of the work, and gave it a title of its own.

    >>> text = "100 1  $aRay, Ann | 240 10 $aSea lore | 245 10 $a"
    >>> works_of(text + "Sea lore", text + "Old ways", text + "Whales | 700 1  $aPike, Ned,$ecompiler")
    'a b | c'
    """
    if uniform.collective or description.translated or not find_credited(description, "com"):
        return False
    words = set(split_title(uniform.title.main)) - get_small_words()
    return words.isdisjoint(split_title(f"{description.title.main} {description.title.subtitle}"))
