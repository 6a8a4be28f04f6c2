"""What each format is written from: a CSL item and its key."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from frbrgraph.text import printable

Name = Mapping[str, str]
"""A CSL name: `literal`, or else `family`, `given` and perhaps `suffix`."""


class Citation(NamedTuple):
    key: str
    csl: Mapping[str, Any]

    def get_text(self, variable: str) -> str:
        return _put_on_one_line(self.csl.get(variable, ""))

    def list_names(self, variable: str) -> list[Name]:
        names = self.csl.get(variable, ())
        return [{part: _put_on_one_line(text) for part, text in name.items()} for name in names]

    @property
    def kind(self) -> str:
        return self.get_text("type")

    @property
    def year(self) -> str:
        """The first, if there is a range."""
        return str(self.csl["issued"]["date-parts"][0][0]) if "issued" in self.csl else ""

    @property
    def creators(self) -> list[Name]:
        """RIS and BibTeX have only an author's place for a film's director or a composer."""
        return self.list_names("author") or self.list_names("director") or self.list_names("composer")


def _put_on_one_line(text: str) -> str:
    return printable(" ".join(text.split()))
