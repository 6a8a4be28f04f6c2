"""Anchors: the places in a record that IRIs and decisions hold on to, and how they follow a change.

A record mentions its own work, and names agents, concepts, other works and copies. Each mention has an
anchor, with a number that is never used again in that record. When the record is replaced, or is read again
under new rules, each anchor moves to the mention that took its place.
"""

import re
from collections.abc import Callable, Hashable, Sequence
from os.path import commonprefix
from typing import Literal, NamedTuple

from msgspec import Struct
from rapidfuzz import fuzz
from rapidfuzz.distance import OSA

from frbrgraph.text import fold

Kind = Literal["record", "agent", "concept", "work", "item"]

_ADDITIONS = re.compile(r" \([^()]*\)")
_DATES = re.compile(r", [^,/]*\d[^,/]*")
_LIFE = re.compile(r"\d{3,4}-\d{3,4}")
_DIGIT = re.compile(r"\d")
_UNIT = re.compile(r"(?<=\w{3})\. ")
"""The full stop before a subordinate body or a part of a work. One after an initial is not."""
_ALIKE = 70
"""Of 100. `Dostoyevsky, Fyodor` and `Dostoevskii, Fedor` score 76; `Economic policy` and `conditions` 25."""
_NEIGHBOURS = 100
"""A changed mention is compared with only so many on either side, which keeps a huge record's cost linear."""


class Mention(Struct, array_like=True, gc=False):
    kind: Kind
    field: str
    """Such as `700/2`, for the second 700. Empty where no one field gives it."""
    text: str
    """The name or title as the record has it, or a copy's shelf mark."""
    numbers: str
    """Its authority numbers, or a copy's barcode. For a record's own work, its languages and year."""
    claim: int


class Place(NamedTuple):
    """The entities that a mention stands for."""

    root: str = ""
    """The agent, concept or work. For a copy, how its path ends."""
    expression: str = ""
    title: str = ""


class Anchor(NamedTuple):
    number: int
    kind: Kind
    field: str
    text: str
    numbers: str
    present: bool
    """False once the field, or its record, has gone. The anchor waits in case it comes back."""
    place: Place


_Key = Callable[[Anchor | Mention], Hashable]
_Score = Callable[[Anchor, Mention], float]


def match_anchors(
    anchors: Sequence[Anchor], mentions: Sequence[Mention], *, reread: bool = False
) -> dict[int, Anchor]:
    """Pair a record's mentions, by their position, with its earlier anchors. The surest evidence goes first.

    `reread` says that the record itself is unchanged, so that a field is still the same field.
    """
    matcher = _Matcher(anchors, mentions)
    matcher.pair_equal(lambda one: (one.kind, one.text, one.numbers, one.field))
    matcher.pair_equal(lambda one: (one.kind, one.text, one.numbers, _get_tag(one)))
    matcher.pair_equal(lambda one: (one.kind, one.text, one.numbers))
    matcher.pair_equal(lambda one: one.kind == "item" and one.numbers)
    if reread:
        matcher.pair_best(_score_rereading)
    matcher.pair_equal(lambda one: one.kind != "item" and (one.kind, one.text, _get_tag(one)))
    matcher.pair_equal(lambda one: one.kind != "item" and (one.kind, one.text))
    matcher.pair_best(_score_correction)
    if reread:
        matcher.pair_best(_score_leftover)
    return matcher.pairs


def find_absorbed(anchors: Sequence[Anchor], pairs: dict[int, Anchor]) -> list[Anchor]:
    """Find the other works that an unchanged record named, and that new rules read as its own work.

    An entry that was taken for a contained work may be found to name the original of a translation. It then
    makes no mention of its own, and its IRIs must lead to the record's work.
    """
    paired = {anchor.number for anchor in pairs.values()}
    return [one for one in anchors if one.kind == "work" and one.present and one.number not in paired]


