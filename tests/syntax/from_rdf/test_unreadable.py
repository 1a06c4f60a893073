"""Ill-formed RDF passes through whole; large and deep RDF is read, up to the limit."""

import pytest

from ontostore.errors import LimitError
from ontostore.limits import Limits
from ontostore.owl import model
from ontostore.owl.vocabulary import OWL, RDF, RDFS
from ontostore.syntax.from_rdf import document_from_triples
from tests.support.snippets import DECLARATIONS, EX, axioms, read, triples, without_plain_declarations

REIFIED = "[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf"
BROKEN = {
    ":A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ]": "no filler",
    ":A rdfs:subClassOf [ owl:onProperty :p ; owl:qualifiedCardinality 1 ]": "no filler",
    ":A rdfs:subClassOf [ owl:unionOf (:B [ owl:complementOf :C ] [ owl:onProperty :p ]) ]": "no filler",
    ":A rdfs:subClassOf [ owl:onProperty :p ; owl:someValuesFrom :B, :C ]": "do not go together",
    ":A rdfs:subClassOf [ owl:onProperty :p ; owl:minCardinality 1 ; owl:maxCardinality 2 ]": "do not go together",
    ":A rdfs:subClassOf [ owl:onProperty :p ; owl:cardinality 1 ; owl:onClass :B ]": "need a qualified cardinality",
    ":A rdfs:subClassOf [ owl:onProperty :p ; owl:hasSelf false ]": "do not go together",
    ":A rdfs:subClassOf [ owl:onProperty :p ; owl:cardinality -1 ]": "whole number",
    ":A rdfs:subClassOf [ owl:onProperty :p ; owl:cardinality 1.5 ]": "whole number",
    ":A rdfs:subClassOf [ owl:unionOf [ rdf:first :B ] ]": "list is broken",
    ":A rdfs:subClassOf [ owl:unionOf [ rdf:first :B, :C ; rdf:rest () ] ]": "list is broken",
    ":A rdfs:subClassOf [ owl:unionOf _:x ] . _:x rdf:first :B ; rdf:rest _:x": "list is cyclic",
    ":A rdfs:subClassOf _:x . _:x owl:complementOf [ owl:unionOf (:B _:x) ]": "contains itself",
    ':A rdfs:subClassOf "B"': "the literal 'B' stands where a class belongs",
    ":A rdfs:subClassOf (:B :C)": "a list stands where a class belongs",
    ":A rdfs:subClassOf []": "a blank node that is no expression stands where a class belongs",
    ":A rdfs:subClassOf [ owl:inverseOf :p ]": "the inverse of :p stands where a class belongs",
    ":A rdfs:subClassOf [ owl:datatypeComplementOf xsd:int ]": "a data range stands where a class belongs",
    ":A rdfs:subClassOf 1, 2": "the literal '1', the literal '2' stand where a class belongs",
    ":A rdfs:subClassOf [ owl:onProperty 'p' ; owl:hasSelf true ]": "the literal 'p' stands where a property belongs",
    ":A rdfs:subClassOf [ owl:onProperty :p ; owl:hasSelf :B ]": "the class :B stands where a literal belongs",
    ":A rdfs:subClassOf [ owl:onProperty :d ; owl:onDataRange :B ; "
    "owl:qualifiedCardinality 1 ]": "the class :B stands where a data range belongs",
    ":A rdfs:subClassOf xsd:int": "the datatype xsd:int stands where a class belongs",
    ":A rdfs:subClassOf [ owl:onProperty :d ; owl:someValuesFrom [ owl:onDatatype :T ; "
    "owl:withRestrictions ([ xsd:minLength 1 ; xsd:maxLength 2 ]) ] ]": "do not go together",
    ":A rdf:first [ owl:complementOf :B ] ; rdf:rest ()": "has an IRI",
    ":A rdfs:seeAlso (:a :b)": "subject or value of an annotation",
    ":A :p (:a :b)": "a list stands where an individual belongs",
    ':A rdf:value "x"': "no axiom for this use",
    "[] owl:complementOf :A": "belongs to no axiom",
    "_:x rdf:first :A ; rdf:rest _:x": "belongs to no axiom",
    "[] a owl:AllDisjointClasses ; owl:members (:A) ; :n :a": "too few members",
    f"{REIFIED} ; :n :a": "parts missing",
    f"{REIFIED} ; owl:annotatedTarget :B ; :p :a": "against its kind",
    f"_:x {REIFIED[2:]} ; owl:annotatedTarget [ owl:onProperty :p ] ; :n :a . "
    "[] owl:annotatedSource _:x ; owl:annotatedProperty :n ; owl:annotatedTarget :a ; :n :b": "no filler",
}


