# Says which parts each entity's heading is made of, and finds a stand-in for a missing name or title.

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>
PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
PREFIX tmp: <https://w3id.org/frbrgraph/scratch#>

INSERT DATA {
  tmp:Name tmp:part fg:name, tmp:standIn, fg:fullerName, fg:nameAddition, fg:lifeDates,
      fg:qualifier, fg:formQualifier, fg:dateQualifier, fg:placeQualifier, fg:otherQualifier .
  tmp:Work tmp:part fg:title, tmp:standIn, fg:mediumOfPerformance, fg:numericDesignation, fg:key,
      fg:qualifier, fg:formQualifier, fg:bodyQualifier, fg:placeQualifier, fg:dateQualifier, fg:otherQualifier .
  tmp:Written tmp:part skos:prefLabel .
  tmp:Expression tmp:part fg:languageQualifier, fg:title, fg:dateOfExpression, fg:yearQualifier,
      fg:mediumOfPerformance, fg:key, fg:otherQualifier .
  tmp:Title tmp:part fg:titleProper, fg:seriesStatement .
  tmp:Manifestation tmp:part fg:titleProper, fg:editionStatement, fg:publicationStatement,
      fg:placeOfPublication, fg:publisher, fg:dateOfPublication, fg:year .
  tmp:Item tmp:part fg:heldBy, fg:location, fg:callNumber, fg:copyNumber, fg:itemIdentifier .
  tmp:Event tmp:part fg:title, fg:year .

  fg:Person tmp:follows tmp:Name .          fg:Family tmp:follows tmp:Name .
  fg:CorporateBody tmp:follows tmp:Name .   fg:Conference tmp:follows tmp:Name .
  fg:Subject tmp:follows tmp:Name .         fg:Genre tmp:follows tmp:Name .
  fg:Work tmp:follows tmp:Work .            fg:Expression tmp:follows tmp:Expression .
  fg:SerialTitle tmp:follows tmp:Title .    fg:TitleManifestation tmp:follows tmp:Title .
  fg:Item tmp:follows tmp:Item .            fg:Manifestation tmp:follows tmp:Manifestation .
  fg:Event tmp:follows tmp:Event .

  tmp:Name tmp:main fg:name ; tmp:variant fg:variantName ; tmp:default "[Unnamed]" .
  tmp:Work tmp:main fg:title ; tmp:variant fg:variantTitle ; tmp:default "[Untitled]" .
} ;

INSERT { ?entity tmp:pattern ?pattern } WHERE { ?class tmp:follows ?pattern . ?entity a ?class } ;

INSERT { ?entity tmp:lacks ?main } WHERE {
  ?pattern tmp:main ?main .
  ?entity tmp:pattern ?pattern .
  FILTER NOT EXISTS { ?entity ?main ?text FILTER (REGEX(STR(?text), "\\S")) }
} ;

# A heading that somebody wrote with no parts stays as it is.
DELETE { ?entity tmp:pattern ?pattern ; tmp:lacks ?main }
INSERT { ?entity tmp:pattern tmp:Written } WHERE {
  ?entity tmp:lacks ?main ; tmp:pattern ?pattern ; skos:prefLabel ?written .
  FILTER NOT EXISTS { ?entity fg:principalCreator ?creator }
} ;

# Yee 1.1.3.1: the work's own title proper, or its earliest manifestation's, or a variant, or "[Untitled]".
INSERT { ?entity tmp:standIn ?standIn } WHERE {
  {
    SELECT ?entity (MIN(?key) AS ?best) WHERE {
      { ?entity tmp:lacks fg:title ; fg:titleProper ?text BIND ("0" AS ?rank) }
      UNION {
        ?entity tmp:lacks fg:title .
        ?expression fg:realizes ?entity .
        ?issue fg:embodies ?expression ; fg:titleProper ?text ; tmp:order ?order .
        BIND (CONCAT("1", STR(?order)) AS ?rank)
      }
      UNION { ?entity tmp:lacks ?main . ?pattern tmp:main ?main ; tmp:variant ?variant . ?entity ?variant ?text BIND ("2" AS ?rank) }
      UNION { ?entity tmp:lacks ?main . ?pattern tmp:main ?main ; tmp:default ?text BIND ("3" AS ?rank) }
      FILTER (REGEX(STR(?text), "\\S"))
      BIND (IF(LANG(?text) = "", "0", IF(LANGMATCHES(LANG(?text), "en"), "7", "8")) AS ?distance)
      BIND (CONCAT(?rank, " ", ?distance, REPLACE(STR(?text), "\\s+", " "), '"', LANG(?text)) AS ?key)
    }
    GROUP BY ?entity
  }
  BIND (REPLACE(STR(?best), '^.*"', "") AS ?tag)
  BIND (REPLACE(STR(?best), '^[^ ]* .(.*)"[^"]*$', "$1") AS ?words)
  # Virtuoso 7.2 writes only tags of two letters: see 22-distances.ru.
  BIND (IF(?tag = "" || (STRLEN(?tag) > 2 && LANG(REPLACE("a"@en, "a", "b")) = ""), ?words,
           STRLANG(?words, ?tag)) AS ?standIn)
}
