# Gives each work and expression its fg:manifestationCount, which may be 0.
#
# A volume that only includes the work among others does not count.

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>

DELETE WHERE { ?entity fg:manifestationCount ?count } ;

INSERT { ?entity fg:manifestationCount ?count } WHERE {
  SELECT ?entity (COUNT(?manifestation) AS ?count) WHERE {
    {
      ?entity a fg:Expression .
      OPTIONAL { ?manifestation fg:embodies ?entity }
    } UNION {
      ?entity a fg:Work .
      OPTIONAL { ?expression fg:realizes ?entity . ?manifestation fg:embodies ?expression }
    }
  }
  GROUP BY ?entity
}
