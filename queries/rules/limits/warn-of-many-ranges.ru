# The last property of a chain does not get more inherited ranges stated than the limit `width`, but a warning.
# needs: inherited-ranges
# limit:  width=1
# before: SubObjectPropertyOf(ObjectPropertyChain(:p :p) :p) SubObjectPropertyOf(:p :q)
#         ObjectPropertyRange(:q :A) ObjectPropertyRange(:q :B)
# after:  SubObjectPropertyOf(ObjectPropertyChain(:p :p) :p) SubObjectPropertyOf(:p :q)
#         ObjectPropertyRange(:q :A) ObjectPropertyRange(:q :B)
PREFIX os: <urn:ontostore:>
INSERT {
  ?chain os:warning "too many inherited ranges to restate, so a check of the EL profile may object (raise --limit width)"
}
WHERE  { ?chain os:tooManyRanges true }
