"""How unlike real words some bytes look when read in one encoding. Lower is likelier.

General detectors know neither MARC-8 nor ISO 5426, and need running text; records give a few names, and
say what language they are in.
"""

import re
import unicodedata
from functools import lru_cache
from itertools import filterfalse, islice, pairwise

from frbrgraph.readers.marc.encodings import encodings, iso2022

IMPOSSIBLE = 8.0
UNLIKELY = 3.0
FOREIGN = 1.0
_STRAY_MARK = 5.0

_RUSSIAN = "абвгдеёжзийклмнопрстуфхцчшщъыьэюя"
_ROMANISED = "āēīōūáḥṣṭḍẓṛṃṁṅṇḷśñšžčĭėëŏŭḳṿʻʼʹʺ\u0361"
# The letters beyond ASCII that each language uses, by its MARC codes.
_ALPHABETS = [
    (frozenset(codes.split()), frozenset(letters))
    for codes, letters in {
        "fre fra": "àâæçéèêëîïôœùûü",
        "ger deu": "äöüß",
        "spa glg baq": "áéíñóúü",
        "cat": "àçéèíïóòúü",
        "por": "áàâãçéêíóôõú",
        "ita": "àéèìòù",
        "dut nld": "éèëïöĳ",
        "dan nor nob nno": "æøåé",
        "swe fin": "åäöé",
        "ice isl fao": "áðéíóúýþæöø",
        "cze ces": "áčďéěíňóřšťúůýž",
        "slo slk": "áäčďéíĺľňóôŕšťúýž",
        "pol": "ąćęłńóśźż",
        "hun": "áéíóöőúüű",
        "slv hrv scr srp scc bos cnr": "čćđšž",
        "rum ron": "ăâîşţșț",
        "alb sqi": "çë",
        "tur": "çğıöşüâİ",
        "est": "äöõüšž",
        "lav": "āčēģīķļņšūž",
        "lit": "ąčęėįšųūž",
        "vie": "ăâđêôơưàáãèéìíòóõùúýĩũ" + "".join(map(chr, range(0x1EA1, 0x1EFA, 2))),
        "rus bul": _RUSSIAN,
        "ukr bel": _RUSSIAN + "єіїґў",
        "srp scc mac mkd cnr bos": "абвгдђежзијклљмнњопрстћуфхцчџшѓѕќ",
        "gre ell grc": "".join(map(chr, range(0x3AC, 0x3CF))),
        "heb yid": "".join(map(chr, range(0x5D0, 0x5EB))),
        "ara per urd": "".join(map(chr, range(0x621, 0x653))) + "پچژگک",
        "ara per urd heb yid rus ukr bul bel gre hin san ben tam jpn kor chi": _ROMANISED,
    }.items()
]
_RARE_LETTERS = frozenset("ъэщфёђџѓѕќґўðþýŕĺ")
_BETWEEN_LETTERS = "’‘´·–—\xa0\xad\x98\x9c\u200c\u200d"
_BESIDE_WORDS = _BETWEEN_LETTERS + "«»“”„‚…¿¡©®℗°ºª£€§№♭♯±×½¼¾²³•™،؛؟"
# What a diacritic before its letter looks like in a Western code page: `Universitâe`, `Mèuller`.
_MARK_AS_LETTER = re.compile("[âèáåā][aeiouy]|ðc", re.IGNORECASE)
_ONLY_LETTERS = bytes(byte if byte > 0x7F or chr(byte).isalpha() else 0x20 for byte in range(256))
_SUBFIELD_CODE = re.compile(rb"[\x1f$][a-z]")
_WORDS_WEIGHED, _LONGEST_WORD = 500, 60


def telling_words(data: bytes) -> list[bytes]:
    """The different words that are not ASCII."""
    letters = _SUBFIELD_CODE.sub(b" ", data).translate(_ONLY_LETTERS)
    words = dict.fromkeys(filterfalse(bytes.isascii, letters.split()))
    return [word[:_LONGEST_WORD] for word in islice(words, _WORDS_WEIGHED)]


def cost(word: bytes, encoding: str, languages: frozenset[str]) -> float:
    oddness, spoken_in = weighed(word, encoding)
    return oddness + (FOREIGN if spoken_in.isdisjoint(languages) else 0)


def reading(word: bytes, encoding: str) -> str:
    return unicodedata.normalize("NFC", encodings.decode(word, encoding))


@lru_cache(maxsize=50_000)
def weighed(word: bytes, encoding: str) -> tuple[float, frozenset[str]]:
    """How odd a word is in any language, and the languages that have its letters."""
    text = reading(word, encoding)
    letters = {c if c == "İ" else c.lower() for c in text if not c.isascii() and _is_letter(c)}
    fitting = [codes for codes, alphabet in _ALPHABETS if letters <= alphabet]
    oddness = _of_signs(text) + _of_letters(text) + 0.3 * len(letters & _RARE_LETTERS)
    if encoding in iso2022.UPPER_SETS:
        oddness += _STRAY_MARK * bool(unicodedata.combining(encodings.decode(word + b" ", encoding)[-1]))
    else:
        oddness += 2 * len(_MARK_AS_LETTER.findall(text))
    return oddness + (0 if fitting else UNLIKELY), frozenset().union(*fitting if letters else ())


def _is_letter(character: str) -> bool:
    return unicodedata.category(character)[0] in "LM" and character not in "ºª"


def _of_signs(text: str) -> float:
    oddness = 0.0
    for at, sign in enumerate(text):
        if _is_letter(sign):
            continue
        if sign == iso2022.UNKNOWN or (unicodedata.category(sign) == "Cc" and sign not in _BETWEEN_LETTERS):
            oddness += IMPOSSIBLE
        elif text[:at][-1:].isalpha() and text[at + 1 :][:1].isalpha():
            oddness += 0 if sign in "’\x9c" else FOREIGN if sign in _BETWEEN_LETTERS else 2 * UNLIKELY
        elif sign not in _BESIDE_WORDS or (text[:at][-1:].isalpha() and sign in "¿¡£©§„‚±"):
            oddness += UNLIKELY
    return oddness


def _of_letters(text: str) -> float:
    letters = [character for character in text if _is_letter(character)]
    latin = [letter < "\u0370" or "\u1e00" <= letter < "\u1f00" or letter >= "\ufe20" for letter in letters]
    oddness = 2 * UNLIKELY if any(latin) and not all(latin) else 0.0
    oddness += UNLIKELY * sum(
        a.islower() and b.isupper() and not (a + b).isascii() for a, b in pairwise(text)
    )
    if len(letters) > 2 and all(latin) and not any(map(str.isascii, letters)):
        oddness += UNLIKELY
    # KOI8 and Windows' Cyrillic are each other with the cases swapped, and capitals are the rarer.
    return oddness + (0.5 if len(letters) > 1 and text.isupper() else 0)
