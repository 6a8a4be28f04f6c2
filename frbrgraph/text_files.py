"""Small text files that people edit, however their editor or spreadsheet saved them."""

import codecs
import re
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
    encoding = find_wide_encoding(data) or "utf-8"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise InputError(f"{name}, line {line}: this is not UTF-8. Save it in that encoding.") from None
    return tidy(text)


def find_wide_encoding(head: bytes) -> str:
    """Return the UTF-16 or UTF-32 that a file's start shows, or the empty string."""
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if re.match(b"(?:[^\0]\0){2}", head):
        return "utf-16-le"
    return "utf-16-be" if re.match(b"(?:\0[^\0]){2}", head) else ""


def tidy(text: str) -> str:
    """Drop what saving and joining files leaves: carriage returns, byte-order marks and DOS's end of file."""
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text.lstrip("\ufeff").replace("\n\ufeff", "\n").rstrip("\x1a")
