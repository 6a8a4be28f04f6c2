# The heading of each work (Yee 1.1), in each of its forms:
#     Beethoven, Ludwig van, 1770-1827. Symphonies, no. 5, op. 67, C minor
#     Star is born (Film : 1937)

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>
PREFIX tmp: <https://w3id.org/frbrgraph/scratch#>

# It opens with its creator's heading in the nearest language, and a full stop unless a mark is there already.
INSERT { ?form tmp:opening ?opening } WHERE {
  {
    SELECT ?form (MIN(CONCAT(?distance, ?tag, " ", ?heading)) AS ?best) WHERE {
      ?work fg:principalCreator ?creator .
      ?form tmp:of ?work ; tmp:tag ?wanted .
      ?named tmp:of ?creator ; tmp:tag ?offered ; tmp:heading ?heading .
      BIND (STR(?offered) AS ?tag)
      ?pair tmp:wanted ?wanted ; tmp:offered ?tag ; tmp:distance ?distance .
    }
    GROUP BY ?form
  }
  BIND (CONCAT(STRAFTER(?best, " "), IF(REGEX(?best, "[.?!-]$"), " ", ". ")) AS ?opening)
} ;

# A medium, number or key that the title has within it, as a movement's does, is not repeated.
DELETE { ?form ?part ?text } WHERE {
  VALUES ?part { fg:mediumOfPerformance fg:numericDesignation fg:key }
  ?form ?part ?text ; tmp:of ?work .
  ?work a fg:Work .
  OPTIONAL { ?form fg:title ?title }
  OPTIONAL { ?form tmp:standIn ?standIn }
  FILTER (CONTAINS(STR(COALESCE(?title, ?standIn)), CONCAT(", ", STR(?text))))
} ;

INSERT { ?form tmp:heading ?heading } WHERE {
  ?work tmp:pattern tmp:Work .
  ?form tmp:of ?work .
  OPTIONAL { ?form tmp:opening ?opening }
  OPTIONAL { ?form fg:title ?title }
  OPTIONAL { ?form tmp:standIn ?standIn }
  OPTIONAL { ?form fg:mediumOfPerformance ?medium }
  OPTIONAL { ?form fg:numericDesignation ?number }
  OPTIONAL { ?form fg:key ?key }
  OPTIONAL { ?form fg:qualifier ?supplied }
  OPTIONAL { ?form fg:formQualifier ?kind }
  OPTIONAL { ?form fg:bodyQualifier ?body }
  OPTIONAL { ?form fg:placeQualifier ?place }
  OPTIONAL { ?form fg:dateQualifier ?date }
  OPTIONAL { ?form fg:otherQualifier ?other }
  BIND (CONCAT(
      IF(BOUND(?supplied), CONCAT(" : ", STR(?supplied)), ""),
      IF(BOUND(?kind), CONCAT(" : ", STR(?kind)), ""),
      IF(BOUND(?body), CONCAT(" : ", STR(?body)), ""),
      IF(BOUND(?place), CONCAT(" : ", STR(?place)), ""),
      IF(BOUND(?date), CONCAT(" : ", STR(?date)), ""),
      IF(BOUND(?other), CONCAT(" : ", STR(?other)), "")) AS ?qualifiers)
  BIND (CONCAT(
      COALESCE(?opening, ""),
      STR(COALESCE(?title, ?standIn)),
      IF(BOUND(?medium), CONCAT(", ", STR(?medium)), ""),
      IF(BOUND(?number), CONCAT(", ", STR(?number)), ""),
      IF(BOUND(?key), CONCAT(", ", STR(?key)), ""),
      IF(?qualifiers = "", "", CONCAT(" (", SUBSTR(?qualifiers, 4), ")"))) AS ?heading)
}
