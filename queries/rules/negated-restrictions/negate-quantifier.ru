# Not some is only not, and not only is some not.
# needs: complements
# before: SubClassOf(:A ObjectComplementOf(ObjectSomeValuesFrom(:p :B)))
# after:  SubClassOf(:A ObjectAllValuesFrom(:p ObjectComplementOf(:B)))
# before: SubClassOf(:A ObjectComplementOf(DataAllValuesFrom(:d xsd:integer)))
# after:  SubClassOf(:A DataSomeValuesFrom(:d DataComplementOf(xsd:integer)))
# before: SubClassOf(:A ObjectComplementOf(DataAllValuesFrom(:d :e :T)))
# after:  SubClassOf(:A DataSomeValuesFrom(:d :e DataComplementOf(:T)))
PREFIX os: <urn:ontostore:>
DELETE { ?e a os:ObjectComplementOf ; os:operand ?negated }
INSERT { ?e a ?dual ; ?slot ?property ; os:filler ?outside . ?new a ?complement ; os:operand ?filler }
WHERE {
  VALUES (?quantifier ?dual ?slot ?complement) {
    (os:ObjectSomeValuesFrom os:ObjectAllValuesFrom os:property os:ObjectComplementOf)
    (os:ObjectAllValuesFrom os:ObjectSomeValuesFrom os:property os:ObjectComplementOf)
    (os:DataSomeValuesFrom os:DataAllValuesFrom os:property os:DataComplementOf)
    (os:DataAllValuesFrom os:DataSomeValuesFrom os:property os:DataComplementOf)
    (os:NaryDataSomeValuesFrom os:NaryDataAllValuesFrom os:member os:DataComplementOf)
    (os:NaryDataAllValuesFrom os:NaryDataSomeValuesFrom os:member os:DataComplementOf)
  }
  ?e a os:ObjectComplementOf ; os:operand ?negated .
  ?negated a ?quantifier ; ?slot ?property ; os:filler ?filler .
  OPTIONAL { ?filler os:complement ?stated }
  BIND (IF(BOUND(?stated), ?none, IRI(CONCAT(STR(?e), "/negated-filler"))) AS ?new)
  BIND (COALESCE(?stated, ?new) AS ?outside)
}
