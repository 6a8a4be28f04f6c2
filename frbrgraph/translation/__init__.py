"""The interface's words in the reader's language.

The language belongs to the present request, thread or task, and `translating` sets it. Outside that block,
as on the command line, every message is English and Babel is not loaded.
"""

import io
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, lru_cache
from gettext import GNUTranslations, NullTranslations
from pathlib import Path

ENGLISH = "en"
LOCALES = Path(__file__).with_name("locales")
LANGUAGES = (ENGLISH, *sorted(file.stem for file in LOCALES.glob("*.po")))

_language = ContextVar("language", default=ENGLISH)
_code_language = ContextVar("code_language", default="")


@contextmanager
def translating(language: str, chosen: str = "") -> Iterator[None]:
    """Give messages in one of `LANGUAGES` until the block ends.

    Codes are named in it too, unless the reader has `chosen` another language for names and titles.

    >>> with translating("de"):
    ...     ngettext("%(num)s work", "%(num)s works", 1200)
    '1.200 Werke'
    """
    token, code_token = _language.set(language), _code_language.set(chosen or language)
    try:
        yield
    finally:
        _language.reset(token)
        _code_language.reset(code_token)


def get_language() -> str:
    """Return the interface's language. A cache of anything translated needs it in its key."""
    return _language.get()


def get_code_language() -> str:
    """Return the language in which a page names codes. Outside a page it is the empty string."""
    return _code_language.get()


def get_translations() -> NullTranslations:
    return _compile(get_language())


def _(message: str, /, **values: object) -> str:
    """Translate a message, or a label from the ontology, and fill in its placeholders."""
    translated = get_translations().gettext(message)
    return translated % values if values else translated


def ngettext(singular: str, plural: str, number: int, /, **values: object) -> str:
    """Translate a message that counts something. `%(num)s` stands for the number."""
    return get_translations().ngettext(singular, plural, number) % {"num": format_number(number), **values}


def N_(message: str) -> str:
    """Mark a constant for `make messages`. It is translated where it is used, by `_(constant)`."""
    return message


def list_plural_forms(singular: str, plural: str) -> dict[str, str]:
    """Return a message's forms by CLDR's plural category, for a script to choose among.

    >>> list_plural_forms("%(num)s work", "%(num)s works")
    {'other': '%(num)s works', 'one': '%(num)s work'}
    """
    from babel import Locale

    categorise = Locale.parse(get_language()).plural_form
    return {
        categorise(number): get_translations().ngettext(singular, plural, number) for number in range(101)
    }


def format_list(words: Iterable[str]) -> str:
    """Join words as the interface's language does. An English list needs only commas.

    >>> with translating("de"):
    ...     format_list(["1950", "1952", "1960"])
    '1950, 1952 und 1960'
    """
    if get_language() == ENGLISH:
        return ", ".join(words)
    from babel import lists

    return lists.format_list(list(words), locale=get_language())


def format_number(number: float) -> str:
    """Write a count or a measure as the interface's language does. A year is neither."""
    return _format_number(number, get_language())


@lru_cache(maxsize=4096)
def _format_number(number: float, language: str) -> str:
    if language == ENGLISH and isinstance(number, int):
        return f"{number:,}"
    from babel.numbers import format_decimal

    return format_decimal(number, locale=language)


@cache
def _compile(language: str) -> NullTranslations:
    if language == ENGLISH:
        return NullTranslations()
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    compiled = io.BytesIO()
    with (LOCALES / f"{language}.po").open("rb") as file:
        write_mo(compiled, read_po(file, locale=language))
    compiled.seek(0)
    return GNUTranslations(compiled)
