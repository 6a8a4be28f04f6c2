"""The title of a translation's original, where words in a note or a label say that that is what follows."""

import re
from functools import cache, lru_cache

from msgspec.structs import replace

from frbrgraph.description import Title
from frbrgraph.rdf import codes
from frbrgraph.readers.mapping import title_areas, wording
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import title_of, trimmed, unbracketed
from frbrgraph.readers.mapping.relationships import add_originals
from frbrgraph.text import fold

_LONGEST_LEAD = 90
_MOST_WORDS_OF_A_LEAD = 6
_MOST_WORDS_OF_A_PART = 7
_QUOTES = '"“”„«» '
_CREDITS_A_TRANSLATOR = re.compile(
    r'"?(?:Translated,? (?:by|from)|Traduit (?:de|du|par)|Übers(?:etzt|\.) von)\b'
)
# The Swedish genitive `Orig:s` has a colon of its own.
_END_OF_LEAD = re.compile(r":(?!s )")
# A short label, as in `Licensed edition. - Original title: ...`, may begin a later sentence.
_LATER_SENTENCE = re.compile(r"\. (?:[-–]+ )?(?=[A-ZÀ-Þ][^\W\d]+\.?(?: [^\W\d]+\.?)? ?: )")
_IN_A_LANGUAGE = re.compile(r" in \w+(?= (?:as|under|with)\b)")
_FROM_A_LANGUAGE = re.compile(r"(?<= )(?:de l|du |dall|dal |del )\w+ (?=d[ei]$)")
_FIRST_PUBLISHED = re.compile(
    r'"?(?:Originally|First)(?: ed\.| edition)? published (?:in [\w ,]{3,30}? )?'
    r"(?:as|(?:under|with) (?:the )?title):? (?=[\"“]?[A-ZÀ-Þ])"
)
_RETITLED = re.compile(
    r"(?:[\w.]+ ){1,2}(?:ed\.|editions?) (?:\([^()]*\) )?(?:ha[sd]|have|published under) (?:the )?title:? "
    r"|(?:Also p|P)ublished in [A-Zt][\w. ]{1,25} (?:as:|under (?:the )?title:?) "
)
_WHERE_PUBLISHED = re.compile(r",? (?:in [A-Z]\w+(?: [A-Z]\w+)? (?=by |in \d)|by [A-Z]|in \d{4}|©).*")
_END_OF_CITATION = re.compile(r" / |\. ?[-–]+ |, (?:cop\. ?|©|c)?\d{4}| \(| <")
_STOP = re.compile(r"(?:(?<=\w{3})|(?<= \d))(?<!\bMrs)(?<!\b[Vv]ol)\. ")
_NUMBERED = re.compile(r"(?:[^\W\d]{1,7}\.? )?(?:\d{1,2}|[IVX]{1,4}|one|two|three)(?:$| ?[,:] )")
_ORIGINAL = re.compile(r"orig|oryg|ориг|alkuteo|alkuper|oorspr|translation of")


def read_note(draft: Draft, note: str) -> None:
    """Find the title in a note such as `Translation of: Der Prozess.`, or that there is a translator.

    A note may also give the title of another edition, as `American ed. has title: ...` does.
    """
    if _CREDITS_A_TRANSLATOR.match(note):
        draft.description.translated = True
        draft.credits_in_notes.append(note)
    kind, citation = _divide_note(note)
    if not kind and ": " in note and (later := _LATER_SENTENCE.search(note)):
        kind, citation = _divide_note(note[later.end() :])
    if kind == "translation":
        draft.description.translated = True
    if kind == "other":
        draft.description.other_edition_titles.append(_read_citation(citation))
    elif kind:
        add_originals(draft, replace(_read_citation(citation), language=draft.script))


def is_label_of_original(label: str) -> bool:
    """Tell whether the label of a variant title, such as `Originaltittel`, calls it the original's."""
    return bool(label) and bool(
        _ORIGINAL.search(fold(label)) or _find_kind(label) in ("title", "translation")
    )


