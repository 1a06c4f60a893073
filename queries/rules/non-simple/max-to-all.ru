# For a non-simple property, at-most-zero is written as a universal restriction.
# needs: non-simple
# before: TransitiveObjectProperty(:p) SubClassOf(:A ObjectMaxCardinality(0 :p :B))
# after:  TransitiveObjectProperty(:p) SubClassOf(:A ObjectAllValuesFrom(:p ObjectComplementOf(:B)))
PREFIX os: <urn:ontostore:>
DELETE { ?e a os:ObjectMaxCardinality ; os:cardinality 0 ; os:filler ?filler }
INSERT { ?e a os:ObjectAllValuesFrom ; os:filler ?allowed . ?allowed a os:ObjectComplementOf ; os:operand ?filler }
WHERE {
  ?e a os:ObjectMaxCardinality ; os:cardinality 0 ; os:property ?property ; os:filler ?filler .
  ?property a os:NonSimpleProperty .
  BIND (IRI(CONCAT(STR(?e), "/allowed")) AS ?allowed)
}
