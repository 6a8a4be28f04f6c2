"""The languages that ISO 639-3 tells apart and ISO 639-2 does not, such as Yue Chinese."""

from functools import cache
from typing import NamedTuple

from frbrgraph import shipped
from frbrgraph.rdf.terms import Term
from frbrgraph.text import fold

# The Library of Congress gives these languages no address.
NAMESPACE = "http://lexvo.org/id/iso639-3/"


class Language(NamedTuple):
    code: str
    name: str
    macrolanguage: str = ""
    """The code of the language of ISO 639-2 that covers it: `chi` for `yue`."""

    @property
    def term(self) -> Term:
        return f"<{NAMESPACE}{self.code}>"


def find_by_code(code: str) -> Language | None:
    return read_languages().get(code.strip().lower())


def find_by_term(term: Term) -> Language | None:
    return find_by_code(term[len(NAMESPACE) + 1 : -1]) if term.startswith(NAMESPACE, 1) else None


def find_typed(text: str) -> Language | None:
    """Find a language by its code or its English name."""
    name = fold(text)
    named = (language for language in read_languages().values() if fold(language.name) == name)
    return find_by_code(text) or next(named, None)


@cache
def read_languages() -> dict[str, Language]:
    lines = (shipped.ONTOLOGY / "codes" / "iso639-3.tsv").read_text("utf-8").splitlines()
    return {line[:3]: Language(*line.split("\t")) for line in lines if not line.startswith("#")}
