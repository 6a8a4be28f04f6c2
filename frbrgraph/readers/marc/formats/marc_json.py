"""MARC-in-JSON: an array of records, one to a line, or inside some other object.

Catmandu's JSON and MARC-HASH differ only in writing each field as an array.
"""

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
_CATMANDU_KEY = rb'record"\s*:\s*\[\s*\['
_CATMANDU = re.compile(rb'"%b\s*"\w{3}"\s*,' % _CATMANDU_KEY)
_TRACE = re.compile(rb'"(?:(?:leader|fields|subfields)"\s*:|%b)' % _CATMANDU_KEY)
_NEXT_RECORD = re.compile(rb'(?=\{\s*"(?:leader"|%b|_id"\s*:[^,{}]{1,200},\s*"%b))' % ((_CATMANDU_KEY,) * 2))
_STRING = re.compile(rb'"(?:[^"\\\n]++|\\.)*+"?')


def _record_pattern() -> re.Pattern[bytes]:
    """An object with one `fields` of its own. Braces are matched here so that damage stays in one record."""
    key = rb'(?:fields"\s*:|%b)' % _CATMANDU_KEY
    flat = rb'[^{}"]++|"(?!%b)(?:[^"\\\n]++|\\.)*+"' % key
    members = flat
    for _ in range(_DEPTH):
        members = rb"%b|\{(?:%b)*+\}" % (flat, members)
    return re.compile(rb'\{(?:%b)*+"%b(?:%b)*+\}' % (members, key, members))


def recognises(head: bytes) -> bool:
    return (
        head.startswith((b"[", b"{"))
        and not re.search(rb'"@(?:context|graph|id)"\s*:', head)
        and bool(
            _CATMANDU.search(head)
            or (_FIELDS.search(head) and re.search(rb'"(?:leader|subfields)"\s*:', head))
        )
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
        for field in record["fields" if "fields" in record else "record"]:
            if isinstance(field, list):
                parsed.add("" + field[0], _listed_field(*field))
                continue
            for tag, content in field.items():
                parsed.add(tag, _data_field(content) if isinstance(content, dict) else "" + (content or ""))
        if "fields" not in record and record.get("_id") and "001" not in parsed.tags:
            parsed.tags.insert(0, "001")
            parsed.contents.insert(0, "" + record["_id"])
    except (AttributeError, LookupError, TypeError, ValueError):
        raise DamageError(
            "it is not MARC-in-JSON, where a field is "
            '{"001": "..."} or {"245": {"subfields": [{"a": "..."}]}}'
        ) from None
    return parsed


def _data_field(field: dict[str, Any]) -> str:
    indicators = (field.get("ind1") or " ")[0] + (field.get("ind2") or " ")[0]
    subfields = (pair for subfield in field["subfields"] for pair in subfield.items())
    return indicators + "".join(DELIMITER + (code or " ")[0] + (value or "") for code, value in subfields)


def _listed_field(tag: str, *rest: Any) -> str:
    """Read what follows a tag in Catmandu's JSON or in MARC-HASH.

    >>> _listed_field("001", None, None, "_", "b1"), _listed_field("001", "b1")
    ('b1', 'b1')
    >>> _listed_field("245", "1", "0", "a", "Emma") == _listed_field("245", "1", "0", [["a", "Emma"]])
    True
    """
    if len(rest) == 1:
        return "" + (rest[0] or "")
    first, second, *flat = rest
    nested = flat and isinstance(flat[0], list)
    pairs = flat[0] if nested else list(zip(flat[::2], flat[1::2], strict=True))
    uncoded = "".join(value or "" for code, value in pairs if code == "_")
    subfields = [{code: value} for code, value in pairs if code != "_"]
    if not subfields and (tag < "010" or not tag.isdigit()):
        return uncoded
    content = _data_field({"ind1": first, "ind2": second, "subfields": subfields})
    return content[:2] + uncoded + content[2:]


def identifier(data: bytes) -> bytes:
    found = re.search(rb'"001"\s*(?::|,(?:[^\]]{0,60}"_"\s*,)?)\s*"([^"]*)"', data)
    return found[1] if found else b""


def as_file(data: bytes, encoding: str) -> bytes:
    return data + b"\n"
