"""A refresh from mirrors gives what a comparison of the whole graphs gives, whatever has happened to them."""

import shutil
import sys
import tempfile
from types import SimpleNamespace

import pyoxigraph
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from pyoxigraph import NamedNode, RdfFormat

import ontostore
from ontostore import Store
from ontostore.store import changed_lines, spool
from ontostore.store.checksums import checksum_after, checksum_of_lines
from ontostore.store.embedded import batches, mirrors, store
from ontostore.store.embedded.checksum_process import checksum_in_a_process as in_a_process
from ontostore.store.embedded.dumps import Dumps
from ontostore.store.embedded.store import EmbeddedStore
from tests.support.syncing import APP, PREFIXES, START, SyncMachine, canonical, run_machine, some


@pytest.fixture(autouse=True)
def everything_is_large(monkeypatch):
    monkeypatch.setattr(mirrors, "_WORTH_MIRRORING", 0)
    monkeypatch.setattr(changed_lines, "_PIECE", 300)
    monkeypatch.setattr(spool, "_CHUNK", 700)
    monkeypatch.setattr(batches, "_BATCH", 10)


class Directory:
    """A store on disk, which another tool edits between our commands."""

    def __init__(self, path):
        self.path, self.store = path, Store(path)
        pyoxigraph.Store(path).flush()

    def update(self, text):
        self.store.close()
        oxigraph = pyoxigraph.Store(self.path)
        oxigraph.update(PREFIXES + text)
        oxigraph.flush()

    def dump(self, graph):
        self.store.close()
        return pyoxigraph.Store.read_only(str(self.path)).dump(format=RdfFormat.N_TRIPLES, from_graph=NamedNode(graph))

    def add(self, text):
        self.update(f"INSERT DATA {{ GRAPH <{APP}> {{ {text} }} }}")

    @property
    def result(self):
        return self.store.graphs()[1].graph

    def assert_is_current(self):
        normal = self.store.normalize(APP, save=False).serialize("ntriples").encode()
        assert canonical(self.dump(self.result)) == canonical(normal)
        assert [outcome.state for outcome in self.store.sync(check=True)] == ["current"]


@pytest.fixture
def db(tmp_path):
    directory = Directory(tmp_path / "db")
    directory.add(START[APP] + ':A rdfs:label "a" ; rdfs:comment "01"^^<http://www.w3.org/2001/XMLSchema#int> .')
    directory.store.sync()
    return directory


@pytest.fixture
def dumped(monkeypatch):
    graphs, dump = set(), Dumps._dump
    monkeypatch.setattr(Dumps, "_dump", lambda *arguments: graphs.add(arguments[2]) or dump(*arguments))
    return graphs


@pytest.mark.parametrize("examples", [1, pytest.param(10, marks=pytest.mark.sweep)])
def test_after_any_edits_every_result_is_a_fresh_normalization(examples, tmp_path):
    def machine():
        directory = Directory(tempfile.mkdtemp(dir=tmp_path))
        return SyncMachine(directory.store, directory.update, directory.dump)

    run_machine(machine, examples, steps=6)


@pytest.mark.parametrize(
    "edit",
    [
        f"INSERT DATA {{ GRAPH <{APP}> {{ :K1 rdfs:subClassOf {some(':K2')} }} }}",
        f"WITH <{APP}> DELETE {{ ?r owl:someValuesFrom :C }} INSERT {{ ?r owl:someValuesFrom :E }} "
        "WHERE { ?r owl:someValuesFrom :C }",
        f'WITH <{APP}> DELETE {{ ?r rdfs:comment "two" }} WHERE {{ ?r rdfs:comment "two" }}',
    ],
)
def test_a_refresh_does_not_read_the_result(db, dumped, edit):
    db.update(edit)
    (outcome,) = db.store.sync()
    assert (outcome.state, dumped) == ("refreshed", {APP})
    db.assert_is_current()


def test_the_source_checksum_from_a_mirror_is_that_of_the_graph(db):
    db.add(f":K1 rdfs:subClassOf {some(some(':K2'))}")
    db.store.sync()
    db.update("DELETE WHERE { GRAPH ?g { ?entry <urn:ontostore:catalog:sourceDump> ?digest } }")
    shutil.rmtree(db.path / mirrors.FOLDER)
    db.assert_is_current()


@pytest.mark.parametrize("python", [sys.executable, "/no/such/python", shutil.which("true")])
def test_a_checksum_from_another_process_is_that_of_the_graph(db, monkeypatch, python):
    taken = []
    shutil.rmtree(db.path / mirrors.FOLDER)
    db.add(":New rdfs:subClassOf :A")
    with monkeypatch.context() as patch:
        patch.setattr(sys, "executable", python)
        patch.setattr(store, "collector", SimpleNamespace(keeps_everything=True))
        patch.setattr(store, "_WORTH_A_PROCESS", 0)
        patch.setattr(store, "checksum_in_a_process", lambda lines: taken.append(in_a_process(lines)) or taken[-1])
        db.store.sync()
    assert taken == [checksum_of_lines([db.dump(APP)]) if python == sys.executable else None]
    db.update("DELETE WHERE { GRAPH ?g { ?entry <urn:ontostore:catalog:sourceDump> ?digest } }")
    db.assert_is_current()


