"""`ontostore serve` as a process on loopback, or as an application inside the test."""

import re
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import httpx


@dataclass(frozen=True)
class Served:
    address: str
    """As printed, with any token."""
    process: subprocess.Popen

    @property
    def url(self):
        return self.address.partition("/?")[0].rstrip("/")

    def client(self):
        """With the token, if there is one."""
        token = self.address.partition("?token=")[2]
        headers = {"Authorization": f"Bearer {token}"} if token else {}
        return httpx.Client(base_url=self.url, headers=headers, timeout=300, trust_env=False)


@contextmanager
def serving(*arguments):
    """A traceback on the server's side fails the test."""
    command = [sys.executable, "-m", "ontostore", "serve", "--port", "0", *map(str, arguments)]
    with (
        tempfile.TemporaryFile("w+") as messages,
        subprocess.Popen(command, stdout=subprocess.PIPE, stderr=messages, text=True) as process,
    ):
        try:
            address = process.stdout.readline().strip()
            if address:
                yield Served(address, process)
        finally:
            process.terminate()
            try:
                process.wait(60)
            finally:
                process.kill()
            messages.seek(0)
            said = messages.read()
            assert "Traceback" not in said, said
    assert address, said


@contextmanager
def application_of(source=None, **settings):
    """A client that shows the token only if the test makes it. `source` is a file, a folder or an endpoint."""
    from fastapi.testclient import TestClient

    from ontostore import Endpoint, Store
    from ontostore.api.workbench.persistence import FileStorage, GraphStorage, ServedStore
    from ontostore.web.app import application
    from ontostore.web.settings import Settings
    from ontostore.web.workspace import Workspace

    is_store = isinstance(source, Endpoint) or (source and source.is_dir())
    store = ServedStore(lambda: Store(source), {}) if is_store else None
    if store:
        storages = [GraphStorage(store, graph) for graph in store.source_graphs()]
    else:
        storages = [FileStorage(str(source), {})] if source else []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        workspace = Workspace(Settings(token="secret", **settings), storages, store, Path(folder))
        try:
            with TestClient(application(workspace), base_url="http://127.0.0.1:8630") as client:
                yield client
        finally:
            workspace.queries.pool.stop()


def revision_on(html):
    return re.search(r'name="revision" value="(\w+)"', html)[1]


def edit(client, page, action, **fields):
    """Send a form as a browser would that has just loaded the page."""
    revision = revision_on(client.get(page).text)
    return client.post(page, data={"action": action, "revision": revision, **fields}, follow_redirects=False)


def rows(client, query, path="/sparql", **parameters):
    reply = client.post(path, data={"query": query, **parameters})
    assert reply.status_code == 200, reply.text
    return [{name: term["value"] for name, term in row.items()} for row in reply.json()["results"]["bindings"]]