def add_labelled_original(draft: Draft, title: Title) -> None:
    """Add a title that has a field of its own, without any language that is typed after it."""
    main, _ = title_areas.cut_bracketed_language(title.main)
    add_originals(draft, replace(title, main=main, language=draft.script))


@lru_cache(maxsize=1024)
def _divide_note(note: str) -> tuple[str, str]:
    """Return what the note's first words mean, as `words/originals.txt` has it, and the rest.

    >>> _divide_note("Orig:s titel Fyren")
    ('title', 'Fyren')
    >>> _divide_note("First published in Norway as Fyret by Aire in 1999.")
    ('title', 'Fyret')
    """
    if published := _FIRST_PUBLISHED.match(note):
        rest = note[published.end() :]
        if ":" in published[0]:
            return "title", rest
        # With a number it is `Bulletin 12`, which is where the work appeared and not its title.
        rest = _WHERE_PUBLISHED.sub("", rest)
        return ("", "") if any(map(str.isdigit, _read_citation(rest).main)) else ("title", rest)
    if retitled := _RETITLED.match(note):
        return "other", note[retitled.end() :]
    colon = _END_OF_LEAD.search(note, 0, _LONGEST_LEAD)
    if colon and (kind := _find_kind(note[: colon.start()])):
        return kind, note[colon.end() :]
    words = note.split(" ", _MOST_WORDS_OF_A_LEAD)
    if fold(words[0]).partition(" ")[0] not in _get_first_words():
        return "", ""
    # With no colon, only a capital shows that a title follows and not `the author's thesis`.
    for count in range(len(words) - 1, 0, -1):
        lead, rest = fold(" ".join(words[:count])), " ".join(words[count:])
        kind = wording.meanings("originals").get(lead, "")
        if kind and rest.lstrip(_QUOTES)[:1].isupper() and _can_do_without_a_colon(lead, kind, rest):
            return kind, rest
    return "", ""


def _can_do_without_a_colon(lead: str, kind: str, rest: str) -> bool:
    """`Übersetzung von Uta Muster` names a translator, and `Translation of French edition` a language."""
    plain = (
        (kind == "title" and not lead.endswith(" as"))
        or lead.startswith("translation of")
        or rest[0] in _QUOTES
    )
    return plain and not (" " in rest and codes.language_named(rest.partition(" ")[0]))


@cache
def _get_first_words() -> frozenset[str]:
    return frozenset(lead.partition(" ")[0] for lead in wording.meanings("originals"))


@lru_cache(maxsize=1024)
def _find_kind(lead: str) -> str:
    words = _FROM_A_LANGUAGE.sub("", _IN_A_LANGUAGE.sub("", fold(lead)))
    leads = wording.meanings("originals")
    first, _, rest = words.removeprefix("a ").removeprefix("an ").partition(" ")
    if words not in leads and rest in leads and codes.language_named(first):
        return leads[rest]
    # As in `Translated from the German work first published under title`.
    if first in ("translated", "traduit", "trad") and any(
        words.endswith(lead) for lead in leads if leads[lead] == "title"
    ):
        return "translation"
    return leads.get(words, "")


def _read_citation(citation: str) -> Title:
    """Read a title with its subtitle and part, up to its author, edition or imprint.

    >>> _read_citation("Tide wars. Part 2, The crown. Leeds : Aire, 1950").parts
    ('Part 2, The crown',)
    """
    first, *sentences = _STOP.split(_END_OF_CITATION.split(citation.strip(), 1)[0])
    parts = []
    for sentence in sentences[:2]:
        if not _names_a_part(sentence := trimmed(sentence).strip(_QUOTES)):
            break
        parts.append(sentence)
    return title_of(unbracketed(first).strip(_QUOTES), 0, parts)


def _names_a_part(sentence: str) -> bool:
    """Tell whether what follows a title is a number or, by its article, a name."""
    first, *others = sentence.lower().split(" ")
    return bool(_NUMBERED.match(sentence)) or (
        first in wording.entries("inverted-articles")
        and 0 < len(others) < _MOST_WORDS_OF_A_PART
        and "".join(others).isalpha()
    )
