from tests.readers.marc.mapping.described import marc21, said, unimarc


def test_a_class_number_keeps_the_scheme_that_is_named_or_implied():
    found = marc21("060 $aWB 1", "084 $a52.2$2ykl", "084 $aX", "086 0 $aA 1.2", "086 1 $aCS 1")
    assert said(found.work, "classNumberInScheme") == ["(nlm)WB 1", "(ykl)52.2", "(sudocs)A 1.2"]
    assert said(unimarc("686 $a803$2rvk").work, "classNumberInScheme") == ["(rvk)803"]
