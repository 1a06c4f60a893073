# A SWRL rule is no part of EL.
# needs: leaving-out
# before: DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(:B Variable(:x))))
# after:  nothing
PREFIX os: <urn:ontostore:>
INSERT { ?axiom os:leftOut "EL has no SWRL rules" }
WHERE  { ?axiom a os:DLSafeRule }
