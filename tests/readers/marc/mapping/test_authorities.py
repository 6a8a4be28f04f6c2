from frbrgraph.description import Name
from tests.readers.marc.mapping.described import linked, marc21, said, unimarc


def test_a_name_authority_has_the_number_that_headings_cite():
    found = marc21(
        "001 1",
        "010 $an  79000001",
        "100 1 $aRoe, Ann,$d1900-1980",
        "400 1 $aRowe, Anne",
        "500 1 $aDoe, Bo",
        "678 $aA geographer.",
        kind="z ",
    )
    (credit,) = marc21("100 1 $aRoe, A.$0(DLC)n79000001", "245 10$aT").contributions
    name = found.establishes
    assert name.established and set(credit.agent.identifiers) < set(name.identifiers)
    assert name.variants == (Name("Person", "Rowe, Anne"),)
    assert said(name.facts, "note") == ["A geographer."]
    assert linked(found, "relatedAgent") == [Name("Person", "Doe, Bo")]


def test_a_name_title_authority_is_a_work_and_with_a_language_an_expression():
    work = marc21(
        "001 1", "100 1 $aRoe, Ann.$tRivers", "400 1 $aRoe, Ann.$tStreams", "380 $aNovel", kind="z "
    )
    version = marc21("001 2", "100 1 $aRoe, Ann.$tRivers.$lFrench", kind="z ")
    assert [title.main for title in work.establishes.variants] == ["Streams"]
    assert said(work.establishes.facts, "formOfWork") == ["Novel"]
    assert (work.establishes.identifiers, version.establishes.identifiers) == (("(local)1",), ())
    assert version.establishes.expression_identifiers == ("(local)2",)


def test_only_a_broader_term_is_linked():
    found = marc21(
        "008 000000n||azannbabn", "150 $aRivers", "450 $aStreams", "550 $wg$aWater", "550 $aLakes", kind="z "
    )
    assert (found.establishes.scheme, found.establishes.variants) == ("lcsh", ("Streams",))
    assert [concept.terms for concept in linked(found, "broaderSubject")] == [("Water",)]


def test_a_unimarc_authority_goes_by_the_short_form_of_its_id():
    found = unimarc(
        "001 FRBNF123456789", "010 $a0000000100000001", "200  1$aRoe$bAnn", "400  1$aRowe", kind="x "
    )
    assert found.establishes.identifiers == ("(local)12345678", "https://isni.org/isni/0000000100000001")
    assert found.establishes.variants == (Name("Person", "Rowe"),)


def test_an_authority_with_no_heading_is_reported():
    found = marc21("001 1", "670 $aA source", kind="z ")
    assert (found.establishes, [notice.kind for notice in found.notices]) == (
        None,
        ["authority without a heading"],
    )
