# States the headings as skos:prefLabel, in place of any that were there, and the variants as skos:altLabel.

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>
PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
PREFIX tmp: <https://w3id.org/frbrgraph/scratch#>

# A name or a work's heading that was written otherwise becomes a variant (Yee 0.10).
INSERT { ?entity skos:altLabel ?label } WHERE {
  { ?entity fg:variantName ?label } UNION { ?entity skos:prefLabel ?label }
  ?entity tmp:pattern ?pattern .
  FILTER (?pattern IN (tmp:Name, tmp:Work, tmp:Written))
} ;

# A variant title follows the creator's heading: that of the title's language, if the work has one in it.
INSERT { ?work skos:altLabel ?label } WHERE {
  ?work fg:variantTitle ?title ; a fg:Work .
  ?untagged tmp:of ?work ; tmp:tag ?none .
  OPTIONAL { ?untagged tmp:opening ?common }
  OPTIONAL { ?form tmp:of ?work ; tmp:tag ?tag ; tmp:opening ?local FILTER (STR(?tag) = LCASE(LANG(?title))) }
  tmp:Graph tmp:writes ?language .
  FILTER (STR(?none) = "" && STR(?language) = LCASE(LANG(?title)))
  BIND (CONCAT(COALESCE(?local, ?common, ""), REPLACE(STR(REPLACE(STR(?title), "\\s+", " ")), "^ | $", "")) AS ?text)
  BIND (IF(STR(?language) = "", ?text, STRLANG(?text, ?language)) AS ?label)
} ;

DELETE { ?entity skos:altLabel ?label } WHERE {
  ?entity skos:altLabel ?label ; tmp:pattern ?pattern .
  ?form tmp:of ?entity ; tmp:heading ?heading .
  FILTER (?pattern IN (tmp:Name, tmp:Work, tmp:Written) && STR(?label) = STR(?heading))
} ;

DELETE { ?entity skos:prefLabel ?label } WHERE {
  ?entity skos:prefLabel ?label ; tmp:pattern ?pattern .
  tmp:Graph tmp:writes ?tag .
  FILTER (STR(?tag) = LCASE(LANG(?label)))
} ;

INSERT { ?entity skos:prefLabel ?label } WHERE {
  ?form tmp:heading ?heading ; tmp:of ?entity ; tmp:tag ?tag .
  tmp:Graph tmp:writes ?tag .
  BIND (IF(STR(?tag) = "", ?heading, STRLANG(?heading, ?tag)) AS ?label)
}
