"""Find the creators, subjects and genres whose headings a reader typed as a search."""

from frbrgraph.search.browse import browse
from frbrgraph.search.index import Index
from frbrgraph.search.model import BrowseEntry
from frbrgraph.search.words import fold_words

_KINDS = ("creators", "subjects", "genres")
_MOST_OF_A_KIND = 3


def find_names(index: Index, typed: str, lang: str) -> dict[str, list[BrowseEntry]]:
    """Find, by kind, the headings and variants that begin with the words. A surname may be typed last."""
    words = typed.replace('"', " ").split()
    starts = dict.fromkeys((" ".join(words), " ".join(words[-1:] + words[:-1])))
    names: dict[str, list[BrowseEntry]] = {}
    for kind in _KINDS:
        found: dict[str, BrowseEntry] = {}
        for start in filter(fold_words, starts):
            for entry in browse(index, kind, start, lang, _MOST_OF_A_KIND):
                if "creators" in names and " -- " in entry.heading:
                    continue  # `Orr, Tom -- Diaries` would only repeat the creator.
                if f"{fold_words(entry.heading)} ".startswith(f"{fold_words(start)} "):
                    found.setdefault(entry.iri, entry)
        if found:
            names[kind] = list(found.values())[:_MOST_OF_A_KIND]
    return names
