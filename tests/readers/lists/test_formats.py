"""CSL-JSON, RIS and BibTeX: each says the same things in its own way."""

import json

import pytest

from frbrgraph.description import Title
from frbrgraph.rdf.terms import FG
from frbrgraph.readers.protocol import Rejected
from tests.readers.lists.written import get_texts, list_credits, read

TRANSLATIONS = {
    "csl": json.dumps(
        [
            {
                "id": "k1",
                "type": "book",
                "title": "The gate: a novel",
                "author": [{"family": "Müller", "given": "Anna"}],
                "translator": [{"family": "Lane", "given": "Tom"}],
                "publisher": "Ash & Elm",
                "issued": {"date-parts": [[1999, 5]]},
                "language": "en-GB",
                "ISBN": "0-14-143958-0",
                "note": "original-title: Das Tor",
            }
        ]
    ),
    "ris": "TY  - BOOK\nID  - k1\nT1  - The gate:\n  a novel\nA1  - Müller, Anna\nA4  - Tom Lane\n"
    "OP  - Das Tor\nPB  - Ash & Elm\nPY  - 1999/05//\nLA  - English\nSN  - 0141439580 (pbk.)\nER  -",
    "bibtex": '@string{ash = "Ash"}\n@Book{k1, Title = {The {g}ate}, subtitle = "a novel",\n'
    "year = 1999, % or so\n"
    'month = may, author = {Anna M{\\"u}ller}, translator = {Lane, Tom}, origtitle = {Das Tor},\n'
    "publisher = ash # { \\& Elm}, langid = {british}, isbn = {0141439580}}",
    "table": "ID;Titel;Verfasser;Übersetzer;Originaltitel;Verlag;Jahr;Sprache;ISBN\n"
    "k1;The gate: a novel;Anna Müller;Lane, Tom;Das Tor;Ash & Elm;1999;Englisch;141439580\n",
}
CHAPTERS = {
    "csl": '{"items": [{"type": "chapter", "title": "Gates", "container-title": "Essays", "page": "10–20",'
    '"author": [{"literal": "Ash Trust"}], "editor": [{"family": "Ray", "given": "Ann"}],'
    '"ISBN": "0141439580", "issued": {"raw": "2001"}}], "version": 1}',
    "ris": "TY  - CHAP\nTI  - Gates\nT2  - Essays\nAU  - Ash Trust,\nA2  - Ray, Ann\nSP  - 10\nEP  - 20\n"
    "SN  - 0141439580\nPY  - 2001\nER  - \n",
    "bibtex": "@incollection{c, title={Gates}, author={{Ash Trust}}, pages={10--20}, crossref={B}}\n"
    "@collection{b, title={Essays}, editor={Ann Ray}, date={2001}, isbn={0141439580}}",
    "table": "Title,Book title,Author,Editor,Pages,ISBN,Year\n"
    "Gates,Essays,Ash Trust,Ann Ray,10-20,0141439580,2001",
}


@pytest.mark.parametrize("form", TRANSLATIONS)
def test_a_translation_keeps_its_meaning(tmp_path, form):
    (book,) = read(tmp_path, TRANSLATIONS[form])
    assert (book.id, book.title, book.year) == ("k1", Title("The gate", subtitle="a novel"), 1999)
    assert list_credits(book) == [("Müller, Anna", "aut"), ("Lane, Tom", "trl")]
    assert (book.original_titles, book.translated, book.languages) == ([Title("Das Tor")], True, ["eng"])
    assert book.identifiers == ["isbn:9780141439587"]
    assert get_texts(book, FG.publisher) == ["Ash & Elm"]
    assert not book.notices and not book.unmapped


@pytest.mark.parametrize("form", CHAPTERS)
def test_a_chapter_leaves_the_isbn_and_the_editor_to_its_book(tmp_path, form):
    chapter = read(tmp_path, CHAPTERS[form])[0]
    assert (chapter.issuance, chapter.year, chapter.identifiers) == ("part", 2001, [])
    author, editor = chapter.contributions
    assert (author.agent.kind, author.agent.name, editor.level) == (
        "CorporateBody",
        "Ash Trust",
        "manifestation",
    )
    assert get_texts(chapter, FG.historyNote) == ["In: Essays (ed. Ray, Ann), p. 10-20"]
    assert get_texts(chapter, FG.hostIdentifier) == ["(ISBN)0141439580"]


def test_an_article_has_its_volume_issue_and_pages(tmp_path):
    (article,) = read(tmp_path, "@article{a, title={T}, journal={Gates}, volume=3, number=2, pages={1--9}}")
    assert get_texts(article, FG.locationInHost) == ["vol. 3, no. 2, p. 1-9"]
    assert get_texts(article, FG.hostIssuance) == ["serial"]


@pytest.mark.parametrize(
    ("tags", "editors"),
    [("A2  - Ray, Ann", ["Ray, Ann"]), ("T2  - A series\nA2  - Ray, Ann\nA3  - Lane, Tom", ["Lane, Tom"])],
)
def test_the_editor_of_a_series_is_not_the_editor_of_a_book_in_it(tmp_path, tags, editors):
    (book,) = read(tmp_path, f"TY  - BOOK\nTI  - Essays\n{tags}\nER  - \n")
    assert list_credits(book) == [(name, "edt") for name in editors]


def test_a_bibtex_entry_may_follow_other_text_on_its_line(tmp_path):
    books = read(
        tmp_path, "@book{a, title={A}}, @book{b, title={B}}\nSee also @book{c,\xa0title={C, me@home}}"
    )
    assert [book.id for book in books] == ["a", "b", "c"]


def _surround(entry, damaged):
    return f"{entry}\n{damaged}\n{entry}\n"


RIS, BIBTEX, CSL = "TY  - BOOK\nTI  - A\nER  - ", "@book{a, title={A}}", '  {"type": "book", "title": "A"},'


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (_surround(RIS, "TY  - BOOK\nTI  - B"), 'ER  - ", so it may be cut short (line 4)'),
        (_surround(RIS, "TI  - B\nER  - "), 'does not start with a line "TY  - " (line 4)'),
        (_surround(RIS, "TY  - BOOK\nER  - "), "no title (line 4)"),
        (_surround(BIBTEX, "@book{b, title={B, year={1999}"), 'astray in "b" (line 2)'),
        (_surround(BIBTEX, "@book{b, title={B} year={1999}}"), "a comma is missing before"),
        ("[\n" + _surround(CSL, '  {"type": "book" "title": "B"},'), "not valid JSON"),
        ("[\n" + _surround(CSL, '  {"type": "book", "title": "B",'), "not valid JSON"),
        ("Title,Author\n" + _surround("A,Ray", "B,Ray, Ann"), "3 cells and the header has 2"),
        ("Title,Author\n" + _surround("A,Ray", '"B,Ray'), "not closed (line 3)"),
    ],
)
def test_a_damaged_entry_is_rejected_and_its_neighbours_are_read(tmp_path, text, reason):
    before, damaged, after = read(tmp_path, text)
    assert isinstance(damaged, Rejected) and reason in damaged.reason
    assert before.title == after.title == Title("A")


@pytest.mark.parametrize("form", TRANSLATIONS)
def test_a_list_cut_anywhere_gives_an_answer_and_no_crash(tmp_path, form):
    text = TRANSLATIONS[form]
    for end in range(len(text) // 2, len(text) - 2, 3):
        results = read(tmp_path, text[:end] + "\n", f"list.{'csv' if form == 'table' else 'txt'}")
        assert form == "table" or isinstance(results[0], Rejected)
