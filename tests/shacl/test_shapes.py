"""pySHACL judges the shapes."""

import re

import pyoxigraph
import pyshacl
import pytest
import rdflib

import ontostore
from ontostore.errors import StoreError
from ontostore.shacl.building import RULES
from tests.support.cli import run
from tests.support.corpus import real_files
from tests.support.rules import document
from tests.support.shared import ROOT, shared

SH = rdflib.SH
EXAMPLE = re.compile(r"# axiom: (.*)\n# conforms: (.*)\n# violates: (.*)")
FILES = sorted(RULES.glob("*/*.rq"))
EXAMPLES = [
    pytest.param(*found, id=f"{path.stem}-{at}")
    for path in FILES
    for at, found in enumerate(EXAMPLE.findall(path.read_text()))
]


def shapes_of(axioms, **options):
    return ontostore.shapes(ontostore.Ontology(document(axioms)), **options)


def conforms(shapes, turtle, **options):
    data = rdflib.Graph().parse(data=f"@prefix : <http://example.org/test#> . {turtle}", format="turtle")
    graph = rdflib.Graph().parse(data=shapes.serialize(), format="turtle")
    return pyshacl.validate(data, shacl_graph=graph, **options)[0]


def test_every_rule_has_an_example():
    assert [path.name for path in FILES if not EXAMPLE.search(path.read_text())] == []


@pytest.mark.parametrize(("axioms", "good", "bad"), EXAMPLES)
def test_a_rule_passes_one_graph_and_rejects_the_other(axioms, good, bad):
    shapes = shapes_of(axioms)
    assert (conforms(shapes, good), conforms(shapes, bad)) == (True, False)
    assert shapes.without_shape == ()


def test_the_shapes_of_all_examples_are_well_formed_and_described():
    axioms = [example.values[0].replace(":A", f":A{at}") for at, example in enumerate(EXAMPLES)]
    shapes = shapes_of(" ".join(axioms))
    assert conforms(shapes, "", meta_shacl=True)
    graph = shapes.to_rdflib()
    typed = [shape for kind in (SH.NodeShape, SH.PropertyShape) for shape in graph.subjects(rdflib.RDF.type, kind)]
    assert len(typed) == shapes.count
    for shape in typed:
        assert shape.startswith("urn:ontostore:shape:")
        assert [
            len([*graph.objects(shape, said)]) for said in (SH.message, rdflib.URIRef("urn:ontostore:sourceText"))
        ] == [1, 1]


@pytest.mark.sweep
@pytest.mark.parametrize("path", real_files())
def test_the_shapes_of_real_ontologies_are_well_formed(path):
    assert conforms(ontostore.shapes(ontostore.load(path)), "", meta_shacl=True)


def test_equivalent_spellings_give_the_same_shapes():
    one, other = (ontostore.shapes(ontostore.load(shared(f"cases/respelled-{side}.ofn"))) for side in "ab")
    assert one.count > 0
    assert one.serialize("ntriples") == other.serialize("ntriples")


@pytest.mark.parametrize(
    ("axiom", "is_kept"),
    [
        ("SubClassOf(:A ObjectSomeValuesFrom(:p :B))", False),
        ("SubClassOf(:A ObjectAllValuesFrom(:p :B))", False),
        ("ObjectPropertyDomain(:p :A)", False),
        ("SubClassOf(:A ObjectMaxCardinality(1 :p ObjectComplementOf(:B)))", False),
        ("SubClassOf(:A ObjectMaxCardinality(1 :p :B))", True),
        ("SubClassOf(:A ObjectAllValuesFrom(:p ObjectComplementOf(:B)))", True),
        ("DataPropertyRange(:d xsd:integer)", True),
        ("DisjointClasses(:A :B)", True),
    ],
)
def test_open_leaves_out_what_only_missing_data_could_violate(axiom, is_kept):
    assert (shapes_of(axiom).count, shapes_of(axiom, open=True).count) == (1, is_kept)


