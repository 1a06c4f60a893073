"""The canonical form gives all spellings of one thing the same axioms, and different things different ones."""

import pytest

from ontostore.limits import Limits
from tests.support.rules import as_lines, normal_lines, normalization

SHORT = {
    "Sub(": "SubClassOf(",
    "Same(": "EquivalentClasses(",
    "And(": "ObjectIntersectionOf(",
    "Or(": "ObjectUnionOf(",
    "Not(": "ObjectComplementOf(",
    "Some(": "ObjectSomeValuesFrom(",
    "All(": "ObjectAllValuesFrom(",
    "Min(": "ObjectMinCardinality(",
    "Max(": "ObjectMaxCardinality(",
    "One(": "ObjectOneOf(",
    "Inv(": "ObjectInverseOf(",
    "SubP(": "SubObjectPropertyOf(",
    "Chain(": "ObjectPropertyChain(",
    "⊤": "owl:Thing",
    "⊥": "owl:Nothing",
}
PAIRS = "Sub(:A :B) Sub(:B :A) Sub(:A :C) Sub(:C :A) Sub(:B :C) Sub(:C :B)"
HUGE = 10**30

# The first of each row is the canonical one.
SPELLINGS = {
    "at most": ["Sub(:A Max(2 :p :B))", "Sub(:A Not(Min(3 :p :B)))", "Sub(And(:A Min(3 :p :B)) ⊥)"],
    "at most in a filler": ["Sub(:A Min(1 :q Max(2 :p)))", "Sub(:A Some(:q Not(Min(3 :p))))"],
    "at least zero": ["Sub(:A Min(1 :q))", "Sub(:A Some(:q Min(0 :p :B)))"],
    "constants": ["Sub(:A Min(1 :p :B))", "Sub(:A Some(:p And(⊤ Or(:B ⊥ Some(:q ⊥)) All(:q ⊤) Or(:C ⊤))))"],
    "data constants": [
        "Sub(:A DataMinCardinality(1 :d xsd:int))",
        "Sub(:A DataSomeValuesFrom(:d DataIntersectionOf(xsd:int DataUnionOf(xsd:long DataComplementOf(xsd:long)))))",
    ],
    "contradiction": [
        "Sub(:A ⊥)",
        "Sub(:A And(:B Not(:B)))",
        "Sub(:A Some(:p And(Or(:B And(:C :D)) Not(Or(:B And(:C :D))))))",
        "Sub(:A Some(:p And(Min(3 :q) Max(1 :q))))",
        "DisjointClasses(:A :A)",
    ],
    "enumeration": ["Sub(:A One(:a :b))", "Sub(:A Or(One(:a) One(:b)))"],
    "enumeration on the left": ["Sub(One(:a) :A) Sub(One(:b) :A)", "Sub(One(:a :b) :A)"],
    "halves on the right": ["Sub(:A :B) Sub(:A :C)", "Sub(:A And(:B :C))"],
    "halves on the left": ["Sub(:A :C) Sub(:B :C)", "Sub(Or(:A :B) :C)"],
    "halves of an assertion": ["ClassAssertion(:A :a) ClassAssertion(:B :a)", "ClassAssertion(And(:A :B) :a)"],
    "halves that absorb": [
        "Sub(:A Min(2 :p :B))",
        "Sub(:A And(Some(:p :B) Min(2 :p :B)))",
        "Sub(:A Some(:p :B)) Sub(:A Min(2 :p :B))",
    ],
    "halves on the left that absorb": ["Sub(Min(1 :p) :A)", "Sub(Min(1 :p) :A) Sub(Min(2 :p) :A) Sub(Min(3 :p) :A)"],
    "disjointness": ["Sub(And(:A :B) ⊥)", "Sub(:A Not(:B))", "Sub(:B Not(:A))", "DisjointClasses(:A :B)"],
    "contraposition": ["Sub(:A :B)", "Sub(Not(:B) Not(:A))", "Sub(⊤ Or(Not(:A) :B))"],
    "only": ["Sub(:A Max(0 :p Not(:B)))", "Sub(:A All(:p :B))", "Sub(Some(:p Not(:B)) Not(:A))"],
    "range": ["Sub(Min(1 Inv(:p)) :A)", "ObjectPropertyRange(:p :A)", "ObjectPropertyDomain(Inv(:p) :A)"],
    "empty property": ["Sub(⊤ Max(0 :p))", "ObjectPropertyRange(:p ⊥)", "ObjectPropertyDomain(:p ⊥)"],
    "inverse inclusion": ["SubP(:p :q)", "SubP(Inv(:p) Inv(:q))"],
    "inverse chain": ["SubP(Chain(:p Inv(:q) :s) :r)", "SubP(Chain(Inv(:s) :q Inv(:p)) Inv(:r))"],
    "transitivity": ["SubP(Chain(:p :p) :p)", "TransitiveObjectProperty(Inv(:p))"],
    "asymmetry": [
        "AsymmetricObjectProperty(:p)",
        "AsymmetricObjectProperty(Inv(:p))",
        "DisjointObjectProperties(:p Inv(:p))",
    ],
    "disjoint inverses": [
        "DisjointObjectProperties(:p Inv(:q)) DisjointObjectProperties(:r Inv(:s))",
        "DisjointObjectProperties(Inv(:p) :q) DisjointObjectProperties(Inv(:s) :r)",
    ],
    "inverse assertion": ["ObjectPropertyAssertion(:p :b :a)", "ObjectPropertyAssertion(Inv(:p) :a :b)"],
    "equivalence": [
        PAIRS,
        "Same(:A :B :C)",
        "Same(:A :B) Same(:B :C)",
        "Sub(:A :B) Sub(:B :C) Sub(:C :A)",
        "Same(:A :B) Same(Not(Not(:B)) :C)",
        "Sub(:A :B) Sub(Not(:C) Not(:B)) Sub(⊤ Or(:A Not(:C)))",
    ],
    "two definitions": [
        "Sub(:A :B) Sub(:A :C) Sub(:A :D) Sub(:D :A) Sub(:D :B) Sub(:D :C) Sub(And(:B :C) :A) Sub(And(:B :C) :D)",
        "Same(:A :D And(:B :C))",
        "Sub(:A And(:B :C)) Sub(And(:B :C) :D) Sub(:D :A)",
        "Sub(:A :B) Sub(:A :C) Sub(And(:B :C) :D) Sub(:D :A)",
    ],
    "empty classes": ["Sub(:A ⊥) Sub(:B ⊥)", "Same(:A :B ⊥)", "Same(:A ⊥) Same(:B ⊥)"],
    "equivalent properties": [
        "SubP(:p :r) SubP(:r :p) SubP(:p Inv(:q)) SubP(:q Inv(:p)) SubP(:r Inv(:q)) SubP(:q Inv(:r))",
        "EquivalentObjectProperties(:p Inv(:q) :r)",
        "InverseObjectProperties(:p :q) InverseObjectProperties(:q :r)",
        "SubP(:p Inv(:q)) SubP(:q Inv(:r)) SubP(:r :p)",
    ],
    "same individuals": [
        "SameIndividual(:a :b) SameIndividual(:a :c) SameIndividual(:b :c)",
        "SameIndividual(:a :b :c)",
        "SameIndividual(:a :b) SameIndividual(:c :b)",
    ],
    "tautologies": [
        "",
        "Sub(:A ⊤) Sub(⊥ :A) Sub(:A :A) Sub(And(:A :B) :A) Sub(Min(2 :p) Min(1 :p))",
        "Sub(Or(And(:A :B) Some(:p :C)) Or(And(:A :B) Some(:p :C))) ClassAssertion(⊤ :a) SubP(:p :p)",
    ],
    "non-simple property": [
        "SubP(Chain(:p :p) :p) Sub(:A All(:p Not(:B))) Sub(Some(Inv(:p) ⊤) :C) ReflexiveObjectProperty(:p)",
        "TransitiveObjectProperty(:p) DisjointClasses(:A Some(:p :B)) ObjectPropertyRange(:p :C) "
        "ReflexiveObjectProperty(Inv(:p)) Sub(:A Min(0 :p))",
    ],
    "huge number": [f"Sub(And(:A Min({HUGE} :p)) ⊥)", f"Sub(:A Not(Min({HUGE} :p)))"],
}

