import pytest

from frbrgraph.description import Concept, Name, Text, Title
from tests.readers.marc.mapping.described import linked, linked_titles, marc21, roles, said

AUTHOR = "100 1 $aAusten, Jane,$d1775-1817."


def test_the_title_statement_is_taken_apart():
    found = marc21("245 14$aThe atlas.$nPart 2,$pRivers$h[map] :$bnew sheets = L'atlas /$cby A. Roe.")
    assert found.title == Title("The atlas", 4, ("Part 2", "Rivers"), "new sheets")
    assert said(found.manifestation, "titleProper") == ["The atlas. Part 2. Rivers"]
    assert said(found.manifestation, "parallelTitle") == ["L'atlas"]
    assert said(found.manifestation, "materialDesignation") == ["map"]
    assert said(found.manifestation, "statementOfResponsibility") == ["by A. Roe"]


def test_a_record_without_a_title_is_listed_and_reported():
    found = marc21(AUTHOR)
    assert (found.title.main, found.title_supplied) == ("[Untitled]", True)
    assert [notice.kind for notice in found.notices] == ["no title"]


def test_two_titles_in_a_row_are_two_works_only_if_an_entry_says_so():
    title = "245 10$aEmma ;$bPersuasion"
    both = marc21(AUTHOR, "240 10$aEmma", title, "700 12$aAusten, Jane,$d1775-1817.$tPersuasion.")
    assert (both.title.main, both.uniform_title) == ("Emma ; Persuasion", None)
    assert linked_titles(both, "hasPart") == ["Emma", "Persuasion"]
    assert marc21(AUTHOR, title).title == Title("Emma", subtitle="Persuasion")
    assert marc21(title).several_titles and not marc21("245 10$aEmma ;$bor, Pride").several_titles


@pytest.mark.parametrize(
    ("field", "name"),
    [
        (
            "100 1 $aRoe, J. D.$q(Jo Dee),$cSir,$d1900-",
            Name("Person", "Roe, J. D.", "1900-", "Jo Dee", "Sir"),
        ),
        ("100 0 $aHenry$bVIII,$cKing of England", Name("Person", "Henry VIII", addition="King of England")),
        ("100 1 $aRoe, Jo$c(Musician)", Name("Person", "Roe, Jo", qualifier="Musician")),
        ("100 3 $aRoe (Family :$d1800-1900)", Name("Family", "Roe", qualifier="Family : 1800-1900")),
        ("110 1 $aOhio.$bSurvey (Geology)", Name("CorporateBody", "Ohio. Survey", qualifier="Geology")),
        ("111 2 $aForum$n(2nd :$d1978 :$cOslo)", Name("Conference", "Forum", qualifier="2nd : 1978 : Oslo")),
    ],
)
def test_the_parts_of_a_name_stay_separate(field, name):
    assert marc21(field, "245 10$aT").contributions[0].agent == name


def test_roles_come_from_codes_and_terms_and_decide_the_level():
    found = marc21("100 1 $aA, B,$eauthor,$eillustrator.", "700 1 $aC, D.$4trl", "700 1 $aE, F,$etea maker.")
    assert roles(found) == [("A, B", "aut"), ("A, B", "ill"), ("C, D.", "trl"), ("E, F", "tea maker")]
    assert [one.level for one in found.contributions] == ["work", "expression", "expression", "expression"]


@pytest.mark.parametrize(
    ("statement", "expected"),
    [
        ("Jane Austen ; translated by Ann Roe and Bo Doe", [("Roe, Ann", "trl"), ("Doe, Bo", "trl")]),
        ("hrsg. von Ann Roe und übersetzt von Bo Doe", [("Roe, Ann", "edt"), ("Doe, Bo", "trl")]),
        ("Ann Roe, Bo Doe, editors", [("Roe, Ann", "edt"), ("Doe, Bo", "edt")]),
        ("Ann Roe ; translated by Cy Poe ; with Bo Doe", [("Roe, Ann",), ("Doe, Bo",)]),
    ],
)
def test_the_statement_of_responsibility_supplies_missing_roles(statement, expected):
    found = marc21(AUTHOR, f"245 10$aT /$c{statement}.", "700 1 $aRoe, Ann.", "700 1 $aDoe, Bo.")
    assert roles(found)[1:] == expected


def test_persons_of_one_surname_are_told_by_forename():
    found = marc21(
        "245 00$aT /$cforeword by Bo Roe ; translated by Ann Roe.", "700 1 $aRoe, Ann.", "700 1 $aRoe, Bo."
    )
    assert roles(found) == [("Roe, Ann", "trl"), ("Roe, Bo", "wpr")]


def test_an_added_entry_that_repeats_the_main_entry_changes_nothing():
    found = marc21("100 1 $aRoe, Ann.", "245 10$aT /$cAnn Roe.", "700 1 $aRoe, Ann.")
    assert [one.responsibility for one in found.contributions] == ["primary"]


