"""Records as manuals and catalogue screens print them: `200 0# $aEmma`, or `200 0# [a]Emma  [f]Austen`."""

import re
from collections.abc import Iterable, Iterator

from frbrgraph.readers.marc.encodings import encodings
from frbrgraph.readers.marc.fields import DELIMITER, Parsed
from frbrgraph.readers.marc.formats import lines
from frbrgraph.readers.marc.formats.lines import as_file as as_file
from frbrgraph.readers.protocol import Frame

NAME = "lines"
_LEADER = r"(?:(?:LDR|LEADER|LAB)[ \t]+|(?=\d{5}[a-z][a-z].{3}22))"
_START = rf"[ \t]*(?:{_LEADER}|(\d{{3}})(?:[ \t\xa0]|(?=[\d#_\\]{{0,2}}\$)))"
_TAG = re.compile(_START.replace(r"\xa0", r"\xc2\xa0").encode())
_FIELD = re.compile(_START + "(.*)")
# A bar is also the fill character, so it is taken for a delimiter only if no other sign is there.
_INDICATORS = r"([ \t\xa0]*+|[\s\d#_\\□|^.-]{0,7}?)"
_DATA_FIELDS = [
    re.compile(rf"{_INDICATORS}(\$\$|[$‡ǂ\x1f]|\[(?=\w\]))(?=\w)"),
    re.compile(rf"{_INDICATORS}(\|)(?=[a-z0-9])"),
]
# OCLC's and Sierra's screens leave out the code of a first $a: `245 10 Emma /|cJane Austen`.
_IMPLIED_CODE = re.compile(r"([ \d#_\\]{2}) (?![\s\d#_\\]*(?:[‡ǂ|$]|\[\w\]))(?=[^‡ǂ|]*([‡ǂ|])[a-z0-9]( ?))")
_BRACKETED_CODE = re.compile(r"(?:^|\s)\[([a-z0-9])\]")


def recognises(head: bytes) -> bool:
    """Most of the first lines start with a tag, and one has subfields."""
    first = [line for line in head[:4096].splitlines() if line.strip() and not line.startswith(b"#")][:12]
    first = [lines.replace_windows_daggers(line) for line in first]
    tagged = [found for line in first if (found := _FIELD.match(line.decode(errors="replace")))]
    return 2 * len(tagged) > len(first) and any(_data_field(found[2]) for found in tagged)


def cut(chunks: Iterable[bytes]) -> Iterator[Frame]:
    return lines.cut(NAME, chunks, _tag_of)


def _tag_of(line: bytes) -> bytes:
    found = _TAG.match(line)
    return (found[1] or b"LDR") if found else b""


def parse(data: bytes, encoding: str) -> Parsed:
    parsed = Parsed("", [], [])
    for found in lines.unwrapped(encodings.decode(data, encoding), _FIELD, parsed.notices):
        tag, rest = found[1] or "LDR", found[2]
        if tag in ("LDR", "006", "007", "008"):
            content = re.sub(r"[#\\^□]", " ", rest.lstrip() if rest.lstrip()[:1].isalnum() else rest)
        else:
            content = _data_field(rest) or (rest.strip() if tag < "010" else rest.rstrip())
        parsed.add(tag, content.replace("{dollar}", "$"))
    return parsed


def _data_field(text: str) -> str:
    if implied := _IMPLIED_CODE.match(text):
        text = f"{implied[1]} {implied[2]}a{implied[3]}{text[3:]}"
    found = next(filter(None, (pattern.match(text) for pattern in _DATA_FIELDS)), None)
    if not found:
        return ""
    sign, rest = found[2], text[found.start(2) :]
    if " " not in rest:
        # Copied from a web page, where every space was a no-break one.
        rest = rest.replace("\xa0", " ")
    if sign == "[":
        parts = _BRACKETED_CODE.split(rest)[1:]
        subfields = [code + value.strip() for code, value in zip(parts[::2], parts[1::2], strict=True)]
    elif re.match(rf"{re.escape(sign)}\w \S", rest):
        # With a space on each side of every code, a price in dollars is no subfield.
        parts = re.split(rf"(?:^| ){re.escape(sign)}(\w)(?: |$|(?<=[a-z]))", rest)[1:]
        subfields = [code + value.rstrip() for code, value in zip(parts[::2], parts[1::2], strict=True)]
    else:
        # The blanks that end UNIMARC's $1 are the indicators of an embedded field.
        subfields = [part if part[:1] == "1" else part.rstrip() for part in rest.split(sign)[1:]]
    return _indicators(found[1]) + "".join(DELIMITER + subfield for subfield in subfields)


def _indicators(text: str) -> str:
    """Where only one is written, its column tells which it is."""
    written = "".join(text.split())
    pair = written if len(written) == 2 else text.strip("\t").replace("\t", " ")[:2]
    if len(written) == 1 and written not in pair:
        pair = " " + written
    return re.sub(r"[^0-9|]", " ", pair).ljust(2)


def identifier(data: bytes) -> bytes:
    found = re.search(rb"(?m)^(?:001 +([\w.-]+)$|000\b.{0,6}(?:\$x|\[x\])(\w+))", data)
    return found[1] or found[2] if found else b""
