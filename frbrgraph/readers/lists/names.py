"""Names as people type them in lists: several to a cell, in either order, persons and bodies alike."""

import re

from frbrgraph.description import Name
from frbrgraph.rdf import codes
from frbrgraph.readers.lists import words
from frbrgraph.readers.marc.mapping.punctuation import life_dates, trimmed

ROLES = {
    "author": ("aut",),
    "composer": ("cmp",),
    "director": ("drt",),
    "editor": ("edt",),
    "compiler": ("com",),
    "translator": ("trl",),
    "editor-translator": ("edt", "trl"),
    "illustrator": ("ill",),
    "narrator": ("nrt",),
    "contributor": (),
}
"""The relator codes for each field whose names are credited."""
NAME_FIELDS = (*ROLES, "host-author", "series-editor", "reviewed-author")

_BETWEEN_NAMES = re.compile(r"[;|\n]")
_CONJUNCTION = re.compile(r",? (?:and|&|und|et(?! al)|/) ")
_AND_OTHERS = re.compile(r",? (?:et al|u\. ?a)\.?$")
_DATES = re.compile(r",? \(?((?:[bd]\. |ca\. )?\d{3,4}\??(?: ?[-–] ?(?:\d{3,4}\??)?)?)\)?\.?$")
_BRACKETED = re.compile(r"(.+?) ?[(\[]([^()\[\]]+)[)\]]")
_INITIALS = re.compile(r"(?:[^\W\d_]\.[ -]?)+|[A-Z]{1,3}")
_SURNAME_AND_INITIALS = re.compile(r"\w[^.]+ (?:[A-Z]\.?){1,3}")
# Hebrew, Arabic, and the scripts of East Asia, whose names are filed as they are written.
_NOT_INVERTED = re.compile("[\u0590-\u06ff\u3040-\ud7af]")


def split_names(cell: str) -> list[str]:
    """Divide a cell into its names.

    >>> split_names("Ray, Ann; Lane, Tom"), split_names("Ann Ray, Tom Lane and Eva Berg")
    (['Ray, Ann', 'Lane, Tom'], ['Ann Ray', 'Tom Lane', 'Eva Berg'])
    >>> split_names("Ray, A., Lane, T."), split_names("Society for Arts and Crafts")
    (['Ray, A.', 'Lane, T.'], ['Society for Arts and Crafts'])
    """
    cell = _AND_OTHERS.sub("", cell)
    if _BETWEEN_NAMES.search(cell) or _is_body(cell):
        return [name.strip() for name in _BETWEEN_NAMES.split(cell) if name.strip()]
    return [name for part in _CONJUNCTION.split(cell) for name in _split_at_commas(part)]


def _split_at_commas(text: str) -> list[str]:
    pieces = [piece.strip() for piece in text.split(",") if piece.strip()]
    if len(pieces) < 2 or re.search(r"[\d(]", text) or _NOT_INVERTED.search(text):
        return [text]
    if all(map(_is_whole_name, pieces)) or all(map(_SURNAME_AND_INITIALS.fullmatch, pieces)):
        return pieces
    if len(pieces) % 2 == 0 and not any(map(_is_suffix, pieces)):
        return [", ".join(pair) for pair in zip(pieces[::2], pieces[1::2], strict=True)]
    return [text]


def _is_whole_name(piece: str) -> bool:
    """Tell `Ann Ray` from a surname such as `Le Guin`, or forenames such as `Ann B.`"""
    first, *rest = piece.split()
    if not rest or _is_particle(first) or _is_particle(rest[-1]):
        return False
    return not rest[-1].endswith(".") and len(rest[-1]) > 1


def is_ambiguous(cell: str) -> bool:
    """Tell whether a cell that was read as two people could be one with two surnames and two forenames.

    >>> is_ambiguous("Ruiz Soto, Ana María"), is_ambiguous("Ruiz Soto, Ana")
    (True, False)
    """
    pieces = cell.split(", ")
    has_initials = "." in cell or any(map(_SURNAME_AND_INITIALS.fullmatch, pieces))
    return len(pieces) == 2 and not has_initials and split_names(cell) == pieces


