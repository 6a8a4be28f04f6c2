# The heading of each expression (Yee 2.1), in each language of its work's:
#     Tolstoy, Leo, 1828-1910. War and peace. English. 1904 (Garnett)
# The name of its language, and whatever tells it from the work's other expressions, are read from its qualifiers.

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>
PREFIX tmp: <https://w3id.org/frbrgraph/scratch#>

# Each element follows a tab, which then becomes a space, with a full stop unless a mark is there already.
INSERT { ?form tmp:heading ?heading } WHERE {
  ?expression fg:realizes ?work .
  ?form tmp:of ?expression ; tmp:tag ?tag .
  ?above tmp:of ?work ; tmp:tag ?workTag ; tmp:heading ?opening .
  OPTIONAL { ?form fg:languageQualifier ?language }
  OPTIONAL { ?form fg:title ?title }
  OPTIONAL { ?form fg:dateOfExpression ?date }
  OPTIONAL { ?form fg:yearQualifier ?year }
  OPTIONAL { ?form fg:mediumOfPerformance ?medium ; tmp:of ?expression . ?expression tmp:changes fg:mediumOfPerformance }
  OPTIONAL { ?form fg:key ?key ; tmp:of ?expression . ?expression tmp:changes fg:key }
  OPTIONAL { ?expression fg:arrangementOf ?arranged }
  OPTIONAL { ?form fg:otherQualifier ?other }
  FILTER (STR(?tag) = STR(?workTag))
  BIND (CONCAT(
      ?opening,
      IF(BOUND(?language), CONCAT("\t", STR(?language)), ""),
      IF(BOUND(?title), CONCAT("\t", STR(?title)), ""),
      IF(BOUND(?date), CONCAT("\t", STR(?date)), IF(BOUND(?year), CONCAT("\t", STR(?year)), "")),
      IF(BOUND(?medium), CONCAT("\t", STR(?medium)), ""),
      IF(BOUND(?key), CONCAT(IF(BOUND(?medium), ", ", "\t"), STR(?key)), ""),
      IF(BOUND(?arranged) && !BOUND(?medium) && !BOUND(?key), "\tarr.", ""),
      IF(BOUND(?other), CONCAT(" (", STR(?other), ")"), "")) AS ?elements)
  BIND (REPLACE(STR(REPLACE(STR(?elements), "([.?!-])\t", "$1 ")), "\t", ". ") AS ?heading)
}
