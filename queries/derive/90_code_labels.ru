# Gives each code that the graph uses its English name as an rdfs:label, and likewise the country of each state.
# Load ontology/codes/*.ttl into the graph first: they hold the names, and say which country a state is in.
# Without them this adds nothing. An export has its labels already.

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX skos: <http://www.w3.org/2004/02/skos/core#>

INSERT { ?code rdfs:label ?label } WHERE {
  {
    SELECT DISTINCT ?code WHERE {
      { ?entity fg:language|fg:originalLanguage|fg:languageOfCataloguing ?code }
      UNION { ?entity fg:country|fg:role|fg:contentType|fg:carrierType ?code }
      UNION { ?entity fg:country ?state . ?state skos:broader ?code }
      UNION {
        ?entity fg:typology ?notation .
        ?code skos:notation ?notation ; skos:inScheme <https://w3id.org/frbrgraph/typology/> .
      }
    }
  }
  ?code skos:inScheme ?list ; skos:prefLabel ?label .
  FILTER (LANG(?label) = "en")
  FILTER NOT EXISTS { ?code rdfs:label ?stated FILTER (LANG(?stated) = "en") }
}
