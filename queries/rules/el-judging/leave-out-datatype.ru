# EL has nineteen datatypes.
# needs: leaving-out
# before: DataPropertyRange(:d xsd:boolean) DataPropertyAssertion(:d :a "1"^^xsd:int) DataPropertyRange(:e xsd:integer)
# after:  DataPropertyRange(:e xsd:integer)
PREFIX os: <urn:ontostore:>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
INSERT { ?e os:leftOut "a datatype is outside EL" }
WHERE {
  { ?e a os:Datatype BIND (?e AS ?datatype) } UNION { ?e a os:Literal ; os:datatype ?datatype }
  FILTER (?datatype NOT IN (
    rdfs:Literal, rdf:PlainLiteral, rdf:langString, rdf:XMLLiteral, owl:real, owl:rational, xsd:decimal, xsd:integer,
    xsd:nonNegativeInteger, xsd:string, xsd:normalizedString, xsd:token, xsd:Name, xsd:NCName, xsd:NMTOKEN,
    xsd:hexBinary, xsd:base64Binary, xsd:anyURI, xsd:dateTime, xsd:dateTimeStamp
  ))
}
