"""Write RIS. What a tag means depends on the type, and here follows Zotero."""

import re

from frbrgraph.display.citations.formats.citation import Citation, Name

_TYPES = {
    "article-journal": "JOUR",
    "article-magazine": "MGZN",
    "book": "BOOK",
    "broadcast": "MPCT",
    "chapter": "CHAP",
    "dataset": "DATA",
    "entry-encyclopedia": "ENCYC",
    "graphic": "ART",
    "map": "MAP",
    "motion_picture": "MPCT",
    "musical_score": "MUSIC",
    "paper-conference": "CONF",
    "patent": "PAT",
    "periodical": "JFULL",
    "report": "RPRT",
    "review": "JOUR",
    "software": "COMP",
    "song": "SOUND",
    "thesis": "THES",
}
_EDITOR_TAGS = {"BOOK": "A3", **dict.fromkeys(("CHAP", "CONF", "ENCYC", "GEN", "JFULL", "JOUR"), "A2")}
_SERIES_IN_T2 = ("BOOK", "COMP", "MAP", "RPRT")
_PAGE_RANGE = re.compile(r"(\w+)-(\w+)")


def format_entry(citation: Citation) -> str:
    text, names = citation.get_text, citation.list_names
    kind = _TYPES.get(citation.kind, "GEN")
    if kind == "BOOK" and text("container-title"):
        kind = "CHAP"  # A book's T2 is its series.
    has_series_in_t2 = kind in _SERIES_IN_T2 and not text("container-title")
    pages = _PAGE_RANGE.fullmatch(text("page"))
    fields = [
        ("TY", kind),
        ("ID", citation.key),
        *(("AU", _format_name(name)) for name in citation.creators),
        *((_EDITOR_TAGS.get(kind, "ED"), _format_name(name)) for name in names("editor")),
        *(("A4", _format_name(name)) for name in names("translator")),
        ("TI", text("title")),
        ("OP", text("original-title")),
        ("T2", text("container-title")),
        ("T2" if has_series_in_t2 else "T3", text("collection-title")),
        ("M1" if kind == "BOOK" else "SV", text("collection-number")),
        ("ET", text("edition")),
        ("M3", text("genre")),
        ("PY", citation.year),
        ("CY", text("publisher-place")),
        ("PB", text("publisher")),
        ("VL", text("volume")),
        ("IS", text("issue")),
        ("SP", pages[1] if pages else text("page")),
        ("EP", pages[2] if pages else ""),
        ("SN", text("ISBN")),
        ("SN", text("ISSN")),
        ("DO", text("DOI")),
        ("UR", text("URL")),
        ("LA", text("language")),
    ]
    return "".join(f"{tag}  - {value}\n" for tag, value in fields if value) + "ER  - \n"


def _format_name(name: Name) -> str:
    """Zotero divides any name at its first comma, and EndNote at a space unless a comma closes the name.

    >>> _format_name({"literal": "Board of Tides, Reefs and Bays"}), _format_name({"literal": "Unesco"})
    ('Board of Tides Reefs and Bays,', 'Unesco')
    """
    if "literal" not in name:
        return ", ".join(name[part] for part in ("family", "given", "suffix") if part in name)
    words = name["literal"].replace(",", " ").split()
    return " ".join(words) + ("," if len(words) > 1 else "")
