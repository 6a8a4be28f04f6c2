"""Which files git tracks. A commit holds only those, so a link into any other file would be broken."""

import os
import subprocess
import unicodedata
from pathlib import Path

from frbrgraph.errors import InputError


class NothingTrackedError(InputError):
    """No tracked file holds data, as before a repository's first records are added."""


class TrackedFiles:
    """The files in the index of the repository that holds the working folder. Staged ones are among them."""

    def __init__(self) -> None:
        command = ["git", "ls-files", "-z", "--recurse-submodules", "--", ":/"]
        try:
            listing = subprocess.run(command, capture_output=True, check=False)
        except OSError as error:
            raise InputError(f"--tracked: git cannot be run: {error.strerror}. Install it.") from None
        if listing.returncode:
            said = listing.stderr.decode(errors="replace").strip().partition("\n")[0]
            raise InputError(f'--tracked: git said "{said}". Run this in a git repository.')
        here = Path.cwd().resolve()
        self._paths = {_spell(here / os.fsdecode(name)) for name in listing.stdout.split(b"\0") if name}

    def __contains__(self, file: Path) -> bool:
        return _spell(file.parent.resolve() / file.name) in self._paths


def _spell(path: Path) -> str:
    """Git composes accented letters where macOS does not, and Windows ignores case."""
    return unicodedata.normalize("NFC", os.path.normcase(os.path.normpath(path)))
