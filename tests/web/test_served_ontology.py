from frbrgraph.rdf import ontology
from tests.web.servers import page, texts


def test_the_endpoint_offers_the_ontology_as_a_named_graph(site):
    query = f"SELECT DISTINCT ?label {{ ?w a ?kind GRAPH <{ontology.IRI}> {{ ?kind rdfs:label ?label }} }}"
    assert "work" in site.get("/sparql", params={"query": query, "format": "csv"}).text.splitlines()
    assert f"sd:name <{ontology.IRI}>" in site.get("/sparql", headers={"Accept": "text/turtle"}).text


def test_the_query_page_says_what_to_ask_for_agents(site):
    page = site.get("/sparql", params={"query": "SELECT * { ?a a fg:Agent }", "format": "html"})
    assert "four subclasses" in page.text


def test_the_ontology_page_says_how_far_a_value_degresses(site):
    [entry] = texts(page(site, "/ontology"), "//*[@id='language']")
    assert "Degresses between the levels “work” and “expression”." in entry
    assert "Example :expression fg:language language:fre" in entry
