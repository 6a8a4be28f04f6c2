"""The key by which a BibTeX or RIS entry is cited."""

import re

from frbrgraph.display.citations.cited import Cited, choose_texts
from frbrgraph.rdf.ids import opaque_id
from frbrgraph.rdf.terms import FG, value_of
from frbrgraph.text import fold

_WORD = re.compile(r"\b[a-z]{2,20}\b")
_DIGEST_LENGTH = 8


def make_key(cited: Cited) -> str:
    """Join a word of the first name or else of the title, the year and a digest of the IRI.

    The digest tells namesakes apart, so that a key does not depend on what else is in the file.
    Nor does it depend on the reader's language.
    """
    surnames = [credit.default_name.partition(",")[0] for credit in cited.credits[:1]]
    words = _WORD.findall(fold(" ".join(surnames or choose_texts(cited.facts, FG.titleProper)[:1])))
    word = max(words[:2], key=len, default="ref")
    return f"{word}{cited.year or ''}-{opaque_id(value_of(cited.entity))[:_DIGEST_LENGTH]}"
