import io

import pyoxigraph
import pytest

import ontostore
from ontostore.errors import InputError
from ontostore.sparql.named_queries import named_queries
from tests.support.rules import document

AND, OR, NOT, SOME = "ObjectIntersectionOf", "ObjectUnionOf", "ObjectComplementOf", "ObjectSomeValuesFrom"

HIERARCHY = f"""EquivalentClasses(:A {AND}(:B {SOME}(:p {AND}(:V {SOME}(:q :X))))) SubClassOf(:B :C)
SubClassOf(:C {SOME}(:q :Y)) EquivalentClasses(:U {OR}(:V :W))"""
CASES = {
    "edges": (
        f"""EquivalentClasses(:A {AND}(:B {AND}(:C {SOME}(:p {AND}(:D {SOME}(:q :E))))))
        SubClassOf(:F ObjectExactCardinality(2 :p :G)) SubClassOf(:F ObjectMinCardinality(0 :p :H))
        SubClassOf(:F ObjectMaxCardinality(2 :q :G)) SubClassOf(:F {OR}(:A {SOME}(:p :B))) SubClassOf(:F :F)
        EquivalentClasses(:U {OR}(:V :W)) SubClassOf(:V {NOT}(ObjectMaxCardinality(0 :q :G)))
        SubClassOf(:W {SOME}(ObjectInverseOf(:p) :G)) SubClassOf(:W ObjectAllValuesFrom(:p :G))
        SubClassOf(:W {SOME}(:p {OR}(:A :B))) SubClassOf(:W DataSomeValuesFrom(:d xsd:int))
        SubClassOf(:W {NOT}({SOME}(:p :G))) SubObjectPropertyOf(:p :q)
        TransitiveObjectProperty(:t) SubClassOf(:G {SOME}(:t :H))""",
        """:A :p :D / :A rdfs:subClassOf :B / :A rdfs:subClassOf :C / :F :p :G / :G :t :H / :V :q :G
        / :V rdfs:subClassOf :U / :W rdfs:subClassOf :U""",
    ),
    "axioms-about": (
        f"SubClassOf(:A {SOME}(:p {NOT}(:B)))",
        """:A :A SubClassOf :p min 1 not :B / :B :A SubClassOf :p min 1 not :B / :p :A SubClassOf :p min 1 not :B
        / :A Class: :A / :B Class: :B / :p ObjectProperty: :p""",
    ),
    "superclasses": (
        f"EquivalentClasses(:A {AND}(:B {SOME}(:p :X))) SubClassOf(:B :C) SubClassOf(:C {OR}(:D :E))",
        ":A :B / :A :C / :B :C",
    ),
    "restrictions": (
        f"SubClassOf(:A {AND}(:B {SOME}(:p :X))) SubClassOf(:B ObjectMaxCardinality(2 :q))",
        ":A :p :p min 1 :X :A / :A :q :q max 2 :B / :B :q :q max 2 :B",
    ),
    "domains-and-ranges": (
        f"""ObjectPropertyDomain(:p :A) SubClassOf(owl:Thing ObjectAllValuesFrom(:p :B)) DataPropertyRange(:d xsd:int)
        ObjectPropertyRange(ObjectInverseOf(:q) :C) ObjectPropertyRange(:r {NOT}(:A)) SubClassOf({SOME}(:r :A) :B)""",
        ":d range xsd:int / :p domain :A / :p range :B / :q domain :C / :r range excludes :A",
    ),
    "disjoint-pairs": (
        f"""DisjointClasses(:A :B) SubClassOf(:C {NOT}({OR}(:A :D))) SubClassOf({AND}(:E :F) owl:Nothing)
        SubClassOf({AND}(:G :H :I) owl:Nothing) SubClassOf(:G {NOT}({AND}(:A :B)))""",
        ":A :B / :B :A / :A :C / :C :A / :C :D / :D :C / :E :F / :F :E",
    ),
    "characteristics": (
        """FunctionalObjectProperty(:a) InverseFunctionalObjectProperty(:b) ReflexiveObjectProperty(:c)
        IrreflexiveObjectProperty(:d) SymmetricObjectProperty(:e) AsymmetricObjectProperty(:f)
        TransitiveObjectProperty(:g) FunctionalDataProperty(:h) SubObjectPropertyOf(ObjectPropertyChain(:i :i :i) :i)
        InverseObjectProperties(:j :k)""",
        """:a functional / :b inverse functional / :c reflexive / :d irreflexive / :e symmetric / :f asymmetric
        / :g transitive / :h functional""",
    ),
    "general-class-axioms": (
        f"""SubClassOf({AND}(:A :B) :C) EquivalentClasses(:D {AND}(:A :C)) ObjectPropertyDomain(:p :A)
        DisjointClasses(:A {SOME}(:p :B)) IrreflexiveObjectProperty(:p)""",
        ":A and :B SubClassOf :C",
    ),
    "deprecated-uses": (
        """AnnotationAssertion(owl:deprecated :Old "true"^^xsd:boolean) SubClassOf(:A :Old)
        AnnotationAssertion(owl:deprecated :A "false"^^xsd:boolean)""",
        ":Old :A SubClassOf :Old",
    ),
    "uses": (
        f'SubClassOf(Annotation(:note :C) :A {SOME}(:p :B)) AnnotationAssertion(rdfs:label :A "a")',
        ":A :A SubClassOf :p min 1 :B / :B :A SubClassOf :p min 1 :B / :p :A SubClassOf :p min 1 :B",
    ),
    "ancestors": (HIERARCHY, ":A :B / :A :C / :B :C / :V :U / :W :U"),
    "descendants": (HIERARCHY, ":B :A / :C :A / :C :B / :U :V / :U :W"),
    "terms": (
        f"""SubClassOf(:A {AND}(:B {SOME}(:p :B))) AnnotationAssertion(rdfs:label :A "a")
        AnnotationAssertion(rdfs:label :A "an") AnnotationAssertion(owl:deprecated :B "true"^^xsd:boolean)""",
        ":A a|an :B / :B true / :p",
    ),
    "undeclared": ("Declaration(Class(:A)) SubClassOf(:A ObjectHasSelf(:p))", ":p os:ObjectProperty"),
    "counts": ("EquivalentClasses(:A :B :C)", "os:SubClassOf 6 / os:Declaration 3"),
}


