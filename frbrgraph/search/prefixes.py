"""Find a typed prefix's position in a browse list.

A filing form marks where a name ends and its dates or a title begin, as in `Austen Jane|1775 1817||Emma`. A
reader types `austen jane` with no marks. So the words are matched one at a time, trying each mark that could
stand before the next.
"""

import re

from frbrgraph.graph.articles import is_article
from frbrgraph.search.browse_list import BrowseList
from frbrgraph.search.filing import BREAK, TITLE_BREAK, filing_form, make_sort_key
from frbrgraph.text import fold

_ELIDED_ARTICLE = re.compile(r"(?:^|(?<=[.-] ))[Ll]['’]")
_ARABIC_ARTICLE = "ال"
_JOINS = (" ", BREAK, TITLE_BREAK)
_MOST_WORDS = 80
_MOST_WAYS = 6


def find_start(browse_list: BrowseList, typed: str) -> str:
    """Return the filing form at which to open the list for the typed words."""
    form = filing_form(_ELIDED_ARTICLE.sub("", typed))
    if not form or _has_prefix(browse_list, form):
        return form
    words = _split_words(form)
    matched = _match_words(browse_list, words[:-1])
    if len(matched) == len(words):
        for attempt in _append_word(matched[-1], words[-1]):
            if _has_prefix(browse_list, attempt):
                return attempt
    prefix = next((way for way in matched[-1] if way), "")
    rest = " ".join(words[len(matched) - 1 :])
    if not prefix:
        return rest
    # The words ran out after a whole name: open among its works, or failing that at the name itself.
    for _, first in browse_list.read_from(prefix + BREAK, 0, 1):
        if starts_with(first, prefix + BREAK) and TITLE_BREAK in first[len(prefix) :]:
            return first.partition(TITLE_BREAK)[0] + TITLE_BREAK + rest
    return (
        f"{prefix} {rest}"
        if _has_prefix(browse_list, prefix + " ") or not _has_prefix(browse_list, prefix + BREAK)
        else prefix
    )


def list_readings(browse_list: BrowseList, typed: str) -> list[str]:
    """List the filing forms that `typed` may mean. Each is an access point, or the start of some."""
    words = _split_words(filing_form(_ELIDED_ARTICLE.sub("", typed)))
    matched = _match_words(browse_list, words)
    return (
        [way for way in matched[-1] if way and not way.endswith(BREAK)] if len(matched) > len(words) else []
    )


def file_together(form: str, other: str) -> bool:
    """Tell whether two forms have the same place in the common order."""
    return make_sort_key(form) == make_sort_key(other)


def starts_with(form: str, start: str) -> bool:
    """Tell whether a form starts with another, whatever their case and accents."""
    return _fold_elements(form).startswith(_fold_elements(start))


def _split_words(form: str) -> list[str]:
    return form.replace(BREAK, " ").split()[:_MOST_WORDS]


def _match_words(browse_list: BrowseList, words: list[str]) -> list[list[str]]:
    """List, for no words, one word, two words and so on, the ways of joining them that start some form."""
    matched = [[""]]
    for word in words:
        ways = [way for way in _append_word(matched[-1], word) if _has_whole_words(browse_list, way)]
        if is_article(word):
            opening = [way + TITLE_BREAK if way else "" for way in matched[-1] if not way.endswith(BREAK)]
            ways += [way for way in opening if not way or _has_prefix(browse_list, way)]
        if not ways:
            break
        matched.append(ways[:_MOST_WAYS])
    return matched


def _append_word(ways: list[str], word: str) -> list[str]:
    """Join a word to each prefix, with each mark that could stand between them."""
    joined = [way + join + word for way in ways for join in (_JOINS if way and way[-1] != BREAK else [""])]
    # Arabic writes its article as part of the word. A title files without it, and a name with it.
    if (rest := word.removeprefix(_ARABIC_ARTICLE)) not in ("", word):
        joined += [way + TITLE_BREAK + rest if way else rest for way in ways]
    return joined


def _has_prefix(browse_list: BrowseList, start: str) -> bool:
    return any(starts_with(form, start) for _, form in browse_list.read_from(start, 0, 1))


def _has_whole_words(browse_list: BrowseList, words: str) -> bool:
    """Tell whether some form starts with these whole words."""
    following = browse_list.read_from(words, 0, 1)
    return any(starts_with(form + BREAK, words + end) for _, form in following for end in (BREAK, " "))


def _fold_elements(form: str) -> str:
    """Fold a form, but keep its breaks and any closing space."""
    return BREAK.join(fold(element + "x")[:-1] for element in form.split(BREAK))
