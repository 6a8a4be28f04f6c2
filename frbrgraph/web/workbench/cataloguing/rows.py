"""A form's values as the browser holds them: rows of text under each field."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from hashlib import blake2b

from frbrgraph.edit.cataloguing.fields import Field
from frbrgraph.edit.cataloguing.forms import FormValue
from frbrgraph.rdf.terms import iri_or_literal, is_iri
from frbrgraph.translation.code_names import name_code
from frbrgraph.web.rendering import show_text

_ROW_NAME = re.compile(r"(\w+)\.(\d{1,5})")


@dataclass(frozen=True)
class Row:
    text: str = ""
    language: str = ""
    role: str = ""
    """A contributor with two roles has two rows."""
    pick: str = field(default="", compare=False)
    """What the text of a link stands for: an IRI, or a kind of entity that is to be added."""


Rows = dict[str, list[Row]]
"""By the keyword of the field."""


def make_rows(field: Field, values: Iterable[FormValue]) -> list[Row]:
    if field.takes in ("link", "credit"):
        return [
            Row(" ".join(_clean(value.text).split()), role=role, pick=str(value.value))
            for value in values
            for role in [spell_code(role) for role in value.roles] or [""]
        ]
    return [Row(spell_value(field, value), value.language) for value in values]


def spell_value(field: Field, value: FormValue) -> str:
    """Return the text that a browser sends back for a value that was left alone."""
    if field.takes == "code":
        return spell_code(value)
    return str(value.value).lower() if isinstance(value.value, bool) else _clean(str(value.value))


def spell_code(value: FormValue) -> str:
    term = iri_or_literal(str(value.value))
    return _clean(name_code(term) if is_iri(term) else value.text)


def read_rows(posted: Mapping[str, str]) -> Rows:
    """Read the inputs `note.0`, `note.0.language`, `note.1` and so on, and leave out the empty rows."""
    rows: Rows = {}
    for name, typed in posted.items():
        if found := _ROW_NAME.fullmatch(name):
            text, language, role = (
                _clean(part)
                for part in (typed, *(posted.get(f"{name}.{end}", "") for end in ("language", "role")))
            )
            # A pick names the text that it was made for, so it lapses when the text is changed.
            sent = (posted.get(f"{name}.{end}", "").partition(" ") for end in ("offer", "pick"))
            pick = next((pick for pick, _, picked in sent if _clean(picked) == text), "")
            listed = rows.setdefault(found[1], [])
            if text or role:
                listed.append(Row(text, language, role, pick))
    return rows


def make_stamp(shown: object) -> str:
    """Sum up what a page shows, so that its form can tell later whether that has changed."""
    return blake2b(repr(shown).encode(), digest_size=8).hexdigest()


def stamp_rows(rows: Rows) -> str:
    """Stamp each field, so that `keep_typed` can tell later which fields were left alone."""
    return " ".join(_stamp_field(keyword, listed) for keyword, listed in rows.items() if listed)


def keep_typed(posted: Rows, stamps: str) -> Rows:
    """Keep the fields that differ from what the form showed. The others must not undo a later change."""
    shown = {stamp.partition(":")[0]: stamp for stamp in stamps.split()}
    return {
        keyword: listed
        for keyword, listed in posted.items()
        if shown.get(keyword, _stamp_field(keyword, [])) != _stamp_field(keyword, listed)
    }


def _stamp_field(keyword: str, rows: Sequence[Row]) -> str:
    texts = [(row.text, row.language, row.role) for row in rows if row.text or row.role]
    return f"{keyword}:{make_stamp(texts)}"


def _clean(text: str) -> str:
    """A browser sends CR LF for each line end, and a page shows no control characters."""
    return show_text(text).strip()
