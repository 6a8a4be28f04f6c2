"""Languages as lists give them: by code, by a tag such as `en-GB`, or by name in any of many languages."""

import re
from functools import cache, lru_cache

from frbrgraph.description import Level
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG, PREFIXES, Term
from frbrgraph.readers.lists import words
from frbrgraph.readers.lists.entry import Entry
from frbrgraph.readers.mapping import wording
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.text import fold

_BETWEEN_LANGUAGES = re.compile(r"[,;/|+&]| and ")
_TRANSLATED_FROM = re.compile(r"^translat(?:ed|ion) from (?:the )?", re.IGNORECASE)
_REGION = re.compile(r"\(.*\)|(?:(?<=^\w\w)|(?<=^\w\w\w))[-_].*")


def add_languages(draft: Draft, entry: Entry, field: str) -> None:
    for written in entry.get_all(field):
        # Library catalogues export their language note in place of a language.
        text = _TRANSLATED_FROM.sub("", written)
        is_original = field == "original-language" or text != written
        level: Level = "work" if is_original else "expression"
        pieces = [text] if codes.language_named(text) else _BETWEEN_LANGUAGES.split(text)
        for piece in filter(None, map(str.strip, pieces)):
            if term := _find_language(piece):
                draft.language(codes.code_of(term), "", original=is_original, scheme="iso6393")
            else:
                entry.warn("unknown language", f'"{piece}" is not a known language; kept as text.', field)
                draft.say(level, FG.originalLanguage if is_original else FG.language, piece)


@lru_cache(maxsize=1024)
def _find_language(text: str) -> Term | None:
    """Find a language by all the text, or else without its region.

    >>> [codes.code_of(_find_language(text)) for text in ("en-GB", "Deutsch", "ngerman", "日本語")]
    ['eng', 'ger', 'ger', 'jpn']
    """
    name = _REGION.sub("", text).strip(" .")
    return (
        codes.language_typed(text)
        or codes.any_language(words.look_up("languages", name) or name)
        or codes.any_language(wording.meanings("language-abbreviations").get(fold(name), ""))
        or _index_own_names().get(fold(name))
    )


@cache
def _index_own_names() -> dict[str, Term]:
    """Index the languages by what their own speakers call them."""
    terms = codes.list_codes(PREFIXES["language"])
    tags = {term: codes.language_tag(codes.code_of(term)) for term in terms}
    return {fold(codes.label(term, tag)): term for term, tag in tags.items() if len(tag) == 2}