LITERALS = {
    '"1"^^xsd:integer': ['"01"^^xsd:integer', '"+1"^^xsd:byte', '"1.0"^^xsd:decimal', '"1."^^xsd:decimal'],
    '"0"^^xsd:integer': ['"-0"^^xsd:nonNegativeInteger', '"-.0"^^xsd:decimal'],
    '"-128"^^xsd:integer': ['"-0128"^^xsd:byte'],
    f'"{HUGE}"^^xsd:integer': [f'"+00{HUGE}"^^xsd:positiveInteger', f'"{HUGE}.00"^^xsd:decimal'],
    '"18446744073709551615"^^xsd:integer': ['"18446744073709551615"^^xsd:unsignedLong'],
    f'"0.{HUGE}1"^^xsd:decimal': [f'".{HUGE}10"^^xsd:decimal'],
    '"1.0E0"^^xsd:double': ['"1"^^xsd:double', '"10e-1"^^xsd:double', '"0.001E+03"^^xsd:double'],
    '"1.0E0"^^xsd:float': ['"1.00"^^xsd:float'],
    '"1.205E4"^^xsd:double': ['"12050"^^xsd:double'],
    '"0.0E0"^^xsd:double': ['"+0e7"^^xsd:double'],
    '"-0.0E0"^^xsd:double': ['"-0"^^xsd:double'],
    '"true"^^xsd:boolean': ['"1"^^xsd:boolean'],
    '"a"': ['"a"^^xsd:NCName', '"a"^^xsd:token'],
    '"a"@en-gb': ['"a"@en-GB'],
    '"2000-02-29T10:00:00Z"^^xsd:dateTime': ['"2000-02-29T10:00:00.00-00:00"^^xsd:dateTimeStamp'],
}
LEFT_ALONE = [
    *('"0128"^^xsd:byte', '"-1"^^xsd:unsignedInt', '"00"^^xsd:positiveInteger', '"1.0"^^xsd:integer'),
    *('" 01"^^xsd:integer', '"01\n"^^xsd:integer', '""^^xsd:integer', '"1e0"^^xsd:decimal', '"."^^xsd:decimal'),
    *('"18446744073709551616"^^xsd:unsignedLong', '"NaN"^^xsd:double', '"inf"^^xsd:float', '"TRUE"^^xsd:boolean'),
    *('"01"', '"01"^^:T', '"a b"^^xsd:NCName', '"abc"^^xsd:hexBinary', '"2000-01-01T11:00:00+01:00"^^xsd:dateTime'),
    *('"1900-02-29T10:00:00.0Z"^^xsd:dateTime', '"2000-01-01T10:00:00.0"^^xsd:dateTimeStamp'),
]


