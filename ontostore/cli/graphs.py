"""`ontostore graphs`"""

from dataclasses import asdict

from ontostore.cli.messages import progress, say, show, show_json
from ontostore.cli.options.common import Format, FormatOption
from ontostore.cli.options.store import StoreChoice


def graphs(place: StoreChoice, format: FormatOption = Format.TEXT) -> None:
    """List the graphs of a store: sources, their imports and their normal forms.

    Example:
        ontostore graphs --store db
    """
    from ontostore.api.graphs import graph_table

    with place.open_store() as store, progress(f"Checking {store.name}"):
        stored = store.graphs()
    if format is Format.JSON:
        show_json([asdict(graph) for graph in stored])
    elif not stored:
        say(f"{store.name}: the store is empty")
    else:
        show(graph_table(stored))
