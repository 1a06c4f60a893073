# An axiom that would give more clauses than the limit `clauses` stays undistributed, with a warning.
# needs: clause-counts
# limit:  clauses=3
# before: SubClassOf(owl:Thing ObjectUnionOf(ObjectIntersectionOf(:A :B) ObjectIntersectionOf(:C :D)))
# after:  SubClassOf(owl:Thing ObjectUnionOf(ObjectIntersectionOf(:A :B) ObjectIntersectionOf(:C :D)))
PREFIX os: <urn:ontostore:>
INSERT { ?axiom os:warning "too many clauses to distribute, so its respellings may differ (raise --limit clauses)" }
WHERE  { ?axiom os:tooManyClauses true }
