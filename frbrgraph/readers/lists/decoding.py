"""From the bytes of a list to its text, however a spreadsheet or an editor saved it."""

import re

from frbrgraph.description import Notice
from frbrgraph.readers.marc.encodings import encodings, plausibility
from frbrgraph.text_files import find_wide_encoding, tidy

# What spreadsheets save as "CSV" around the world, each with a handicap for its rarity.
_CODE_PAGES = {
    "cp1252": 0.0,
    **dict.fromkeys(("cp1250", "cp1251"), 0.5),
    **dict.fromkeys(("mac-roman", "cp850", "iso8859-2", "cp1253", "cp1254", "cp1256", "cp1257"), 2.5),
}
_CLEAR_LEAD = 1.0
REASON_LINE = re.compile(r"^# .*, record \d+\b.*: .*\.$", re.MULTILINE)
"""What a rejects file has above each entry."""


def decode(data: bytes, named_encoding: str = "") -> tuple[str, tuple[Notice, ...]]:
    """Return the text, with line feeds alone, and any doubt about its encoding."""
    doubts: tuple[Notice, ...] = ()
    encoding = find_wide_encoding(data) or named_encoding
    if not encoding and not encodings.is_utf_8(data) and not encodings.is_damaged_utf_8(data):
        encoding, doubts = _guess_code_page(data)
    return REASON_LINE.sub("", tidy(encodings.decode(data, encoding))), doubts


def decode_head(head: bytes, named_encoding: str = "") -> str:
    """Decode the start of a file, which may end within a character."""
    whole_lines = head if find_wide_encoding(head) else head[: head.rfind(b"\n") + 1] or head
    return decode(whole_lines, named_encoding)[0]


def _guess_code_page(data: bytes) -> tuple[str, tuple[Notice, ...]]:
    """Choose the code page in which the words look most like those of some language."""
    words = plausibility.telling_words(data)
    costs = {
        page: handicap + sum(plausibility.weighed(word, page)[0] for word in words)
        for page, handicap in _CODE_PAGES.items()
    }
    best, *others = sorted(costs, key=costs.__getitem__)
    for rival in (page for page in others if costs[page] - costs[best] < _CLEAR_LEAD):
        for word in words:
            ours, theirs = plausibility.reading(word, best), plausibility.reading(word, rival)
            if ours != theirs:
                message = (
                    f'The file is not UTF-8, and was read as {best}, which gives "{ours}". '
                    f'If that should be "{theirs}", load it again with --encoding {rival}.'
                )
                return best, (Notice("encoding guessed", message),)
    return best, ()
