"""These options name a store: a directory, or an endpoint."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

import ontostore
from ontostore.cli.options.common import Panel, option
from ontostore.errors import InputError

GraphOption = Annotated[
    list[str] | None,
    option(
        "--graph IRI",
        "The graph to read, if the store holds several. Repeat it for an ontology spread over graphs.",
        Panel.STORE,
    ),
]
SchemaOnlyOption = Annotated[bool, option("--schema-only", "Leave out the graph's plain instance data.", Panel.STORE)]
DryRunOption = Annotated[
    bool, option("--dry-run", "Say what would be written to the store, and write nothing.", Panel.STORE)
]


@dataclass(frozen=True)
class StoreChoice:
    store: Annotated[Path | None, option("--store DIR", "The folder of an Oxigraph store.", Panel.STORE)] = None
    endpoint: Annotated[str | None, option("--endpoint URL", "The query URL of a SPARQL endpoint.", Panel.STORE)] = None
    update_endpoint: Annotated[
        str | None,
        option("--update-endpoint URL", "The endpoint's update URL. Default: derived from --endpoint.", Panel.STORE),
    ] = None
    graph_store: Annotated[
        str | None,
        option("--graph-store URL", "The endpoint's Graph Store URL. Default: derived from --endpoint.", Panel.STORE),
    ] = None
    endpoint_timeout: Annotated[
        float | None,
        option("--endpoint-timeout SECONDS", "How long to wait for each reply. Default: 600.", Panel.STORE),
    ] = None

    def __post_init__(self) -> None:
        if self.endpoint is None and (self.update_endpoint, self.graph_store, self.endpoint_timeout) != (None,) * 3:
            raise InputError("--update-endpoint, --graph-store and --endpoint-timeout go with --endpoint")

    @property
    def has_store(self) -> bool:
        return self.store is not None or self.endpoint is not None

    def open_store(self) -> "ontostore.Store":
        if self.store is not None and self.endpoint is None:
            return ontostore.Store(self.store)
        if self.store is not None or self.endpoint is None:
            raise InputError("give either --store DIR or --endpoint URL")
        timeout = ontostore.Endpoint.timeout if self.endpoint_timeout is None else self.endpoint_timeout
        endpoint = ontostore.Endpoint(
            self.endpoint, update_url=self.update_endpoint, graph_store_url=self.graph_store, timeout=timeout
        )
        return ontostore.Store(endpoint)
