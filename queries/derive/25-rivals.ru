# Finds the rivals: entities that would share an untagged heading. They get the same tmp:key, and no others get one.
# The next steps add qualifiers and lengthen the keys until they differ. An export has no rivals, and stays as it is.

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>
PREFIX tmp: <https://w3id.org/frbrgraph/scratch#>

INSERT DATA {
  fg:Person tmp:among "agents" .          fg:Family tmp:among "agents" .
  fg:CorporateBody tmp:among "agents" .   fg:Conference tmp:among "agents" .
  fg:Subject tmp:among "subjects" .       fg:Genre tmp:among "genres" .
  fg:Work tmp:among "works" .             fg:Expression tmp:among "expressions" .
} ;

# An expression's medium or key is in its heading only where it differs from the work's.
INSERT { ?expression tmp:changes ?part } WHERE {
  VALUES ?part { fg:mediumOfPerformance fg:key }
  ?expression ?part ?own ; fg:realizes ?work .
  ?work ?part ?original .
  FILTER (NOT EXISTS { ?work ?part ?own } || NOT EXISTS { ?expression ?part ?original })
} ;

# The texts of the untagged heading. Of each part it takes the untagged values, or else the English, or else any.
INSERT { ?entity tmp:words ?words } WHERE {
  {
    SELECT ?entity (GROUP_CONCAT(?text; SEPARATOR="|") AS ?words) WHERE {
      SELECT ?entity ?part ?text WHERE {
        VALUES ?pattern { tmp:Name tmp:Work tmp:Expression }
        ?pattern tmp:part ?part .
        ?entity ?part ?value ; tmp:pattern ?pattern .
        OPTIONAL { ?entity tmp:changes ?changed FILTER (?changed = ?part) }
        OPTIONAL { ?entity ?part ?better FILTER (LANG(?better) = "" || (LANG(?better) = "en" && LANG(?value) != "en")) }
        FILTER (LANG(?value) = "" || (!BOUND(?better) && (?pattern = tmp:Name || ?part != fg:otherQualifier)))
        FILTER (BOUND(?changed) || ?pattern != tmp:Expression || ?part NOT IN (fg:mediumOfPerformance, fg:key))
        BIND (STR(?value) AS ?text)
      }
      ORDER BY ?part ?text
    }
    GROUP BY ?entity
  }
} ;

# A heading opens with a creator's or a work's, for which its IRI stands. Above the expression, neither case nor
# punctuation tells two apart.
INSERT { ?entity tmp:key ?key } WHERE {
  ?class tmp:among ?among .
  ?entity a ?class ; tmp:pattern ?pattern .
  OPTIONAL { ?entity tmp:words ?found }
  OPTIONAL { ?entity fg:principalCreator|fg:realizes ?above }
  OPTIONAL { ?entity fg:arrangementOf ?arranged ; fg:realizes ?work }
  OPTIONAL { ?entity tmp:changes ?changed }
  FILTER (?pattern != tmp:Written && (!BOUND(?above) || isIRI(?above)))
  BIND (STR(COALESCE(?found, "")) AS ?words)
  BIND (CONCAT(STR(?among), " ", STR(COALESCE(?above, "")), IF(BOUND(?arranged) && !BOUND(?changed), " arr. ", " "),
               IF(?class = fg:Expression, ?words,
                  STR(REPLACE(CONCAT(" ", LCASE(?words), " "), "[ .,:()?!|-]+", " ")))) AS ?key)
} ;

DELETE { ?entity tmp:key ?key } WHERE {
  { SELECT ?key WHERE { ?one tmp:key ?key } GROUP BY ?key HAVING (COUNT(*) = 1) }
  ?entity tmp:key ?key .
} ;

# tmp:added gathers the texts of a rival's fg:otherQualifier, each after " : ".
INSERT { ?entity tmp:added "" } WHERE { ?entity tmp:key ?key } ;

INSERT { ?entity tmp:issue ?issue } WHERE {
  { ?entity tmp:key ?key . ?issue fg:embodies|fg:presents ?entity }
  UNION { ?entity tmp:key ?key . ?expression fg:realizes ?entity . ?issue fg:embodies|fg:presents ?expression }
} ;

INSERT { ?entity tmp:firstIssue ?issue } WHERE {
  { SELECT ?entity (MIN(STR(?order)) AS ?first) WHERE { ?entity tmp:issue ?one . ?one tmp:order ?order } GROUP BY ?entity }
  ?entity tmp:issue ?issue .
  ?issue tmp:order ?own .
  FILTER (STR(?own) = ?first)
} ;

# The short name in each of a rival's credits, after a text that sorts them. A work's are those of bodies alone.
INSERT { ?entity tmp:credit ?credited } WHERE {
  {
    SELECT ?entity ?agent (MIN(?text) AS ?credited) WHERE {
      ?entity tmp:key ?key ; fg:contribution ?credit .
      ?credit fg:agent ?agent .
      ?agent fg:name|tmp:standIn ?name ; a ?class .
      OPTIONAL { ?credit fg:position ?position }
      FILTER NOT EXISTS { ?entity fg:principalCreator ?agent }
      FILTER (?class != fg:Person || STRSTARTS(STR(?key), "expressions"))
      BIND (CONCAT(STR(100000 + COALESCE(?position, 99999)), IF(isIRI(?agent), STR(?agent), ""),
                   IF(LANG(?name) = "", ">0 ", IF(LANG(?name) = "en", ">1 ", ">2 ")),
                   IF(?class = fg:Person, STRBEFORE(CONCAT(STR(?name), ","), ","), STR(?name))) AS ?text)
    }
    GROUP BY ?entity ?agent
  }
}
