"""The ISO 690 reference, in the layout of COBISS bibliographies."""

from collections.abc import Iterable
from typing import NamedTuple

from frbrgraph.display.citations.cited import Cited, Credit
from frbrgraph.display.citations.theses import read_thesis
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG
from frbrgraph.text import fold

_STOPS = (".", "?", "!", "…", '."', ".”", "。")


class Reference(NamedTuple):
    """Each part has its closing stop. The title is apart because print sets it in italics."""

    creators: str
    title: str
    rest: str

    def __str__(self) -> str:
        return " ".join(part for part in self if part)


def build_reference(cited: Cited) -> Reference:
    title = " : ".join(filter(None, (cited.title, *cited.all(FG.otherTitleInformation))))
    rest = cited.all(FG.award) if cited.is_event else _list_publication_details(cited)
    return Reference(
        _join_sentences([_format_creators(cited)]), _join_sentences([title]), _join_sentences(rest)
    )


def _format_creators(cited: Cited) -> str:
    creators = cited.creators
    if not any(credit.personal for credit in creators) and (body := cited.joined(FG.responsibleBody, ", ")):
        return body
    return _format_names(_choose_creators(cited), cited.role_language)


def _choose_creators(cited: Cited) -> list[Credit]:
    """Choose persons before bodies. A publication that nobody created is cited by its editors."""
    creators = cited.creators
    persons = [credit for credit in creators if credit.personal]
    return persons or creators or ([] if cited.is_event else cited.editors)


def _format_names(credits: Iterable[Credit], language: str) -> str:
    return ", ".join(_format_name(credit, language) for credit in credits)


def _format_name(credit: Credit, language: str) -> str:
    surname, comma, forenames = credit.name.partition(",")
    name = surname.upper() + comma + forenames if credit.personal else credit.name
    name += f", {credit.suffix}" if credit.suffix else ""
    if credit.only_author:
        return name
    roles = sorted(credit.roles, key=lambda role: (codes.code_of(role) != "aut", codes.label(role, language)))
    return f"{name} ({', '.join(codes.label(role, language) for role in roles)})"


def _list_publication_details(cited: Cited) -> list[str]:
    leaders = _choose_creators(cited)
    translators = [credit for credit in cited.translators if credit not in leaders]
    issuer = ": ".join(filter(None, (cited.joined(FG.placeOfPublication), cited.joined(FG.publisher))))
    imprint = cited.joined(FG.publicationStatement, ". ").replace(" : ", ": ")
    imprint = imprint or ", ".join(filter(None, (issuer, cited.date)))
    if host := cited.host:
        if (location := cited.joined(FG.locationInHost)) and fold(location.rpartition(" ")[2]) not in fold(
            host
        ):
            host = f"{host}, {location}"
        imprint = f"In: {host}" if str(cited.year or "") in host else f"In: {host}, {cited.year}"
    addresses = [f"https://doi.org/{doi}" for doi in cited.all(FG.doi)] or cited.list_addresses()
    return [
        _format_names(translators, cited.role_language),
        cited.joined(FG.editionStatement, ", ").partition(" / ")[0],
        str(read_thesis(cited) or ""),
        imprint,
        *cited.all(FG.seriesStatement),
        *(f"ISBN {isbn}" for isbn in cited.all(FG.isbn)[:1]),
        *(f"ISSN {issn}" for issn in cited.all(FG.issn)[:1]),
        *addresses[:1],
    ]


def _join_sentences(parts: Iterable[str]) -> str:
    """Close each part with a stop, unless it has one or ends in an address, which a stop would spoil."""
    stripped = (" ".join(part.split()) for part in parts)
    return " ".join(
        part if part.endswith(_STOPS) or "://" in part.rpartition(" ")[2] else part + "."
        for part in stripped
        if part
    )
