"""The `owl` form as a whole: rules together, and the five places where the published tables go wrong."""

import pytest

from ontostore.limits import Limits
from ontostore.owl import model
from ontostore.owl.document import Document
from ontostore.rewrite.normalization import normalize_document
from ontostore.rewrite.rules.recipe import Recipe
from tests.support.rules import as_lines, lines, normal_lines, normalization

NOT, AND, OR = "ObjectComplementOf", "ObjectIntersectionOf", "ObjectUnionOf"
MIN, MAX = "ObjectMinCardinality", "ObjectMaxCardinality"
TRANSITIVE = "SubObjectPropertyOf(ObjectPropertyChain(:p :p) :p)"
X, Y = 'Annotation(rdfs:comment "x")', 'Annotation(rdfs:comment "y")'

CASES = {
    "a negation is pushed in before an intersection is flattened": (
        f"SubClassOf(:A {AND}(:B {NOT}({OR}(:C :D))))",
        f"SubClassOf(:A {AND}(:B {NOT}(:C) {NOT}(:D)))",
    ),
    "negation comes out innermost first": (
        f"SubClassOf(:A {OR}({NOT}(:B) {AND}({NOT}(:C) {NOT}(:D))))",
        f"SubClassOf(:A {NOT}({AND}(:B {OR}(:C :D))))",
    ),
    "bounds absorb under a negation": (
        f"SubClassOf(:A {NOT}({OR}({MIN}(2 :p :B) ObjectSomeValuesFrom(:p :B))))",
        f"SubClassOf(:A {NOT}({MIN}(1 :p :B)))",
    ),
    "bounds absorb once their fillers have become equal": (
        f"SubClassOf(:A {AND}({MIN}(2 :p {NOT}({NOT}(:B))) {MIN}(3 :p {OR}(:B :B))))",
        f"SubClassOf(:A {MIN}(3 :p :B))",
    ),
    "a lower and an upper bound do not absorb": (f"SubClassOf(:A {OR}({MIN}(2 :p) {MAX}(3 :p)))",) * 2,
    "bounds on other fillers do not absorb": (f"SubClassOf(:A {AND}({MIN}(2 :p :B) {MIN}(3 :p :C)))",) * 2,
    "disjoint members that become equal are empty": (
        f"DisjointClasses(ObjectSomeValuesFrom(:p :A) {MIN}(1 :p :A))",
        f"SubClassOf({MIN}(1 :p :A) {NOT}({MIN}(1 :p :A)))",
    ),
    "a repeat in a disjoint union is empty": (
        "DisjointUnion(:A :B :B)",
        f"SubClassOf(:A :B) SubClassOf(:B :A) SubClassOf(:B {NOT}(:B))",
    ),
    "an individual that differs from itself": ("DifferentIndividuals(:a :a)", "ClassAssertion(owl:Nothing :a)"),
    "a property that is disjoint with itself": (
        "DisjointObjectProperties(:p ObjectInverseOf(ObjectInverseOf(:p)))",
        "SubObjectPropertyOf(:p owl:bottomObjectProperty)",
    ),
    "a chain of pairs is one sameness": (
        "SameIndividual(:a :b) SameIndividual(:b :c)",
        "SameIndividual(:a :b) SameIndividual(:a :c) SameIndividual(:b :c)",
    ),
    "a pair of one class joins its equivalence": (
        "EquivalentClasses(:A :A) EquivalentClasses(:A :B)",
        "SubClassOf(:A :B) SubClassOf(:B :A)",
    ),
    "annotations of overlapping equivalences go only where they belong": (
        f"EquivalentDataProperties({X} :d :e) EquivalentDataProperties({Y} :e :f)",
        f"""SubDataPropertyOf({X} :d :e) SubDataPropertyOf({X} :e :d) SubDataPropertyOf({Y} :e :f)
        SubDataPropertyOf({Y} :f :e) SubDataPropertyOf({X} {Y} :d :f) SubDataPropertyOf({X} {Y} :f :d)""",
    ),
    "axioms of one shape keep their own names and annotations": (
        f"ObjectPropertyDomain({X} :p :A) ObjectPropertyDomain(:q :B) ObjectPropertyDomain({Y} :r owl:Nothing)",
        f"SubClassOf({X} {MIN}(1 :p) :A) SubClassOf({MIN}(1 :q) :B) SubClassOf({Y} {MIN}(1 :r) owl:Nothing)",
    ),
    "a repeated name makes another shape": (
        f"SubClassOf(:A {AND}(:B {AND}(:B :C))) SubClassOf(:D {AND}(:E {AND}(:F :G)))",
        f"SubClassOf(:A {AND}(:B :C)) SubClassOf(:D {AND}(:E :F :G))",
    ),
    "rules reach keys and assertions": (
        f"HasKey({NOT}({NOT}(:A)) (:p) ()) ClassAssertion(ObjectHasValue(:p _:x) :a)",
        f"HasKey(:A (:p) ()) ClassAssertion({MIN}(1 :p ObjectOneOf(_:x)) :a)",
    ),
    "literals keep their spelling": (
        'SubClassOf(:A DataHasValue(:d "05"^^xsd:int)) SubClassOf(:B DataHasValue(:d "a\\"\n\\\\"@en-GB))',
        """SubClassOf(:A DataMinCardinality(1 :d DataOneOf("05"^^xsd:int)))
        SubClassOf(:B DataMinCardinality(1 :d DataOneOf("a\\"\n\\\\"@en-GB)))""",
    ),
    "a number too large for the store": (
        f"SubClassOf(:A ObjectExactCardinality({10**30} :p))",
        f"SubClassOf(:A {AND}({MIN}({10**30} :p) {MAX}({10**30} :p)))",
    ),
    "non-simple properties keep their quantifiers": (
        f"""TransitiveObjectProperty(:p) ReflexiveObjectProperty(:p)
        SubClassOf(:A ObjectAllValuesFrom(:p {AND}(:B {NOT}(:C))))
        SubClassOf(:A ObjectHasValue(ObjectInverseOf(:p) :a))""",
        f"""{TRANSITIVE} ReflexiveObjectProperty(:p) SubClassOf(:A ObjectAllValuesFrom(:p {AND}(:B {NOT}(:C))))
        SubClassOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:p) ObjectOneOf(:a)))""",
    ),
    "being non-simple goes up the hierarchy, not down": (
        """TransitiveObjectProperty(:p) SubObjectPropertyOf(:p ObjectInverseOf(:q)) SubObjectPropertyOf(:r :p)
        SubClassOf(:A ObjectSomeValuesFrom(:q :B)) SubClassOf(:A ObjectSomeValuesFrom(:r :B))""",
        f"""{TRANSITIVE} SubObjectPropertyOf(:p ObjectInverseOf(:q)) SubObjectPropertyOf(:r :p)
        SubClassOf(:A ObjectSomeValuesFrom(:q :B)) SubClassOf(:A {MIN}(1 :r :B))""",
    ),
    "a SWRL rule stays as it is": (
        "DLSafeRule(Body(ClassAtom(ObjectSomeValuesFrom(:p :A) Variable(:x))) Head(ClassAtom(:B Variable(:x))))",
    )
    * 2,
}


