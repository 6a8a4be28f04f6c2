"""Where typed words land in a file.

Filing forms mark where a name ends and its dates or a title begin, and readers do not. So the words are
followed one at a time, trying each way in which the next could be joined on.
"""

import re

from frbrgraph.search.browse_list import File
from frbrgraph.search.filing import BREAK, TITLE_BREAK, filing_form, is_article, key_of
from frbrgraph.text import fold

_ELIDED_ARTICLE = re.compile(r"(?:^|(?<=[.-] ))[Ll]['’]")
_ARABIC_ARTICLE = "ال"
_JOINS = (" ", BREAK, TITLE_BREAK)
_MOST_WORDS = 80
_MOST_WAYS = 6


def landing(file: File, typed: str) -> str:
    """The filing form at which to open `file`."""
    form = filing_form(_ELIDED_ARTICLE.sub("", typed))
    if not form or _some_begin(file, form):
        return form
    words = _words(form)
    followed = _follow(file, words[:-1])
    if len(followed) == len(words):
        for attempt in _joined(followed[-1], words[-1]):
            if _some_begin(file, attempt):
                return attempt
    known = next((way for way in followed[-1] if way), "")
    rest = " ".join(words[len(followed) - 1 :])
    if not known:
        return rest
    # The words ran out after a whole name: open among its works, or failing that at the name itself.
    for _, first in file.from_form(known + BREAK, 0, 1):
        if begins(first, known + BREAK) and TITLE_BREAK in first[len(known) :]:
            return first.partition(TITLE_BREAK)[0] + TITLE_BREAK + rest
    return (
        f"{known} {rest}" if _some_begin(file, known + " ") or not _some_begin(file, known + BREAK) else known
    )


def readings(file: File, typed: str) -> list[str]:
    """The filing forms that `typed` may mean, each of which is an access point or the start of some."""
    words = _words(filing_form(_ELIDED_ARTICLE.sub("", typed)))
    followed = _follow(file, words)
    return (
        [way for way in followed[-1] if way and not way.endswith(BREAK)] if len(followed) > len(words) else []
    )


def is_same(form: str, other: str) -> bool:
    return key_of(form) == key_of(other)


def begins(form: str, start: str) -> bool:
    return _plain(form).startswith(_plain(start))


def _words(form: str) -> list[str]:
    return form.replace(BREAK, " ").split()[:_MOST_WORDS]


def _follow(file: File, words: list[str]) -> list[list[str]]:
    """For no words, one word, two words and so on, the ways of joining them with which some form begins."""
    followed = [[""]]
    for word in words:
        ways = [way for way in _joined(followed[-1], word) if _some_have(file, way)]
        if is_article(word):
            opening = [way + TITLE_BREAK if way else "" for way in followed[-1] if not way.endswith(BREAK)]
            ways += [way for way in opening if not way or _some_begin(file, way)]
        if not ways:
            break
        followed.append(ways[:_MOST_WAYS])
    return followed


def _joined(ways: list[str], word: str) -> list[str]:
    joined = [way + join + word for way in ways for join in (_JOINS if way and way[-1] != BREAK else [""])]
    # Arabic writes its article as part of the word. A title files without it, and a name with it.
    if (rest := word.removeprefix(_ARABIC_ARTICLE)) not in ("", word):
        joined += [way + TITLE_BREAK + rest if way else rest for way in ways]
    return joined


def _some_begin(file: File, start: str) -> bool:
    return any(begins(form, start) for _, form in file.from_form(start, 0, 1))


def _some_have(file: File, words: str) -> bool:
    """Whether a form begins with these whole words."""
    cards = file.from_form(words, 0, 1)
    return any(begins(form + BREAK, words + end) for _, form in cards for end in (BREAK, " "))


def _plain(form: str) -> str:
    """Folded, but with its breaks and any closing space."""
    return BREAK.join(fold(element + "x")[:-1] for element in form.split(BREAK))
