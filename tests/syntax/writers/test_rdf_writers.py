"""Each RDF writer against two parsers that are not ours, and against the triples that stores are given."""

import io
import random
import sys
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import pyoxigraph
import pytest
import rdflib

from ontostore.owl import model as m
from ontostore.owl.blank_nodes import relabelled
from ontostore.owl.document import Document
from ontostore.owl.vocabulary import OWL, RDF, RDF_LANG_STRING, XML, XSD, XSD_STRING
from ontostore.syntax.formats import Syntax
from ontostore.syntax.reading import read_document
from ontostore.syntax.to_rdf import triples_of
from ontostore.syntax.writing import write_document

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:rdflib")

RDF_SYNTAXES = [syntax for syntax in Syntax if syntax.is_rdf]
EX = "http://example.org/zoo#"
A, P = m.Class(EX + "A"), m.ObjectProperty(EX + "p")
TEXTS = [
    "",
    " ",
    " padded ",
    "\n",
    "a\r\nb\rc",
    "\t",
    'a "b"',
    '"""',
    "back\\slash\\u0041",
    "<a>&amp;]]>",
    "\x7f\x85\u2028",
    "猫🐈",
]


def written(document, syntax):
    stream = io.BytesIO()
    write_document(document, stream, syntax)
    return stream.getvalue()


def plain(triples):
    """Equal for graphs that differ only in their blank node labels."""
    return relabelled(Document(passed_through=triples)).passed_through


def by_oxigraph(data, syntax):
    def term(node):
        if isinstance(node, pyoxigraph.Literal):
            return m.Literal(node.value, node.datatype.value, node.language or "")
        return str(node) if isinstance(node, pyoxigraph.BlankNode) else node.value

    quads = pyoxigraph.parse(data, pyoxigraph.RdfFormat.from_media_type(syntax.media_type))
    return [tuple(map(term, quad.triple)) for quad in quads]


def by_rdflib(data, syntax):
    def term(node):
        if isinstance(node, rdflib.Literal):
            datatype = RDF_LANG_STRING if node.language else str(node.datatype or XSD_STRING)
            return m.Literal(str(node), datatype, node.language or "")
        return f"_:{node}" if isinstance(node, rdflib.BNode) else str(node)

    dataset = rdflib.Dataset()
    # rdflib's users have Python's usual stack, and we want literals as they were spelled.
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(1000)
    rdflib.NORMALIZE_LITERALS = False
    try:
        dataset.parse(data=data, format=syntax.media_type)
    finally:
        rdflib.NORMALIZE_LITERALS = True
        sys.setrecursionlimit(limit)
    return [tuple(map(term, quad[:3])) for quad in dataset.quads()]


def said(*values, predicate=EX + "says", **fields):
    return Document(passed_through=[(EX + "a", predicate, value) for value in values], **fields)


def list_of(members, name="_:cell", end=RDF + "nil"):
    cells = [f"{name}{at}" for at in range(len(members))]
    return [
        *((cell, RDF + "first", member) for cell, member in zip(cells, members, strict=True)),
        *((cell, RDF + "rest", rest) for cell, rest in pairwise([*cells, end])),
    ]


def hanging(*triples):
    return Document(passed_through=[(EX + "a", EX + "has", "_:cell0"), *triples])


def nested(depth, wrap):
    expression = A
    for _ in range(depth):
        expression = wrap(expression)
    return Document(axioms=[m.SubClassOf(A, expression)])


def doubling(inner):
    return m.ObjectIntersectionOf([m.ObjectSomeValuesFrom(P, inner), m.ObjectAllValuesFrom(P, inner)])


def with_nested_annotations(depth):
    annotations = ()
    for level in range(depth):
        annotations = [m.Annotation(m.RDFS_LABEL, m.Literal(str(level)), annotations)]
    return Document(annotations=annotations, axioms=[m.SubClassOf(A, m.THING, annotations)])


