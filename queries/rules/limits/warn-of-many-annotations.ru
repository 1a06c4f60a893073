# Overlapping equivalences with more different annotations than the limit `annotations` stay apart, with a warning.
# needs: components
# limit:  annotations=1
# before: SameIndividual(Annotation(rdfs:comment "x") :a :b) SameIndividual(Annotation(rdfs:comment "y") :b :c)
# after:  SameIndividual(Annotation(rdfs:comment "x") :a :b) SameIndividual(Annotation(rdfs:comment "y") :b :c)
PREFIX os: <urn:ontostore:>
INSERT { ?axiom os:warning "too many different annotations on its chain to join the links (raise --limit annotations)" }
WHERE  { ?axiom os:tooManyAnnotations true }
