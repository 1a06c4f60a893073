"""SPARQL queries on open ontologies, which run on snapshots of their revisions."""

from collections.abc import Iterable, Sequence
from itertools import chain
from pathlib import Path

import pyoxigraph

from ontostore.api.workbench.revisions import OpenOntology, Revision
from ontostore.api.workbench.tasks import Jobs, Tasks, Tell
from ontostore.errors import LimitError
from ontostore.notices import Notice
from ontostore.querying.request import Request
from ontostore.rewrite.imports import normalized_import
from ontostore.rewrite.normalization import recipe_of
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

    def __init__(self, folder: Path, most_rows: int, seconds: float, jobs: Jobs) -> None:
        self.pool = QueryPool(most_rows, seconds)
        self.folder = folder
        self._of_several = Tasks(jobs, most=1)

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
        base = revisions[0].ontology.iri if len(revisions) == 1 else None
        task = tasks.once(key, "Preparing for queries", lambda tell: Snapshot(self.folder, contents, prefixes, base))
        return task.result(patience)

    def form(
        self, ontology: OpenOntology, form: str | None, patience: float | None = None, imports: bool = False
    ) -> Snapshot:
        """Return the normalized OWL together with its axiom graph, or without a form the source."""
        revision = ontology.revision(patience)
        source = revision.ontology.document
        imported = source.imported if imports else ()
        if not form and not imported:
            return self.sources([ontology], patience)
        normal = revision.outcomes(form).result(patience).normalization if form else None

        def work(tell: Tell) -> Snapshot:
            parts: list[Iterable[str]]
            if normal is None:
                parts = [write_ntriples(document) for document in (source, *imported)]
            else:
                normals = [normal, *(normalized_import(normal, document) for document in imported)]
                parts = [chain(write_ntriples(each.document), each.axiom_graph()) for each in normals]
            prefixes = (normal.document if normal else source).prefixes
            return Snapshot(self.folder, {DEFAULT_GRAPH: parts[0]}, prefixes, source.iri, parts[1:])

        key = ("snapshot", form, bool(imported))
        return revision.tasks.once(key, f"Preparing the {form or 'source'} form for queries", work).result(patience)


def query_warnings(revision: Revision, text: str, form: str, imports: bool) -> list[Notice]:
    """Return what may make an answer emptier than expected, as `query` does."""
    request = Request(text, imports=imports or None)
    return list(
        request.warnings(
            form or "source",
            lambda: recipe_of(revision.outcomes(form).result().normalization),
            bool(revision.ontology.document.imported),
        )
    )


def service_description(endpoint: str, snapshot: Snapshot, negotiate: Negotiator) -> Body:
    names = [pyoxigraph.NamedNode(graph) for graph in snapshot.graphs if graph != DEFAULT_GRAPH]
    named = "".join(f"; sd:namedGraph [ a sd:NamedGraph ; sd:name {name} ]" for name in names)
    text = _DESCRIPTION.format(endpoint=endpoint, named=named)
    return body_of(run_query(pyoxigraph.Store(), [], text, _VOCABULARIES), negotiate)


def is_refused_query(error: LimitError) -> bool:
    """Return whether the limit was passed by a query, and not by a document."""
    return error.source == QUERY
