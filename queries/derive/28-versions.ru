# Qualifies the expressions that are rivals (Yee 2.1), by content type, year, contributors, other characteristic,
# edition, publisher and extent, in that order:
#     Tolstoy, Leo, 1828-1910. War and peace. English. 1904 (Garnett)

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX tmp: <https://w3id.org/frbrgraph/scratch#>

INSERT { ?expression tmp:element1 ?text } WHERE {
  {
    SELECT ?expression (GROUP_CONCAT(?name; SEPARATOR=", ") AS ?names) WHERE {
      SELECT DISTINCT ?expression ?name WHERE {
        ?expression tmp:key ?key ; a fg:Expression ; fg:contentType ?type .
        OPTIONAL { ?type rdfs:label ?label FILTER (LANG(?label) = "en") }
        BIND (STR(COALESCE(?label, ?type)) AS ?name)
      }
      ORDER BY ?name
    }
    GROUP BY ?expression
  }
  BIND (CONCAT(UCASE(SUBSTR(?names, 1, 1)), LCASE(SUBSTR(?names, 2))) AS ?text)
} ;

INSERT { ?expression tmp:element2 ?year } WHERE {
  ?expression tmp:firstIssue ?issue ; a fg:Expression .
  ?issue tmp:year ?year .
  FILTER NOT EXISTS { ?expression fg:dateOfExpression ?date }
} ;

# The first two names that are credited: Pevear and Volokhonsky
INSERT { ?expression tmp:element3 ?text } WHERE {
  {
    SELECT ?expression ?first (MIN(IF(STRAFTER(STR(?other), " ") = STRAFTER(?first, " "), "none", STR(?other))) AS ?second)
    WHERE {
      {
        SELECT ?expression (MIN(STR(?credit)) AS ?first) WHERE { ?expression tmp:credit ?credit ; a fg:Expression }
        GROUP BY ?expression
      }
      ?expression tmp:credit ?other .
    }
    GROUP BY ?expression ?first
  }
  BIND (CONCAT(STRAFTER(?first, " "), IF(?second = "none", "", CONCAT(" and ", STRAFTER(?second, " ")))) AS ?text)
} ;

INSERT { ?expression tmp:element4 ?text } WHERE {
  {
    SELECT ?expression (MIN(STR(?value)) AS ?text) WHERE {
      ?expression tmp:key ?key ; a fg:Expression ; fg:otherDistinguishingCharacteristic ?value .
    }
    GROUP BY ?expression
  }
} ;

# These come from the earliest manifestation that has one.
INSERT { ?expression ?element ?text } WHERE {
  {
    SELECT ?expression ?element (MIN(?key) AS ?first) WHERE {
      VALUES (?element ?property) { (tmp:element5 fg:editionStatement) (tmp:element6 fg:publisher) (tmp:element7 fg:extent) }
      ?expression tmp:issue ?issue ; a fg:Expression .
      ?issue tmp:order ?order ; ?property ?value .
      BIND (CONCAT(STR(?order), IF(LANG(?value) = "", "0 ", IF(LANG(?value) = "en", "1 ", "2 ")), STR(?value)) AS ?key)
    }
    GROUP BY ?expression ?element
  }
  BIND (REPLACE(STR(REPLACE(STRAFTER(?first, " "), "\\s+", " ")), "^ | $", "") AS ?text)
} ;

INSERT { ?expression ?element "" } WHERE {
  VALUES ?element { tmp:element1 tmp:element2 tmp:element3 tmp:element4 tmp:element5 tmp:element6 tmp:element7 }
  ?expression tmp:key ?key ; a fg:Expression .
  FILTER NOT EXISTS { ?expression ?element ?text }
} ;

# An element is needed if it is the first in which an expression differs from some rival.
INSERT { ?expression tmp:needs ?element } WHERE {
  {
    SELECT ?expression ?rival (MIN(STR(?differing)) AS ?first) WHERE {
      VALUES ?differing { tmp:element1 tmp:element2 tmp:element3 tmp:element4 tmp:element5 tmp:element6 tmp:element7 }
      ?expression ?differing ?own ; tmp:key ?key .
      ?rival tmp:key ?key ; ?differing ?theirs .
      FILTER (LCASE(STR(?own)) != LCASE(STR(?theirs)))
    }
    GROUP BY ?expression ?rival
  }
  BIND (IRI(?first) AS ?element)
} ;

INSERT { ?expression fg:yearQualifier ?year } WHERE {
  ?expression tmp:needs tmp:element2 ; tmp:element2 ?year .
  FILTER (STR(?year) != "")
} ;

DELETE { ?expression tmp:key ?key ; tmp:added "" }
INSERT { ?expression tmp:key ?longer ; tmp:added ?added } WHERE {
  {
    SELECT ?expression (GROUP_CONCAT(?text; SEPARATOR="") AS ?added) WHERE {
      SELECT ?expression ?element ?text WHERE {
        ?expression tmp:needs ?element ; ?element ?value .
        FILTER (STR(?value) != "" && ?element != tmp:element2)
        BIND (CONCAT(" : ", STR(?value)) AS ?text)
      }
      ORDER BY ?element
    }
    GROUP BY ?expression
  }
  # Where there is no group, rdflib gives one empty row.
  FILTER (BOUND(?added))
  ?expression tmp:key ?key .
  BIND (CONCAT(STR(?key), ?added) AS ?longer)
} ;

DELETE { ?expression tmp:key ?key } INSERT { ?expression tmp:key ?longer } WHERE {
  ?expression tmp:key ?key ; fg:yearQualifier ?year .
  BIND (CONCAT(STR(?key), "|", STR(?year)) AS ?longer)
}
