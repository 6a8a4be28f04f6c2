"""Who translated or read a text, by the words of a statement of responsibility or a note."""

import re

from frbrgraph.grouping.titles.normalization import fold_and_simplify
from frbrgraph.grouping.word_lists import get_pattern, get_words
from frbrgraph.rdf import codes

_IN_CHINESE = re.compile(
    r"([\u3400-\u9fff]{2,4}?) ?翻?译注?$|译者 ?([\u3400-\u9fff]{2,4})"
    r"|yi zhe (.+)|(?:^|^.* zhu )(.+?) (?:fan )?yi$"
)
_CLAUSE_END = re.compile(r" ?; |(?<=[^\W\d]{3})\. (?![a-z])|, (?=[a-z])(?!transl|tr\.)| \.\.\.")
# What may follow a translator's name: a generation, unnamed helpers, somebody else's share, or a degree.
_AFTER_A_NAME = re.compile(
    r",? (?:[JS]r\b|\[?(?:and others|et al)|with (?:an? |notes))|, (?:[A-Z][a-zA-Z]?\. ?){2,}$"
)
_CREDITED = re.compile(r" (?:by|par|von) ")
_BEFORE_A_LANGUAGE = ("the", "dem", "from", "into", "ins")
# Many title pages name a language and a person, with no verb: `Aus dem Engl. von`, `til norsk ved`.
_BY_LANGUAGE = re.compile(
    r"\b(?:[Aa]us d(?:em|\.) (?:\w+ischen|(?!Nachl)[A-Z]\w+\.)"
    r"|(?:[Dd]eutsch|[Dd]t\.|[Dd]eutsche Fassung) von"
    r"|(?i:til|till|på|fra|frå|från) (?:det )?(?:\w+sk[ae]?n?|bokmål) (?:ved|av|af)"
    r"|\w+sk (?:utgave|udgave|tekst|text|tolkning) (?:ved|av|af)"
    r"|[Uu]it het [A-Z]\w+ door|Nederlands van)(?!\w)"
)

WrittenName = tuple[str, ...]
"""The folded words of a name in direct order, so that the last is a surname."""


def mentions_translation(statement: str) -> bool:
    """Tell whether a statement speaks of a translation or a translator."""
    text = fold_and_simplify(statement)
    return bool(
        text.endswith((" yi", "译"))
        or get_pattern("translations").search(text)
        or _BY_LANGUAGE.search(statement)
    )


def find_translators(statement: str) -> list[WrittenName]:
    """Find the names that end the clause about the translation.

    Many records name a translator only here, with no heading.

    >>> find_translators("by Sam Sample ; translated from the French by Ann Ray and Tom Lee")
    [('ann', 'ray'), ('tom', 'lee')]
    """
    translating = False
    for clause in _CLAUSE_END.split(statement):
        if match := _IN_CHINESE.search(fold_and_simplify(clause)):
            return [(next(filter(None, match.groups())).replace(" ", ""),)]
        # The stop after an abbreviation ends no clause, so the names may come in the next.
        translating = translating or mentions_translation(clause)
        if translating and (names := _read_closing_names(_cut_after_names(clause))):
            return names
        translating = translating and " " not in clause.strip()
    return []


def find_readers(statement: str) -> list[WrittenName]:
    """Find the names that end the clause about who reads a recording.

    >>> find_readers("Sam Sample ; gelesen von Jan Sprecher"), find_readers("Lukija: Aino Esimerkki.")
    ([('jan', 'sprecher')], [('aino', 'esimerkki')])
    """
    for clause in _CLAUSE_END.split(statement):
        if get_pattern("readers").search(fold_and_simplify(clause)):
            cut = _cut_after_names(clause.rpartition(":")[2].strip())
            if names := _read_closing_names(f"by {cut}"):
                return names
    return []


def _cut_after_names(clause: str) -> str:
    """Return the clause so that it ends with the translators' names."""
    if by := _CREDITED.search(clause):
        end = _AFTER_A_NAME.search(clause, by.end())
        return clause[: end.start()] if end else clause
    # `Ann Ray, translator` and `the Ann Ray translation`.
    names, _, last = clause.rstrip(". ").rpartition(" ")
    ends_with_role = (
        last.islower()
        and mentions_translation(last)
        and sum(word.istitle() for word in names.split()[-2:]) == 2
    )
    return f"by {names}" if ends_with_role else clause


def _read_closing_names(clause: str) -> list[WrittenName]:
    """Read capitalised words back from the end of a clause, and divide them into names."""
    written = [word for word in clause.split() if fold_and_simplify(word)]
    names: list[list[str]] = [[]]
    while len(written) > 1 and not get_pattern("translations").match(word := fold_and_simplify(written[-1])):
        is_initial = len(word) == 1 and written[-1].isupper()
        if word in get_words("conjunctions") and not is_initial and names[-1]:
            names.append([])
        elif written[-1].islower():
            break
        elif written[-1].endswith(",") and len(names[-1]) > 1:
            names.append([word])
        else:
            names[-1].append(word)
        written.pop()
    if not names[0] or (len(names[0]) == 1 and fold_and_simplify(written[-1]) in _BEFORE_A_LANGUAGE):
        return []
    if not _CREDITED.search(clause) and codes.language_named(names[0][0]):
        return []
    # In `Ann and Tom Smith` the surname belongs to both.
    whole = (name if len(name) > 1 or name is names[0] else [names[0][0], *name] for name in names if name)
    return sorted({tuple(" ".join(reversed(name)).split()) for name in whole})
