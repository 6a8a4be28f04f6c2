"""The text of a BibTeX value, without its LaTeX."""

import re
from collections.abc import Callable
from functools import cache

_MARKUP = re.compile(r"[\\$~]|--|``|''")
_BARE_SIGN = re.compile(r"(?<!\\)[%&#]")
_BARE_DOLLAR = re.compile(r"(?<!\\)\$")
_QUOTATION = re.compile(r"\\(?:enquote|mkbibquote)\{([^{}]*)\}")
_ADDRESS = re.compile(r"\\url(?=\{)|\\href\{[^{}]*\}")
_LOGO = re.compile(r"\\((?:La|Bib)?TeX)\b")


def convert_to_text(value: str) -> str:
    r"""Turn commands into characters, and drop the braces. A sign that its writer forgot to escape stays.

    >>> convert_to_text(r"{\"U}ber \emph{Dvo\v{r}\'ak} & 5% more")
    'Über Dvořák & 5% more'
    """
    if not _MARKUP.search(value):
        return value.replace("{", "").replace("}", "")
    value = _LOGO.sub(r"\1", _ADDRESS.sub("", _QUOTATION.sub(r"“\1”", value)))
    value = _BARE_SIGN.sub(r"\\\g<0>", value)
    if len(_BARE_DOLLAR.findall(value)) % 2:
        value = _BARE_DOLLAR.sub(r"\\$", value)
    return _make_converter()(value).replace("\xa0", " ")


@cache
def _make_converter() -> Callable[[str], str]:
    from pylatexenc.latex2text import LatexNodes2Text

    convert: Callable[[str], str] = LatexNodes2Text().latex_to_text
    return convert
