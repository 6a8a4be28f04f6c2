"""Decisions in words."""

from collections.abc import Sequence

from frbrgraph.grouping.decisions import StatedDecision


def format_label(label: str) -> str:
    """Return a record's ID, an agent's heading, or the creator and title in a reference."""
    first, *others = label.split("\t")
    return first or ". ".join(filter(None, others[:2]))


def format_some(names: Sequence[str], most: int = 5) -> str:
    shown = "; ".join(names[:most]) if any(", " in name for name in names) else ", ".join(names[:most])
    return shown + (f" and {len(names) - most:,} more" if len(names) > most else "")


def format_groups(decision: StatedDecision) -> tuple[tuple[str, ...], ...]:
    """Return the groups in words. Where only some fields were meant, their records are named."""
    if decision.only_fields:
        return tuple(
            tuple(
                dict.fromkeys(
                    f"{field.text} in {format_label(field.record)}"
                    for field in decision.fields
                    if field.group == number
                )
            )
            or tuple(map(format_label, labels))
            for number, labels in enumerate(decision.groups, 1)
        )
    return tuple(tuple(dict.fromkeys(map(format_label, labels))) for labels in decision.groups)


def format_summary(action: str, level: str, groups: Sequence[Sequence[str]]) -> str:
    named = [format_some(group, 3) for group in groups]
    if action == "merge":
        return f"merge the {level}s of {' with '.join(named)}"
    if action == "separate":
        return f"keep the {level} of {' apart from that of '.join(named)}"
    if action == "move":
        return f"move {named[0]} to the {level} of {' and '.join(named[1:])}"
    return f"give {f'each of {format_some(named)}' if len(named) > 1 else named[0]} a separate {level}"
