"""Find the authors of a publication that is entered under its title, from its statement of responsibility."""

import re
from collections.abc import Sequence

from frbrgraph.text import fold

_BY = re.compile("by|written|texte?|par|von|av|af|door|por|d[aei]|przez")
_BESIDE_NAMES = re.compile("and|&|et|al|und|och|og|en|ja|in|others|dr|prof|sir|[js]r")


def find_authors(statement: str, names: Sequence[str]) -> list[str]:
    """List the names with which a statement opens, if it gives them no other role. They are in filing order.

    >>> find_authors("by A. Vidal ... [et al.] ; maps by Tom Orr", ["Orr, Tom", "Vidal, Anne"])
    ['Vidal, Anne']
    >>> find_authors("maps by Tom Orr", ["Orr, Tom"]), find_authors("Tom Orr, engraver", ["Orr, Tom"])
    ([], [])
    """
    words = fold(statement.partition(";")[0]).split()
    known = {word for name in names for word in fold(name).split()}
    run: list[str] = []
    for word in words:
        # A heading may have only the initial of a forename that the statement spells out, or the reverse.
        is_forename = len(word) == 1 or (word[0] in known and word != words[-1])
        if not (is_forename or word in known or _BY.fullmatch(word) or _BESIDE_NAMES.fullmatch(word)):
            break
        run.append(word)
    if not run or (run != words and not _BY.fullmatch(run[0])):
        return []
    # A second `by` brings in someone with another role, as in `by A, illustrated by B`.
    start = next((at for at, word in enumerate(run) if not _BY.fullmatch(word)), 0)
    if "by" in run[start:]:
        run = run[: run.index("by", start)]
    places = {name: _find_surname(name, run) for name in names}
    return sorted((name for name in names if places[name] >= 0), key=places.__getitem__)


def _find_surname(name: str, words: list[str]) -> int:
    surname = fold(name.partition(",")[0]).rpartition(" ")[2]
    return words.index(surname) if surname in words else -1
