import pytest

from frbrgraph.description import Name, Text, Title
from tests.readers.marc.mapping.described import linked, linked_titles, roles, said, unimarc


def test_the_title_area():
    found = unimarc("200 1 $a\x98Le \x9cprocès$bTexte$eroman$dDer Prozess$zger$fF. Kafka$gtrad. par A. Roe")
    assert found.title == Title("Le procès", 3, subtitle="roman")
    assert said(found.manifestation, "parallelTitle") == ["Der Prozess@de"]
    assert said(found.manifestation, "statementOfResponsibility") == ["F. Kafka ; trad. par A. Roe"]


def test_several_titles_proper_are_contained_works():
    found = unimarc("200 1 $aEmma$aPersuasion", "500 10$aEmma", "700  1$aAusten$bJane")
    assert (found.title.main, found.uniform_title) == ("Emma ; Persuasion", None)
    assert linked(found, "hasPart")[0].creator.name == "Austen, Jane"


def test_names_roles_and_coded_data():
    found = unimarc(
        "100 $a20010206d1933    m  y0frey50      ba",
        "101 1 $afre$cger",
        "102 $aFR",
        "200 1 $aT$gtraduit par Ann Roe",
        "700  1$3123$aKafka$bFranz$f1883-1924$4070",
        "702  1$aRoe$bAnn",
        "711 12$aForum$d2$f1978$eOslo",
    )
    assert found.contributions[0].agent == Name(
        "Person", "Kafka, Franz", "1883-1924", identifiers=("(local)123",)
    )
    assert found.contributions[2].agent == Name("Conference", "Forum", qualifier="2 : 1978 : Oslo")
    assert roles(found)[:2] == [("Kafka, Franz", "aut"), ("Roe, Ann", "trl")]
    assert (found.year, found.languages, found.translated) == (1933, ["fre"], True)
    assert said(found.manifestation, "country") == ["fr"]


@pytest.mark.parametrize(
    "link", ["$12001 $aHamlet$1700 1$aShakespeare$bWilliam", "$aShakespeare, William$tHamlet"]
)
def test_embedded_fields_and_standard_subfields_say_the_same(link):
    found = unimarc("200 1 $aAmleto", f"454  1{link}")
    assert found.original_titles == [Title("Hamlet")]
    assert found.other_editions[0].creator == Name("Person", "Shakespeare, William")


@pytest.mark.parametrize(
    ("area", "parts"),
    [(["200 0 $aТ. 2$iПисьма"], ("Т. 2", "Письма")), (["200 0 $aПисьма"], ("2", "Письма")), ([], ("2",))],
)
def test_a_volume_takes_the_title_and_author_of_its_set(area, parts):
    found = unimarc(*area, "461  1$1001set$12001 $aСочинения$v2$1700 1$aИванов$bИ.")
    assert found.title == Title("Сочинения", parts=parts)
    assert roles(found) == [("Иванов, И.",)]
    assert linked(found, "partOf")[0].identifiers == ("(local)set",)


def test_a_volume_with_a_significant_title_keeps_it():
    found = unimarc("200 1 $aRivers", "461  1$tThe atlas$v2")
    assert found.title == Title("Rivers")
    assert said(found.manifestation, "historyNote") == ["In: The atlas, 2"]


def test_fields_repeated_in_another_script():
    found = unimarc(
        "101 0 $arus",
        "200 1 $6a01$aVojna i mir",
        "200 1 $6a01$aВойна и мир",
        "700  1$6a02$aTolstoj$bLev",
        "700  1$6a02$aТолстой$bЛев",
    )
    assert found.other_script_titles == [Title("Война и мир", language="ru")]
    assert [one.agent.other_scripts for one in found.contributions] == [(Text("Толстой, Лев", "ru"),)]


def test_the_history_of_a_serial():
    found = unimarc("200 1 $aB", "430  1$aA (0000-0019)", "440  1$tC (1931-1951)", "434  1$tD", kind="as")
    assert (found.continues[0].title.main, found.continues[0].identifiers) == ("A", ("issn:0000-0019",))
    assert (found.continued_by[0].qualifier, found.continued_by[0].identifiers) == ("1931-1951", ())
    assert linked_titles(found, "absorbed") == ["D"]


def test_a_manifestation_an_expression_and_a_work_meet_by_number():
    heading = "$aRoe, Ann (1900-1980)$tRivers"
    book = unimarc("200 1 $aFleuves", f"577 11$3E1{heading}$mFrançais$wDoe")
    expression = unimarc(
        "001 E1", "101 1 $afre", f"242  1$3W1{heading}$mFrançais$wDoe", "502  1$aDoe$4730", kind="x "
    )
    work = unimarc(
        "001 W1", f"241  1$3P1{heading}", "531 $5xxa$3W0$aLakes$cfilm", "531 $5xxc$aSeas", kind="x "
    )
    assert (
        book.uniform_title.expression_identifiers
        == expression.establishes.expression_identifiers
        == ("(local)E1",)
    )
    assert expression.establishes.identifiers == work.establishes.identifiers == ("(local)W1",)
    assert book.contributions[0].agent == Name("Person", "Roe, Ann", "1900-1980")
    assert work.establishes.creator.identifiers == ("(local)P1",)
    assert roles(expression) == [("Doe", "trl")]
    assert [link.target.title.main for link in work.links] == linked_titles(work, "adaptationOf") == ["Lakes"]
