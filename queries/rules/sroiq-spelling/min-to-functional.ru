# A functional non-simple property is outside OWL 2 DL in any spelling. It gets back the one that tools know.
# needs: non-simple
# before: TransitiveObjectProperty(:p) SubClassOf(ObjectMinCardinality(2 :p) owl:Nothing)
# after:  TransitiveObjectProperty(:p) FunctionalObjectProperty(:p)
# before: TransitiveObjectProperty(:p) SubClassOf(ObjectMinCardinality(2 ObjectInverseOf(:p)) owl:Nothing)
# after:  TransitiveObjectProperty(:p) InverseFunctionalObjectProperty(:p)
PREFIX os: <urn:ontostore:>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
DELETE { ?axiom a os:SubClassOf }
INSERT { ?axiom a ?characteristic ; os:property ?name }
WHERE {
  ?axiom os:sub ?min ; os:super owl:Nothing .
  ?min a os:ObjectMinCardinality ; os:cardinality 2 ; os:property ?property ; os:filler owl:Thing .
  ?property a os:NonSimpleProperty .
  OPTIONAL { ?property os:property ?inverted }
  BIND (COALESCE(?inverted, ?property) AS ?name)
  BIND (IF(BOUND(?inverted), os:InverseFunctionalObjectProperty, os:FunctionalObjectProperty) AS ?characteristic)
}
