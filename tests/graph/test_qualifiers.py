from hypothesis import given, settings
from hypothesis import strategies as st

from frbrgraph.rdf.labels import choose
from frbrgraph.rdf.terms import FG, RDF, SKOS, literal, value_of, values
from tests.catalogued import Catalogued, ex


def headings(*works):
    """Each work is its own statements, or those and its one manifestation's."""
    turtle = ':body a fg:CorporateBody ; fg:name "Red Cross" .'
    for n, work in enumerate(works):
        own, published = work if isinstance(work, tuple) else (work, "")
        turtle += f":w{n} a fg:Work ; {own} ."
        if published:
            turtle += f":e{n} a fg:Expression ; fg:realizes :w{n} ."
            turtle += f":m{n} a fg:Manifestation ; fg:embodies :e{n} ; {published} ."
    catalogued = Catalogued(turtle)
    return [catalogued.heading(f"w{n}") for n in range(len(works))]


def test_nothing_is_qualified_without_a_conflict():
    assert headings('fg:title "Wings" ; fg:formOfWork "Film" ; fg:dateOfWork "1927"') == ["Wings"]


def test_yees_films():
    work = 'fg:title "Star is born" ; fg:formOfWork "{}" ; fg:dateOfWork "{}"'.format
    assert headings(work("Film", 1937), work("Film", 1954), work("Television program", 1961)) == [
        "Star is born (Film : 1937)",
        "Star is born (Film : 1954)",
        "Star is born (Television program : 1961)",
    ]


def test_yees_serials():
    work = 'fg:title "Cinema" ; fg:placeOfOrigin "{}" ; fg:dateOfWork "{}"'.format
    assert headings(work("Cambridge, England", "1968-"), work("Paris, France", "2001-")) == [
        "Cinema (Cambridge, England : 1968-)",
        "Cinema (Paris, France : 2001-)",
    ]


def test_a_serial_is_told_apart_by_its_place_and_a_monograph_by_its_year():
    def health(mode):
        issue = f'fg:modeOfIssuance "{mode}" ; fg:placeOfPublication "{{}}" ; fg:year {{}}'.format
        return headings(
            *[('fg:title "Health"', issue(*each)) for each in (("[Boston]", 1950), ("Zagreb", 1970))]
        )

    assert health("serial") == ["Health (Boston)", "Health (Zagreb)"]
    assert health("monograph") == ["Health (1950)", "Health (1970)"]


def test_an_associated_body_qualifies():
    credited = 'fg:title "Bulletin" ; fg:contribution [ fg:agent :body ]'
    assert headings(credited, 'fg:title "Bulletin"') == ["Bulletin (Red Cross)", "Bulletin"]


def test_a_supplied_qualifier_is_enough():
    supplied = ('fg:title "Health" ; fg:qualifier "Boston"', "fg:year 1950")
    assert headings(supplied, ('fg:title "Health"', "fg:year 1970")) == ["Health (Boston)", "Health"]


def test_a_derived_qualifier_does_not_repeat_a_title_that_has_it_already():
    found = headings(
        ('fg:title "Health"', "fg:year 1950"),
        ('fg:title "Health"', "fg:year 1970"),
        'fg:title "Health (1950)"',
    )
    assert len(set(found)) == 3


def test_an_accent_is_enough_where_only_a_number_could_be_added():
    assert headings('fg:title "Pâte"', 'fg:title "Pate"') == ["Pâte", "Pate"]
    assert headings('fg:title "Pate"', 'fg:title "Pate"') == ["Pate", "Pate (2)"]


def test_a_conflict_in_one_language_is_a_conflict():
    one, other = (
        'fg:title "Night", "Nuit"@fr ; fg:dateOfWork "1958"',
        'fg:title "Nuit" ; fg:dateOfWork "1900"',
    )
    assert headings(one, other) == ["Night (1958)", "Nuit (1900)"]


def test_the_iri_does_not_decide_which_of_two_different_namesakes_is_numbered():
    one, other = 'fg:title "Night", "Nuit"@fr', 'fg:title "Dark", "Nuit"@fr'
    assert headings(one, other) == headings(other, one)[::-1] == ["Night (2)", "Dark"]


