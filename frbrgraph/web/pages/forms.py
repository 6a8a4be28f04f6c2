"""Numbers in a page's query."""

import re
from collections.abc import Mapping

from frbrgraph.errors import InputError
from frbrgraph.translation import _


def year_in(query: Mapping[str, str], name: str) -> int | None:
    text = query.get(name, "").strip()
    if text and not re.fullmatch(r"\d{1,4}", text):
        raise InputError(_('"%(text)s" is not a year. Give one such as 1924.', text=text))
    return int(text) if text else None


def page_in(query: Mapping[str, str], default: int) -> int:
    text = query.get("page", "").strip()
    if text and not re.fullmatch(r"-?\d{1,7}", text):
        raise InputError(_('"%(text)s" is not the number of a page.', text=text))
    return int(text) if text else default