def spelled_out(text):
    for short, long in SHORT.items():
        text = text.replace(short, long)
    return text


def canonical(text, **limits):
    return normal_lines(spelled_out(text), "canonical", limits=Limits(**limits))


def warnings(text, **limits):
    return normalization(spelled_out(text), "canonical", limits=Limits(**limits)).document.warnings


@pytest.mark.parametrize("name", SPELLINGS)
def test_every_spelling_gives_the_canonical_one(name):
    for spelling in SPELLINGS[name]:
        assert canonical(spelling) == as_lines(spelled_out(SPELLINGS[name][0])), spelling


def test_literals_of_one_value_get_one_spelling_and_others_stay():
    rows = [(given, wanted) for wanted, others in LITERALS.items() for given in [wanted, *others]]
    rows += zip(LEFT_ALONE, LEFT_ALONE, strict=True)
    before, after = (
        " ".join(f"DataPropertyAssertion(:d :a{at} {row[side]})" for at, row in enumerate(rows)) for side in (0, 1)
    )
    assert canonical(before) == as_lines(after)


def test_literals_in_annotations_keep_their_spelling():
    text = 'DataPropertyAssertion(Annotation(:n "01"^^xsd:int) :d :a {}) AnnotationAssertion(:n :a "01"^^xsd:int)'
    assert canonical(text.format('"01"^^xsd:int')) == as_lines(text.format('"1"^^xsd:integer'))


