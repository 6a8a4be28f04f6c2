import pytest

from tests.readers.marc.mapping.described import marc21, said, unimarc


def test_an_address_keeps_its_order_and_what_is_said_beside_it():
    found = marc21(
        "856 40$32001-2005$uhttp://a.org/z$yArchive$zPDF files$70",
        "856 40$32006-$uhttp://a.org/a$nMembers only$71",
    )
    assert [(a.address, a.coverage, a.label, a.note, a.status) for a in found.addresses] == [
        ("<http://a.org/z>", "2001-2005", "Archive", "PDF files", "open"),
        ("<http://a.org/a>", "2006-", "", "Members only", "restricted"),
    ]
    assert said(found.manifestation, "accessRestrictions") == []


@pytest.mark.parametrize(
    ("beside", "is_online"),
    [
        ("$3Image", False),
        ("$3Excerpt", False),
        ("$yCover art", False),
        ("$zAbstract:", False),
        ("$3Table of contents and full text", True),
        ("$3Summary tables, 1990", True),
        ("$3Page images", True),
    ],
)
def test_only_the_publication_itself_makes_it_online(beside, is_online):
    found = marc21(f"856 40{beside}$uhttp://a.org/x")
    assert said(found.manifestation, "accessAddress" if is_online else "relatedAddress") == ["x"]


def test_the_image_of_a_picture_is_the_picture():
    assert said(marc21("856 40$3Image$uhttp://a.org/x", kind="km").manifestation, "accessAddress") == ["x"]


def test_a_locator_of_libraries_is_not_the_publication():
    assert marc21("856   $uhttp://a.org/locate.jsp?item=1").addresses[0].related


@pytest.mark.parametrize(
    ("field", "related"),
    [
        ("856 40$zNo longer available$uhttp://a.org/x", True),
        ("856 40$zPrint version no longer available$uhttp://a.org/x", False),
        ("856 4 $uhttp://a.org/toc/1.html", True),
        ("856 40$uhttp://a.org/toc/1.html", False),
    ],
)
def test_a_dead_address_or_an_unexplained_table_of_contents_is_only_related(field, related):
    assert marc21(field).addresses[0].related == related


def test_unimarc_addresses():
    found = unimarc("856 4 $uhttp://a.org/x$2Extrait", "856 4 $uhttp://a.org/y$2Lire$zRéservé aux abonnés")
    assert [(a.related, a.label, a.status) for a in found.addresses] == [
        (True, "Extrait", ""),
        (False, "Lire", "restricted"),
    ]


@pytest.mark.parametrize(
    ("field", "terms"),
    [
        ("856 40$uhttp://a.org/x$70", ["Open access"]),
        ("856 40$uhttp://a.org/x$71", ["Restricted access"]),
        ("856 40$uhttp://a.org/x$71$nMembers only", ["Members only"]),
        ("856 42$uhttp://a.org/x$70", []),
    ],
)
def test_the_access_status_of_the_only_address_is_the_publications(field, terms):
    assert said(marc21(field).manifestation, "accessRestrictions") == terms


@pytest.mark.parametrize(
    ("field", "is_restriction"),
    [
        ("506 0 $aAnyone may see these papers.", False),
        ("506   $aNo restrictions on access.", False),
        ("506   $fUnrestricted online access$2star", False),
        ("506   $aOpen for research. Box 3 is closed until 2090.", True),
        ("506 1 $aStaff only.", True),
    ],
)
def test_a_note_that_there_is_no_restriction_is_none(field, is_restriction):
    facts = marc21(field).manifestation
    counts = len(said(facts, "accessRestrictions")), len(said(facts, "accessNote"))
    assert counts == ((1, 0) if is_restriction else (0, 1))


def test_a_unimarc_note_that_access_is_free_is_no_restriction():
    facts = unimarc("371 0 $aAccès libre", "371 0 $aSur autorisation").manifestation
    assert said(facts, "accessNote") == ["Accès libre"]
    assert said(facts, "accessRestrictions") == ["Sur autorisation"]
