# An intersection of operands that exclude each other is empty, and a union of operands that leave no gap is everything.
# needs: clashes
# before: SubClassOf(:A ObjectIntersectionOf(:B :C ObjectComplementOf(:C)))
# after:  SubClassOf(:A owl:Nothing)
# before: SubClassOf(:A ObjectUnionOf(ObjectMinCardinality(2 :p) ObjectMaxCardinality(3 :p)))
# after:  SubClassOf(:A owl:Thing)
# before: SubClassOf(:A ObjectIntersectionOf(ObjectUnionOf(:B :C) ObjectComplementOf(:B) ObjectComplementOf(:C)))
# after:  SubClassOf(:A owl:Nothing)
# before: DatatypeDefinition(:T DataIntersectionOf(xsd:int DataComplementOf(xsd:int)))
# after:  DatatypeDefinition(:T DataComplementOf(rdfs:Literal))
PREFIX os: <urn:ontostore:>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
DELETE { ?e a ?junction }
INSERT { ?e os:replacedBy ?constant . os:noValue a os:DataComplementOf ; os:operand rdfs:Literal }
WHERE {
  VALUES (?junction ?constant) {
    (os:ObjectIntersectionOf owl:Nothing)
    (os:ObjectUnionOf owl:Thing)
    (os:DataIntersectionOf os:noValue)
    (os:DataUnionOf rdfs:Literal)
  }
  ?e os:clashes true ; a ?junction
}
