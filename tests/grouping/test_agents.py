from string import ascii_lowercase

import pytest

from frbrgraph.description import Concept, Name, Text
from frbrgraph.grouping import concepts
from frbrgraph.grouping.agents import agents
from frbrgraph.grouping.decisions import Decision
from tests.grouping.grouped import described, unimarc


def person(name, dates="", **parts):
    return Name("Person", name, dates, **parts)


def body(name, kind="CorporateBody", **parts):
    return Name(kind, name, **parts)


def grouped(*values, stage=agents, decisions=()):
    groups = agents.group_names(values, decisions) if stage is agents else concepts.group_concepts(values)
    found = sorted(sorted(group.members) for group in groups)
    for first, *others in found:
        assert (
            all(
                any(
                    set(stage.make_keys(values[one])) & set(stage.make_keys(values[other]))
                    for other in (first, *others)
                    if other != one
                )
                for one in others
            )
            or decisions
        )
    return " | ".join(" ".join(ascii_lowercase[member] for member in group) for group in found)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (person("Austen, Jane", "1775-1817"), person("AUSTEN, JANE")),
        (person("Wells, H. G."), person("Wells, H.G")),
        (person("Sample, Sam", "1950-"), person("Sample, Sam", "1950-2020")),
        (person("Župančič, Oton"), person("Zupancic, Oton")),
        (person("Eliot, T. S.", fuller_form="Thomas Stearns"), person("Eliot, Thomas Stearns")),
        (person("Lu, Xun", other_scripts=(Text("魯迅", "zh"),)), person("鲁迅")),
        (person("Twain, Mark", identifiers=("(DLC)n1",)), person("Clemens, Sam", identifiers=("(DLC)n1",))),
        (person("Sand, George", variants=(person("Dupin, Aurore"),)), person("Dupin, Aurore")),
        (person("Sample, Sam", identifiers=("(DLC)n1",)), person("Sample, Sam", identifiers=("(DE-588)2",))),
        (person("Sample, Sam, 1901-1980"), person("Sample, Sam", "1901-1980")),
        (person("Sample, S.", identifiers=("(local)7",)), person("Sample, Sam", identifiers=("(local)7",))),
        (person("Sample, Sam", "1485?-1546"), person("Sample, Sam", "1475-1546")),
        (
            body("Ruritania. King", qualifier="1901- : Rex"),
            body("Ruritania. King", qualifier="1901-1909 : Rex"),
        ),
        (body("Ruritania. Dept. of Fish & Game"), body("Ruritania. Department of Fish and Game")),
    ],
)
def test_forms_of_one_name_are_one_agent(one, other):
    assert grouped(one, other) == "a b"


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (person("Sample, John", "1801-1860"), person("Sample, John", "1950-")),
        (person("Sample, John", "-1660"), person("Sample, John", "1950-")),
        (person("Sample, J.", fuller_form="John"), person("Sample, J.", fuller_form="Jane")),
        (person("Dumas, Alexandre", addition="père"), person("Dumas, Alexandre", addition="fils")),
        (person("Sample, Sam", identifiers=("(DLC)n1",)), person("Sample, Sam", identifiers=("(DLC)n2",))),
        (person("Li, Na", other_scripts=(Text("李娜"),)), person("Li, Na", other_scripts=(Text("李纳"),))),
        (person("Zupančič, Jože"), person("Župančič, Jože")),
        (person("Sample, Sam", identifiers=("(local)7",)), person("Other, Olive", identifiers=("(local)7",))),
        (person("Ford"), body("Ford")),
        (body("Museum of Art", qualifier="Lima"), body("Museum of Art", qualifier="Oslo")),
        (
            body("Tar Forum", "Conference", qualifier="1976"),
            body("Tar Forum", "Conference", qualifier="1977"),
        ),
    ],
)
def test_namesakes_are_two_agents(one, other):
    assert grouped(one, other) == "a | b"


def test_a_name_without_dates_does_not_bridge_namesakes():
    names = person("Sample, John", "1801-1860"), person("Sample, John", "1950-"), person("Sample, John")
    assert grouped(*names) == "a | b | c"


def test_one_qualified_name_is_one_agent_whatever_its_namesakes():
    numbers = (("Lima", "(DLC)n1"), ("Lima", "(DE-588)7"), ("", "(DLC)n2"))
    assert (
        grouped(*(body("Museum", qualifier=city, identifiers=(one,)) for city, one in numbers)) == "a b | c"
    )


def test_the_established_form_is_preferred_and_the_others_become_variants():
    established = person("Sand, George", "1804-1876", variants=(person("Dupin, Aurore"),), established=True)
    (group,) = agents.group_names([person("Dupin, Aurore"), established, person("SAND, GEORGE")])
    assert (group.preferred.name, group.preferred.dates) == ("Sand, George", "1804-1876")
    assert [variant.name for variant in group.preferred.variants] == ["Dupin, Aurore"]


def test_decisions_outrank_the_rules():
    names = person("Sample, Sam"), person("Sample, Sam", "1950-"), person("Other, Name")
    bare, dated, other = map(agents.make_label, names)
    assert grouped(*names, decisions=[Decision("split", "agent", ((bare,),))]) == "a | b | c"
    assert grouped(*names, decisions=[Decision("merge", "agent", ((dated,), (other,)))]) == "a b c"


def test_a_subject_is_one_concept_under_its_number_its_heading_and_its_variants():
    headings = (
        Concept("Subject", ("Cooking",), "lcsh", ("(DLC)sh1",), variants=("Cookery",), established=True),
        Concept("Subject", ("COOKING",), "lcsh"),
        Concept("Subject", ("Cookery",), "lcsh"),
        Concept("Subject", ("Cooking", "History"), "lcsh", ("(DLC)sh1",)),
        Concept("Genre", ("Cooking",), "lcsh"),
        Concept("Subject", ("Cooking",), "mesh"),
    )
    assert grouped(*headings, stage=concepts) == "a b c | d | e | f"


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ("710 1 $aRuritania | 710 2 $aRuritania (Steamship)", "a | b"),
        ("710 1 $aRuritania | 710 1 $aRuritania (Republic)", "a | b"),
        (unimarc("712 01 $aRuritania | 712 02 $aRuritania$cMusical group"), "a | b"),
        ("710 1 $aRuritania | 710 2 $aRuritania", "a b"),
        ("710 2 $aHarbour Trust | 710 2 $aHarbour Trust (Ruritania)", "a b"),
    ],
)
def test_a_government_is_not_what_is_named_after_its_place(fields, expected):
    names = [credit.agent for credit in described(fields).contributions]
    assert grouped(*names) == expected
