"""Choosing the reader for a file, or for a frame. A new kind of record is added here."""

from frbrgraph.readers.marc import reader as marc
from frbrgraph.readers.protocol import Frame, Reader

_READERS: tuple[Reader, ...] = (marc,)
_BY_SERIALISATION = {name: reader for reader in _READERS for name in reader.SERIALISATIONS}


def find_reader(head: bytes) -> Reader | None:
    """Return the reader of a file that starts with `head`, or None if it holds no records."""
    return next((reader for reader in _READERS if reader.recognise(head)), None)


def get_reader(frame: Frame) -> Reader:
    return _BY_SERIALISATION[frame.serialisation]
