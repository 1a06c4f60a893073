"""Kills, interruptions, full disks and rivals. None may cost the source or the previous result."""

import itertools
import os
import resource
import signal
import subprocess
import sys
import time
from pathlib import Path

import pyoxigraph
import pytest

import ontostore
from ontostore import Store
from ontostore.errors import StoreError
from ontostore.store.embedded.store import EmbeddedStore
from tests.support.shared import ROOT

PROGRAM = Path(sys.executable).with_name("ontostore")
ZOO_FILE = ROOT / "data/zoo.ttl"
INTO = "urn:normal"


def run(*arguments, **options):
    return subprocess.run([PROGRAM, *arguments], capture_output=True, text=True, timeout=120, check=False, **options)


def run_with_room(room, *arguments):
    """Python writes no bytecode here, since a file that the limit cut short would break every later import."""
    return run(
        *arguments,
        env={**os.environ, "PYTHONDONTWRITEBYTECODE": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
    )


def state(store):
    """The source, the result, and the size of the result's axiom graph."""
    return store.ontology(), store.ontology(form="owl"), store.graphs()[2].triples


def assert_tidy(location):
    oxigraph = location if isinstance(location, pyoxigraph.Store) else pyoxigraph.Store.read_only(str(location))
    listed = {graph.graph for graph in Store(oxigraph).graphs()}
    assert {graph.value for graph in oxigraph.named_graphs()} == {*listed, "urn:ontostore:catalog"}


@pytest.fixture
def db(tmp_path):
    """A store with a result, and the states that it has with and without `--keep-quantifiers`."""
    axioms = (f"SubClassOf(:C{n} ObjectSomeValuesFrom(:p :C{n + 1}))" for n in range(100))
    (tmp_path / "chain.ofn").write_text(f"Prefix(:=<urn:chain:>) Ontology(<urn:chain> {' '.join(axioms)})")
    states = {}
    with Store(tmp_path / "db") as store:
        store.add(tmp_path / "chain.ofn")
        for keep in (True, False):
            store.normalize(keep_quantifiers=keep, into=INTO)
            states[keep] = state(store)
    assert states[True] != states[False]
    return tmp_path / "db", states


def start_normalizing(path, *arguments):
    """Returns once the command has opened the store, which gives RocksDB a new manifest."""
    before = set(path.glob("MANIFEST-*"))
    process = subprocess.Popen(
        [PROGRAM, "normalize", "--store", path, *arguments],
        stderr=subprocess.PIPE,
        text=True,
        # A shell starts a background job with Ctrl-C ignored, and children inherit that.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while set(path.glob("MANIFEST-*")) == before and process.poll() is None:
        time.sleep(0.002)
    return process


def test_a_kill_at_twenty_moments_loses_nothing(db):
    path, states = db
    with start_normalizing(path, "--keep-quantifiers") as process:
        started = time.monotonic()
        assert process.wait() == 0
    duration = time.monotonic() - started
    keeps, moment, killed = True, 0, 0
    while killed < 20:
        arguments = [*(["--into", INTO] if moment % 2 else []), *([] if keeps else ["--keep-quantifiers"])]
        with start_normalizing(path, *arguments) as process:
            time.sleep(duration * (moment % 20) / 20)
            process.kill()
        assert process.returncode in (0, -signal.SIGKILL)
        killed += process.returncode != 0
        with Store(path) as store:
            found = state(store)
        assert found in states.values(), f"killed at moment {moment}"
        keeps, moment = found == states[True], moment + 1
    assert run("normalize", "--store", path).returncode == 0
    assert_tidy(path)
    assert not list(path.glob("bulk-*"))


def test_ctrl_c_ends_quietly(db):
    path, states = db
    with start_normalizing(path, "--keep-quantifiers") as process:
        process.send_signal(signal.SIGINT)
        assert process.stderr.read() == "interrupted\n"
    with Store(path) as store:
        assert state(store) == states[False]


@pytest.mark.parametrize("room", [20_000, 100_000, 200_000])
def test_a_full_disk_loses_nothing(db, room):
    """No file may grow past `room`, which stops the opening, the temporary files or the switch."""
    path, states = db
    failed = run_with_room(room, "normalize", "--store", path, "--keep-quantifiers", "--into", INTO)
    assert failed.returncode == 2
    assert "File too large" in failed.stderr
    assert failed.stderr.count("\n") == 1
    with Store(path) as store:
        assert state(store) == states[False]
        store.normalize(keep_quantifiers=True)
        assert state(store) == states[True]
    assert_tidy(path)


@pytest.mark.parametrize("room", [2_000, 20_000])
def test_a_full_disk_is_reported_while_reading(db, room):
    """The dump of one predicate, or of all, does not fit."""
    failed = run_with_room(room, "export", "--store", db[0])
    assert (failed.returncode, failed.stdout, failed.stderr.count("\n")) == (2, "", 1)
    assert "File too large" in failed.stderr


class Interruption(BaseException):
    pass


def interrupted_at_each_write(monkeypatch, prepare, act):
    """Yields a store whose `act` ended just after its first write, then one for the second, and so on."""
    for last in itertools.count(1):
        oxigraph = pyoxigraph.Store()
        prepare(Store(oxigraph))
        writes = itertools.count(1)

        def ending(method, last=last, writes=writes):
            def write(*arguments):
                method(*arguments)
                if next(writes) == last:
                    raise Interruption

            return write

        with monkeypatch.context() as patch:
            for name in ("add", "update", "drop"):
                patch.setattr(EmbeddedStore, name, ending(getattr(EmbeddedStore, name)))
            try:
                act(Store(oxigraph))
            except Interruption:
                pass
            else:
                assert last > 3
                return
        yield oxigraph


@pytest.mark.parametrize("into", [None, INTO])
def test_normalizing_can_end_after_any_write(into, monkeypatch):
    zoo = ontostore.load(ZOO_FILE)
    old, new = ontostore.normalize(zoo), ontostore.normalize(zoo, keep_quantifiers=True)

    def prepare(store):
        store.add(zoo)
        store.normalize(into=INTO)

    def act(store):
        store.normalize(into=into, keep_quantifiers=True)

    for oxigraph in interrupted_at_each_write(monkeypatch, prepare, act):
        store = Store(oxigraph)
        assert store.ontology() == zoo
        assert store.ontology(form="owl") in (old, new)
        act(store)
        assert store.ontology(form="owl") == new
        assert_tidy(oxigraph)


def test_loading_can_end_after_any_write(monkeypatch):
    old, new = ontostore.load(ZOO_FILE), ontostore.normalize(ontostore.load(ZOO_FILE))
    for oxigraph in interrupted_at_each_write(monkeypatch, lambda store: store.add(old), lambda store: store.add(new)):
        store = Store(oxigraph)
        assert store.ontology() in (old, new)
        store.add(new)
        assert store.ontology() == new
        assert_tidy(oxigraph)


def test_a_store_whose_making_was_cut_short_can_be_loaded(tmp_path):
    for name in ("LOCK", "LOG", "000000.dbtmp"):
        (tmp_path / name).touch()
    with Store(tmp_path) as store:
        store.add(ZOO_FILE)
        assert store.ontology() == ontostore.load(ZOO_FILE)


def test_a_writer_has_the_store_alone(tmp_path):
    with Store(tmp_path) as store:
        store.add(ZOO_FILE)
        for use in (Store(tmp_path).graphs, Store(tmp_path).normalize):
            with pytest.raises(StoreError, match="in use"):
                use()
        for command in ("normalize", "graphs"):
            refused = run(command, "--store", tmp_path)
            assert refused.returncode == 2
            assert "in use" in refused.stderr
    assert run("normalize", "--store", tmp_path).returncode == 0


def test_readers_share_the_store_and_change_no_file(tmp_path):
    with Store(tmp_path) as store:
        store.add(ZOO_FILE)
    before = {file: file.stat().st_mtime_ns for file in tmp_path.iterdir()}
    with Store(tmp_path) as store:
        store.graphs()
        assert run("graphs", "--store", tmp_path).returncode == 0
        assert {file: file.stat().st_mtime_ns for file in tmp_path.iterdir()} == before
        assert "in use" in run("normalize", "--store", tmp_path).stderr
