"""A field's content in NFC, with nothing in it that XML or a terminal cannot hold."""

import re
import unicodedata

from frbrgraph.description import Notice
from frbrgraph.readers.marc.encodings.double_encoding import WINDOWS, encoded_once
from frbrgraph.readers.marc.encodings.iso2022 import UNKNOWN, without_escapes

_PLAIN = bytes(range(0x1F, 0x7F))
_REFERENCE = re.compile("&#x([0-9A-Fa-f]{4,6});")
_BREAK = re.compile("(?<! ) *+[\t\n\r\x0b\x0c\u2028\u2029][ \t\n\r\x0b\x0c\u2028\u2029]*")
_INVISIBLE = re.compile("[\u202a-\u202e\u2066-\u2069\ufeff]")
_CONTROL = re.compile("[\x00-\x1e\x7f-\x97\x99-\x9b\x9d-\x9f\ud800-\udfff\ufffe\uffff]")
# Non-filing text as Aleph and COBISS type it: `<<The>> end`, `Goethe, Johann <<von>>`, `≠The ≠end`.
_TYPED_NON_FILING = re.compile(r"(?<=\x1f.)(?:<<([^<>\x1f]{1,12})>>|≠([^≠\x1f]{1,12})≠)|<<([a-z' -]{1,8})>>")
# Non-filing marks and joiners, which conversions from MARC-8 tend to copy byte for byte.
_MARC_8_CONTROLS = (("\x88", "\x98"), ("\x89", "\x9c"), ("\x8d", "\u200d"), ("\x8e", "\u200c"))
_WINDOWS_PUNCTUATION = {byte: character for character, byte in WINDOWS.items() if character in "‘’“”–—…€•"}
_ODD = re.compile("[\x00-\x1e\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufeff\ufffd-\uffff≠]")


def is_plain(text: str) -> bool:
    """Whether `cleaned` would have nothing to do, as with most records."""
    return text.isascii() and not (text.encode().translate(None, _PLAIN) or "&#x" in text or "<<" in text)


def cleaned(content: str, tag: str, notices: list[Notice]) -> str:
    content = encoded_once(content, tag, notices)
    if _ODD.search(content) or "&#x" in content or "<<" in content:
        content = _without_oddities(content, tag, notices)
    if unicodedata.is_normalized("NFC", content):
        return content
    # Value by value, or a diacritic at the start of one would join the subfield code.
    start, *subfields = content.split("\x1f")
    values = (subfield[:1] + unicodedata.normalize("NFC", subfield[1:]) for subfield in subfields)
    return "\x1f".join([unicodedata.normalize("NFC", start), *values])


def _without_oddities(content: str, tag: str, notices: list[Notice]) -> str:
    content = _REFERENCE.sub(_referred_character, without_escapes(content))
    for left_over, character in _MARC_8_CONTROLS:
        content = content.replace(left_over, character)
    content = _TYPED_NON_FILING.sub("\x98\\1\\2\\3\x9c", content)
    content = _INVISIBLE.sub("", _BREAK.sub(_space_between_words, content))
    if control := _CONTROL.search(content):
        # In fixed-length data, what follows must keep its position.
        fixed = "006" <= tag <= "008" or (tag.startswith("1") and control[0] == "\0")
        content = _CONTROL.sub(" " if fixed else "", content.translate(_WINDOWS_PUNCTUATION))
        message = f"U+{ord(control[0]):04X} is a control character, not text; replaced or left out."
        notices.append(Notice("control character", message, tag))
    if UNKNOWN in content:
        at = content.index(UNKNOWN)
        near = content[max(0, at - 15) : at + 15].replace("\x1f", "$")
        message = (
            f'A character in "{near}" cannot be read. If many cannot, name the encoding with --encoding.'
        )
        notices.append(Notice("unreadable character", message, tag))
    return content


def _space_between_words(gap: re.Match[str]) -> str:
    """A line break at either end of a value is only layout."""
    before, after = gap.string[max(0, gap.start() - 2) : gap.start()], gap.string[gap.end() : gap.end() + 1]
    in_subfield = gap.start() > 2 and gap.string[2] == "\x1f"
    return "" if in_subfield and (before.startswith("\x1f") or after in ("", "\x1f")) else " "


def _referred_character(reference: re.Match[str]) -> str:
    """MARC-8 writes a character that it lacks as `&#x2013;`, and conversions often leave that in."""
    point = int(reference[1], 16)
    return chr(point) if 0x20 <= point <= 0x10FFFF else reference[0]
