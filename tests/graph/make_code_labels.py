"""Writes queries/derive/00-code-labels.ru from the code lists: `python -m tests.graph.make_code_labels`."""

import textwrap

import pyoxigraph as ox

from frbrgraph import shipped
from frbrgraph.rdf import codes, individual_languages, macrolanguages
from frbrgraph.rdf.terms import SKOS, value_of

FILE = shipped.QUERIES / "derive" / "00-code-labels.ru"
LINES_IN_A_TEXT = 15
"""Virtuoso refuses a text much longer."""
UPDATE = """\
# Gives each code that the graph uses its English name as an rdfs:label, and each state its country.
# No code list need be loaded. Of the languages that only ISO 639-3 has, it names those in a macrolanguage.
# Each list is a few long texts, `|code name|code name|`, which engines read faster than a row for each code.
# Made from ontology/codes by `python -m tests.graph.make_code_labels`: do not edit.

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
PREFIX tmp: <https://w3id.org/frbrgraph/scratch#>

INSERT { ?code tmp:used true } WHERE {
  VALUES ?property {
    fg:language fg:originalLanguage fg:languageOfCataloguing fg:country fg:role fg:contentType fg:carrierType
  }
  ?entity ?property ?code .
  FILTER (isIRI(?code))
} ;

INSERT { ?code tmp:used true ; skos:notation ?notation } WHERE {
  VALUES (?notation ?code) {
@typologies
  }
  FILTER EXISTS { ?entity fg:typology ?notation }
} ;

# The country of each state.
INSERT { ?code skos:broader ?country . ?country tmp:used true } WHERE {
@states
  BIND (IRI(CONCAT(?namespace, ?found)) AS ?country)
} ;

# The macrolanguage that covers each language, for 24-translations.ru. Only Serbo-Croatian has no code
# in ISO 639-2.
INSERT { ?code tmp:macrolanguage ?wider } WHERE {
@macrolanguages
  BIND (IRI(CONCAT(IF(?found = "hbs", "http://lexvo.org/id/iso639-3/", "http://id.loc.gov/vocabulary/iso639-2/"),
                   ?found)) AS ?wider)
} ;

INSERT { ?code rdfs:label ?label } WHERE {
@names
  FILTER NOT EXISTS { ?code rdfs:label ?stated FILTER (LANG(?stated) = "en") }
  BIND (STRLANG(?found, "en") AS ?label)
} ;

DELETE WHERE { ?code tmp:used ?used }
"""
LOOK_UP = """\
  }
  ?code tmp:used true .
  FILTER (STRSTARTS(STR(?code), ?namespace))
  BIND (STRBEFORE(STRAFTER(?list, CONCAT("|", STRAFTER(STR(?code), ?namespace), " ")), "|") AS ?found)
  FILTER (?found != "")"""


def list_codes():
    """List the codes of every list, and the languages of ISO 639-3 that have a macrolanguage."""
    folder = shipped.ONTOLOGY / "codes"
    listed = {
        str(triple.subject)
        for path in folder.glob("*.ttl")
        for triple in ox.parse(path=path)
        if str(triple.predicate) == SKOS.inScheme
    }
    rows = (line.split("\t") for line in (folder / "iso639-3.tsv").read_text("utf-8").splitlines())
    members = {f"<{individual_languages.NAMESPACE}{row[0]}>" for row in rows if len(row) > 2 and row[2]}
    return sorted(listed | members | {codes.any_language("hbs")})


def fill(entries):
    """Lay entries out in lines, and break none."""
    text = " ".join(entry.replace(" ", "\0") for entry in entries)
    lines = textwrap.wrap(text, 112, break_on_hyphens=False, break_long_words=False)
    return [line.split(" ") for line in lines]


def write_look_up(texts):
    """Write a pattern that binds ?found to the text of each ?code in use."""
    lists = {}
    for code, text in texts.items():
        namespace = value_of(code).removesuffix(codes.code_of(code))
        lists.setdefault(namespace, []).append(f"{codes.code_of(code)} {text}")
    rows = ["  VALUES (?namespace ?list) {"]
    for namespace, entries in lists.items():
        lines = [f"      |{'|'.join(line)}|" for line in fill(entries)]
        for start in range(0, len(lines), LINES_IN_A_TEXT):
            rows += [f'    ("{namespace}" """', *lines[start : start + LINES_IN_A_TEXT], '    """)']
    return "\n".join([*rows, LOOK_UP]).replace("\0", " ")


def write_update():
    listed = list_codes()
    typologies = [f'("{codes.code_of(code)}" {code})' for code in listed if codes.is_typology(code)]
    states = {code: codes.code_of(found) for code in listed if (found := codes.country_of_state(code))}
    languages = [code for code in listed if "/iso639-" in code]
    wider = {code: codes.code_of(found) for code in languages if (found := macrolanguages.find_wider(code))}
    parts = {
        "@typologies": "\n".join(f"    {' '.join(line)}" for line in fill(typologies)).replace("\0", " "),
        "@states": write_look_up(states),
        "@macrolanguages": write_look_up(wider),
        "@names": write_look_up({code: codes.label(code) for code in listed}),
    }
    return "\n".join(parts.get(line, line) for line in UPDATE.split("\n"))


if __name__ == "__main__":
    FILE.write_text(write_update(), "utf-8")
