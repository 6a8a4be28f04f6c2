"""`frbrgraph settings`: what a library says of itself and its site."""

from pathlib import Path

import click

from frbrgraph.catalog import Catalog
from frbrgraph.cli import options
from frbrgraph.cli.printing import say, say_json
from frbrgraph.store.settings import check_key


@click.command()
@click.argument("key", required=False)
@click.argument("value", required=False)
@click.option("--source", default="", metavar="NAME", help="The source that a record-url is for.")
@options.as_json
@options.store
def settings(key: str | None, value: str | None, source: str, as_json: bool, store: Path) -> None:
    """List, read or set what is stored with the catalogue.

    With no KEY, all settings are listed. An empty VALUE ("") clears one.

    \b
    title        The name on every page
    description  What the catalogue covers
    language     The default for headings, such as de or ger
    license      A URL, an SPDX name such as CC0-1.0, or text
    publisher    Who publishes the data
    contact      An e-mail address, a URL or text
    logo         A URL, or an image file, which is stored
    stylesheet   A URL, or a CSS file, which is stored
    record-url   A record's address in your system, with {id} for its ID
    """  # noqa: D301
    with Catalog(store) as catalog:
        if key is not None:
            check_key(key, source)
            if value is not None:
                catalog.set_setting(key, value, source=source)
        values = catalog.settings(source=source)
    if as_json:
        say_json(values if key is None else values[key])
    elif key is None:
        width = max(map(len, values))
        say("\n".join(f"{name:{width}}  {' '.join(text.split())}".rstrip() for name, text in values.items()))
    elif value is None:
        say(values[key])
