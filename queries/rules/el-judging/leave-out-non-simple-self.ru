# OWL 2 keeps a non-simple property out of Self restrictions, and so out of irreflexivity.
# needs: leaving-out, non-simple
# before: TransitiveObjectProperty(:p) SubClassOf(ObjectHasSelf(:p) owl:Nothing)
# after:  TransitiveObjectProperty(:p)
PREFIX os: <urn:ontostore:>
INSERT { ?e os:leftOut "EL has no Self restriction on a non-simple property" }
WHERE  { ?e a os:ObjectHasSelf ; os:property ?property . ?property a os:NonSimpleProperty }
