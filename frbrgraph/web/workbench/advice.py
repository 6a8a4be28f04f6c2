"""The catalogue's errors, worded for someone at a page and not at a terminal."""

import re

from frbrgraph.errors import StorageError

_COMMAND_ADVICE = re.compile(r"(?:, or try `frbrgraph \w+`|\. [^.,`]*`(?:frbrgraph |split`)[^.]*)(?=\.$)")


def word_for_a_page(error: Exception | str) -> str:
    """Drop the closing advice to run a command, unless it is a damaged catalogue that needs one.

    >>> word_for_a_page("There is no step 9. `frbrgraph history` lists them.")
    'There is no step 9.'
    """
    return str(error) if isinstance(error, StorageError) else _COMMAND_ADVICE.sub("", str(error))
