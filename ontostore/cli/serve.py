"""`ontostore serve`"""

import re
from typing import TYPE_CHECKING, Annotated

from ontostore.cli.messages import say, show, warn
from ontostore.cli.options.common import Panel, option
from ontostore.cli.options.source import Input
from ontostore.errors import InputError
from ontostore.extras import require

if TYPE_CHECKING:
    from ontostore.api.workbench.persistence import ServedStore, Storage


def serve(
    source: Input,
    host: Annotated[
        str,
        option(
            "--host ADDRESS",
            "The address to listen on. Off loopback, every use needs the token. Default: 127.0.0.1.",
            Panel.SERVER,
        ),
    ] = "127.0.0.1",
    port: Annotated[
        int | None,
        option("--port N", "The port. Default: 8630, or a free one if that is taken.", Panel.SERVER, min=0, max=65535),
    ] = None,
    edit: Annotated[
        bool, option("--edit", "Allow editing and saving, with the token that is printed.", Panel.SERVER)
    ] = False,
    allow_host: Annotated[
        list[str] | None,
        option("--allow-host NAME", "Also accept requests for this host name. Repeatable.", Panel.SERVER),
    ] = None,
    timeout: Annotated[
        int,
        option(
            "--timeout SECONDS",
            "Stop a query or the reasoner after this time. Default: 30.",
            Panel.SERVER,
            min=1,
            max=86_400,
        ),
    ] = 30,
    job_timeout: Annotated[
        int,
        option(
            "--job-timeout SECONDS",
            "Stop other work, such as normalizing or reading an upload, after this time. Default: 600.",
            Panel.SERVER,
            min=1,
            max=86_400,
        ),
    ] = 600,
    allow_origin: Annotated[
        list[str] | None,
        option("--allow-origin ORIGIN", "Let pages of this origin send SPARQL queries. Repeatable.", Panel.SERVER),
    ] = None,
    max_rows: Annotated[
        int, option("--max-rows N", "The most rows that a query may return. Default: 1,000,000.", Panel.SERVER, min=1)
    ] = 1_000_000,
    max_upload: Annotated[
        int,
        option("--max-upload MB", "The largest upload, also after decompression. Default: 100.", Panel.SERVER, min=1),
    ] = 100,
) -> None:
    """Serve a workbench for the browser, a SPARQL endpoint and a JSON API.

    Without an ontology, the workbench starts empty and takes uploads.

    Example:
        ontostore serve zoo.ttl
        ontostore serve --store db --edit
    """
    for module in ("fastapi", "uvicorn", "python_multipart"):
        require(module, extra="web")
    from ontostore.web.server import serve
    from ontostore.web.settings import Settings

    if not host:
        raise InputError("--host needs an address; 0.0.0.0 stands for all")
    origins = tuple(origin.lower().removesuffix("/") for origin in allow_origin or ())
    if odd := [origin for origin in origins if not re.fullmatch(r"https?://[\w.:\[\]-]+", origin, re.ASCII)]:
        raise InputError(f"--allow-origin takes a scheme and a host, such as https://example.org, and not {odd[0]!r}")
    settings = Settings(
        host, tuple(allow_host or ()), edit, max_upload << 20, max_rows, timeout, source.limits(), job_timeout, origins
    )

    def on_start(address: str) -> None:
        show(address)
        say(f"Serving {'for editing' if edit else 'read-only'}, with SPARQL at /sparql. Ctrl-C stops.")

    unsaved = serve(
        settings,
        port,
        *_storages(source),
        on_start=on_start,
        on_read=lambda ontology: source.report_warnings(ontology.warnings),
    )
    warn(f"{name}: its last edits were not saved" for name in unsaved)


def _storages(source: Input) -> "tuple[list[Storage], ServedStore | None]":
    """Return where the ontologies come from. Without a source, there is only what people upload."""
    from ontostore.api.workbench.persistence import FileStorage, GraphStorage, ServedStore

    if (source.file, source.input, source.store, source.endpoint, source.graph) == (None,) * 5:
        return [], None
    if (file := source.the_file()) is not None:
        return [FileStorage(file, source.keywords())], None
    store = ServedStore(source.open_store, source.keywords(), source.schema_only, serves_all=not source.graph)
    graphs = [graph.strip("<>") for graph in source.graph] if source.graph else store.source_graphs()
    return [GraphStorage(store, graph) for graph in graphs], store
