import pytest

from frbrgraph.errors import InputError
from frbrgraph.readers.marc.describe import check_item_fields
from tests.readers.marc.mapping.described import marc21, said, unimarc


def copies(description, *names):
    return [tuple(" ".join(said(item.facts, name)) for name in names) for item in description.items]


@pytest.mark.parametrize(
    "field",
    [
        "852 0 $aLib$bStacks$hPR1$i.A2$p77",
        "952 $aLib$cStacks$oPR1 .A2$p77",
        "999 $aPR1 .A2$wLC$i77$lStacks$mLib",
        "945 $aPR1$b.A2$i77$lStacks",
    ],
)
def test_the_item_fields_of_common_systems(field):
    found = marc21("245 10$aT", field)
    assert copies(found, "itemIdentifier", "location", "callNumber") == [("77", "Stacks", "PR1 .A2")]


def test_a_local_field_with_another_use_is_no_copy():
    found = marc21("245 10$aT", "999 $c12$d12", "945 $aload of May", "952 $aA note")
    assert (found.items, found.unmapped) == ([], ["999", "945", "952"])


def test_pieces_stand_at_the_location_that_they_name():
    found = marc21("245 10$aT", "852 $0h1$bEast", "852 $0h2$bWest", "876 $0h1$p1", "876 $0h1$p2")
    assert copies(found, "itemIdentifier", "location") == [("1", "East"), ("2", "East"), ("", "West")]


def test_copies_without_barcodes_stay_apart_and_one_barcode_is_one_copy():
    assert len({item.key for item in marc21("245 10$aT", "852 $bEast", "852 $bEast").items}) == 2
    assert len(marc21("245 10$aT", "852 $bEast$p1", "952 $aLib$p1").items) == 1


def test_a_holdings_record():
    found = marc21(
        "001 h", "004 b1", "852 $bEast", "853 20$81$av.$i(year)", "863 40$81.1$a1-9$i1990-1998", kind="y "
    )
    assert (found.kind, found.holdings_of) == ("holdings", ["b1"])
    assert copies(found, "location", "holdingsStatement") == [("East", "v.1-9 (1990-1998)")]


def test_holdings_of_nothing_are_reported():
    assert [notice.field for notice in marc21("001 h", "852 $bEast", kind="x ").notices] == ["004"]


def test_unimarc_copies():
    inside = unimarc("200 1 $aT", "995 $bLib$f77$kR ROE")
    apart = unimarc("001 h", "004 b1", "252 $aLib$jR ROE$m77", kind="a ")
    assert (apart.kind, apart.holdings_of) == ("holdings", ["b1"])
    for found in (inside, apart):
        assert copies(found, "itemIdentifier", "heldBy", "callNumber") == [("77", "Lib", "R ROE")]


def test_a_librarys_own_field_replaces_the_usual_rule():
    found = marc21("245 10$aT", "852 $x77$yPR1$z.A2", item_fields=["852:barcode=x,call-number=yz"])
    assert copies(found, "itemIdentifier", "callNumber", "note") == [("77", "PR1 .A2", "")]


@pytest.mark.parametrize(
    ("option", "advice"),
    [("949", "as in 949:barcode=i"), ("949:barcode", "as in"), ("949:colour=c", "Choose from")],
)
def test_a_bad_option_says_what_to_write(option, advice):
    with pytest.raises(InputError, match=advice):
        check_item_fields([option])


def test_a_loan_code_is_a_status_and_words_are_a_restriction():
    found = marc21("245 10$aT", "876 $p1$hcirc", "876 $p2$hReading room only", "876 $p3$hRestricted")
    assert copies(found, "availability", "accessRestrictions") == [
        ("circ", ""),
        ("", "Reading room only"),
        ("", "Restricted"),
    ]
