import io
import json
import re

import pytest
from rich.cells import cell_len

from frbrgraph.display.outline import build_outline
from frbrgraph.display.terminal import print_outline


@pytest.fixture
def run(run, sample_store):
    return lambda *arguments, **options: run(*arguments, "--store", sample_store, **options)


def test_show_prints_what_python_gives_and_needs_no_quotation_marks(run, sample):
    result = run("show", "Pride", "and", "prejudice")
    assert (result.exit_code, result.stdout) == (0, f"{sample.show('Pride and prejudice')}\n")


def test_show_as_json(run):
    display = json.loads(run("show", "war-eng-1904", "--json").stdout)
    assert (display["kind"], display["tree"]["manifestations"]) == ("manifestation", 3)
    assert display["tree"]["children"][0]["children"][0]["record_id"] == "war-eng-1904"


def test_show_all_opens_the_background(run):
    assert "Maradan" not in run("show", "pride-1813").stdout
    assert "Maradan" in run("show", "pride-1813", "--all").stdout


@pytest.mark.parametrize("style", ["isbd", "iso690"])
def test_show_cites(run, sample, style):
    text = run("show", "emma-1816", "--style", style).stdout
    assert "John Murray, 1816" in text
    assert text == f"{sample.cite('emma-1816', style=style)}\n"
    assert json.loads(run("show", "emma-1816", "--style", style, "--json").stdout)["text"] == text.strip()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["show", "No such book"], "No such book"),
        (["show", "Alice in Wonderland"], "1915"),
        (["show", "emma-1816", "--style", "isbd", "--online"], "arrange a tree"),
        (["query"], "Give SPARQL"),
        (["query", "SELECT ?x {"], "line 1, column 12"),
        (["query", "find_by_work", "--param", "Emma"], "a name and a value"),
        (["query", "find_by_work", "--param", "work=No such book"], "No such book"),
    ],
)
def test_what_cannot_run_says_why(run, arguments, message):
    result = run(*arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


def test_query_takes_a_parameter_more_than_once(run):
    result = run(
        "query", "find_by_work", "--param", "work=Emma", "--param", "work=craft-1921", "--format", "csv"
    )
    assert len(result.stdout.splitlines()) == 1 + 3


def test_query_reads_standard_input_and_warns_apart_from_its_answer(run):
    result = run("query", "-", input="ASK { ?e fg:realises ?w }")
    assert (result.exit_code, result.stdout) == (0, "false\n")
    assert "fg:realizes" in result.stderr


def test_query_lists_the_shipped_queries_and_prints_one(run):
    assert "research/collaborators [agent=]\n    Who shares works" in run("query", "--list").stdout
    listed = json.loads(run("query", "--list", "--format", "json").stdout)
    assert "displays/work_tree" in [query["name"] for query in listed]
    text = run("query", "--list", "prolific_creators").stdout
    assert run("query", text).stdout == run("query", "prolific_creators").stdout != ""


def test_query_draws_the_hierarchy_as_a_tree_unless_a_format_is_named(run):
    asked = ("query", "displays/hierarchy", "--param", "work=War and peace")
    lines = run(*asked).stdout.splitlines()
    assert lines[0].startswith("Tolstoy, Leo, 1828-1910. ")
    assert "├─ English. 1904" in lines
    assert any(line.startswith("│     └─ copy: Example Library") for line in lines)
    rows = run(*asked, "--format", "csv").stdout.splitlines()
    assert (rows[0], len(rows)) == ("depth,entity,line", 1 + len(lines))


def test_an_internal_query_is_listed_apart_and_named_without_its_folder(run):
    for_people, internal = run("query", "--list").stdout.split("Used by frbrgraph itself:")
    assert "displays/hierarchy [work=]" in for_people
    assert "statistics/classes" in internal and "statistics/classes" not in for_people
    answers = {run("query", name).stdout for name in ("statistics/classes", "internal/statistics/classes")}
    assert len(answers) == 1 and "fg:Work" in answers.pop()


def test_a_terminal_gets_colour_and_lines_wrapped_inside_their_guides(sample, monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setenv("COLUMNS", "50")
    monkeypatch.setenv("TERM", "xterm")
    for name in ("NO_COLOR", "TTY_COMPATIBLE"):
        monkeypatch.delenv(name, raising=False)
    display, terminal = sample.show("Pride and prejudice"), Terminal()
    print_outline(build_outline(display), terminal)
    plain = re.sub("\x1b\\[[0-9;]*m", "", terminal.getvalue())
    assert plain != terminal.getvalue()
    assert max(map(cell_len, plain.splitlines())) <= 50
    assert re.sub(r"[\s│]", "", plain) == re.sub(r"[\s│]", "", str(display))


def test_a_movement_is_named_and_filed_after_its_whole_work(catalog, tmp_path):
    titles = ["$nno. 15", "$nno. 14,$rC# minor.$pAdagio", "$nno. 14,$rC# minor"]
    (tmp_path / "music.mrk").write_text(
        "".join(
            f"=LDR  00000ncm a2200000 a 4500\n=001  m{number}\n=100  1\\$aDoe, Ann.\n"
            f"=240  10$aSonatas,$mpiano,{title}\n=245  10$aPiece {number}\n\n"
            for number, title in enumerate(titles)
        )
    )
    catalog.load(tmp_path / "music.mrk")
    assert [entry.heading for entry in catalog.browse("works") if not entry.see] == [
        "Doe, Ann. Sonatas, piano, no. 14, C# minor",
        "Doe, Ann. Sonatas, piano, no. 14, C# minor. Adagio",
        "Doe, Ann. Sonatas, piano, no. 15",
    ]
    assert {row["heading"] for row in catalog.query("identifiers/work")} == {
        entry.heading for entry in catalog.browse("works") if not entry.see
    }


def test_lang_takes_the_name_of_a_language_and_refuses_what_is_none(run, sample_store):
    assert (
        "Война и мир  (work"
        in run("show", "War and peace", "--lang", "Russian", "--store", sample_store).stdout
    )
    refused = run("show", "War and peace", "--lang", "Rusian", "--store", sample_store)
    assert (refused.exit_code, "not a language" in refused.stderr) == (2, True)


def test_an_empty_endpoint_is_not_taken_for_the_catalogue(run, sample_store):
    for command in (("show", "Emma"), ("query", "translators"), ("bibliography", "Jane", "Austen")):
        assert run(*command, "--store", sample_store).exit_code == 0
        assert run(*command, "--endpoint", "", "--store", sample_store).exit_code == 2


def test_a_search_hit_will_do_as_a_reference(sample):
    [hit] = sample.search("austen stolz")
    assert sample.show(hit).iri == hit.iri


def test_a_star_selects_variables_in_the_order_of_writing(sample):
    result = sample.query('SELECT * { ?s fg:lifeDates "1775-1817" ; fg:name ?name }')
    assert result.variables == ("s", "name")
    assert [row["name"] for row in result] == ["Austen, Jane"]


def test_find_by_name_takes_either_order(sample):
    direct = list(sample.query("find_by_name", name="leo tolstoy"))
    assert direct and direct == list(sample.query("find_by_name", name="Tolstoy, Leo"))
