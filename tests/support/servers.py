"""Real SPARQL servers on loopback, each in a folder of its own."""

import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import httpx
import pyoxigraph
import pytest

from tests.support.shared import ROOT

FUSEKI = ROOT / "build/fuseki"
KINDS = ["oxigraph", "virtuoso", "fuseki_union", "oxigraph_union", "fuseki"]
SAMPLED_KINDS = [pytest.param(kind, marks=[pytest.mark.sweep] * (at > 2)) for at, kind in enumerate(KINDS)]

# What a new Virtuoso database has.
VIRTUOSO_LOGIN = ("dba", "dba")
_VIRTUOSO_SETTINGS = """
[Database]
DatabaseFile = virtuoso.db
TransactionFile = virtuoso.trx
ErrorLogFile = virtuoso.log
xa_persistent_file = virtuoso.pxa
TempStorage = TempDatabase
[TempDatabase]
DatabaseFile = virtuoso-temp.db
TransactionFile = virtuoso-temp.trx
[Parameters]
ServerPort = 127.0.0.1:{sql_port}
DisableUnixSocket = 1
NumberOfBuffers = 40000
MaxDirtyBuffers = 30000
CheckpointInterval = 0
[HTTPServer]
ServerPort = 127.0.0.1:{port}
ServerThreads = 10
MaxKeepAlives = 10
[SPARQL]
ResultSetMaxRows = 10000
"""


@dataclass(frozen=True)
class Server:
    """Its methods go around ontostore, as another tool would."""

    kind: str
    root: str
    query_path: str
    update_path: str
    store_path: str
    login: tuple[str, str] | None = None

    @property
    def url(self):
        return self.root + self.query_path

    @property
    def environment(self):
        return dict(zip(("ONTOSTORE_USER", "ONTOSTORE_PASSWORD"), self.login or (), strict=False))

    def select(self, query):
        reply = self._post(
            self.query_path, data={"query": query}, headers={"Accept": "application/sparql-results+json"}
        )
        return [{name: term["value"] for name, term in row.items()} for row in reply.json()["results"]["bindings"]]

    def update(self, text):
        self._post(self.update_path, data={"update": text})

    def add(self, graph, turtle):
        self._post(self.store_path, params={"graph": graph}, content=turtle, headers={"Content-Type": "text/turtle"})

    def dump(self, graph):
        query = f"CONSTRUCT {{ ?s ?p ?o }} {{ GRAPH <{graph}> {{ ?s ?p ?o }} }}"
        reply = self._post(self.query_path, data={"query": query}, headers={"Accept": "text/turtle"})
        triples = pyoxigraph.parse(reply.content, pyoxigraph.RdfFormat.TURTLE)
        return pyoxigraph.serialize((quad.triple for quad in triples), format=pyoxigraph.RdfFormat.N_TRIPLES)

    def sizes(self, *namespaces):
        """Of each graph that a test or ontostore has made."""
        rows = self.select("SELECT ?g (COUNT(*) AS ?n) { GRAPH ?g { ?s ?p ?o } } GROUP BY ?g")
        ours = ("urn:", "http://example.org/", *namespaces)
        return {row["g"]: int(row["n"]) for row in rows if row["g"].startswith(ours)}

    def clear(self):
        for graph in self.sizes("http://ex.org/"):  # That of cases/stores.
            self.update(f"DROP SILENT GRAPH <{graph}>")

    def _post(self, path, **request):
        with httpx.Client(auth=self.login and httpx.DigestAuth(*self.login), timeout=600, trust_env=False) as client:
            if self.login and "content" in request:  # Virtuoso hangs up on a large body that comes without a login.
                client.get(self.root + self.update_path)
            reply = client.post(self.root + path, **request)
        assert reply.is_success, f"{reply.status_code} {reply.text[:500]}"
        return reply


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def program_of(kind):
    name = {"oxigraph": "oxigraph", "virtuoso": "virtuoso-t"}[kind]
    return shutil.which(name, path=Path(sys.executable).parent) or shutil.which(name)


@contextmanager
def oxigraph(folder, serving="serve", *options):
    """Without a folder it keeps its data in memory."""
    port = free_port()
    command = [program_of("oxigraph"), serving, "--bind", f"127.0.0.1:{port}", *(["-l", folder] if folder else [])]
    command += options
    with _running(
        command, None, Server("oxigraph", f"http://127.0.0.1:{port}", "/query", "/update", "/store")
    ) as server:
        yield server


@contextmanager
def virtuoso(folder):
    port = free_port()
    settings = _VIRTUOSO_SETTINGS.format(port=port, sql_port=free_port())
    (folder / "virtuoso.ini").write_text(settings)
    paths = "/sparql", "/sparql-auth", "/sparql-graph-crud-auth"
    command = [program_of("virtuoso"), "-f", "-c", "virtuoso.ini"]
    with _running(command, folder, Server("virtuoso", f"http://127.0.0.1:{port}", *paths, VIRTUOSO_LOGIN)) as server:
        yield server


@contextmanager
def fuseki(folder, *options):
    """A TDB2 database."""
    port = free_port()
    java = ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", f"{FUSEKI}/*"]
    command = [*java, "org.apache.jena.fuseki.main.cmds.FusekiMainCmd", "--localhost", "--port", str(port)]
    command += [*options, "--tdb2", "--loc", folder, "--update", "/ds"]
    paths = "/ds/query", "/ds/update", "/ds/data"
    with _running(command, folder, Server("fuseki", f"http://127.0.0.1:{port}", *paths)) as server:
        yield server


@contextmanager
def _running(command, folder, server):
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    try:
        deadline = time.monotonic() + 180
        while not _answers(server):
            assert process.poll() is None and time.monotonic() < deadline, f"{server.kind} did not start"
            time.sleep(0.1)
        yield server
    finally:
        process.kill()
        process.wait()


def _answers(server):
    try:
        return httpx.get(server.url, params={"query": "ASK {}"}, trust_env=False).is_success
    except httpx.TransportError:
        return False


def only_on(*kinds):
    """For a test with the fixture `server`."""
    return pytest.mark.parametrize("server", kinds, indirect=True)


def leftovers(server):
    """Ontostore's graphs that the catalog does not list."""
    listed = {row["s"] for row in server.select("SELECT ?s { GRAPH <urn:ontostore:catalog> { ?s a ?kind } }")}
    ours = [graph for graph in server.sizes() if graph.startswith("urn:ontostore:graph:")]
    return [graph for graph in ours if graph.rpartition(":")[0] not in listed]
