"""Which changed field takes the place of an earlier one, and which names something else."""

import pytest

from frbrgraph.grouping.anchors import Anchor, Mention, Place, inherit_place, match_anchors

OWN = Mention("record", "", "Salt roads / Sample, Sam", "eng 1990", 0)
PLACE = Place("work/1", "expression/1")


def agent(text, numbers="", field="700"):
    return Mention("agent", field, text, numbers, 0)


def subject(text, numbers="", field="650"):
    return Mention("concept", field, text, numbers, 0)


def work(text, numbers="", field="830"):
    return Mention("work", field, text, numbers, 0)


def copy(shelf, barcode=""):
    return Mention("item", "", shelf, barcode, 0)


def make_anchor(number, mention, present=True):
    return Anchor(number, mention.kind, mention.field, mention.text, mention.numbers, present, PLACE)


def follow(before, after, present=True, reread=False):
    """For each new mention, the number of the old one whose place it takes, counting from 1."""
    anchors = [make_anchor(number, mention, present) for number, mention in enumerate([OWN, *before])]
    pairs = match_anchors(anchors, [OWN, *after], reread=reread)
    return [pairs[at].number if at in pairs else None for at in range(1, len(after) + 1)]


SAME = {
    "number added": (agent("Sample, Sam"), agent("Sample, Sam", "n1")),
    "number replaced": (agent("Sample, Sam", "n1"), agent("Sample, Sam", "n2")),
    "another tag": (agent("Sample, Sam"), agent("Sample, Sam", field="100")),
    "dates": (agent("Sample, Sam"), agent("Sample, Sam, 1950-", field="100")),
    "fuller form": (agent("Sample, S."), agent("Sample, S. (Sam), 1950-2020")),
    "initial": (agent("Sample, S."), agent("Sample, Sam")),
    "middle name": (agent("Sample, Chas."), agent("Sample, Chas. Henry")),
    "slip": (agent("Sampel, Sam"), agent("Sample, Sam")),
    "inverted": (agent("Sam Sample"), agent("Sample, Sam")),
    "shared number": (agent("Alias, Al", "n1 n2"), agent("Sample, Sam", "n2")),
    "life dates": (agent("Alias, Al, 1900-1980"), agent("Sample, Sam, 1900-1980")),
    "higher body": (agent("Ruritania. Mint"), agent("Ruritania. Treasury. Mint")),
    "jurisdiction": (agent("Harbour Board"), agent("Ruritania. Harbour Board")),
    "full stop": (agent("Ruritania Mint"), agent("Ruritania. Mint")),
    "unit with the number": (agent("Acme", "n1"), agent("Acme. Sales Division", "n1")),
    "subject slip": (subject("Lighthuoses -- Maps (lcsh)"), subject("Lighthouses -- Maps (lcsh)")),
    "subject recoded": (subject("Lighthouses Maps (lcsh)"), subject("Lighthouses -- Maps (lcsh)")),
    "subject extended": (subject("Piracy -- Red Sea (lcsh)"), subject("Piracy -- Red Sea Region (lcsh)")),
    "series traced": (work("Harbour papers", field="490"), work("Harbour papers (Acme)")),
    "creator's dates": (work("Poems / Sample, Sam"), work("Poems / Sample, Sam, 1950-")),
    "copy moved": (copy("Stacks", "39001"), copy("Annex", "39001")),
    "copy moved without barcode": (copy("Stacks"), copy("Annex")),
    "barcode added": (copy("Stacks"), copy("Stacks", "39001")),
}
OTHER = {
    "forename": (agent("Sample, John"), agent("Sample, Jane")),
    "unlike name": (agent("Alias, Al", "n1"), agent("Sample, Sam", "n2")),
    "life dates elsewhere": (agent("Alias, Al, 1900-1980"), agent("Sample, Sam, 1900-1980", field="600")),
    "subordinate body": (agent("Acme (Firm)"), agent("Acme (Firm). Sales Division")),
    "sister body": (agent("Ruritania. Army"), agent("Ruritania. Navy")),
    "subdivision": (subject("Geology (lcsh)"), subject("Geology -- Maps (lcsh)")),
    "inner subdivision": (subject("Mines -- Peru (lcsh)"), subject("Mines -- Taxation -- Peru (lcsh)")),
    "century": (subject("Art -- 19th century (lcsh)"), subject("Art -- 20th century (lcsh)")),
    "subseries": (work("Harbour papers / Acme"), work("Harbour papers. Tides / Acme")),
    "numbered part": (work("Atlas. Part 1"), work("Atlas. Part 2")),
    "kind": (subject("Samples"), agent("Sample", field="650")),
    "two barcodes": (copy("Stacks", "39001"), copy("Stacks", "39002")),
}


