# A left side must be basic. To weaken it would invent consequences.
# needs: leaving-out
# before: SubClassOf(ObjectMinCardinality(1 :p :A) :B) SubClassOf(ObjectMinCardinality(1 :p) :B)
# after:  SubClassOf(ObjectMinCardinality(1 :p) :B)
PREFIX os: <urn:ontostore:>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
INSERT { ?axiom os:leftOut "the left side is neither a class name nor an unqualified at-least restriction" }
WHERE {
  ?axiom a os:SubClassOf ; os:sub ?left .
  MINUS { ?axiom os:leftOut ?earlier }
  MINUS { ?left a os:Class }
  MINUS { ?left a os:ObjectMinCardinality ; os:filler owl:Thing }
  MINUS { ?left a os:DataMinCardinality ; os:filler rdfs:Literal }
}
