import pytest

from frbrgraph.errors import FrbrgraphError, InputError, QueryError


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("SELECT ?w { ?w a fg:Work", 'line 1, column 25: the query ends here, but a "}" is missing'),
        ("SELECT ?w {\n ?w a fg:Work\n ?w fg:title ?t }", r'line 3, column 2: .* Is a "\." or ";" missing'),
        ("SELECT ?w { ?w dc:title ?t }", 'column 16: the prefix "dc:" is not declared'),
        ('SELECT ?w { ?w fg:title "Emma }', "column 25: this quotation mark is never closed"),
        ("SELEKT ?w { ?w a fg:Work }", 'column 1: "SELEKT" cannot stand here'),
        ("SELECT ?w { ?w a <Work> }", "<Work> is not a full IRI"),
        ("SELECT ?w (COUNT(?e) AS ?n) { ?e fg:realizes ?w }", "must be in GROUP BY"),
        ("  ", "The query is empty"),
        ("colaborators", r"Did you mean research/collaborators\?"),
        ("collaborators.rq", "is not SPARQL, a file or a shipped query"),
        ("SELECT ?w { ?w fg:title '\udce9' }", "not UTF-8"),
    ],
)
def test_a_mistake_is_placed_and_explained(ask, text, message):
    with pytest.raises(QueryError, match=message):
        ask(text)


@pytest.mark.parametrize(
    "text", ["DELETE WHERE { ?s ?p ?o }", "# tidy\nPREFIX x: <urn:x#> insert data { x:a x:b 1 }", "CLEAR ALL"]
)
def test_an_update_is_refused_by_name(ask, text):
    with pytest.raises(QueryError, match="is an update"):
        ask(text)


def test_a_query_may_mention_an_update(ask):
    assert ask('# DELETE\nASK { ?m fg:titleProper "DROP ALL" }', ':a fg:titleProper "DROP ALL" .')


def test_a_misspelt_term_is_pointed_out(ask):
    result = ask('SELECT * { ?e fg:realises ?w ; fg:title "fg:nothing" }')
    assert result.warnings == ("fg:realises is not in the ontology. Did you mean fg:realizes?",)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_is_read_as_editors_save_it(ask, tmp_path, encoding):
    file = tmp_path / "my query.rq"
    file.write_bytes('# é\r\nASK { ?w fg:title "Émile" }'.encode(encoding))
    assert ask(str(file), ':a fg:title "Émile" .')
    assert ask(file, ':a fg:title "Émile" .')


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "q.rq is empty"),
        (b"#\nASK { ?w ?p '\xe9' }", "q.rq, line 2: this is not UTF-8"),
        (b"ASK {", "q.rq, line 1"),
    ],
)
def test_a_bad_file_is_named(ask, tmp_path, content, message):
    (tmp_path / "q.rq").write_bytes(content)
    with pytest.raises(FrbrgraphError, match=message):
        ask(str(tmp_path / "q.rq"))


def test_a_missing_path_is_named(ask, tmp_path):
    with pytest.raises(InputError, match="gone.rq: No such file"):
        ask(tmp_path / "gone.rq")