@pytest.mark.parametrize(
    "axiom",
    [
        "SubClassOf(:A ObjectSomeValuesFrom(:p ObjectUnionOf(:B ObjectHasSelf(:q))))",
        "DataPropertyRange(:d owl:real)",
        'DataPropertyRange(:d DatatypeRestriction(xsd:string xsd:pattern "a$"))',
        'DataPropertyRange(:d DatatypeRestriction(xsd:decimal xsd:minInclusive "1"^^xsd:integer'
        ' xsd:totalDigits "2"^^xsd:integer))',
        "DatatypeDefinition(:T DataComplementOf(:T)) DataPropertyRange(:d :T)",
    ],
)
def test_an_axiom_gets_a_whole_shape_or_is_reported(axiom):
    shapes = shapes_of(axiom)
    assert (shapes.count, len(shapes.without_shape)) == (0, 1)
    assert [warning.code for warning in shapes.warnings][-2:] == ["axioms-left-out", "no-shapes"]


def test_the_command_never_overwrites_its_input(tmp_path):
    (file := tmp_path / "zoo.ttl").write_bytes((ROOT / "data/zoo.ttl").read_bytes())
    run("shapes", file, "-o", file, code=2)
    run("shapes", file, "-o", tmp_path / "shapes.ttl", "--report", tmp_path / "report.json")
    assert "without_shape" in (tmp_path / "report.json").read_text()


def test_a_site_offers_the_same_shapes_until_they_are_no_longer_asked_for(tmp_path):
    zoo, site = ROOT / "data/zoo.ttl", tmp_path / "site"
    run("shapes", zoo, "-o", tmp_path / "shapes.ttl")
    assert "have no shape" in run("publish", zoo, "--site", site, "--shapes").stderr
    assert (site / "shapes.ttl").read_bytes() == (tmp_path / "shapes.ttl").read_bytes()
    assert 'href="shapes.ttl"' in (site / "index.html").read_text()
    run("publish", zoo, "--site", site)
    assert not (site / "shapes.ttl").exists()
    (site / "shapes.ttl").write_text("# The publisher's own")
    run("publish", zoo, "--site", site)
    run("publish", zoo, "--site", site, "--shapes", code=2)


@pytest.mark.parametrize("versioned", [False, True])
def test_sync_keeps_published_shapes_current(versioned):
    graphs = pyoxigraph.Store()
    store, home = ontostore.Store(graphs), pyoxigraph.NamedNode("urn:test:latest:shapes")

    def state(version, triples):
        header = f"<urn:test:o> a owl:Ontology ; owl:versionIRI <urn:test:o:{version}>"
        update = f"DROP SILENT GRAPH <urn:test:o> ; INSERT DATA {{ GRAPH <urn:test:o> {{ {header} . {triples} }} }}"
        graphs.update(update, prefixes={"owl": str(rdflib.OWL)})

    def paths(graph):
        return [
            quad.object.value for quad in graphs.quads_for_pattern(None, pyoxigraph.NamedNode(SH.path), None, graph)
        ]

    state(1, "<urn:test:p> a owl:ObjectProperty, owl:FunctionalProperty")
    store.publish("urn:test:o", "urn:test:latest", shapes=True, versioned=versioned)
    state(2, "<urn:test:q> a owl:ObjectProperty, owl:FunctionalProperty")
    assert "failed" not in [outcome.state for outcome in store.sync()]
    assert paths(home) == ["urn:test:q"]
    assert paths(pyoxigraph.NamedNode("urn:test:o:1:shapes")) == ["urn:test:p"] * versioned
    assert "shapes" in [graph.kind for graph in store.graphs()]
    store.publish("urn:test:o", "urn:test:latest")
    assert paths(home) == []
    graphs.add(pyoxigraph.Quad(home, pyoxigraph.NamedNode(SH.path), home, home))
    with pytest.raises(StoreError, match="never overwritten"):
        store.publish("urn:test:o", "urn:test:latest", shapes=True)
