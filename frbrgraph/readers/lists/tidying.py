"""Bringing an entry's values into one form, and into the fields where they belong, before it is mapped."""

import html
import re

from frbrgraph.readers.lists import words
from frbrgraph.readers.lists.dates import choose_date
from frbrgraph.readers.lists.entry import PARTS, Entry
from frbrgraph.readers.lists.formats.csl import NAME_VARIABLES, VARIABLES
from frbrgraph.readers.lists.numbers import restore_number, sort_standard_numbers
from frbrgraph.readers.lists.titles import tidy_title
from frbrgraph.readers.mapping.punctuation import unmarked
from frbrgraph.readers.marc.encodings.cleaning import cleaned

_HTML_TAG = re.compile(r"</?(?:i|b|em|strong|sub|sup|sc|span|(p|br|div))(?: [^<>]*)?/?>", re.IGNORECASE)
_ENTITY = re.compile(r"&#?\w+;")
_LABELLED_LINE = re.compile(r"^([A-Za-z][A-Za-z -]*): *(.+)$", re.MULTILINE)
_LABELS = VARIABLES | {"oclc": "oclc", "lccn": "lccn", "original-language": "original-language"}
_COUNT_OF_PAGES = re.compile(r"(?:[ivxlc]+, ?)?\d+ ?(?:pp?|pages|S|Seiten|págs?|pag|str)\b.*", re.IGNORECASE)


def tidy(entry: Entry) -> None:
    """Afterwards `type` is one of those in words.toml, and `isbn` and `issn` have one number to a value."""
    _read_labelled_lines(entry)
    for field, texts in list(entry.values.items()):
        entry.values[field] = [_clean(entry, field, text) for text in texts]
    sort_standard_numbers(entry)
    _choose_type(entry)
    choose_date(entry)
    tidy_title(entry)
    _join_pages(entry)
    if entry.get("type") not in PARTS:
        _reread_part_fields(entry)


def _read_labelled_lines(entry: Entry) -> None:
    """Read lines such as `original-title: Emma`, by which Zotero's users add the fields that it lacks."""

    def take(line: re.Match[str]) -> str:
        variable = line[1].lower().replace(" ", "-")
        field = _LABELS.get(variable, "")
        # The type and the title are Zotero's own, and a citation key would give the entry a second identity.
        if not field or field in ("type", "title", "note"):
            return line[0]
        if field != "key":
            entry.add(
                field, line[1], re.sub(r" *\|\| *", ", ", line[2]) if variable in NAME_VARIABLES else line[2]
            )
        return ""

    for field in ("extra", "note"):
        rest = [_LABELLED_LINE.sub(take, text) for text in entry.values.pop(field, [])]
        entry.add(field if field == "note" else "", entry.labels.get(field, ""), *rest)


def _clean(entry: Entry, field: str, text: str) -> str:
    # JSON can spell half of a surrogate pair, which no file can hold.
    text = text.encode(errors="replace").decode()
    if field not in ("key", "url", "doi"):
        text = _HTML_TAG.sub(lambda tag: " " if tag[1] else "", text)
        text = _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)
    text = " ".join(unmarked(cleaned(text, entry.labels.get(field, ""), entry.notices)).split())
    return restore_number(entry, field, text)


def _choose_type(entry: Entry) -> None:
    """With no known type, an entry that names a host is a part of it."""
    kinds = [kind for text in entry.get_all("type") if (kind := words.look_up("types", text))]
    if not kinds and entry.get("host-title"):
        is_in_book = entry.get("isbn") or (entry.get("publisher") and not entry.get("volume"))
        kinds = ["chapter" if is_in_book else "article"]
    is_electronic_book = kinds[:1] == ["book"] and "ebook" in kinds
    entry.values["type"] = ["ebook" if is_electronic_book else kinds[0] if kinds else "book"]


def _join_pages(entry: Entry) -> None:
    ends = dict.fromkeys(filter(None, (entry.get("first-page"), entry.get("last-page"))))
    if pages := entry.get("pages") or "-".join(ends):
        entry.values["pages"] = [re.sub(r" ?[-–—]+ ?", "-", re.sub(r"^(?:pp?|S)\. ?", "", pages))]


def _reread_part_fields(entry: Entry) -> None:
    """Of a whole publication, the pages are its length, and a volume in a series is its number there.

    What has a meaning only for a part counts as not read.
    """
    values = entry.values
    if entry.get("pages").isdecimal() or _COUNT_OF_PAGES.fullmatch(entry.get("pages")):
        values.setdefault("page-count", values.pop("pages"))
    if entry.get("series") and "volume" in values and "series-number" not in values:
        values["series-number"] = values.pop("volume")
    for field in ("pages", "issue", *(() if entry.get("series") else ("series-number",))):
        label = entry.labels.get(field) or entry.labels.get("first-page", field)
        entry.add("", label, *values.pop(field, ()))
