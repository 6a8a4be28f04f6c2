"""MARC-8 or ISO 5426 that some program took for Latin-1 and saved as Unicode: `Mèuller` for `Müller`.

Both put a diacritic before its letter, at a byte that Latin-1 has for an accented letter.
"""

import re
import unicodedata

from frbrgraph.description import Notice
from frbrgraph.readers.marc.encodings import plausibility

KIND = "diacritics read as Latin-1"
# Pairs that languages have seldom or never. `pâine`, `Tây`, `Páez`, `Bordèu` and `mãe` are not among them.
_SIGNS = {
    "marc-8": re.compile(r"â(?:[aeo]|i[ac]|[AEIOU][a-z])|è(?:[aou][a-z]|[AOU][a-z])|áa|ðc"),
    "iso5426": re.compile(r"Â[aeo]|(?<=[a-z])[ÁÂÃÈÐ][a-z]|[ÂÈ][AEIOU][a-z]|È[aou][a-z]"),
}
_ANY_SIGN = re.compile("[âèáðÁÂÃÈÐ][aeioucAEIOU]").search
_WORD = re.compile(r"(?:(?<!\x1f)[A-Za-z\x80-\xff])+")
_ENOUGH_SIGNS = 2


def mend(contents: list[str], notices: list[Notice]) -> list[str]:
    """Return a record's fields, mended if two words show the fault. One word gives only a warning.

    >>> mend(["Mèuller, Renâe"], []), mend(["Thèâtre à Besançon"], [])
    (['Müller, René'], ['Thèâtre à Besançon'])
    """
    text = " ".join(contents)
    if text.isascii() or not _ANY_SIGN(text):
        return contents
    for encoding, sign in _SIGNS.items():
        if not sign.search(text):
            continue
        # Fields that were added later may be in sound Unicode.
        readings = [_read_again(content, encoding) for content in contents]
        telling = {word: new for words in readings for word, new in words.items() if sign.search(word)}
        if not telling:
            continue
        word, new = next(iter(telling.items()))
        doubt = f'"{word}" looks like {encoding} for "{new}" that was read as Latin-1'
        if len(telling) < _ENOUGH_SIGNS:
            notices.append(Notice(KIND, f"{doubt}; kept as it is. If so, export the record again."))
            continue
        notices.append(Notice(KIND, f"{doubt}; mended, so check the record."))
        is_mixed = any(not (words or old.isascii()) for old, words in zip(contents, readings, strict=True))
        return [
            old if is_mixed and telling.keys().isdisjoint(words) else _replace_words(old, words)
            for old, words in zip(contents, readings, strict=True)
        ]
    return contents


def _read_again(content: str, encoding: str) -> dict[str, str]:
    """Return the reading of each word that is not ASCII, or nothing if one would not be a word."""
    if content.isascii() or max(content) > "\xff":
        return {}
    words = {word: word.encode("latin-1") for word in _WORD.findall(content) if not word.isascii()}
    readings = {word: plausibility.reading(data, encoding) for word, data in words.items()}
    for word, data in words.items():
        # `René` would end in a caron, and `Bücher` hold a byte with no meaning.
        if plausibility.weighed(data[:200], encoding)[0] > plausibility.UNLIKELY + plausibility.FOREIGN:
            return {}
        if any(unicodedata.combining(mark) and mark < "\u0360" for mark in readings[word]):
            return {}
    return readings


def _replace_words(content: str, readings: dict[str, str]) -> str:
    return _WORD.sub(lambda word: readings.get(word[0], word[0]), content)
