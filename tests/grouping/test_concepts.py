from frbrgraph.description import Concept
from frbrgraph.grouping import concepts


def test_the_number_of_a_main_term_does_not_join_its_subdivisions():
    headings = [("Coasts", "History"), ("Shores", "History"), ("Coasts", "Maps")]
    found = concepts.group_concepts([Concept("Subject", terms, "lcsh", ("(DLC)sh1",)) for terms in headings])
    assert sorted(sorted(group.members) for group in found) == [[0, 1], [2]]
