from pathlib import Path

import click

from frbrgraph.catalog import Catalog
from frbrgraph.cli import options
from frbrgraph.cli.printing import say, say_json
from frbrgraph.edit.corrections import wording


@click.command()
@click.argument("first", metavar="A")
@click.argument("second", metavar="[B]", default="")
@options.as_json
@options.store
def explain(first: str, second: str, as_json: bool, store: Path) -> None:
    """Say why two things were grouped, or what keeps them apart.

    A and B are record IDs, IRIs or headings. With A alone, list every merge that made its work, expression
    or agent.
    """
    with Catalog(store) as catalog:
        explanations = catalog.explain(first, second)
    if as_json:
        say_json(explanations)
    else:
        say("\n\n".join("\n".join(wording.of_explanation(explanation)) for explanation in explanations))
