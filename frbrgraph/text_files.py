"""Small text files that people edit, however their editor or spreadsheet saved them."""

import codecs
import sys
from pathlib import Path

from frbrgraph.errors import InputError


def text_of(path: Path) -> str:
    """`-` is standard input."""
    try:
        data = sys.stdin.buffer.read() if str(path) == "-" else path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None
    text = decoded(data, str(path))
    if "\x00" in text:
        raise InputError(f"{path}: this is not text in UTF-8. Save the file in that encoding.")
    return text


def decoded(data: bytes, name: str) -> str:
    """UTF-8, or the UTF-16 that Windows programs save. Every line ends with a line feed alone."""
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = data.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"{name}, line {line}: this is not UTF-8. Save it in that encoding.") from None
    return text.replace("\r\n", "\n").replace("\r", "\n")
