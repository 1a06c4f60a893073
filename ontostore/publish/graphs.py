"""Publish a normal form into a store: its OWL, its axiom graph, and a description in VoID and PROV-O."""

from collections.abc import Iterator
from pathlib import PurePath

from ontostore.errors import InputError, StoreError
from ontostore.owl.document import Term, Triple
from ontostore.owl.model import Literal
from ontostore.owl.vocabulary import OS, OWL, RDF, RDFS, XSD
from ontostore.rewrite.normalization import Normalization
from ontostore.store.catalog.entries import AXIOM_PART, DESCRIPTION_PART, MAIN_PART, Publication, published_graphs
from ontostore.store.catalog.reading import Catalog
from ontostore.store.catalog.staging import check_target, commit, drafting, was_edited
from ontostore.store.drafts import Written
from ontostore.store.graph_names import DEFAULT_GRAPH
from ontostore.store.interface import GraphStore
from ontostore.store.ntriples import graph_parts
from ontostore.syntax.to_rdf import triples_of

_VOID, _PROV, _DCTERMS = "http://rdfs.org/ns/void#", "http://www.w3.org/ns/prov#", "http://purl.org/dc/terms/"
_TYPE = RDF + "type"


def earlier_publication(store: GraphStore, into: str) -> Publication | None:
    """Return the publication that `into` holds, if any. Refuse the name if one of its graphs holds anything else."""
    if into == DEFAULT_GRAPH:
        raise InputError("a publication needs an IRI; the default graph has none")
    check_target(store, into, None, None)
    catalog = Catalog(store)
    previous = catalog.entry_of(into)
    if isinstance(previous, Publication) and previous.graph == into:
        if was_edited(store, previous):
            cause = f"<{into}> or a companion was edited since it was published; drop it, or name another with --into"
            raise StoreError(cause, store.name)
        return previous
    for graph in published_graphs(into).values():
        if catalog.entry_of(graph) or store.has_triples(graph):
            cause = f"<{graph}> was not written by `publish`, and is never overwritten; name a new graph with --into"
            raise StoreError(cause, store.name)
    return None


def publish_graphs(
    store: GraphStore,
    normal: Normalization,
    fingerprint: str,
    into: str,
    previous: Publication | None,
    *,
    dry_run: bool,
) -> Written:
    triples = list(triples_of(normal.document))
    parts = {
        **graph_parts(store, MAIN_PART, triples),
        AXIOM_PART: normal.axiom_graph(),
        **graph_parts(store, DESCRIPTION_PART, list(_description(normal, fingerprint, into, len(triples)))),
    }
    with drafting(store, into, f"publication {into}", parts, previous) as draft:
        # Prefixes are in no graph, and a change of them alone is no reason to write.
        prefixes = previous.prefixes if previous and previous.iri == draft.iri else dict(normal.document.prefixes)
        entry = Publication(
            iri=draft.iri,
            graph=into,
            digest=draft.digest,
            prefixes=prefixes,
            form=normal.form,
            rule_set=normal.rule_set_hash,
        )
        return commit(store, draft, entry, dry_run=dry_run)


def _description(normal: Normalization, fingerprint: str, into: str, size: int) -> Iterator[Triple]:
    """Yield the VoID and PROV-O description. It has no time stamp and no path, so that it is reproducible."""
    graphs, source = published_graphs(into), normal.source
    about, axioms = graphs[DESCRIPTION_PART], graphs[AXIOM_PART]
    activity, origin = f"{about}-normalization", f"{about}-source"
    named: list[tuple[str, Term]] = [(_DCTERMS + "source", iri) for iri in (source.version_iri or source.iri,) if iri]
    if not named:
        named = [(RDFS + "label", Literal(source.source if "://" in source.source else PurePath(source.source).name))]
    descriptions: dict[str, list[tuple[str, Term]]] = {
        about: [(_TYPE, _VOID + "DatasetDescription"), ("http://xmlns.com/foaf/0.1/primaryTopic", into)],
        into: [
            (_TYPE, _VOID + "Dataset"),
            (_TYPE, _PROV + "Entity"),
            (_VOID + "triples", Literal(str(size), XSD + "integer")),
            (_VOID + "vocabulary", OWL),
            (_PROV + "wasDerivedFrom", origin),
            (_PROV + "wasGeneratedBy", activity),
        ],
        axioms: [
            (_TYPE, _VOID + "Dataset"),
            (_TYPE, _PROV + "Entity"),
            (_VOID + "vocabulary", OS),
            (_PROV + "alternateOf", into),
            (_PROV + "wasGeneratedBy", activity),
        ],
        origin: [(_TYPE, _PROV + "Entity"), *named, (OS + "fingerprint", Literal(fingerprint))],
        activity: [
            (_TYPE, _PROV + "Activity"),
            (_PROV + "used", origin),
            (OS + "form", Literal(normal.form)),
            (OS + "ruleSet", Literal(normal.rule_set_hash)),
        ],
    }
    for subject, said in descriptions.items():
        yield from ((subject, predicate, value) for predicate, value in said)
