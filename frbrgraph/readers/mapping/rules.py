"""What a dialect's table is made of. Each rule reads a field, and can say what it gives."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Protocol, TypeAlias

from frbrgraph.description import Level
from frbrgraph.rdf.terms import FG, Term, language_of, literal, value_of
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import punctuated, sentence, trimmed
from frbrgraph.readers.marc.record import Field

Gives: TypeAlias = tuple[tuple[Term, str], ...]
"""Properties, each with the codes of the subfields that it comes from, where that can be said."""


class Rule(Protocol):
    @property
    def gives(self) -> Gives: ...

    @property
    def remark(self) -> str:
        """For the manual."""

    @property
    def in_every_script(self) -> bool:
        """False if it looks at a field's repetitions itself, or has no use for them."""

    @property
    def read(self) -> Callable[[Draft, Field], bool | None]:
        """Returns False if the field has nothing for this rule."""


Table: TypeAlias = Mapping[str, tuple[Rule, ...]]
Rows: TypeAlias = Mapping[str, Rule | tuple[Rule, ...]]


@dataclass(frozen=True, slots=True)
class Pick:
    """Some subfields give one property: a value each, or one value together if there is a `joiner`."""

    level: Level
    predicate: Term
    codes: str
    clean: Callable[[str], str] = trimmed
    joiner: str = ""
    indicators: tuple[str, str] = ("", "")
    """The values of each indicator for which the rule holds; empty for any."""
    label: str = ""
    """Words that the tag implies, to go before the value."""
    in_every_script: bool = True

    @property
    def gives(self) -> Gives:
        return ((self.predicate, self.codes),)

    @property
    def remark(self) -> str:
        named = zip(("First", "Second"), self.indicators, strict=True)
        return " ".join(
            f"{which} indicator {'/'.join(held.replace(' ', '#'))}." for which, held in named if held
        )

    def read(self, draft: Draft, field: Field) -> bool:
        first, second = self.indicators
        if (first and field.indicators[0] not in first) or (second and field.indicators[1] not in second):
            return False
        texts = field.all(self.codes)
        if self.joiner and len(texts) > 1:
            texts = [self.joiner.join(texts)]
        for text in texts:
            if text := self.clean(text):
                labelled = f"{self.label}: {text}" if self.label and not text.startswith(self.label) else text
                value = literal(labelled, draft.script)
                draft.facts[self.level].append((self.predicate, value))
        return bool(texts)


work = partial(Pick, "work")
expression = partial(Pick, "expression")
manifestation = partial(Pick, "manifestation")


def class_number(predicate: Term, pattern: str = ".") -> Pick:
    """From $a, if it starts as a number of that scheme does: libraries put shelf marks in the same fields."""
    fits = re.compile(pattern).match

    def clean(text: str) -> str:
        text = text.strip() if fits(text.strip()) else ""
        # In a Dewey number these only show where it may be shortened.
        return text.replace("/", "").replace("'", "") if predicate == FG.dewey else text

    return Pick("work", predicate, "a", clean, in_every_script=False)


def note(
    predicate: Term = FG.note,
    codes: str = "a",
    level: Level = "manifestation",
    *,
    label: str = "",
    first: str = "",
) -> Pick:
    """Subfields that make one sentence. `first` is the values of the first indicator for which it holds."""
    return Pick(level, predicate, codes, sentence, " ", (first, ""), label)


@dataclass(frozen=True, slots=True)
class Reading:
    """A hard case: a function, whose docstring's first line is its entry in the manual."""

    read: Callable[[Draft, Field], None]
    gives: Gives
    in_every_script: bool

    @property
    def remark(self) -> str:
        return (self.read.__doc__ or "").partition("\n")[0]


def gives(
    *, in_every_script: bool = False, **properties: str
) -> Callable[[Callable[[Draft, Field], None]], Reading]:
    """Makes a rule of a function: `@gives(isbn="a")`."""
    given = tuple((FG[name], codes) for name, codes in properties.items())
    return lambda function: Reading(function, given, in_every_script)


def area(predicate: Term, **marks: str) -> Reading:
    """Subfields that make one statement about the manifestation, each after its ISBD mark."""

    def read(draft: Draft, field: Field) -> None:
        draft.say("manifestation", predicate, sentence(punctuated(field.subfields, marks)))

    return Reading(read, ((predicate, "".join(marks)),), in_every_script=True)


def read_elsewhere(remark: str, **properties: str) -> Reading:
    """For a field that is read together with others, before or after the table is applied."""

    def nothing_more(draft: Draft, field: Field) -> None:
        pass

    nothing_more.__doc__ = remark
    return gives(in_every_script=False, **properties)(nothing_more)


def table(*blocks: Rows) -> dict[str, tuple[Rule, ...]]:
    """A key may list several tags, and a tag may be in several keys."""
    rules: dict[str, tuple[Rule, ...]] = {}
    for rows in blocks:
        for tags, row in rows.items():
            for tag in tags.split():
                rules[tag] = rules.get(tag, ()) + (row if isinstance(row, tuple) else (row,))
    return rules


def apply(rules: Table, draft: Draft, fields: Iterable[Field]) -> None:
    description = draft.description
    tags: list[str] = []
    credits, links = len(description.contributions), len(description.links)
    for field in fields:
        tag, said = field.tag, False
        tags.append(tag)
        for rule in rules.get(tag, ()):
            said = rule.read(draft, field) is not False or said
        if not said:
            description.unmapped.append(tag)
        elif len(description.links) != links or len(description.contributions) != credits:
            occurrence = tags.count(tag)
            draft.note_field(tag if occurrence == 1 else f"{tag}/{occurrence}", credits, links)
            credits, links = len(description.contributions), len(description.links)


def apply_in_other_scripts(rules: Table, draft: Draft) -> None:
    """Reads the repetitions of fields, whose values carry a language tag."""
    if not draft.in_other_scripts:
        return
    for repetitions in draft.in_other_scripts.values():
        for field in repetitions:
            for rule in rules.get(field.tag, ()):
                if rule.in_every_script:
                    draft.script = draft.tag_for(
                        "".join(text for code, text in field.subfields if code > "9")
                    )
                    rule.read(draft, field)
    draft.script = ""
    # What is written alike in both scripts, such as a year, is said once.
    for facts in draft.facts.values():
        known = set(facts)
        facts[:] = [
            (name, value)
            for name, value in facts
            if not language_of(value) or (name, literal(value_of(value))) not in known
        ]
