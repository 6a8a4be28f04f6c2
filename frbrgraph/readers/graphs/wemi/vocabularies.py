"""Each vocabulary's namespaces, and how it writes the four levels."""

import re
from functools import partial

from frbrgraph.readers.graphs.vocabulary import Tier, Vocabulary
from frbrgraph.readers.graphs.wemi import national, rda_elements
from frbrgraph.readers.graphs.wemi.mapping import describe
from frbrgraph.readers.graphs.wemi.numbers import NUMBERS

_vocabulary = partial(Vocabulary, describe=describe, numbers=NUMBERS)

RDA = _vocabulary(
    "rda",
    {f"rda{letter}": f"http://rdaregistry.info/Elements/{letter}/" for letter in "cwemianptxu"}
    | national.PREFIXES,
    {
        "work": Tier("rdac:Work", signs_of_full="rdaw:preferredTitleOfWork rdaw:subject"),
        "expression": Tier(
            "rdac:Expression",
            "rdae:workExpressed",
            "rdaw:expressionOfWork",
            "rdae:contentType rdae:languageOfExpression",
        ),
        "manifestation": Tier(
            "rdac:Manifestation",
            "rdam:expressionManifested rdam:workManifested",
            "rdae:manifestationOfExpression rdaw:manifestationOfWork",
            # A converter also describes each record as a manifestation, with just a carrier and a number.
            "rdam:publicationStatement rdam:dateOfPublication rdam:extentOfManifestation rdam:mediaType "
            "rdam:modeOfIssuance rdam:manifestationDescribedWithMetadataBy",
        ),
        "item": Tier("rdac:Item", "rdai:manifestationExemplified", "rdam:exemplarOfManifestation"),
    },
    attached=" ".join(name for name in rda_elements.ROLES if name.startswith("rdaa:")),
    borrowed="rdv bnf",
    respell=rda_elements.respell,
)

LRM = _vocabulary(
    "lrm",
    {"lrmer": "http://iflastandards.info/ns/lrm/lrmer/"},
    {
        "work": Tier("lrmer:E2", signs_of_full="lrmer:R12 lrmer:E2A1 lrmer:E1A2"),
        "expression": Tier("lrmer:E3", "lrmer:R2i", "lrmer:R2", "lrmer:E3A1 lrmer:E3A6"),
        "manifestation": Tier(
            "lrmer:E4", "lrmer:R3i", "lrmer:R3", "lrmer:E4A1 lrmer:E4A2 lrmer:E4A4 lrmer:E1A2"
        ),
        "item": Tier("lrmer:E5", "lrmer:R4i", "lrmer:R4"),
    },
    attached="lrmer:R5i lrmer:R6i lrmer:R7i lrmer:R8i lrmer:R9i lrmer:R13i",
)

_NUMBERED = re.compile(r"(\w+):([A-Za-z]\d+[a-z]?)(?:_.*)?")
_PREFIXES = {"ecrm": "crm", "frbroo": "lrmoo", "efrbroo": "lrmoo"}
# Where FRBRoo, which LRMoo replaced, has another number.
_FROM_FRBROO = {
    **dict.fromkeys(("F14", "F15", "F16", "F17", "F19", "F21"), "F1"),
    **dict.fromkeys(("F22", "F26"), "F2"),
    "F4": "F3",
    "F10": "E21",
    "R9": "R3",
    "R9i": "R3i",
    "R4": "R4i",
    "R4i": "R4",
}


def respell_by_number(name: str) -> str:
    """Keep only a term's number, since the words after it change from one version to the next.

    >>> [respell_by_number(name) for name in ("lrmoo:R3_is_realised_in", "efrbroo:R9_is_realised_in")]
    ['lrmoo:R3', 'lrmoo:R3']
    """
    if not (found := _NUMBERED.fullmatch(name)):
        return name
    prefix, number = found[1], found[2].capitalize()
    if prefix.endswith("frbroo"):
        number = _FROM_FRBROO.get(number, number)
    return f"{'crm' if number[0] == 'E' else _PREFIXES.get(prefix, prefix)}:{number}"


LRMOO = _vocabulary(
    "lrmoo",
    {
        "lrmoo": "http://iflastandards.info/ns/lrm/lrmoo/",
        "frbroo": "http://iflastandards.info/ns/fr/frbr/frbroo/",
        "efrbroo": "http://erlangen-crm.org/efrbroo/",
        "crm": "http://www.cidoc-crm.org/cidoc-crm/",
        "ecrm": "http://erlangen-crm.org/current/",
        "crmcls": "https://clscor.io/ontologies/CRMcls/",
    },
    {
        "work": Tier("lrmoo:F1 lrmoo:F18", signs_of_full="lrmoo:R16i"),
        "expression": Tier("lrmoo:F2", "lrmoo:R3i", "lrmoo:R3", "lrmoo:R17i crm:P72"),
        "manifestation": Tier("lrmoo:F3", "lrmoo:R4", "lrmoo:R4i", "lrmoo:R24i lrmoo:R69 crm:P1"),
        "item": Tier("lrmoo:F5", "lrmoo:R7", "lrmoo:R7i"),
    },
    # Events, agents and names point to what they belong to. Types and corpora list all their members.
    attached="lrmoo:R16 lrmoo:R17 lrmoo:R24 crm:P94 crm:P14i crm:P1i crm:P102i "
    "crm:P2i crm:P72i crm:P129i crm:P137i crm:P148 lrmoo:R71 crmcls:Y2i crmcls:Y3i",
    borrowed="crm ecrm crmcls",
    respell=respell_by_number,
)

FRBR = _vocabulary(
    "frbr",
    {"frbr": "http://purl.org/vocab/frbr/core#"},
    {
        "work": Tier(
            "frbr:Work", signs_of_full="frbr:subject dcterms:subject dcterms:type dcterms:description"
        ),
        "expression": Tier("frbr:Expression", "frbr:realizationOf", "frbr:realization", "dcterms:language"),
        "manifestation": Tier(
            "frbr:Manifestation",
            "frbr:embodimentOf",
            "frbr:embodiment",
            "dcterms:issued dcterms:publisher dcterms:extent dcterms:format dcterms:description",
        ),
        "item": Tier("frbr:Item", "frbr:exemplarOf", "frbr:exemplar"),
    },
    attached="frbr:creatorOf frbr:realizerOf frbr:producerOf frbr:responsibleEntityOf foaf:made",
)
