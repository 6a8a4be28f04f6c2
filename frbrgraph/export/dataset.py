"""The statements that tell whoever takes the data whose it is, and under what licence."""

import re
from collections.abc import Mapping

from frbrgraph.rdf.terms import PREFIXES as OUR_PREFIXES
from frbrgraph.rdf.terms import RDF, Fact, Namespace, Statements, Term, iri, iri_or_literal, literal

PREFIXES = OUR_PREFIXES | {"dcterms": "http://purl.org/dc/terms/", "void": "http://rdfs.org/ns/void#"}
DCTERMS, VOID = Namespace(PREFIXES["dcterms"]), Namespace(PREFIXES["void"])
PATH = "void#dataset"

_KIND = [(RDF.type, VOID.Dataset), (VOID.vocabulary, iri(PREFIXES["fg"].rstrip("#")))]
_CREATIVE_COMMONS = re.compile(r"CC-(BY(?:-NC)?(?:-SA|-ND)?)-(1\.0|2\.0|2\.5|3\.0|4\.0)")
_LICENCES = {
    "CC0": "https://creativecommons.org/publicdomain/zero/1.0/",
    "CC0-1.0": "https://creativecommons.org/publicdomain/zero/1.0/",
    "CC-PDM-1.0": "https://creativecommons.org/publicdomain/mark/1.0/",
    "ODBL-1.0": "https://opendatacommons.org/licenses/odbl/1-0/",
    "ODC-BY-1.0": "https://opendatacommons.org/licenses/by/1-0/",
    "PDDL-1.0": "https://opendatacommons.org/licenses/pddl/1-0/",
    "OGL-UK-3.0": "https://www.nationalarchives.gov.uk/doc/open-government-licence/version/3/",
    "ETALAB-2.0": "https://spdx.org/licenses/etalab-2.0",
    "DL-DE-BY-2.0": "https://www.govdata.de/dl-de/by-2-0",
    "DL-DE-ZERO-2.0": "https://www.govdata.de/dl-de/zero-2-0",
    "APACHE-2.0": "https://www.apache.org/licenses/LICENSE-2.0",
    "MIT": "https://spdx.org/licenses/MIT",
}
"""By SPDX name, in capitals."""


def identify_licence(text: str) -> Term:
    """Return the IRI of a licence that is given by one or by its SPDX name. Anything else stays text.

    >>> identify_licence("CC BY-SA 4.0"), identify_licence("Ask:us")
    ('<https://creativecommons.org/licenses/by-sa/4.0/>', '"Ask:us"')
    """
    name = text.upper().replace(" ", "-")
    if match := _CREATIVE_COMMONS.fullmatch(name):
        return iri(f"https://creativecommons.org/licenses/{match[1].lower()}/{match[2]}/")
    return _make_iri_or_text(_LICENCES.get(name, text))


def list_terms_of_use(settings: Mapping[str, str]) -> list[Fact]:
    """Return the dataset's publisher and licence, as far as they are set."""
    makers = {"publisher": _make_iri_or_text, "license": identify_licence}
    return [(DCTERMS[key], make(settings[key])) for key, make in makers.items() if key in settings]


def describe_dump(base: str, settings: Mapping[str, str]) -> Statements:
    """Return what a dump says of itself: nothing, unless a publisher or a licence is set."""
    terms = list_terms_of_use(settings)
    title = [(DCTERMS.title, literal(settings["title"]))] if "title" in settings else []
    return {iri(base + PATH): [*_KIND, *title, *terms]} if terms else {}


def without_dump_description(statements: Statements) -> Statements:
    """Leave out what a dump says of itself, which is not true of the catalogue that loads it."""
    return {
        subject: facts
        for subject, facts in statements.items()
        if not (subject.endswith(f"{PATH}>") and set(_KIND) <= set(facts))
    }


def _make_iri_or_text(text: str) -> Term:
    return iri_or_literal(text) if text.lower().startswith(("http://", "https://", "urn:")) else literal(text)
