# Case means nothing in a language tag, which is written small, or in hexadecimal digits, which are written large.
# needs: lexical-forms
# before: DataPropertyAssertion(:d :a "a"@en-GB) DataPropertyAssertion(:e :a "0fb7"^^xsd:hexBinary)
# after:  DataPropertyAssertion(:d :a "a"@en-gb) DataPropertyAssertion(:e :a "0FB7"^^xsd:hexBinary)
PREFIX os: <urn:ontostore:>
PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
DELETE { ?literal ?part ?old }
INSERT { ?literal ?part ?new }
WHERE {
  { ?literal os:language ?old BIND (os:language AS ?part) BIND (LCASE(?old) AS ?new) }
  UNION
  {
    ?literal os:datatype xsd:hexBinary ; os:text ?old .
    FILTER (REGEX(?old, "^([0-9A-Fa-f]{2})+$") && !CONTAINS(?old, "\n"))
    BIND (os:text AS ?part)
    BIND (UCASE(?old) AS ?new)
  }
  FILTER (?new != ?old)
}
