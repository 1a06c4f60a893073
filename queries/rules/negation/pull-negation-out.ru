# De Morgan, outwards: an intersection of complements alone is the complement of a union, and the other way round.
# needs: all-negated
# before: SubClassOf(:A ObjectIntersectionOf(ObjectComplementOf(:B) ObjectComplementOf(:C)))
# after:  SubClassOf(:A ObjectComplementOf(ObjectUnionOf(:B :C)))
# before: DatatypeDefinition(:T DataUnionOf(DataComplementOf(xsd:integer) DataComplementOf(xsd:string)))
# after:  DatatypeDefinition(:T DataComplementOf(DataIntersectionOf(xsd:integer xsd:string)))
# before: SubClassOf(:A ObjectIntersectionOf(ObjectComplementOf(:B)
#           ObjectUnionOf(ObjectComplementOf(:C) ObjectComplementOf(:D))))
# after:  SubClassOf(:A ObjectComplementOf(ObjectUnionOf(:B ObjectIntersectionOf(:C :D))))
PREFIX os: <urn:ontostore:>
DELETE { ?e a ?junction ; os:operand ?not }
INSERT { ?e a ?complement ; os:operand ?negated . ?negated a ?dual ; os:operand ?operand }
WHERE {
  VALUES (?complement ?junction ?dual) {
    (os:ObjectComplementOf os:ObjectIntersectionOf os:ObjectUnionOf)
    (os:ObjectComplementOf os:ObjectUnionOf os:ObjectIntersectionOf)
    (os:DataComplementOf os:DataIntersectionOf os:DataUnionOf)
    (os:DataComplementOf os:DataUnionOf os:DataIntersectionOf)
  }
  ?e os:allNegated true ; a ?junction ; os:operand ?not .
  # An operand is a complement already, or becomes one in this same update.
  OPTIONAL { ?not a ?complement ; os:operand ?denied }
  BIND (COALESCE(?denied, IRI(CONCAT(STR(?not), "/negated"))) AS ?operand)
  BIND (IRI(CONCAT(STR(?e), "/negated")) AS ?negated)
}
