# Qualifies the works, agents and concepts that are rivals, with as little as will tell them apart (Yee 1.1.2.3):
#     Star is born (Film : 1937)
#     Hydrogen (FAST)

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>
PREFIX tmp: <https://w3id.org/frbrgraph/scratch#>

# Rival works are given all of their stated form, place and date.
INSERT { ?work ?qualifier ?text ; tmp:stated ?marked } WHERE {
  VALUES (?fact ?qualifier ?mark) {
    (tmp:statedForm fg:formQualifier "a") (tmp:statedPlace fg:placeQualifier "b") (tmp:statedDate fg:dateQualifier "c")
  }
  ?work ?fact ?text .
  FILTER NOT EXISTS { ?work ?qualifier ?stated }
  BIND (CONCAT(?mark, LCASE(STR(?text))) AS ?marked)
} ;

DELETE { ?work tmp:key ?key } INSERT { ?work tmp:key ?longer } WHERE {
  {
    SELECT ?work (GROUP_CONCAT(?text; SEPARATOR="|") AS ?texts) WHERE {
      SELECT ?work ?text WHERE { ?work tmp:stated ?marked BIND (STR(?marked) AS ?text) } ORDER BY ?text
    }
    GROUP BY ?work
  }
  # Where there is no group, rdflib gives one empty row.
  FILTER (BOUND(?texts))
  ?work tmp:key ?key .
  BIND (CONCAT(STR(?key), "|", ?texts) AS ?longer)
} ;

# A creator's work with three times the editions of any rival stays plain. So does the one with the most editions,
# if the only year that is known of it is a later edition's.
INSERT { ?entity tmp:editions ?editions } WHERE {
  {
    SELECT ?entity (COUNT(?issue) AS ?editions) WHERE {
      ?entity tmp:key ?key ; tmp:pattern ?pattern .
      OPTIONAL { ?entity fg:principalCreator ?creator ; tmp:issue ?issue }
      FILTER (?pattern != tmp:Expression)
    }
    GROUP BY ?entity
  }
} ;

INSERT { ?entity tmp:plain ?plain } WHERE {
  {
    SELECT ?entity ?editions (MAX(IF(?rival = ?entity || ?theirs = 0, 1, ?theirs)) AS ?next) WHERE {
      ?entity tmp:key ?key ; tmp:editions ?editions .
      ?rival tmp:key ?key ; tmp:editions ?theirs .
    }
    GROUP BY ?entity ?editions
  }
  OPTIONAL { ?entity tmp:undated ?undated }
  BIND (IF(?editions >= 3 * ?next || (BOUND(?undated) && ?editions > ?next), "yes", "no") AS ?plain)
} ;

# The others take the fact that splits the rivals into the most groups. Yee's own kinds of qualifier come first.
DELETE { ?entity tmp:key ?key ; tmp:added ?before }
INSERT { ?entity tmp:key ?longer ; tmp:added ?kept ; ?qualifier ?value } WHERE {
  {
    SELECT ?key (MIN(CONCAT(IF(?gives = tmp:added, "1", "0"), STR(999999 - ?groups), STR(?rank))) AS ?best) WHERE {
      {
        SELECT ?key ?gives ?rank (COUNT(DISTINCT ?words) AS ?groups) WHERE {
          ?rival tmp:key ?key ; tmp:plain ?plain .
          ?candidate tmp:gives ?gives ; tmp:rank ?rank .
          OPTIONAL { ?rival ?candidate ?theirs }
          OPTIONAL { ?rival ?gives ?stated FILTER (?gives != tmp:added) }
          BIND (IF(BOUND(?theirs) && !BOUND(?stated), LCASE(STR(?theirs)), "") AS ?words)
        }
        GROUP BY ?key ?gives ?rank
        HAVING (COUNT(DISTINCT ?words) > 1 && SUM(IF(?words != "" && STR(?plain) = "no", 1, 0)) > 0)
      }
    }
    GROUP BY ?key
  }
  ?fact tmp:gives ?qualifier ; tmp:rank ?own .
  ?entity tmp:key ?key ; tmp:plain "no" ; tmp:added ?before ; ?fact ?text .
  FILTER (STRENDS(?best, STR(?own)))
  BIND (CONCAT(STR(?key), "|", LCASE(STR(?text))) AS ?longer)
  BIND (IF(?qualifier = tmp:added, CONCAT(STR(?before), " : ", STR(?text)), STR(?text)) AS ?value)
  BIND (IF(?qualifier = tmp:added, ?value, STR(?before)) AS ?kept)
} ;

# SPARQL has no loop, so here is the same step again, for those that are still rivals.
DELETE { ?entity tmp:key ?key ; tmp:added ?before }
INSERT { ?entity tmp:key ?longer ; tmp:added ?kept ; ?qualifier ?value } WHERE {
  {
    SELECT ?key (MIN(CONCAT(IF(?gives = tmp:added, "1", "0"), STR(999999 - ?groups), STR(?rank))) AS ?best) WHERE {
      {
        SELECT ?key ?gives ?rank (COUNT(DISTINCT ?words) AS ?groups) WHERE {
          ?rival tmp:key ?key ; tmp:plain ?plain .
          ?candidate tmp:gives ?gives ; tmp:rank ?rank .
          OPTIONAL { ?rival ?candidate ?theirs }
          OPTIONAL { ?rival ?gives ?stated FILTER (?gives != tmp:added) }
          BIND (IF(BOUND(?theirs) && !BOUND(?stated), LCASE(STR(?theirs)), "") AS ?words)
        }
        GROUP BY ?key ?gives ?rank
        HAVING (COUNT(DISTINCT ?words) > 1 && SUM(IF(?words != "" && STR(?plain) = "no", 1, 0)) > 0)
      }
    }
    GROUP BY ?key
  }
  ?fact tmp:gives ?qualifier ; tmp:rank ?own .
  ?entity tmp:key ?key ; tmp:plain "no" ; tmp:added ?before ; ?fact ?text .
  FILTER (STRENDS(?best, STR(?own)))
  BIND (CONCAT(STR(?key), "|", LCASE(STR(?text))) AS ?longer)
  BIND (IF(?qualifier = tmp:added, CONCAT(STR(?before), " : ", STR(?text)), STR(?text)) AS ?value)
  BIND (IF(?qualifier = tmp:added, ?value, STR(?before)) AS ?kept)
}