def test_a_recording_is_dated_by_the_year_in_its_note():
    found = marc21("245 10$aT", "518 $aRecorded in Oslo, May 3, 1971.", kind="jm")
    assert said(found.expression, "dateOfExpression") == ["1971"]


def test_an_undetermined_language_is_no_language():
    found = marc21("041 1 $aeng$aund$hund", "245 10$aT")
    assert (said(found.expression, "language"), found.work, found.translated) == (["eng"], [], True)


def test_a_joint_author_is_credited_with_the_work():
    found = marc21(AUTHOR, "245 10$aT /$cJane Austen and Ann Roe.", "700 1 $aRoe, Ann.")
    assert (found.contributions[1].responsibility, found.contributions[1].level) == ("alternative", "work")


def test_a_uniform_title_names_a_work_and_an_expression():
    name = marc21(
        "240 10$aSonatas,$mpiano,$nop. 13,$rC minor.$pRondo;$oarr.$lGerman", "245 10$aT"
    ).uniform_title
    assert name.title == Title("Sonatas", parts=("Rondo",))
    assert (name.medium, name.number, name.key) == ("piano", "op. 13", "C minor")
    assert (name.version, name.language, name.collective) == ("arr.", "ger", False)
    assert marc21("240 10$aPoems.$kSelections", "245 10$aT").uniform_title.collective


def test_medium_and_key_stand_on_the_expression():
    found = marc21("245 10$aT", "382 01$aviolin$n1$apiano", "383 $bop. 5", "384 1 $aD major")
    assert said(found.expression, "mediumOfPerformance") == ["violin, piano"]
    assert said(found.expression, "key") == ["D major"]
    assert found.work == []


@pytest.mark.parametrize(
    ("field", "titles"),
    [
        ("500 $aTranslation of: Der Prozess. 2nd ed. 1935.", ["Der Prozess"]),
        ("500 $aFrench translation of: Mrs. Dalloway.", ["Mrs. Dalloway"]),
        ("500 $aOriginally published in German as: Der Prozess / F. Kafka.", ["Der Prozess"]),
        ("246 1 $iOriginal title:$aDer Prozess", ["Der Prozess"]),
        ("765 0 $tDer Prozess.", ["Der Prozess"]),
        ("700 1 $iTranslation of:$aKafka, Franz.$tProzess.", ["Prozess"]),
        ("500 $aTranslation of title: The trial.", []),
        ("500 $aIncludes a translation of: Der Prozess.", []),
        ("500 $aOriginally published: London : Murray, 1816.", []),
    ],
)
def test_the_title_of_the_original(field, titles):
    assert [title.main for title in marc21("245 10$aT", field).original_titles] == titles


def test_other_scripts_are_tagged_by_language_or_else_by_script():
    fields = (
        "100 1 $6880-01$aTolstoy, Leo.",
        "245 10$6880-02$aVoĭna i mir.",
        "260 $6880-03$aMoskva,$c1868.",
        "880 1 $6100-01/(N$aТолстой, Лев.",
        "880 10$6245-02/(N$aВойна и мир.",
        "880 $6260-03/(N$aМосква,$c1868.",
        "880 $6500-00$aΣημείωση.",
    )
    found = marc21("041 0 $arus", *fields)
    assert found.contributions[0].agent.other_scripts == (Text("Толстой, Лев", "ru"),)
    assert found.other_script_titles == [Title("Война и мир", language="ru")]
    assert said(found.manifestation, "placeOfPublication") == ["Moskva", "Москва@ru"]
    assert said(found.manifestation, "dateOfPublication") == ["1868"]
    assert said(found.manifestation, "note") == ["Σημείωση.@und-grek"]
    assert marc21(*fields).other_script_titles[0].language == "und-cyrl"


def test_a_bad_language_code_stays_text_with_a_warning():
    found = marc21("041 1 $aen g$afreger$hrus", "245 10$aT")
    assert said(found.expression, "language") == ["en g", "fre", "ger"]
    assert (found.languages, found.original_languages, found.translated) == (["fre", "ger"], ["rus"], True)
    assert [notice.field for notice in found.notices] == ["041 $a"]


def test_coded_data_gives_the_attributes_of_a_recording():
    found = marc21("007 sd bsmennmplue", "008 750101m19751976gw", "245 10$aT", kind="jm")
    assert (found.material, found.year) == ("performed music", 1975)
    given = {
        name: said(found.manifestation, name)
        for name in ("playingSpeed", "kindOfSound", "carrierType", "lastYear")
    }
    assert given == {
        "playingSpeed": ["33 1/3 rpm"],
        "kindOfSound": ["stereo"],
        "carrierType": ["sd"],
        "lastYear": ["1976"],
    }


def test_the_functions_of_264_stay_apart():
    found = marc21("245 10$aT", "264  1$aOslo :$bOne,$c[2001]", "264  3$aRiga :$bTwo", "264  4$c©2000")
    names = ("publisher", "manufacturer", "copyrightDate")
    assert [said(found.manifestation, name) for name in names] == [["One"], ["Riga : Two"], ["©2000"]]
    assert found.year == 2001


