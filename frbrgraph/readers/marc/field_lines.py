"""Finding the line of the field that a notice is about, in any of the text formats."""

import re

from frbrgraph.description import Notice
from frbrgraph.readers.protocol import Frame

# A tag in MARCXML, in MARC-in-JSON, or at the start of a line, where Aleph puts a record number first.
_TAG = re.compile(rb"""\btag\s*=\s*["'](\w{3})["']|"(\d{3})"\s*:|^(?:=|\d{9} )?(\d{3}|LDR)""", re.MULTILINE)
_QUOTATION = re.compile(r'"([^"]+)"')


def find_line(frame: Frame, notice: Notice) -> int:
    """Of several fields with the notice's tag, take the last that has the text which it quotes.

    If none has, or the notice names no field, return the line where the record starts.
    """
    if not frame.line:
        return 0
    tags = list(_TAG.finditer(frame.data))
    ends = [*(tag.start() for tag in tags), len(frame.data)][1:]
    spans = [
        (tag.start(), end)
        for tag, end in zip(tags, ends, strict=True)
        if notice.field[:3].encode() in tag.groups()
    ]
    if len(spans) > 1 and (quotation := _QUOTATION.search(notice.message)):
        # Other characters may be escaped in the file, or in another encoding.
        words = re.findall(rb"\w+", quotation[1].encode())
        spans = [span for span in spans if all(word in frame.data[slice(*span)] for word in words)][-1:]
    return frame.line + (frame.data.count(b"\n", 0, spans[0][0]) if len(spans) == 1 else 0)