@pytest.mark.parametrize(("one", "other"), SAME.values(), ids=SAME)
def test_a_corrected_field_takes_the_place_of_the_old_one(one, other):
    assert follow([one], [other]) == follow([other], [one]) == [1]


@pytest.mark.parametrize(("one", "other"), OTHER.values(), ids=OTHER)
def test_a_field_that_names_something_else_does_not(one, other):
    assert follow([one], [other]) == follow([other], [one]) == [None]


def test_reordered_fields_keep_their_anchors():
    before = [agent("Sample, Joan"), agent("Sample, John", field="700/2")]
    assert follow(before, [agent("Sample, John"), agent("Sample, Joan", field="700/2")]) == [2, 1]


def test_namesakes_go_by_their_numbers_and_then_by_their_tags():
    before = [agent("Sample, Sam", "n1", "600"), agent("Sample, Sam", "n2")]
    assert follow(before, [agent("Sample, Sam", "n2", "600"), agent("Sample, Sam", "n1")]) == [2, 1]
    assert follow(before, [agent("Sample, Sam"), agent("Sample, Sam", field="600")]) == [2, 1]
    dated = [agent("Sample, Sam, 1950-"), agent("Sample, Sam, 1950-", field="600")]
    assert follow(before, dated) == [2, 1]


def test_an_added_field_does_not_take_the_anchor_of_one_that_stays():
    assert follow([agent("Sample, John")], [agent("Sample, Joan"), agent("Sample, John")]) == [None, 1]


def test_a_field_that_went_earlier_comes_back_but_is_not_extended():
    assert follow([agent("Sample, S.")], [agent("Sample, S., 1950-")], present=False) == [1]
    assert follow([agent("Sample, S.")], [agent("Sample, Samantha")], present=False) == [None]


def test_under_new_rules_a_field_is_the_same_field_whatever_it_reads_as():
    before, after = [subject("Acme -- History", field="610")], [agent("The Firm", field="610")]
    assert follow(before, after, reread=True) == [1]
    assert follow(before, after) == follow(before, [agent("The Firm")], reread=True) == [None]


def test_a_name_with_no_field_follows_its_new_reading_but_a_subject_does_not():
    assert follow([agent("<>", field="")], [agent("Mori, Ken")], reread=True) == [1]
    assert follow([agent("<>", field="")], [agent("Mori, Ken")]) == [None]
    assert follow([subject("Cats", field="")], [subject("Europe")], reread=True) == [None]


@pytest.mark.parametrize(
    ("gone", "new", "place"),
    [
        (OWN, OWN, PLACE),
        (OWN, Mention("record", "", OWN.text, "fre 1995", 0), Place("work/1")),
        (Mention("record", "", "Tides", "eng 1990", 0), Mention("record", "", "Tides", "eng 1995", 0), None),
        (agent("Sample, Sam", "n1"), agent("Sample, Sam"), PLACE),
        (agent("Sample, Sam", "n1"), agent("Sample, Sam", "n2"), None),
        (agent("Mercury"), subject("Mercury"), None),
    ],
)
def test_what_a_new_record_inherits_from_one_that_has_gone(gone, new, place):
    assert inherit_place(make_anchor(0, gone, present=False), new) == place