DOCUMENTS = {
    "empty": Document,
    "awkward axioms": lambda: read_document(Path(__file__).with_name("awkward.ofn")),
    "texts": lambda: said(*[m.Literal(text) for text in TEXTS]),
    "texts with a language": lambda: said(*[m.Literal(text, RDF_LANG_STRING, "en-gb") for text in TEXTS]),
    "texts with a datatype": lambda: said(*[m.Literal(text, EX + "kind") for text in TEXTS]),
    "spellings": lambda: said(
        *[m.Literal(text, XSD + kind) for text, kind in [("05", "integer"), ("1.50", "decimal"), ("1e0", "double")]],
        *[m.Literal(text, XSD + "boolean") for text in ("true", "1")],
        m.Literal("<b>not canonical<br/></b>", RDF + "XMLLiteral"),
    ),
    "names": lambda: said(
        *[EX + local for local in ("", "1", "a.", "a.b", "-a", "a/b", "a%20b", "a&b'c", "a:b", "猫", "a(b)")],
        prefixes={"": EX, "a": EX + "a"},
    ),
    "predicates": lambda: Document(
        passed_through=[
            (EX + "a", predicate, EX + "b")
            for predicate in (EX + "1st", EX + "猫", EX + "a%C3%A9b", "urn:x:y", EX + "Ƞa", RDF + "_1", "urn:x?a=b&c")
        ],
        prefixes={"ns1": "urn:taken:"},
    ),
    "prefixes": lambda: said(
        *("doi:10.1/2", "https://doi.org/x", "http://example.org/GO_1"),
        prefixes={
            "doi": "https://doi.org/",
            "GO": "http://example.org/GO_",
            "xml": XML,
            "1": EX,
            "near": "#",
            "owl": EX,
        },
    ),
    "types": lambda: said(OWL + "Class", OWL + "Thing", "_:kind", m.Literal("odd"), predicate=RDF + "type"),
    "list of literals": lambda: hanging(*list_of([m.Literal("same")] * 300)),
    "list of lists": lambda: hanging(*list_of(["_:inner0", RDF + "nil"]), *list_of([EX + "b", "_:empty"], "_:inner")),
    "cyclic list": lambda: hanging(*list_of([EX + "b", EX + "c"], end="_:cell0")),
    "endless list": lambda: hanging(*list_of([EX + "b"] * 300, end=EX + "end")),
    "list with a label": lambda: hanging(*list_of([EX + "b"] * 3), ("_:cell1", EX + "says", m.Literal("x"))),
    "list with a shared tail": lambda: hanging(*list_of([EX + "b"] * 3), (EX + "b", EX + "has", "_:cell2")),
    "list that hangs on nothing": lambda: Document(passed_through=list_of([EX + "b"] * 3)),
    "lists in lists, deep": lambda: hanging(
        *[triple for at in range(200) for triple in list_of([f"_:cell{'0' * (at + 2)}"], f"_:cell{'0' * at}")]
    ),
    "cycles": lambda: Document(
        passed_through=[(f"_:{a}", EX + "p", f"_:{b}") for a, b in ["aa", "bc", "cb", "cd", "de", "fg", "gh", "hf"]]
    ),
    "deep": lambda: nested(500, lambda inner: m.ObjectUnionOf([A, m.ObjectComplementOf(inner)])),
    "deep annotations": lambda: with_nested_annotations(100),
    "shared": lambda: nested(9, doubling),
}


@pytest.mark.parametrize("syntax", RDF_SYNTAXES)
@pytest.mark.parametrize("name", DOCUMENTS)
def test_parsers_read_the_same_triples(name, syntax):
    document = DOCUMENTS[name]()
    triples = list(triples_of(document))
    assert len(set(triples)) == len(triples)
    expected = plain(triples)
    data = written(document, syntax)
    found = by_oxigraph(data, syntax)
    assert plain(found) == expected
    assert len(found) == len(expected)
    assert plain(by_rdflib(data, syntax)) == expected


@pytest.mark.parametrize("name", DOCUMENTS)
def test_no_passed_through_triple_is_lost_or_added(name):
    document = replace(DOCUMENTS[name](), iri="urn:zoo", version_iri=None, annotations=(), axioms=())
    assert plain(triples_of(document)) == plain([("urn:zoo", RDF + "type", OWL + "Ontology"), *document.passed_through])