def split_role(written: str) -> tuple[str, str]:
    """Take off a role that follows a name in brackets.

    >>> split_role("Ann Ray (Translator)"), split_role("Ray, A. (Ann)")
    (('Ann Ray', 'Translator'), ('Ray, A. (Ann)', ''))
    """
    found = _BRACKETED.fullmatch(written)
    # A forename may spell a relator's code.
    is_role = found and codes.role(found[2]) and not re.fullmatch("[A-Z][a-z]{2}", found[2])
    return (found[1], found[2]) if found and is_role else (written, "")


def read_name(written: str) -> Name | None:
    """Return the agent, in filing order, or None for the likes of `Anonymous`."""
    # BibTeX's braces and EndNote's closing comma both mean that a name is not to be divided.
    is_whole = written.startswith("{") or (written.endswith(",") and written.count(",") == 1)
    text = _AND_OTHERS.sub("", written.strip("{}, "))
    if not any(map(str.isalnum, text)) or words.look_up("names", text) == "nobody":
        return None
    if _is_body(text) or (is_whole and "," not in text and not _could_be_mononym(text)):
        return Name("CorporateBody", text)
    dates = ""
    if (found := _DATES.search(text)) and found.start():
        text, dates = text[: found.start()], life_dates(found[1])
    fuller_form = ""
    if bracketed := _BRACKETED.fullmatch(text):
        text, fuller_form = bracketed.groups()
    pieces = [piece.strip() for piece in text.split(",") if piece.strip()] or [text]
    if len(name_words := pieces[0].split()) > 2 and _is_suffix(name_words[-1]):
        pieces[:1] = " ".join(name_words[:-1]), name_words[-1]
    additions = [piece for piece in pieces[1:] if _is_suffix(piece)]
    pieces = [pieces[0], *(piece for piece in pieces[1:] if piece not in additions)]
    name = _invert(pieces[0]) if len(pieces) == 1 else ", ".join(pieces[:2])
    return Name(
        "Person", _space_initials(trimmed(name)), dates, fuller_form, ", ".join(pieces[2:] + additions)
    )


def _invert(name: str) -> str:
    """Put a person's name in filing order.

    >>> _invert("Anna von Berg"), _invert("Anna Le Berg"), _invert("Berg AB"), _invert("Anna of Berg")
    ('Berg, Anna von', 'Le Berg, Anna', 'Berg, A.B.', 'Anna of Berg')
    """
    parts = name.split()
    if len(parts) < 2 or _NOT_INVERTED.search(name) or {"of", "the"} & set(parts) or _is_suffix(parts[-1]):
        return name
    if _INITIALS.fullmatch(parts[-1]) and not name.isupper():
        start = next(at for at in range(1, len(parts)) if _INITIALS.fullmatch(parts[at]))
        initials = (part if "." in part else ".".join(part) + "." for part in parts[start:])
        return f"{' '.join(parts[:start])}, {' '.join(initials)}"
    if parts[-1].endswith(".") and len(parts[-1]) == 2:
        return name
    start = len(parts) - 1
    for at in range(len(parts) - 2, 0, -1):
        if not _is_particle(parts[at]):
            break
        start = at if parts[at][0].isupper() else start
    return f"{' '.join(parts[start:])}, {' '.join(parts[:start])}"


def _space_initials(name: str) -> str:
    """Write `Ray, A.B.` as catalogues do: `Ray, A. B.`"""
    return re.sub(r"(?<=\b\w\.)(?=\w\.)", " ", name)


def _is_body(text: str) -> bool:
    """Tell a body by its words. In `Press, Ann` and `Ann Press`, such a word may be a surname."""
    found = re.findall(r"\w+", text)
    if re.fullmatch(r"[\w-]+, [\w .-]+", text):
        found = found[1:]
    return any(words.look_up("names", word) == "body" for word in found) and " " in text


def _could_be_mononym(text: str) -> bool:
    """Tell `Homer` from `UNESCO` and `Lane and Sons`."""
    return " " not in text and not text[1:2].isupper()


def _is_particle(word: str) -> bool:
    return words.look_up("names", word) == "particle"


def _is_suffix(word: str) -> bool:
    """`Jr.` is one, but the initials `J. R.` and `JR` are not."""
    is_initials = word.upper() == word and not word.startswith("I") or "." in word[:-1]
    return words.look_up("names", word) == "suffix" and not is_initials