def normal(text, form="owl"):
    return ontostore.normalize(ontostore.Ontology(document(text)), form)


def rows(result):
    return sorted(" ".join(line.split()) for line in str(result).splitlines()[2:])


@pytest.mark.parametrize("named", [q for q in named_queries().values() if q.name != "skos"], ids=lambda q: q.name)
def test_a_named_query_gives(named):
    text, expected = CASES[named.name]
    assert rows(normal(text, named.form).query(named.name)) == sorted(" ".join(r.split()) for r in expected.split("/"))


@pytest.mark.parametrize("named", [q for q in named_queries().values() if q.parameters], ids=lambda named: named.name)
def test_a_binding_keeps_exactly_the_rows_that_have_it(named):
    ontology = normal(CASES[named.name][0], named.form)
    everything = ontology.query(named.name)
    for name in set(named.parameters) & set(everything.variables):
        for term in {row[name] for row in everything}:
            bound = ontology.query(named.name, bindings={name: term})
            assert sorted(map(str, bound)) == sorted(str(row) for row in everything if row[name] == term)


@pytest.mark.parametrize(
    "word", [":Lion", "Lion", "lion", "http://example.org/zoo#Lion", "<http://example.org/zoo#Lion>"]
)
def test_a_term_is_bound_by_any_of_its_names(word):
    result = ontostore.normalize(ontostore.load("data/zoo.ttl")).query("superclasses", bindings={"class": word})
    assert rows(result) == [":Lion :Animal", ":Lion :Mammal"]


def test_a_bound_literal_stays_text():
    hostile = '" } UNION { ?s ?p ?o'
    ontology = normal(
        'AnnotationAssertion(rdfs:label :A "\\" } UNION { ?s ?p ?o") AnnotationAssertion(rdfs:label :B "b")'
    )
    result = ontology.query("SELECT ?s ?label { ?s rdfs:label ?label }", bindings={"label": f'"{hostile}"'})
    assert [row["label"].value for row in result] == [hostile]


@pytest.mark.parametrize(
    ("bindings", "message"),
    [({"class": ":Lino"}, "did you mean :Lion"), ({"klass": ":Lion"}, "its parameters are class, superclass")],
)
def test_a_wrong_binding_is_named(bindings, message):
    with pytest.raises(InputError, match=message):
        ontostore.normalize(ontostore.load("data/zoo.ttl")).query("superclasses", bindings=bindings)


def test_edges_are_also_plain_triples():
    text = normal(f"SubClassOf(:A {SOME}(:p :B))").query("edges").serialize("ntriples")
    assert text == "<{0}A> <{0}p> <{0}B> .\n".format("http://example.org/test#")


def test_machine_formats_keep_the_iris_of_nodes():
    result = normal(f"SubClassOf(:A {SOME}(:p :B))").query("restrictions")
    assert "urn:ontostore:node:" in result.serialize("csv")
    assert "urn:ontostore:node:" not in result.serialize("table")


def test_a_table_is_printed_after_its_store_was_closed(tmp_path):
    with ontostore.Store(tmp_path / "db") as store:
        store.add(io.BytesIO(normal(f"SubClassOf(:A {SOME}(:p :B))").serialize().encode()), "urn:x:graph")
        store.normalize()
        result = store.query("restrictions")
    assert rows(result) == [":A :p :p min 1 :B :A"]
    assert len(pyoxigraph.Store(str(tmp_path / "db"))), "the store is not left locked"


@pytest.mark.parametrize(("properties", "above"), [([":p"], "BCUV"), ([":q"], "BCY"), ([":p", ":q"], "BCUVY")])
def test_ancestors_follow_the_chosen_properties(properties, above):
    ontology = normal(HIERARCHY)
    assert rows(ontology.query("ancestors", bindings={"class": ":A", "property": properties})) == [
        f":A :{x}" for x in above
    ]
    for name in above:
        assert f":{name} :A" in rows(
            ontology.query("descendants", bindings={"class": f":{name}", "property": properties})
        )


@pytest.mark.parametrize("text", [CASES["edges"][0], HIERARCHY])
def test_ancestors_are_the_paths_of_the_edges(text):
    ontology = normal(text)
    paths = ontology.query("SELECT ?a ?b { ?a (rdfs:subClassOf|:p|:q)+ ?b FILTER (?a != ?b) }", edges=True)
    assert rows(ontology.query("ancestors", bindings={"property": [":p", ":q"]})) == rows(paths) != []


def test_skos_is_the_hierarchy_as_a_scheme():
    graph = ontostore.normalize(ontostore.load("data/zoo.ttl")).query("skos")
    said = {" ".join(term.value.rpartition("#")[2] for term in row) for row in graph}
    zoo = "http://example.org/zoo"
    assert {
        f"{zoo} type ConceptScheme",
        f"{zoo} hasTopConcept Animal",
        "Lion broader Mammal",
        "Lion prefLabel lion",
    } <= said
    assert f"Lion topConceptOf {zoo}" not in said
