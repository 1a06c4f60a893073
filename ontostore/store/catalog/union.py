"""All current results of one form as one dataset, for a query."""

from collections.abc import Mapping
from typing import NamedTuple

import pyoxigraph

from ontostore.errors import StoreError
from ontostore.notices import Notice
from ontostore.store.catalog.entries import DEFAULT_GRAPH_IRI, Derived
from ontostore.store.catalog.freshness import current_result, reservations
from ontostore.store.catalog.sources import Sources
from ontostore.store.graph_names import DEFAULT_GRAPH, in_words


class ResultUnion(NamedTuple):
    dataset: pyoxigraph.Store
    """Its default graph has each triple once, and each result is also a graph that is named like its source."""
    prefixes: Mapping[str, str]
    """Those on which the ontologies do not disagree."""
    warnings: list[Notice]


def union_of_results(sources: Sources, form: str) -> ResultUnion:
    """Copy the results into memory, since Oxigraph and many servers match a triple once for each graph that has it."""
    store, warnings = sources.store, list[Notice]()
    current: list[Derived] = []
    made = [result for result in sources.catalog.results if result.form == form]
    for entry in made:
        try:
            current.append(current_result(sources, entry.sources, form, thorough=False))
            warnings += reservations(sources, entry)
        except StoreError as error:
            warnings.append(Notice("result-left-out", store.name, f"left out of the answer: {error.cause}"))
    advice = f"run: ontostore sync {store.arguments} --form {form}"
    if not current:
        raise StoreError(f"no graph has a current {form} form; {advice}", store.name)
    covered = {graph for result in made for graph in result.sources}
    if lacking := [graph for graph in sources.graphs if graph not in covered and sources.holds_ontology(graph)]:
        message = f"left out of the answer: there is no {form} form of {in_words(*lacking)}; {advice}"
        warnings.append(Notice("result-left-out", store.name, message))
    dataset, namespaces = pyoxigraph.Store(), dict[str, set[str]]()
    store.read_ahead(graph for result in current for graph in result.homes.values())
    for result in current:
        name = pyoxigraph.NamedNode(DEFAULT_GRAPH_IRI if result.sources[0] == DEFAULT_GRAPH else result.sources[0])
        for graph in result.homes.values():
            dataset.load(b"".join(store.lines(graph)), pyoxigraph.RdfFormat.N_TRIPLES, to_graph=name, lenient=True)
        for prefix, namespace in result.prefixes.items():
            namespaces.setdefault(prefix, set()).add(namespace)
    dataset.update("INSERT { ?s ?p ?o } WHERE { GRAPH ?source { ?s ?p ?o } }")
    return ResultUnion(dataset, {prefix: min(iris) for prefix, iris in namespaces.items() if len(iris) == 1}, warnings)
