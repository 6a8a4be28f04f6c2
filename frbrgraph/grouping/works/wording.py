"""Tidy a transcribed title for use in a heading."""

import re

_OMISSIONS = re.compile(r"^(?:\.\.\.|…) ?(?=\w)| (?:\.\.\.|…)$")


def strip_omission_marks(title: str) -> str:
    """Remove the marks by which a cataloguer shows that words before or after the title were left out.

    >>> strip_omission_marks("... The beacon ..."), strip_omission_marks("And then...")
    ('The beacon', 'And then...')
    """
    return _OMISSIONS.sub("", title) if "..." in title or "…" in title else title
