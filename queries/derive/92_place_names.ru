# Gives each manifestation an fg:placeName for each fg:placeOfPublication: a form under which places can be counted.
# It depends on that one statement alone. A state or country is kept, since it may be all that tells two towns apart.
# A placeholder gives none. frbrgraph reads the REPLACE steps from this file, so each stays on a line of its own.
# They say (?i) to ignore case, because rdflib ignores the flag "i" of REPLACE.
# They come a few to a pass, because Virtuoso cannot plan a long chain.

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>

DELETE WHERE { ?manifestation fg:placeName ?name } ;

INSERT { ?manifestation fg:placeName ?new } WHERE {
  ?manifestation a fg:Manifestation ; fg:placeOfPublication ?statement .
  # Virtuoso 7.2, known by a REPLACE that loses the tag, garbles text beyond ASCII. There such text gives no name.
  FILTER (LANG(REPLACE("a"@en, "a", "b")) = "en" || !REGEX(STR(?statement), "[^ -~]"))
  BIND (STR(?statement) AS ?old)
  BIND (REPLACE(?old, "[ \t\r\n]+", " ") AS ?step1)
  # A correction stands for what it corrects: Town [i.e. City]
  BIND (REPLACE(?step1, "^[^,]*[\\[ ]i\\. ?e\\.,? |^\\(", "") AS ?step2)
  # What follows the place: a street address, a postal code, a publisher, a second place, [etc.]
  BIND (REPLACE(?step2, " ?\\([^)]*([0-9]|,)[^)]*(\\)|$)| [:;=].*$|,? [0-9]{5}(-[0-9]{4})?|[ ,]+\\[?(etc|sic|u\\. ?a)\\.?(\\]|$)", "") AS ?new)
} ;

DELETE { ?manifestation fg:placeName ?old } INSERT { ?manifestation fg:placeName ?new } WHERE {
  ?manifestation fg:placeName ?old .
  # A state or country follows a comma: Town [N.J.], Town (Kent)
  BIND (REPLACE(?old, "([^ ,]),? [\\[(]([A-Z])", "$1, $2") AS ?step1)
  BIND (REPLACE(?step1, "[\\[\\]()?\"]|…|\\.\\.\\.", "") AS ?step2)
  BIND (REPLACE(?step2, "^[ ,:;]*(and|À) |^[ ,:;]+|[ ,:;./]+$", "") AS ?new)
} ;

DELETE { ?manifestation fg:placeName ?old } INSERT { ?manifestation fg:placeName ?new } WHERE {
  ?manifestation fg:placeName ?old .
  # No place: s.l., place of publication not identified, and their like in other languages
  BIND (REPLACE(?old, "(?i)^(s\\.? ?[ln]|n\\. ?p|v\\. ?p|o\\. ?o|[bd]\\. ?m|(б|Б)\\. ?м|(ḥ|h)\\. ?m|ח\\. ?מ|د\\. ?م|sine loco|unknown|no place|place unknown|various places|出版地不(明|详|詳))$|^.*(not identified|non identifi|no identificad|nicht ermittelbar|tuntematon).*$", "") AS ?step1)
  # Two letters at the end are written as a postal code is: Town, N. J.; Town NJ; Town, Va.
  BIND (REPLACE(?step1, "([^ ,]),? ([A-Z])[.,]? ?([A-Z])$", "$1, $2$3") AS ?new)
} ;

DELETE { ?manifestation fg:placeName ?old } INSERT { ?manifestation fg:placeName ?new } WHERE {
  ?manifestation fg:placeName ?old .
  FILTER (REGEX(?old, "^[a-z]"))
  BIND (CONCAT(UCASE(SUBSTR(?old, 1, 1)), SUBSTR(?old, 2)) AS ?new)
} ;

DELETE { ?manifestation fg:placeName ?old } INSERT { ?manifestation fg:placeName ?new } WHERE {
  ?manifestation fg:placeName ?old .
  FILTER (REGEX(?old, ", [A-Z][a-z]$"))
  BIND (CONCAT(SUBSTR(?old, 1, STRLEN(?old) - 1), UCASE(SUBSTR(?old, STRLEN(?old)))) AS ?new)
} ;

DELETE WHERE { ?manifestation fg:placeName "" }
