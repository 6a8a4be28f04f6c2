"""MARC-8 and ISO 5426. Both switch character sets by escapes, and put a diacritic before its letter."""

import re
from functools import cache

UNKNOWN = "\ufffd"
_ASCII, _ANSEL, _EAST_ASIAN, _ISO_5426 = "B", "E", "1", "P"
UPPER_SETS = {"marc-8": _ANSEL, "iso5426": _ISO_5426}

# From 0xA0, a row of sixteen to a line. An underscore is an unassigned byte.
_ISO_5426_ROWS = (
    "_¡„£$¥†§′‘“«♭©℗®"
    "ʻʼ‚___‡·″’”»♯ʹʺ¿"
    "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0308\u030a\u0315\u0313\u030b\u031b\u030c"
    "\u0327\u031c\u0326\u0328\u0325\u032e\u0323\u0324\u0332\u0333\u0329\u032d_\u0360__"
    "_ÆĐ___Ĳ_ŁØŒ_Þ___"
    "_æđð_ıĳ_łøœßþ___"
)
_CONTROLS = {0x88: "\x98", 0x89: "\x9c", 0x98: "\x98", 0x9C: "\x9c", 0x8D: "\u200d", 0x8E: "\u200c"}
_MARK = "[\u0300-\u036f\u05b0-\u05c2\u064b-\u0652\u0670\ufb1e\ufe20-\ufe23]"
_MARKS_FIRST = re.compile(f"({_MARK}{_MARK}*+)(&#x[0-9A-Fa-f]{{4,6}};|[^\x1d-\x1f\r\n]|)")
_ESCAPE = re.compile("\x1b(?:([gbps])|(\\$?[(,]|\\$(?![)-]))!?([0-~])|\\$?[)-]!?([0-~]))")
_ESCAPED_VALUE = re.compile("\x1b[^\x1d-\x1f\r\n]*")
_ODD_CODE = re.compile("\x1f[\x80-\xff]")


def decode(data: bytes, encoding: str) -> str:
    """Delimiters pass through, and end any escape. A byte with no meaning becomes U+FFFD."""
    upper = UPPER_SETS[encoding]
    text = _ODD_CODE.sub("\x1f" + UNKNOWN, data.decode("latin-1"))
    usual = _table(_ASCII, upper)
    parts: list[str] = []
    start = 0
    for value in _ESCAPED_VALUE.finditer(text):
        parts += text[start : value.start()].translate(usual), _switching(value[0], upper)
        start = value.end()
    return marks_after_letters("".join(parts) + text[start:].translate(usual))


def without_escapes(text: str) -> str:
    """Text in Unicode, with any stretch that its conversion from MARC-8 left behind converted too."""
    return _ESCAPED_VALUE.sub(lambda value: _switching(value[0], None), text)


def marks_after_letters(text: str) -> str:
    return with_whole_ties(_MARKS_FIRST.sub(lambda found: found[2] + found[1], text))


def with_whole_ties(text: str) -> str:
    """MARC-8 puts half of a ligature or double tilde on each letter. Unicode has one mark for the pair."""
    for first, second, whole in ("\ufe20\ufe21\u0361", "\ufe22\ufe23\u0360"):
        if first in text:
            text = re.sub(f"{first}([^\x1d-\x1f{first}]{{1,4}}?){second}", whole + r"\1", text)
    return text


def _switching(text: str, upper: str | None) -> str:
    """`upper` is None where the characters beyond ASCII are Unicode already."""
    lower, parts, start = _ASCII, [], 0
    for escape in _ESCAPE.finditer(text):
        parts.append(_in_sets(text[start : escape.start()], lower, upper))
        start = escape.end()
        if escape[4]:
            upper = upper and escape[4]
        else:
            lower = _ASCII if escape[1] == "s" else escape[1] or escape[3]
    return "".join(parts) + _in_sets(text[start:], lower, upper)


def _in_sets(text: str, lower: str, upper: str | None) -> str:
    if lower != _EAST_ASIAN:
        text = text.translate(_table(lower, upper))
        return marks_after_letters(text) if upper is None and lower != _ASCII else text
    characters = _characters(_EAST_ASIAN)
    return re.sub(
        "[!-\x7f][ -~]{0,2}", lambda three: characters.get(int.from_bytes(three[0].encode()), UNKNOWN), text
    ).translate(_table(_ASCII, upper))


@cache
def _table(lower: str, upper: str | None) -> dict[int, str]:
    table = {byte: chr(byte) for byte in range(0x80)}
    if lower != _ASCII:
        table |= {byte: _characters(lower).get(byte, UNKNOWN) for byte in range(0x21, 0x7F)}
    if upper:
        table |= {byte: _CONTROLS.get(byte, UNKNOWN) for byte in range(0x80, 0xA1)}
        table |= {byte: _characters(upper).get(byte & 0x7F, UNKNOWN) for byte in range(0xA1, 0x100)}
    return table


@cache
def _characters(name: str) -> dict[int, str]:
    """A set by the last letter of its escape, with the high bit off: any set can stand in either half."""
    if name == _ISO_5426:
        return {byte: letter for byte, letter in enumerate(_ISO_5426_ROWS, 0x20) if letter != "_"}
    from pymarc.marc8_mapping import CODESETS, ODD_MAP

    points = {code & 0x7F7F7F: point for code, (point, _) in CODESETS.get(ord(name), {}).items()}
    return {code: chr(point) for code, point in (points | ODD_MAP if name == _EAST_ASIAN else points).items()}
