# Gives each work and expression its fg:firstYear: the earliest year stated on it or on anything below it.
#
# That is a year of publication or of an event, or the year with which a date begins, as in "1992 December 22".
# A volume that only includes the work among others does not count.

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>
PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>

DELETE WHERE { ?entity fg:firstYear ?year } ;

INSERT { ?entity fg:firstYear ?first } WHERE {
  SELECT ?entity (MIN(?year) AS ?first) WHERE {
    {
      ?dated fg:year ?year .
    } UNION {
      { ?dated fg:dateOfWork ?date }
      UNION { ?dated fg:dateOfExpression ?date }
      UNION { ?dated fg:dateOfPublication ?date FILTER NOT EXISTS { ?dated fg:year ?stated } }
      FILTER REGEX(STR(?date), "^[^0-9]*(1[0-9]|20)[0-9]{2}([^0-9]|$)")
      FILTER (!REGEX(STR(?date), "[0-9] ?(B[.]? ?C|A[.]? ?H|H[.])"))
      BIND (xsd:integer(SUBSTR(REPLACE(STR(?date), "^[^0-9]+", ""), 1, 4)) AS ?year)
    }
    { ?dated a fg:Work BIND (?dated AS ?entity) }
    UNION { ?dated a fg:Expression BIND (?dated AS ?entity) }
    UNION { ?dated fg:realizes ?entity }
    UNION { ?dated fg:presents ?entity }
    UNION { ?dated fg:embodies ?entity }
    UNION { ?dated fg:embodies ?expression . ?expression fg:realizes ?entity }
  }
  GROUP BY ?entity
}
