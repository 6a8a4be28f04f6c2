"""The token by which a form remembers what it showed, whoever or whatever changes the entity afterwards."""

import base64
from typing import NamedTuple

import msgspec

from frbrgraph.errors import FrbrgraphError, InputError

Snapshot = dict[str, list[tuple[str, str]]]
"""Each field's values: what they are compared by, and how they are shown."""


class FieldChange(NamedTuple):
    field: str
    """`iri` if the entity was merged into another."""
    then: tuple[str, ...]
    now: tuple[str, ...]


class StaleFormError(FrbrgraphError):
    """An entity has changed since its form was read. To save all the same, give a new form's version."""

    def __init__(self, changes: tuple[FieldChange, ...]) -> None:
        lines = "".join(
            f"\n  {field}: was {'; '.join(then) or 'empty'}, and is now {'; '.join(now) or 'empty'}"
            for field, then, now in changes
        )
        super().__init__(f"This has changed since the form was opened. Look it over, and save again:{lines}")
        self.changes = changes


def encode(snapshot: Snapshot) -> str:
    return base64.urlsafe_b64encode(msgspec.json.encode(snapshot)).decode()


def refuse_if_stale(version: str, now: Snapshot) -> None:
    try:
        then = msgspec.json.decode(base64.urlsafe_b64decode(version), type=Snapshot)
    except (ValueError, msgspec.DecodeError):
        raise InputError("The form's version is damaged. Open the form again.") from None
    changes = []
    for field in sorted(then.keys() | now.keys()):
        old, new = dict(then.get(field, ())), dict(now.get(field, ()))
        if list(old) != list(new):
            changes.append(FieldChange(field, tuple(old.values()), tuple(new.values())))
    if changes:
        raise StaleFormError(tuple(changes))
