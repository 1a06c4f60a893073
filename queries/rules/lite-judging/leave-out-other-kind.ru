# Assertions, keys, and what relates or characterizes properties other than by counting, are not lightweight.
# needs: leaving-out
# before: ClassAssertion(:A :a) SubObjectPropertyOf(:p :q) TransitiveObjectProperty(:p) ObjectPropertyDomain(:p :A)
# after:  ObjectPropertyDomain(:p :A)
PREFIX os: <urn:ontostore:>
INSERT { ?axiom os:leftOut ?reason }
WHERE {
  {
    VALUES ?kind {
      os:ClassAssertion os:ObjectPropertyAssertion os:NegativeObjectPropertyAssertion os:DataPropertyAssertion
      os:NegativeDataPropertyAssertion os:SameIndividual os:DifferentIndividuals os:HasKey
    }
    BIND ("the lite form says nothing of individuals" AS ?reason)
  }
  UNION
  {
    VALUES ?kind {
      os:SubObjectPropertyOf os:EquivalentObjectProperties os:DisjointObjectProperties os:InverseObjectProperties
      os:ReflexiveObjectProperty os:IrreflexiveObjectProperty os:SymmetricObjectProperty os:AsymmetricObjectProperty
      os:TransitiveObjectProperty os:SubDataPropertyOf os:EquivalentDataProperties os:DisjointDataProperties
    }
    BIND ("the lite form says of a property only its domain, its range and the number of its values" AS ?reason)
  }
  ?axiom a ?kind
}
