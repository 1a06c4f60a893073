# A non-simple property may not stand in a Self restriction, so its reflexivity or irreflexivity is written as such.
# needs: non-simple
# before: TransitiveObjectProperty(:p) SubClassOf(owl:Thing ObjectHasSelf(:p))
# after:  TransitiveObjectProperty(:p) ReflexiveObjectProperty(:p)
# before: TransitiveObjectProperty(:p) SubClassOf(ObjectHasSelf(:p) owl:Nothing)
# after:  TransitiveObjectProperty(:p) IrreflexiveObjectProperty(:p)
PREFIX os: <urn:ontostore:>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
DELETE { ?axiom a os:SubClassOf }
INSERT { ?axiom a ?characteristic ; os:property ?property }
WHERE {
  { ?axiom os:sub owl:Thing ; os:super ?self BIND (os:ReflexiveObjectProperty AS ?characteristic) }
  UNION
  { ?axiom os:sub ?self ; os:super owl:Nothing BIND (os:IrreflexiveObjectProperty AS ?characteristic) }
  ?self a os:ObjectHasSelf ; os:property ?property .
  ?property a os:NonSimpleProperty
}
