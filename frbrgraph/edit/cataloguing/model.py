"""What an edit reports, as plain values that stay true after it is saved or dropped."""

from dataclasses import dataclass


@dataclass(frozen=True)
class EditFinding:
    """A violation or a warning, at one field of one entity."""

    severity: str
    """Either violation, which stops the save, or warning."""
    iri: str
    heading: str
    field: str
    """A keyword such as `isbn`, or `contributors`. Empty if it is about the whole entity."""
    value: str
    message: str
    remedy: str
    suggestion: str
    """The value that was probably meant, as it can be typed."""

    def __str__(self) -> str:
        field = f'{self.field} "{self.value}"' if self.field and self.value else self.field
        advice = f'Did you mean "{self.suggestion}"?' if self.suggestion else self.remedy
        where = ", ".join(filter(None, (f"{self.heading} <{self.iri}>".strip(), field)))
        return f"{where}: {self.message} {advice}".strip()


@dataclass(frozen=True)
class EntityName:
    iri: str
    kind: str
    heading: str


@dataclass(frozen=True)
class Removal:
    """What goes out of the graph with an entity."""

    entities: tuple[EntityName, ...]
    """The entity, and then all below it."""
    links: tuple[tuple[EntityName, str, EntityName], ...]
    """Each is an entity that stays, its field, and the entity that the field no longer leads to."""
