"""From RDF to RDF, each triple about a named term is kept or counted. Another parser than ours is the judge."""

import re

import pytest
import rdflib

import ontostore
from ontostore.api.workbench.persistence import FileStorage, GraphStorage, ServedStore
from ontostore.errors import StoreError
from ontostore.syntax.formats import Syntax
from tests.support.corpus import real_files
from tests.support.shared import shared
from tests.support.snippets import EX, PREFIXES

RDF_FORMATS = [syntax.value for syntax in Syntax if syntax.is_rdf]
TYPINGS = ":A a rdfs:Class . :B a owl:Class, rdfs:Class . :p a rdf:Property ; rdfs:range :A ."
ANNOTATED = "[] owl:annotatedSource :B ; owl:annotatedProperty owl:equivalentClass ; owl:annotatedTarget :A ; :n 1 ."
A, B, P = (rdflib.URIRef(EX + name) for name in "ABp")
TYPED = {(A, rdflib.RDFS.Class), (B, rdflib.RDFS.Class), (P, rdflib.RDF.Property)}


@pytest.fixture
def file(tmp_path):
    def write(turtle, name="t.ttl"):
        path = tmp_path / name
        path.write_text("".join(f"@prefix {prefix}: <{space}> .\n" for prefix, space in PREFIXES.items()) + turtle)
        return path

    return write


def about_names(text, format="turtle"):
    format = {"rdfxml": "xml", "jsonld": "json-ld"}.get(format, format)
    quads = rdflib.Dataset().parse(data=text, format=format, publicID="http://example.org/base").quads()
    triples = {quad[:3] for quad in quads if isinstance(quad[0], rdflib.URIRef)}
    return {(subject, predicate, comparable(value)) for subject, predicate, value in triples}


def comparable(term):
    """A blank node stands for any other. RDF 1.1 has one kind of string, where rdflib has two."""
    if isinstance(term, rdflib.Literal) and term.datatype == rdflib.XSD.string:
        return rdflib.Literal(str(term))
    return None if isinstance(term, rdflib.BNode) else term


def typings(ontology, format="turtle"):
    triples = about_names(ontology.serialize(format), format)
    return {(s, o) for s, _, o in triples if o in (rdflib.RDFS.Class, rdflib.RDF.Property)}


def lost_and_counted(path, target):
    warnings = ontostore.load(path).save(target)
    format = "jsonld" if path.suffix == ".jsonld" else "turtle" if path.suffix == ".ttl" else "rdfxml"
    lost = about_names(path.read_bytes(), format) - about_names(target.read_bytes())
    counts = [found[1] for warning in warnings if (found := re.search(r"rewrote ([\d,]+) triple", warning))]
    return lost, sum(int(count.replace(",", "")) for count in counts)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
