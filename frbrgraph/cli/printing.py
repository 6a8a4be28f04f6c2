"""Results go to standard output; progress and warnings go to standard error."""

import click

from frbrgraph.rdf.escapes import format_json
from frbrgraph.text import printable


def say(text: str) -> None:
    click.echo(printable(text))


def warn(text: str) -> None:
    click.echo(printable(text), err=True)


def say_json(value: object) -> None:
    """Prints dataclasses, structs and plain values as JSON. What could steer a terminal is escaped."""
    import msgspec

    click.echo(format_json(msgspec.to_builtins(value)))
