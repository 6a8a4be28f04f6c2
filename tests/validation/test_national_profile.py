import pytest

from frbrgraph.validation.checking import read_shapes
from frbrgraph.validation.findings import name_of

TEXT = """
:agent a fg:Person ; fg:name "Novak, Ana" .
:work a fg:Work ; fg:title "Rivers" ; fg:principalCreator :agent ; fg:udc "556" ; fg:formOfWork "Essay" .
:expression a fg:Expression ; fg:realizes :work ; fg:language "English" .
:book a fg:Manifestation ; fg:embodies :expression ; fg:materialType "text" ; fg:titleProper "Rivers" ;
    fg:statementOfResponsibility "Ana Novak" ; fg:placeOfPublication "Celje" ; fg:publisher "Tok" ;
    fg:year 1999 ; fg:extent "90 pages" ; fg:isbn "9610000002" .
"""
SCORE = {'"text"': '"notated music"'}

# What to change in the complete book, and the gaps that this opens.
CHANGES = [
    ({'fg:title "Rivers"': 'fg:note ""'}, "workTitle"),
    ({"fg:principalCreator :agent": 'fg:note ""'}, "workCreator"),
    ({"fg:name": "fg:note"}, "agentName"),
    ({"fg:udc": "fg:note"}, "subject"),
    ({"fg:formOfWork": "fg:note"}, "formOfWork"),
    ({"fg:materialType": "fg:note"}, "formOfExpression"),
    ({"fg:language": "fg:note"}, "language"),
    ({"fg:language": "fg:note", '"text"': '"still image"'}, ""),
    ({"fg:realizes :work": "fg:realizes :work ; fg:translationOf :work"}, "translator"),
    ({"fg:titleProper": "fg:note"}, "titleProper"),
    ({"fg:titleProper": "fg:note", "fg:udc": 'fg:titleProper "Rivers" ; fg:udc'}, ""),
    ({"fg:statementOfResponsibility": "fg:note"}, "statementOfResponsibility"),
    ({"fg:placeOfPublication": "fg:note"}, "placeOfPublication"),
    ({"fg:publisher": "fg:note"}, "publisher"),
    ({"fg:year 1999": 'fg:note ""'}, "dateOfPublication"),
    ({"fg:extent": "fg:note"}, "extent formOfCarrier"),
    ({"fg:isbn": "fg:note"}, "standardNumber"),
    ({"fg:isbn": "fg:note", "1999": "1950"}, ""),
    ({"1999": "1750"}, "foliation collation"),
    ({"fg:year": 'fg:seriesStatement "Waters" ; fg:year'}, "seriesHeading"),
    ({"fg:year": 'fg:modeOfIssuance "part" ; fg:year', "fg:publisher": "fg:note"}, "parentWork"),
    ({"fg:year": 'fg:modeOfIssuance "serial" ; fg:year'}, "frequency numbering"),
    ({'"text"': '"map"'}, "coordinates scale"),
    (SCORE, "typeOfScore mediumOfScore"),
    ({**SCORE, '"Rivers"': '"Sonatas"'}, "typeOfScore mediumOfScore musicalMedium musicalNumber musicalKey"),
    ({'"Rivers"': '"Sonatas"'}, ""),
    ({'"text"': '"performed music"'}, "performer duration"),
    ({'"text"': '"moving image"', "90 pages": "1 reel (90 min.)"}, ""),
    ({'"text"': '"software"'}, "systemRequirements"),
    ({"fg:year": "fg:carrierType carrier:he ; fg:year"}, "reductionRatio"),
    ({"fg:year": "fg:carrierType carrier:mr ; fg:year"}, "dimensions physicalMedium presentationFormat"),
    ({"fg:extent": "fg:carrierType carrier:cr ; fg:note"}, "accessAddress"),
]


def changed(changes):
    text = TEXT
    for old, new in changes.items():
        text = text.replace(old, new)
    return text


def test_a_complete_record_supports_every_task(check):
    report = check(TEXT + ':other a fg:Work ; fg:title "Only mentioned" .', profiles=["national"])
    assert report.findings == ()
    assert report.task_support == {"find": 1, "identify": 1, "select": 1, "obtain": 1}


@pytest.mark.parametrize(("changes", "gaps"), CHANGES, ids=[gaps or "no gap" for _, gaps in CHANGES])
def test_each_gap_is_found_only_where_the_element_applies(check, changes, gaps):
    report = check(changed(changes), profiles=["national"])
    findings = [finding for finding in report.findings if finding.check != "warnings:agentHasName"]
    assert {finding.check for finding in findings} == {f"national:{gap}" for gap in gaps.split()}
    assert all(finding.tasks and finding.rule.startswith("FRBR") for finding in findings)
    assert not report.delegated


def test_no_requirement_lacks_a_test():
    shapes = read_shapes(["national"], [])
    names = {name_of(shapes, shape) for shape in shapes.with_targets()}
    tested = {f"national:{gap}" for _, gaps in CHANGES for gap in gaps.split()}
    assert {name for name in names if name.startswith("national:")} == tested


def test_a_gap_in_a_work_counts_against_its_manifestations_and_a_remark_does_not(check):
    second = changed(
        {"fg:udc": "fg:note", ":work": ":w2", ":expression": ":e2", ":book": ":b2", "Rivers": "Seas"}
    )
    report = check(changed({"fg:formOfWork": "fg:note"}) + second, profiles=["national"])
    assert report.task_support == {"find": 0.5, "identify": 1, "select": 0.5, "obtain": 1}
    assert "harms find, select" in str(report)
    assert "find       50.0%" in str(report)


def test_the_profile_is_opt_in(check):
    report = check(changed({"fg:publisher": "fg:note"}))
    assert report.findings == () and report.task_support == {}
