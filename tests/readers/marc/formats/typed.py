"""Records typed as lines, for any test: `record("001 b1", "245 00 $aBase map$n2041")`.

A data field is a tag, a space, two indicators (a blank is a space, `#`, `_` or a backslash) and subfields;
the indicators may be left out. `LDR ...` sets the leader, which is otherwise that of a book.
"""

import io
import re

from frbrgraph.readers.inputs import HEAD_BYTES, Opened, expand
from frbrgraph.readers.marc import reading
from frbrgraph.readers.marc.record import Record
from frbrgraph.readers.protocol import Frame

BOOK = "00000nam a2200000 a 4500"


def mrk(*lines):
    """One record as .mrk text. Join several to make a file."""
    if not any(re.match(r"LDR|00[01] .{0,3}\$", line) for line in lines):
        lines = (f"LDR {BOOK}", *lines)
    return "".join(f"={line[:3]}  {_content(line[4:])}\n" for line in lines) + "\n"


def _content(text):
    found = re.match(r"([^$]{0,3})(\$.*)", text)
    return re.sub("[ #_]", r"\\", found[1][:2].ljust(2)) + found[2] if found else text


def record(*lines, dialect=""):
    """The record, with its dialect detected unless it is given."""
    result = reading.decode(Frame("mrk", mrk(*lines).rstrip("\n").encode(), 1, dialect=dialect))
    assert isinstance(result, Record), result
    return result


def iso2709(*lines, encoding="utf-8"):
    """One record in ISO 2709. With `encoding="latin-1"`, each character typed is that byte."""
    leader = next((line[4:] for line in lines if line.startswith("LDR")), BOOK)
    directory = body = b""
    for line in lines:
        if not line.startswith("LDR"):
            content = _content(line[4:])
            content = content[:2].replace("\\", " ") + content[2:].replace("$", "\x1f")
            data = content.replace("{dollar}", "$").encode(encoding) + b"\x1e"
            directory += b"%b%04d%05d" % (line[:3].encode(), len(data), len(body))
            body += data
    base = 24 + len(directory) + 1
    leader = f"{base + len(body) + 1:05}{leader[5:12]}{base:05}{leader[17:]}"
    return leader.encode() + directory + b"\x1e" + body + b"\x1d"


def frames_in(data, **options):
    data = data.encode() if isinstance(data, str) else data
    stream = io.BytesIO(data)
    return list(reading.frames(Opened("typed", stream, data[:HEAD_BYTES], stream.tell), **options))


def read(data, **options):
    """Each Record or Rejected in a file with these bytes, or this text."""
    return [reading.decode(frame) for frame in frames_in(data, **options)]


def frames_at(path):
    found = []
    for one in expand([path]):
        with one.open() as opened:
            found += reading.frames(opened)
    return found


def records_at(path):
    return [reading.decode(frame) for frame in frames_at(path)]
