"""Standard numbers and authority numbers, in the one spelling under which they are compared."""

import re
from collections.abc import Iterable
from functools import lru_cache

from frbrgraph.rdf.terms import iri_or_literal, is_iri

LOCAL = "local"
"""The agency of a number whose record does not say whose it is."""

_ISBN = re.compile(r"(?<![\dX])(?:97[89]\d{10}|\d{9}[\dX])(?![\dX])")
_ISSN = re.compile(r"(?<!\d)(\d{4})[- ]?(\d{3}[\dX])(?!\d)")
_LCCN = re.compile(r"([a-z]{0,3})(?:(\d{2}|\d{4})-(\d{1,6})|(\d{10}|\d{8}))")
_OCLC = re.compile(r"(?:oc[a-z]\d?(?=\d{8})|oc[a-z]|on)?0*(\d+)", re.IGNORECASE)
_DOI = re.compile(r"10\.\d{4,9}/\S+")
_PREFIXED = re.compile(r"\(([^()]*)\)\s*(.*)", re.DOTALL)
_GND = "https://d-nb.info/gnd/"
# By the code that a record gives the file. Each address is spelled as the file itself spells it.
_FILES = {
    "de-588": _GND,
    "gnd": _GND,
    "viaf": "http://viaf.org/viaf/",
    "isni": "https://isni.org/isni/",
    "orcid": "https://orcid.org/",
    "wikidata": "http://www.wikidata.org/entity/",
    "idref": "http://www.idref.fr/",
    "fast": "http://id.worldcat.org/fast/",
    "dnlm": "http://id.nlm.nih.gov/mesh/",
}
_LC = "http://id.loc.gov/authorities/"
_LC_FILES = {"n": "names", "sh": "subjects", "sj": "childrensSubjects", "gf": "genreForms"}
_ADDRESS = re.compile(r"https?://(?:www\.)?(.+)")
_KNOWN_ADDRESSES = {
    **{re.sub(r"https?://(www\.)?", "", address): agency for agency, address in _FILES.items()},
    **{f"id.loc.gov/authorities/{name}/": "dlc" for name in _LC_FILES.values()},
    "id.loc.gov/rwo/agents/": "dlc",
    "id.loc.gov/authorities/": "dlc",
    "lccn.loc.gov/": "dlc",
    "wikidata.org/wiki/": "wikidata",
    "isni.org/": "isni",
}


def isbn(text: str) -> str:
    """The ten or thirteen characters, or the empty string."""
    text = text.upper().replace("-", "")
    found = _ISBN.search(text) or _ISBN.search(text.replace(" ", ""))
    return found[0] if found else ""


def isbn_key(number: str) -> str:
    """The same for a book's ten-digit and thirteen-digit numbers."""
    stem = number[:12] if len(number) == 13 else "978" + number[:9]
    return f"isbn:{stem}{-(sum(map(int, stem[::2])) + 3 * sum(map(int, stem[1::2]))) % 10}"


def issn(text: str) -> str:
    found = _ISSN.search(text.upper())
    return f"{found[1]}-{found[2]}" if found and found[1] + found[2] != "00000000" else ""


def lccn(text: str) -> str:
    found = _LCCN.match(text.replace(" ", "").replace("^", "").lower())
    return found[1] + (found[4] or found[2] + found[3].zfill(6)) if found else ""


def doi(text: str) -> str:
    found = _DOI.search(text)
    return found[0] if found else ""


def standard_numbers(isbns: Iterable[str], issns: Iterable[str]) -> list[str]:
    """The identifiers for what are meant to be ISBNs and ISSNs."""
    keys = [isbn_key(number) for number in map(isbn, isbns) if number]
    return keys + [f"issn:{number}" for number in map(issn, issns) if number]


def _divided(text: str, agency: str) -> tuple[str, str]:
    text = text.strip()
    if text[:1] == "(" and (found := _PREFIXED.match(text)):
        return found[1].strip() or LOCAL, found[2]
    return agency or LOCAL, text


def record_number(text: str, agency: str = "") -> str:
    """For `(agency)number`, or a bare number that is `agency`'s. Empty if there is no number."""
    if text.startswith("(OCoLC)") and text[7:].isdecimal() and text[7] != "0":
        return f"oclc:{text[7:]}"
    agency, number = _divided(text, agency)
    if agency.lower() == "ocolc" and (found := _OCLC.fullmatch(number.rstrip(". "))):
        return f"oclc:{found[1]}"
    if agency == "DLC" and (normalised := lccn(number)):
        return f"lccn:{normalised}"
    return f"({agency}){number.replace(' ', '')}" if number else ""


@lru_cache(maxsize=8192)
def authority(text: str, agency: str = "") -> str:
    """For an address or a number in an authority file: an IRI wherever the file has them."""
    agency, number = _divided(text, agency)
    number = number.rstrip(" .,;")
    if address := _ADDRESS.fullmatch(number):
        folder, _, last = _without_ending(address[1]).rpartition("/")
        if folder + "/" not in _KNOWN_ADDRESSES:
            return number if is_iri(iri_or_literal(number)) else ""
        agency, number = _KNOWN_ADDRESSES[folder + "/"], last
    number, file = number.replace(" ", ""), agency.lower()
    if not number or number.startswith("/"):
        return ""
    if file == "fast" or (file == "ocolc" and number.startswith("fst")):
        file, number = "fast", number.removeprefix("fst").lstrip("0")
    if number.isascii() and number.replace("-", "").isalnum():
        if file in _FILES:
            return _FILES[file] + number
        if file == "dlc" and (name := _LC_FILES.get(number[:2]) or _LC_FILES.get(number[0])):
            # A suffix names another heading, such as the form of a place that subdivides.
            return f"{_LC}{name}/{number if number[-4:] == '-781' else lccn(number) or number}"
    return f"({agency}){number}"


def is_of_a_name(identifier: str) -> bool:
    """Whether it is from a file that has no subdivided headings."""
    return identifier.startswith((f"{_LC}names/", _FILES["viaf"], _FILES["isni"]))


def _without_ending(address: str) -> str:
    return address.removesuffix("/").removesuffix("/id").removesuffix(".html")


def authorities(texts: Iterable[str], agency: str = "") -> tuple[str, ...]:
    numbers = [authority(text, agency) for text in texts]
    return tuple(filter(None, sorted(set(numbers)) if len(numbers) > 1 else numbers))
