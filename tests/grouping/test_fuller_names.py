"""Forms of a name that a shared title joins, and offices that stay apart from their holders."""

import pytest

from frbrgraph import Catalog
from frbrgraph.description import Name
from frbrgraph.grouping import plans
from frbrgraph.grouping.agents import agents, fuller_names
from frbrgraph.grouping.components import components
from frbrgraph.grouping.mentions import find_mentions
from tests.grouping.grouped import described

TITLE = "245 10 $aCanal days :$bthe story of the waterways"
TRANSLATION = "100 1 $aHolm, Karl | 240 10 $aSalzberg.$lEnglish | 245 14 $aThe salt hill"


def count_agents(*texts):
    mentioned = [find_mentions(str(at), described(text), {}) for at, text in enumerate(texts)]
    payloads = {claim.payload for record in mentioned for claim in record.claims if claim.stage == "agents"}
    names = [plans.read_name(payload) for payload in sorted(payloads)]
    connected = components(dict(enumerate(map(agents.make_keys, names))))
    return sum(len(agents.group_names([names[member] for member in members])) for members in connected)


@pytest.mark.parametrize(
    "other", ["RAY, Ann Marie", "Ray, A. M.", "Lee, Ann Ray", "Ray-Lee, Ann", "Ann Ray", "Ray"]
)
def test_a_fuller_name_is_the_same_author_only_with_the_same_title(other):
    assert count_agents(f"100 1 $aRay, Ann | {TITLE}", f"100 1 $a{other} | {TITLE}") == 1
    assert count_agents(f"100 1 $aRay, Ann | {TITLE}", f"100 1 $a{other} | 245 10 $aA year in Lisbon") == 2


@pytest.mark.parametrize(
    "other", ["Ray, Alice", "Lee, Ann", "Ray, Ann Marie,$d1820-1890", "Ray, Marie Ann", "Ray, Anna"]
)
def test_a_shared_title_does_not_join_other_people(other):
    assert count_agents(f"100 1 $aRay, Ann,$d1950- | {TITLE}", f"100 1 $a{other} | {TITLE}") == 2


@pytest.mark.parametrize(
    ("title", "dates", "count"),
    [("Optics", "", 2), ("Optics", "$d1950-", 1), ("Selected poems", "$d1950-", 2)],
)
def test_a_short_title_needs_the_dates_too(title, dates, count):
    texts = (f"100 1 $a{name}{dates} | 245 10 $a{title}" for name in ("Ray, Ann", "Ray, Ann Marie"))
    assert count_agents(*texts) == count


def test_a_married_name_and_a_fuller_forename_are_no_rivals():
    names = ("Ray, Ann", "Ray, Ann Marie", "Lee, Ann Ray")
    assert count_agents(*(f"100 1 $a{name} | {TITLE}" for name in names)) == 1


def test_two_short_titles_are_enough():
    names, titles = ("Ray, Ann", "Ray, Ann Marie"), ("Optics", "Magnetism")
    assert count_agents(*(f"100 1 $a{name} | 245 10 $a{title}" for name in names for title in titles)) == 1


def test_an_initial_does_not_bridge_two_people_through_two_titles():
    other = "245 10 $aOld roads round Lisbon"
    credits = (("Ray, A.", TITLE), ("Ray, Ann", TITLE), ("Ray, A.", other), ("Ray, Alice", other))
    assert count_agents(*(f"100 1 $a{name} | {title}" for name, title in credits)) == 3


@pytest.mark.parametrize(
    "other", ["Ward, Ellen Mary (Finch)", "Ward, Ellen Mary Finch,$cMrs.,$d1880-", "Ward-Fynch, Ellen"]
)
def test_a_translator_of_one_work_is_one_agent(other):
    names = ("Ward-Finch, E. M.$q(Ellen Mary),$d1880-1960", other)
    assert count_agents(*(f"{TRANSLATION} | 700 1 $a{name}$4trl" for name in names)) == 2


def test_two_translators_in_one_record_are_two():
    assert count_agents(f"{TRANSLATION} | 700 1 $aWard, E.$4trl | 700 1 $aWard, Ellen$4trl") == 3


def test_titles_stay_out_of_the_label_and_the_preferred_name():
    plain = Name("Person", "Ray, Ann")
    names = [Name("Person", "Ray, Ann", contexts=(f"title {number}",)) for number in range(50)]
    assert {agents.make_label(name) for name in names} == {agents.make_label(plain)}
    assert [group.preferred for group in agents.group_names(names)] == [plain]
    assert len(agents.trace([*names, Name("Person", "Ray, Ann", "1950-")]).steps) == 1


def test_a_later_load_joins_the_names_and_review_counts_each_form_once(tmp_path):
    credits = [("Ray, Ann", f"Canal days in {place}") for place in ("Flanders", "Wales", "Kent")]
    with Catalog(tmp_path / "store") as catalog:
        for number, (name, title) in enumerate([*credits, ("Ray, Ann Marie", "Canal days in Wales")]):
            file = tmp_path / f"{number}.mrk"
            file.write_text(
                f"=LDR  00000nam a2200000 a 4500\n=001  r{number}\n=100  1\\$a{name}\n=245  10$a{title}\n"
            )
            catalog.load(file, jobs=1)
        (doubt,) = [doubt for doubt in catalog.review() if doubt.level == "agent"]
    assert (doubt.size, doubt.reason.rule) == (2, fuller_names.BY_TITLE)


@pytest.mark.parametrize("number", ["", "$0https://authorities.example/n1"])
def test_an_office_and_each_holder_are_different_agents(number):
    terms = ("", " (1974-1977 : Holt)", " (1974- : Holt)", " (1977-1981 : Marsh)")
    texts = [f"110 1 $aRuritania.$bPresident{term}{number} | 245 10 $aMessage" for term in terms]
    assert (count_agents(*texts[:2]), count_agents(*texts[1:3]), count_agents(*texts)) == (2, 1, 3)
