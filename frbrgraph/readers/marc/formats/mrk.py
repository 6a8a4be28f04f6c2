"""MARCMaker's text, as MarcEdit writes it: `=245  10$aEmma`."""

import re
from collections.abc import Iterable, Iterator

from frbrgraph.readers.marc.encodings import encodings
from frbrgraph.readers.marc.encodings.mnemonics import without_mnemonics
from frbrgraph.readers.marc.fields import DELIMITER, Parsed
from frbrgraph.readers.marc.formats import lines
from frbrgraph.readers.marc.formats.lines import as_file as as_file
from frbrgraph.readers.protocol import Frame

NAME = "mrk"
_TAG = re.compile(rb"[ \t]*=([0-9A-Za-z]{3})(?:[ \t\\$]|\xc2?\xa0|$)")
_FIELD = re.compile(r"[ \t]*=([0-9A-Za-z]{3})(?:\t|[ \xa0]{1,2}|(?=[\\$])|$)(.*)")
_SUBFIELDED = re.compile(r"(?:[\\ #0-9]{2})?\$[a-z0-9]")


def recognises(head: bytes) -> bool:
    return bool(re.search(rb"(?:\A|[\r\n])[ \t]*=(?:LDR|\d{3})(?:[ \t]|\xc2?\xa0)", head[:4096]))


def cut(chunks: Iterable[bytes]) -> Iterator[Frame]:
    return lines.cut(NAME, chunks, _tag_of)


def _tag_of(line: bytes) -> bytes:
    found = _TAG.match(line)
    if not found:
        return b""
    return b"LDR" if found[1] == b"000" and b"$" not in line else found[1].upper()


def parse(data: bytes, encoding: str) -> Parsed:
    parsed = Parsed("", [], [])
    for found in lines.unwrapped(encodings.decode(data, encoding), _FIELD, parsed.notices):
        tag, content = found[1].upper(), found[2]
        if (tag < "010" or tag == "LDR") and not _SUBFIELDED.match(content):
            content = content.replace("\\", " ")
        else:
            content = (content[:2].replace("\\", " ") + content[2:]).replace("$", DELIMITER)
        parsed.add(tag, without_mnemonics(content) if "{" in content else content)
    return parsed


def identifier(data: bytes) -> bytes:
    found = re.search(rb"(?m)^=001 +([^$\n]*)$", data)
    return found[1] if found else b""
