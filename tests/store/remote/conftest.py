import shutil

import pytest

import ontostore
from ontostore.store.remote import connection
from tests.support import servers
from tests.support.proxy import proxy_before


@pytest.fixture(scope="session")
def oxigraph_server():
    with servers.oxigraph(None) as running:
        yield running


@pytest.fixture(scope="session")
def virtuoso_server(tmp_path_factory):
    if not servers.program_of("virtuoso"):
        pytest.skip("virtuoso-t is not installed; Debian has it in virtuoso-opensource-7-bin")
    with servers.virtuoso(tmp_path_factory.mktemp("virtuoso")) as running:
        yield running


@pytest.fixture(scope="session")
def oxigraph_union_server():
    with servers.oxigraph(None, "serve", "--union-default-graph") as running:
        yield running


def _fuseki(tmp_path_factory, *options):
    if not (servers.FUSEKI.is_dir() and shutil.which("java")):
        pytest.skip("Fuseki is not there; `make fuseki` fetches it, with Java and Maven")
    with servers.fuseki(tmp_path_factory.mktemp("fuseki"), *options) as running:
        yield running


@pytest.fixture(scope="session")
def fuseki_server(tmp_path_factory):
    yield from _fuseki(tmp_path_factory)


@pytest.fixture(scope="session")
def fuseki_union_server(tmp_path_factory):
    yield from _fuseki(tmp_path_factory, "--set", "tdb2:unionDefaultGraph=true")


@pytest.fixture(params=servers.SAMPLED_KINDS)
def server(request, monkeypatch):
    """Empty, and with its login in the environment."""
    running = request.getfixturevalue(f"{request.param}_server")
    running.clear()
    for name, value in running.environment.items():
        monkeypatch.setenv(name, value)
    return running


@pytest.fixture
def store(server):
    with ontostore.Store(ontostore.Endpoint(server.url)) as opened:
        yield opened


@pytest.fixture
def proxy(server):
    with proxy_before(server.root) as running:
        running.url = running.root + server.query_path
        yield running


@pytest.fixture(autouse=True)
def _no_waiting_and_no_login(monkeypatch, tmp_path):
    monkeypatch.setattr(connection, "PAUSES", (0,) * len(connection.PAUSES))
    monkeypatch.setenv("NETRC", str(tmp_path / "netrc"))
    for name in ("USER", "PASSWORD", "TOKEN"):
        monkeypatch.delenv(f"ONTOSTORE_{name}", raising=False)
