from hypothesis import given, settings
from hypothesis import strategies as st

from frbrgraph.graph.degression import degress, expand, get_degressing_properties
from frbrgraph.rdf.terms import FG, RDF, literal, value_of, values
from tests.catalogued import ex, parse

TREE = """
    :w a fg:Work .
    :e1 a fg:Expression ; fg:realizes :w . :e2 a fg:Expression ; fg:realizes :w .
    :t a fg:TitleManifestation ; fg:titleManifestationOf :e1 .
    :m1 a fg:Manifestation ; fg:embodies :e1 ; fg:issuedUnder :t .
    :m2 a fg:Manifestation ; fg:embodies :e1 ; fg:issuedUnder :t .
    :m3 a fg:Manifestation ; fg:embodies :e2 .
    :copy a fg:Item ; fg:exemplifies :m1 . :reading a fg:Event ; fg:presents :w .
"""


def where(step, turtle, name=FG.titleProper):
    family = parse(TREE + turtle)
    step(family)
    return {
        value_of(entity).rpartition("/")[2]: "".join(sorted(map(value_of, stated)))
        for entity, facts in family.items()
        if (stated := values(facts, name))
    }


def test_a_value_is_inherited_by_every_level_that_it_can_stand_on():
    assert set(where(expand, ':w fg:titleProper "A" .')) == {"w", "e1", "e2", "t", "m1", "m2", "m3"}
    assert set(where(expand, ":w fg:language language:eng .", FG.language)) == {"w", "e1", "e2"}


def test_a_value_rises_as_far_as_it_holds():
    stated = ':m1 fg:titleProper "A" . :m2 fg:titleProper "A" . :m3 fg:titleProper "B" .'
    assert where(degress, stated) == {"e1": "A", "e2": "B"}


def test_a_child_without_the_value_keeps_it_down():
    assert where(degress, ':m1 fg:titleProper "A" . :m3 fg:titleProper "A" .') == {"m1": "A", "e2": "A"}


def test_a_value_stops_at_the_highest_level_that_it_can_stand_on():
    assert where(degress, ':m1 fg:publisher "P" . :m2 fg:publisher "P" .', FG.publisher) == {"t": "P"}


def test_a_value_passes_a_level_that_it_cannot_stand_on():
    assert set(where(expand, ':e1 fg:frequency "F" .', FG.frequency)) == {"e1", "m1", "m2"}
    assert where(degress, ':m1 fg:frequency "F" . :m2 fg:frequency "F" .', FG.frequency) == {"e1": "F"}


def test_a_contradiction_is_kept_for_validation_to_report():
    stated = ':w fg:titleProper "A" . :m1 fg:titleProper "B" .'
    assert where(expand, stated)["m1"] == "B"
    assert where(degress, stated) == {"w": "A", "m1": "B"}


def test_a_cycle_in_unchecked_data_does_no_harm():
    family = parse(
        ':a a fg:Expression ; fg:realizes :b ; fg:titleProper "A" . :b a fg:Expression ; fg:realizes :a .'
    )
    expand(family)
    assert not values(family[ex("b")], FG.titleProper)


@st.composite
def families(draw):
    family = {}

    def add(kind, links):
        entity = ex(f"n{len(family)}")
        family[entity] = [(RDF.type, kind), *links]
        for name in (FG.titleProper, FG.publisher, FG.frequency, FG.language):
            if name in get_degressing_properties()[kind]:
                family[entity] += [
                    (name, literal(text)) for text in draw(st.sampled_from(["", "", "a", "a", "b", "ab"]))
                ]
        return entity

    work = add(FG.Work, [])
    for _ in range(draw(st.integers(0, 3))):
        expression = add(FG.Expression, [(FG.realizes, work)])
        kinds = [(FG.TitleManifestation, FG.titleManifestationOf), (FG.SerialTitle, FG.serialTitleOf)]
        titles = [
            add(kind, [(link, expression)])
            for kind, link in draw(st.lists(st.sampled_from(kinds), max_size=2))
        ]
        for title in draw(st.lists(st.sampled_from([None, *titles]), max_size=3)):
            add(FG.Manifestation, [(FG.embodies, expression), *([(FG.issuedUnder, title)] if title else [])])
    return family


def after(family, *steps):
    family = {entity: list(facts) for entity, facts in family.items()}
    for step in steps:
        step(family)
    return {entity: sorted(facts) for entity, facts in family.items()}


@settings(max_examples=400)
@given(families())
def test_the_two_forms_convert_without_loss(family):
    expanded, degressed = after(family, expand), after(family, degress)
    assert after(expanded, expand) == after(degressed, expand) == expanded
    assert after(expanded, degress) == after(degressed, degress) == degressed
    assert all(set(facts) <= set(expanded[entity]) for entity, facts in family.items())
