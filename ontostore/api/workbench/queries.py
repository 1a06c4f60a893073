"""SPARQL queries on open ontologies, which run on snapshots of their revisions."""

from collections.abc import Iterable, Sequence
from pathlib import Path

import pyoxigraph

from ontostore.api.workbench.revisions import OpenOntology
from ontostore.api.workbench.tasks import Tasks
from ontostore.errors import LimitError
from ontostore.sparql.evaluation import run_query
from ontostore.sparql.formats import GRAPH_MEDIA_TYPES
from ontostore.sparql.text import QUERY
from ontostore.store.graph_names import DEFAULT_GRAPH
from ontostore.store.snapshots.query_pool import QueryPool
from ontostore.store.snapshots.replies import Body, Negotiator, body_of
from ontostore.store.snapshots.replies import Query as Query
from ontostore.store.snapshots.snapshot import Snapshot as Snapshot
from ontostore.syntax.writers.ntriples import write_ntriples

DESCRIPTION_MEDIA_TYPES = tuple(GRAPH_MEDIA_TYPES)
_DESCRIPTION = """
    CONSTRUCT {{
      [] a sd:Service ; sd:endpoint <{endpoint}> ; sd:supportedLanguage sd:SPARQL11Query ;
        sd:feature sd:UnionDefaultGraph ;
        sd:resultFormat formats:SPARQL_Results_JSON, formats:SPARQL_Results_XML, formats:SPARQL_Results_CSV,
          formats:SPARQL_Results_TSV, formats:Turtle, formats:N-Triples, formats:RDF_XML, formats:JSON-LD ;
        sd:defaultDataset [ a sd:Dataset ; sd:defaultGraph [ a sd:Graph ] {named} ]
    }} {{}}"""
_VOCABULARIES = {"sd": "http://www.w3.org/ns/sparql-service-description#", "formats": "http://www.w3.org/ns/formats/"}


class QueryService:
    """Makes snapshots in `folder`, and holds the `pool` of processes that query them."""

    def __init__(self, folder: Path, most_rows: int, seconds: float) -> None:
        self.pool = QueryPool(most_rows, seconds)
        self.folder = folder
        self._of_several = Tasks(most=1)

    def sources(self, ontologies: Sequence[OpenOntology], patience: float | None = None) -> Snapshot:
        """Return the ontologies as they are now. A store's graph keeps its name; all else is the default graph."""
        revisions = [ontology.revision(patience) for ontology in ontologies]
        documents = {
            (ontology.storage and ontology.storage.graph) or DEFAULT_GRAPH: revision.ontology.document
            for ontology, revision in zip(ontologies, revisions, strict=True)
        }
        prefixes = {name: space for each in reversed(documents.values()) for name, space in each.prefixes.items()}
        tasks = revisions[0].tasks if len(revisions) == 1 else self._of_several
        key = ("snapshot", *documents, *(revision.tag for revision in revisions))
        contents = {graph: write_ntriples(document) for graph, document in documents.items()}
        task = tasks.once(key, "Preparing for queries", lambda tell: Snapshot(self.folder, contents, prefixes))
        return task.result(patience)

    def form(self, ontology: OpenOntology, form: str | None, patience: float | None = None) -> Snapshot:
        """Return the normalized OWL together with its axiom graph, or without a form the source."""
        if not form:
            return self.sources([ontology], patience)
        revision = ontology.revision(patience)
        normalization = revision.outcomes(form).result(patience).normalization

        def lines() -> Iterable[str]:
            yield from write_ntriples(normalization.document)
            yield from normalization.axiom_graph()

        return revision.tasks.once(
            ("snapshot", form),
            f"Preparing the {form} form for queries",
            lambda tell: Snapshot(self.folder, {DEFAULT_GRAPH: lines()}, normalization.document.prefixes),
        ).result(patience)


def service_description(endpoint: str, snapshot: Snapshot, negotiate: Negotiator) -> Body:
    names = [pyoxigraph.NamedNode(graph) for graph in snapshot.graphs if graph != DEFAULT_GRAPH]
    named = "".join(f"; sd:namedGraph [ a sd:NamedGraph ; sd:name {name} ]" for name in names)
    text = _DESCRIPTION.format(endpoint=endpoint, named=named)
    return body_of(run_query(pyoxigraph.Store(), [], text, _VOCABULARIES), negotiate)


def is_refused_query(error: LimitError) -> bool:
    """Return whether the limit was passed by a query, and not by a document."""
    return error.source == QUERY
