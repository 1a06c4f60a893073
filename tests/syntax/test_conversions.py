import pyoxigraph
import pytest
import rdflib

from ontostore.errors import InputError
from ontostore.owl.model import Literal
from ontostore.owl.vocabulary import RDF, RDF_LANG_STRING, XSD
from ontostore.syntax.oxigraph_terms import from_oxigraph, to_oxigraph
from ontostore.syntax.rdflib_graphs import from_rdflib, to_rdflib
from tests.support.reading import ZOO

VALUES = [
    ZOO + "猫",
    Literal('a "b"\n\\ \0'),
    Literal("chat", RDF_LANG_STRING, "fr"),
    Literal("05", XSD + "int"),
    Literal("1.50", XSD + "decimal"),
    Literal("1", XSD + "boolean"),
    Literal(" a  b", XSD + "token"),
    Literal("a\tb", XSD + "normalizedString"),
]
TRIPLES = [("_:b0", ZOO + "has", value) for value in VALUES]


@pytest.mark.parametrize("graph", [None, pyoxigraph.NamedNode("urn:graph")])
@pytest.mark.parametrize("extra", [[], [("_:é.x", ZOO + "has", "_:b0")]], ids=["in bulk", "term by term"])
def test_through_oxigraph_and_back(graph, extra):
    quads = list(to_oxigraph(TRIPLES + extra, graph))
    assert {quad.graph_name for quad in quads} == {graph or pyoxigraph.DefaultGraph()}
    assert from_oxigraph(quads) == from_oxigraph(quad.triple for quad in quads) == TRIPLES + extra


def test_through_rdflib_and_back():
    source = from_rdflib(to_rdflib(TRIPLES, {"zoo": ZOO, "unused": "urn:unused:"}))
    assert set(source.triples) == set(TRIPLES)
    assert source.prefixes == {"zoo": ZOO, "unused": "urn:unused:", "rdf": RDF, "xsd": XSD}


def test_two_rdflib_graphs_share_no_blank_node():
    assert len(to_rdflib(TRIPLES, {}) + to_rdflib(TRIPLES, {})) == 2 * len(TRIPLES)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_all_graphs_of_a_dataset_are_read_and_mended():
    dataset = rdflib.Dataset()
    dataset.graph(rdflib.URIRef("urn:graph")).add(tuple(map(rdflib.URIRef, ["urn:a b", "urn:c", "urn:d"])))
    source = from_rdflib(dataset)
    assert source.triples == [("urn:a%20b", "urn:c", "urn:d")] and len(source.warnings) == 1


@pytest.mark.parametrize("subject", [rdflib.Literal("a"), rdflib.Variable("a")])
def test_what_is_not_rdf_is_refused(subject):
    with pytest.raises(InputError, match="RDF"):
        from_rdflib(rdflib.Graph().add((subject, rdflib.RDF.type, rdflib.RDFS.Class)))
