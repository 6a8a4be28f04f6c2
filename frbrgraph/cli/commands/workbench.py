from contextlib import suppress
from pathlib import Path

import click

from frbrgraph.catalog import Catalog
from frbrgraph.cli import options
from frbrgraph.cli.commands.review import model_option
from frbrgraph.cli.printing import say


@click.command()
@click.option("--port", type=int, default=8001, metavar="N", help="Default: 8001. 0 takes any that is free.")
@model_option
@options.author
@options.store
def workbench(port: int, model: str, author: str, store: Path) -> None:
    """Review groups and catalogue in a browser, on this machine only.

    It prints an address that lets one browser in, once. For another, stop it and start it again.
    """

    def announce(address: str) -> None:
        say(
            f"The workbench for {store} is at {address}\n"
            "The address works once. Ctrl-C stops the workbench; start it again for a new address."
        )

    with suppress(KeyboardInterrupt):
        Catalog(store).workbench(port=port, author=author, model=model, ready=announce)
