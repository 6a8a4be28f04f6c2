"""Turn the rows that were typed into facts, and say at which fields that cannot be done."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from frbrgraph.edit.cataloguing.fields import Field
from frbrgraph.edit.cataloguing.forms import FormValue
from frbrgraph.rdf.terms import iri_or_literal
from frbrgraph.store.views import View
from frbrgraph.translation import _
from frbrgraph.translation.code_names import name_code
from frbrgraph.web.workbench.cataloguing.offers import (
    NEW_KINDS,
    Offer,
    list_existing,
    list_new,
    select_exact,
)
from frbrgraph.web.workbench.cataloguing.rows import Row, spell_code, spell_value

_MOST_DIGITS = 9


class NewEntity(NamedTuple):
    kind: str
    heading: str


class Problem(NamedTuple):
    """It stops the save."""

    field: str
    message: str
    row: int = 0
    offers: Sequence[Offer] = ()


@dataclass
class Entry:
    """What a form's changed fields come to. A link is an IRI or a NewEntity."""

    facts: dict[str, list[object]] = field(default_factory=dict)
    credits: list[tuple[object, list[str]]] | None = None
    """None if they were not changed."""
    problems: list[Problem] = field(default_factory=list)

    def read_field(self, view: View, field: Field, rows: Sequence[Row], held: Sequence[FormValue]) -> None:
        if field.takes == "credit":
            self.credits = self._read_credits(view, field, rows, held)
        elif field.takes == "link":
            links = (self._read_link(view, field, row, place) for place, row in enumerate(rows))
            self.facts[field.keyword] = list(filter(None, links))
        elif field.keyword in ("title", "name") and len({row.language for row in rows}) < len(rows):
            message = _("There is only one in each language. Give each its tag, or enter it as a variant.")
            self.problems.append(Problem(field.keyword, message))
        else:
            # A value that was left alone goes back as it is stored, whatever the page made of it.
            stored = {(spell_value(field, value), value.language): value.value for value in held}
            self.facts[field.keyword] = [
                {row.language: value} if row.language and field.takes == "text with language" else value
                for row in rows
                if (value := stored.get((row.text, row.language), self._read_value(field, row.text)))
                is not None
            ]

    def _read_value(self, field: Field, text: str) -> object:
        if field.takes == "yes or no":
            return text == "true"
        if field.takes in ("year", "number"):
            digits = text.removeprefix("-")
            if digits.isdecimal() and len(digits) <= _MOST_DIGITS:
                return int(text)
            self.problems.append(Problem(field.keyword, _("Give a whole number, in digits.")))
            return None
        return _read_code(field, text, {}) if field.takes == "code" else text

    def _read_credits(
        self, view: View, field: Field, rows: Sequence[Row], held: Sequence[FormValue]
    ) -> list[tuple[object, list[str]]]:
        stored = {spell_code(role): str(role.value) for value in held for role in value.roles}
        credits: list[tuple[object, list[str]]] = []
        for place, row in enumerate(rows):
            if not row.text:
                message = _("Say who is the %(role)s, or clear the role too.", role=row.role)
                self.problems.append(Problem(field.keyword, message, place))
            elif agent := self._read_link(view, field, row, place):
                if not credits or credits[-1][0] != agent:
                    credits.append((agent, []))
                credits[-1][1].extend([_read_code(field, row.role, stored)] if row.role else [])
        return credits

    def _read_link(self, view: View, field: Field, row: Row, place: int) -> str | NewEntity | None:
        if row.pick and row.pick not in NEW_KINDS:
            return row.pick
        existing = list_existing(view, field, row.text)
        new, exact = list_new(field, row.text, existing), select_exact(existing, row.text)
        if any(offer.pick == row.pick for offer in new):
            return NewEntity(row.pick, row.text)
        if len(exact) == 1 and not row.pick:
            return exact[0].pick
        if existing or new:
            message = _("What does “%(text)s” stand for?", text=row.text)
        else:
            message = _("“%(text)s” is not in the catalogue. Give a heading or an IRI.", text=row.text)
        self.problems.append(Problem(field.keyword, message, place, existing + new))
        # The problem stops the save. Until it is answered, the heading is shown with the text as typed.
        return NewEntity(new[0].pick, row.text) if new and field.keyword == "principal_creator" else None


def _read_code(field: Field, text: str, stored: Mapping[str, str]) -> str:
    """Return the IRI of a code by its name in English or the interface's language, or else the text."""
    named = (
        iri
        for iri, label in field.choices
        if text.casefold() in (label.casefold(), name_code(iri_or_literal(iri)).casefold())
    )
    return stored.get(text) or next(named, text)
