"""The command line: a thin shell around Catalog, with one module per command in `commands`."""

import importlib
import logging
import os
import pkgutil
import sys

import click

from frbrgraph.cli import commands
from frbrgraph.errors import FrbrgraphError
from frbrgraph.text import printable


class _Warnings(logging.Handler):
    """Prints what the library logs on standard error, whatever that is at the time."""

    def emit(self, record: logging.LogRecord) -> None:
        click.echo(printable(record.getMessage()), err=True)


_WARNINGS = _Warnings()


class _Commands(click.Group):
    """Imports only the command that is run, so that each starts quickly."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(module.name for module in pkgutil.iter_modules(commands.__path__))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = getattr(importlib.import_module(f"{commands.__name__}.{cmd_name}"), cmd_name)
        return command

    def invoke(self, ctx: click.Context) -> None:
        log = logging.getLogger("frbrgraph")
        log.addHandler(_WARNINGS)
        ctx.call_on_close(lambda: log.removeHandler(_WARNINGS))
        try:
            super().invoke(ctx)
            sys.stdout.flush()
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        except KeyboardInterrupt:
            _stop("Interrupted.", status=130)
        except FrbrgraphError as error:
            _stop(str(error))
        except OSError as error:
            _stop(f"{error.filename}: {error.strerror}." if error.filename else f"{error.strerror or error}.")
        except MemoryError:
            _stop("There is not enough memory. Try --jobs 1, a smaller file, or a narrower query.")
        except (click.ClickException, click.exceptions.Exit, click.Abort):
            raise
        except Exception as error:
            # Python's own status for a traceback is 1, which would read as "done, with findings".
            if os.environ.get("FRBRGRAPH_TRACEBACK"):
                raise
            _stop(
                f"frbrgraph failed: {type(error).__name__}: {error}. No write was left half done. "
                "Please report this, with what it prints when FRBRGRAPH_TRACEBACK=1 is set."
            )


def _stop(message: str, status: int = 2) -> None:
    click.echo(printable(message), err=True)
    raise click.exceptions.Exit(status)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="frbrgraph")
def main() -> None:
    """A graph store for library catalogues. Begin with `frbrgraph load FILE`."""
