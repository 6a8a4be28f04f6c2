"""Titles as lists give them, with the subtitle after a colon."""

from msgspec.structs import replace

from frbrgraph.description import Title
from frbrgraph.rdf.terms import FG
from frbrgraph.readers.lists import words
from frbrgraph.readers.lists.entry import Entry
from frbrgraph.readers.marc.mapping import relationships, title_areas
from frbrgraph.readers.marc.mapping.draft import Draft
from frbrgraph.readers.marc.mapping.punctuation import title_of
from frbrgraph.text import fold


def read_title(text: str, subtitle: str = "") -> Title:
    """Divide a title at its first colon that is not within brackets or quotation marks.

    >>> read_title("The gate: a novel").subtitle, read_title("On «The gate: a novel»").subtitle
    ('a novel', '')
    """
    main, _, rest = text.partition(": ")
    is_enclosed = main.count('"') % 2 or sum(map(main.count, "([«»“”„)]")) % 2
    if is_enclosed or not main.strip():
        main, rest = text, ""
    title = title_of(main, subtitle=" : ".join(filter(None, (rest.strip(), subtitle))))
    return title if title.main else Title(text)


def add_title(draft: Draft, entry: Entry) -> None:
    title = read_title(entry.get("title"), " : ".join(entry.get_all("subtitle")))
    if draft.description.issuance == "monograph" and (volume := entry.get("volume")):
        title = replace(title, parts=(f"Volume {volume}" if volume.isdecimal() else volume,))
    title_areas.add_title(draft, title, supplied=words.look_up("titles", title.main) == "none")


def add_original_title(draft: Draft, entry: Entry) -> None:
    """A column of original titles is often filled in for what is no translation, too."""
    text = entry.get("original-title")
    title = read_title(text)
    if fold(title.main) != fold(draft.description.title.main):
        relationships.add_originals(draft, title)
        draft.say("manifestation", FG.historyNote, f"Original title: {text}")
