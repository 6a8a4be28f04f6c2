import pytest

from frbrgraph.errors import InputError
from frbrgraph.export.vocabularies import VOCABULARIES
from frbrgraph.rdf import ontology
from frbrgraph.rdf.terms import FG, PREFIXES
from tests.export.graphs import exported, graph_of, holds, translated

NOVEL = graph_of("""
    :author a fg:Person ; fg:name "Novak, Ana" ; fg:lifeDates "1901-1980" ;
        skos:prefLabel "Novak, Ana, 1901-1980" .
    :translator a fg:Person ; fg:name "Reed, Tom" .
    :sea a fg:Subject ; fg:name "Sea" .
    :work a fg:Work ; fg:title "Morje" ; fg:principalCreator :author ; fg:subject :sea .
    :original a fg:Expression ; fg:realizes :work ; fg:language language:slv .
    :english a fg:Expression ; fg:realizes :work ; fg:language language:eng ; fg:translationOf :original ;
        fg:contribution :credit .
    :credit fg:agent :translator ; fg:role relator:trl .
    :edition a fg:Manifestation ; fg:embodies :english ; fg:titleProper "The sea" ; fg:isbn "9780306406157" ;
        fg:otherTitleInformation "a novel" ; fg:publisher "Gull" ; fg:year 1950 ; fg:typeface "Bembo" .
    :copy a fg:Item ; fg:exemplifies :edition ; fg:callNumber "PG 12" .
""")
EXPECTED = {
    "frbr": """
        :work a frbr:Work ; frbr:creator :author ; frbr:subject :sea ; frbr:realization :english .
        :english a frbr:Expression ; frbr:realizationOf :work ; frbr:translationOf :original ;
            frbr:realizer :translator ; relator:trl :translator ; dcterms:language language:eng .
        :edition frbr:embodimentOf :english ; dcterms:title "The sea" ;
            dcterms:description "typeface: Bembo" .
        :copy a frbr:Item ; frbr:exemplarOf :edition . :author rdfs:label "Novak, Ana, 1901-1980" .""",
    "lrm": """
        :work a lrmer:E2 ; lrmer:R5 :author ; lrmer:R12 :sea ; lrmer:R2 :english .
        :english a lrmer:E3 ; lrmer:R24 :original ; lrmer:R6 :translator ; lrmer:R3 :edition .
        :edition lrmer:R13 [ a lrmer:E9 ; lrmer:E9A1 "title proper" ; lrmer:E9A2 "The sea" ] ;
            lrmer:E4A4 "Gull" ; lrmer:R4 :copy . :copy lrmer:E5A1 "PG 12" .""",
    "rda": """
        :work a rdac:C10001 ; rdaw:P10223 "Morje" ; rdaw:P10065 :author ; rdaw:P10256 :sea .
        :english rdae:P20231 :work ; rdae:P20141 :original ; rdae:P20037 :translator .
        :edition rdam:P30139 :english ; rdam:P30135 :work ; rdam:P30156 "The sea" ;
            rdam:P30004 "ISBN 9780306406157" ; rdam:P30137 "typeface: Bembo" .
        :copy rdai:P40049 :edition . :author rdaa:P50121 "1901" ; rdaa:P50120 "1980" .""",
    "bibframe": """
        :work a bf:Hub .
        :english a bf:Work ; bf:expressionOf :work ; bf:subject :sea ; bf:title [ bf:mainTitle "Morje" ] ;
            bf:language <http://id.loc.gov/vocabulary/languages/eng> ;
            bf:contribution [ a bf:PrimaryContribution ; bf:agent :author ],
                            [ bf:agent :translator ; bf:role relator:trl ] .
        :edition a bf:Instance ; bf:instanceOf :english ;
            bf:title [ a bf:Title ; bf:mainTitle "The sea" ; bf:subtitle "a novel" ] ;
            bf:identifiedBy [ a bf:Isbn ; rdf:value "9780306406157" ] ;
            bf:provisionActivity [ a bf:Publication ; bf:date "1950" ; bf:agent [ rdfs:label "Gull" ] ] ;
            bf:note [ bf:noteType "typeface" ; rdfs:label "Bembo" ] .
        :copy bf:itemOf :edition ; bf:shelfMark [ rdfs:label "PG 12" ] .""",
    "schema": """
        :work a schema:CreativeWork ; schema:name "Morje" ; schema:creator :author ;
            schema:workExample :english .
        :english schema:inLanguage "en" ; schema:translationOfWork :original .
        :edition a schema:Book ; schema:name "The sea" ; schema:isbn "9780306406157" ;
            schema:inLanguage "en" ;
            schema:creator :author ; schema:translator :translator ; schema:datePublished "1950" .
        :copy a schema:IndividualProduct ; schema:exampleOfWork :edition .
        :author schema:birthDate "1901" .""",
}
every_vocabulary = pytest.mark.parametrize("vocabulary", VOCABULARIES)


def text_about(graph, subject):
    """The literals of a subject, and of the nodes that only describe it."""
    query = f"""SELECT ?value {{ ?s ?p ?value
        FILTER (isLiteral(?value) && STRSTARTS(STR(?s), "https://example.org/{subject}")) }}"""
    return " | ".join(row[0].value for row in graph.run(query))


def text_properties(level):
    return [p.term for p in ontology.properties().values() if level in p.stands_on and FG.Text in p.holds]


@every_vocabulary
def test_a_translated_novel(vocabulary):
    graph = translated(NOVEL, vocabulary)
    for statement in EXPECTED[vocabulary].removesuffix(" .").split(" .\n"):
        assert holds(graph, statement), statement


