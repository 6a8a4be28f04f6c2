"""The steps in reading a title that are the same in every dialect, once its subfields are sorted out."""

from msgspec.structs import replace

from frbrgraph.description import Title, WorkName
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG
from frbrgraph.readers.marc.mapping.draft import Draft
from frbrgraph.readers.marc.mapping.punctuation import in_full, is_bracketed


def count_nonfiling(indicator: str) -> int:
    """Return the number of non-filing characters that an indicator gives. Anything but a digit is 0."""
    return int(indicator) if "0" <= indicator <= "9" else 0


def split_language(draft: Draft, name: WorkName) -> WorkName:
    """Take the record's language off a uniform title that has it in the same subfield, as `Medea. Dutch`."""
    main, stop, last = name.title.main.rpartition(". ")
    if not stop or name.language or name.title.parts:
        return name
    language = codes.language_named(last) if len(last) > 3 else ""
    if language not in draft.description.languages:
        return name
    return replace(name, title=replace(name.title, main=main), language=language)


def add_title(draft: Draft, title: Title, *, supplied: bool = False) -> None:
    """Add the title proper, or its form in another script. A title in brackets counts as `supplied`."""
    description = draft.description
    if not draft.script:
        description.title = title
        description.title_supplied = supplied or is_bracketed(title.main)
    elif title.main:
        description.other_script_titles.append(replace(title, language=draft.script))
    draft.say("manifestation", FG.titleProper, in_full(title))
    draft.say("manifestation", FG.otherTitleInformation, title.subtitle)
