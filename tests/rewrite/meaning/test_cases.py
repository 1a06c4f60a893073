"""The small cases about reading and the `owl` form, from file to file."""

import pytest
from pyoxigraph import Literal, NamedNode, parse

import ontostore
from ontostore.errors import InputError
from ontostore.owl import model as m
from ontostore.owl.vocabulary import OWL, RDFS, XSD
from ontostore.syntax.functional import parse_axioms
from tests.support.shared import ROOT, shared, shared_files

ZOO = "http://example.org/zoo#"


def parsed(text, namespace=ZOO):
    return set(parse_axioms(text, {"": namespace}, source="expected"))


def logical(ontology):
    return {axiom for axiom in ontology.document.axioms if isinstance(axiom, m.LogicalAxiom)}


def normalized(name):
    return ontostore.normalize(ontostore.load(shared("cases") / name))


def saved(ontology, path):
    ontology.save(path)
    return path


def values(path, predicate):
    return [triple.object for triple in parse(path=path) if triple.predicate.value == predicate]


def test_clover_gives_exactly_five_axioms():
    four = "ObjectIntersectionOf(ObjectMinCardinality(4 :hasLeaf :Leaf) ObjectMaxCardinality(4 :hasLeaf :Leaf))"
    expected = parsed(
        "Declaration(Class(:FourLeafClover)) Declaration(Class(:Leaf)) Declaration(ObjectProperty(:hasLeaf))"
        f" SubClassOf(:FourLeafClover {four}) SubClassOf({four} :FourLeafClover)",
        "http://example.org/clover#",
    )
    assert set(ontostore.normalize(ontostore.load(ROOT / "data/clover.ofn")).document.axioms) == expected


@pytest.mark.parametrize("suffix", [".ttl", ".owl", ".ofn"])
@pytest.mark.parametrize("expected", shared_files("cases/**/*.expected.ofn"))
def test_result_is_as_expected(expected, suffix, tmp_path):
    [source] = set(expected.parent.glob(expected.name.replace("expected.ofn", "*"))) - {expected}
    output = saved(ontostore.normalize(ontostore.load(source)), tmp_path / f"output{suffix}")
    assert logical(ontostore.load(output)) == logical(ontostore.load(expected))


def test_cardinalities_are_written_as_non_negative_integers(tmp_path):
    output = saved(normalized("cardinality-spellings.ttl"), tmp_path / "output.nt")
    numbers = values(output, OWL + "minCardinality") + values(output, OWL + "maxCardinality")
    assert set(numbers) == {Literal(text, datatype=NamedNode(XSD + "nonNegativeInteger")) for text in "2034"}


def test_import_statement_stays(tmp_path):
    output = saved(normalized("imports/main.ttl"), tmp_path / "output.nt")
    assert values(output, OWL + "imports") == [NamedNode("http://example.org/relations")]


def test_literals_keep_their_spelling(tmp_path):
    output = saved(normalized("literal-spellings.ttl"), tmp_path / "output.ttl")
    spellings = sorted(map(str, values(output, ZOO + "size")))
    assert len(spellings) == 6
    assert spellings == sorted(map(str, values(shared("cases/literal-spellings.ttl"), ZOO + "size")))


@pytest.mark.parametrize(
    ("name", "axioms", "triples", "named"),
    [("no-filler.ttl", "SubClassOf(:Moth :Animal)", 3, "Moth"), ("cyclic-list.ttl", "", 7, "Pet")],
)
def test_broken_axiom_passes_through_whole(name, axioms, triples, named, tmp_path):
    normal = normalized(name)
    assert logical(normal) == parsed(axioms)
    assert len(normal.document.passed_through) == triples
    assert any(named in warning for warning in normal.document.warnings)
    assert ontostore.load(saved(normal, tmp_path / "output.ttl")).document == normal.document


def test_named_reification_keeps_its_subject(tmp_path):
    def about_claim(path):
        return {triple for triple in parse(path=path) if triple.subject == NamedNode(ZOO + "claim7")}

    normal = normalized("named-reification.ttl")
    assert [(axiom.sub.iri, axiom.super.iri) for axiom in logical(normal)] == [(ZOO + "Cat", ZOO + "Pet")]
    kept = about_claim(saved(normal, tmp_path / "output.ttl"))
    assert len(kept) == 5
    assert kept == about_claim(shared("cases/named-reification.ttl"))


def test_anonymous_individuals_keep_their_annotations(tmp_path):
    one, other = (saved(normalized(f"anonymous-{side}.ttl"), tmp_path / f"{side}.ttl") for side in "ab")
    assert one.read_bytes() == other.read_bytes()
    labels = ["a loose note", "a printer", "cat", "the north office", "the south office"]
    assert sorted(label.value for label in values(one, RDFS + "label")) == labels
    about = {(triple.subject, triple.predicate.value): triple.object for triple in parse(path=one)}
    leaflet = about[NamedNode(ZOO + "Cat"), RDFS + "seeAlso"]
    assert about[leaflet, RDFS + "comment"].value == "a leaflet"
    assert about[about[leaflet, ZOO + "maker"], RDFS + "label"].value == "a printer"


@pytest.mark.parametrize(("name", "what"), [("error-page.owl", "HTML"), ("lfs-pointer.owl", "Git LFS")])
def test_impostor_is_named(name, what):
    with pytest.raises(InputError, match=what):
        ontostore.load(shared("cases") / name)
