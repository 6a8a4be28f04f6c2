# Gives each manifestation an fg:placeName for each fg:placeOfPublication: a form under which places can be counted.
# It depends on that one statement alone. A state or country is kept, since it may be all that tells two towns apart.
# A placeholder gives none. frbrgraph reads the REPLACE steps from this file, so each stays on a line of its own.
# They say (?i) to ignore case, because rdflib ignores the flag "i" of REPLACE.

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>

DELETE WHERE { ?manifestation fg:placeName ?name } ;

INSERT { ?manifestation fg:placeName ?name } WHERE {
  ?manifestation a fg:Manifestation ; fg:placeOfPublication ?statement .
  BIND (STR(?statement) AS ?n0)
  BIND (REPLACE(?n0, "[ \t\r\n]+", " ") AS ?n1)
  # A correction stands for what it corrects: Town [i.e. City]
  BIND (REPLACE(?n1, "^[^,]*[\\[ ]i\\. ?e\\.,? |^\\(", "") AS ?n2)
  # What follows the place: a street address, a postal code, a publisher, a second place, [etc.]
  BIND (REPLACE(?n2, " ?\\([^)]*([0-9]|,)[^)]*(\\)|$)| [:;=].*$|,? [0-9]{5}(-[0-9]{4})?|[ ,]+\\[?(etc|sic|u\\. ?a)\\.?(\\]|$)", "") AS ?n3)
  # A state or country follows a comma: Town [N.J.], Town (Kent)
  BIND (REPLACE(?n3, "([^ ,]),? [\\[(]([A-ZÀ-Þ])", "$1, $2") AS ?n4)
  BIND (REPLACE(?n4, "[\\[\\]()?\"…]|\\.\\.\\.", "") AS ?n5)
  BIND (REPLACE(?n5, "^[ ,:;]*(and |À )?|[ ,:;./]+$", "") AS ?n6)
  # No place: s.l., place of publication not identified, and their like in other languages
  BIND (REPLACE(?n6, "(?i)^(s\\.? ?[ln]|n\\. ?p|v\\. ?p|o\\. ?o|[bd]\\. ?m|б\\. ?м|[ḥh]\\. ?m|ח\\. ?מ|د\\. ?م|sine loco|unknown|no place|place unknown|various places|出版地不[明详詳])$|^.*(not identified|non identifi|no identificad|nicht ermittelbar|tuntematon).*$", "") AS ?n7)
  # Two letters at the end are written as a postal code is: Town, N. J.; Town NJ; Town, Va.
  BIND (REPLACE(?n7, "([^ ,]),? ([A-Z])[.,]? ?([A-Z])$", "$1, $2$3") AS ?n8)
  BIND (CONCAT(UCASE(SUBSTR(?n8, 1, 1)), SUBSTR(?n8, 2)) AS ?place)
  BIND (IF(REGEX(?place, ", [A-Z][a-z]$"),
    CONCAT(SUBSTR(?place, 1, STRLEN(?place) - 1), UCASE(SUBSTR(?place, STRLEN(?place)))), ?place) AS ?name)
  FILTER (?name != "")
}
