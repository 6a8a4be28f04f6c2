"""The word lists in `words/`: what cataloguers write, in several languages, and what it means."""

import re
from functools import cache, lru_cache
from pathlib import Path

from frbrgraph.text import fold

_FOLDER = Path(__file__).parent / "words"


@cache
def entries(name: str) -> dict[str, str]:
    """Each entry as written, with its meaning. A line is `meaning: entry, entry`, or entries alone."""
    found: dict[str, str] = {}
    for line in (_FOLDER / f"{name}.txt").read_text("utf-8").splitlines():
        if line.strip() and not line.startswith("#"):
            meaning, _, listed = line.rpartition(": ")
            found.update((entry.strip(), meaning) for entry in listed.split(","))
    return found


@cache
def meanings(name: str) -> dict[str, str]:
    """The same, by folded entry."""
    return {fold(entry): meaning for entry, meaning in entries(name).items()}


@cache
def phrases(name: str) -> re.Pattern[str]:
    """Finds the longest entry in folded text. One that ends in `*` may be the beginning of a word."""
    spaced, unspaced = [], []
    for entry in sorted(entries(name), key=lambda entry: (-len(entry), entry)):
        if "\u3040" <= entry < "\ua000":  # Kana and Han, which are written without spaces.
            unspaced.append(fold(entry))
        else:
            spaced.append(re.escape(fold(entry)) + ("" if entry.endswith("*") else r"\b"))
    return re.compile("|".join([rf"\b(?:{'|'.join(spaced)})", *unspaced]))


@lru_cache(maxsize=1024)
def meaning_in(name: str, text: str) -> str:
    """The meaning of the first entry that `text` has, or the empty string."""
    found = phrases(name).search(fold(text))
    return meanings(name)[found[0]] if found else ""
