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
from frbrgraph.validation.outcome import Outcome

Report = TypeVar("Report", bound=Outcome)

_KEY = "frbrgraphBaseline"
_VERSION = 1


def write(report: Outcome, file: str | os.PathLike[str]) -> None:
    check_output(Path(file))
    if Path(file).is_file() and Path(file).stat().st_size:
        _read(file)  # Anything else under that name is not ours to overwrite.
    entries = sorted(
        json.dumps(
            {"check": f.check, "entity": f.heading if f.focus[0] == "_" else f.focus, "id": f.fingerprint},
            ensure_ascii=False,
        )
        for f in report.findings
    )
    lines = ",\n".join(entries)
    try:
        with open_emptied(Path(file)) as output:
            output.write(f'{{"{_KEY}": {_VERSION}, "accepted": [\n{lines}\n]}}\n'.encode())
    except OSError as error:
        raise InputError(f"{file}: cannot be written: {error.strerror}.") from None


def subtract(report: Report, file: str | os.PathLike[str]) -> Report:
    allowed = _read(file)
    new = []
    for finding in report.findings:
        allowed[finding.fingerprint] -= 1
        if allowed[finding.fingerprint] < 0:
            new.append(finding)
    notes = report.notes
    if gone := (+allowed).total():
        notes += (f"{file} accepts {counted(gone, 'finding')} that did not occur. You can write it anew.",)
    accepted = report.accepted + len(report.findings) - len(new)
    return replace(report, findings=tuple(new), accepted=accepted, notes=notes)


def _read(file: str | os.PathLike[str]) -> Counter[str]:
    try:
        content = json.loads(Path(file).read_bytes())
        if content[_KEY] != _VERSION:
            raise InputError(f"{file}: this baseline is of format {content[_KEY]}. Upgrade frbrgraph.")
        return Counter(str(entry["id"]) for entry in content["accepted"])
    except OSError as error:
        raise InputError(f"{file}: {error.strerror}. Make a baseline with --write-baseline.") from None
    except (ValueError, KeyError, TypeError, RecursionError):
        raise InputError(f"{file}: this is not a baseline. Check the name, or remove the file.") from None
