"""The command line: a thin shell around Catalog, with one module per command in `commands`."""

import importlib
import logging
import os
import pkgutil
import sys
from typing import Any

import click

from frbrgraph.cli import commands, streams
from frbrgraph.cli.printing import warn
from frbrgraph.errors import FrbrgraphError

_TAKING_FILES = ("convert", "load", "validate")


class _Warnings(logging.Handler):
    """Prints what the library logs on standard error, whatever that is at the time."""

    def emit(self, record: logging.LogRecord) -> None:
        warn(record.getMessage())


_WARNINGS = _Warnings()


class _Commands(click.Group):
    """Imports only the command that is run, so that each starts quickly."""

    def main(self, *arguments: Any, **settings: Any) -> Any:
        try:
            streams.prepare()
        except FrbrgraphError as error:
            warn(str(error))
            sys.exit(2)
        # On Windows click expands * and $name itself, even in quotes, which would spoil a search or a query.
        settings.setdefault("windows_expand_args", any(name in _TAKING_FILES for name in sys.argv[1:2]))
        return super().main(*arguments, **settings)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        try:
            return super().parse_args(ctx, args)
        except BrokenPipeError:  # From --help or --version.
            streams.discard(sys.stdout)
            ctx.exit()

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
        except KeyboardInterrupt:
            _stop("Interrupted.", status=130)
        except FrbrgraphError as error:
            _stop(str(error))
        except OSError as error:
            # A long result, such as an export, stops when its reader has gone. That is no failure.
            if not streams.is_closed_pipe(error):
                place = f"{error.filename}: " if error.filename else ""
                _stop(f"{place}{error.strerror or error}.")
            streams.discard(sys.stdout)
        except MemoryError:
            _stop("There is not enough memory. Try --jobs 1, a smaller file, or a narrower query.")
        except click.ClickException as error:
            # Shown by click itself, it would end in a traceback if standard error were a closed pipe.
            try:
                error.show()
            except OSError:
                streams.discard(sys.stderr)
            ctx.exit(error.exit_code)
        except (click.exceptions.Exit, click.Abort):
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
    try:
        sys.stdout.flush()
    except OSError:
        streams.discard(sys.stdout)
    warn(message)
    raise click.exceptions.Exit(status)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="frbrgraph")
def main() -> None:
    """A graph store for library catalogues. Begin with `frbrgraph load FILE`."""
