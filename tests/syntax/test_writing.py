import gzip
import io
from dataclasses import replace

import pytest

from ontostore.errors import InputError, OutputError
from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.vocabulary import OWL
from ontostore.syntax.formats import Syntax
from ontostore.syntax.writing import check_target, write_document

ZOO = Document(iri="http://example.org/zoo", axioms=[m.Declaration(m.Class("http://example.org/zoo#Cat"))])
WITH_EXTRA = replace(ZOO, passed_through=[("http://example.org/a", "http://example.org/p", m.Literal("extra"))])


def written(document, syntax=None):
    stream = io.BytesIO()
    write_document(document, stream, syntax)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("word", "syntax"),
    [("ttl", "turtle"), ("owl", "rdfxml"), ("RDF/XML", "rdfxml"), (".ofn", "functional"), ("owx", "owlxml")],
)
def test_words_for_syntaxes(word, syntax):
    assert Syntax.named(word) == syntax


def test_an_unknown_word_is_answered_with_the_choices():
    with pytest.raises(InputError, match=r"'yaml'; choose from turtle \(ttl\)"):
        Syntax.named("yaml")


@pytest.mark.parametrize("syntax", Syntax)
def test_each_syntax_is_found_by_all_its_marks(syntax):
    assert Syntax.named(syntax.value) is syntax
    assert {Syntax.of_file(f"a.b/zoo{extension.upper()}.gz") for extension in syntax.extensions} == {syntax}


@pytest.mark.parametrize("syntax", Syntax)
def test_the_extension_picks_the_syntax_and_gzip_is_reproducible(tmp_path, syntax):
    plain, one, other = (tmp_path / name.format(syntax.extensions[0]) for name in ("a{}", "b{}.gz", "c{}.gz"))
    for path in (plain, one, other):
        assert write_document(ZOO, path) == []
    assert plain.read_bytes() == gzip.decompress(one.read_bytes()) == written(ZOO, syntax)
    assert one.read_bytes() == other.read_bytes()
    assert one.read_bytes()[4:8] == bytes(4)


def test_turtle_is_the_default_and_a_given_syntax_wins(tmp_path):
    assert written(ZOO) == written(ZOO, Syntax.TURTLE)
    assert check_target(tmp_path / "zoo") is Syntax.TURTLE
    assert check_target(tmp_path / "zoo.obo", Syntax.TRIG) is Syntax.TRIG


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("zoo.txt", "the extension names no syntax"),
        ("missing/zoo.ttl", "there is no folder"),
    ],
)
def test_bad_targets_are_refused_early(tmp_path, name, cause):
    with pytest.raises(OutputError, match=cause):
        check_target(tmp_path / name)


@pytest.mark.parametrize("name", ["zoo.ofn", "zoo.owx"])
def test_triples_are_lost_only_when_that_is_allowed(tmp_path, name):
    path = tmp_path / name
    with pytest.raises(OutputError, match=r"cannot hold 1 triple .*example.org/p.*--allow-loss"):
        write_document(WITH_EXTRA, path)
    assert not list(tmp_path.iterdir())
    (warning,) = write_document(WITH_EXTRA, path, allow_loss=True)
    assert warning.startswith(f"{path}: left out 1 triple")
    assert path.read_bytes() == written(ZOO, Syntax.of_file(name))


@pytest.mark.parametrize("syntax", Syntax)
def test_labels_of_anonymous_individuals_do_not_show(syntax):
    def document(first, second):
        one, other = m.AnonymousIndividual(first), m.AnonymousIndividual(second)
        return Document(axioms=[m.ClassAssertion(m.THING, one), m.SameIndividual([one, other])])

    assert written(document("_:a", "_:b"), syntax) == written(document("_:z", "_:y"), syntax)


@pytest.mark.parametrize(
    ("name", "predicate", "text", "cause"),
    [
        ("zoo.owl", "http://example.org/123", "x", "cannot spell the predicate <http://example.org/123>.*Turtle"),
        ("zoo.owl", "http://example.org/p/", "x", "cannot spell the predicate.*Turtle"),
        ("zoo.owl", "http://www.w3.org/1999/02/22-rdf-syntax-ns#li", "x", "cannot have .* as a predicate.*Turtle"),
        ("zoo.owl", "http://example.org/p", "bell\a", r"cannot hold the character U\+0007 in 'bell.*Turtle"),
        ("zoo.ttl", "http://example.org/p", "half \ud800", "half of a surrogate pair"),
    ],
)
def test_what_a_syntax_cannot_spell_leaves_the_old_file(tmp_path, name, predicate, text, cause):
    path = tmp_path / name
    path.write_text("old")
    with pytest.raises(OutputError, match=f"{name}: .*{cause}"):
        write_document(Document(passed_through=[("http://example.org/a", predicate, m.Literal(text))]), path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_the_bytes_do_not_depend_on_whether_the_process_has_made_an_anonymous_individual(monkeypatch):
    long = m.Annotation(m.RDFS_LABEL, m.Literal("x" * 3000))
    nested = m.Annotation(long.property, long.value, [m.Annotation(m.RDFS_LABEL, m.Literal("y"))])
    document = Document(axioms=[m.DisjointClasses([m.Class(f"urn:{name}") for name in "abc"], [long, nested])])
    outputs = set()
    for made in (set(), {m.AnonymousIndividual}):
        monkeypatch.setattr("ontostore.owl.blank_nodes.LEAF_KINDS_MADE", made)
        outputs.add(written(document, Syntax.NTRIPLES))
    assert len(outputs) == 1


def test_an_annotation_that_repeats_a_triple_of_its_reification_is_written_once():
    note = m.Annotation(m.AnnotationProperty(OWL + "annotatedSource"), m.IRI("urn:a"))
    lines = written(Document(axioms=[m.SubClassOf(m.Class("urn:a"), m.THING, [note])]), Syntax.NTRIPLES).splitlines()
    assert len(lines) == len(set(lines))
