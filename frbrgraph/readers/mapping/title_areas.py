"""The steps in reading a title that are the same in every dialect, once its subfields are sorted out."""

import re

from msgspec.structs import replace

from frbrgraph.description import Title, WorkName
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG
from frbrgraph.readers.mapping import wording
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import in_full, is_bracketed
from frbrgraph.text import fold

_BRACKETED = re.compile(r"(.+?) ?[<(\[]([^<(\[]+)[>)\]]")
_BETWEEN_LANGUAGES = re.compile(r" (?:u\.|und|&) |, ")


def count_nonfiling(indicator: str) -> int:
    """Return the number of non-filing characters that an indicator gives. Anything but a digit is 0."""
    return int(indicator) if "0" <= indicator <= "9" else 0


def _find_languages(text: str) -> list[str]:
    """Return the codes for `Deutsch` or `dt. u. engl.`, or none if the text says anything else."""
    abbreviations = wording.meanings("language-abbreviations")
    names = _BETWEEN_LANGUAGES.split(text)
    found = [abbreviations.get(fold(name)) or codes.language_named(name) for name in names]
    return found if all(found) else []


def cut_bracketed_language(title: str) -> tuple[str, list[str]]:
    """Divide `Medea <dt.>` into the title and the codes of its languages."""
    found = _BRACKETED.fullmatch(title) if title.endswith((">", ")", "]")) else None
    languages = _find_languages(found[2]) if found else []
    return (found[1], languages) if found and languages else (title, [])


def split_language(draft: Draft, name: WorkName) -> WorkName:
    """Take the language off a uniform title that has it in the title or as a qualifier.

    `Medea. Dutch`, `Medea <dt.>` and `Medea $g dt.` all name Medea. A serial's qualifier names its edition.
    """
    if name.title.main.endswith(">") and (found := _BRACKETED.fullmatch(name.title.main)):
        # The German rules put a qualifier in angle brackets.
        qualifier = " : ".join(filter(None, (*found[2].split(", "), name.qualifier)))
        name = replace(name, title=replace(name.title, main=found[1]), qualifier=qualifier)
    if draft.description.issuance != "serial":
        main, languages = cut_bracketed_language(name.title.main)
        qualifiers = name.qualifier.split(" : ") if name.qualifier else []
        languages += (code for qualifier in qualifiers for code in _find_languages(qualifier))
        known = draft.description.languages
        if languages and (not known or len(languages) > 1 or languages[0] in known):
            return replace(
                name,
                title=replace(name.title, main=main),
                qualifier=" : ".join(qualifier for qualifier in qualifiers if not _find_languages(qualifier)),
                language=name.language or (languages[0] if len(languages) == 1 else ""),
            )
    # Finnish records put a comma before the language.
    main, stop, last = name.title.main.rpartition(". " if ". " in name.title.main else ", ")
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
