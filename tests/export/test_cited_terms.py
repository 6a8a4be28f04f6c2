"""What the export queries and the alignments cite, against the vocabularies as their owners publish them."""

import csv
import re

import pyoxigraph as ox
import pytest

from frbrgraph import shipped
from frbrgraph.export.vocabularies import VOCABULARIES
from frbrgraph.rdf import codes, ontology
from frbrgraph.rdf.terms import FG, PREFIXES, RDF, RDFS, XSD, values
from tests.export.graphs import THEIR_PREFIXES, graph_of, translated

QUERIES = sorted((shipped.QUERIES / "exports").rglob("*.rq"))
ALIGNMENTS = sorted((shipped.ONTOLOGY / "alignments").glob("*.ttl"))
FILES = """bibframe.rdf dcterms.nq frbr-core.nq frbrer.nt lrmer.nt lrmoo-1.1.1.rdf openwemi.ttl rda-c.nt
    rda-w-object.nt rda-e-object.nt rda-m-object.nt rda-i-object.nt schema.nq skos.nq"""
UNPUBLISHED_HERE = {
    *(f"<http://id.loc.gov/ontologies/bflc/simple{name}>" for name in ("Place", "Agent", "Date")),
    *(XSD.date, XSD.integer, f"<{PREFIXES['owl']}sameAs>"),
    *(codes.carrier(code) for code in ("cr", "nr")),
}
"""Terms of vocabularies that are not among the files."""


@pytest.fixture(scope="module")
def published(shared):
    store = ox.Store()
    for name in FILES.split():
        quads = ox.parse(path=shared / "vocabularies" / name, lenient=True, rename_blank_nodes=True)
        store.extend(ox.Quad(*quad.triple) for quad in quads if not isinstance(quad.object, ox.Literal))
    return store


@pytest.fixture(scope="module")
def rda_labels(shared):
    """Of the elements that are not deprecated."""
    labels = {}
    for file in (shared / "vocabularies").glob("rda-?.csv"):
        for row in csv.DictReader(file.read_text(encoding="utf-8-sig").splitlines()):
            if row["*status"] == "Published":
                labels[row["*uri"]] = next(text for column, text in row.items() if "label" in column)
    return labels


@pytest.fixture(scope="module")
def defined(published, rda_labels):
    theirs = {str(quad.subject) for quad in published if str(quad.predicate) == RDF.type}
    rda = {f"<{THEIR_PREFIXES[name[:4]]}{name[5:]}>" for name in rda_labels}
    return (
        theirs | rda | set(ontology.statements()) | {RDF.value, RDFS.label, RDFS.seeAlso} | UNPUBLISHED_HERE
    )


def cited_in(file):
    text = re.sub(r'"[^"\n]*"|(^|\s)# .*', " ", file.read_text(encoding="utf-8"), flags=re.MULTILINE)
    prefixes = dict(re.findall(r"(?i)prefix (\w+): <(.+)>", text))
    return {f"<{prefixes[prefix]}{name}>" for prefix, name in re.findall(r"\b([a-z]+):(\w+)", text)}


@pytest.mark.parametrize("file", QUERIES + ALIGNMENTS, ids=lambda file: f"{file.parent.name}/{file.stem}")
def test_every_cited_iri_exists(file, defined):
    cited = cited_in(file)
    roles = {term for term in cited if PREFIXES["relator"] in term and codes.role(term[1:-1]) == term}
    assert cited and cited - defined - roles == set()


def test_the_name_beside_an_rda_element_is_its_label(rda_labels):
    text = "".join(file.read_text(encoding="utf-8") for file in QUERIES)
    named = re.findall(r"(rda\w:P\d+)\)  # (.+)", text)
    assert len(named) > 100
    assert [(term, name) for term, name in named if rda_labels[term].removeprefix("has ") != name] == []


def test_every_attribute_in_frbrs_tables_is_aligned(published):
    aligned = set().union(*map(cited_in, ALIGNMENTS))
    rows = published.query(
        """PREFIX frbrer: <http://iflastandards.info/ns/fr/frbr/frbrer/>
        SELECT ?attribute {
            VALUES ?level { frbrer:C1001 frbrer:C1002 frbrer:C1003 frbrer:C1004 }
            ?attribute rdfs:domain ?level FILTER CONTAINS(STR(?attribute), "/P3") }""",
        prefixes=PREFIXES,
    )
    attributes = {str(row[0]) for row in rows}
    assert len(attributes) > 50 and attributes - aligned == set()


def everything():
    """One entity of each class, with all its properties, and a link to each class that it may point to."""
    kinds = (*ontology.ENTITIES, FG.Contribution)
    name = {kind: f"<https://example.org/{n}>" for n, kind in enumerate(kinds)}
    samples = name | {FG.Agent: name[FG.Person], RDFS.Resource: name[FG.Subject], XSD.integer: "1"}
    lines = [f"{name[kind]} a {kind} ." for kind in kinds] + [
        f"""{name[kind]} {property.term} {samples.get(held, '"text"')} ."""
        for property in ontology.properties().values()
        for kind in property.stands_on
        for held in property.holds
        if kind in name
    ]
    return graph_of("\n".join(lines))


@pytest.mark.parametrize("vocabulary", VOCABULARIES)
def test_every_property_stays_within_its_domain_and_range(vocabulary, published):
    def above(kind):
        wider = "rdfs:subClassOf|^(owl:equivalentClass/owl:unionOf/rdf:rest*/rdf:first)"
        rows = published.query(f"SELECT ?above {{ {kind} ({wider})* ?above }}", prefixes=PREFIXES)
        return {kind, RDFS.Resource} | {str(row[0]) for row in rows}

    def allowed(property, limits):
        property = re.sub(r"(Elements/[wemi])/", r"\1/object/", property)
        query = f"SELECT ?kind {{ {property} {limits} ?kind FILTER isIRI(?kind) }}"
        return {str(row[0]) for row in published.query(query, prefixes=PREFIXES | THEIR_PREFIXES)}

    graph = translated(everything(), vocabulary)
    facts = {}
    for triple in graph.triples():
        facts.setdefault(str(triple.subject), []).append((str(triple.predicate), str(triple.object)))
    kinds = {node: set().union(*map(above, values(facts[node], RDF.type))) for node in facts}
    breaches = {
        (property, node)
        for subject in facts
        for property, value in facts[subject]
        for node, limits in ((subject, "rdfs:domain|schema:domainIncludes"), (value, "rdfs:range"))
        if kinds.get(node) and (limit := allowed(property, limits)) and not limit & kinds[node]
    }
    # These two point to a work, in a model whose class for it is not the one exported.
    assert {
        breach for breach in breaches if not breach[0].endswith(("R80_performed>", "eventContent>"))
    } == set()