@every_vocabulary
def test_none_of_our_terms_is_left(vocabulary, sample):
    assert PREFIXES["fg"] not in exported(sample, vocabulary=vocabulary).decode()


@every_vocabulary
@pytest.mark.parametrize(
    "level, link", [("TitleManifestation", "titleManifestationOf"), ("SerialTitle", "serialTitleOf")]
)
def test_a_title_is_folded_into_each_of_its_manifestations(vocabulary, level, link):
    values = {name: f"value {n}." for n, name in enumerate([*text_properties(FG[level]), FG.issn])}
    facts = " ; ".join(f'{name} "{value}"' for name, value in values.items())
    graph = translated(
        graph_of(f"""
            :work a fg:Work . :text a fg:Expression ; fg:realizes :work . :printer a fg:Person .
            :title a fg:{level} ; fg:{link} :text ; fg:contribution :credit ; {facts} .
            :credit fg:agent :printer .
            :one a fg:Manifestation ; fg:embodies :text ; fg:issuedUnder :title .
            :two a fg:Manifestation ; fg:embodies :text ; fg:issuedUnder :title .
        """),
        vocabulary,
    )
    assert not holds(graph, "{ :title ?p ?o } UNION { ?s ?p :title }")
    for manifestation in ("one", "two"):
        text = text_about(graph, manifestation)
        assert [name for name, value in values.items() if value not in text] == []
        assert holds(
            graph, f"{{ :{manifestation} ?p :printer }} UNION {{ :{manifestation} ?p [ bf:agent :printer ] }}"
        )


SERIAL = graph_of("""
    :work a fg:Work . :text a fg:Expression ; fg:realizes :work . :tides a fg:Subject .
    :before a fg:SerialTitle ; fg:serialTitleOf :text ; fg:titleProper "Tide tables" .
    :after a fg:SerialTitle ; fg:serialTitleOf :text ; fg:precededBy :before ; fg:subject :tides ;
        fg:publisher "Harbour Board" .
    :held a fg:Manifestation ; fg:embodies :text ; fg:issuedUnder :after ; fg:publisher "Port Office" .
""")


@every_vocabulary
def test_a_serial_keeps_its_subjects_and_the_title_that_is_not_held(vocabulary):
    graph = translated(SERIAL, vocabulary)
    assert "Tide tables" in text_about(graph, "before")
    assert holds(graph, ":before a ?type ; ?embodies :text . :held ?follows :before . ?s ?about :tides")
    assert not holds(graph, "{ :after ?p ?o } UNION { ?s ?p :after }")


@every_vocabulary
def test_a_manifestations_own_value_outranks_its_titles(vocabulary):
    text = text_about(translated(SERIAL, vocabulary), "held")
    assert "Port Office" in text and "Harbour Board" not in text


@pytest.mark.parametrize("vocabulary", ["frbr", "lrm", "rda", "bibframe"])
@pytest.mark.parametrize("level", [FG.Work, FG.Expression, FG.Manifestation, FG.Item, FG.Event])
def test_no_text_is_lost(vocabulary, level):
    names = [name for name in text_properties(level) if "ualifier" not in name and name != FG.filingTitle]
    facts = " ; ".join(f'{name} "value {n}."' for n, name in enumerate(names))
    text = text_about(translated(graph_of(f":one a {level} ; {facts} ."), vocabulary), "one")
    assert [name for n, name in enumerate(names) if f"value {n}." not in text] == []


@pytest.mark.parametrize("vocabulary", ["frbr", "lrm", "rda", "bibframe"])
def test_no_link_is_lost(vocabulary):
    links = [
        (link.term, link.stands_on[0], link.holds[0])
        for link in ontology.properties().values()
        if link.holds and link.holds[0] in ontology.LEVELS and link.term != FG.issuedUnder
    ]
    source = "".join(
        f":s{n} a {here} ; {link} :o{n} .\n:o{n} a {there} .\n" for n, (link, here, there) in enumerate(links)
    )
    graph = translated(graph_of(source), vocabulary)
    assert [link for n, (link, *_) in enumerate(links) if not holds(graph, f":s{n} ?p :o{n}")] == []


@pytest.mark.parametrize(
    "vocabulary, link", [("frbr", "frbr:relatedEndeavour"), ("lrm", "lrmer:R1"), ("rda", "rdae:P20297")]
)
def test_a_link_across_levels_does_not_make_a_work_an_expression(vocabulary, link):
    graph = translated(
        graph_of(":work a fg:Work . :text a fg:Expression ; fg:translationOf :work ."), vocabulary
    )
    assert holds(graph, f":text {link} :work")
    assert not holds(graph, f":text ?other :work FILTER (?other != {link})")


@pytest.mark.parametrize("vocabulary", ["lrm", "bibframe"])
def test_an_entity_whose_iri_has_a_fragment_keeps_its_nodes(vocabulary):
    graph = translated(graph_of('<https://example.org/one#it> a fg:Work ; fg:title "Morje" .'), vocabulary)
    assert "Morje" in text_about(graph, "one#it-")


@every_vocabulary
def test_the_same_graph_gives_the_same_bytes(vocabulary):
    assert exported(NOVEL, vocabulary=vocabulary) == exported(NOVEL, vocabulary=vocabulary)


def test_an_unknown_vocabulary_is_refused_with_the_choices():
    with pytest.raises(InputError, match="frbr, lrm, rda, bibframe, schema"):
        exported(NOVEL, vocabulary="marc")


def test_only_our_vocabulary_is_degressed():
    with pytest.raises(InputError, match="Leave out --degressed or --vocabulary"):
        exported(NOVEL, vocabulary="rda", degressed=True)
