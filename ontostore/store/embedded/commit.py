"""The commit of an embedded store: a bulk load under fresh names, and one transaction that switches to them."""

from dataclasses import replace

from ontostore.store.catalog.entries import CATALOG, VERSION_LINE, Entry
from ontostore.store.catalog.staging import abandoned_graphs, checksum_of, sweep
from ontostore.store.drafts import Draft
from ontostore.store.graph_names import copy_update, in_sparql
from ontostore.store.interface import GraphStore


def commit_embedded(store: GraphStore, draft: Draft, entry: Entry) -> None:
    contents = {draft.graph_of(part): lines for part, lines in draft.parts.items()}
    if draft.previous is None and not any(map(store.has_triples, entry.homes.values())):
        # With nothing to remove, one bulk load does it all, and spares the slow copy to a name of the user's choice.
        contents |= {home: contents.pop(draft.graph_of(part), ()) for part, home in entry.homes.items()}
        store.add({**contents, CATALOG: [VERSION_LINE, *entry.lines()]})
    else:
        store.add(contents)
        moves = draft.moves(entry)
        steps = [
            f"DROP SILENT {in_sparql(graph)}" for graph in (*moves, *abandoned_graphs(store, draft.previous, entry))
        ]
        steps += [copy_update(staged, home) for home, staged in moves.items()]
        store.update(" ;\n".join([entry.update_from(draft.previous), *steps]))
    store.update(replace(entry, checksum=checksum_of(store, entry.homes.values())).update_from(entry))
    sweep(store, draft.namespace)
