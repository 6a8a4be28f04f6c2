"""Lines in fixed columns, with a dagger for the delimiter and perhaps a closing mark: `24510‡aEmma^`."""

import re
from collections.abc import Iterable, Iterator

from frbrgraph.readers.marc.cutting import CUT_SHORT, DamageError
from frbrgraph.readers.marc.encodings import encodings
from frbrgraph.readers.marc.fields import DELIMITER, Parsed
from frbrgraph.readers.marc.formats import lines
from frbrgraph.readers.marc.formats.lines import as_file as as_file
from frbrgraph.readers.protocol import Frame

NAME = "daggers"
_SIGNS = "‡ǂ†\x1f"
_SIGN = b"(?:%b)" % "|".join(_SIGNS).encode()
_TAG = re.compile(rb"(LDR|\d{3})(?:[\d #_\\|]{2})?%b" % _SIGN)
# Line text has a space after the tag, and so reads `650 0‡a` as a first indicator.
_UNLIKE_LINE_TEXT = re.compile(rb"(?:LDR|00\d|\d{4}[\d #_\\])%b" % _SIGN)
_FIELD = re.compile(rf"(LDR|\d{{3}})([\d #_\\|]{{2}})?([{_SIGNS}])(.*)")
_CLOSING_MARKS = ("^", "▲", "¶", "␞", "\x1e")


def recognises(head: bytes) -> bool:
    first = [lines.replace_windows_daggers(line) for line in head[:4096].splitlines() if line.strip()][:12]
    tagged = [line for line in first if _TAG.match(line)]
    return 2 * len(tagged) > len(first) and any(map(_UNLIKE_LINE_TEXT.match, tagged))


def cut(chunks: Iterable[bytes]) -> Iterator[Frame]:
    return lines.cut(NAME, chunks, _tag_of)


def _tag_of(line: bytes) -> bytes:
    found = _TAG.match(line)
    return found[1] if found else b""


def parse(data: bytes, encoding: str) -> Parsed:
    parsed = Parsed("", [], [])
    text = encodings.decode(data, encoding)
    # The record's own terminator may follow that of its last field, or stand on a line below.
    text = re.sub(rf"(?<=[{re.escape(''.join(_CLOSING_MARKS))}])\s*[\\␝\x1d]\s*\Z", "", text)
    fields = [found.groups("") for found in lines.unwrapped(text, _FIELD, parsed.notices)]
    contents = _without_closing_marks([content for *_, content in fields])
    for (tag, indicators, sign, _), content in zip(fields, contents, strict=True):
        if tag == "LDR" or (tag < "010" and not indicators.strip() and sign not in content):
            parsed.add(tag, content)
        else:
            blanks = re.sub(r"[#_\\]", " ", indicators).ljust(2)
            parsed.add(tag, blanks + DELIMITER + content.replace(sign, DELIMITER))
    return parsed


def _without_closing_marks(contents: list[str]) -> list[str]:
    """A mark closes the fields if all end with it. Then a last field that lacks it was cut."""
    for mark in _CLOSING_MARKS:
        closed = [content.rstrip().endswith(mark) for content in contents]
        if len(closed) > 1 and all(closed[:-1]) and not closed[-1]:
            raise DamageError(CUT_SHORT)
        if 2 * sum(closed) > len(closed):
            return [content.rstrip().removesuffix(mark) for content in contents]
    return contents


def identifier(data: bytes) -> bytes:
    found = re.search(rb"(?m)^001 {0,2}%b([\w.-]+)" % _SIGN, data)
    return found[1] if found else b""
