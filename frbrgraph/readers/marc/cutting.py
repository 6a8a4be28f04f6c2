"""Cutting a stream where a pattern matches, in bounded memory. Every serialisation is cut this way."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from frbrgraph.readers.limits import MEGABYTE, RECORD_BYTES
from frbrgraph.readers.protocol import Frame

TOO_LONG = f"it is longer than the limit of {RECORD_BYTES // MEGABYTE} MB for one record; split it"
CUT_SHORT = "it breaks off before its end, so the file may have been cut short; export it again"
REST_MISSING = (
    "the file breaks off here, so it was cut short and records may be missing; export or fetch it again"
)
_KEPT_OF_TOO_LONG = 64 * 1024


class DamageError(Exception):
    """Why a frame cannot be parsed. It never leaves this package: `decode` makes it a `Rejected`."""


def split(chunks: Iterable[bytes], pattern: re.Pattern[bytes]) -> Iterator[tuple[bytes, bytes]]:
    """Each match, after the bytes that came before it. The last pair has the rest, and an empty match.

    A stretch that outgrows the limit for a record loses its middle, but stays over the limit.
    """
    rest = overlong = b""
    for chunk, following in _with_following(chunks):
        # Looking a chunk ahead keeps a pattern from matching differently at the end of one.
        rest += chunk
        text = rest + following
        start = 0
        for match in pattern.finditer(text):
            if following and match.end() >= len(rest):
                break
            yield overlong + text[start : match.start()], match[0]
            start, overlong = match.end(), b""
        rest = rest[start:]
        if len(rest) > RECORD_BYTES + MEGABYTE or (overlong and len(rest) > 2 * MEGABYTE):
            overlong, rest = overlong or rest[:-MEGABYTE], rest[-MEGABYTE:]
    yield overlong + rest, b""


def _with_following(chunks: Iterable[bytes]) -> Iterator[tuple[bytes, bytes]]:
    previous = None
    for chunk in chain(filter(None, chunks), [b""]):
        if previous is not None:
            yield previous, chunk
        previous = chunk


def frame(serialisation: str, data: bytes, line: int = 0, damage: str = "") -> Frame:
    """A frame that has yet to be given its position."""
    if len(data) > RECORD_BYTES:
        data, damage = data[:_KEPT_OF_TOO_LONG], TOO_LONG
    return Frame(serialisation, data, 0, line, damage=damage)
