import pytest

from ontostore.owl import model
from ontostore.owl.document import TripleCounts
from ontostore.syntax.from_rdf import header_of
from tests.support.snippets import EX, axioms, read, triples

# The IRI, the version, the imports, and how many triples pass through.
HEADERS = {
    "": (None, None, [], 0),
    ":o a owl:Ontology ; owl:versionIRI :v ; owl:imports :j, :i .": ("o", "v", ["i", "j"], 0),
    "[] a owl:Ontology ; owl:imports :i . [] a owl:Ontology ; owl:imports :j .": (None, None, ["i", "j"], 0),
    ":o owl:imports :i .": ("o", None, ["i"], 0),
    ":o a owl:Ontology ; owl:imports :i . :i a owl:Ontology .": ("o", None, ["i"], 0),
    ":o a owl:Ontology ; owl:priorVersion :a . :a a owl:Ontology .": ("o", None, [], 0),
    ':o a owl:Ontology ; rdfs:label "main" . :a a owl:Ontology .': ("o", None, [], 1),
    ":b a owl:Ontology . :a a owl:Ontology . [] a owl:Ontology .": ("a", None, [], 2),
    ":o a owl:Ontology ; owl:versionIRI :w, :v .": ("o", "v", [], 1),
}


@pytest.mark.parametrize(("turtle", "expected"), HEADERS.items(), ids=list(HEADERS))
def test_the_header_is_found(turtle, expected):
    iri, version, imports, passed = expected
    document = read(turtle)
    for found in (document, header_of(triples(turtle))):
        assert (found.iri, found.version_iri) == (iri and EX + iri, version and EX + version)
        assert found.imports == tuple(EX + name for name in imports)
    assert len(document.passed_through) == passed


def test_every_distinct_triple_is_counted_once():
    document = read("""
        :o a owl:Ontology, :Vocabulary ; :maker :a, :a ; rdfs:label "o" .
        [] a owl:Annotation ; owl:annotatedSource :o ; owl:annotatedProperty :maker ; owl:annotatedTarget :a ;
            rdfs:seeAlso :b .
        :a :unknown :b .
    """)
    see_also = model.Annotation(model.AnnotationProperty(model.RDFS + "seeAlso"), model.IRI(EX + "b"))
    assert set(document.annotations) == {
        model.Annotation(model.AnnotationProperty(EX + "maker"), model.IRI(EX + "a"), (see_also,)),
        model.Annotation(model.RDFS_LABEL, model.Literal("o")),
    }
    assert set(document.axioms) == axioms("ClassAssertion(:Vocabulary :o)")
    assert document.triple_counts == TripleCounts(axioms=1, header=8, passed_through=1)
