"""SWRL rules keep their names and their triples."""

from collections import Counter
from dataclasses import replace

import pytest

import ontostore
from ontostore.owl import model as m
from ontostore.owl.vocabulary import OWL, RDF, SWRL
from ontostore.syntax.formats import Syntax
from ontostore.syntax.reading import read_document
from ontostore.syntax.to_rdf import triples_of
from ontostore.syntax.writing import write_document
from tests.support import corpus
from tests.support.shared import shared
from tests.support.snippets import EX, axioms, read, without_plain_declarations

RULE = "Body(ClassAtom(:A Variable(:x))) Head()"


def rule(subject, said="", classes=(":A",)):
    atoms = " ".join(f"[ a swrl:ClassAtom ; swrl:classPredicate {name} ; swrl:argument1 :x ]" for name in classes)
    return f":x a swrl:Variable . {subject} a swrl:Imp ; swrl:body ({atoms}) ; swrl:head () ; {said} ."


def rule_subjects(document):
    subjects = [subject for subject, _, value in triples_of(document) if value == SWRL + "Imp"]
    return sorted("[]" if subject.startswith("_:") else subject.removeprefix(EX) for subject in subjects)


@pytest.mark.parametrize("syntax", [syntax for syntax in Syntax if syntax.is_rdf])
def test_named_rules_come_back(syntax, tmp_path):
    long = rule(":long", classes=[f":C{at}" for at in range(60)])
    document, output = read(rule(":r", 'rdfs:label "r"') + long), tmp_path / f"out{syntax.extensions[0]}"
    warnings = write_document(document, output)
    assert ["the OWL API" in warning for warning in warnings] == ([] if syntax == "rdfxml" else [True])
    back = read_document(output)
    assert without_plain_declarations(back) == without_plain_declarations(document)
    assert (rule_subjects(back), back.warnings, back.passed_through) == (["long", "r"], (), ())


def test_equal_rules_keep_each_name_through_normalization(tmp_path):
    write_document(read(rule(":r") + rule(":s") + rule("[]", 'rdfs:label "third"')), tmp_path / "in.ttl")
    normal = ontostore.normalize(ontostore.load(tmp_path / "in.ttl")).document
    assert rule_subjects(normal) == ["[]", "r", "s"]
    assert not [triple for triple in triples_of(normal) if RDF + "about" in triple]


def test_two_rules_of_one_name_stay_two():
    one, other = read(rule(":r")), read(rule(":r", classes=[":B"]))
    assert rule_subjects(replace(one, axioms=one.axioms + other.axioms)) == ["[]", "r"]


@pytest.mark.parametrize("name", ["out.ofn", "out.owx"])
def test_without_rdf_a_rule_takes_the_annotations_of_its_name(name, tmp_path):
    (warning,) = write_document(read(rule(":r", 'rdfs:label "r"') + rule(":s", 'rdfs:label "s"')), tmp_path / name)
    assert f"<{EX}r>" in warning
    expected = " ".join(f'DLSafeRule(Annotation(rdfs:label "{label}") {RULE})' for label in "rs")
    assert set(read_document(tmp_path / name).axioms) == axioms(expected)


@pytest.mark.parametrize("name", ["out.ttl", "out.ofn", "out.owx"])
def test_built_ins_follow_the_atoms_that_bind_their_arguments(name, tmp_path):
    found = axioms("DLSafeRule(Body(BuiltInAtom(:positive Variable(:x)) DataRangeAtom(:T Variable(:x))) Head())")
    write_document(replace(read(""), axioms=tuple(found)), tmp_path / name)
    text = (tmp_path / name).read_text()
    assert text.index("DataRangeAtom") < text.index("positive")


def test_a_variable_of_no_rule_stays_without_a_warning():
    document = read(":x a swrl:Variable .")
    assert (document.passed_through, document.warnings) == (((EX + "x", RDF + "type", SWRL + "Variable"),), ())


def test_no_triple_of_published_rules_is_lost_or_added(tmp_path):
    def of_rules(path):
        triples = [triple for triple in corpus.triples_of(path) if SWRL in triple[1] + triple[2]]
        return Counter(tuple("[]" if term.startswith("_:") else term for term in triple) for triple in triples)

    source = shared("corpus/real/family-swrl.owl")
    normal = ontostore.normalize(ontostore.load(source))
    normal.save(tmp_path / "normal.nt")
    assert any(type(axiom) is m.DLSafeRule for axiom in normal.document.axioms)
    assert of_rules(tmp_path / "normal.nt") == of_rules(source)


def test_an_iri_on_a_rule_in_owlxml_is_its_name(tmp_path):
    source = tmp_path / "in.owx"
    source.write_text(f'<Ontology xmlns="{OWL}"><DLSafeRule IRI="{EX}r"><Body/><Head/></DLSafeRule></Ontology>')
    assert rule_subjects(read_document(source)) == ["r"]
