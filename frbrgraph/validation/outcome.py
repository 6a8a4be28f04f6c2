"""What a validation found, as plain data. The report formats and baselines read this."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from frbrgraph.errors import InputError

SEVERITIES = ("violation", "warning", "info")


@dataclass(frozen=True, slots=True)
class RelatedLine:
    """Another line that has a part in a finding, such as the second of two titles."""

    file: str
    line: int
    statement: str


@dataclass(frozen=True, slots=True)
class Finding:
    """One entity's breach of one constraint. What is unknown or does not apply is empty."""

    severity: str
    """One of violation, warning and info."""
    check: str
    """A short name for the constraint, such as `core:itemHasManifestation`."""
    message: str
    rule: str
    remedy: str
    tasks: tuple[str, ...]
    """The FRBR user tasks that are harmed."""
    focus: str
    """The entity's IRI."""
    heading: str
    properties: tuple[str, ...]
    """The properties to look at, as one would write them in Turtle."""
    path: str
    """The IRI of SHACL's result path, or a longer path in the syntax of SPARQL."""
    value: str
    """The value at fault, as in N-Triples."""
    shape: str
    component: str
    suggestion: str
    """The term or entity that was probably meant."""
    file: str
    line: int | None
    record: str
    field: str
    fingerprint: str
    """Stays the same when the file is edited elsewhere."""
    _shacl: tuple[tuple[str, str], ...]
    hint: str = ""
    """Advice for this finding alone, where `remedy` is for all those of its rule."""
    related: tuple[RelatedLine, ...] = ()
    _extent: tuple[str, ...] = ()
    """The faults that it stands for, if there can be several: each of too many values, for instance."""


@dataclass(frozen=True)
class Outcome:
    """The findings of one validation, and how much it checked."""

    findings: tuple[Finding, ...]
    """The gravest first, then by rule, then by place."""
    entities: int
    """How many were checked."""
    checks: tuple[str, ...] = ()
    """The shapes that had something to check."""
    delegated: tuple[str, ...] = ()
    """The shapes that pyshacl ran."""
    task_support: Mapping[str, float] = field(default_factory=dict)
    """For each user task that the shapes name, the share of manifestations that have no gap for it."""
    accepted: int = 0
    """How many findings a baseline has taken out."""
    notes: tuple[str, ...] = ()
    unreadable: int = 0
    """How many files could not be read. If any, nothing was checked, and the findings are about them."""

    @property
    def conforms(self) -> bool:
        """As SHACL has it: there is no finding of any severity."""
        return not self.findings

    @property
    def counts(self) -> dict[str, int]:
        counted = Counter(finding.severity for finding in self.findings)
        return {severity: counted[severity] for severity in SEVERITIES}

    def passes(self, fail_on: str = "violation") -> bool:
        """True if something was checked, and no finding is as grave as `fail_on`."""
        return self.entities > 0 and not any(self.counts[severity] for severity in failing(fail_on))


def failing(fail_on: str) -> tuple[str, ...]:
    if fail_on == "never":
        return ()
    if fail_on not in SEVERITIES:
        raise InputError(f'"{fail_on}" is not a severity. Choose from: {", ".join(SEVERITIES)}, never.')
    return SEVERITIES[: SEVERITIES.index(fail_on) + 1]