class TestWithRdflib:
    @pytest.mark.parametrize("path", real_files(only_rdf=True))
    def test_a_published_ontology_loses_only_what_a_warning_counts(self, path, tmp_path):
        lost, counted = lost_and_counted(path, tmp_path / "out.ttl")
        assert len(lost) == counted, sorted(lost, key=str)[:10]

    @pytest.mark.parametrize(
        ("turtle", "rewritten"),
        [
            (TYPINGS, 0),
            (":B owl:disjointWith :A . :b owl:sameAs :a . :a owl:sameAs :b . :q owl:inverseOf :p .", 0),
            (":B a owl:Class ; owl:equivalentClass :A . :b owl:differentFrom :a . " + ANNOTATED, 0),
            (":Z owl:equivalentClass [ owl:complementOf :A ] ; owl:disjointWith [ owl:oneOf (:a) ] .", 0),
            (":z owl:sameAs [] ; owl:differentFrom [] . :q owl:inverseOf [ owl:inverseOf :p ] .", 0),
            (":q owl:equivalentProperty [ owl:inverseOf :p ] ; owl:propertyDisjointWith [ owl:inverseOf :r ] .", 0),
            (":A a owl:DeprecatedClass . :T a owl:DataRange . :d a owl:DataProperty . :n a owl:OntologyProperty .", 4),
            (":A a owl:Class ; owl:unionOf (:B :C) ; owl:disjointUnionOf (:D) . :p owl:propertyChainAxiom (:q) .", 3),
            (":A rdfs:label 'x@en'^^rdf:PlainLiteral .", 1),
            (":o a owl:Ontology ; owl:priorVersion :old . :old a owl:Ontology .", 1),
            (":R a owl:Restriction ; owl:onProperty :p ; owl:hasValue :a .", 3),
        ],
    )
    def test_a_spelling_is_kept_or_counted(self, turtle, rewritten, file, tmp_path):
        lost, counted = lost_and_counted(file(turtle), tmp_path / "out.ttl")
        assert (len(lost), counted) == (rewritten, rewritten)

    @pytest.mark.parametrize("format", RDF_FORMATS)
    def test_convert_and_normalize_keep_rdfs_typings(self, format, file):
        ontology = ontostore.load(file(TYPINGS))
        assert typings(ontology, format) == typings(ontostore.normalize(ontology), format) == TYPED
        tea = ontostore.load(shared("cases/reading/rdfs-class.ttl"))
        assert typings(tea, format) == {(rdflib.URIRef("http://example.org/tea#Tea"), rdflib.RDFS.Class)}

    def test_a_store_keeps_them(self, file, tmp_path):
        with ontostore.Store(tmp_path / "db") as store:
            store.add(file(":o a owl:Ontology . " + TYPINGS))
            store.normalize()
            assert typings(store.ontology()) == typings(store.ontology(form="owl")) == TYPED

    def test_merging_imports_keeps_them(self, file):
        file(f"<{EX}base> a owl:Ontology . " + TYPINGS, "base.ttl")
        main = file(f":o a owl:Ontology ; owl:imports <{EX}base> .")
        assert typings(ontostore.load(main, merge_imports=True)) == TYPED

    def test_they_follow_edits(self, file):
        ontology = ontostore.load(file(TYPINGS))
        others = TYPED - {(B, rdflib.RDFS.Class)}
        assert typings(ontology.rename(":B", ":C")) == others | {(rdflib.URIRef(EX + "C"), rdflib.RDFS.Class)}
        assert typings(ontology.delete(":B")) == typings(ontology.remove("Declaration(Class(:B))")) == others

    def test_saving_keeps_them_and_tells_what_it_rewrote(self, file):
        path = file(TYPINGS + ":A a owl:DeprecatedClass .")
        origin = FileStorage(str(path), {})
        (warning,) = origin.save(origin.read())
        assert "rewrote 1 triple about :A" in warning
        assert typings(ontostore.load(path)) == TYPED


def test_a_removed_axiom_does_not_come_back_in_the_other_direction(file):
    ontology = ontostore.load(file(":B owl:disjointWith :A . :A owl:disjointWith :B ."))
    assert "disjointWith" not in ontology.remove("DisjointClasses(:A :B)").serialize()


def test_a_normal_form_does_not_depend_on_the_direction(file):
    one, other = file(":B owl:disjointWith :A .", "one.ttl"), file(":A owl:disjointWith :B .", "other.ttl")
    assert len({ontostore.normalize(ontostore.load(path)).serialize() for path in (one, other)}) == 1


@pytest.mark.parametrize("name", ["out.ofn", "out.owx"])
def test_a_syntax_of_owl_alone_counts_the_typings(name, file, tmp_path):
    (warning,) = ontostore.load(file(TYPINGS)).save(tmp_path / name)
    assert "3 such typings" in warning


def test_diff_sees_a_typing_and_the_fingerprint_does_not(file):
    old, new = (ontostore.load(file(text)) for text in (":A a owl:Class, rdfs:Class .", ":A a owl:Class ."))
    assert "rdfs:Class" in str(ontostore.diff(old, new))
    assert ontostore.fingerprint(old) == ontostore.fingerprint(new)


def test_saving_to_a_store_sees_that_somebody_added_a_typing(file, tmp_path):
    def load(turtle):
        with ontostore.Store(tmp_path / "db") as store:
            store.add(file(turtle), "urn:g")

    load(":A a owl:Class .")
    origin = GraphStorage(ServedStore(lambda: ontostore.Store(tmp_path / "db"), {}), "urn:g")
    mine = origin.read()
    load(":A a owl:Class, rdfs:Class .")
    with pytest.raises(StoreError, match="changed by somebody else"):
        origin.save(mine)
