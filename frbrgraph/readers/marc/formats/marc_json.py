"""MARC-in-JSON: an array of records, one to a line, or inside some other object."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from frbrgraph.readers.marc.cutting import CUT_SHORT, REST_MISSING, DamageError, frame, split
from frbrgraph.readers.marc.encodings import encodings
from frbrgraph.readers.marc.fields import DELIMITER, Parsed
from frbrgraph.readers.protocol import Frame

NAME = "json"
_DEPTH = 8
_FIELDS = re.compile(rb'"fields"\s*:\s*\[')
_TRACE = re.compile(rb'"(?:leader|fields|subfields)"\s*:')
_NEXT_RECORD = re.compile(rb'(?=\{\s*"leader")')
_STRING = re.compile(rb'"(?:[^"\\\n]++|\\.)*+"?')


def _record_pattern() -> re.Pattern[bytes]:
    """An object with one `fields` of its own. Braces are matched here so that damage stays in one record."""
    flat = rb'[^{}"]++|"(?!fields"\s*:)(?:[^"\\\n]++|\\.)*+"'
    members = flat
    for _ in range(_DEPTH):
        members = rb"%b|\{(?:%b)*+\}" % (flat, members)
    return re.compile(rb'\{(?:%b)*+"fields"(?:%b)*+\}' % (members, members))


def recognises(head: bytes) -> bool:
    return (
        head.startswith((b"[", b"{"))
        and not re.search(rb'"@(?:context|graph|id)"\s*:', head)
        and bool(_FIELDS.search(head) and re.search(rb'"(?:leader|subfields)"\s*:', head))
    )


def cut(chunks: Iterable[bytes]) -> Iterator[Frame]:
    """What opens before the first record must close after the last, or the file was cut short."""
    line, opened = 1, None
    for between, record in split(chunks, _record_pattern()):
        pieces = _NEXT_RECORD.split(between)
        if opened is None:
            opened = _count_opened(pieces[0]) if record or len(pieces) > 1 else 0
            if _TRACE.search(pieces[0]):
                opened = min(opened, int(pieces[0].lstrip().startswith(b"[")))
        for number, piece in enumerate(pieces, 1):
            is_cut = not record and number == len(pieces) and opened + _count_opened(piece) > 0
            if _TRACE.search(piece):
                data = piece.lstrip(b"[,] \t\r\n")
                start = line + piece.count(b"\n") - data.count(b"\n")
                yield frame(NAME, data.rstrip(b", \t\r\n"), start, CUT_SHORT if is_cut else "")
            elif is_cut:
                yield frame(NAME, b"", line + piece.rstrip().count(b"\n"), REST_MISSING)
            line += piece.count(b"\n")
        if record:
            yield frame(NAME, record, line)
            line += record.count(b"\n")


def _count_opened(text: bytes) -> int:
    """Count the arrays and objects that the text opens, less those that it closes."""
    marks = _STRING.sub(b"", text)
    return marks.count(b"[") + marks.count(b"{") - marks.count(b"]") - marks.count(b"}")


def parse(data: bytes, encoding: str) -> Parsed:
    try:
        record, _ = json.JSONDecoder(strict=False, parse_int=str, parse_float=str).raw_decode(
            encodings.decode(data, encoding)
        )
    except json.JSONDecodeError as error:
        fault = f"line {error.lineno}, column {error.colno} ({error.msg.removesuffix(' at')})"
        raise DamageError(f"its JSON is malformed at its {fault}; correct it") from None
    except RecursionError:
        raise DamageError("its JSON is nested far deeper than any record's") from None
    try:
        parsed = Parsed("" + (record.get("leader") or ""), [], [])
        for field in record["fields"]:
            for tag, content in field.items():
                parsed.add(tag, _data_field(content) if isinstance(content, dict) else "" + (content or ""))
    except (AttributeError, KeyError, TypeError):
        raise DamageError(
            "it is not MARC-in-JSON, where a field is "
            '{"001": "..."} or {"245": {"subfields": [{"a": "..."}]}}'
        ) from None
    return parsed


def _data_field(field: dict[str, Any]) -> str:
    indicators = (field.get("ind1") or " ")[0] + (field.get("ind2") or " ")[0]
    subfields = (pair for subfield in field["subfields"] for pair in subfield.items())
    return indicators + "".join(DELIMITER + (code or " ")[0] + (value or "") for code, value in subfields)


def identifier(data: bytes) -> bytes:
    found = re.search(rb'"001"\s*:\s*"([^"]*)"', data)
    return found[1] if found else b""


def as_file(data: bytes, encoding: str) -> bytes:
    return data + b"\n"
