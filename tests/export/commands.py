"""The command line, run in this process."""

from pathlib import Path

from click.testing import CliRunner

from frbrgraph.cli import main

DATA = Path(__file__).parents[2] / "data"


def run(*arguments, status=0):
    result = CliRunner().invoke(main, [str(argument) for argument in arguments], catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result
