# De Morgan, inwards: the complement of an intersection is the union of the complements, and the other way round.
# needs: complements
# before: SubClassOf(:A ObjectComplementOf(ObjectIntersectionOf(:B :C)))
# after:  SubClassOf(:A ObjectUnionOf(ObjectComplementOf(:B) ObjectComplementOf(:C)))
# before: DatatypeDefinition(:T DataComplementOf(DataUnionOf(xsd:integer xsd:string)))
# after:  DatatypeDefinition(:T DataIntersectionOf(DataComplementOf(xsd:integer) DataComplementOf(xsd:string)))
# before: SubClassOf(:A ObjectComplementOf(ObjectUnionOf(:B ObjectIntersectionOf(:C ObjectComplementOf(:D)))))
# after:  SubClassOf(:A ObjectIntersectionOf(ObjectComplementOf(:B) ObjectUnionOf(ObjectComplementOf(:C) :D)))
PREFIX os: <urn:ontostore:>
DELETE { ?e a ?complement ; os:operand ?negated }
INSERT { ?e a ?dual ; os:operand ?not . ?new a ?complement ; os:operand ?operand }
WHERE {
  VALUES (?complement ?junction ?dual) {
    (os:ObjectComplementOf os:ObjectIntersectionOf os:ObjectUnionOf)
    (os:ObjectComplementOf os:ObjectUnionOf os:ObjectIntersectionOf)
    (os:DataComplementOf os:DataIntersectionOf os:DataUnionOf)
    (os:DataComplementOf os:DataUnionOf os:DataIntersectionOf)
  }
  ?e a ?complement ; os:operand ?negated .
  ?negated a ?junction ; os:operand ?operand .
  # The stated complements are rewritten in this same update, so all levels take one round.
  OPTIONAL { ?operand os:complement ?stated }
  BIND (IF(BOUND(?stated), ?none, IRI(CONCAT(STR(?e), "/not-", ENCODE_FOR_URI(STR(?operand))))) AS ?new)
  BIND (COALESCE(?stated, ?new) AS ?not)
}
