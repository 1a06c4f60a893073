# A truth value is written as a word.
# needs: lexical-forms
# before: DataPropertyAssertion(:d :a "1"^^xsd:boolean)
# after:  DataPropertyAssertion(:d :a "true"^^xsd:boolean)
PREFIX os: <urn:ontostore:>
PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
DELETE { ?literal os:text ?text }
INSERT { ?literal os:text ?word }
WHERE {
  VALUES (?text ?word) { ("1" "true") ("0" "false") }
  ?literal os:datatype xsd:boolean ; os:text ?text
}
