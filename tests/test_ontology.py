"""The ontology says what each term is and where it is from, and the core shapes enforce just that."""

import re

import pytest

from frbrgraph import shipped
from frbrgraph.rdf import ontology
from frbrgraph.rdf.files import Document
from frbrgraph.rdf.ontology import AGENTS, ENTITIES, LEVELS, PARENT_LINKS
from frbrgraph.rdf.terms import FG, PREFIXES, RDF, RDFS, SKOS, XSD, first_value, literal, values
from frbrgraph.validation.checking import check_addition
from frbrgraph.validation.naming import local_name

OURS = "<" + PREFIXES["fg"]
TERMS = {term for term in ontology.statements() if term.startswith(OURS)}
PROPERTIES = ontology.properties()
KINDS = (*ENTITIES, FG.Contribution, FG.AddressEntry)


def read(file):
    return Document(file.name, "turtle", file.read_bytes())


SOURCES = {
    first_value(facts, RDFS.label): values(facts, "<http://www.w3.org/ns/prov#influenced>")
    for facts in read(shipped.ONTOLOGY / "sources/terms.ttl").statements().values()
}


def test_every_term_has_a_class_a_label_and_a_definition():
    needed = (RDF.type, RDFS.label, SKOS.definition)
    facts = ontology.statements()
    assert [term for term in TERMS if any(len(values(facts[term], p)) != 1 for p in needed)] == []


def test_every_term_is_traced_to_a_source():
    assert {term for terms in SOURCES.values() for term in terms} == TERMS


def test_the_shipped_files_use_no_term_that_is_not_defined():
    files = [*shipped.ONTOLOGY.rglob("*.ttl"), *shipped.SHAPES.glob("*.ttl")]
    used = {
        term for file in files for triple in read(file).terms() for term in triple if term.startswith(OURS)
    }
    for query in shipped.QUERIES.rglob("*.rq"):
        used.update(FG[name] for name in re.findall(r"\bfg:(\w+)", query.read_text(encoding="utf-8")))
    assert used - TERMS - {FG[""]} == set()


@pytest.mark.parametrize(
    ("table", "level"), [(1, FG.Work), (2, FG.Expression), (3, FG.Manifestation), (4, FG.Item)]
)
def test_every_row_of_frbrs_tables_has_a_term_on_its_level(shared, table, level):
    text = (shared / "sources/frbr-user-tasks.txt").read_text(encoding="utf-8")
    body = re.search(rf"^Table 6\.{table}\s.*?(?=^\s*■ = high)", text, re.MULTILINE | re.DOTALL)[0]
    not_a_row = re.compile(
        r".?$|\d\s|Table|Find Identify|Attributes of|Relationships Between|And (other|items)"
    )
    rows = {line.strip() for line in body.splitlines() if not not_a_row.match(line.strip())}
    terms = SOURCES[f"FRBR table 6.{table}"]
    assert len(set(terms)) == len(rows)
    assert [term for term in terms if level not in PROPERTIES[term].stands_on] == []


def blamed(statements, check):
    """The subjects that break a core shape whose name matches `check`."""
    findings = check_addition(statements, {}).findings
    return {f"<{finding.focus}>" for finding in findings if re.search(check, finding.check)}


def node(*terms):
    return f"<urn:{'/'.join(local_name(term) for term in terms)}>"


def test_each_property_may_stand_on_its_levels_and_on_no_other():
    statements = {"<urn:holder>": [(FG.contribution, node(term, FG.Contribution)) for term in PROPERTIES]}
    statements["<urn:holder>"] += [(FG.addressEntry, node(term, FG.AddressEntry)) for term in PROPERTIES]
    for term in PROPERTIES:
        statements |= {node(term, kind): [(RDF.type, kind), (term, "<urn:x>")] for kind in KINDS}
    misplaced = {node(p.term, kind) for p in PROPERTIES.values() for kind in KINDS if kind not in p.stands_on}
    assert blamed(statements, "^core:(on|levels-of)-") - {"<urn:holder>"} == misplaced


def test_only_repeatable_properties_may_repeat():
    statements = {node(term): [(term, "<urn:x>"), (term, "<urn:y>")] for term in PROPERTIES}
    assert blamed(statements, "-once$") == {node(p.term) for p in PROPERTIES.values() if not p.repeatable}


def test_each_property_holds_its_kinds_of_value_and_no_other():
    examples = {kind: node(kind) for kind in ENTITIES}
    links = set(examples.values())
    examples |= {XSD.integer: f'"1"^^{XSD.integer}', XSD.boolean: f'"true"^^{XSD.boolean}', XSD.string: '"x"'}
    examples[RDF.langString] = '"x"@en'
    fitting = {kind: {value} for kind, value in examples.items()}
    fitting |= {FG.Text: {'"x"', '"x"@en'}, FG.CodeOrText: {'"x"', '"x"@en', *links}}
    fitting |= {FG.Agent: set(map(node, AGENTS)), RDFS.Resource: links, FG.Contribution: links}
    fitting[FG.AddressEntry] = links
    statements, expected = {node(kind): [(RDF.type, kind)] for kind in ENTITIES}, set()
    for p in PROPERTIES.values():
        allowed, tried = set().union(*(fitting[kind] for kind in p.holds)), list(examples.values())
        if p.definition.startswith("One of: "):
            allowed = set(map(literal, p.definition.removeprefix("One of: ").split(".")[0].split(", ")))
            tried += allowed
        for number, value in enumerate(tried):
            statements[node(p.term, str(number))] = [(p.term, value)]
            if value not in allowed:
                expected.add(node(p.term, str(number)))
    assert blamed(statements, "-value$") == expected


def test_just_the_properties_that_degress_are_checked_for_contradiction():
    statements, expected = {}, set()
    for p in PROPERTIES.values():
        levels = [level for level in LEVELS[:-1] if level in p.stands_on]
        chain = [node(p.term, level) for level in (FG.Work, FG.Expression, FG.SerialTitle, FG.Manifestation)]
        for below, link, above in zip(
            chain[1:], (FG.realizes, FG.serialTitleOf, FG.issuedUnder), chain, strict=False
        ):
            statements[below] = [(link, above)]
        if len(levels) > 1 and p.term not in PARENT_LINKS:
            top = FG.SerialTitle if levels[0] == FG.TitleManifestation else levels[0]
            statements.setdefault(node(p.term, top), []).append((p.term, '"above"'))
            statements[node(p.term, levels[-1])].append((p.term, '"below"'))
            expected |= {node(p.term, levels[-1])} if p.degresses else set()
    assert len(expected) == sum(p.degresses for p in PROPERTIES.values())
    assert blamed(statements, "-degression$") == expected
