"""ISO 2709: a leader, a directory and fields. Lengths are often wrong, so the terminators come first."""

import re
from collections.abc import Iterable, Iterator

from msgspec.structs import replace

from frbrgraph.description import Notice
from frbrgraph.readers.marc.cutting import CUT_SHORT, DamageError, frame, split
from frbrgraph.readers.marc.encodings import encodings
from frbrgraph.readers.marc.fields import LEADER_LENGTH, Parsed
from frbrgraph.readers.marc.formats.directory import END_OF_FIELD, ENTRY_LENGTH, reconciled
from frbrgraph.readers.protocol import MAY_BE_CUT, Frame

NAME = "iso2709"
_END_OF_RECORD = b"\x1d"
_RECORD_END = re.compile(_END_OF_RECORD)
# Line ends, block filler, DOS's end of file, the marks of joined files, and a rejects file's reasons.
_PADDING = re.compile(rb"(?:[\0\t\n\r\x1a\x1d]| (?! {0,4}[a-z])|\xef\xbb\xbf|# [^\n\x1e]*\n)*+")
_START = re.compile(rb"\d{5}[a-z ][A-Za-z ][ -~]{3}[2 ]{2}\d{5}[ -~]{7}(?:\w{3}\d{9}){1,9000}+\x1e")
_LEADER = re.compile(rb"\d{5}[a-z ]{2}[ -~]{17}(?:\w{3}\d{9}){2}")
_DAMAGED_LEADER = re.compile(rb"[^\x1e]{24}(?:\w{3}\d{9}){2}")
_DAMAGED_DIRECTORY = re.compile(rb"\d{5}[a-z ]{2}[ -~]{3}22\d{5}[ -~]{7}\d{10}\w*+\x1e")
_ENTRIES = re.compile(r"(...)....(.....)", re.DOTALL).split
_UNENDED = Notice(MAY_BE_CUT, "The file ends without this record's terminator; check that none is missing.")


def recognises(head: bytes) -> bool:
    if _LEADER.match(head) or _DAMAGED_DIRECTORY.match(head):
        return True
    return END_OF_FIELD in head and bool(
        _START.search(head) or _DAMAGED_LEADER.match(head) or b"\x1e\x1d" in head[-3:]
    )


def cut(chunks: Iterable[bytes]) -> Iterator[Frame]:
    for data in _terminated(chunks):
        if data[:5] == b"%05d" % len(data) and data.endswith(_END_OF_RECORD):
            yield frame(NAME, data)
            continue
        # A record that lost its end must not take the next one with it.
        starts = [start.start() for start in _START.finditer(data)]
        for start, stop in zip([0, *starts], [*starts, len(data)], strict=True):
            # The length of a record of 100,000 bytes or more may spill over to the left.
            spilt = start and data[:start].lstrip().isdigit()
            record = _unpadded(data[0 if spilt else start : stop])
            if record.strip(b" \x1e") and not (stop < len(data) and record.isdigit()):
                is_unended = stop == len(data) and not data.endswith(_END_OF_RECORD)
                yield replace(frame(NAME, record), notices=(_UNENDED,) if is_unended else ())


def _terminated(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """The bytes up to each record terminator, bar one that the leader shows to have strayed into a field."""
    held = b""
    for piece, end in split(chunks, _RECORD_END):
        data = piece + end
        if held[:5] == b"%05d" % (len(held) + len(data)) and not (
            held.endswith(b"\x1e\x1d") or _START.match(data)
        ):
            data = held + data
        elif held:
            yield held
        held = data
    yield held


def _unpadded(data: bytes) -> bytes:
    return _PADDING.sub(b"", data, count=1).rstrip(b"\0\r\n\x1a ")


def parse(data: bytes, encoding: str) -> Parsed:
    notices = []
    data = data.removesuffix(_END_OF_RECORD)
    if data[:5] != b"%05d" % (len(data) + 1):
        data = _without_line_ends(data)
        stated = re.sub("[^ -~]", "?", data[:5].decode("latin-1"))
        message = (
            f'The leader says "{stated}" but there are {len(data) + 1:,} bytes; read by the terminators.'
        )
        notices.append(Notice("wrong record length", message, "LDR"))
        if len(data) >= 99_999 and data[:6].isdigit():
            data = b"99999" + data.lstrip(b"0123456789")
    start, found, body = data.partition(END_OF_FIELD)
    if not found or len(start) < LEADER_LENGTH + ENTRY_LENGTH:
        raise DamageError(CUT_SHORT if data[:5].isdigit() else "it has no leader and directory of ISO 2709")
    leader, directory = start[:LEADER_LENGTH].decode("latin-1"), start[LEADER_LENGTH:].decode("latin-1")
    columns = _ENTRIES(directory)
    tags, offsets = columns[1::3], columns[2::3]
    in_step = len(directory) == ENTRY_LENGTH * body.count(END_OF_FIELD) and body.endswith(END_OF_FIELD)
    if in_step and offsets == sorted(offsets):
        contents = encodings.decode(body[:-1], encoding).split("\x1e")
        if len(contents) == len(tags):
            return Parsed(leader, tags, contents, notices)
    fields = reconciled(directory, body)
    if not fields:
        short = data[:5].isdigit() and int(data[:5]) > len(data) + 1
        raise DamageError(CUT_SHORT if short else "its directory does not match its fields; export it again")
    if not in_step or sorted(content for _, content in fields) != sorted(body[:-1].split(END_OF_FIELD)):
        message = "The directory and the field terminators disagree; read by whichever fits, so check it."
        notices.append(Notice("damaged directory", message))
    contents = [encodings.decode(content, encoding) for _, content in fields]
    return Parsed(leader, [tag for tag, _ in fields], contents, notices)


def _without_line_ends(data: bytes) -> bytes:
    """Undo the wrapping of a mail program or a tape copy, if that gives the stated length."""
    joined = data.translate(None, b"\r\n")
    return joined if joined[:5] == b"%05d" % (len(joined) + 1) else data


def identifier(data: bytes) -> bytes:
    found = re.match(rb".{24}001\d{4}00000[^\x1e]*\x1e([^\x1e\x1f]*)\x1e", data, re.DOTALL)
    return found[1] if found else b""


def as_file(data: bytes, encoding: str) -> bytes:
    return data
