"""Titles as lists give them, with the subtitle after a colon."""

import re

from msgspec.structs import replace

from frbrgraph.description import Title
from frbrgraph.rdf.terms import FG
from frbrgraph.readers.lists import words
from frbrgraph.readers.lists.entry import PARTS, Entry
from frbrgraph.readers.lists.name_words import is_particle
from frbrgraph.readers.lists.names import ROLES
from frbrgraph.readers.mapping import relationships, title_areas, wording
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import title_of, trimmed
from frbrgraph.text import fold

_NUMBERED_SERIES = re.compile(r"(.+?) +\(([^()]+?),? +(?:#|Book )(\d[\d.-]*)(?:;[^()]*)?\)")
_CLOSING_BRACKETS = re.compile(r"(.+?) +\(([^()]+ (\w+))\)")
_CLOSING_ARTICLE = re.compile(r"(.+), ([A-Z][\w'’]{0,2})")


def tidy_title(entry: Entry) -> None:
    """Move out of the title what catalogues, booksellers and Goodreads add to it."""
    values = entry.values
    title, _, statement = entry.get("title").partition(" / ")
    if _is_responsibility(entry, statement):
        values["title"], values["responsibility"] = [title], [trimmed(statement)]
    if found := _NUMBERED_SERIES.fullmatch(entry.get("title")):
        values["title"] = [found[1]]
        values.setdefault("series", [found[2]])
        values.setdefault("series-number", [found[3]])
    found = _CLOSING_BRACKETS.fullmatch(entry.get("title"))
    if found and entry.get("type") not in PARTS and (field := words.look_up("additions", found[3])):
        values["title"] = [found[1]]
        entry.add(field, entry.labels["title"], found[2])


def _is_responsibility(entry: Entry, text: str) -> bool:
    """Tell `The gate / Ann Ray` from `Either / or`: what follows the slash names someone who is credited."""
    credited = " ".join(name for field in ROLES for name in entry.get_all(field))
    named = {word for word in fold(credited).split() if len(word) > 2 and not is_particle(word)}
    return bool((named - {"and", "the", "for"}) & set(fold(text).split())) or " by " in f" {text}"


def _restore_article(text: str) -> str:
    """Put back an article that was moved for the sake of sorting.

    >>> _restore_article("Gate, The"), _restore_article("Été, L'"), _restore_article("Run, Tom")
    ('The Gate', "L'Été", 'Run, Tom')
    """
    found = _CLOSING_ARTICLE.fullmatch(text)
    articles = (*wording.entries("inverted-articles"), "a", "an")
    # In `Live, Live, Die` and the like, the last word is one of a series.
    if not found or "," in found[1] or found[2].lower() not in articles:
        return text
    return f"{found[2]} {found[1]}" if found[2][-1].isalpha() else found[2] + found[1]


def read_title(text: str, subtitle: str = "") -> Title:
    """Divide a title at its first colon that is not within brackets or quotation marks.

    >>> read_title("The gate: a novel").subtitle, read_title("On «The gate: a novel»").subtitle
    ('a novel', '')
    """
    main, _, rest = text.partition(": ")
    is_enclosed = main.count('"') % 2 or sum(map(main.count, "([«»“”„)]")) % 2
    if is_enclosed or not main.strip():
        main, rest = text, ""
    title = title_of(_restore_article(main), subtitle=" : ".join(filter(None, (rest.strip(), subtitle))))
    return title if title.main else Title(text)


def add_title(draft: Draft, entry: Entry) -> None:
    title = read_title(entry.get("title"), " : ".join(entry.get_all("subtitle")))
    if draft.description.issuance == "monograph" and (volume := entry.get("volume")):
        title = replace(title, parts=(f"Volume {volume}" if volume.isdecimal() else volume,))
    title_areas.add_title(draft, title, supplied=words.look_up("titles", title.main) == "none")


def add_original_title(draft: Draft, entry: Entry, field: str) -> None:
    """A column of original titles is often filled in for what is no translation, too."""
    text = entry.get(field)
    title = read_title(text)
    if fold(title.main) != fold(draft.description.title.main):
        relationships.add_originals(draft, title)
        draft.say("manifestation", FG.historyNote, f"Original title: {text}")
