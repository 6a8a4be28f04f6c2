"""Lists in a catalogue."""

import pytest

from frbrgraph import Catalog, InputError
from tests.readers.lists.test_formats import CHAPTERS, TRANSLATIONS
from tests.readers.lists.written import make_xlsx, make_zip, write

MARC = "=LDR  00000nam a2200000 a 4500\n=001  m1\n=100  1\\$aMüller, Anna,$d1901-1980.\n=245  14$aDas Tor.\n"


@pytest.fixture
def catalog(tmp_path):
    with Catalog(tmp_path / "catalog") as opened:
        yield opened


def test_one_book_from_marc_and_from_every_list_is_one_work(catalog, tmp_path):
    catalog.load(write(tmp_path, MARC, "book.mrk"), jobs=1)
    for form, text in TRANSLATIONS.items():
        catalog.load(write(tmp_path, text, form), source=form, jobs=1)
    entities = catalog.stats().entities
    assert [entities[kind] for kind in ("Work", "Expression", "Manifestation", "Person")] == [1, 2, 5, 2]
    assert catalog.validate().passes("violation")


def test_an_edited_list_replaces_the_old_one_and_chapters_of_a_book_stay_apart(catalog, tmp_path):
    text = (
        "Type,Title,Author,Publisher,ISBN\nbook,The gate,Ann Ray,Ash,0141439580\nbook,Walls,Tom Lane,Ash,\n"
        "chapter,One,Eva Berg,Ash,9780060531041\nchapter,Two,Eva Berg,Oak,9780060531041\n"
    )
    assert catalog.load(write(tmp_path, text), jobs=1).added == 4
    edited = text.replace("Ash", "Elm").replace("The gate", "A door").replace("0141439580", "9780141439587")
    report = catalog.load(write(tmp_path, edited.replace(",", ";")), jobs=1)
    assert (report.added, report.replaced, report.unchanged) == (0, 3, 1)


def test_show_gives_the_host_of_a_chapter_once(catalog, tmp_path):
    catalog.load(write(tmp_path, CHAPTERS["ris"]), jobs=1)
    shown = str(catalog.show("Ash Trust. Gates"))
    assert "In: Essays (ed. Ray, Ann), p. 10-20" in shown
    assert shown.count("p. 10-20") == 1 and "title of host" not in shown


def test_a_rebuild_reads_rows_and_entries_as_the_load_did(catalog, tmp_path):
    catalog.load(
        write(tmp_path, "Opus,Who,Stars\nWalls,Tom Lane,5\n"), columns={"title": "Opus", "author": "Who"}
    )
    catalog.load(write(tmp_path, TRANSLATIONS["bibtex"] + "\n" + CHAPTERS["bibtex"]), jobs=1)
    before = set(catalog.graph)
    catalog.rebuild(jobs=1)
    assert set(catalog.graph) == before
    assert catalog.stats().unmapped == {"table": {"Stars": 1}}


def test_convert_and_validate_take_columns(tmp_path):
    file = write(tmp_path, "Opus,Who,ISBN\nWalls,Tom Lane,\n,Ann Ray,\n")
    report = Catalog.convert(file, output=tmp_path / "out", columns="title=Opus", jobs=1)
    assert (report.added, report.rejected) == (1, 1)
    assert [finding.line for finding in Catalog.validate_files(file, columns="title=Opus").findings] == [3]


@pytest.mark.parametrize(
    ("text", "slip", "mended"),
    [
        ("Title,Author\nA,Ray, Ann\nB,Ray, Ann\n", "Ray,Ann", "Ann Ray"),
        ("TY  - BOOK\nXX  - A\nER  - \nTY  - BOOK\nXX  - B\nER  - \n", "XX", "TI"),
        ("@book{a, name={A}}\n@book{b, name={B}}\n", "name", "title"),
        ('[{"type": "book" "title": "A"}, {"type": "book" "title": "B"}]', '" "', '", "'),
    ],
)
def test_a_rejects_file_can_be_corrected_and_loaded(catalog, tmp_path, text, slip, mended):
    rejects = tmp_path / "rejects.txt"
    assert catalog.load(write(tmp_path, text), rejects=rejects, jobs=1).rejected == 2
    report = catalog.load(write(tmp_path, rejects.read_text().replace(slip, mended)), jobs=1)
    assert (report.added, report.rejected) == (2, 0)


def test_in_a_folder_only_what_is_plainly_a_list_is_loaded(catalog, tmp_path):
    folder = tmp_path / "files"
    folder.mkdir()
    others = {
        "README": "Cite this as:\n\n@misc{us,\n  title = {Our records}\n}\n",
        "README.md": "| Title | Author |\n|---|---|\n| Walls | Lane |\n",
        "SOURCES.tsv": "path\ttitle\tlicence\na.mrc\tSome records\tCC0\n",
        "gold.tsv": "id\twork\ttitle\tauthor\nm1\tw1\tDas Tor\tMüller\n",
        "schema.json": '{"title": "Book", "type": "object"}',
        "budget.xlsx": make_xlsx([("Month", "Sum"), ("May", 12)]),
        "letter.docx": make_zip({"word/document.xml": ""}),
    }
    lists = {"a.ris": TRANSLATIONS["ris"], "b.xlsx": make_xlsx([("Title", "Author"), ("Walls", "Tom Lane")])}
    for name, content in (others | lists | {"c.mrk": "# Exported\n" + MARC}).items():
        write(folder, content, name)
    report = catalog.load(folder, jobs=1)
    assert (report.read, report.added) == (3, 3)
    with pytest.raises(InputError, match="zip archive"):
        catalog.load(folder / "letter.docx")


@pytest.mark.parametrize(
    ("name", "entries"),
    [("sanders.csl.json", 200), ("arabic-studies.ris", 44), ("articles.ris", 10), ("articles.csv", 10)],
)
def test_real_lists_load_and_pass_the_core_shapes(catalog, shared, name, entries):
    report = catalog.load(shared / "interchange" / "lists" / f"zotero-{name}", jobs=1)
    assert (report.read, report.rejected) == (entries, 0)
    assert catalog.validate().passes("violation")
