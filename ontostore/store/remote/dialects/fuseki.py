"""Apache Jena Fuseki."""

from collections.abc import Mapping
from typing import Any

from ontostore.store.remote.dialects.standard import Dialect


class Fuseki(Dialect):
    name = "Fuseki"
    layouts = ((r"(/query|/sparql)?/?", "/update", "/data"),)
    graph_pattern = ""

    def recognizes(self, headers: Mapping[str, str], answer: Mapping[str, Any]) -> bool:
        return super().recognizes(headers, answer) or "Fuseki-Request-Id" in headers
