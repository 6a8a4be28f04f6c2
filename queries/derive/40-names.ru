# The heading of each agent, subject and genre, in each of its forms:
#     Bishop, Henry R. (Henry Rowley), Sir, 1786-1855
#     Symposium on Tar Sands (1976 : Toronto, Ont.)

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>
PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
PREFIX tmp: <https://w3id.org/frbrgraph/scratch#>

INSERT { ?form tmp:heading ?heading } WHERE {
  ?entity tmp:pattern tmp:Written .
  ?form tmp:of ?entity ; skos:prefLabel ?written .
  BIND (STR(?written) AS ?heading)
} ;

INSERT { ?form tmp:heading ?heading } WHERE {
  ?entity tmp:pattern tmp:Name .
  ?form tmp:of ?entity .
  OPTIONAL { ?form fg:name ?name }
  OPTIONAL { ?form tmp:standIn ?standIn }
  OPTIONAL { ?form fg:fullerName ?fuller }
  OPTIONAL { ?form fg:nameAddition ?addition }
  OPTIONAL { ?form fg:lifeDates ?dates }
  OPTIONAL { ?form fg:qualifier ?supplied }
  OPTIONAL { ?form fg:formQualifier ?kind }
  OPTIONAL { ?form fg:dateQualifier ?date }
  OPTIONAL { ?form fg:placeQualifier ?place }
  OPTIONAL { ?form fg:otherQualifier ?other }
  BIND (CONCAT(
      IF(BOUND(?supplied), CONCAT(" : ", STR(?supplied)), ""),
      IF(BOUND(?kind), CONCAT(" : ", STR(?kind)), ""),
      IF(BOUND(?date), CONCAT(" : ", STR(?date)), ""),
      IF(BOUND(?place), CONCAT(" : ", STR(?place)), ""),
      IF(BOUND(?other), CONCAT(" : ", STR(?other)), "")) AS ?qualifiers)
  BIND (CONCAT(
      STR(COALESCE(?name, ?standIn)),
      IF(BOUND(?fuller), CONCAT(" (", STR(?fuller), ")"), ""),
      IF(BOUND(?addition), CONCAT(IF(STRSTARTS(STR(?addition), "("), " ", ", "), STR(?addition)), ""),
      IF(BOUND(?dates), CONCAT(", ", STR(?dates)), ""),
      IF(?qualifiers = "", "", CONCAT(" (", SUBSTR(?qualifiers, 4), ")"))) AS ?heading)
}
