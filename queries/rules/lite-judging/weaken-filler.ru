# What has n values of some kind has n values.
# needs: leaving-out
# before: SubClassOf(:A ObjectMinCardinality(2 :p :B)) SubClassOf(:A DataMinCardinality(1 :d xsd:int))
# after:  SubClassOf(:A ObjectMinCardinality(2 :p)) SubClassOf(:A DataMinCardinality(1 :d))
PREFIX os: <urn:ontostore:>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
DELETE { ?axiom os:super ?right }
INSERT {
  ?axiom os:super ?unqualified ; os:weakened "the lite form keeps the number of values, and not their kind" .
  ?unqualified a ?min ; os:cardinality ?n ; os:property ?property ; os:filler ?anything
}
WHERE {
  VALUES (?min ?anything) { (os:ObjectMinCardinality owl:Thing) (os:DataMinCardinality rdfs:Literal) }
  ?axiom a os:SubClassOf ; os:super ?right .
  ?right a ?min ; os:cardinality ?n ; os:property ?property ; os:filler ?filler .
  FILTER (?filler != ?anything)
  MINUS { ?axiom os:leftOut ?earlier }
  BIND (IRI(CONCAT(STR(?axiom), "/unqualified")) AS ?unqualified)
}