def test_random_graphs_of_blank_nodes_survive():
    terms = [*(f"_:n{at}" for at in range(6)), EX + "a", RDF + "nil"]
    for seed in range(300):
        draw = random.Random(seed)
        triples = [
            (draw.choice(terms), draw.choice([RDF + "first", RDF + "rest", EX + "p"]), draw.choice(terms))
            for _ in range(draw.randint(1, 5))
        ] + list_of(draw.choices(terms, k=draw.randint(0, 3)), "_:n")
        syntax = RDF_SYNTAXES[seed % len(RDF_SYNTAXES)]
        found = by_oxigraph(written(Document(iri="urn:zoo", passed_through=triples), syntax), syntax)
        assert plain(found) == plain([("urn:zoo", RDF + "type", OWL + "Ontology"), *triples]), (syntax, triples)


@pytest.mark.parametrize("syntax", [syntax for syntax in RDF_SYNTAXES if syntax is not Syntax.RDFXML])
def test_control_characters(syntax):
    literal = m.Literal("".join(map(chr, [*range(0xA0), 0xFFFE])))
    assert (EX + "a", EX + "says", literal) in by_oxigraph(written(said(literal), syntax), syntax)


@pytest.mark.parametrize("syntax", [Syntax.NQUADS, Syntax.TRIG])
def test_the_graph_is_named_after_the_ontology(syntax):
    data = written(said(EX + "b", iri="urn:zoo"), syntax)
    quads = pyoxigraph.parse(data, pyoxigraph.RdfFormat.from_media_type(syntax.media_type))
    assert {quad.graph_name.value for quad in quads} == {"urn:zoo"}


def test_shared_subexpressions_are_not_expanded_exponentially():
    assert sum(1 for _ in triples_of(nested(64, doubling))) < 100_000


@pytest.mark.parametrize("size", [2000, pytest.param(100_000, marks=pytest.mark.sweep)])
@pytest.mark.parametrize("syntax", RDF_SYNTAXES)
def test_long_lists(syntax, size):
    names = m.ObjectOneOf([m.NamedIndividual(f"{EX}i{at}") for at in range(size)])
    texts = m.DataSomeValuesFrom(m.DataProperty(EX + "d"), m.DataOneOf([m.Literal(str(at)) for at in range(size)]))
    triples = by_oxigraph(written(Document(axioms=[m.SubClassOf(names, texts)]), syntax), syntax)
    assert len({value for _, predicate, value in triples if predicate == RDF + "first"}) == 2 * size


@pytest.mark.parametrize("prefixes", [{}, {"": EX}, {"": "urn:other:"}])
@pytest.mark.parametrize(
    "text", ["<b>x &amp; y</b>", '<i xmlns="urn:h">x</i>', "<br/>", "<owl:b></owl:b>", "a < b", "</x><x>", "plain"]
)
def test_xml_literals_keep_their_spelling(text, prefixes):
    document = said(m.Literal(text, RDF + "XMLLiteral"), prefixes=prefixes)
    assert read_document(io.BytesIO(written(document, Syntax.RDFXML))).passed_through == document.passed_through


def test_canonical_xml_is_written_as_markup():
    data = written(said(m.Literal("<b>bold</b>", RDF + "XMLLiteral"), prefixes={"": "urn:other:"}), Syntax.RDFXML)
    assert b'xmlns="" rdf:parseType="Literal"><b>bold</b><' in data
    assert m.Literal("<b>bold</b>", RDF + "XMLLiteral") in [value for _, _, value in by_rdflib(data, Syntax.RDFXML)]


def test_a_characteristic_that_passes_through_comes_last():
    misfit = EX + "a", RDF + "type", OWL + "InverseFunctionalProperty"
    document = Document(axioms=[m.Declaration(m.DataProperty(EX + "a")), m.Declaration(A)], passed_through=[misfit])
    assert list(triples_of(document))[-1] == misfit
