"""The grouping that a load gives, against what cataloguers and labels say."""

import json
from collections import defaultdict

import pytest
from pymarc import parse_xml_to_array

from benchmarks.ablation import Heuristic, watch
from benchmarks.gold_sets import SETS, SHARED, GoldSet, compare
from frbrgraph import Catalog

_ENTITIES = {
    "works": "?m fg:embodies/fg:realizes ?entity",
    "expressions": "?m fg:embodies ?entity",
    "titles": "?m fg:issuedUnder ?entity",
    "agents": "?m fg:embodies/fg:realizes/fg:principalCreator ?entity",
    "translators": "?m fg:embodies/fg:contribution [ fg:role relators:trl ; fg:agent ?entity ]",
    "headings": '?m fg:embodies/fg:realizes/skos:prefLabel ?entity FILTER (LANG(?entity) = "")',
}
_EXPECTED = SHARED / "cases/expected.json"
# Without the shared folder there is one case, which the `shared` fixture skips.
_CASES = json.loads(_EXPECTED.read_text("utf-8")) if _EXPECTED.is_file() else {"none": {}}


def sharing(pairs):
    found = defaultdict(set)
    for record, entity in pairs:
        found[entity].add(record)
    return {frozenset(records) for records in found.values()}


def entities(catalog, level):
    rows = catalog.graph.query(
        "PREFIX fg: <https://w3id.org/frbrgraph/ontology#> "
        "PREFIX relators: <http://id.loc.gov/vocabulary/relators/> "
        "PREFIX skos: <http://www.w3.org/2004/02/skos/core#> "
        f"SELECT ?id ?entity {{ ?m fg:recordId ?id . {_ENTITIES[level]} }}"
    )
    return [(str(record), str(entity)) for record, entity in rows]


def grouped(catalog, level, among):
    return sharing((record, entity) for record, entity in entities(catalog, level) if record in among)


def loaded(folder, *files):
    catalog = Catalog(folder)
    catalog.load(*files, jobs=1)
    return catalog


@pytest.mark.parametrize("case", _CASES)
def test_each_case(shared, tmp_path, case):
    expected = _CASES[case]
    with loaded(tmp_path, shared / f"cases/{case}.mrk") as catalog:
        for level in sorted(expected.keys() - {"shows", "headings"}):
            wanted = {frozenset(group.split()) for group in expected[level].split("|")}
            assert grouped(catalog, level, expected[level].split()) == wanted, level
        headings = dict(entities(catalog, "headings"))
        for record, title in expected.get("headings", {}).items():
            assert headings[record].endswith(title)


def test_every_case_has_an_expected_result(shared):
    assert {file.stem for file in (shared / "cases").glob("*.mrk")} == _CASES.keys()


def test_the_labelled_records_of_one_author_score_alike_in_a_load_and_in_the_benchmark(shared, tmp_path):
    records, labels = (shared / path for path in SETS["thomas-mann"])
    with loaded(tmp_path, records) as catalog:
        score = catalog.evaluate(labels).pairwise
    assert score.precision >= 0.98
    assert score.f1 >= 0.96
    gold_set = GoldSet("thomas-mann", records, labels)
    assert compare(gold_set.group().works, gold_set.labels.works).pairwise() == score
    stripped = GoldSet("thomas-mann", records, labels, without=["240"])
    assert compare(stripped.group().works, gold_set.labels.works).pairwise().recall < score.recall


def test_the_benchmark_switches_a_veto_off_and_on_again(shared, tmp_path):
    (labels := tmp_path / "labels.tsv").write_text("id\twork\na\tone\n")
    gold_set = GoldSet("subtitles", shared / "cases/parts-and-subtitles.mrk", labels)
    with watch(off=Heuristic("works", "veto", "subtitle")):
        without = gold_set.group().works
    with_it = gold_set.group().works
    assert without["c"] == without["d"]
    assert with_it["c"] != with_it["d"]


def test_the_works_and_expressions_that_cataloguers_linked(shared, tmp_path):
    folder = shared / "records/unimarc/lrm-dracula"
    files = folder / "UMA_Oeuvres_Expressions.xml", folder / "UMB_Manifestations.xml"
    work_of, expression_of = (
        {
            record["001"].data: links[0].get("3")
            for record in parse_xml_to_array(str(file))
            if len(links := record.get_fields(*tags)) == 1
        }
        for file, tags in zip(files, (("232", "242"), ("507", "577")), strict=True)
    )
    assert len(expression_of) > 50
    with loaded(tmp_path, *files) as catalog:
        assert grouped(catalog, "expressions", expression_of) == sharing(expression_of.items())
        assert grouped(catalog, "works", expression_of) == sharing(
            (record, work_of[expression]) for record, expression in expression_of.items()
        )


def test_marc_21_and_unimarc_group_alike(shared, tmp_path):
    """The tests are loaded together, since one holds the originals of another's translations."""
    query = (
        "PREFIX fg: <https://w3id.org/frbrgraph/ontology#> "
        f"SELECT ?source ?id ?entity {{ ?m fg:source ?source ; fg:recordId ?id . {_ENTITIES['works']} }}"
    )
    found = []
    for dialect in ("marc21", "unimarc"):
        with Catalog(tmp_path / dialect) as catalog:
            for name in ("core", "aug", "der", "agg", "comp"):
                catalog.load(shared / f"records/bib-r-t42/{name}-basic-{dialect}.xml", source=name, jobs=1)
            found.append({(str(row.source), str(row.id)): row.entity for row in catalog.graph.query(query)})
    # The two versions of record 7 do not have the same title.
    common = [record for record in found[0].keys() & found[1].keys() if record[1] != "7"]
    marc21, unimarc = (sharing((record, works[record]) for record in common) for works in found)
    assert marc21 == unimarc
    assert frozenset({("core", "21"), ("der", "22"), ("aug", "23")}) in marc21
