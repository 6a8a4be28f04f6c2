# Makes each work a fg:studyOf the other works and the agents that it, or anything below it, has as subjects.
#
# Nearly all subjects are topics, so these few links are much quicker to count than fg:subject.

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>

DELETE WHERE { ?work fg:studyOf ?entity } ;

INSERT { ?work fg:studyOf ?entity } WHERE {
  { ?work fg:subject ?entity }
  UNION { ?below fg:subject ?entity ; fg:realizes|fg:presents ?work }
  UNION { ?below fg:subject ?entity ; fg:embodies|fg:serialTitleOf ?text . ?text fg:realizes ?work }
  FILTER (?entity != ?work)
  FILTER EXISTS { ?work a fg:Work }
  FILTER NOT EXISTS { ?entity a fg:Subject }
  FILTER NOT EXISTS { ?entity a fg:Genre }
}
