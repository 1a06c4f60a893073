# States what the rules for axioms share, about the clauses of the canonical form.
# h:scope is the class that a clause is about; only an upper bound can be about owl:Thing.
# The clause then h:requires or h:forbids an expression.
# A restriction has the h:path of its property, and is h:unqualified if any value counts.
PREFIX h: <urn:ontostore:shapes:>
PREFIX os: <urn:ontostore:>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
INSERT { ?axiom h:scope ?class ; h:requires ?super } WHERE {
  ?axiom a os:SubClassOf ; os:sub ?class ; os:super ?super . ?class a os:Class FILTER (?class != owl:Thing)
} ;
INSERT { ?axiom h:scope owl:Thing ; h:requires ?bound } WHERE {
  VALUES ?kind { os:ObjectMaxCardinality os:DataMaxCardinality }
  ?axiom os:sub owl:Thing ; os:super ?bound . ?bound a ?kind
} ;
INSERT { ?axiom h:scope ?class ; h:forbids ?other } WHERE {
  ?axiom os:super owl:Nothing ; os:sub ?both . ?both a os:ObjectIntersectionOf ; h:list ?first .
  ?first h:value ?one ; h:next ?second . ?second h:value ?two ; h:next rdf:nil .
  OPTIONAL { ?one a os:Class BIND (true AS ?isFirst) }
  BIND (IF(BOUND(?isFirst), ?one, ?two) AS ?class) BIND (IF(BOUND(?isFirst), ?two, ?one) AS ?other)
  { SELECT ?class { ?class a os:Class } }
} ;
INSERT { ?bound h:path ?path . ?property h:inverse ?inverted } WHERE {
  ?bound os:cardinality ?n ; os:property ?property
  OPTIONAL { ?property a os:ObjectInverseOf ; os:property ?inverted ; h:shape ?helper }
  FILTER (COALESCE(?inverted, ?property) NOT IN (owl:topObjectProperty, owl:topDataProperty))
  BIND (COALESCE(?helper, ?property) AS ?path)
} ;
INSERT { ?bound h:unqualified true } WHERE { ?bound os:filler ?filler FILTER (?filler IN (owl:Thing, rdfs:Literal)) }
