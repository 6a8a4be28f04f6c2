"""Coded data: single characters at fixed positions, and what the kind of material implies."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache

from frbrgraph.description import Level, Material
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG, Term, value_of
from frbrgraph.readers.mapping import wording
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.marc.record import Field
from frbrgraph.text import fold

# The types of record that the leaders of all dialects code alike.
MATERIALS: dict[str, Material] = {
    **dict.fromkeys("cd", "notated music"),
    **dict.fromkeys("ef", "map"),
    "g": "moving image",
    "i": "spoken word",
    "j": "performed music",
    "k": "still image",
    "r": "object",
}
_CONTENT_TYPES: dict[Material, str] = {
    "text": "txt",
    "notated music": "ntm",
    "performed music": "prm",
    "spoken word": "spw",
    "moving image": "tdi",
    "map": "cri",
    "still image": "sti",
    "software": "cop",
    "object": "tdf",
}
# RDA's media types by code and term, each with the code of its "other" carrier.
_CARRIERS_OF_MEDIA = {
    **dict.fromkeys(("s", "audio"), "sz"),
    **dict.fromkeys(("c", "computer"), "cz"),
    **dict.fromkeys(("h", "microform"), "hz"),
    **dict.fromkeys(("p", "microscopic"), "pz"),
    **dict.fromkeys(("g", "projected"), "mz"),
    **dict.fromkeys(("e", "stereographic"), "ez"),
    **dict.fromkeys(("n", "unmediated"), "nz"),
    **dict.fromkeys(("v", "video"), "vz"),
}
_MAY_NAME_BRAILLE = (FG.materialDesignation, FG.editionStatement, FG.extent)
_TACTILE_TYPES: dict[Material, str] = {
    "text": "tct",
    "notated music": "tcm",
    "map": "crt",
    "still image": "tci",
    "object": "tcf",
}


@dataclass(frozen=True)
class Position:
    """The characters from `start` on, each of which is a code."""

    start: int
    level: Level
    predicate: Term
    meanings: Mapping[str, str]
    length: int = 1

    def read(self, draft: Draft, data: str) -> None:
        for code in data[self.start : self.start + self.length]:
            if code in self.meanings:
                draft.say(self.level, self.predicate, self.meanings[code])

    @property
    def place(self) -> str:
        last = self.start + self.length - 1
        return f"/{self.start:02}" + (f"-{last:02}" if last > self.start else "")


def code_list(text: str) -> dict[str, str]:
    """From `a annual; m monthly`."""
    return {entry[0]: entry[2:] for entry in text.split("; ")}


def add_languages(draft: Draft, field: Field, content: str, original: str) -> None:
    """Add the languages of a 041 or 101. `content` and `original` are the subfield codes for each."""
    scheme = "".join(filter(str.isalnum, field.first("2").lower()))
    for code, value in field.subfields:
        if code in content + original:
            draft.language(value, f"{field.tag} ${code}", original=code == original, scheme=scheme)
    draft.description.translated |= field.indicators[0] == "1"


def add_implied_types(draft: Draft, carrier: str) -> None:
    """The content type and the carrier, for a record that has no field for them."""
    stated = dict(reversed(draft.description.manifestation))
    designation = stated.get(FG.materialDesignation)
    if designation and draft.description.material == "text" and _names_a_film(designation):
        draft.description.material = "moving image"
        carrier = "" if carrier == "nc" else carrier
    elif designation and draft.description.material == "text" and _names_a_recording(designation):
        draft.description.material = "spoken word"
        carrier = "" if carrier == "nc" else carrier
    material = draft.description.material
    draft.is_tactile |= any(_names_braille(stated[name]) for name in _MAY_NAME_BRAILLE if name in stated)
    content = (draft.is_tactile and _TACTILE_TYPES.get(material)) or _CONTENT_TYPES.get(material)
    if content and not draft.states("expression", FG.contentType):
        draft.state("expression", FG.contentType, codes.content_type(content))
    if FG.carrierType not in stated:
        # A volume is only what is assumed of a text, and `cz` is only a medium; the extent may say more.
        if FG.extent in stated and (carrier == "nc" or carrier.endswith("z") or not codes.carrier(carrier)):
            carrier = _carrier_in(stated[FG.extent]) or carrier
        draft.state("manifestation", FG.carrierType, codes.carrier(carrier) if carrier else None)


def find_carrier_of_media(media_types: Iterable[str]) -> str:
    """Return the code of a carrier that says no more than the first known media type does.

    >>> find_carrier_of_media(["Audio"]), find_carrier_of_media(["unspecified"])
    ('sz', '')
    """
    return next(filter(None, (_CARRIERS_OF_MEDIA.get(fold(text)) for text in media_types)), "")


def _carrier_in(extent: Term) -> str:
    return wording.meaning_in("carriers", value_of(extent).partition("+")[0].partition("(")[0])


def _names_a_film(designation: Term) -> bool:
    return fold(value_of(designation)) in wording.meanings("films")


def _names_a_recording(designation: Term) -> bool:
    return fold(value_of(designation)) in wording.meanings("recordings")


@lru_cache(maxsize=1024)
def _names_braille(statement: Term) -> bool:
    """Whatever follows a plus sign only comes with the publication."""
    return wording.phrases("braille").search(fold(value_of(statement).partition("+")[0])) is not None


def add_minutes(draft: Draft, digits: str) -> None:
    """The running time of a film, from three characters."""
    if digits.isascii() and digits.isdigit() and int(digits):
        draft.say("expression", FG.duration, f"{int(digits) // 60}:{int(digits) % 60:02}:00")


def duration(digits: str) -> str:
    """`1:05:30` for `010530`. Anything else stands as it is."""
    digits = digits.strip()
    if len(digits) != 6 or not digits.isascii() or not digits.replace(" ", "0").isdigit():
        return digits
    hours, minutes, seconds = (int(digits[at : at + 2].replace(" ", "0")) for at in (0, 2, 4))
    return f"{hours + minutes // 60}:{minutes % 60:02}:{seconds:02}"
