# Gives each form one text for each of its parts, in the nearest language and with single spaces.

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>
PREFIX tmp: <https://w3id.org/frbrgraph/scratch#>

INSERT { ?form ?part ?chosen ; tmp:took ?choice } WHERE {
  {
    SELECT ?form ?part (MIN(CONCAT(?distance, ?text, '"', ?tag)) AS ?best) WHERE {
      ?pattern tmp:part ?part .
      ?entity ?part ?value ; tmp:pattern ?pattern .
      ?form tmp:of ?entity ; tmp:tag ?wanted .
      BIND (IF(isLiteral(?value), LCASE(LANG(?value)), "") AS ?tag)
      BIND (REPLACE(STR(REPLACE(STR(?value), "\\s+", " ")), "^ | $", "") AS ?text)
      ?pair tmp:wanted ?wanted ; tmp:offered ?tag ; tmp:distance ?distance .
      FILTER (?text != "")
      # What breaks a tie in one language is not borrowed for another.
      FILTER (?tag = "" || ?tag = ?wanted || !(
          (?pattern = tmp:Work && ?part = fg:otherQualifier) ||
          (?pattern = tmp:Expression && ?part IN (fg:languageQualifier, fg:yearQualifier, fg:otherQualifier))))
    }
    GROUP BY ?form ?part
  }
  BIND (REPLACE(STR(?best), '^.*"', "") AS ?language)
  BIND (SUBSTR(?best, 2, STRLEN(?best) - STRLEN(?language) - 2) AS ?chosen)
  BIND (CONCAT(STR(?part), "@", ?language) AS ?choice)
} ;

# A part that repeats in that language gives all its values, in the order of their characters.
# The ordered SELECT has no braces of its own, here and in other steps, since with them rdflib loses its order.
DELETE { ?form ?part ?chosen }
INSERT { ?form ?part ?joined } WHERE {
  {
    SELECT ?form ?part ?chosen ?mark (GROUP_CONCAT(?text; SEPARATOR="\t") AS ?texts) WHERE {
      SELECT DISTINCT ?form ?part ?chosen ?mark ?text WHERE {
        VALUES (?part ?mark) {
          (fg:fullerName ", ") (fg:nameAddition ", ") (fg:lifeDates ", ")
          (fg:mediumOfPerformance ", ") (fg:numericDesignation ", ") (fg:key ", ")
          (fg:qualifier " : ") (fg:formQualifier " : ") (fg:bodyQualifier " : ")
          (fg:placeQualifier " : ") (fg:dateQualifier " : ") (fg:otherQualifier " : ")
        }
        ?form ?part ?chosen ; tmp:of ?entity .
        ?entity ?part ?value .
        ?form tmp:took ?choice .
        FILTER (STR(?choice) = CONCAT(STR(?part), "@", LCASE(LANG(?value))) && REGEX(STR(?value), "\\S"))
        BIND (REPLACE(STR(REPLACE(STR(?value), "\\s+", " ")), "^ | $", "") AS ?text)
      }
      ORDER BY ?text
    }
    GROUP BY ?form ?part ?chosen ?mark HAVING (COUNT(*) > 1)
  }
  BIND (REPLACE(STR(?texts), "\t", ?mark) AS ?joined)
} ;

# Of several places or publishers, the first in the whole statement of publication; on a tie, the longest.
DELETE { ?form ?part ?chosen }
INSERT { ?form ?part ?first } WHERE {
  {
    SELECT ?form ?part ?chosen (MIN(?key) AS ?best) WHERE {
      VALUES ?part { fg:placeOfPublication fg:publisher }
      ?form ?part ?chosen ; fg:publicationStatement ?whole ; tmp:of ?entity .
      ?entity ?part ?value .
      BIND (REPLACE(STR(REPLACE(STR(?value), "\\s+", " ")), "^ | $", "") AS ?text)
      BIND (STRBEFORE(CONCAT(STR(?whole), ?text), REPLACE(STR(?text), "^[\\[\\]]+|[\\[\\]]+$", "")) AS ?before)
      BIND (CONCAT(STR(100000 + STRLEN(?before)), STR(999999 - STRLEN(?text)), ?text) AS ?key)
    }
    GROUP BY ?form ?part ?chosen HAVING (COUNT(*) > 1)
  }
  BIND (SUBSTR(?best, 13) AS ?first)
}
