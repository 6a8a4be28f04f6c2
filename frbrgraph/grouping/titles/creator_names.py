"""A creator's name as it appears in a title."""

from collections.abc import Iterator
from typing import NamedTuple

from frbrgraph.description import Name
from frbrgraph.grouping.titles.normalization import fold_and_simplify, strip_articles
from frbrgraph.grouping.word_lists import cached, get_words

_MOST_WORDS_OF_A_NAME = 16


class NameForms(NamedTuple):
    """A person's name as titles give it, folded."""

    full: str
    first_and_last: str
    surname_first: str
    surname: str
    other_scripts: tuple[str, ...]

    @property
    def written(self) -> tuple[str, ...]:
        """Every form, with the surname alone after those that contain it."""
        return self.full, self.first_and_last, self.surname_first, self.surname, *self.other_scripts


@cached(maxsize=1024)
def get_name_forms(creator: Name) -> NameForms:
    """Return the ways in which a title may give its creator's name.

    >>> get_name_forms(Name("Person", "Ray, Ann Marie")).written
    ('ann marie ray', 'ann ray', 'ray ann marie', 'ray')
    """
    surname, _, forenames = creator.name.partition(",")
    surname, forenames = fold_and_simplify(surname), fold_and_simplify(forenames)
    return NameForms(
        full=f"{forenames} {surname}".strip() or creator.name,
        first_and_last=f"{forenames.partition(' ')[0]} {surname}".strip() or creator.name,
        surname_first=f"{surname} {forenames}".strip() or creator.name,
        surname=surname.strip() or creator.name,
        other_scripts=tuple(
            fold_and_simplify(script.text).strip() or creator.name for script in creator.other_scripts
        ),
    )


def strip_creator_name(words: tuple[str, ...], creator: Name) -> tuple[str, ...]:
    """Remove the creator's name from the start or the end of a title, where only some editions print it.

    >>> ray = Name("Person", "Ray, Ann")
    >>> strip_creator_name(("rays", "winter"), ray), strip_creator_name(("winter", "by", "ann", "ray"), ray)
    (('winter',), ('winter',))
    """
    text, names = " ".join(words), get_name_forms(creator)
    for name in names.written if names.surname in text else ():
        if text.startswith(f"{name}s ") or (name[-1] == "s" and text.startswith(f"{name} ")):
            return strip_articles(text[len(name) + 1 :].split())
        rest = text.removesuffix(f" {name}").split()
        if text.endswith(f" {name}") and len(rest) > 1 and rest[-1] in ("by", "of", "de", "par", "von", "di"):
            return tuple(rest[:-1])
    return strip_credit(words, creator) or words


def strip_credit(words: tuple[str, ...], creator: Name) -> tuple[str, ...]:
    """Remove a closing "by" or `li-` with the creator's name, in whichever form the title page has it.

    >>> wasiti = Name("Person", "Wāsiṭī, Aḥmad ibn ʻAlī")
    >>> strip_credit(tuple("nujum lil imam abi bakr al wasiti".split()), wasiti)
    ('nujum',)
    >>> strip_credit(tuple("hadiyah li ahmad".split()), wasiti)
    ('hadiyah', 'li', 'ahmad')
    """
    credits = get_words("credits")
    if credits.isdisjoint(words):
        return words
    for position in range(max(len(words) - _MOST_WORDS_OF_A_NAME, 0), len(words) - 1):
        if words[position] in credits and is_name_of(words[position + 1 :], creator):
            return words[:position]
    return words


def strip_honorifics(words: tuple[str, ...], creator: Name) -> Iterator[tuple[str, ...]]:
    """Yield the title without the honorifics before its creator's surname, if it has any.

    >>> list(strip_honorifics(("hashiyat", "al", "allamah", "al", "wasiti"), Name("Person", "Wāsiṭī")))
    [('hashiyat', 'al', 'wasiti')]
    """
    surname = get_name_forms(creator).surname
    if surname in words:
        start = end = words.index(surname)
        while start > 1 and words[start - 1] in get_words("name-words"):
            start -= 1
        if end - start > 1 and words[end - 1] == "al":
            yield (*words[:start], *words[end - 1 :])


def is_name_of(words: tuple[str, ...], creator: Name) -> bool:
    """Tell whether these words name the creator. They have the surname, and little that the heading lacks."""
    names, additions = get_name_forms(creator), get_words("name-words")
    given = [word for word in words if len(word) > 1 and word not in additions]
    known = names.full.split()
    # An Arabic name may add a `kunyah`, as in Abū Bakr, and any long name one more forename.
    most_unknown = ("abi" in words) + (len(given) > 2)
    return (
        not set(given).isdisjoint(names.surname.split())
        and given[-1] in known
        and sum(word not in known for word in given) <= most_unknown
        and get_words("credits", "conjunctions").isdisjoint(given)
    )
