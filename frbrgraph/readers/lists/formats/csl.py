"""CSL-JSON: an array of items, as Zotero, Pandoc and citation processors write it."""

import json
import re
from collections.abc import Iterator
from typing import Any

from frbrgraph.readers.lists.entry import Entry, UnreadableEntryError
from frbrgraph.readers.lists.name_cells import add_names
from frbrgraph.readers.protocol import Frame

NAME = "csl-json"

NAME_VARIABLES = {
    "author": "author",
    "editor": "editor",
    "editorial-director": "editor",
    "compiler": "compiler",
    "translator": "translator",
    "editor-translator": "editor-translator",
    "illustrator": "illustrator",
    "composer": "composer",
    "director": "director",
    "narrator": "narrator",
    "contributor": "contributor",
    "container-author": "host-author",
    "collection-editor": "series-editor",
    "reviewed-author": "reviewed-author",
}
VARIABLES = NAME_VARIABLES | {
    "id": "key",
    "citation-key": "key",
    "type": "type",
    "title": "title",
    "original-title": "original-title",
    "container-title": "host-title",
    "collection-title": "series",
    "collection-number": "series-number",
    "publisher": "publisher",
    "publisher-place": "place",
    "issued": "date",
    "original-date": "original-date",
    "edition": "edition",
    "language": "language",
    "volume": "volume",
    "issue": "issue",
    "page": "pages",
    "number": "report-number",
    "number-of-pages": "page-count",
    "number-of-volumes": "volume-count",
    "genre": "form",
    "isbn": "isbn",
    "issn": "issn",
    "doi": "doi",
    "url": "url",
    "abstract": "abstract",
    "keyword": "subject",
    "note": "note",
}

_START = re.compile(r'\s*(?:\[\s*)?\{\s*"')
_ENVELOPE = re.compile(r'\s*\{[^\[]*?"(?:items|references)"\s*:\s*\[')
_TYPE = re.compile(r'"type"\s*:\s*"[a-z_ -]+"', re.IGNORECASE)
_TITLE = re.compile(r'"title"\s*:\s*["\[]', re.IGNORECASE)
_ONLY_IN_CSL = re.compile(r'"(?:date-parts|family|literal|issued|container-title|publisher-place)"\s*:', re.I)
_BOOK_OR_PART = re.compile(r'"type"\s*:\s*"(?:book|chapter|article[a-z-]*|thesis|report)"', re.IGNORECASE)
_BETWEEN_ITEMS = re.compile(r"[\s,\[\]]*")
_STRING_OR_BRACE = re.compile(r'"(?:[^"\\\n]|\\.)*+"|[{}]')


def recognise(text: str) -> bool:
    if not (_START.match(text) and _TITLE.search(text)):
        return False
    return bool(_BOOK_OR_PART.search(text) or (_TYPE.search(text) and _ONLY_IN_CSL.search(text)))


def cut(text: str) -> Iterator[Frame]:
    """Cut at the braces, so that a slip in one item does not cost the others."""
    envelope = _ENVELOPE.match(text)
    at, counted, line = envelope.end() if envelope else 0, 0, 1
    while True:
        start = _BETWEEN_ITEMS.match(text, at).end()  # type: ignore[union-attr]
        if start == len(text) or (envelope and "]" in text[at:start]):
            return
        at = _find_end(text, start)
        line, counted = line + text.count("\n", counted, start), start
        yield Frame(NAME, text[start:at].encode(), 0, line)


def _find_end(text: str, start: int) -> int:
    """Find an item's closing brace, or else the next line that opens an item at the same indentation."""
    if text[start] != "{":
        return following if (following := text.find("{", start)) > 0 else len(text)
    before = text[max(0, start - 80) : start].rpartition("\n")[2]
    next_item = "" if before.strip() else f"\n{before}{{"
    depth = 0
    for token in _STRING_OR_BRACE.finditer(text, start):
        depth += {"{": 1, "}": -1}.get(token[0], 0)
        if not depth:
            return token.end()
        if before and next_item and token.start() > start and text.endswith(next_item, 0, token.end()):
            return token.start()
    return len(text)


def parse(text: str) -> Entry:
    try:
        item = json.loads(text, strict=False, parse_float=lambda number: number.removesuffix(".0"))
    except json.JSONDecodeError as error:
        raise UnreadableEntryError(
            f"it is not valid JSON ({error.msg}, in its line {error.lineno})"
        ) from None
    if not isinstance(item, dict):
        raise UnreadableEntryError("it is not a JSON object")
    entry = Entry()
    for variable, value in sorted(item.items(), key=lambda pair: pair[0].lower() != "id"):
        name = VARIABLES.get(variable.lower(), "")
        for part in value if isinstance(value, list) else [value]:
            if isinstance(part, dict):
                format_object = _format_name if variable.lower() in NAME_VARIABLES else _format_date
                text = format_object({key.lower(): inner for key, inner in part.items() if inner})
                entry.add(name, variable, text if name else json.dumps(part))
            elif part is not None and variable.lower() in NAME_VARIABLES:
                add_names(entry, name, variable, str(part))
            elif part is not None:
                entry.add(
                    name, variable, *(re.split("[,;]", str(part)) if name == "subject" else [str(part)])
                )
    return entry


def _format_name(name: dict[str, Any]) -> str:
    """Write a name in filing order, or in braces if it is not to be divided.

    >>> _format_name({"family": "Berg", "given": "Anna", "dropping-particle": "von"})
    'Berg, Anna von'
    """

    def join(*parts: str) -> str:
        return " ".join(str(name[part]) for part in parts if part in name).replace("' ", "'")

    surname, forenames = join("non-dropping-particle", "family"), join("given", "dropping-particle")
    if surname and forenames:
        return ", ".join(filter(None, (surname, forenames, join("suffix"))))
    whole = join("literal") or join("name") or surname or forenames
    return whole and f"{{{whole}}}"


def _format_date(date: dict[str, Any]) -> str:
    """Write a day as ISO 8601 does, and a range as its years.

    >>> _format_date({"date-parts": [["1999", 5]]}), _format_date({"date-parts": [[1860], [1865]]})
    ('1999-5', '1860-1865')
    """
    parts = date.get("date-parts")
    ends = (
        [end for end in parts if isinstance(end, list) and end and end[0]] if isinstance(parts, list) else []
    )
    if len(ends) > 1 and ends[0][0] != ends[1][0]:
        return f"{ends[0][0]}-{ends[1][0]}"
    return (
        "-".join(map(str, filter(None, ends[0])))
        if ends
        else str(date.get("literal") or date.get("raw") or "")
    )
