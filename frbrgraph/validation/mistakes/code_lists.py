"""The code list of each coded property. Run as a program, this copies the lists into shapes/warnings.ttl."""

import textwrap
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

import pyoxigraph as ox

from frbrgraph import shipped
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG, SKOS, Term

_LAST_WRITTEN_BY_HAND = "writes the rest from ontology/codes.\n"


class CodeList(NamedTuple):
    shape: str
    """The name of the shape that lists its codes."""
    files: tuple[str, ...]
    find: Callable[[str], Term | None]
    """Finds the concept that a code or a name means."""


def _find_country(code: str) -> Term | None:
    """Capitals suggest ISO 3166, in which `DE` is Germany; MARC's `gw` is ISO's Guinea-Bissau."""
    marc, iso = codes.country(code), codes.iso_country(code)
    return (iso or marc) if code.isupper() else (marc or iso)


_LANGUAGES = CodeList("Language", ("languages",), codes.any_language)
BY_PROPERTY = {
    FG.language: _LANGUAGES,
    FG.originalLanguage: _LANGUAGES,
    FG.languageOfCataloguing: _LANGUAGES,
    FG.role: CodeList("Role", ("relators", "yee-relators"), codes.role),
    FG.carrierType: CodeList("Carrier", ("carriers",), codes.carrier),
    FG.contentType: CodeList("ContentType", ("content-types",), codes.content_type),
    FG.country: CodeList("Country", ("countries",), _find_country),
}


@cache
def read_names(code_list: CodeList) -> dict[Term, str]:
    """Read the list's concepts, each with its prefixed name."""
    names = {}
    for file in code_list.files:
        parser = _parse(file)
        members = [quad for quad in parser if str(quad.predicate) == SKOS.inScheme]
        prefixes = {f"<{namespace}>": prefix for prefix, namespace in parser.prefixes.items()}
        for quad in members:
            concept = str(quad.subject)
            names[concept] = f"{prefixes[str(quad.object)]}:{codes.code_of(concept)}"
    return names


def replace_lists(shapes: str) -> str:
    """Return the text of warnings.ttl with today's code lists at its end."""
    blocks = [shapes[: shapes.index(_LAST_WRITTEN_BY_HAND)] + _LAST_WRITTEN_BY_HAND]
    for code_list in dict.fromkeys(BY_PROPERTY.values()):
        blocks.append(_write_list(code_list.shape, read_names(code_list).values()))
        if code_list is not _LANGUAGES:
            quads = (quad for file in code_list.files for quad in _parse(file))
            texts = {str(quad.object) for quad in quads if str(quad.predicate) in (SKOS.notation, FG.isoCode)}
            blocks.append(_write_list(f"{code_list.shape}AsText", texts))
    return "\n".join(blocks)


def _write_list(shape: str, members: Iterable[str]) -> str:
    lines = textwrap.fill(" ".join(sorted(members)), 116, break_on_hyphens=False)
    return f":{shape} sh:in (\n{textwrap.indent(lines, '    ')} ) .\n"


def _parse(file: str) -> ox.QuadParser:
    return ox.parse(path=shipped.ONTOLOGY / "codes" / f"{file}.ttl")


if __name__ == "__main__":
    target = Path(shipped.SHAPES, "warnings.ttl")
    target.write_text(replace_lists(target.read_text("utf-8")), "utf-8")