def inherit_place(gone: Anchor, mention: Mention) -> Place | None:
    """Return what a new mention takes over from one with the same text in a record that has gone.

    A library that deletes a duplicate and loads the book again under a new ID still holds the same work,
    by the same author. Without a creator, a title alone is too little, so the year has to agree as well.
    """
    kinds = {gone.kind, mention.kind}
    if kinds == {"record"} and gone.numbers == mention.numbers:
        return gone.place
    if "record" in kinds:
        return Place(gone.place.root) if kinds <= {"record", "work"} and " / " in mention.text else None
    disagree = gone.numbers and mention.numbers and not _share_number(gone, mention)
    return gone.place if len(kinds) == 1 and not disagree else None


class _Matcher:
    def __init__(self, anchors: Sequence[Anchor], mentions: Sequence[Mention]) -> None:
        own = [anchor for anchor in anchors if anchor.number == 0]
        self.pairs = {0: own[0]} if own and mentions else {}
        self._anchors = sorted((one for one in anchors if one.number), key=lambda one: not one.present)
        self._mentions = dict(enumerate(mentions[1:], 1))

    def pair_equal(self, key_of: _Key) -> None:
        """Pair those with the same key, in their order. A false key pairs nothing."""
        if not (self._anchors and self._mentions):
            return
        waiting: dict[Hashable, list[Anchor]] = {}
        for anchor in reversed(self._anchors):
            if key := key_of(anchor):
                waiting.setdefault(key, []).append(anchor)
        for position, mention in self._mentions.items():
            if candidates := waiting.get(key_of(mention)):
                self.pairs[position] = candidates.pop()
        self._drop_paired()

    def pair_best(self, score_of: _Score) -> None:
        """Pair those with a score above zero, highest first."""
        scored = [
            (-score, position, anchor)
            for rank, (position, mention) in enumerate(self._mentions.items())
            for anchor in self._anchors[max(0, rank - _NEIGHBOURS) : rank + _NEIGHBOURS]
            if (score := score_of(anchor, mention))
        ]
        taken = set()
        for _, position, anchor in sorted(scored):
            if position not in self.pairs and anchor.number not in taken:
                self.pairs[position] = anchor
                taken.add(anchor.number)
        self._drop_paired()

    def _drop_paired(self) -> None:
        taken = {anchor.number for anchor in self.pairs.values()}
        self._anchors = [anchor for anchor in self._anchors if anchor.number not in taken]
        self._mentions = {at: mention for at, mention in self._mentions.items() if at not in self.pairs}


def _get_tag(one: Anchor | Mention) -> str:
    return one.field.partition("/")[0]


def _share_number(anchor: Anchor, mention: Mention) -> bool:
    return not set(anchor.numbers.split()).isdisjoint(mention.numbers.split())


def _score_rereading(anchor: Anchor, mention: Mention) -> float:
    """Whatever new rules make of a field, even another kind of entity, takes the place of the old reading."""
    if not anchor.present or (anchor.kind == "item") != (mention.kind == "item"):
        return 0
    likeness = fuzz.token_set_ratio(fold(anchor.text), fold(mention.text))
    same_kind = anchor.kind == mention.kind
    if anchor.kind == "item" or (anchor.field and anchor.field == mention.field):
        return 200 + 100 * same_kind + likeness
    # With no field to go by, as in a catalogue of format 1, the text has to be much the same.
    return likeness + same_kind if not anchor.field and likeness >= _ALIKE else 0


def _score_leftover(anchor: Anchor, mention: Mention) -> float:
    """An unchanged record that loses one name and gains another has had that name read anew.

    This is for anchors with no field. Subjects are left out, since new rules often read more fields as such.
    """
    is_name = anchor.kind == mention.kind and anchor.kind in ("agent", "work")
    return 1 + fuzz.ratio(anchor.text, mention.text) if is_name and anchor.present and not anchor.field else 0


