# Numbers the rivals that nothing tells apart, and states what the steps before gathered as fg:otherQualifier:
#     Smith, John (2)

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>
PREFIX tmp: <https://w3id.org/frbrgraph/scratch#>

# The first goes without a number: the one with the most editions, then the best described, then by spelling and IRI.
INSERT { ?entity tmp:turn ?turn } WHERE {
  {
    SELECT ?entity (COUNT(DISTINCT ?fact) AS ?facts) WHERE {
      ?entity tmp:key ?key .
      OPTIONAL { ?fact tmp:gives ?qualifier . ?entity ?fact ?text }
    }
    GROUP BY ?entity
  }
  OPTIONAL { ?entity tmp:editions ?editions }
  OPTIONAL { ?entity tmp:agentCode ?code }
  OPTIONAL { ?entity tmp:words ?words }
  BIND (CONCAT(STR(999999 - COALESCE(?editions, 0)), STR(99 - ?facts), IF(BOUND(?code), "0", "1"),
               STR(COALESCE(?words, "")), "\t", IF(isIRI(?entity), STR(?entity), STRUUID()), ">") AS ?turn)
} ;

DELETE { ?entity tmp:added ?before } INSERT { ?entity tmp:added ?after } WHERE {
  {
    SELECT ?entity (COUNT(*) AS ?earlier) WHERE {
      ?entity tmp:key ?key ; tmp:turn ?own .
      ?rival tmp:key ?key ; tmp:turn ?theirs .
      FILTER (STR(?theirs) < STR(?own))
    }
    GROUP BY ?entity
  }
  # Where there is no group, rdflib gives one empty row.
  FILTER (BOUND(?earlier))
  ?entity tmp:added ?before .
  BIND (CONCAT(STR(?before), " : ", STR(?earlier + 1)) AS ?after)
} ;

INSERT { ?entity fg:otherQualifier ?text } WHERE {
  ?entity tmp:added ?added .
  FILTER (STR(?added) != "")
  BIND (SUBSTR(STR(?added), 4) AS ?text)
} ;

INSERT { ?expression fg:derivedQualifier ?text } WHERE {
  ?expression tmp:added ?added ; a fg:Expression .
  FILTER (STR(?added) != "")
  BIND (SUBSTR(STR(?added), 4) AS ?text)
}
