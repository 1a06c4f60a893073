"""Running the server. It answers at once, and reads the ontology meanwhile."""

import gc
import os
import signal
import socket
import tempfile
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from threading import Thread

import uvicorn

from ontostore.api.ontology import Ontology
from ontostore.api.workbench.persistence import ServedStore, Storage
from ontostore.collector import free_as_usual
from ontostore.errors import InputError, OntostoreError
from ontostore.web.app import application
from ontostore.web.settings import Settings, ip_address
from ontostore.web.workspace import Workspace

_USUAL_PORT = 8630
_LONGEST_HEAD = 1 << 20


def serve(
    settings: Settings,
    port: int | None,
    storages: Sequence[Storage],
    store: ServedStore | None,
    *,
    on_start: Callable[[str], None],
    on_read: Callable[[Ontology], None],
) -> list[str]:
    """Serve until interrupted, or until the only ontology proves unreadable. Return the names of unsaved ontologies.

    `on_start` is given the address, with the token if one is needed.
    """
    free_as_usual()
    with (
        _listening(settings.host, port) as listener,
        tempfile.TemporaryDirectory(prefix="ontostore-", ignore_cleanup_errors=True) as folder,
    ):
        workspace = Workspace(settings, storages, store, Path(folder))
        config = uvicorn.Config(
            application(workspace),
            log_level="error",
            access_log=False,
            server_header=False,
            headers=[("Server", "ontostore")],
            proxy_headers=False,
            ws="none",
            h11_max_incomplete_event_size=_LONGEST_HEAD,
        )
        server = _Server(config, workspace)
        failures: list[BaseException] = []

        def read_the_only_one() -> None:
            try:
                revision = workspace.served[0].revision()
                on_read(revision.ontology)
                with suppress(OntostoreError):  # The first term's page will want this, and show any error.
                    revision.outcomes("owl").result()
                # Scanning a large ontology's nodes for cycles would hold up one request after another.
                gc.freeze()
            except BaseException as error:
                failures.append(error)
                server.should_exit = True

        # Uvicorn ends in good order, and then raises the signal again for whoever had it before.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        with suppress(KeyboardInterrupt):
            on_start(_address(settings, listener))
            if len(storages) == 1:
                Thread(target=read_the_only_one, daemon=True).start()
            server.run([listener])
        workspace.queries.pool.stop()
    if failures:
        raise failures[0]
    return [ontology.name for ontology in workspace.ontologies if ontology.is_changed]


class _Server(uvicorn.Server):
    def __init__(self, config: uvicorn.Config, workspace: Workspace) -> None:
        super().__init__(config)
        self._workspace = workspace

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        """Stop the running queries, and then wait for the other requests under way, such as a save."""
        self._workspace.queries.pool.stop()
        await super().shutdown(sockets)


def _listening(host: str, port: int | None) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    if port is None:
        with suppress(OSError):
            return _listener(host, _USUAL_PORT, family)
    try:
        return _listener(host, port or 0, family)
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno and error.errno > 0 else "the name is unknown"
        raise InputError(f"cannot listen on {host}, port {port or _USUAL_PORT}: {cause.lower()}") from None


def _listener(host: str, port: int, family: socket.AddressFamily) -> socket.socket:
    listener = socket.create_server((host, port), family=family)
    # Connections inherit this. Without it, the body of a short reply waits 40 ms for the head to be acknowledged.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def _address(settings: Settings, listener: socket.socket) -> str:
    number = ip_address(settings.host)
    host = "localhost" if number and number.is_unspecified else settings.host
    token = f"?token={settings.token}" if settings.edit or not settings.is_private else ""
    return f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}/{token}"
