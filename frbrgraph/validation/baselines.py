"""Baselines: the findings that a team has accepted, in a file that is easy to review and to merge."""

import json
import os
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from frbrgraph.errors import InputError
from frbrgraph.outputs import check_output, open_emptied
from frbrgraph.text import counted
from frbrgraph.validation.outcome import Finding, Outcome

Report = TypeVar("Report", bound=Outcome)

_KEY = "frbrgraphBaseline"
_VERSION = 1


def write(report: Outcome, file: str | os.PathLike[str]) -> None:
    check_output(Path(file))
    if Path(file).is_file() and Path(file).stat().st_size:
        _read(file)  # Anything else under that name is not ours to overwrite.
    lines = ",\n".join(sorted(map(_format_entry, report.findings)))
    try:
        with open_emptied(Path(file)) as output:
            output.write(f'{{"{_KEY}": {_VERSION}, "accepted": [\n{lines}\n]}}\n'.encode())
    except OSError as error:
        raise InputError(f"{file}: cannot be written: {error.strerror}.") from None


def _format_entry(finding: Finding) -> str:
    entity = finding.heading if finding.focus[0] == "_" else finding.focus
    extent = {"extent": finding._extent} if finding._extent else {}
    entry = {"check": finding.check, "entity": entity, "id": finding.fingerprint, **extent}
    return json.dumps(entry, ensure_ascii=False)


def subtract(report: Report, file: str | os.PathLike[str]) -> Report:
    unused = _read(file)
    new, worse, unmeasured = [], 0, 0
    for finding in report.findings:
        extents, faults = unused.get(finding.fingerprint, []), Counter(finding._extent)
        # An entry with no extent accepts any, because earlier releases wrote none.
        covering = [extent for extent in extents if not extent or faults <= extent]
        if covering:
            extents.remove(closest := min(covering, key=Counter.total))
            unmeasured += bool(faults and not closest)
        else:
            new.append(finding)
    for finding in new:
        if finding._extent and (extents := unused.get(finding.fingerprint, [])):
            extents.pop()
            worse += 1
    notes = report.notes
    if worse:
        notes += (f"Since {file} was written, {counted(worse, 'finding')} got worse or changed values.",)
    if unmeasured:
        notes += (
            f"{file} lacks the values of {counted(unmeasured, 'finding')}, so it would hide further ones. "
            "Write it anew.",
        )
    if gone := sum(map(len, unused.values())):
        notes += (f"{file} accepts {counted(gone, 'finding')} that did not occur. You can write it anew.",)
    accepted = report.accepted + len(report.findings) - len(new)
    return replace(report, findings=tuple(new), accepted=accepted, notes=notes)


def _read(file: str | os.PathLike[str]) -> dict[str, list[Counter[str]]]:
    """Return, for each fingerprint, the extent of each finding that is accepted under it."""
    try:
        content = json.loads(Path(file).read_bytes())
        if content[_KEY] != _VERSION:
            raise InputError(f"{file}: this baseline is of format {content[_KEY]}. Upgrade frbrgraph.")
        accepted: dict[str, list[Counter[str]]] = {}
        for entry in content["accepted"]:
            accepted.setdefault(str(entry["id"]), []).append(Counter(map(str, entry.get("extent", ()))))
        return accepted
    except OSError as error:
        raise InputError(f"{file}: {error.strerror}. Make a baseline with --write-baseline.") from None
    except (ValueError, KeyError, TypeError, RecursionError):
        raise InputError(f"{file}: this is not a baseline. Check the name, or remove the file.") from None
