"""Links to other works, where words and not the tag say what kind they are."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

from msgspec.structs import replace

from frbrgraph.description import Title, WorkName
from frbrgraph.rdf.terms import FG, Term, literal
from frbrgraph.readers.mapping import credits, wording
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import in_full, punctuated, sentence, title_of, trimmed
from frbrgraph.readers.mapping.rules import Gives, Reading
from frbrgraph.readers.marc.record import Field
from frbrgraph.text import fold

_LEVEL = re.compile(r" ?\((?:work|expression|manifestation|item)\)", re.IGNORECASE)


@lru_cache(maxsize=1024)
def kind_of(words: str) -> str:
    """The property or kind of link that a designator names, or the empty string."""
    words = fold(re.sub(r"\(.*?\)", "", words))
    meanings = wording.meanings("relationships")
    found = wording.phrases("relationships").search(words)
    # One word is a designator only by itself: `sequel` is, but not in `Reviews the sequel`.
    return meanings.get(words) or (meanings[found[0]] if found and " " in found[0] else "")


def relate(draft: Draft, kind: str, name: WorkName) -> None:
    """`kind` is the name of a property, or `original`, `edition`, `format`, `earlier` or `later`."""
    description = draft.description
    if kind == "format":
        description.other_formats += name.identifiers
    elif kind in ("original", "edition"):
        description.other_editions.append(name)
        if kind == "original":
            description.translated = True
            add_originals(draft, name.title, *name.other_scripts)
    elif kind in ("earlier", "later") and description.issuance in ("serial", "integrating"):
        (description.continues if kind == "earlier" else description.continued_by).append(name)
    elif name.title.main:
        draft.link(FG[{"earlier": "successorOf", "later": "succeededBy"}.get(kind, kind)], name)


def add_originals(draft: Draft, *titles: Title) -> None:
    known = draft.description.original_titles
    known += (title for title in titles if title.main and title not in known)


def add_parallel(draft: Draft, title: Title) -> None:
    title = replace(title, language=title.language or draft.script)
    if title.main and title not in draft.description.parallel_titles:
        draft.description.parallel_titles.append(title)
        draft.state("manifestation", FG.parallelTitle, literal(in_full(title), title.language))


def add_note(draft: Draft, kind: str, words: str, citation: str) -> None:
    """A link as a reader sees it, which holds even if the catalogue lacks the other publication."""
    if text := sentence(citation):
        lead = _LEVEL.sub("", words).strip()
        lead = lead[:-1] if lead.endswith(".:") else trimmed(lead)
        draft.say("manifestation", _note_for(kind), f"{lead[:1].upper()}{lead[1:]}: {text}")


def former_title(marks: Mapping[str, str], *, dates: str) -> Reading:
    """Make the rule for a title that the same record had before. `marks` precede its subfields."""

    def read(draft: Draft, field: Field) -> None:
        """With a note that gives its dates."""
        if title := trimmed(punctuated(field.subfields, marks)):
            draft.say("manifestation", FG.variantTitle, title)
            when = trimmed(field.first(dates))
            lead = f"Former title ({when})" if when else "Former title"
            draft.say("manifestation", FG.historyNote, f"{lead}: {title}")

    codes = "".join(marks)
    return Reading(read, ((FG.variantTitle, codes), (FG.historyNote, codes + dates)), in_every_script=True)


def add_numbering(draft: Draft, series: WorkName, number: str) -> None:
    """For a record that numbers the publication in a link to its series, and has no series statement."""
    if number := trimmed(number):
        draft.say("manifestation", FG.seriesStatement, f"{in_full(series.title)} ; {number}")


def _note_for(kind: str) -> Term:
    return FG.otherFormatNote if kind == "format" else FG.historyNote


def given_by(kind: str, codes: str) -> Gives:
    """What a linking field of this kind gives."""
    name = {"earlier": "precededBy", "later": "precededBy"}.get(kind, kind)
    link = () if kind in ("format", "edition", "original", "") else ((FG[name], codes),)
    return (*link, (_note_for(kind), codes))


def is_selection(words: str) -> bool:
    return fold(words) in wording.meanings("selections")


def add_titles_in_a_row(draft: Draft, titles: Sequence[str]) -> None:
    """For a publication of one author's works that has no title but theirs."""
    for text in titles:
        if (title := title_of(text)).main:
            draft.link(FG.hasPart, WorkName(title, credits.main_entry(draft)))
