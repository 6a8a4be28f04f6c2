"""Finding the MARC records in XML: in a collection, an OAI-PMH or SRU reply, or anything else."""

import html
import re
from collections.abc import Iterable, Iterator

from msgspec.structs import replace

from frbrgraph.description import Notice
from frbrgraph.readers.limits import RECORD_BYTES
from frbrgraph.readers.marc.cutting import CUT_SHORT, REST_MISSING, frame, split
from frbrgraph.readers.marc.formats.xml_root import Root
from frbrgraph.readers.protocol import Frame

NAME = "marcxml"
_PREFIX = rb"(?:[\w.-]{1,40}+:)?"
_RECORD_TAG_OR_COMMENT = re.compile(rb"<(?:/?%brecord(?:\s[^<>]*+)?/?>|!--(?:[^-]++|-(?!-))*+-->)" % _PREFIX)
_FIELD = re.compile(rb"<%b(?:leader|controlfield|datafield)[\s>]" % _PREFIX)
_PACKED = re.compile(rb"&lt;%b(?:leader|controlfield|datafield)[\s&>]" % _PREFIX)
_DELETED = re.compile(rb"""<(%b)header\s[^<>]*status\s*=\s*["']deleted["']""" % _PREFIX)
_DIAGNOSTIC = re.compile(rb"<%bdiagnostic[\s>]" % _PREFIX)
_MESSAGE = re.compile(rb"<%b(?:message|error)(?:\s[^<>]*)?>([^<]+)" % _PREFIX)
_ESCAPED = re.compile(rb"&(?:(lt|gt|quot|apos|amp)|#(34|38|39|60|62));")


def records_in(chunks: Iterable[bytes]) -> Iterator[Frame]:
    """A frame for each record. A server's excuse for a missing one becomes a notice on its neighbour."""
    held: Frame | None = None
    notices: tuple[Notice, ...] = ()
    for found in _records_and_excuses(chunks):
        if isinstance(found, Notice):
            notices += (found,)
            continue
        if held:
            yield held
        held, notices = replace(found, notices=notices), ()
    if held:
        yield replace(held, notices=held.notices + notices)


def server_message(data: bytes) -> str:
    found = _MESSAGE.search(data)
    return " ".join(html.unescape(found[1].decode(errors="replace")).split())[:200] if found else ""


def _records_and_excuses(chunks: Iterable[bytes]) -> Iterator[Frame | Notice]:
    deleted, root = b"", Root()
    for line, opening, content, closing in _stretches(chunks):
        ended = closing.startswith(b"</")
        field = _FIELD.search(content)
        root.follow(content, in_record=bool(opening or field))
        if field:
            if not opening:
                line += content.count(b"\n", 0, field.start())
                content = content[field.start() :]
            data = opening + content + (closing if ended else b"")
            yield frame(NAME, deleted + data, line, "" if ended else CUT_SHORT)
            deleted = b""
        elif not closing and not opening and root.is_open:
            yield frame(NAME, b"", line + content.rstrip().count(b"\n"), REST_MISSING)
        elif opening and not closing:
            yield frame(NAME, opening + content, line, CUT_SHORT)
        elif header := _DELETED.search(content):
            end = b"</%bheader>" % header[1]
            deleted = content[header.start() :].partition(end)[0] + end
            if ended:
                yield frame(NAME, deleted, line)
                deleted = b""
        elif _PACKED.search(content):
            unpacked = _ESCAPED.sub(lambda found: html.unescape(found[0].decode()).encode(), content)
            yield from (replace(inner, line=line + inner.line - 1) for inner in records_in([unpacked]))
        elif _DIAGNOSTIC.search(content):
            message = f'On line {line} the server sent "{server_message(content)}"; fetch that part again.'
            yield Notice("record missing from a server's reply", message)
        elif opening and len(content) > RECORD_BYTES:
            yield frame(NAME, opening + content, line, CUT_SHORT)
        elif opening and ended and b"<" not in content:
            yield frame(NAME, opening + content + closing, line)


def _stretches(chunks: Iterable[bytes]) -> Iterator[tuple[int, bytes, bytes, bytes]]:
    """What lies between one record tag and the next: its line, any start tag, itself, and the next tag."""
    line, opening, size = 1, b"", 0
    parts: list[bytes] = []
    for text, tag in split(chunks, _RECORD_TAG_OR_COMMENT):
        is_comment = tag.startswith(b"<!")
        if size <= RECORD_BYTES:
            # Of a comment that holds markup only the line ends are kept, so that nothing is found in it.
            parts += text, (tag if opening and b"<" not in tag[1:] else b"\n" * tag.count(b"\n")) * is_comment
            size += len(text) + len(tag)
        if is_comment:
            continue
        content = b"".join(parts)
        yield line, opening, content, tag
        line += opening.count(b"\n") + content.count(b"\n")
        opening = b"" if tag.startswith(b"</") or tag.endswith(b"/>") else tag
        parts, size = [], 0
