"""The corpus reads alike from each syntax, and as the OWL API reads it."""

import pytest

from ontostore.owl import model as m
from ontostore.syntax.functional import read_functional, write_functional
from ontostore.syntax.owlxml import write_owlxml
from tests.support.referee import assert_all_hold
from tests.support.shared import shared, shared_files
from tests.support.syntaxes import READERS, read_file

WRITERS = {".ofn": write_functional, ".owx": write_owlxml}
# Its rule has an anonymous individual.
REFUSED_BY_THE_OWL_API = "swrl_individual"
# The kinds of axiom that these files really lack, compared with their siblings.
LACKING = {
    "annotation_assertion.omn": {m.AnnotationAssertion},
    "gci_and_other_class_relations.omn": {m.EquivalentClasses, m.DisjointClasses},
}


@pytest.mark.parametrize("path", shared_files("corpus/constructs/*.ofn"))
def test_a_construct_reads_alike_from_each_syntax(path):
    expected = read_file(path)
    for sibling in (path.with_suffix(".owx"), path.with_suffix(".omn")):
        found = read_file(sibling)
        assert not found.warnings
        if sibling.name in LACKING:
            assert {type(axiom) for axiom in set(expected.axioms) - set(found.axioms)} == LACKING[sibling.name]
        else:
            assert found == expected, sibling.name


def check_with_the_referee(paths, folder, read=read_file):
    commands = []
    for path in paths:
        document = read(path)
        for suffix, write in WRITERS.items():
            written = folder / f"{path.parent.name}-{path.name}{suffix}"
            written.write_bytes("".join(write(document)).encode())
            assert read_file(written) == document, written.name
            if path.stem != REFUSED_BY_THE_OWL_API:
                commands.append(("same", path, written))
    assert_all_hold(commands)


def test_constructs_survive_the_writers(tmp_path):
    folder = shared("corpus/constructs")
    check_with_the_referee(sorted([*folder.glob("*.ofn"), *folder.glob("*.owx")]), tmp_path)


@pytest.mark.sweep
def test_real_files_survive_the_writers(tmp_path):
    corpus = shared("corpus")
    paths = sorted([*corpus.glob("w3c/**/*.ofn"), *corpus.glob("real/*.ofn"), *corpus.glob("real/*.owx")])
    check_with_the_referee(
        [*paths, corpus / "real/ro-edit.owl"],
        tmp_path,
        lambda path: READERS.get(path.suffix, read_functional)(path.read_bytes().decode(), source=path.name),
    )


@pytest.mark.sweep
def test_pato_is_what_the_owl_api_reads_but_for_idspaces(tmp_path):
    """The referee's version of the OWL API ignores `idspace`, so both sides get the file without."""
    lines = shared("corpus/real/pato.obo").read_text(encoding="utf-8").splitlines(keepends=True)
    path = tmp_path / "pato.obo"
    path.write_text("".join(line for line in lines if not line.startswith("idspace:")), encoding="utf-8")
    check_with_the_referee([path], tmp_path)


@pytest.mark.sweep
def test_what_the_owl_api_writes_reads_alike(tmp_path):
    names = ("pizza.owl", "wine.rdf", "bfo-core.ofn")
    written = {name: [tmp_path / f"{name}{suffix}" for suffix in (".ofn", ".owx", ".omn")] for name in names}
    assert_all_hold([("peer", "convert", shared("corpus/real") / name, to) for name in names for to in written[name]])
    for functional, *others in written.values():
        for other in others:
            assert read_file(other) == read_file(functional), other.name


def test_the_primer_in_manchester_syntax_needs_no_guess():
    document = read_file(shared("corpus/real/primer.omn"))
    age = {m.DataProperty("http://example.com/owl/families/hasAge")}
    age.add(m.DataProperty("http://example.org/otherOntologies/families/age"))
    assert m.EquivalentDataProperties(age) in document.axioms
    assert not document.warnings
