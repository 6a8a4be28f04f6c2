"""The rules by which two publications of one work are one expression. They match by giving the same key."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from frbrgraph.grouping.expressions import vetoes
from frbrgraph.grouping.expressions.editions import find_page_count
from frbrgraph.grouping.expressions.vetoes import Values, is_credited
from frbrgraph.grouping.model import WorkClaim
from frbrgraph.grouping.partition import Veto
from frbrgraph.text import fold

Keys = Iterator[tuple[str, ...]]

# Two editions of a pamphlet often have the same length. Those of a book hardly ever do.
_PAGES_OF_A_BOOK = 50
_PAGES_OF_A_PICTURE_BOOK = 16


class Rule(NamedTuple):
    name: str
    make_keys: Callable[[WorkClaim, Values], Keys]
    vetoes: tuple[Veto, ...]


def _match_pagination(claim: WorkClaim, traits: Values) -> Keys:
    """One setting of type is one text, though a record omits a translator or counts a new printing.

    Libraries differ on whether a book's last, unnumbered page counts.

    >>> book = "100 1  $aSample, Sam | 245 10 $aHarbour light | 300 $a"
    >>> drawn = " | 700 1  $aFox, Jo$4ill"
    >>> expressions_of(book + "212 p." + drawn, book + "213 p. | 250 $a2nd ed.", book + "340 p.")
    'a b | c'
    """
    pages = int(find_page_count(claim.edition) or 0)
    language = traits.get(vetoes.LANGUAGE.name, "")
    if pages >= _PAGES_OF_A_BOOK:
        yield language, claim.edition.title, f"{pages - 1} or {pages} pages"
        yield language, claim.edition.title, f"{pages} or {pages + 1} pages"
    elif pages >= _PAGES_OF_A_PICTURE_BOOK or (pages and not is_credited(claim, traits)):
        yield language, claim.edition.title, f"{pages} pages", traits.get(vetoes.EDITION.name, "")


def _match_isbn(claim: WorkClaim, traits: Values) -> Keys:
    """Two libraries describe one publication, and one says less. Publishers reuse ISBNs, but not in one year.

    >>> book = "020 $a9788200000013 | 100 1  $aSample, Sam | 245 10 $aHarbour light | 260 $c1990"
    >>> expressions_of(book, book + " | 700 1  $aFox, Jo$4ill")
    'a b'
    """
    if claim.edition.year:
        yield from (
            (number, str(claim.edition.year)) for number in claim.identifiers if number[:5] == "isbn:"
        )


def _match_alike(claim: WorkClaim, traits: Values) -> Keys:
    """Nothing that makes a new expression differs.

    A record may fail to give its language, or give only a macrolanguage. Where that fits several texts, the
    title decides.

    >>> book = "100 1  $aSample, Sam | 240 10 $aFyret | 245 10 $a"
    >>> expressions_of(book + "Lyset | 041 $anob", book + "Ljoset | 041 $anno", book + "Ljoset | 041 $anor")
    'a | b c'
    """
    if is_credited(claim, traits):
        language = traits.get(vetoes.LANGUAGE.name, "")
        key = tuple(traits.get(veto.name, "") for veto in vetoes.COMPARED)
        yield language, *key
        yield key
        yield language, *key, claim.edition.title


def _match_reader(claim: WorkClaim, traits: Values) -> Keys:
    """A reader seldom records two translations of one book, and the record often omits the translator.

    >>> reading = "LDR 00000nim a2200000 a 4500 | 100 1  $aSample, Sam | 245 10 $aHarbour light | 700 1  $a"
    >>> expressions_of(reading + "Fox, Jo$4nrt", reading + "Fox, Jo$4nrt | 700 1  $aRay, Ann$4trl")
    'a b'
    """
    if claim.edition.material == "spoken word":
        for reader in vetoes.split_names(traits.get(vetoes.CONTRIBUTORS.name, "")):
            yield traits.get(vetoes.LANGUAGE.name, ""), reader


def _match_translator(claim: WorkClaim, traits: Values) -> Keys:
    """Records often name only one of two joint translators.

    >>> book = "100 1  $aSample, Sam | 245 10 $aHarbour light /$ctranslated by "
    >>> expressions_of(book + "Ann Ray and Tom Lee", book + "Tom Lee", book + "Jo Fox")
    'a b | c'
    """
    if is_credited(claim, traits):
        for translator in vetoes.split_names(traits.get(vetoes.TRANSLATOR.name, "")):
            yield traits.get(vetoes.LANGUAGE.name, ""), translator, traits.get(vetoes.CONTRIBUTORS.name, "")


def _match_imprint(claim: WorkClaim, traits: Values) -> Keys:
    """A publisher that names no translator or performer is most likely reissuing the same one.

    >>> book = "041 1  $afre | 100 1  $aSample, Sam | 245 10 $aLe phare | 260 $b"
    >>> expressions_of(book + "Nord", book + "Nord", book + "Sud")
    'a b | c'
    """
    if not is_credited(claim, traits) and (publisher := fold(claim.edition.publisher)[:12]):
        yield traits.get(vetoes.LANGUAGE.name, ""), claim.edition.title, publisher


ISBN = Rule("same ISBN and year", _match_isbn, vetoes.OF_ONE_SETTING)
PAGINATION = Rule("same title and pagination", _match_pagination, vetoes.OF_ONE_SETTING)
IMPRINT = Rule(
    "no translator or performer named, but the same title and publisher", _match_imprint, vetoes.VETOES
)
ALIKE = Rule("same language, content and contributors", _match_alike, vetoes.VETOES)
# A record that says less first finds the fuller record of its own publication, and then goes where that goes.
RULES = (
    ISBN,
    PAGINATION,
    ALIKE,
    Rule("same reader", _match_reader, vetoes.OF_PARTIAL_CREDITS),
    Rule("a translator in common", _match_translator, vetoes.OF_PARTIAL_CREDITS),
    IMPRINT,
)
