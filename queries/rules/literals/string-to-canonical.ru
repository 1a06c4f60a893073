# A well-formed string of a narrower type is that xsd:string.
# needs: lexical-forms
# before: DataPropertyAssertion(:d :a "a b"^^xsd:token) DataPropertyAssertion(:e :a " a"^^xsd:token)
# after:  DataPropertyAssertion(:d :a "a b") DataPropertyAssertion(:e :a " a"^^xsd:token)
PREFIX os: <urn:ontostore:>
PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
DELETE { ?literal os:datatype ?type }
INSERT { ?literal os:datatype xsd:string }
WHERE {
  VALUES (?type ?pattern) {
    (xsd:normalizedString "^[^\t\r]*$")
    (xsd:token "^([^ \t\r]+( [^ \t\r]+)*)?$")
    (xsd:language "^[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8})*$")
    (xsd:NMTOKEN "^[A-Za-z0-9_:.-]+$")
    (xsd:Name "^[A-Za-z_:][A-Za-z0-9_:.-]*$")
    (xsd:NCName "^[A-Za-z_][A-Za-z0-9_.-]*$")
  }
  ?literal os:datatype ?type ; os:text ?text .
  FILTER (REGEX(?text, ?pattern) && !CONTAINS(?text, "\n"))
}
