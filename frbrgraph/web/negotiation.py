"""Choosing a format by the Accept header (RFC 9110, section 12.5.1) or by a suffix."""

from collections.abc import Iterator, Mapping

from frbrgraph.errors import FrbrgraphError
from frbrgraph.export.serialising import FORMATS
from frbrgraph.translation import _, format_list

HTML = "html"
Offers = Mapping[str, str]
"""Formats by media type. Of two that suit a client equally, it gets the earlier."""

RDF: Offers = {format.media_type: name for name, format in FORMATS.items()} | {
    "application/x-turtle": "turtle",
    "text/n3": "turtle",
    "application/json": "jsonld",
    "application/xml": "rdfxml",
    "text/plain": "ntriples",
}
PAGE_OR_RDF: Offers = {"text/html": HTML, "application/xhtml+xml": HTML, **RDF}
RDF_OR_PAGE: Offers = {**RDF, "text/html": HTML}
MEDIA_TYPES = {HTML: "text/html"} | {name: format.media_type for name, format in FORMATS.items()}
RDF_SUFFIXES = {name: format.suffixes[0] for name, format in FORMATS.items()}
RDF_NAMES = {"turtle": "Turtle", "jsonld": "JSON-LD", "ntriples": "N-Triples", "rdfxml": "RDF/XML"}

_BY_SUFFIX = {".html": HTML} | {
    suffix: name for name, syntax in FORMATS.items() for suffix in syntax.suffixes
}


class NotAcceptableError(FrbrgraphError):
    """The client takes none of the formats on offer."""


def negotiate(accept: str, offers: Offers) -> str:
    ranges = {name: quality for name, quality in read_qualities(accept) if "/" in name} or {"*/*": 1.0}
    # A format's first media type is the one that it is sent as. The others count only when they are named.
    usual = {format: media_type for media_type, format in reversed(list(offers.items()))}

    def suitability(media_type: str) -> tuple[float, int]:
        wildcards = (media_type.partition("/")[0] + "/*", "*/*") if media_type in usual.values() else ()
        patterns = enumerate((media_type, *wildcards))
        return next(
            ((ranges[pattern], -vagueness) for vagueness, pattern in patterns if pattern in ranges), (0, 0)
        )

    best = max(offers, key=suitability)
    if not suitability(best)[0]:
        listed = format_list(media_type for media_type in offers if media_type in usual.values())
        raise NotAcceptableError(
            _("The Accept header allows none of the formats here: %(formats)s.", formats=listed)
        )
    return offers[best]


def split_suffix(path: str) -> tuple[str, str]:
    """`("work/1", "turtle")` for `work/1.ttl`. The format is empty where the path names none."""
    stem, dot, suffix = path.rpartition(".")
    return (stem, _BY_SUFFIX[dot + suffix]) if dot + suffix in _BY_SUFFIX else (path, "")


def read_qualities(header: str) -> Iterator[tuple[str, float]]:
    """Yield each choice of an Accept or Accept-Language header with its quality, and skip a malformed one."""
    for entry in header.lower().split(","):
        choice, *parameters = (part.strip() for part in entry.split(";"))
        try:
            quality = next(
                (float(parameter[2:]) for parameter in parameters if parameter.startswith("q=")), 1.0
            )
        except ValueError:
            continue
        if 0 <= quality <= 1:
            yield choice, quality
