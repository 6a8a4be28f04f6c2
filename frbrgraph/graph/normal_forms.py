"""Add the forms under which publishers and places are counted, beside their transcriptions.

The rules are the REPLACE steps of two updates in `queries/derive`, which explain them. They are read from
there, so that a load and a SPARQL engine cannot differ.
"""

import json
import re
from functools import cache, lru_cache

from frbrgraph import shipped
from frbrgraph.graph.levels import Levels
from frbrgraph.rdf.terms import FG, literal, value_of

NORMAL_FORMS = (FG.publisherName, FG.placeName)

_STRING = r'("(?:[^"\\]|\\.)*")'
_STEP = re.compile(rf"BIND \(REPLACE\(\?\w+, {_STRING}, {_STRING}\)")
_SHORT_STATE = re.compile(r", [A-Z][a-z]$")


def add_normal_forms(levels: Levels) -> None:
    """State them in place on each manifestation, instead of any that came back with an export."""
    for entity, kind in levels.kinds.items():
        if kind == FG.Manifestation:
            values = levels.values[entity]
            for name, transcribed, normalise in (
                (FG.publisherName, FG.publisher, normalise_publisher),
                (FG.placeName, FG.placeOfPublication, normalise_place),
            ):
                forms = {normalise(value_of(statement)) for statement in values.get(transcribed, ())}
                if forms or name in values:
                    levels.state(entity, name, [literal(form) for form in sorted(forms) if form])


@lru_cache(maxsize=8192)
def normalise_publisher(statement: str) -> str:
    """Return the name in a publisher's statement, or the empty string for a placeholder.

    >>> [normalise_publisher(text) for text in ("A. B. Gull & Co.", "[Anna B. Gull, inc.]", "[s.n.]")]
    ['Gull', 'Gull', '']
    """
    return _apply_steps("91_publisher_names", statement)


@lru_cache(maxsize=8192)
def normalise_place(statement: str) -> str:
    """Return the name of a place of publication, or the empty string for a placeholder.

    >>> [normalise_place(text) for text in ("Newtown [N. J.]", "[Newtown, Pa.?]", "[S.l.]")]
    ['Newtown, NJ', 'Newtown, PA', '']
    """
    return _SHORT_STATE.sub(lambda state: state[0].upper(), _apply_steps("92_place_names", statement))


def _apply_steps(update: str, text: str) -> str:
    for pattern, replacement in _read_steps(update):
        text = pattern.sub(replacement, text)
    return text[:1].upper() + text[1:] if text[:1].isascii() else text


@cache
def _read_steps(update: str) -> list[tuple[re.Pattern[str], str]]:
    """Read an update's patterns and replacements. Their strings are escaped as JSON's are."""
    text = (shipped.QUERIES / "derive" / f"{update}.ru").read_text(encoding="utf-8")
    return [
        (re.compile(json.loads(pattern)), json.loads(new).replace("$", "\\"))
        for pattern, new in _STEP.findall(text)
    ]
