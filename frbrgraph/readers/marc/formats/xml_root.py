"""Following the outermost element of an XML file of records, to tell whether the file was cut short."""

import re

_START_TAG = re.compile(rb"<([A-Za-z_][\w.:-]*+)(?:\s[^<>]*+)?(?<!/)>")
_UNFINISHED_TAG = re.compile(rb"<[^<>]*+\Z")


class Root:
    """Files may be joined end to end, so another root may open once one has closed."""

    def __init__(self) -> None:
        self._name = b""
        self._may_open = True
        self._ends_in_tag = False

    def follow(self, text: bytes, *, in_record: bool) -> None:
        """Take the text up to the next record tag. `in_record` if it holds a record's fields."""
        at = 0
        while at >= 0:
            if self._name:
                at = self._find_end(text, at)
            elif self._may_open and not in_record and (tag := _START_TAG.search(text, at)):
                self._name, at = tag[1], tag.end()
            else:
                break
        self._may_open = False
        self._ends_in_tag = not in_record and bool(_UNFINISHED_TAG.search(text))

    def _find_end(self, text: bytes, start: int) -> int:
        opening = b"</" + self._name
        while (start := text.find(opening, start)) >= 0:
            start += len(opening)
            if text[start : start + 80].lstrip().startswith(b">"):
                self._name, self._may_open = b"", True
                break
        return start

    @property
    def is_open(self) -> bool:
        return bool(self._name) or self._ends_in_tag
