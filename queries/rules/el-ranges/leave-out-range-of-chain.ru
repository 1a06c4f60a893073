# EL lets a chain imply a property with a range only if the chain's last property has that range too. Otherwise the
# range is left out, since the chain has a normal shape.
# needs: lacked-ranges, leaving-out
# before: SubObjectPropertyOf(ObjectPropertyChain(:p :q) :r) ObjectPropertyRange(:r :A)
# after:  SubObjectPropertyOf(ObjectPropertyChain(:p :q) :r)
PREFIX os: <urn:ontostore:>
INSERT { ?axiom os:leftOut "a chain implies the property, and its last property lacks this range" }
WHERE  { ?axiom os:lackedBy ?last }
