# An axiom is left out if a construct that EL lacks is still in it. No conjunct is ever dropped from a left side.
# needs: leaving-out
# before: SubClassOf(ObjectIntersectionOf(:A ObjectAllValuesFrom(:p :B)) :C) AsymmetricObjectProperty(:p)
# after:  nothing
PREFIX os: <urn:ontostore:>
INSERT { ?e os:leftOut ?why }
WHERE {
  VALUES (?kind ?why) {
    (os:ObjectUnionOf "EL has no union")
    (os:DataUnionOf "EL has no union")
    (os:ObjectComplementOf "EL has no complement")
    (os:DataComplementOf "EL has no complement")
    (os:ObjectAllValuesFrom "EL has no universal restriction")
    (os:DataAllValuesFrom "EL has no universal restriction")
    (os:NaryDataAllValuesFrom "EL has no universal restriction")
    (os:NaryDataSomeValuesFrom "EL has no restriction on several properties")
    (os:ObjectMinCardinality "EL cannot count")
    (os:DataMinCardinality "EL cannot count")
    (os:ObjectMaxCardinality "EL cannot count")
    (os:DataMaxCardinality "EL cannot count")
    (os:ObjectInverseOf "EL has no inverse property")
    (os:DatatypeRestriction "EL has no facets")
    (os:AnonymousIndividual "EL has no anonymous individual")
    (os:AsymmetricObjectProperty "EL has no asymmetric property")
    (os:DisjointObjectProperties "EL has no disjoint properties")
    (os:DisjointDataProperties "EL has no disjoint properties")
    (os:DatatypeDefinition "only built-in datatypes are kept")
  }
  ?e a ?kind
}
