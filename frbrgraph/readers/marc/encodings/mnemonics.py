"""The names in braces by which .mrk files write characters: `{dollar}`, `{aelig}`, `{acute}e`."""

import re
from html.entities import html5

from frbrgraph.readers.marc.encodings import iso2022

# The names that HTML lacks or gives another meaning. MARCMaker took the rest from SGML, as HTML did.
_CHARACTERS = {
    "esc": "\x1b",
    "joiner": "\u200d",
    "nonjoin": "\u200c",
    "softsign": "ʹ",
    "mlprime": "ʹ",
    "hardsign": "ʺ",
    "mlPrime": "ʺ",
    "mlrhring": "ʼ",
    "alif": "ʼ",
    "mllhring": "ʻ",
    "ayn": "ʻ",
    "Ohorn": "Ơ",
    "ohorn": "ơ",
    "Uhorn": "Ư",
    "uhorn": "ư",
    "scriptl": "ℓ",
    "phono": "℗",
    "eszett": "ß",
    "curren": "¤",
}
# A diacritic stands before its letter, as in MARC-8.
_DIACRITICS = {
    "hooka": "\u0309",
    "grave": "\u0300",
    "acute": "\u0301",
    "circ": "\u0302",
    "tilde": "\u0303",
    "macr": "\u0304",
    "breve": "\u0306",
    "dot": "\u0307",
    "uml": "\u0308",
    "diaer": "\u0308",
    "caron": "\u030c",
    "ring": "\u030a",
    "llig": "\ufe20",
    "rlig": "\ufe21",
    "rcommaa": "\u0315",
    "dblac": "\u030b",
    "candra": "\u0310",
    "cedil": "\u0327",
    "ogon": "\u0328",
    "dotb": "\u0323",
    "dbldotb": "\u0324",
    "ringb": "\u0325",
    "dblunder": "\u0333",
    "under": "\u0332",
    "commab": "\u0326",
    "rcedil": "\u031c",
    "breveb": "\u032e",
    "ldbltil": "\ufe22",
    "rdbltil": "\ufe23",
    "commaa": "\u0313",
}
_MNEMONIC_OR_CHARACTER = re.compile(r"\{(U\+[0-9A-Fa-f]{4,5}|\w{2,12})\}|.", re.DOTALL)


def without_mnemonics(content: str) -> str:
    """Braces around anything that is not a mnemonic are text, and stay."""
    parts: list[str] = []
    marks = ""
    for found in _MNEMONIC_OR_CHARACTER.finditer(content):
        text = (found[1] and _character(found[1])) or found[0]
        if found[1] and text in _DIACRITICS.values() and not found[1].startswith("U+"):
            marks += text
        else:
            parts += (marks, text) if text == "\x1f" else (text, marks)
            marks = ""
    return iso2022.with_whole_ties("".join(parts) + marks)


def _character(name: str) -> str:
    if name.startswith("U+"):
        return chr(int(name[2:], 16))
    if re.fullmatch("[89A-F][0-9A-F]", name) and not name.isdigit():
        return iso2022.decode(bytes.fromhex(name), "marc-8")
    return _DIACRITICS.get(name) or _CHARACTERS.get(name) or html5.get(name + ";", "")
