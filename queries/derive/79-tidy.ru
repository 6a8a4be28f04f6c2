# Removes the working notes of the steps before.

PREFIX tmp: <https://w3id.org/frbrgraph/scratch#>

DELETE { ?form ?part ?text } WHERE { ?form tmp:of ?entity ; ?part ?text } ;

DELETE { ?entity ?fact ?text } WHERE { ?fact tmp:gives ?qualifier . ?entity ?fact ?text } ;

DELETE { ?subject ?note ?value } WHERE {
  VALUES ?note {
    tmp:parent tmp:children tmp:shares tmp:part tmp:follows tmp:main tmp:variant tmp:default tmp:pattern tmp:lacks
    tmp:standIn tmp:language tmp:code tmp:primary tmp:script tmp:wanted tmp:offered tmp:distance tmp:changes
    tmp:writes tmp:year tmp:order tmp:macrolanguage tmp:translated tmp:originalIn tmp:languageNames tmp:languageCount
    tmp:among tmp:words tmp:key tmp:added tmp:issue tmp:firstIssue tmp:credit tmp:gives tmp:rank tmp:statedForm
    tmp:statedPlace tmp:statedDate tmp:serial tmp:undated tmp:agentCode tmp:stated tmp:editions tmp:plain tmp:needs
    tmp:element1 tmp:element2 tmp:element3 tmp:element4 tmp:element5 tmp:element6 tmp:element7 tmp:turn
  }
  ?subject ?note ?value .
}
