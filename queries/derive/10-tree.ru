# Notes each entity's parent, how many children each parent has, and which are earliest, for the steps that follow.
# Run the files of this folder in the order of their names. Those up to 79 keep working notes in the
# namespace tmp:, and 79-tidy.ru removes them.

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>
PREFIX tmp: <https://w3id.org/frbrgraph/scratch#>

INSERT { ?child tmp:parent ?parent } WHERE {
  { ?child fg:realizes ?parent } UNION { ?child fg:titleManifestationOf ?parent }
  UNION { ?child fg:serialTitleOf ?parent } UNION { ?child fg:issuedUnder ?parent }
  UNION { ?child fg:embodies ?parent FILTER NOT EXISTS { ?child fg:issuedUnder ?title } }
} ;

INSERT { ?parent tmp:children ?children } WHERE {
  { SELECT ?parent (COUNT(?child) AS ?children) WHERE { ?child tmp:parent ?parent } GROUP BY ?parent }
} ;

# The year of each manifestation and event, stated or read from its date, and a text that sorts the earliest first.
INSERT { ?issue tmp:year ?shown ; tmp:order ?order } WHERE {
  ?issue fg:embodies|fg:presents ?parent .
  OPTIONAL { ?issue fg:year ?year }
  OPTIONAL { ?issue fg:dateOfPublication ?date FILTER (REGEX(STR(?date), "(^|\\D)(1\\d|20)\\d\\d(\\D|$)")) }
  BIND (IF(BOUND(?year), STR(?year),
        IF(BOUND(?date), STR(REPLACE(STR(?date), "^(|.*?\\D)((1\\d|20)\\d\\d)(\\D.*|)$", "$2")), "")) AS ?shown)
  BIND (CONCAT(IF(BOUND(?year), STR(20000 + ?year), IF(BOUND(?date), CONCAT("2", ?shown), "99999")),
               IF(isIRI(?issue), STR(?issue), ""), ">") AS ?order)
}
