"""One entry of a list, in the same plain fields whatever its format."""

from dataclasses import dataclass, field

from frbrgraph.description import Notice

PARTS = ("article", "chapter")
"""The types of what is published within something else."""


class UnreadableEntryError(Exception):
    """The text cannot be an entry. The message says why, and becomes the reason for rejecting it."""


@dataclass
class Entry:
    values: dict[str, list[str]] = field(default_factory=dict)
    """By field, as mapping.py names them. Each name is one value, and a body's may be in braces."""
    labels: dict[str, str] = field(default_factory=dict)
    """By field, the column or tag that it came from."""
    unread: list[tuple[str, str]] = field(default_factory=list)
    """The columns or tags that are no field, with their text."""
    notices: list[Notice] = field(default_factory=list)

    def add(self, name: str, label: str, *texts: str) -> None:
        """Add what is not blank to the field `name`. With no name, count it as not read."""
        for text in filter(None, map(str.strip, texts)):
            if name:
                self.values.setdefault(name, []).append(text)
                self.labels.setdefault(name, label)
            else:
                self.unread.append((label, text))

    def get(self, name: str) -> str:
        """Return a field's first value, or the empty string."""
        return self.values.get(name, [""])[0]

    def get_all(self, name: str) -> list[str]:
        return self.values.get(name, [])

    def warn(self, kind: str, message: str, name: str) -> None:
        self.notices.append(Notice(kind, message, self.labels.get(name, "")))
