import pytest

from ontostore.errors import InputError, RuleError
from tests.support.rules import as_lines, lines, normal_lines, normalization

PROLOGUE = "PREFIX os: <urn:ontostore:> PREFIX : <http://example.org/test#>\n"
PROLOGUE += "PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>\n"


@pytest.fixture
def folder_with(tmp_path):
    def write(**rules):
        for name, text in rules.items():
            (tmp_path / f"{name}.ru").write_text(PROLOGUE + text)
        return {"rules": [tmp_path]}

    return write


@pytest.mark.parametrize(
    ("rule", "before", "after"),
    [
        pytest.param(
            "DELETE { ?a os:super :Old } INSERT { ?a os:super :New } WHERE { ?a os:super :Old }",
            "SubClassOf(:A :Old) SubClassOf(:B :Other)",
            "SubClassOf(:A :New) SubClassOf(:B :Other)",
            id="sees plain axioms and tells names apart",
        ),
        pytest.param(
            "DELETE WHERE { ?a a os:AnnotationAssertion ; os:property rdfs:comment }",
            'AnnotationAssertion(rdfs:comment :A "x") AnnotationAssertion(rdfs:label :A "y")',
            'AnnotationAssertion(rdfs:label :A "y")',
            id="sees annotation assertions",
        ),
        pytest.param(
            'DELETE { ?a a ?kind } WHERE { ?a a ?kind ; os:annotation [ os:value "inferred" ] }',
            'SubClassOf(Annotation(rdfs:comment "inferred") :A :B) SubClassOf(:A :C)',
            "SubClassOf(:A :C)",
            id="sees axiom annotations",
        ),
        pytest.param(
            """INSERT { [] a os:SubClassOf ; os:sub ?x ; os:super :Eater ; os:source ?a }
            WHERE { ?a os:sub ?x ; os:super [ a os:ObjectMinCardinality ] }""",
            'SubClassOf(Annotation(rdfs:comment "x") :A ObjectSomeValuesFrom(:p :B))',
            """SubClassOf(Annotation(rdfs:comment "x") :A ObjectMinCardinality(1 :p :B))
            SubClassOf(Annotation(rdfs:comment "x") :A :Eater)""",
            id="sees the normal form, and may add the same axiom again and again",
        ),
        pytest.param(
            """# WHERE { is only a comment
            delete { ?a a os:SubClassOf } insert { ?a a os:EquivalentClasses ; os:operand :A, :C }
            where { ?a a os:SubClassOf ; os:super :B } ; DELETE { ?b os:sub "}" } WHERE { ?b os:sub "}" }""",
            "SubClassOf(:A :B)",
            "SubClassOf(:A :C) SubClassOf(:C :A)",
            id="its result is normalized",
        ),
    ],
)
def test_a_users_rule(folder_with, rule, before, after):
    assert normal_lines(before, **folder_with(mine=rule)) == as_lines(after)


def test_a_users_rule_is_in_the_provenance(folder_with):
    rule = "DELETE { ?a os:super :Old } INSERT { ?a os:super :New } WHERE { ?a os:super :Old }"
    derivation = list(normalization("SubClassOf(:A :Old)", **folder_with(rename=rule)).derivations.values())[-1]
    assert (lines(derivation.sources), derivation.rules) == (["SubClassOf(:A :Old)"], ["rename"])


COUNT_UP = (
    "DELETE { ?e os:cardinality ?n } INSERT { ?e os:cardinality ?m } WHERE { ?e os:cardinality ?n BIND (?n + 1 AS ?m) }"
)
SWAP = "DELETE {{ ?a os:sub {0} }} INSERT {{ ?a os:sub {1} }} WHERE {{ ?a os:sub {0} }}"
UNDO = """DELETE { ?e a os:ObjectMinCardinality } INSERT { ?e a os:ObjectSomeValuesFrom }
WHERE { ?e a os:ObjectMinCardinality }"""
DOUBLE = """INSERT { [] a os:SubClassOf ; os:sub ?x ; os:super [ a os:ObjectHasValue ; os:property :p ; os:value ?v ] }
WHERE { ?a os:sub ?x VALUES ?k { 1 2 3 4 5 6 7 8 9 } BIND (UUID() AS ?v) }"""


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ({"up": COUNT_UP}, "do not settle: up still firing"),
        ({"there": SWAP.format(":A", ":B"), "w": SWAP.format(":B", ":A")}, "do not settle: there, w still firing"),
        ({"undo": UNDO}, "do not settle: some-to-min, undo still firing"),
        ({"grow": DOUBLE}, "do not settle: grow still firing"),
        ({"bad": "DELETE { ?a os:sub ?x }\nWHERE { ?a os:sub }"}, r"bad\.ru:4:\d+: not valid SPARQL"),
        ({"bad": "DELETE WHERE { ?a ex:sub ?x }"}, r"bad\.ru:3:19: the prefix ex: is not declared"),
        ({"bad": "SELECT * { ?s ?p ?o }"}, r"bad\.ru:3:\d+: not valid SPARQL"),
        ({"bad": ""}, "no DELETE and no INSERT"),
        ({"bad": "CLEAR ALL"}, r"bad\.ru:3:1: CLEAR has no place in a rule"),
        ({"bad": "DELETE WHERE { ?e os:filler ?x }"}, r"bad\.ru: .* 0 values of os:filler"),
        ({"bad": "INSERT { ?a os:sub :Z } WHERE { ?a os:sub :A }"}, r"bad\.ru: .* 2 values of os:sub"),
        (
            {"bad": "DELETE { ?a a ?t } INSERT { ?a a os:SubClasOf } WHERE { ?a a ?t ; os:sub :A }"},
            "os:SubClasOf is not",
        ),
        ({"bad": "DELETE { ?e os:filler ?x } INSERT { ?e os:filler ?e } WHERE { ?e os:filler ?x }"}, "contains itself"),
        ({"bad": "DELETE { ?e os:filler ?x } INSERT { ?e os:filler 5 } WHERE { ?e os:filler ?x }"}, "Literal stands"),
        ({}, "holds no .ru files"),
    ],
)
def test_a_broken_rule_is_named(folder_with, rules, message):
    with pytest.raises(RuleError, match=message):
        normalization("SubClassOf(:A ObjectSomeValuesFrom(:p :C))", **folder_with(**rules))


def test_a_skipped_rule_does_not_run():
    text = "SubClassOf(:A ObjectSomeValuesFrom(:p :B))"
    assert lines(normalization(text, skip=["some-to-min", "declarations/declare-used-entity"]).document.axioms) == [
        text
    ]


def test_skipping_an_unknown_rule_suggests_one():
    with pytest.raises(InputError, match="did you mean some-to-min"):
        normalization("", skip=["some-to-mim"])