@pytest.mark.parametrize(("before", "after"), CASES.values(), ids=CASES)
def test_the_form_gives(before, after):
    assert normal_lines(before) == as_lines(after)
    assert normal_lines(after) == as_lines(after)


def test_keep_quantifiers_keeps_them_for_simple_properties_too():
    text = f"SubClassOf(:A {AND}(ObjectSomeValuesFrom(:p :B) ObjectAllValuesFrom(:p :C) ObjectHasValue(:p :a)))"
    assert normal_lines(text, keep_quantifiers=True) == as_lines(text)


def test_the_axiom_graph_is_uniform_for_non_simple_properties():
    result = normalization("TransitiveObjectProperty(:p) SubClassOf(:A ObjectSomeValuesFrom(:p :B))")
    assert f"SubClassOf(:A {MIN}(1 :p :B))" in lines(result.uniform_derivations)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (f"DisjointClasses(:A :B :C :D {NOT}({NOT}(:C)))", "DisjointClasses(:A :B :C :D) SubClassOf(:C owl:Nothing)"),
        (
            f"SameIndividual({X} :a :b) SameIndividual(:b :c) SameIndividual(:c :d)",
            f"SameIndividual({X} :a :b :c :d)",
        ),
    ],
)
def test_an_axiom_past_the_width_stays_whole_with_a_warning(before, after):
    result = normalization(before, limits=Limits(width=3)).document
    assert lines(axiom for axiom in result.axioms if isinstance(axiom, model.LogicalAxiom)) == as_lines(after)
    assert len(result.warnings) == 1
    assert "too wide" in result.warnings[0]


def test_each_axiom_knows_its_sources_and_rules():
    result = normalization(f"SubClassOf({X} :A :B) EquivalentClasses({Y} :A {NOT}({NOT}(:B)))")
    by_text = {lines([axiom])[0]: derivation for axiom, derivation in result.derivations.items()}
    merged = by_text[f"SubClassOf({X} {Y} :A :B)"]
    assert merged.sources == list(result.source.axioms)
    assert merged.rules == ["equivalent-classes-to-inclusions", "drop-double-negation"]
    declared = by_text["Declaration(Class(:A))"]
    assert (declared.sources, declared.rules) == ([result.source.axioms[0]], ["declare-used-entity"])


def test_declarations_cover_every_use_but_no_built_in_name():
    result = normalization(
        'AnnotationAssertion(:note :thing "1"^^:T) DataPropertyAssertion(Annotation(:why "") :d :a "1"^^xsd:int) '
        "ClassAssertion(owl:Thing :A) SubClassOf(:A owl:Thing)"
    )
    entities = "AnnotationProperty(:note) AnnotationProperty(:why) Datatype(:T) DataProperty(:d) NamedIndividual(:a)"
    expected = [f"Declaration({entity})" for entity in [*entities.split(), "NamedIndividual(:A)", "Class(:A)"]]
    assert lines(axiom for axiom in result.document.axioms if isinstance(axiom, model.Declaration)) == sorted(expected)


def logical_axioms(*axioms):
    result = normalize_document(Document(axioms=axioms), Recipe("owl")).document.axioms
    return [axiom for axiom in result if isinstance(axiom, model.LogicalAxiom)]


def test_shared_subexpressions_are_not_expanded():
    a, p, q = model.Class("urn:x:A"), model.ObjectProperty("urn:x:p"), model.ObjectProperty("urn:x:q")
    before = after = a
    for _ in range(100):
        before = model.ObjectUnionOf([model.ObjectSomeValuesFrom(r, before) for r in (p, q)])
        after = model.ObjectUnionOf([model.ObjectMinCardinality(1, r, after) for r in (p, q)])
    assert logical_axioms(model.SubClassOf(a, before)) == [model.SubClassOf(a, after)]


def test_deep_nesting_is_flattened():
    names = [model.Class(f"urn:x:C{number}") for number in range(1000)]
    nested = names[0]
    for name in names[1:]:
        nested = model.ObjectIntersectionOf([name, nested])
    expected = model.SubClassOf(model.THING, model.ObjectIntersectionOf(names))
    assert logical_axioms(model.SubClassOf(model.THING, nested)) == [expected]