def test_agents_are_told_apart_and_so_are_their_works():
    catalogued = Catalogued("""
        :a a fg:Person ; fg:name "Madonna" . :b a fg:CorporateBody ; fg:name "Madonna" .
        :w a fg:Work ; fg:title "Songs" ; fg:principalCreator :a .""")
    assert [catalogued.heading(name) for name in "abw"] == [
        "Madonna (Person)",
        "Madonna",
        "Madonna (Person). Songs",
    ]


def test_a_term_of_another_thesaurus_names_it():
    catalogued = Catalogued("""
        :a a fg:Subject ; fg:name "Poetry" ; fg:subjectScheme "lcsh" .
        :b a fg:Subject ; fg:name "Poetry" ; fg:subjectScheme "fast" .
        :c a fg:Genre ; fg:name "Poetry" ; fg:subjectScheme "fast" .""")
    assert [catalogued.heading(name) for name in "abc"] == ["Poetry", "Poetry (FAST)", "Poetry"]


def test_a_much_published_work_keeps_its_plain_heading():
    turtle = ':c a fg:Person ; fg:name "Keats, John" .'
    for work, years in (("known", (1820, 1900, 1950)), ("stray", (1999,))):
        turtle += f':{work} a fg:Work ; fg:principalCreator :c ; fg:title "Lamia" .'
        turtle += f":{work}-text a fg:Expression ; fg:realizes :{work} ."
        turtle += "".join(
            f":m{y} a fg:Manifestation ; fg:embodies :{work}-text ; fg:year {y} ." for y in years
        )
    catalogued = Catalogued(turtle)
    assert catalogued.heading("known") == "Keats, John. Lamia"
    assert catalogued.heading("stray") == "Keats, John. Lamia (1999)"


def texts(*choices):
    return st.sampled_from([literal(choice) for choice in choices])


AGENT = st.fixed_dictionaries(
    {
        RDF.type: st.sampled_from([FG.Person, FG.Conference]),
        FG.name: texts("A", "a", "A (2)", "A, 1900", "A (B)"),
    },
    optional={
        FG.lifeDates: texts("1900"),
        FG.fullerName: texts("B", "2"),
        FG.otherQualifier: texts("2", "B"),
    },
)
WORK = st.fixed_dictionaries(
    {RDF.type: st.just(FG.Work), FG.title: texts("T", "t", "T (2)", "A. T", "T (Film)", "A (2). T", "T, C")},
    optional={
        FG.principalCreator: st.sampled_from([ex("a0"), ex("a1")]),
        FG.key: texts("C"),
        FG.qualifier: texts("2", "Film", "Film : 1900"),
        FG.otherQualifier: texts("2", "3"),
        FG.formOfWork: texts("Film"),
        FG.dateOfWork: texts("1900", "2"),
        "french": st.sampled_from([literal("T", "fr"), literal("U", "fr")]),
    },
)


@settings(max_examples=300)
@given(st.lists(AGENT, min_size=2, max_size=5), st.lists(WORK, max_size=10))
def test_headings_are_unique_in_every_language_and_do_not_depend_on_order(agents, works):
    statements = {
        ex(f"{letter}{n}"): [(FG.title if name == "french" else name, value) for name, value in facts.items()]
        for letter, entities in (("a", agents), ("w", works))
        for n, facts in enumerate(entities)
    }
    derived = Catalogued(statements).statements
    labels = {entity: values(facts, SKOS.prefLabel) for entity, facts in derived.items()}
    for letter, entities in (("a", agents), ("w", works)):
        for lang in ("", "fr"):
            seen = {value_of(choose(labels[ex(f"{letter}{n}")], lang)) for n in range(len(entities))}
            assert len(seen) == len(entities)
    backward = Catalogued({entity: facts[::-1] for entity, facts in reversed(statements.items())}).statements
    assert {entity: values(facts, SKOS.prefLabel) for entity, facts in backward.items()} == labels
    again = Catalogued(derived).statements
    assert {entity: values(facts, SKOS.prefLabel) for entity, facts in again.items()} == labels
