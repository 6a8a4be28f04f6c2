"""Find the entities whose titles or names may contain a text. None that does is missed; some may not."""

import re
import unicodedata

from frbrgraph.rdf.terms import Term
from frbrgraph.search.index import ROW_BITS, Index
from frbrgraph.search.words import fold_words
from frbrgraph.text import fold

# The index drops the Arabic article, and a text may begin anywhere in one.
_PART_OF_ARTICLE = re.compile(r"(?<!\S)(?:[وبفك]?ال|لل?|[وبفك]?ا?(?!\S))")
_MOST_PIECES = 12


def find_manifestations_by_title(index: Index, text: str, limit: int) -> list[Term]:
    """Return up to `limit` manifestations of the works that have a title with every piece of `text`."""
    condition, pieces = _build_condition("titles", text)
    query = (
        "SELECT manifestation FROM finding_entries AS entry CROSS JOIN finding_editions AS edition"
        f" ON edition.id BETWEEN entry.id << {ROW_BITS} AND ((entry.id + 1) << {ROW_BITS}) - 1"
        f" WHERE {condition} AND manifestation != '' LIMIT ?"
    )
    return [term for (term,) in index.connection.execute(query, (*pieces, limit))]


def find_agents_by_name(index: Index, text: str, limit: int) -> list[Term]:
    """Return up to `limit` agents and concepts whose names have every piece of `text`.

    An older release indexed no names for them, and then any of them may match.
    """
    condition, pieces = _build_condition("names", text)
    query = f"SELECT root FROM finding_entries WHERE titles = '' AND (names = '' OR {condition}) LIMIT ?"
    return [term for (term,) in index.connection.execute(query, (*pieces, limit))]


def list_pieces(text: str) -> list[str]:
    """List what the folded words of anything that contains `text` must contain, longest first.

    >>> list_pieces("ber's Zauberb")
    ['zauberb', 'bers']
    """
    words = _PART_OF_ARTICLE.sub("", fold(unicodedata.normalize("NFC", text)))
    return sorted(dict.fromkeys(fold_words(words).split()), key=len, reverse=True)[:_MOST_PIECES]


def _build_condition(column: str, text: str) -> tuple[str, list[str]]:
    pieces = list_pieces(text)
    return " AND ".join([f"instr({column}, ?)"] * len(pieces)) or "1", pieces