def _score_correction(anchor: Anchor, mention: Mention) -> float:
    """Score a changed mention as a correction of the anchor's. Zero means that it names something else."""
    if "item" in (anchor.kind, mention.kind):
        # Two barcodes are two copies. A copy without one is the same copy when it is moved or gets one.
        same = anchor.kind == mention.kind and not (anchor.numbers and mention.numbers)
        if same and anchor.text == mention.text:
            return 200
        return (
            1 + fuzz.ratio(anchor.text, mention.text) if same and anchor.present and not anchor.numbers else 0
        )
    # Namesakes are equally alike, and then the field decides.
    same_tag = _get_tag(anchor) == _get_tag(mention)
    likeness = 1 + fuzz.ratio(anchor.text, mention.text) + (same_tag + (anchor.field == mention.field)) / 10
    if _strip_additions(anchor) == _strip_additions(mention):
        return 200 + 100 * (anchor.kind == mention.kind) + likeness
    if anchor.kind != mention.kind:
        return 0
    if _share_number(anchor, mention):
        return 100 + likeness
    if _is_subdivision(anchor, mention):
        return 0
    in_place = anchor.present and same_tag
    # An authority file may replace a name outright, as with a pseudonym. The years of life stay.
    life = _LIFE.search(anchor.text) if anchor.kind == "agent" and in_place else None
    if (life and life[0] in mention.text) or is_correction(
        _strip_additions(anchor), _strip_additions(mention), may_extend=in_place
    ):
        return likeness
    return 0


def _is_subdivision(anchor: Anchor, mention: Mention) -> bool:
    """Tell whether one is narrower than the other, and so another thing, however alike they are written.

    `Geology -- Maps` is not `Geology`, and `Acme. Sales Division` is not `Acme`.
    A body that gains or loses a higher one in its heading is still the same body.
    """
    shorter, longer = sorted((_list_levels(anchor), _list_levels(mention)), key=len)
    if len(shorter) == len(longer) or " ".join(shorter) == " ".join(longer):
        return False
    return anchor.kind == "concept" or shorter == longer[: len(shorter)]


def _list_levels(one: Anchor | Mention) -> list[str]:
    """Return the folded subdivisions of a subject, the units of a body, or the parts of a title."""
    text = _ADDITIONS.sub("", one.text)
    if one.kind == "concept":
        return [fold(term) for term in text.split(" -- ")]
    levels = _UNIT.split(text.partition(" / ")[0])
    is_person = one.kind == "agent" and ", " in levels[0]
    return [fold(level) for level in ([text] if is_person else levels)]


def _strip_additions(one: Anchor | Mention) -> str:
    """Fold a heading, without what authority work adds to it: `Smith, J. (John), 1900-` gives `smith j`."""
    text = _ADDITIONS.sub("", one.text)
    if one.kind != "concept":
        title, slash, name = text.rpartition(" / ") if one.kind == "work" else ("", "", text)
        text = title + slash + (_DATES.sub("", name) if slash or one.kind == "agent" else name)
    return fold(text) or text


def is_correction(old: str, new: str, *, may_extend: bool = False) -> bool:
    """Tell a mended heading from another one, by the words in which the two differ. Both are folded.

    >>> is_correction("austne jane", "austen jane"), is_correction("smith john", "smith jane")
    (True, False)
    >>> is_correction("spain history 19th century", "spain history 20th century")
    False
    >>> is_correction("austen j", "austen jane", may_extend=True), is_correction("cats", "cats fiction")
    (True, False)
    """
    old_words, new_words = old.split(), new.split()
    if sorted(old_words) == sorted(new_words):
        return True
    start = len(commonprefix([old_words, new_words]))
    end = len(commonprefix([old_words[start:][::-1], new_words[start:][::-1]]))
    was, now = (" ".join(words[start : len(words) - end]) for words in (old_words, new_words))
    if was and now and sorted(_DIGIT.findall(was)) != sorted(_DIGIT.findall(now)):
        return False
    if may_extend and start + end and (now.startswith(was) or was.startswith(now)):
        return True
    slips = 1 if min(len(was), len(now)) < 6 else 2
    return bool(was and now) and (OSA.distance(was, now) <= slips or fuzz.ratio(was, now) >= _ALIKE)
