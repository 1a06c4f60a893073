# Of two clauses that differ only in the number of a bound the stronger stays. Two empty classes need no inclusion.
# needs: absorbed
# before: SubClassOf(:A ObjectMinCardinality(1 :p)) SubClassOf(:A ObjectMinCardinality(2 :p))
# after:  SubClassOf(:A ObjectMinCardinality(2 :p))
# before: ClassAssertion(DataMaxCardinality(1 :d) :a) ClassAssertion(DataMaxCardinality(2 :d) :a)
# after:  ClassAssertion(DataMaxCardinality(1 :d) :a)
# before: SubClassOf(:A owl:Nothing) SubClassOf(:B owl:Nothing) SubClassOf(:A :B)
# after:  SubClassOf(:A owl:Nothing) SubClassOf(:B owl:Nothing)
PREFIX os: <urn:ontostore:>
DELETE { ?weaker a ?kind }
INSERT { ?stronger os:source ?weaker }
WHERE  { ?weaker os:absorbedBy ?stronger ; a ?kind }
