"""`nnf` and `dnf` have the shapes that they promise. meaning/ shows that they keep the meaning."""

import pytest
from hypothesis import given

import ontostore
from ontostore.limits import Limits
from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.walk import descendants
from ontostore.rewrite.analyses.widths import Disjointness
from tests.support.rules import as_lines, normal_lines, normalization
from tests.support.strategies import generators, seeded

NEGATABLE = m.Class | m.ObjectOneOf | m.ObjectHasSelf | m.Datatype | m.DataOneOf | m.DatatypeRestriction
EMPTINESS_RULES = {"repeated-member-to-empty", "repeated-property-to-empty", "self-difference-to-nothing"}


def unions(count):
    return " ".join(f"ObjectUnionOf(:A{n} :B{n})" for n in range(count))


@pytest.mark.parametrize("form", ["nnf", "dnf"])
def test_shapes_and_kinds(form):
    @seeded(2)
    @given(generators())
    def check(generator):
        axioms = [axiom for axiom in generator.ontology(80) if type(axiom) is not m.DLSafeRule]
        normal = ontostore.normalize(ontostore.Ontology(Document(axioms=axioms)), form, limits=Limits(clauses=5000))
        for result, derivation in normal.normalization.derivations.items():
            others = [source for source in derivation.sources if type(source) is not type(result)]
            assert all(isinstance(source, Disjointness) for source in others)
            assert not others or EMPTINESS_RULES.intersection(derivation.rules)
        for node in descendants(normal.axioms):
            if isinstance(node, m.ObjectComplementOf | m.DataComplementOf):
                assert isinstance(node.operand, NEGATABLE), node
            if form == "dnf" and isinstance(node, m.ObjectIntersectionOf | m.DataIntersectionOf):
                assert not any(isinstance(part, m.ObjectUnionOf | m.DataUnionOf) for part in node.operands), node

    check()


def test_what_is_in_nnf_stays():
    text = (
        "EquivalentClasses(:A ObjectIntersectionOf(ObjectExactCardinality(1 :p) ObjectIntersectionOf(:B :C)))"
        "DisjointClasses(:A ObjectHasValue(:p :a)) TransitiveObjectProperty(:q)"
    )
    assert normal_lines(text, "nnf") == as_lines(text)


def test_members_that_become_equal_are_empty():
    found = normal_lines("DisjointClasses(:A ObjectComplementOf(ObjectComplementOf(:A)))", "nnf")
    assert found == as_lines("SubClassOf(:A owl:Nothing)")


@pytest.mark.parametrize(("count", "limit", "stays"), [(2, 4, False), (2, 3, True), (60, 256, True)])
def test_too_many_disjuncts_stay_in_nnf_with_a_warning(count, limit, stays):
    text = f"SubClassOf(:X ObjectSomeValuesFrom(:p ObjectIntersectionOf({unions(count)})))"
    normal = normalization(text, "dnf", limits=Limits(clauses=limit))
    assert (normal.rewritten == 0) == stays
    assert any("too many disjuncts" in warning for warning in normal.document.warnings) == stays


def test_fillers_are_not_copied_exponentially():
    filler = ":Z"
    for level in range(40):
        filler = f"ObjectIntersectionOf(ObjectUnionOf(:A{level} :B{level}) ObjectSomeValuesFrom(:p {filler}))"
    normal = normalization(f"SubClassOf(:X {filler})", "dnf")
    assert len(ontostore.Ontology(normal.document).serialize("functional")) < 5_000_000
    assert "too many disjuncts" in normal.document.warnings[0]
