"""What the history gives back."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Step:
    """One edit, decision, undo, import or revert. Its `time`, in UTC, and `author` are None if not known."""

    number: int
    time: str | None
    author: str | None
    summary: str
    reverts: int | None = None
    """The step that this one takes back."""
    reverted_by: int | None = None
    """The step that has taken this one back, unless it has been made again since."""

    def __str__(self) -> str:
        time = self.time[:16].replace("T", " ") + " UTC" if self.time else "time unknown"
        mark = f" [reverted by step {self.reverted_by}]" if self.reverted_by else ""
        return f"{self.number}  {time}  {self.author or 'author unknown'}  {self.summary}{mark}"


@dataclass(frozen=True)
class EditedProperty:
    """A property of an entity that an edit has changed. Links and codes are given by their labels."""

    keyword: str
    label: str
    values: tuple[str, ...]
    recorded: tuple[str, ...]
    """What the records or RDF files say, which would show if the edit were withdrawn."""

    def __str__(self) -> str:
        shown, recorded = ("; ".join(values) or "nothing" for values in (self.values, self.recorded))
        return f"{self.keyword}: {shown} (the record says {recorded})"
