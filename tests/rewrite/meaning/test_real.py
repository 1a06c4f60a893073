"""Published ontologies, as their authors saved them, keep their meaning and lose nothing."""

import re
from fractions import Fraction

import pytest

import ontostore
from ontostore.errors import InputError
from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.vocabulary import BUILT_IN_ANNOTATION_PROPERTIES, RDF, SWRL, XSD, XSD_STRING, is_reserved
from ontostore.owl.walk import bare, descendants
from tests.support import piecewise
from tests.support.corpus import alone, rdf_syntax, real_files, sampled_forms, save_triples, triples_of
from tests.support.referee import assert_all_hold, judge
from tests.support.shared import shared

FORMS = sampled_forms(["owl", "canonical", "nnf", "dnf", "relaxed"])

TOO_HARD_AS_A_WHOLE = {
    *("dolce.owl", "ro.owl", "ro-edit.owl"),
    *("primer.ofn", "primer.omn", "primer.owx", "primer.rdf"),
}
IMPORTS = {"ssn.ttl": ("http://www.w3.org/ns/sosa/", "sosa.ttl")}

READ_OTHERWISE = {
    "dcat3.ttl": "the OWL API drops each equivalence with an undeclared property, such as pav:version",
    "foaf.rdf": "likewise with dcterms:creator",
    "primer.rdf": "likewise with three axioms; and it takes the misspelt `owl:DataProperty` for a class",
    "time.ttl": "the OWL API drops the facets of its three datatypes, which it states on their names",
    "time.jsonld": "likewise",
    "primer.omn": "the OWL API refuses its undeclared properties",
}
"""Files on which the OWL API's guess differs. The referee is given ontostore's reading, in functional syntax."""

DECIMAL_NUMBER = re.compile(rf'"([-+.0-9]+)"\^\^<{re.escape(XSD)}(?:decimal|integer|\w+Integer)>')

each_form = pytest.mark.parametrize("form", FORMS)


def as_the_referee_needs_it(source, folder):
    copy = alone(source, folder)
    if source.name in IMPORTS:
        iri, name = IMPORTS[source.name]
        copy.with_name("catalog-v001.xml").write_text(
            '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
            f'<uri name="{iri}" uri="{source.with_name(name).as_uri()}"/></catalog>'
        )
    return save_triples(triples_of(source), copy.with_suffix(".nt")) if source.suffix == ".jsonld" else copy


def proof_of_additions(ontology, normal, folder):
    """Nothing is gone, and what is new follows from the axioms that it was made from."""
    assert set(ontology.axioms) < set(normal.axioms)
    added = set(normal.axioms) - set(ontology.axioms)
    premises = set(ontology.axioms) & {x for axiom in added for x in normal.normalization.derivations[axiom].sources}
    files = folder / "premises.ofn", folder / "added.ofn"
    for file, axioms in zip(files, (premises, added), strict=True):
        ontostore.Ontology(Document(axioms=tuple(axioms))).save(file)
    return "entails", *files


@each_form
@pytest.mark.parametrize("source", real_files())
def test_meaning_and_profile_are_kept(source, form, tmp_path):
    original = as_the_referee_needs_it(source, tmp_path)
    ontology = ontostore.load(source if source.suffix == ".jsonld" else original)
    output = original.with_name("normal.owl" if rdf_syntax(source) else "normal.ofn")
    if source.name in READ_OTHERWISE:
        published, original, output = original, original.with_name("read.ofn"), output.with_suffix(".ofn")
        ontology.save(original, allow_loss=True)
        assert not judge([("same", published, original, "--logical", "--lenient")])[0], "it is no longer an exception"
    normal = ontostore.normalize(ontology, form=form)
    normal.save(output, allow_loss=source.name in READ_OTHERWISE)
    if (source.stem, form) == ("time", "relaxed"):  # HermiT lacks its datatypes, which the added axioms do not need.
        commands = [proof_of_additions(ontology, normal, tmp_path)]
    elif source.name in TOO_HARD_AS_A_WHOLE:
        commands = piecewise.proof(original, ontology, form, output)
    else:
        commands = [("equivalent", original, output, "--lenient")]
    assert_all_hold([("profile", output, "--like", original), *commands], timeout=200)


@pytest.mark.parametrize(
    "name", ["foaf.rdf", *(pytest.param(name, marks=pytest.mark.sweep) for name in ("dcat3.ttl", "primer.rdf"))]
)
def test_profile_is_kept_in_rdf_where_the_owl_api_guesses(name, tmp_path):
    original, outputs = alone(shared(f"corpus/real/{name}"), tmp_path), [tmp_path / "out.ttl", tmp_path / "out.owl"]
    normal = ontostore.normalize(ontostore.load(original))
    for output in outputs:
        normal.save(output)
    assert_all_hold([("profile", output, "--like", original) for output in outputs])


def statements(path):
    """The triples that no rule may touch, with blank nodes made alike: all but the encodings of OWL and SWRL."""

    def is_encoding(iri):
        return is_reserved(iri) or iri.startswith(SWRL)

    def is_free(predicate, value):
        if predicate == RDF + "type":
            return value.startswith("<") and not is_encoding(value[1:-1])
        return predicate in BUILT_IN_ANNOTATION_PROPERTIES or not is_encoding(predicate)

    return {
        tuple("[]" if term.startswith("_:") else term.removesuffix(f"^^<{XSD_STRING}>") for term in triple)
        for triple in triples_of(path)
        if is_free(triple[1][1:-1], triple[2])
    }


def by_value(triples, ontology):
    """The canonical form gives the number of a data property one spelling. That of an annotation must keep its own."""
    data = {f"<{view.iri}>" for view in ontology.properties if isinstance(view.node, m.DataProperty)}
    return {
        (subject, predicate, str(Fraction(number[1])))
        if predicate in data and (number := DECIMAL_NUMBER.fullmatch(value))
        else (subject, predicate, value)
        for subject, predicate, value in triples
    }


@each_form
@pytest.mark.parametrize("source", real_files(only_rdf=True))
def test_no_annotation_or_data_triple_is_lost(source, form, tmp_path):
    ontology = ontostore.load(source)
    ontostore.normalize(ontology, form=form).save(tmp_path / "normal.nt")
    before, after = statements(source), statements(tmp_path / "normal.nt")
    if form == "canonical":
        before, after = by_value(before, ontology), by_value(after, ontology)
    assert sorted(before - after) == []


def annotations(document):
    """Axioms that differ only in their annotations merge, so each annotation is paired with the bare axiom."""
    others = [axiom for axiom in document.axioms if not isinstance(axiom, m.LogicalAxiom)]
    return {
        *document.annotations,
        *(node for node in descendants(document.axioms) if isinstance(node, m.Annotation)),
        *((bare(axiom), annotation) for axiom in others for annotation in (None, *axiom.annotations)),
    }


@each_form
@pytest.mark.parametrize("source", real_files())
def test_what_is_not_logic_is_read_back(source, form, tmp_path):
    original = ontostore.load(alone(source, tmp_path))
    ontostore.normalize(original, form=form).save(tmp_path / "normal.ttl")
    before, after = original.document, ontostore.load(tmp_path / "normal.ttl").document
    assert annotations(before) - annotations(after) == set()
    assert after.passed_through == before.passed_through
    assert (after.iri, after.version_iri, after.imports) == (before.iri, before.version_iri, before.imports)


def test_invalid_file_is_refused_with_its_line():
    with pytest.raises(InputError, match=r"primer\.ttl:84:"):
        ontostore.load(shared("corpus/real/primer.ttl"))
