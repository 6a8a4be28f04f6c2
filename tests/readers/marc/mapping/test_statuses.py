import pytest

from tests.readers.marc.mapping.described import marc21, said, unimarc


def of_copies(description, name):
    return [said(item.facts, name) for item in description.items]


@pytest.mark.parametrize(
    ("field", "statuses"),
    [
        ("952 $00$10$40$70$aLib$p1$yBK", []),
        ("952 $01$11$aLib$p1$yBK$q2020-01-01", ["withdrawn", "lost"]),
        ("952 $14$41$aLib$p1", ["missing", "damaged"]),
        ("952 $7-1$aLib$p1", ["on order"]),
        ("952 $72$aLib$p1", ["not for loan"]),
        ("999 $aA1$i1$lSTACKS$kSTACKS$tBOOK", []),
        ("999 $aA1$i1$lSTACKS$kLOST-ASSUM$tBOOK", ["lost"]),
        ("949 $i1$lDISCARD", ["withdrawn"]),
        ("852 4 $bA$bA$p1$sMissing$xreference", ["missing", "not for loan"]),
        ("852 $bA$p1$s0031-9007/84", []),
        ("945 $i1$lstk$sm", ["missing"]),
        ("945 $i1$lstk$s-", ["available"]),
        ("876 $p1$jWithdrawn", ["withdrawn"]),
        ("AVA $bLib$eunavailable", ["unavailable"]),
        ("AVA $bLib$echeck_holdings", []),
    ],
)
def test_a_copy_says_its_status_in_words(field, statuses):
    assert of_copies(marc21("245 10$aT", field), "availability") == [statuses]


def test_kohas_statuses_in_unimarc():
    found = unimarc("200 1 $aT", "995 $f1$01$o0$rLIV", "995 $f2$21$o1", "995 $f3$00$20$o-1", "995 $f4$01234")
    assert of_copies(found, "availability") == [["withdrawn"], ["lost", "not for loan"], ["on order"], []]
    assert of_copies(found, "itemType")[0] == ["LIV"]


@pytest.mark.parametrize(
    "field", ["852 4 $bA$p1$xhidden", "952 ff$cLib$m1$t1", "945 $i1$lstk$on", "999 $aA1$i1$lSHADOW"]
)
def test_a_hidden_copy_is_left_out(field):
    assert marc21("245 10$aT", field).items == []


def test_folios_items_are_not_read_as_kohas():
    found = marc21("245 10$aT", *(f"952 ff$aU$cLaw$dAttic$eK1$fRef$m{n}$pCan circulate$t0" for n in (1, 2)))
    names = ("itemIdentifier", "heldBy", "location", "callNumber", "availability", "copyNumber")
    assert [item.key for item in found.items] == ["1", "2"]
    assert [of_copies(found, name)[0] for name in names] == [
        ["1"], ["Law"], ["Attic"], ["Ref K1"], ["Can circulate"], [],
    ]  # fmt: skip


def test_almas_items_are_counted_with_a_warning_until_their_layout_is_named():
    fields = ("245 10$aT", "ITM $bMAIN$x71", "ITM $bMAIN$x72")
    guessed, named = marc21(*fields), marc21(*fields, item_fields=["ITM:barcode=x"])
    assert of_copies(guessed, "itemIdentifier") == [[], []]
    assert ["--item-field" in notice.message for notice in guessed.notices] == [True]
    assert (of_copies(named, "itemIdentifier"), named.notices) == ([["71"], ["72"]], [])


@pytest.mark.parametrize(
    ("field", "suppressed"),
    [("942 $n1", True), ("942 $n0", False), ("999 ff$ix$t1", True), ("999 ff$t0", False), ("999 $t1", False)],
)
def test_the_marks_of_a_suppressed_record(field, suppressed):
    assert marc21("245 10$aT", field).suppressed is suppressed
    assert unimarc("200 1 $aT", field).suppressed is suppressed


def test_kohas_number_stands_in_for_a_missing_id():
    assert marc21("999 $c6$d6").id == unimarc("200 1 $aT", "090 $96$a6").id == "6"
    assert marc21("001 x", "999 $c6$d6").id == "x"
    assert marc21("999 $aA1$c1$i77$lSTACKS").id == ""


@pytest.mark.parametrize(
    ("field", "statement"),
    [
        ("863 40$81.1$a2-4$b9-1$i1970-1972$j09-01", "v.2:no.9-v.4:no.1 (1970:Sept.-1972:Jan.)"),
        ("863 40$81.1$a2$b1-4$i1970$j21-24", "v.2:no.1-4 (1970:Spring-Winter)"),
        ("863 40$81.1$a2-$b9-$i1970-", "v.2:no.9- (1970-)"),
        ("863 41$81.1$a2$i1970$j07/08", "v.2 (1970:July/Aug.)"),
        ("865 41$81.1$a1-5", "1-5 (index)"),
        ("867 41$av.3", "v.3 (supplement)"),
        ("868 41$av.1-9", "v.1-9 (index)"),
        ("868 41$aIndex to v.1-9", "Index to v.1-9"),
    ],
)
def test_the_volumes_held(field, statement):
    found = marc21("004 b", "852 $bEast", "853 20$81$av.$bno.$i(year)$j(month)", field, kind="y ")
    assert of_copies(found, "holdingsStatement") == [[statement]]


def test_the_addresses_of_a_holdings_record_are_its_copys():
    found = marc21("004 b", "852 $bWeb", "856 40$31990-$uhttp://a.org/x", "506 0 $aFree.", kind="y ")
    assert [address.coverage for address in found.items[0].addresses] == ["1990-"]
    assert (of_copies(found, "accessAddress"), of_copies(found, "accessRestrictions")) == ([["x"]], [[]])
