"""CSV, TSV and workbooks."""

import pytest

from frbrgraph import InputError
from frbrgraph.rdf.terms import FG
from tests.readers.lists.written import get_texts, list_credits, make_ods, make_xlsx, read

ROWS = [
    ("Title", "Author", "Year", "ISBN"),
    ("Été à Noël", "Ann Ray", 1999, 141439580),
    (1984, "Tom Lane", 2003, 9780060531041),
]


def join(rows, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


PLAIN = join(ROWS)
SAVED = {
    "semicolons": "sep=;\n" + join(ROWS, ";"),
    "tabs": join(ROWS, "\t"),
    "bom": PLAIN.encode("utf-8-sig"),
    "utf-16": join(ROWS, "\t").encode("utf-16"),
    "cp1252": PLAIN.encode("cp1252"),
    "carriage returns": PLAIN.replace("\n", "\r"),
    "capitals": join([map(str.upper, ROWS[0]), *ROWS[1:]]),
    "title and empty rows": "My books, by title\n,,,\n" + PLAIN.replace("\n", "\n\n,,,\n"),
    "joined": join([*ROWS[:2], ROWS[0], ROWS[2]]),
    "decimals": PLAIN.replace("580", "580.0").replace("9780060531041", "9.780060531041E+12"),
    "dates": PLAIN.replace("1999", "36294").replace("2003", "11/2/2003") + "-----,-----\n",
    "full-width digits": PLAIN.replace("1999", "１９９９"),
    "xlsx": make_xlsx([("My books",), (), *ROWS]),
    "ods": make_ods(ROWS),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_table_reads_the_same_however_it_was_saved(tmp_path, way):
    books = read(tmp_path, SAVED[way])
    assert [book.id for book in books] == ["9780141439587", "9780060531041"]
    books[0].notices = [notice for notice in books[0].notices if notice.kind != "encoding guessed"]
    plain = read(tmp_path, PLAIN)
    for book in (*books, *plain):
        book.credit_fields = [label.lower() for label in book.credit_fields]
    assert books == plain


def test_a_code_page_is_told_by_its_words(tmp_path):
    (book,) = read(tmp_path, "Title,Author\nВойна и мир,Иван Петров\n".encode("cp1251"))
    assert (book.title.main, list_credits(book)) == ("Война и мир", [("Петров, Иван", "aut")])


@pytest.mark.parametrize("cell", ["9.78014E+12", '"9,78014E+12"', "9780140000000"])
def test_a_rounded_isbn_is_left_out_with_the_reason(tmp_path, cell):
    one, other = read(tmp_path, f"Title,ISBN\nOne,{cell}\nOther,{cell}\n")
    assert one.id != other.id and not one.identifiers
    assert "rounded by a spreadsheet" in one.notices[0].message


def test_a_page_count_with_an_exponent_is_restored_or_left_out_with_the_reason(tmp_path):
    exact, rounded = read(tmp_path, "Title,Pages\nOne,3.12E+02\nOther,1.2E+03\n")
    assert (get_texts(exact, FG.extent), get_texts(rounded, FG.extent)) == (["312 pages"], [])
    assert not exact.notices and "rounded by a spreadsheet" in rounded.notices[0].message


def test_an_unknown_column_that_may_hold_the_authors_is_named(tmp_path):
    (book,) = read(tmp_path, "Title,Who\nThe gate,Ann Ray\n")
    assert '"Who"' in book.notices[0].message and "--columns author=" in book.notices[0].message


def test_a_row_of_totals_is_not_taken_for_a_book(tmp_path):
    book, totals = read(tmp_path, "Title,Author,Pages\nTotal,Ann Ray,90\nTotal,,90\n")
    assert book.title.main == "Total" and "row of totals" in totals.reason


def test_an_unknown_layout_lists_its_columns_and_shows_the_flag(tmp_path):
    text = "Opus,Who\nThe gate,Ann Ray\n"
    with pytest.raises(InputError, match='"Opus", "Who".*--columns "title=Opus,author=Who"'):
        read(tmp_path, text)
    with pytest.raises(InputError, match='names "Opis", but the columns are "Opus", "Who"'):
        read(tmp_path, text, columns="title=Opis")
    with pytest.raises(InputError, match='"tilte" is not a field'):
        read(tmp_path, text, columns="tilte=Opus")
    (book,) = read(tmp_path, text, columns="title=opus,translator=WHO")
    assert (book.title.main, list_credits(book)) == ("The gate", [("Ray, Ann", "trl")])


def test_goodreads_series_leaves_the_title_and_the_review_stays_private(tmp_path):
    (book,) = read(
        tmp_path,
        "Book Id,Title,Author,Author l-f,Additional Authors,ISBN,ISBN13,My Review\n"
        '7,"The gate (Long road, #2)",Ann Le Ray,"Ray, Ann Le","Tom Lane, Eva Berg",'
        '"=""0141439580""","=""""",Dull',
    )
    assert (book.id, book.title.main, get_texts(book, FG.seriesStatement)) == (
        "7",
        "The gate",
        ["Long road ; 2"],
    )
    assert list_credits(book) == [("Le Ray, Ann", "aut"), ("Lane, Tom",), ("Berg, Eva",)]
    assert get_texts(book, FG.isbn) == ["0141439580"]
    assert "Dull" not in repr(book) and "My_Review" in book.unmapped


def test_librarything_pairs_names_with_roles_and_divides_its_imprint(tmp_path):
    header = "Title|Primary Author|Secondary Author|Secondary Author Roles|Publication|ISBN|Summary"
    row = ('"Gate" tales', "Ray, Ann", "Berg, Eva|Lane, Tom", "|Translator")
    row += ("Ash (2007), Edition: Revised, 86 pages", "[0141439580]", "Gate tales by Ann Ray")
    (book,) = read(tmp_path, join([header.split("|"), row], "\t"))
    assert list_credits(book) == [("Ray, Ann", "aut"), ("Berg, Eva",), ("Lane, Tom", "trl")]
    assert (book.title.main, book.year, book.issuance) == ('"Gate" tales', 2007, "monograph")
    facts = (FG.publisher, FG.editionStatement, FG.summary)
    assert [get_texts(book, name) for name in facts] == [["Ash"], ["Revised"], []]


def test_every_sheet_with_titles_is_read_and_the_others_are_named(tmp_path):
    books = read(tmp_path, make_xlsx([("Budget", 12)], ROWS[:2], ROWS[::2]))
    assert [book.year for book in books] == [1999, 2003]
    assert '"Sheet 1"' in books[0].notices[0].message


def test_a_damaged_workbook_says_so(tmp_path):
    with pytest.raises(InputError, match="workbook is damaged"):
        read(tmp_path, make_xlsx(ROWS)[:-40], "books.xlsx")


@pytest.mark.parametrize(
    ("cell", "names"),
    [
        ("Ann Ray & Tom von Lane", ["Ray, Ann", "Lane, Tom von"]),
        ("Ray AB, Lane T.", ["Ray, A. B.", "Lane, T."]),
        ("Ray, A.B., Lane, T., et al.", ["Ray, A. B.", "Lane, T."]),
        ("Ray, Ann, 1901-1980", ["Ray, Ann"]),
        ("Ruiz Soto, Ana", ["Ruiz Soto, Ana"]),
        ("Ray, J. R.", ["Ray, J. R."]),
        ("Tom Lane, Jr.", ["Lane, Tom"]),
        ("Press, Ann", ["Press, Ann"]),
        ("Museum of Arts and Crafts", ["Museum of Arts and Crafts"]),
        ("Anonymous", []),
    ],
)
def test_names_are_divided_and_put_in_filing_order(tmp_path, cell, names):
    (book,) = read(tmp_path, f"Title\tAuthor\nThe gate\t{cell}\n")
    assert [name for name, _ in list_credits(book)] == names