def test_subjects_keep_their_subdivisions_and_name_agents_and_works():
    found = marc21(
        "245 10$aT", "650  0$aSisters$zEngland$vFiction.", "600 10$aRoe, Ann$xHomes.", "630 00$aKoran."
    )
    topic, heading, person, work = linked(found, "subject")
    assert topic == Concept("Subject", ("Sisters", "England", "Fiction"), "lcsh")
    assert (heading.terms, person.name, work.title.main) == (("Roe, Ann", "Homes"), "Roe, Ann", "Koran")


@pytest.mark.parametrize(
    ("words", "name"),
    [
        ("$iMotion picture adaptation of (work):", "adaptationOf"),
        ("$iSequel to:", "successorOf"),
        ("$iSequel:", "succeededBy"),
        ("$iContainer of (expression):", "hasPart"),
        ("$iParody of (work):", "imitationOf"),
        ("$iSomehow like:", "relatedWork"),
        ("", "relatedWork"),
    ],
)
def test_a_designator_says_how_works_are_related(words, name):
    found = marc21("245 10$aT", f"700 1 {words}$aRoe, Ann.$tOther.$0(DLC)n00000001")
    (target,) = linked(found, name)
    assert (target.creator, len(target.identifiers), found.contributions) == (
        Name("Person", "Roe, Ann"),
        1,
        [],
    )


def test_chapters_are_not_works_but_pieces_and_signed_essays_are():
    chapters = "505 00$tIntroduction --$tRivers --$tLakes."
    assert linked(marc21(AUTHOR, "245 10$aT", chapters), "hasPart") == []
    assert linked_titles(marc21(AUTHOR, "245 10$aT", chapters, kind="jm"), "hasPart") == ["Rivers", "Lakes"]
    (essay,) = linked(marc21("245 00$aT", "505 00$tRivers /$rAnn Roe.", "700 1 $aRoe, Ann."), "hasPart")
    assert essay.creator.name == "Roe, Ann"


def test_a_series_entry_outranks_the_statement():
    statement = "490 1 $aThe classics ;$v5"
    traced = marc21("245 10$aT", statement, "830  0$aClassics (Oslo) ;$v5.")
    assert said(traced.manifestation, "seriesStatement") == ["The classics ; 5"]
    assert linked_titles(traced, "inSeries") == ["Classics"]
    assert linked_titles(marc21("245 10$aT", statement), "inSeries") == ["The classics"]


def test_a_change_of_title_is_not_a_merger():
    found = marc21("245 00$aB", "780 00$tA$x0000-0019", "785 07$tC", "785 07$tD", kind="as")
    assert [(name.title.main, name.identifiers) for name in found.continues] == [("A", ("issn:0000-0019",))]
    assert (linked_titles(found, "mergedInto"), linked_titles(found, "relatedWork")) == (["D"], ["C"])
    assert found.continued_by == []


def test_a_link_to_another_format_meets_that_records_numbers():
    online = marc21("001 b", "245 10$aT", "776 08$iPrint version:$tT$w(OCoLC)12$wa")
    printed = marc21("001 a", "035 $a(OCoLC)ocm00000012", "245 10$aT")
    assert set(online.other_formats) == set(printed.identifiers)
    assert said(online.manifestation, "otherFormatNote") == ["Print version: T"]


def test_758_identifies_the_work_unless_it_names_another():
    own = marc21("245 10$aT", "758 $iHas work manifested:$1http://www.wikidata.org/entity/Q1")
    other = marc21("245 10$aT", "758 $iBased on:$aU$1http://www.wikidata.org/entity/Q1")
    assert (own.work_identifiers, other.work_identifiers) == (["http://www.wikidata.org/entity/Q1"], [])
    assert linked_titles(other, "adaptationOf") == ["U"]


def test_an_address_is_the_resource_only_if_nothing_says_otherwise():
    found = marc21(
        "245 10$aT",
        "856 40$uhttp://a.org/all",
        "856 41$3Table of contents$uhttp://a.org/toc",
        "856 4 $uask us",
    )
    assert said(found.manifestation, "accessAddress") == ["all", "ask us"]
    assert said(found.manifestation, "relatedAddress") == ["toc"]


def test_private_notes_stay_out_and_unmapped_fields_are_counted():
    found = marc21("245 10$aT", "541 0 $aA donor's address", "561 1 $aFrom a castle.", "987 $ax", "500 $aY.")
    assert said(found.manifestation, "provenance") == ["From a castle."]
    assert found.unmapped == ["541", "987"]


def test_a_film_coded_as_a_book_is_still_a_film():
    found = marc21("245 10$aT$h[videorecording]")
    assert (found.material, said(found.manifestation, "carrierType")) == ("moving image", [])


def test_older_records_run_the_original_language_into_that_of_the_text():
    translation, bilingual = (marc21(f"041 {first} $aengger", "245 10$aT") for first in "10")
    assert (translation.languages, translation.original_languages) == (["eng"], ["ger"])
    assert bilingual.languages == ["eng", "ger"]
