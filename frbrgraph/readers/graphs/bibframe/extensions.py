"""Vocabularies that extend BIBFRAME in a namespace of their own. Most terms keep BIBFRAME's names."""

NAMESPACES = {
    "bffi": "http://urn.fi/URN:NBN:fi:schema:bffi:",  # The National Library of Finland
    "kbv": "https://id.kb.se/vocab/",  # Libris
    "svde": "https://svde.org/ontology/",  # Share-VDE
}
_FROM_BFLC = "marcKey nonSortNum simpleAgent simpleDate simplePlace"
_RENAMED = {
    "bffi:Work bffi:MonographWork bffi:SerialWork bffi:SeriesWork bffi:AggregatingWork svde:Opus": "bf:Hub",
    "bffi:MusicWork bffi:MovingImageWork bffi:CartographyWork bffi:NonMusicAudioWork": "bf:Hub",
    "bffi:Expression bffi:AggregatingExpression bffi:MonographExpression": "bf:Work",
    "bffi:SerialExpression": "bf:Serial",
    "bffi:Manifestation kbv:PhysicalResource": "bf:Instance",
    "kbv:DigitalResource": "bf:Electronic",
    "bffi:expressionManifested bffi:workManifested": "bf:instanceOf",
    "bffi:manifestationOfExpression bffi:manifestationOfWork": "bf:hasInstance",
    "bffi:languageOfExpression": "bf:language",
    "kbv:hasTitle": "bf:title",
    "kbv:hasNote": "bf:note",
    "kbv:hasDimensions": "bf:dimensions",
    "kbv:contentType": "bf:content",
    "kbv:mediaType": "bf:media",
    "kbv:carrierType": "bf:carrier",
    "kbv:issuanceType": "bf:issuance",
    "kbv:publication kbv:production kbv:distribution kbv:manufacture": "bf:provisionActivity",
    "kbv:PrimaryPublication": "bf:Publication",
    "kbv:year": "bf:date",
    "kbv:ISBN": "bf:Isbn",
    "kbv:ISSN": "bf:Issn",
    "kbv:label kbv:name": "rdfs:label",
    "kbv:value": "rdf:value",
    "kbv:prefLabel": "skos:prefLabel",
    "kbv:inScheme": "skos:inScheme",
    "kbv:sameAs": "owl:sameAs",
    "kbv:familyName": "foaf:familyName",
    "kbv:givenName": "foaf:givenName",
    "kbv:lifeSpan": "kbv:lifeSpan",  # BIBFRAME has no such property.
    **{f"bffi:{name}": f"bflc:{name}" for name in _FROM_BFLC.split()},
}
_BY_NAME = {name: ours for names, ours in _RENAMED.items() for name in names.split()}


def respell(name: str) -> str:
    """Return the name that the tables use.

    >>> respell("kbv:hasTitle"), respell("bffi:mainTitle"), respell("bflc:aap")
    ('bf:title', 'bf:mainTitle', 'bflc:aap')
    """
    prefix, _, term = name.partition(":")
    return _BY_NAME.get(name, f"bf:{term}") if prefix in NAMESPACES else name
