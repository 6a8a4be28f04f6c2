"""Choosing, among texts in several languages and scripts, the one that a reader prefers (Yee 0.9)."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import Term, language_of

_NORWEGIAN = {"no", "nb", "nn"}
"""Libraries code one book as Norwegian, or as Bokmål or Nynorsk."""


def choose(labels: Iterable[Term], lang: str = "") -> Term:
    """The label in `lang`; or in a form of that language; or in its script; or untagged; or in English."""
    return min(labels, key=lambda label: (distance(language_of(label), lang), label))


@lru_cache(maxsize=4096)
def distance(tag: str, lang: str) -> int:
    """How far text tagged `tag` is from what the reader asked for. Less is better."""
    wanted = tag_of(lang)
    if tag == wanted:
        return 0
    if not tag:
        return 5
    language, wanted_language = tag.partition("-")[0], wanted.partition("-")[0]
    if wanted:
        script = get_usual_script(wanted)
        same_script = get_usual_script(tag) == script
        if language == wanted_language != "und":
            if not same_script:
                # Who asks for a romanisation is better served by the untagged form, which mostly is one.
                return 6 if wanted.endswith("-latn") else 3
            return 1 if wanted.startswith(tag + "-") else 2
        if "no" in (language, wanted_language) and {language, wanted_language} <= _NORWEGIAN:
            return 3
        # Untagged text is mostly in Latin letters, and better known than a form in some other language.
        if same_script and "und" in (language, wanted_language):
            return 4 if script != "Latn" or "-latn" in tag else 6
    return 7 if language == "en" else 8


@lru_cache(maxsize=256)
def tag_of(lang: str) -> str:
    """For what a user may type: `de` for `ger` or `German`, `pt-br` for `pt_BR`, `und-cyrl` for `Cyrl`."""
    if len(lang) > 3 and not is_tag(lang.replace("_", "-")) and (code := codes.language_named(lang)):
        return codes.language_tag(code)
    language, dash, rest = lang.strip().lower().replace("_", "-").partition("-")
    if len(language) == 4:
        return f"und-{language}"
    if len(language) == 3:
        language = codes.language_tag(language) or language
    return language + dash + rest


def is_tag(text: str) -> bool:
    return re.fullmatch(r"(?ia)[a-z]{2,3}(-[a-z0-9]{1,8}){0,4}", text) is not None


def is_in_latin_letters(text: str) -> bool:
    """Tell whether most of a text's letters are Latin. The marks of romanisation, such as ʻ, do not count.

    >>> is_in_latin_letters("al-ʻIqd"), is_in_latin_letters("Война и мир, II"), is_in_latin_letters("1984")
    (True, False, True)
    """
    if text.isascii():
        return True
    letters = [letter for letter in text if unicodedata.category(letter) in ("Ll", "Lu", "Lo")]
    return 2 * sum("LATIN" in unicodedata.name(letter, "") for letter in letters) >= len(letters)


@lru_cache(maxsize=1024)
def get_usual_script(tag: str) -> str:
    """Return the script that a tag names, or else the one in which its language is mostly written."""
    import icu

    subtags = tag.split("-")
    if len(subtags) > 1 and len(subtags[1]) == 4:
        script = subtags[1].title()
    elif subtags[0].isascii() and subtags[0].isalpha() and len(subtags[0]) <= 3:
        locale = icu.Locale(subtags[0])
        locale.addLikelySubtags()
        script = locale.getScript()
    else:
        return ""
    return "Hani" if script in ("Hans", "Hant", "Jpan") else "Hang" if script == "Kore" else script
