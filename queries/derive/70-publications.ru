# The headings below the expression. Yee gives these no identifier, so each is a brief description, untagged.
# One that has no title takes its parent's heading.

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>
PREFIX tmp: <https://w3id.org/frbrgraph/scratch#>

# A title-manifestation or serial title:  Emma (Penguin classics)
INSERT { ?form tmp:heading ?heading } WHERE {
  ?entity tmp:pattern tmp:Title ; tmp:parent ?parent ; a ?class .
  ?form tmp:of ?entity .
  ?above tmp:of ?parent ; tmp:tag ?tag ; tmp:heading ?inherited .
  OPTIONAL { ?form fg:titleProper ?title }
  OPTIONAL { ?form fg:seriesStatement ?series }
  FILTER (STR(?tag) = "" && ?class IN (fg:TitleManifestation, fg:SerialTitle))
  BIND (CONCAT(
      STR(COALESCE(?title, ?inherited)),
      IF(BOUND(?series) && ?class = fg:TitleManifestation, CONCAT(" (", STR(?series), ")"), "")) AS ?heading)
} ;

# A manifestation:  Emma. 2nd ed. (London : Murray, 1816)
INSERT { ?form tmp:heading ?heading } WHERE {
  ?entity tmp:pattern tmp:Manifestation ; tmp:parent ?parent .
  ?form tmp:of ?entity .
  ?above tmp:of ?parent ; tmp:tag ?tag ; tmp:heading ?inherited .
  OPTIONAL { ?form fg:titleProper ?own }
  OPTIONAL { ?form fg:editionStatement ?edition }
  OPTIONAL { ?form fg:placeOfPublication ?place }
  OPTIONAL { ?form fg:publisher ?publisher }
  OPTIONAL { ?form fg:dateOfPublication ?date }
  OPTIONAL { ?form fg:year ?year }
  FILTER (STR(?tag) = "")
  BIND (STR(COALESCE(?own, ?inherited)) AS ?title)
  BIND (CONCAT(
      IF(BOUND(?place), STR(?place), ""),
      IF(BOUND(?place) && BOUND(?publisher), " : ", ""),
      IF(BOUND(?publisher), STR(?publisher), ""),
      IF((BOUND(?place) || BOUND(?publisher)) && (BOUND(?date) || BOUND(?year)), ", ", ""),
      STR(COALESCE(?date, ?year, ""))) AS ?imprint)
  BIND (CONCAT(
      ?title,
      IF(BOUND(?edition), CONCAT(IF(REGEX(?title, "[.?!-]$"), " ", ". "), STR(?edition)), ""),
      IF(?imprint = "", "", CONCAT(" (", ?imprint, ")"))) AS ?heading)
} ;

# An item:  Emma (London : Murray, 1816). Main Library, Stacks, PR4034 (31234)
INSERT { ?form tmp:heading ?heading } WHERE {
  ?entity fg:exemplifies ?parent .
  ?form tmp:of ?entity .
  ?above tmp:of ?parent ; tmp:heading ?opening .
  OPTIONAL { ?form fg:heldBy ?holder }
  OPTIONAL { ?form fg:location ?location }
  OPTIONAL { ?form fg:callNumber ?callNumber }
  OPTIONAL { ?form fg:copyNumber ?copyNumber }
  OPTIONAL { ?form fg:itemIdentifier ?barcode }
  BIND (CONCAT(
      IF(BOUND(?holder), CONCAT(", ", STR(?holder)), ""),
      IF(BOUND(?location), CONCAT(", ", STR(?location)), ""),
      IF(BOUND(?callNumber), CONCAT(", ", STR(?callNumber)), ""),
      IF(BOUND(?copyNumber), CONCAT(", ", STR(?copyNumber)), "")) AS ?copy)
  BIND (CONCAT(
      ?opening,
      IF(REGEX(?opening, "[.?!-]$"), " ", ". "),
      IF(?copy = "", "Copy", SUBSTR(?copy, 3)),
      IF(BOUND(?barcode), CONCAT(" (", STR(?barcode), ")"), "")) AS ?heading)
} ;

# An event:  Hamlet (1964)
INSERT { ?form tmp:heading ?heading } WHERE {
  ?entity fg:presents ?parent .
  ?form tmp:of ?entity .
  ?above tmp:of ?parent ; tmp:tag ?tag ; tmp:heading ?inherited .
  OPTIONAL { ?form fg:title ?own }
  OPTIONAL { ?form fg:year ?year }
  FILTER (STR(?tag) = "")
  BIND (STR(COALESCE(?own, ?inherited)) AS ?title)
  BIND (STR(COALESCE(?year, "")) AS ?when)
  BIND (IF(?when = "" || CONTAINS(?title, ?when), ?title, CONCAT(?title, " (", ?when, ")")) AS ?heading)
}
