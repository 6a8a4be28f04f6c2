"""The closing words of a load, and its exit status."""

import click

from frbrgraph.cli.printing import say, say_json, warn
from frbrgraph.store.write.reports import LoadReport
from frbrgraph.text import counted

_OUTCOMES = ("added", "replaced", "unchanged", "deleted", "rejected")


def finish(report: LoadReport, as_json: bool) -> None:
    for warning in sorted(report.warnings, key=lambda warning: -warning.count):
        warn(f"{warning.kind[:1].upper()}{warning.kind[1:]} ({warning.count:,})")
        for example in warning.examples:
            warn(f"  {example}")
    if report.rejects_file:
        warn(f"{counted(report.rejected, 'rejected record')}, with the reasons: {report.rejects_file}")
    if as_json:
        say_json(report)
    else:
        outcomes = [f"{number:,} {outcome}" for outcome in _OUTCOMES if (number := getattr(report, outcome))]
        say(f"Read {report.read:,}: {', '.join(outcomes)}." if outcomes else "Read no records or entities.")
        if report.suppressed:
            say(f"{report.suppressed:,} of these suppressed by the library, and kept out of the graph.")
    if report.rejected:
        raise click.exceptions.Exit(1)
