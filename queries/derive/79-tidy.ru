# Removes the working notes of the steps before.

PREFIX tmp: <https://w3id.org/frbrgraph/scratch#>

DELETE { ?form ?part ?text } WHERE { ?form tmp:of ?entity ; ?part ?text } ;

DELETE { ?subject ?note ?value } WHERE {
  VALUES ?note {
    tmp:parent tmp:children tmp:shares tmp:part tmp:follows tmp:main tmp:variant tmp:default tmp:pattern tmp:lacks
    tmp:standIn tmp:language tmp:code tmp:primary tmp:script tmp:wanted tmp:offered tmp:distance tmp:changes
    tmp:writes
  }
  ?subject ?note ?value .
}
