from pathlib import Path

import click

from frbrgraph.catalog import Catalog
from frbrgraph.cli import options
from frbrgraph.cli.printing import say, warn
from frbrgraph.errors import InputError
from frbrgraph.outputs import check_output, is_same, is_within, open_emptied
from frbrgraph.rdf.files import rdf_format_of
from frbrgraph.readers.inputs import Input, expand
from frbrgraph.text import counted
from frbrgraph.validation.checking import ENGINES
from frbrgraph.validation.formats import FORMATS
from frbrgraph.validation.formats.text import tally
from frbrgraph.validation.outcome import SEVERITIES
from frbrgraph.validation.shapes import profiles as shipped_profiles
from frbrgraph.validation.tracked import NothingTrackedError
from frbrgraph.validation.unreadable import UnreadableFilesError

_LISTED = 20
_FILE = click.Path(dir_okay=False, readable=False, path_type=Path)


@click.command()
@click.argument("files", nargs=-1, metavar="[FILE]...")
@click.option(
    "--profile",
    "profiles",
    multiple=True,
    type=click.Choice(shipped_profiles()),
    help="Check this profile as well as the core. Repeatable.",
)
@click.option("--shapes", multiple=True, metavar="FILE", help="Check your own SHACL shapes too. Repeatable.")
@click.option("--expanded", is_flag=True, help="Check files with the values that each entity inherits.")
@click.option("--engine", type=click.Choice(ENGINES), default="fast", help="pyshacl is the slow reference.")
@click.option("--format", type=click.Choice(FORMATS), default="text", help="The form of the report.")
@click.option("-o", "--output", type=_FILE, help="Write the report to this file.")
@click.option(
    "--fail-on",
    type=click.Choice([*SEVERITIES, "never"], case_sensitive=False),
    default="violation",
    show_default=True,
    help="Exit with 1 if a finding is this grave.",
)
@click.option("--baseline", type=_FILE, help="Leave out the findings that this file accepts.")
@click.option("--write-baseline", type=_FILE, help="Accept all of today's findings, in this file.")
@click.option(
    "--all", "everything", is_flag=True, help=f"List every finding, not only {_LISTED} for each rule."
)
@click.option("--tracked", is_flag=True, help="Read only the files that git tracks, staged ones included.")
@click.option("--dialect", default="", metavar="D", help="For records, as in `load`.")
@click.option("--encoding", default="", metavar="E", help="For records, as in `load`.")
@options.columns
@options.endpoint
@options.store
def validate(
    files: tuple[str, ...],
    profiles: tuple[str, ...],
    shapes: tuple[str, ...],
    expanded: bool,
    engine: str,
    format: str,
    output: Path | None,
    fail_on: str,
    baseline: Path | None,
    write_baseline: Path | None,
    everything: bool,
    tracked: bool,
    dialect: str,
    encoding: str,
    columns: str,
    endpoint: str | None,
    store: Path,
) -> None:
    """Check RDF or record files as one graph, or with no FILE, the catalogue."""
    if files and endpoint:
        raise click.UsageError("Give either files or --endpoint.")
    if expanded and endpoint:
        raise click.UsageError("--expanded is for files. An endpoint's graph is checked as it stands.")
    if tracked and not files:
        raise click.UsageError("--tracked needs files or folders, such as `.` for all.")
    if output:
        named = [path for path in (baseline, write_baseline) if path]
        check_output(output, [*named, *_find_inputs([*files, *shapes], output)], None if files else store)
    try:
        if files:
            report = Catalog.validate_files(
                files,
                profiles=profiles,
                shapes=shapes,
                expanded=expanded,
                engine=engine,
                dialect=dialect,
                encoding=encoding,
                columns=columns,
                tracked=tracked,
            )
        else:
            with Catalog(store) if endpoint is None else Catalog.at_endpoint(endpoint) as catalog:
                report = catalog.validate(profiles=profiles, shapes=shapes, engine=engine)
    except NothingTrackedError as error:
        warn(str(error))
        return
    except UnreadableFilesError as error:
        # As text, the error itself says it all.
        if output or format != "text":
            _print_report(error.report.render(format), output)
        raise
    if write_baseline and report.entities:
        report.write_baseline(write_baseline)
        warn(f"{write_baseline} now accepts {counted(len(report.findings), 'finding')}.")
        baseline = write_baseline
    if baseline:
        report = report.beyond_baseline(baseline)
    _print_report(
        report.render(format, fail_on=fail_on, limit=None if everything or output else _LISTED), output
    )
    if output or format not in ("text", "github"):
        warn("\n".join([*report.notes, tally(report)]))
    if not report.passes(fail_on):
        raise click.exceptions.Exit(1)


def _print_report(rendered: str, output: Path | None) -> None:
    if output:
        with open_emptied(output) as file:
            file.write(f"{rendered}\n".encode(errors="replace"))
    else:
        say(rendered)


def _find_inputs(names: list[str], output: Path) -> list[Path | None]:
    """List the files that will be read. An earlier report in a folder is passed over, so it is not one."""
    files = []
    for name in names:
        try:
            files += expand([name])
        except InputError:
            # The report will say that this cannot be read, unless it might take its place.
            if is_within(output, Path(name)):
                raise
    return [
        file.path
        for file in files
        if not file.in_folder or (is_same(output, file.path) and _holds_data(file))
    ]


def _holds_data(file: Input) -> bool:
    from frbrgraph.readers.registry import find_reader

    with file.open() as opened:
        return bool(rdf_format_of(opened.name, opened.head) or find_reader(opened))
