"""A source's own works and expressions are strong evidence, and its IRIs lead to ours."""

from tests.readers.graphs.samples import WHOLE, list_works, load
from tests.readers.graphs.test_wemi import PREFIXES

HUB = """:hub a bf:Hub ; bf:title [ bf:mainTitle "{}" ] ;
    bf:contribution [ a bf:PrimaryContribution ; bf:agent "Vidal, Anne" ] ."""
A, B = "https://library.example/a", "https://library.example/b"


def bibframe(name, title, statement="Anne Vidal"):
    return f""":{name} a bf:Instance ; bf:title [ bf:mainTitle "{title}" ] ;
        bf:responsibilityStatement "{statement}" ; bf:instanceOf :{name}-text .
        :{name}-text a bf:Work ; bf:expressionOf :hub ; bf:language lc:languages\\/eng ."""


def rda(name, work, text, title="Tides"):
    return f""":{name} m:P30139 :{text} ; m:P30156 "{title}" ; m:P30011 "1960" .
        :{text} e:P20231 {work} ; e:P20006 "eng" . {work} a c:C10001 ; w:P10061 :{name}-author .
        :{name}-author a c:C10004 ; a:P50377 "Vidal, Anne" ."""


def explain(catalog):
    return [(found.together, str(found.reasons[0])) for found in catalog.explain(A, B)]


def test_one_iri_is_one_work_and_expression_whatever_the_titles(tmp_path):
    catalog = load(tmp_path, PREFIXES, rda("a", ":work", "text"), rda("b", ":work", "text", "High water"))
    assert explain(catalog)[:2] == [
        (True, "joined by one work in their source: https://library.example/work"),
        (True, "joined by one expression in their source: https://library.example/text"),
    ]


def test_works_and_authors_minted_for_each_record_still_meet(tmp_path):
    catalog = load(tmp_path, PREFIXES, rda("a", ":one", "first"), rda("b", ":two", "second"))
    assert [together for together, _ in explain(catalog)] == [True, True]


def test_two_works_of_an_authority_file_stay_apart(tmp_path):
    works = [f"<http://viaf.org/viaf/{number}>" for number in (1, 2)]
    catalog = load(tmp_path, PREFIXES, rda("a", works[0], "first"), rda("b", works[1], "second"))
    assert len(list_works(catalog)) == 2


def test_two_expressions_that_a_source_gives_one_work_stay_apart(tmp_path):
    catalog = load(tmp_path, PREFIXES, rda("a", ":work", "first"), rda("b", ":work", "second"))
    together, reason = explain(catalog)[1]
    assert not together and "two expressions in their source" in reason


def test_a_hubs_works_may_be_one_expression(tmp_path):
    catalog = load(tmp_path, HUB.format("Tides"), bibframe("a", "Tides"), bibframe("b", "Tides"))
    assert [together for together, _ in explain(catalog)] == [True, True]


def test_a_retelling_leaves_the_hub_and_explain_says_why(tmp_path):
    retold = bibframe("b", "Tides", "Anne Vidal ; retold by Tom Lee")
    [(together, reason)] = explain(load(tmp_path, HUB.format("Tides"), bibframe("a", "Tides"), retold))
    assert not together and "one work in their source" in reason and "adaptation" in reason


def test_selections_under_a_collective_title_stay_apart(tmp_path):
    catalog = load(tmp_path, HUB.format("Poems"), bibframe("a", "Sea songs"), bibframe("b", "Winter light"))
    [(together, reason)] = explain(catalog)
    assert not together and "collective title" in reason


def test_a_cataloguers_split_outranks_the_source(tmp_path):
    catalog = load(tmp_path, PREFIXES, rda("a", ":work", "text"), rda("b", ":work", "text"))
    catalog.split(B)
    [(together, reason)] = explain(catalog)
    assert not together and "a cataloguer's split" in reason


def test_show_finds_each_entity_by_its_original_iri(tmp_path, run):
    load(tmp_path, *WHOLE)
    for name, shown in (("hub", "Marées"), ("text", "Tides"), ("copy", "PQ 12"), ("vidal", "Vidal")):
        result = run("show", "--store", str(tmp_path / "catalog.frbr"), f"https://library.example/{name}")
        assert result.exit_code == 0 and shown in result.output
