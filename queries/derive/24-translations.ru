# Names the language in an expression's heading (Yee 2.1), unless an fg:languageQualifier is there already:
#     Havet. English

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX tmp: <https://w3id.org/frbrgraph/scratch#>

# A translation says that it is one, or is in a language that is not the work's. Bokmål counts as Norwegian.
INSERT { ?expression tmp:translated true } WHERE { ?expression fg:translationOf ?source } ;

INSERT { ?expression tmp:originalIn ?language } WHERE {
  ?expression fg:realizes ?work ; fg:language ?language .
  ?work fg:originalLanguage ?original .
  OPTIONAL { ?language tmp:macrolanguage ?wider }
  OPTIONAL { ?original tmp:macrolanguage ?widerOriginal }
  FILTER (?language = ?original || (BOUND(?wider) && ?wider = ?original)
                                || (BOUND(?widerOriginal) && ?widerOriginal = ?language))
} ;

INSERT { ?expression tmp:translated true } WHERE {
  ?expression fg:realizes ?work ; fg:language ?language .
  ?work fg:originalLanguage ?original .
  FILTER NOT EXISTS { ?expression tmp:originalIn ?language }
} ;

# The names of each expression's languages: English and French
INSERT { ?expression tmp:languageNames ?names ; tmp:languageCount ?count } WHERE {
  {
    SELECT ?expression (GROUP_CONCAT(?name; SEPARATOR=" and ") AS ?names) (COUNT(*) AS ?count) WHERE {
      SELECT DISTINCT ?expression ?name WHERE {
        ?expression fg:realizes ?work ; fg:language ?language .
        OPTIONAL { ?language rdfs:label ?label FILTER (LANG(?label) = "en") }
        BIND (STR(COALESCE(?label, ?language)) AS ?name)
      }
      ORDER BY ?name
    }
    GROUP BY ?expression
  }
} ;

# A translation into one language always names it.
INSERT { ?expression fg:languageQualifier ?names } WHERE {
  ?expression tmp:translated true ; tmp:languageNames ?names ; tmp:languageCount ?count .
  FILTER (?count = 1)
  FILTER NOT EXISTS { ?expression fg:languageQualifier ?stated }
} ;

# Where a work's expressions differ in language, all name theirs but those known to be originals.
INSERT { ?expression fg:languageQualifier ?names } WHERE {
  {
    SELECT ?work WHERE {
      ?sibling fg:realizes ?work .
      OPTIONAL { ?sibling tmp:languageNames ?theirs }
      BIND (STR(COALESCE(?theirs, "")) AS ?languages)
    }
    GROUP BY ?work HAVING (COUNT(DISTINCT ?languages) > 1)
  }
  ?expression fg:realizes ?work ; tmp:languageNames ?names .
  OPTIONAL { ?expression tmp:translated ?translated }
  OPTIONAL { ?work fg:originalLanguage ?original }
  FILTER (BOUND(?translated) || !BOUND(?original))
  FILTER NOT EXISTS { ?expression fg:languageQualifier ?stated }
}
