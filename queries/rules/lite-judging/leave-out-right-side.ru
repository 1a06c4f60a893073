# A right side must be basic, or the complement of something basic.
# needs: leaving-out
# before: SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:A ObjectComplementOf(ObjectMinCardinality(2 :p)))
# after:  SubClassOf(:A ObjectComplementOf(ObjectMinCardinality(2 :p)))
PREFIX os: <urn:ontostore:>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
INSERT { ?axiom os:leftOut "the right side is not a class name, an unqualified number restriction or a complement of one" }
WHERE {
  ?axiom a os:SubClassOf ; os:super ?right .
  OPTIONAL { ?right a os:ObjectComplementOf ; os:operand ?denied }
  BIND (COALESCE(?denied, ?right) AS ?description)
  MINUS { ?axiom os:leftOut ?earlier }
  MINUS { ?description a os:Class }
  MINUS { ?description a os:ObjectMinCardinality ; os:filler owl:Thing }
  MINUS { ?description a os:DataMinCardinality ; os:filler rdfs:Literal }
}
