"""What sets one SPARQL server apart from another. Each server has a file here, and a line in the table."""

from collections.abc import Mapping
from typing import Any

from ontostore.store.remote.dialects.fuseki import Fuseki
from ontostore.store.remote.dialects.oxigraph import Oxigraph
from ontostore.store.remote.dialects.standard import Dialect
from ontostore.store.remote.dialects.virtuoso import Virtuoso

DIALECTS: tuple[Dialect, ...] = (
    Virtuoso(),
    Oxigraph(),
    Fuseki(),
)


def dialect_of(headers: Mapping[str, str], answer: Mapping[str, Any]) -> Dialect:
    """Return the dialect of the server that gave this reply to a SELECT, or else the standard one."""
    return next((dialect for dialect in DIALECTS if dialect.recognizes(headers, answer)), Dialect())
