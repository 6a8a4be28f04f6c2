"""Deciding what a record does to the stored ones with its identity: add, replace, repeat or delete."""

from collections.abc import Container, Sequence
from typing import Literal, NamedTuple

from msgspec.structs import replace

from frbrgraph.description import Notice
from frbrgraph.store.tables.records import Namesake
from frbrgraph.store.write.prepare import Prepared, Task, prepare_again
from frbrgraph.store.write.resemblance import resemble

Outcome = Literal["added", "replaced", "unchanged", "deleted"]

_KEPT_BOTH = "so both are kept. If they come from different systems, load each with its own --source."
_REPEATED = Notice(
    "repeated ID", f"an earlier record in this file has this ID and other content, {_KEPT_BOTH}"
)
_TAKEN = Notice("ID in use", f"the catalogue has this ID for a record of something else, {_KEPT_BOTH}")
_NOT_DELETED = Notice(
    "ID in use", "this deletes an ID that the catalogue has for something else; that is kept."
)


class Verdict(NamedTuple):
    outcome: Outcome
    record: Prepared
    """Under the key that it is to have."""
    meant: list[int]
    """The namesakes that it repeats, replaces or deletes."""


def judge(task: Task, new: Prepared, namesakes: Sequence[Namesake], seen: Container[int]) -> Verdict:
    """`namesakes` come oldest first, and `seen` holds those from the same file. Doubts join `new.notices`."""
    if new.deleted:
        return _judge_deletion(new, namesakes)
    if not namesakes:
        return Verdict("added", new, [])
    old = next((stored for stored in namesakes if stored.digest == new.digest), None)
    if old and (old.dialect, old.item_fields) == (new.dialect, "\n".join(task.item_fields)):
        return Verdict("unchanged", new, [old.number])
    alike = (stored for stored in namesakes if stored.number not in seen and resemble(stored.gist, new.gist))
    named = (stored for stored in namesakes if stored.key == task.key)
    if old := old or next(named, None) or next(alike, None):
        same_key = new if old.key == new.key else prepare_again(replace(task, key=old.key))
        return Verdict("replaced", same_key, [old.number])
    new.notices.append(_REPEATED if any(stored.number in seen for stored in namesakes) else _TAKEN)
    taken = {stored.key for stored in namesakes}
    repeats = (f"{new.digest:x}{'+' * more}" for more in range(len(taken) + 1))
    while new.key in taken:
        new = prepare_again(replace(task, repeat=next(repeats)))
    return Verdict("added", new, [])


def _judge_deletion(new: Prepared, namesakes: Sequence[Namesake]) -> Verdict:
    meant = [stored.number for stored in namesakes if resemble(stored.gist, new.gist)]
    if namesakes and not meant:
        new.notices.append(_NOT_DELETED)
    return Verdict("deleted" if meant else "unchanged", new, meant)
