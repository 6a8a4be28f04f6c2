"""Encodings by name, and files in UTF-16 or UTF-32 turned into UTF-8 before they are cut."""

import codecs
import re
from collections.abc import Iterable, Iterator

from frbrgraph.readers.marc.encodings import iso2022
from frbrgraph.text_files import find_wide_encoding

UTF_8 = "utf-8"
_ALIASES = {"marc8": "marc-8", "ansel": "marc-8", "iso5426": "iso5426", "ansi": "cp1252", "unicode": UTF_8}
_ASCII = bytes(range(0x1D, 0x7F)) + b"\\u0041"


def encoding_named(name: str) -> str | None:
    """Our name for an encoding, if it is one that records can be in."""
    if alias := _ALIASES.get(re.sub("[-_ ]", "", name.lower())):
        return alias
    try:
        known = codecs.lookup(name).name
        if known.startswith(("utf-8", "utf-16", "utf-32")):
            return UTF_8
        usable = _ASCII.decode(known) == _ASCII.decode() and b"\xff".decode(known, "replace")
    except (LookupError, ValueError):
        return None
    # Files that claim Latin-1 or ASCII are as a rule in Windows' superset of them.
    return ("cp1252" if known in ("iso8859-1", "ascii") else known) if usable else None


def decode(data: bytes, encoding: str) -> str:
    """A byte with no meaning in the encoding becomes U+FFFD."""
    if encoding in iso2022.UPPER_SETS:
        return iso2022.decode(data, encoding)
    text = data.decode(encoding or UTF_8, "replace")
    if encoding == "cp1252":
        # UNIMARC's non-filing marks in Latin-1, which Windows reads as a circumflex and a per mille sign.
        text = re.sub("ˆ([^ˆ‰\x1e\x1f]{1,20})‰|˜([^˜œ\x1e\x1f]{1,20})œ", "\x98\\1\\2\x9c", text)
    return text


def is_utf_8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def is_damaged_utf_8(data: bytes) -> bool:
    """Other encodings form a UTF-8 sequence only by chance, so more good ones than bad settle it."""
    text = data.decode(errors="replace")
    bad = text.count(iso2022.UNKNOWN)
    good = len(text) - len(text.encode("ascii", "ignore")) - bad
    if good > bad or good < 2:
        return good > bad
    # A run of bad bytes is one accident, so count the words instead.
    sound = [iso2022.UNKNOWN not in word for word in text.split() if not word.isascii()]
    return 2 * sum(sound) >= len(sound)


def narrowed(head: bytes, chunks: Iterable[bytes]) -> Iterator[bytes]:
    """The chunks of a file that starts with `head`, such that ASCII is ASCII, with no byte-order mark."""
    wide = find_wide_encoding(head)
    if wide:
        chunks = (text.encode() for text in codecs.iterdecode(chunks, wide, "replace"))
    for number, chunk in enumerate(chunks):
        yield chunk if number else chunk.removeprefix(codecs.BOM_UTF8)
