# Equivalences that share a member, and have the same annotations, are one equivalence: RDF stores it in pairs.
# needs: components
# before: EquivalentClasses(:A :B) EquivalentClasses(:B :C)
# after:  EquivalentClasses(:A :B :C)
# before: SameIndividual(:a :b) SameIndividual(:a :c)
# after:  SameIndividual(:a :b :c)
PREFIX os: <urn:ontostore:>
DELETE { ?axiom a ?kind }
INSERT { ?whole os:operand ?member ; os:source ?axiom }
WHERE  { ?axiom os:joins ?whole ; a ?kind ; os:operand ?member }
