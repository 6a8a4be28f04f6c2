"""Which language a page is in, and what the language switch calls each one."""

from functools import cache, lru_cache

import icu
from babel import Locale

from frbrgraph.translation import ENGLISH, LANGUAGES, _, get_language
from frbrgraph.web.negotiation import read_qualities


def choose_interface(lang: str, accept_language: str = "", catalogue_language: str = "") -> str:
    """Return the first that is translated: `lang`, the browser's languages, the catalogue's, or English.

    >>> choose_interface("ja", "it, de-AT;q=0.8, en;q=0.5"), choose_interface("fr", "de")
    ('de', 'fr')
    """
    qualities = dict(read_qualities(accept_language))
    accepted = sorted(filter(qualities.get, qualities), key=qualities.__getitem__, reverse=True)
    wanted = (tag.partition("-")[0] for tag in (lang, *accepted, catalogue_language))
    return next((language for language in wanted if language in LANGUAGES), ENGLISH)


@cache
def get_direction(language: str) -> str:
    return Locale.parse(language).text_direction


def name_language(tag: str) -> str:
    """Name a language in its own words, or a script in the interface's."""
    if tag.startswith("und-") and (script := icu.Locale(tag).getDisplayScript(icu.Locale(get_language()))):
        return _("%(script)s script", script=script)
    return _name_in_own_words(tag)


@lru_cache(maxsize=256)
def _name_in_own_words(tag: str) -> str:
    locale = icu.Locale(tag)
    return locale.getDisplayName(locale) or tag
