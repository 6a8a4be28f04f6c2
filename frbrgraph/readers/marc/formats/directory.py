"""Giving each field of an ISO 2709 record its tag, when the directory and the terminators disagree."""

import re

END_OF_FIELD = b"\x1e"
ENTRY_LENGTH = 12
_LONGEST_SLIP = 2
_BEFORE_INDICATORS = re.compile(b"\x1e(?=[ 0-9]{2}\x1f)")

Tagged = list[tuple[str, bytes]]


def reconciled(directory: str, body: bytes) -> Tagged:
    """The fields, or none if no reading of the directory fits the data."""
    # Some programs count characters for bytes, or change the encoding and keep the directory.
    for counted_in in ("latin-1", "utf-8"):
        if fields := _by_offsets(directory, body.decode(counted_in, "surrogateescape")):
            return _parted([(tag, text.encode(counted_in, "surrogateescape")) for tag, text in fields])
    return _by_terminators(directory, body) or _around_slip(directory, body)


def _by_offsets(directory: str, body: str) -> list[tuple[str, str]]:
    """For fields that are stored out of order, or have lost or gained a terminator."""
    if not re.fullmatch(r"(?:...[0-9]{9})+", directory, re.DOTALL):
        return []
    entries = [directory[at : at + ENTRY_LENGTH] for at in range(0, len(directory), ENTRY_LENGTH)]
    spans = [(int(entry[7:]), int(entry[7:]) + int(entry[3:7])) for entry in entries]
    ends = [end for _, end in sorted(spans)]
    # Some writers end the last field with the record's terminator alone.
    ended = body if body.endswith("\x1e") else body + "\x1e"
    tiled = [start for start, _ in sorted(spans)] == [0, *ends[:-1]] and ends[-1] == len(ended)
    unended = sum(ended[end - 1 : end] != "\x1e" for end in ends)
    if unended > tiled or sum(end - start for start, end in spans) > len(ended):
        return []
    return [(entry[:3], ended[start : end - 1]) for entry, (start, end) in zip(entries, spans, strict=True)]


def _parted(fields: Tagged) -> Tagged:
    """Where one entry covers several fields, a first one that has no $a is the end of the field before."""
    parted: Tagged = []
    for tag, content in fields:
        parts = _BEFORE_INDICATORS.split(content)
        if len(parts) > 1 and b"\x1fa" not in parts[0] and parted and parted[-1][0] >= "010":
            parted[-1] = parted[-1][0], parted[-1][1] + parts.pop(0)[2:]
        parted += ((tag, part) for part in parts)
    return parted


def _by_terminators(directory: str, body: bytes) -> Tagged:
    """For offsets that are nonsense, or that outgrew their columns and pushed the later entries along."""
    if not body.endswith(END_OF_FIELD):
        return []
    contents = body[:-1].split(END_OF_FIELD)
    regular = len(directory) == ENTRY_LENGTH * len(contents)
    fields, at, offset = [], 0, 0
    for content in contents:
        fields.append((directory[at : at + 3], content))
        at += ENTRY_LENGTH if regular else 3 + len(f"{len(content) + 1:04}{offset:05}")
        offset += len(content) + 1
    return fields if at == len(directory) else []


def _around_slip(directory: str, body: bytes) -> Tagged:
    """For a directory that lost or gained a few bytes in one entry.

    The terminators give the numbers that each entry must hold. Those before the slip are found counting from
    the left, and those after it from the right.
    """
    contents = body[:-1].split(END_OF_FIELD)
    slip = len(directory) - ENTRY_LENGTH * len(contents)
    if not body.endswith(END_OF_FIELD) or not 0 < abs(slip) <= _LONGEST_SLIP:
        return []
    fields: Tagged = []
    at, offset = 0, 0
    for content in contents:
        numbers, end = f"{len(content) + 1:04}{offset:05}", at + ENTRY_LENGTH
        tag = directory[at : at + 3]
        if directory[at + 3 : end] != numbers:
            if not slip:
                return []
            end, slip = end + slip, 0
            if (entry := directory[at:end]).endswith(numbers):
                tag = _complete_tag(entry.removesuffix(numbers), content)
        fields.append((tag, content))
        at, offset = end, offset + len(content) + 1
    return fields if all(tag for tag, _ in fields) else []


def _complete_tag(remains: str, content: bytes) -> str:
    """Only a control field's tag is safe to guess, since it starts with two zeros. Else return nothing."""
    tag = remains[-3:].zfill(3)
    is_control = b"\x1f" not in content and tag.startswith("00")
    return tag if is_control and tag != "000" else ""
