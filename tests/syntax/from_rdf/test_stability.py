"""Reading depends on neither order nor labels, loses nothing, and is finished after one round."""

from dataclasses import replace
from random import Random

import pytest

from ontostore.owl.blank_nodes import is_blank, relabelled
from ontostore.owl.declarations import undeclared_entities
from ontostore.owl.model import Declaration, Literal
from ontostore.syntax.from_rdf import document_from_triples
from ontostore.syntax.reading import parse_source, read_document
from ontostore.syntax.to_rdf import triples_of
from tests.support.corpus import real_files
from tests.support.shared import shared_files
from tests.support.snippets import PREFIXES, triples, without_plain_declarations

FRAGMENTS = """
    {p} a owl:ObjectProperty | {p} a owl:DatatypeProperty | {p} a owl:AnnotationProperty | {p} a rdf:Property
    {c} a owl:Class | {c} a rdfs:Class | {c} a rdfs:Datatype | {c} a owl:DeprecatedClass | {i} a owl:NamedIndividual
    {p} a owl:FunctionalProperty | {p} a owl:TransitiveProperty | {p} owl:inverseOf {p} | {p} rdfs:subPropertyOf {p}
    {p} owl:equivalentProperty {p} | {p} owl:propertyDisjointWith {p} | {p} owl:propertyChainAxiom ({p} {p})
    {p} rdfs:domain {e} | {p} rdfs:range {e} | {c} rdfs:subClassOf {e} | {c} owl:equivalentClass {e} | {i} a {e}
    {c} owl:hasKey ({p}) | {c} owl:unionOf ({e} {c}) | {i} {p} {v} | {c} {p} {v} | {p} {p} {v} | {i} owl:sameAs {i}
    {i} a owl:Ontology | {i} owl:imports {i} | [] a owl:AllDisjointClasses ; owl:members ({e} {e}) ; {p} {v}
    [] owl:annotatedSource {c} ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget {e} ; {p} {v}
    [] owl:annotatedSource {i} ; owl:annotatedProperty {p} ; owl:annotatedTarget {v} ; {p} {v}
"""
CHOICES = {
    "p": [":p", ":q", ":r", ":s", "dc:title", "rdfs:label"],
    "c": [":A", ":B", ":C", ":D"],
    "i": [":a", ":b", "_:i"],
    "v": [":a", ":A", '"x"', "_:i", "({i})"],
    "e": [
        *("{c}", "{c}", "{c}", "xsd:int", "[ owl:onProperty {p} ]", "[ owl:onProperty {p} ; owl:cardinality 1 ]"),
        *("[ owl:onProperty {p} ; owl:someValuesFrom {e} ]", "[ owl:onProperty {p} ; owl:hasValue {v} ]"),
        *("[ owl:unionOf ({e} {c}) ]", "[ owl:complementOf {e} ]", "[ owl:oneOf ({v}) ]"),
    ],
}


def untidy_triples(seed):
    """A few statements about a few names, with declarations missing, doubled and contradicted."""
    random = Random(seed)
    fragments = [fragment for line in FRAGMENTS.strip().split("\n") for fragment in line.split("|")]
    text = " . ".join(random.choices(fragments, k=random.randint(2, 12))) + " ."
    while (at := text.find("{")) >= 0:
        text = text[:at] + random.choice(CHOICES[text[at + 1]]) + text[at + 3 :]
    return triples(text)


def read(source):
    return document_from_triples(source, source="t", prefixes=PREFIXES)


def declared(document):
    missing = undeclared_entities(document.axioms, document.annotations)
    return relabelled(replace(document, axioms=(*document.axioms, *map(Declaration, missing))))


def assert_order_and_labels_do_not_matter(source):
    def renamed(term):
        return f"_:{term[:1:-1]}x" if is_blank(term) else term

    other = [tuple(map(renamed, triple)) for triple in source + source[::3]]
    Random(0).shuffle(other)
    one, another = read(source), read(other)
    assert relabelled(one) == relabelled(another)
    assert (one.warnings, one.triple_counts) == (another.warnings, another.triple_counts)


def assert_the_output_reads_alike(source):
    first = declared(read(source))
    second = declared(read(list(triples_of(first))))
    assert without_plain_declarations(second) == without_plain_declarations(first)
    assert (second.iri, second.annotations, second.passed_through) == (
        first.iri,
        first.annotations,
        first.passed_through,
    )


def assert_no_value_is_lost(source):
    def values(of):
        return {term for triple in of for term in triple if isinstance(term, Literal) or "//www.w3.org/" not in term}

    lost = values(source) - values(triples_of(read(source)))
    # Blank nodes get new labels, and cardinalities a standard spelling.
    assert not {term for term in lost if not is_blank(term) and not getattr(term, "text", "").isdigit()}


CHECKS = [assert_order_and_labels_do_not_matter, assert_the_output_reads_alike, assert_no_value_is_lost]


@pytest.mark.parametrize("check", CHECKS)
@pytest.mark.parametrize("seeds", [range(400), pytest.param(range(400, 10_000), marks=pytest.mark.sweep)], ids=str)
def test_untidy_ontologies(check, seeds):
    for seed in seeds:
        try:
            check(untidy_triples(seed))
        except AssertionError as error:
            error.add_note(f"seed {seed}")
            raise


@pytest.mark.parametrize("path", [*real_files(only_rdf=True), *shared_files("cases/*.ttl")])
def test_published_ontologies_and_cases(path):
    source = parse_source(path).triples
    assert_order_and_labels_do_not_matter(source)
    assert_the_output_reads_alike(source)


@pytest.mark.parametrize("path", shared_files("corpus/constructs/*.owl", "corpus/constructs/*.ttl"))
def test_a_construct_reads_whole_and_as_in_functional_syntax(path):
    document = read_document(path)
    assert document.passed_through == ()
    for functional in path.parent.glob(f"{path.stem}.ofn"):
        expected = read_document(functional)
        assert without_plain_declarations(document) == without_plain_declarations(expected)
        assert (document.iri, document.annotations) == (expected.iri, expected.annotations)
