"""Aleph sequential: `000000123 24510 L $$aEmma`. Lines with one system number make a record."""

import re
from collections.abc import Iterable, Iterator

from frbrgraph.readers.marc.encodings import encodings
from frbrgraph.readers.marc.fields import DELIMITER, Parsed
from frbrgraph.readers.marc.formats import lines
from frbrgraph.readers.marc.formats.lines import as_file as as_file
from frbrgraph.readers.protocol import Frame

NAME = "aleph"
_NUMBER = re.compile(rb"[ \t]*(\d{9})(?: |\xc2?\xa0)\w{3}")
_FIELD = re.compile(r"[ \t]*(\d{9})\s(\w{3})(..)\s[A-Z0-9](?:\s(.*)|$)")
# Aleph splits a field of over 2,000 bytes: `$$9^` goes on with a new subfield, `$$9^^` within one.
_CONTINUATION = re.compile(r"\$\$9\^(\^\$\$.)?")


def recognises(head: bytes) -> bool:
    return bool(re.search(rb"(?:\A|[\r\n])[ \t]*\d{9} \w{3}.. [A-Z] ", head[:4096]))


def cut(chunks: Iterable[bytes]) -> Iterator[Frame]:
    # No blank line parts the records, so any line between two of them could belong to either.
    return lines.cut(NAME, chunks, identifier, lambda number, seen, _: number not in seen, re.compile(b"."))


def parse(data: bytes, encoding: str) -> Parsed:
    parsed = Parsed("", [], [])
    fields = [
        found.groups("")
        for found in lines.unwrapped(encodings.decode(data, encoding), _FIELD, parsed.notices)
    ]
    # Some libraries write a hyphen for a blank in fixed-length data, where most write a caret.
    hyphens = any(tag == "LDR" and "-" in content for _, tag, _, content in fields)
    for _, tag, indicators, content in fields:
        if "$$" not in content:
            if tag in ("LDR", "006", "007", "008"):
                content = content.replace("^", " ").replace("-", " " if hyphens else "-")
            parsed.add(tag, indicators + content if tag.isdigit() and tag >= "010" else content)
        elif (going_on := _CONTINUATION.match(content)) and parsed.tags[-1:] == [tag]:
            rest = content[going_on.end() :].replace("$$", DELIMITER)
            parsed.contents[-1] += " " + rest if going_on[1] else rest
        else:
            coded = "100" <= tag < "200" and re.match(r"\$\$a[^ ]*\^", content)
            parsed.add(tag, indicators + content.replace("^", " " if coded else "^").replace("$$", DELIMITER))
    if fields and "001" not in parsed.tags:
        parsed.tags.insert(0, "001")
        parsed.contents.insert(0, fields[0][0])
    if any((tag, content) in (("DEL", "$$aY"), ("STA", "$$aDELETED")) for _, tag, _, content in fields):
        parsed.mark_deleted()
    return parsed


def identifier(data: bytes) -> bytes:
    found = _NUMBER.match(data)
    return found[1] if found else b""
