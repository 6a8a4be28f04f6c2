"""Make the list of RDA elements from the RDA Registry's files.

    python -m tests.readers.graphs.make_rda_elements ../shared/vocabularies

It prints what frbrgraph/readers/graphs/wemi/rda.tsv should hold.
"""

import csv
import re
import sys
from pathlib import Path

import pyoxigraph as ox

from frbrgraph.rdf import codes
from frbrgraph.readers.mapping.relationships import kind_of

HEAD = """\
# RDA's elements: number, lexical alias, and the role or the kind of link that each stands for.
# The numbers and aliases are from the RDA Registry (https://www.rdaregistry.info), CC BY 4.0, by the
# American Library Association, the Canadian Federation of Library Associations, and CILIP.
# Made by tests/readers/graphs/make_rda_elements.py.
"""
AGENTS = {"C10002", "C10004", "C10005", "C10008", "C10011"}
LEVELS = {"C10001", "C10006", "C10007"}
AGENT_WORDS = re.compile(r" (?:collective agent|corporate body|agent|person|family)\b")
LEVEL_WORDS = re.compile(r" (?:of )?(?:work|expression|manifestation|item)$")
# Where RDA's words are not those of our lists.
ROLES = {
    "contributor of still image": "ill",
    "contributor of text": "wst",
    "editor of moving image": "edm",
    "arranger of music": "arr",
    "aggregator": "com",
    "issuing": "isb",
    "sponsoring": "spn",
    "honouree": "hnr",
    "current owner": "own",
    "enacting government": "enj",
    "criminal defendant": "dfd",
    "civil defendant": "dfd",
    "academic supervisor": "dgs",
    "writer of postface": "aft",
    "other associated with": "",
    "related": "",
    "creator": "",
    "contributor": "",
    "contributor to aggregate": "",
}
LINKS = {
    "part": "hasPart",
    "aggregates": "hasPart",
    "issue of": "inSeries",
    "subseries of": "inSeries",
    "also issued as": "format",
    "equivalent": "format",
    "reproduction of manifestation of": "format",
    "electronic reproduction of manifestation of": "format",
    "merger of": "mergerOf",
    "merged to form": "mergedInto",
    "split into": "splitInto",
    "continuation in part of": "splitFrom",
    "separated from": "splitFrom",
    "absorption of": "absorbed",
    "absorbed by": "absorbedBy",
    "transformation of": "transformationOf",
    "inspired by": "relatedWork",
}


def name_of(term):
    return "rda{}:{}".format(*re.search(r"Elements/(\w)/(?:object/)?(.*)", term.value).groups())


def find_role(label):
    words = LEVEL_WORDS.sub("", AGENT_WORDS.sub("", label).removeprefix("has "))
    if words in ("subject", "is description of"):
        return "link subject"
    if words.startswith("is "):
        return ""
    role = codes.role(words)
    return f"role {ROLES.get(words, codes.code_of(role) if role else words)}".strip()


def find_link(label):
    words = re.sub(r" (?:work|expression|manifestation)\b", "", re.sub(r"^(?:has|is) ", "", label))
    if "metadata" in words or "subject of" in words or words.startswith(("expression", "manifestation")):
        return ""
    kind = LINKS.get(re.sub(r"^(?:has|is) ", "", label)) or LINKS.get(words) or kind_of(words)
    return f"link {'subject' if words == 'subject' else kind or 'relatedWork'}"


def make_table(folder):
    ranges, inverses = {}, {}
    for path in sorted(folder.glob("rda-?-object.nt")):
        for subject, predicate, value, _ in ox.parse(path=path):
            if predicate.value.endswith("#range"):
                ranges[name_of(subject)] = value.value.rpartition("/")[2]
            elif predicate.value.endswith("#inverseOf"):
                inverses[name_of(value)] = name_of(subject)
    rows = {
        row["*uri"]: row
        for letter in "wemia"
        for row in csv.DictReader((folder / f"rda-{letter}.csv").read_text("utf-8-sig").splitlines(True))
    }
    meanings = {}
    for number, row in rows.items():
        label = row["*label_en"].removesuffix(" (Deprecated)")
        if ranges.get(number) in AGENTS:
            meanings[number] = find_role(label)
        elif ranges.get(number) in LEVELS:
            meanings[number] = find_link(label)
        elif meanings.get(inverses.get(number), "").startswith("role"):
            meanings[number] = meanings[inverses[number]]
    unconstrained = sorted(ox.parse(path=folder / "rda-map-unconstrained-relators.nt"), key=str, reverse=True)
    roles = {name_of(quad.subject): quad.object.value.rpartition("/")[2] for quad in unconstrained}
    lines = (
        f"{number}\t{row['lexicalAlias_en'][5:].removesuffix('.en')}\t{meanings.get(number, '')}"
        for number, row in sorted(rows.items())
    )
    more = (f"{number}\t{number[5:]}\trole {code}" for number, code in sorted(roles.items()))
    return HEAD + "".join(f"{line.strip()}\n" for line in (*lines, *more))


if __name__ == "__main__":
    sys.stdout.write(make_table(Path(sys.argv[1])))
