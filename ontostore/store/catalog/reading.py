"""Reading the catalog of a store."""

from collections.abc import Collection

from ontostore.errors import StoreError
from ontostore.store.catalog.entries import (
    CATALOG,
    ENTRIES,
    FORMAT_VERSION,
    VERSION_PROPERTY,
    Entry,
    Result,
    entry_from,
)
from ontostore.store.interface import GraphStore


class Catalog:
    """A store's entries, as they were when this object was made."""

    def __init__(self, store: GraphStore) -> None:
        described: dict[str, dict[str, str]] = {}
        for row in store.query("SELECT ?s ?p ?o { ?s ?p ?o }", [CATALOG], {}):
            described.setdefault(row["s"].value, {})[row["p"].value] = row["o"].value
        version = described.pop(CATALOG, {}).get(VERSION_PROPERTY, str(FORMAT_VERSION))
        if version != str(FORMAT_VERSION):
            raise StoreError(
                f"the store has storage format {version}, and this ontostore reads format {FORMAT_VERSION}; "
                "install a newer ontostore",
                store.name,
            )
        try:
            self.entries = [entry_from(iri, values) for iri, values in described.items() if iri.startswith(ENTRIES)]
        except (KeyError, TypeError, ValueError):
            cause = f"the graph <{CATALOG}> is damaged; drop it, then load and normalize again"
            raise StoreError(cause, store.name) from None
        self.results = [entry for entry in self.entries if isinstance(entry, Result)]

    def entry_of(self, graph: str) -> Entry | None:
        return next((entry for entry in self.entries if graph in entry.homes.values()), None)

    def result_of(self, sources: Collection[str], form: str) -> Result | None:
        return next((each for each in self.results if ({*each.sources}, each.form) == ({*sources}, form)), None)
