"""Results go to standard output; progress and warnings go to standard error."""

import sys
from pathlib import Path

import click

from frbrgraph.cli import streams
from frbrgraph.rdf.escapes import format_json
from frbrgraph.text import printable


def say(text: str) -> None:
    _print_result(printable(text))


def warn(text: str) -> None:
    try:
        click.echo(printable(text), err=True)
    except OSError:
        streams.discard(sys.stderr)


def say_json(value: object) -> None:
    """Prints dataclasses, structs and plain values as JSON. What could steer a terminal is escaped."""
    import msgspec

    _print_result(format_json(msgspec.to_builtins(value)))


def write_export(text: str, output: str, store: Path) -> None:
    """Writes UTF-8 to a file, or with `-` to standard output."""
    from frbrgraph.outputs import check_output, open_emptied

    if output == "-":
        sys.stdout.buffer.write(text.encode())
        return
    check_output(Path(output), catalogue=store)
    with open_emptied(Path(output)) as file:
        file.write(text.encode())


def _print_result(text: str) -> None:
    """A reader that has gone, as `head` does, leaves the command to reach its own exit status."""
    try:
        click.echo(text)
    except OSError as error:
        is_fault = not streams.is_closed_pipe(error)
        streams.discard(sys.stdout)
        if is_fault:
            raise OSError(error.errno, error.strerror, "Standard output") from None
