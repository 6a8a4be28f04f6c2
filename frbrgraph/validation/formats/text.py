"""The report as people read it: findings grouped by rule, then a tally."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from frbrgraph.text import counted, printable
from frbrgraph.validation.naming import short
from frbrgraph.validation.outcome import Finding, Outcome

_NOTHING_CHECKED = (
    "Nothing was checked: no shape applies to anything in the data. "
    "See that fg: stands for <https://w3id.org/frbrgraph/ontology#>, and that the right files were named."
)
_LONGEST = 120


def as_text(report: Outcome, limit: int | None) -> str:
    blocks = ["\n".join(group_lines(group, limit)) for group in groups(report)]
    if report.task_support:
        shares = (
            f"  {task:<9}{int(share * 1000) / 10:>6.1f}%" for task, share in report.task_support.items()
        )
        blocks.append("\n".join(["Manifestations that support each user task:", *shares]))
    return printable("\n\n".join([*blocks, "\n".join([*report.notes, tally(report)])]))


def groups(report: Outcome) -> list[list[Finding]]:
    return [list(group) for _, group in groupby(report.findings, lambda f: (f.severity, f.rule, f.check))]


def group_lines(group: Sequence[Finding], limit: int | None = None) -> Iterator[str]:
    first = group[0]
    summary = summarise(first)
    yield _one_line(f"{first.severity.capitalize()} ({len(group):,}): {summary}")
    harm = f"; harms {', '.join(first.tasks)}" if first.tasks else ""
    yield _one_line(
        f"  Rule: {first.rule} [{first.check}]{harm}" if first.rule else f"  Rule: {first.check}{harm}"
    )
    if first.remedy:
        yield _one_line(f"  Remedy: {first.remedy}")
    for finding in group[:limit]:
        if _is_from_reading(finding):
            details = f"{finding.message.partition(': ')[2]} {advice(finding)}".strip()
        else:
            details = subject(finding) + (f" {finding.message}" if finding.message != summary else "")
        yield _one_line("  - " + ": ".join(filter(None, (place(finding), details))))
    if limit is not None and len(group) > limit:
        yield f"  … and {len(group) - limit:,} more. --all lists them."


def summarise(finding: Finding) -> str:
    """Say what holds for all of a rule's findings. A message from reading has its details after a colon."""
    return finding.message.partition(": ")[0] + "." if _is_from_reading(finding) else finding.message


def _is_from_reading(finding: Finding) -> bool:
    """Such a finding is about a file or a record, and has no entity to name."""
    return finding.check.startswith("reading:")


def place(finding: Finding) -> str:
    file = f"{finding.file}:{finding.line}" if finding.line else finding.file
    if finding.record:
        return ", ".join(filter(None, (file, f"record {finding.record}", finding.field)))
    return file


def subject(finding: Finding) -> str:
    """The entity, and the statement that is at fault."""
    focus = finding.focus
    term = "(a blank node)" if focus[0] == "_" else _cut(focus) if focus[0] == '"' else f"<{focus}>"
    value = (
        "" if finding.value in ("", term, focus) or finding.value[0] == "_" else _cut(short(finding.value))
    )
    statement = f"{', '.join(finding.properties)} {value}".strip()
    named = f"{_cut(finding.heading)} {term}".strip() + (f", {statement}" if statement else "")
    return ". ".join(filter(None, (named, advice(finding))))


def advice(finding: Finding) -> str:
    """The other lines to look at, and what was probably meant."""
    lines = "; ".join(f"{other.file}:{other.line}, {_cut(other.statement)}" for other in finding.related)
    guess = finding.suggestion and f"Did you mean {finding.suggestion}?"
    return " ".join(filter(None, (lines and f"See also {lines}.", guess, finding.hint)))


def sentence(finding: Finding) -> str:
    """A whole finding but for its file and line, for tools that show each by itself."""
    record = f"Record {finding.record} {finding.field}".strip() + ". " if finding.record else ""
    rule = f" ({finding.rule})" if finding.rule else ""
    harm = f" Harms: {', '.join(finding.tasks)}." if finding.tasks else ""
    about = (record + (advice(finding) if _is_from_reading(finding) else subject(finding))).strip()
    lines = (f"{finding.message}{rule}", about, f"{finding.remedy}{harm}".strip())
    return printable("\n".join(filter(None, lines)))


def tally(report: Outcome) -> str:
    if report.unreadable:
        return f"Nothing was checked: {counted(report.unreadable, 'file')} cannot be read."
    if not report.entities:
        return _NOTHING_CHECKED
    counts = [counted(n, "remark" if name == "info" else name) for name, n in report.counts.items() if n]
    found = ", ".join(counts) or ("no new findings" if report.accepted else "no findings")
    accepted = f" The baseline accepts {report.accepted:,}." if report.accepted else ""
    return f"Checked {counted(report.entities, 'entity', 'entities')}: {found}.{accepted}"


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST else text[: _LONGEST - 1] + "…"


def _one_line(text: str) -> str:
    return " ".join(text.splitlines())
