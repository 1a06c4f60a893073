"""The same axioms give the same result, whatever their order, syntax and blank node labels."""

from functools import cache
from random import Random

import pytest

import ontostore
from ontostore.owl import model as m
from ontostore.owl.vocabulary import is_reserved
from tests.support.corpus import alone, real_files, sampled_forms, save_triples, triples_of
from tests.support.shared import shared, shared_files

FORMS = sampled_forms(["owl", "canonical", "nnf", "dnf", "relaxed"])
WRITERS = [".owl", ".ttl", ".nt", ".nq", ".trig", ".jsonld", ".owx", ".ofn"]

DIFFERENT_FROM_SIBLINGS = {
    "annotation_assertion.omn": "it says something else than the other four",
    "gci_and_other_class_relations.omn": "it lacks the equivalence and the disjointness that the other four state",
}

each_form = pytest.mark.parametrize("form", FORMS)


def normal_bytes(source, form, output):
    ontostore.normalize(ontostore.load(source), form=form).save(output)
    return output.read_bytes()


def shuffled(source, output):
    """The same graph as N-Triples, in another order and with other blank node labels."""
    triples, random, labels = triples_of(source), Random(0), {}
    random.shuffle(triples)

    def renamed(term):
        return labels.setdefault(term, f"_:b{random.getrandbits(64)}") if term.startswith("_:") else term

    return save_triples([map(renamed, triple) for triple in triples], output)


@each_form
@pytest.mark.parametrize("source", real_files())
def test_second_normalization_changes_no_byte(source, form, tmp_path):
    once = normal_bytes(alone(source, tmp_path), form, tmp_path / "once.ttl")
    assert normal_bytes(tmp_path / "once.ttl", form, tmp_path / "twice.ttl") == once


@each_form
@pytest.mark.parametrize("source", real_files(only_rdf=True))
def test_shuffled_triples_change_no_byte(source, form, tmp_path):
    expected = normal_bytes(alone(source, tmp_path), form, tmp_path / "expected.nt")
    assert normal_bytes(shuffled(source, tmp_path / "shuffled.nt"), form, tmp_path / "found.nt") == expected


def content(ontology):
    """All that a document says. Declaring a built-in name says nothing."""
    document = ontology.document
    axioms = {
        axiom
        for axiom in document.axioms
        if not (isinstance(axiom, m.Declaration) and is_reserved(axiom.entity.iri) and not axiom.annotations)
    }
    header = document.iri, document.version_iri, document.imports, document.annotations
    return {*axioms, *document.passed_through, header}


@cache
def normal_construct(path, form):
    return ontostore.normalize(ontostore.load(path), form=form)


@each_form
@pytest.mark.parametrize("construct", shared_files("corpus/constructs/*.owl"))
def test_every_syntax_gives_the_same_normal_form(construct, form):
    expected = content(normal_construct(construct, form))
    for sibling in sorted(shared("corpus/constructs").glob(f"{construct.stem}.*")):
        found = content(normal_construct(sibling, form))
        if sibling.name in DIFFERENT_FROM_SIBLINGS:
            assert found != expected, f"{sibling.name} is listed as different"
        else:
            assert found == expected, sibling.name


@pytest.mark.parametrize("form", [None, *FORMS])
@pytest.mark.parametrize("construct", shared_files("corpus/constructs/*.owl"))
def test_construct_survives_each_writer(construct, form, tmp_path):
    ontology = normal_construct(construct, form) if form else ontostore.load(construct)
    for suffix in WRITERS:
        output = tmp_path / suffix[1:] / f"output{suffix}"
        output.parent.mkdir()
        ontology.save(output)
        assert content(ontostore.load(output)) == content(ontology), suffix
