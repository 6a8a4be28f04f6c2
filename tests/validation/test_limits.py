import json

import pytest

from frbrgraph.errors import InputError
from frbrgraph.rdf.files import Document
from frbrgraph.validation.checking import check_documents
from frbrgraph.validation.origins import DocumentOrigins
from tests.capped import assert_refused, run_capped

PREFIXES = "@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix : <https://example.org/> .\n"
RDF_XML = '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:a="a:">{}</rdf:RDF>'
NESTED = {
    "brackets.ttl": lambda n: f"{PREFIXES}:s :p {'[ :p ' * n}1{']' * n} .",
    "lists.ttl": lambda n: f"{PREFIXES}:s :p {'(' * n}1{')' * n} .",
    "quoted.ttl": lambda n: f"{PREFIXES}:s :p {'<< :s :p ' * n}1{' >>' * n} .",
    "terms.nt": lambda n: f"<a:s> <a:p> {'<<( <a:s> <a:p> ' * n}<a:o>{' )>>' * n} .",
    "objects.jsonld": lambda n: '{"@id": "a:s", "a:p": ' * n + "1" + "}" * n,
    "context.jsonld": lambda n: json.dumps(
        {"@context": {f"t{i}": f"t{i + 1}:x/" for i in range(n)}, "@id": "a:s", "t0": 1}
    ),
    "elements.rdf": lambda n: RDF_XML.format("<rdf:Description><a:p>" * n + "</a:p></rdf:Description>" * n),
}


@pytest.mark.parametrize("name", NESTED)
def test_a_file_that_is_nested_too_deeply_is_refused(tmp_path, name):
    (tmp_path / name).write_text(NESTED[name](50_000))
    assert_refused(run_capped("load", tmp_path / name, "--store", tmp_path / "catalog"), "500 deep")


@pytest.mark.parametrize(
    ("format", "text", "triples"),
    [
        ("turtle", NESTED["brackets.ttl"](500), 501),
        ("jsonld", NESTED["objects.jsonld"](200), 200),
        ("rdfxml", NESTED["elements.rdf"](240), 240),
        ("turtle", PREFIXES + ":s :p [], '[', \"(\", '''\n'[''', <a:(>, :a\\( . # [\n" * 600, 3600),
        ("jsonld", json.dumps([{"a:p": '\\"[{'}] * 600), 600),
        ("jsonld", json.dumps({"@context": {f"t{i}": f"a:{i}" for i in range(3000)}, "t0": 1}), 1),
        ("rdfxml", RDF_XML.format('<rdf:Description a:p="/>"/><!-- <a> -->' * 600), 600),
    ],
    ids=["turtle", "json", "xml", "turtle text", "json text", "wide context", "xml text"],
)
def test_lesser_depths_and_brackets_in_text_are_read(format, text, triples):
    assert len(list(Document("file", format, text.encode()).terms())) == triples


def test_json_that_is_both_deep_and_wide_is_refused(tmp_path):
    file = tmp_path / "wide.jsonld"
    file.write_text('{"@id": "a:s", "a:p": ' * 400 + str([1] * 100_000) + "}" * 400)
    assert_refused(run_capped("validate", file), "2,000,000 values")


def test_a_stored_file_that_is_too_deep_does_not_stop_a_report():
    deep = Document("deep.ttl", "turtle", NESTED["brackets.ttl"](600).encode())
    flat = Document("flat.ttl", "turtle", NESTED["brackets.ttl"](1).encode())
    [origin] = DocumentOrigins([deep, flat]).locate([("<https://example.org/s>", None, None)]).values()
    assert origin.file == "flat.ttl"


def check(shapes):
    data = Document("data.ttl", "turtle", f"{PREFIXES}:s :p :s .".encode())
    return check_documents([data], shapes=[Document("own.ttl", "turtle", (PREFIXES + shapes).encode())])


def chain(link, length):
    links = "".join(f":n{i} {link.replace('#', f':n{i + 1}')} .\n" for i in range(length))
    return f":n0 sh:targetNode :s . {links} :n{length} sh:class :Missing ."


def test_shapes_may_be_nested_to_the_limit():
    report = check(chain("sh:node #", 100))
    assert len(report.findings) == 1 and not report.delegated


@pytest.mark.parametrize(
    ("shapes", "limit"),
    [
        (chain("sh:node #", 101), "100 deep"),
        (chain("sh:or ( # )", 5000), "100 deep"),
        (chain("sh:and ( # # )", 18), "100,000 parts"),
        (f":n sh:targetNode :s ; sh:path {'[ sh:inversePath ' * 400}:p{']' * 400} .", "100 deep"),
    ],
    ids=["node", "or", "doubling", "path"],
)
def test_shapes_over_a_limit_are_refused(shapes, limit):
    with pytest.raises(InputError, match=f"own.ttl: .*{limit}"):
        check(shapes)


@pytest.mark.parametrize("engine", ["fast", "pyshacl"])
def test_a_query_in_a_shape_has_the_limits_of_any_query(tmp_path, engine):
    file = tmp_path / "own.ttl"
    query = f"SELECT $this {'{' * 5000}{'}' * 5000}"
    file.write_text(f'{PREFIXES}:n sh:targetNode :s ; sh:sparql [ sh:select "{query}" ] .')
    assert_refused(run_capped("validate", file, "--shapes", file, "--engine", engine), "256 deep")
