"""What the interface calls a code: a language, country, role, carrier or type of content."""

from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import Term
from frbrgraph.translation import ENGLISH, get_code_language, get_language, get_translations

CONTEXT = "code"
"""Keeps the role `producer` apart from the property, in a .po file."""


def name_code(code: Term, lang: str = "") -> str:
    """Name a code as the present page does, or outside a page in `lang`, the language of headings.

    The code lists and CLDR come first. The .po files supply the names that those lack.
    """
    english = codes.label(code)
    for language in (get_code_language() or lang, get_language()):
        if language not in ("", ENGLISH) and (name := codes.label(code, language)) != english:
            return name
    return get_translations().pgettext(CONTEXT, english)
