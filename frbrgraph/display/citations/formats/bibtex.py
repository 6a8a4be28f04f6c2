"""Write BibTeX in UTF-8. The types are the classic ones, since some programs drop an entry of any other."""

import re
from urllib.parse import quote

from frbrgraph.display.citations.formats.citation import Citation, Name

_TYPES = {
    "article-journal": "article",
    "article-magazine": "article",
    "book": "book",
    "chapter": "incollection",
    "entry-encyclopedia": "incollection",
    "paper-conference": "inproceedings",
    "report": "techreport",
    "review": "article",
    "thesis": "phdthesis",
}
# The rest are `@misc`, with a `type` that is CSL's word or else one of these.
_FORMS = {
    "graphic": "Image",
    "motion_picture": "Film",
    "musical_score": "Score",
    "song": "Audio recording",
}
_PUBLISHER_FIELDS = {"phdthesis": "school", "mastersthesis": "school", "techreport": "institution"}
_MASTERS_DEGREE = re.compile(r"(?i:ma[sî]t[er]|magist|maestr|mestr|pro gradu)|^M(?!\.? ?D\b)[. A-Z]")

# BibTeX counts a brace even after a backslash, and may take an @ for the start of an entry.
_ESCAPES = str.maketrans(
    {sign: f"\\{sign}" for sign in "#$%&_"}
    | {
        "\\": r"\textbackslash{}",
        "{": r"\textbraceleft{}",
        "}": r"\textbraceright{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "@": "{@}",
    }
)
_INSIDE_LIGATURE = re.compile(r"(?<=-)(?=-)|(?<=')(?=')|(?<=[`!?])(?=`)")
_UNSAFE_IN_ADDRESS = re.compile(r"[\\{}^ ]")
_DIVIDES_NAMES = re.compile(r",|\band\b", re.IGNORECASE)


def format_entry(citation: Citation) -> str:
    def text(variable: str) -> str:
        return _escape(citation.get_text(variable))

    kind = _choose_type(citation)
    is_article = kind == "article"
    fields = {
        "author": _format_names(citation.creators),
        "editor": _format_names(citation.list_names("editor")),
        "translator": _format_names(citation.list_names("translator")),
        "title": _keep_capitals(text("title")),
        "origtitle": text("original-title"),
        "journal" if is_article else "booktitle": text("container-title"),
        "series": text("collection-title"),
        "edition": text("edition"),
        "type": text("genre") or _name_form(citation, kind),
        "year": citation.year,
        "address": text("publisher-place"),
        _PUBLISHER_FIELDS.get(kind, "publisher"): text("publisher"),
        "volume": text("volume"),
        "number": text("issue" if is_article else "collection-number"),
        "issue": "" if is_article else text("issue"),
        "pages": re.sub(r"(?<=\w)-(?=\w)", "--", text("page")),
        "isbn": text("ISBN"),
        "issn": text("ISSN"),
        "doi": _encode_address(citation.get_text("DOI")),
        "url": _encode_address(citation.get_text("URL")),
        "language": text("language"),
    }
    lines = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items() if value)
    return f"@{kind}{{{citation.key},\n{lines}}}\n"


def _choose_type(citation: Citation) -> str:
    if citation.kind == "thesis" and _MASTERS_DEGREE.search(citation.get_text("genre")):
        return "mastersthesis"
    if citation.kind == "book" and citation.get_text("container-title"):
        return "incollection"  # A style prints no `booktitle` for a book.
    return _TYPES.get(citation.kind, "misc")


def _name_form(citation: Citation, kind: str) -> str:
    """Say what a `@misc` is, and keep a style from calling a thesis of unknown degree a PhD."""
    return _FORMS.get(citation.kind, citation.kind.capitalize()) if kind in ("misc", "phdthesis") else ""


def _escape(text: str) -> str:
    return _INSIDE_LIGATURE.sub("{}", text.translate(_ESCAPES))


def _keep_capitals(title: str) -> str:
    """A cataloguer uses capitals only where they are needed, so no style is to lower them."""
    return f"{{{title}}}" if title[1:] != title[1:].lower() else title


def _encode_address(address: str) -> str:
    """An address is read verbatim, so it cannot be escaped as text is."""
    return _UNSAFE_IN_ADDRESS.sub(lambda sign: quote(sign[0]), address)


def _format_names(names: list[Name]) -> str:
    return " and ".join(map(_format_name, names))


def _format_name(name: Name) -> str:
    """Put braces around what BibTeX must not divide.

    >>> _format_name({"family": "Orr", "given": "Sam", "suffix": "Jr."}), _format_name({"literal": "A and B"})
    ('Orr, Jr., Sam', '{A and B}')
    """
    if "literal" in name:
        return f"{{{_escape(name['literal'])}}}"
    parts = (_escape(name[part]) for part in ("family", "suffix", "given") if part in name)
    return ", ".join(f"{{{part}}}" if _DIVIDES_NAMES.search(part) else part for part in parts)
