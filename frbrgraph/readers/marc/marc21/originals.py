"""The original of a translation, where a record names it outside its uniform title and general notes."""

import re

from msgspec.structs import replace

from frbrgraph.description import Description, Link, WorkName
from frbrgraph.rdf.terms import FG
from frbrgraph.readers.mapping import credits, original_titles
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import sentence
from frbrgraph.text import fold

_OTHER_NOTES = ("534", "546", "574", *map(str, range(590, 600)))
_FURTHER_WORKS = ("249", "501", "505")
_AND = re.compile(r"[;&]|\b(?:and|und|et|och|og|ja|y|e)\b")


def read_other_notes(draft: Draft) -> None:
    """Look for the original's title in the notes on the original and on language, and in local notes."""
    if not draft.description.original_titles:
        for field in draft.every(*_OTHER_NOTES):
            original_titles.read_note(draft, sentence(" ".join(field.all("pat"))))


def read_lone_analytic(draft: Draft) -> None:
    """Take a translation's only name-title entry for its uniform title, if it is by the same author.

    Older German records name the original there, and so does RDA for a text in two languages.
    """
    description = draft.description
    if description.uniform_title or not draft.has("700") or draft.has(*_FURTHER_WORKS):
        return
    entries = [link for link in description.links if _is_analytic(link, draft)]
    names = [link.target for link in entries if isinstance(link.target, WorkName)]
    author = credits.main_entry(draft)
    if not author or len({(fold(name.title.main), name.title.parts) for name in names}) != 1:
        return
    name = max(names, key=lambda name: bool(name.language))
    is_translation = description.translated or description.original_languages or name.language
    by_author = name.creator and name.creator.name == author.name
    # An added entry for the subtitle makes it the title of a second work.
    subtitle = fold(description.title.subtitle)
    if subtitle and any(fold(field.first("a")) == subtitle for field in draft.every("740")):
        return
    # A second title may follow the first one's statement of responsibility, in the same subfield.
    entry = fold(name.title.main)
    statement = " ".join(draft.first("245").all("c"))
    if any(entry in fold(later) for later in statement.partition("=")[0].split(" ; ")[1:] if " / " in later):
        return
    if is_translation and by_author and not _has_further_title(description, name):
        description.uniform_title = replace(name, creator=None)
        description.links = [link for link in description.links if link not in entries]
        description.translated |= bool(name.language)


def _is_analytic(link: Link, draft: Draft) -> bool:
    """An entry in the record's own language is for what the record holds, whatever its indicator says."""
    language = link.target.language if isinstance(link.target, WorkName) else ""
    in_own_language = language in draft.description.languages and not draft.first("700").first("i")
    return link.property == FG.hasPart or (link.property == FG.relatedWork and in_own_language)


def _has_further_title(description: Description, name: WorkName) -> bool:
    """Tell whether the entry may be for the second of two works, as in `Winter, and Harbour light`."""
    title, entry = description.title, name.title.main
    if description.original_titles:
        return any(fold(entry) not in fold(original.main) for original in description.original_titles)
    return (
        description.several_titles
        or _AND.match(title.subtitle) is not None
        or len(_AND.findall(title.main)) > len(_AND.findall(entry))
        or (fold(entry) in fold(title.subtitle) and not title.subtitle.startswith(("(", "[")))
    )