@pytest.mark.parametrize(("turtle", "cause"), BROKEN.items(), ids=list(BROKEN))
def test_it_passes_through_whole_and_the_warning_names_the_class(turtle, cause):
    broken = triples(f"{turtle} .")
    document = document_from_triples([*triples(DECLARATIONS), *broken], source="t.ttl", prefixes={"": EX})
    assert set(document.passed_through) == set(broken)
    assert not without_plain_declarations(document)
    (warning,) = document.warnings
    assert "about :A:" in warning
    assert cause in warning


def test_structure_that_an_axiom_shares_passes_through_too():
    document = read(f"{DECLARATIONS} :A rdfs:subClassOf _:x, [ owl:unionOf (_:x 1) ] . _:x owl:complementOf :B .")
    assert without_plain_declarations(document) == axioms("SubClassOf(:A ObjectComplementOf(:B))")
    assert [value for _, predicate, value in document.passed_through if predicate == OWL + "complementOf"] == [EX + "B"]


def cells(members, name="_:l", end=RDF + "nil"):
    labels = [f"{name}{at}" for at in range(len(members))]
    for label, member, rest in zip(labels, members, [*labels[1:], end], strict=True):
        yield from [(label, RDF + "first", member), (label, RDF + "rest", rest)]


def complements(depth):
    nodes = [*(f"_:x{level}" for level in range(depth)), EX + "B"]
    return [(nodes[level], OWL + "complementOf", nodes[level + 1]) for level in range(depth)]


def subclass_of(node):
    return EX + "A", RDFS + "subClassOf", node


def test_a_list_of_100_000_members():
    listed = cells([f"{EX}i{number}" for number in range(100_000)])
    (axiom,) = document_from_triples([subclass_of("_:x"), ("_:x", OWL + "oneOf", "_:l0"), *listed], source="t").axioms
    assert len(axiom.super.operands) == 100_000


def test_every_cell_of_a_long_cycle_may_head_a_list():
    source = list(cells([EX + "B"] * 20_000, end="_:l0"))
    source += [(f"{EX}C{number}", OWL + "unionOf", f"_:l{number}") for number in range(20_000)]
    assert set(document_from_triples(source, source="t").passed_through) == set(source)


def test_an_expression_as_deep_as_the_limit():
    (axiom,) = document_from_triples([subclass_of("_:x0"), *complements(1000)], source="t").axioms
    expression = model.Class(EX + "B")
    for _ in range(1000):
        expression = model.ObjectComplementOf(expression)
    assert axiom.super is expression


@pytest.mark.parametrize("entries", [[0], range(10, -1, -1)], ids=["from the top", "from the inside out"])
def test_one_level_more_is_refused(entries):
    source = [*(subclass_of(f"_:x{level}") for level in entries), *complements(11)]
    with pytest.raises(LimitError, match="t: nested more than 10 deep"):
        document_from_triples(source, source="t", limits=Limits(depth=10))


def test_annotations_nested_past_the_limit_are_refused():
    sources = [":A", *(f"_:x{level}" for level in range(10))]
    rest = "owl:annotatedProperty :n ; owl:annotatedTarget :a ; :n :a ."
    turtle = "".join(f"_:x{level} owl:annotatedSource {source} ; {rest}" for level, source in enumerate(sources))
    with pytest.raises(LimitError):
        read(turtle, limits=Limits(depth=10))


@pytest.mark.parametrize(("innermost", "is_readable"), [(EX + "B", True), (model.Literal("B"), False)])
def test_shared_nodes_are_not_expanded(innermost, is_readable):
    source = [subclass_of("_:x0")]
    for level in range(500):
        inner = f"_:x{level + 1}" if level < 499 else innermost
        source += [(f"_:x{level}", OWL + "unionOf", f"_:l{level}-0"), (f"_:n{level}", OWL + "complementOf", inner)]
        source += cells([inner, f"_:n{level}"], name=f"_:l{level}-")
    document = document_from_triples(source, source="t")
    assert (len(document.axioms), len(document.passed_through)) == ((1, 0) if is_readable else (0, len(source)))
