# OWL 2 DL cannot count the values of a non-simple property, so at-least-one is written as an existential.
# needs: non-simple
# before: TransitiveObjectProperty(:p) SubClassOf(:A ObjectMinCardinality(1 :p :B))
# after:  TransitiveObjectProperty(:p) SubClassOf(:A ObjectSomeValuesFrom(:p :B))
PREFIX os: <urn:ontostore:>
DELETE { ?e a os:ObjectMinCardinality ; os:cardinality 1 }
INSERT { ?e a os:ObjectSomeValuesFrom }
WHERE  { ?e a os:ObjectMinCardinality ; os:cardinality 1 ; os:property ?property . ?property a os:NonSimpleProperty }