def test_a_cycle_of_nested_members_is_their_equivalence():
    x, y, z = "And(:A Or(:B :C))", "Or(:D And(:E Some(:p :F)))", "All(:p :G)"
    cycle = f"Sub({x} {y}) Sub({y} {z}) Sub(Not(Some(:p Not(:G))) {x})"
    assert canonical(cycle) == canonical(f"Same({x} {y} {z})")


@pytest.mark.parametrize(
    ("whole", "inclusion"),
    [("Same", "Sub"), ("EquivalentObjectProperties", "SubP"), ("EquivalentDataProperties", "SubDataPropertyOf")],
)
def test_a_wide_equivalence_is_one_axiom_however_it_is_written(whole, inclusion):
    names = [f":N{number}" for number in range(5)]
    expected = f"{whole}({' '.join(names)})"
    cycle = " ".join(f"{inclusion}({names[at - 1]} {name})" for at, name in enumerate(names))
    star = " ".join(f"{whole}(:N0 {name})" for name in names[1:])
    for spelling in expected, cycle, star, f"{expected} {inclusion}(:N1 :N3)":
        assert canonical(spelling, width=3) == as_lines(spelled_out(expected)), spelling
    assert "too wide" in warnings(cycle, width=3)[0]


def test_annotations_go_to_the_parts_and_to_what_absorbs_them():
    note = 'Annotation(rdfs:comment "why")'
    found = canonical(f"Sub({note} :A And(:B Min(1 :p))) Sub(:A Min(2 :p))")
    assert found == as_lines(spelled_out(f"Sub({note} :A :B) Sub({note} :A Min(2 :p))"))


def test_too_many_clauses_stay_undistributed_with_a_warning():
    text = f"Sub(:X Or({' '.join(f'And(:A{n} :B{n})' for n in range(40))}))"
    assert canonical(text) == as_lines(spelled_out(text))
    assert "too many clauses" in warnings(text)[0]


def test_the_clause_limit_is_exact_and_spares_plain_splits():
    text = "Sub(:X Or(And(:A :B) And(:C :D)))"
    assert [len(canonical(text, clauses=limit)) for limit in (3, 4)] == [1, 4]
    assert len(canonical("Sub(:X And(:A :B :C :D))", clauses=2)) == 4


def test_a_number_beyond_64_bits_is_never_miscounted():
    text = f"Sub(:A Min(1 :q Not(Max({2**63 - 1} :p))))"
    assert canonical(text) == as_lines(spelled_out(text))
    assert "too large to count" in warnings(text)[0]


def test_the_top_property_in_a_cycle_is_its_own_inverse():
    inclusions = (
        "SubObjectPropertyOf(ObjectInverseOf(:p) ObjectInverseOf(:q)) "
        "SubObjectPropertyOf(ObjectInverseOf(:q) owl:topObjectProperty) "
        "SubObjectPropertyOf(owl:topObjectProperty ObjectInverseOf(:p))"
    )
    assert canonical(inclusions) == canonical("EquivalentObjectProperties(owl:topObjectProperty :p :q)")


def test_a_cycle_that_shows_only_after_absorption_is_closed_in_the_same_run():
    once = canonical("EquivalentClasses(:A :B) EquivalentClasses(:C :D Not(And(:B :C :D)))")
    assert canonical(" ".join(once)) == once
