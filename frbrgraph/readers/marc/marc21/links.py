"""Linking entries (76X-78X): other editions and formats, hosts and parts, and the history of a serial."""

from msgspec.structs import replace

from frbrgraph.description import WorkName
from frbrgraph.readers.mapping import credits, relationships
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import punctuated, qualified, title_of, trimmed
from frbrgraph.readers.mapping.rules import Reading, gives
from frbrgraph.readers.marc.marc21 import headings
from frbrgraph.readers.marc.record import Field

_NOTE_MARKS = {"a": " ", "s": ". ", "t": ". ", "b": ". ", "c": " ", "d": ". ", "g": ", ", "n": ". "}
# By second indicator: the kind of link, and the words of the note.
_EARLIER = {
    "0": ("earlier", "Continues"),
    "1": ("splitFrom", "Continues in part"),
    "2": ("earlier", "Supersedes"),
    "3": ("splitFrom", "Supersedes in part"),
    "4": ("mergerOf", "Formed by a merger of"),
    "5": ("absorbed", "Absorbed"),
    "6": ("absorbed", "Absorbed in part"),
    "7": ("splitFrom", "Separated from"),
}
_LATER = {
    "0": ("later", "Continued by"),
    "1": ("splitInto", "Continued in part by"),
    "2": ("later", "Superseded by"),
    "3": ("splitInto", "Superseded in part by"),
    "4": ("absorbedBy", "Absorbed by"),
    "5": ("absorbedBy", "Absorbed in part by"),
    "6": ("splitInto", "Split into"),
    "7": ("mergedInto", "Merged to form"),
    "8": ("later", "Changed back to"),
}


def _target(draft: Draft, field: Field) -> WorkName:
    text = field.first("s") or field.first("t")
    main, qualifier = qualified(trimmed((text or field.first("a")).partition(" / ")[0]))
    main, _, subtitle = main.partition(" : ")
    others = (title_of(repetition.first("st")) for repetition in draft.repetitions(field))
    return WorkName(
        title_of(main, subtitle=subtitle),
        credits.name_from(draft, field.first("a")) if text else None,
        qualifier,
        identifiers=tuple(headings.linked_numbers(draft, field)),
        other_scripts=draft.tagged(others),
    )


def _link(draft: Draft, field: Field, kind: str, words: str) -> None:
    if kind == "format":
        draft.description.other_formats += headings.linked_numbers(draft, field)
    elif kind:
        name = _target(draft, field)
        relationships.relate(draft, kind, replace(name, series=True) if kind == "inSeries" else name)
    relationships.add_note(
        draft,
        kind,
        field.first("i") if trimmed(field.first("i")) else words,
        punctuated(field.subfields, _NOTE_MARKS),
    )


def linking_entry(kind: str, words: str, *, unless_worded: bool = False) -> Reading:
    """The rule for a tag that means one kind of link; or whichever $i names, if `unless_worded`."""

    def read(draft: Draft, field: Field) -> None:
        worded = relationships.kind_of(field.first("i")) if unless_worded else ""
        _link(draft, field, worded or kind, words)

    read.__doc__ = f"{words}{', or as $i says' if unless_worded else ''}. Found by $w, $x, $z or the title."
    return Reading(read, relationships.given_by(kind, "ast"), in_every_script=False)


@gives(precededBy="t", mergerOf="t", splitFrom="t", absorbed="t", successorOf="t", historyNote="ast")
def preceding_entry(draft: Draft, field: Field) -> None:
    """As the second indicator says. A plain change of title stays within one work."""
    _link(draft, field, *_EARLIER.get(field.indicators[1], ("earlier", "Preceded by")))


@gives(precededBy="t", mergedInto="t", splitInto="t", absorbedBy="t", succeededBy="t", historyNote="ast")
def succeeding_entry(draft: Draft, field: Field) -> None:
    """As the second indicator says. Of the fields for a merger, the last names its outcome."""
    kind, words = _LATER.get(field.indicators[1], ("later", "Succeeded by"))
    if (
        kind == "mergedInto"
        and field is not [entry for entry in draft.every("785") if entry.indicators[1] == "7"][-1]
    ):
        kind, words = "relatedWork", "Merged with"
    _link(draft, field, kind, words)