def test_a_store_that_nobody_has_opened_to_write_is_not_read_again(db, dumped):
    def states(**options):
        db.store.close()
        dumped.clear()
        return [outcome.state for outcome in db.store.sync(**options)], bool(dumped)

    assert states() == (["current"], False)
    db.update("INSERT DATA { GRAPH <urn:other> { } }")
    assert [states(check=True), states(), states()] == [(["current"], True)] * 2 + [(["current"], False)]
    db.update(f'WITH <{APP}> DELETE {{ :A rdfs:label "a" }} INSERT {{ :A rdfs:label "b" }} WHERE {{}}')
    assert states(check=True) == (["stale"], True)


def test_a_bulk_load_and_our_own_writes_void_the_recorded_digests(db):
    assert not db.store.sync()[0].written
    db.store.add(db.store.ontology().create("class", "<urn:test:n#New>"), APP, replace=True)
    db.store.close()
    assert EmbeddedStore(db.path).known_dump_digests() == {}
    db.store.sync()
    db.store.close()
    assert APP in EmbeddedStore(db.path).known_dump_digests()
    pyoxigraph.Store(db.path).bulk_load("<urn:a> <urn:p> <urn:b> .", RdfFormat.N_TRIPLES, to_graph=NamedNode(APP))
    assert EmbeddedStore(db.path).known_dump_digests() == {}


def test_an_edit_of_all_graphs_at_once_is_not_applied_twice(db):
    old, new = 'GRAPH ?g { ?s rdfs:label "a" }', 'GRAPH ?g { ?s rdfs:label "b" }'
    db.update(f"DELETE {{ {old} }} INSERT {{ {new} }} WHERE {{ {old} }}")
    db.update(f'WITH <{APP}> DELETE {{ :A rdfs:label "b" }} INSERT {{ :A rdfs:label "c" }} WHERE {{}}')
    db.store.sync()
    db.assert_is_current()


def test_normalizing_again_mends_an_edited_result(db):
    db.update(f'WITH <{db.result}> DELETE {{ :A rdfs:label "a" }} INSERT {{ :A rdfs:label "b" }} WHERE {{}}')
    assert db.store.normalize().written.removed == {db.result: 1}
    db.assert_is_current()


@pytest.mark.parametrize("damage", [lambda data: data[:-40], lambda data: data.replace(b"K3", b"K4"), lambda _: b""])
def test_a_damaged_mirror_is_not_used(db, dumped, damage):
    for file in (db.path / mirrors.FOLDER).iterdir():
        file.write_bytes(damage(file.read_bytes()))
    db.add(":New rdfs:subClassOf :A")
    db.store.sync()
    assert db.result in dumped
    db.assert_is_current()


def test_mirrors_may_be_deleted_during_a_refresh(db, monkeypatch):
    def deleting(*versions):
        shutil.rmtree(db.path / mirrors.FOLDER)
        return changed_lines.changed_lines(*versions)

    monkeypatch.setattr(mirrors, "changed_lines", deleting)
    db.add(":New rdfs:subClassOf :A")
    assert [outcome.state for outcome in db.store.sync()] == ["refreshed"]
    monkeypatch.undo()
    db.assert_is_current()


def test_mirrors_go_with_their_graphs(db):
    db.update(f"DROP GRAPH <{APP}>")
    db.store.sync(prune=True)
    assert list((db.path / mirrors.FOLDER).iterdir()) == []


def test_a_predicate_that_is_no_iri_is_read(tmp_path):
    oxigraph = pyoxigraph.Store()
    oxigraph.load('<urn:a> <urn:my label> "a" .\n<urn:a> <urn:p> "b" .', RdfFormat.N_TRIPLES, lenient=True)
    assert "my%20label" in ontostore.load(oxigraph).serialize()


terms = st.sampled_from(["<urn:a>", "<urn:b_:v>", *(f"_:{name}" for name in "stuvwxyz")])
literals = st.sampled_from(['"_:x <urn:p> _:y"', '"from _:q"', '"_:x and _:q"@en'])
lines = st.builds("{} <urn:p> {} .\n".format, terms, terms | literals)


@given(st.lists(lines, unique=True), st.lists(lines, unique=True), st.lists(lines, unique=True))
def test_the_changed_lines_give_the_new_checksum(shared, before, after):
    old, new = ([line.encode() for line in dict.fromkeys(own)] for own in ([*shared, *before], [*after, *shared]))
    removed, added = changed_lines.changed_lines({"g": old}, {"g": new})
    assert checksum_after(checksum_of_lines(old), removed["g"], added["g"]) == checksum_of_lines(new)


@given(st.lists(lines, unique=True, min_size=12), st.integers(1, 11))
@example([f"_:n{n} <urn:p> {value} .\n" for n in range(9) for value in ('"from _:q"', "<urn:a>")], 2)
def test_batches_keep_blank_nodes_together(triples, size):
    oxigraph = pyoxigraph.Store()
    chunks = ["".join(triples[at : at + size]).encode() for at in range(0, len(triples), size)]
    with batches.adding_in_batches(EmbeddedStore(oxigraph).add) as add:
        add({APP: chunks})
    stored = oxigraph.dump(format=RdfFormat.N_TRIPLES, from_graph=NamedNode(APP))
    assert checksum_of_lines([stored]) == checksum_of_lines(chunks)
