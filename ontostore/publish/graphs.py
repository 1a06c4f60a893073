"""Publish a normal form into a store: its OWL, its axiom graph, and a description in VoID and PROV-O."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import PurePath
from typing import Any

from ontostore.comparison.fingerprints import Logic
from ontostore.errors import InputError, StoreError
from ontostore.notices import Notice
from ontostore.owl.document import Term, Triple
from ontostore.owl.model import Literal
from ontostore.owl.vocabulary import OS, OWL, RDF, RDFS, XSD
from ontostore.rewrite.in_store import GraphNormalizer
from ontostore.rewrite.normalization import Normalization, recipe_of
from ontostore.store.catalog.entries import AXIOM_PART, DESCRIPTION_PART, MAIN_PART, Publication, published_graphs
from ontostore.store.catalog.freshness import provenance
from ontostore.store.catalog.reading import Catalog
from ontostore.store.catalog.staging import check_target, edited_graph, write_entry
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
        if edited_graph(store, previous):
            cause = f"<{into}> or a companion was edited since it was published; drop it, or name another with --into"
            raise StoreError(cause, store.name)
        return previous
    for graph in published_graphs(into).values():
        if catalog.entry_of(graph) or store.has_triples(graph):
            cause = f"<{graph}> was not written by `publish`, and is never overwritten; name a new graph with --into"
            raise StoreError(cause, store.name)
    return None


def publish_stored(
    normalizer: GraphNormalizer,
    into: str,
    dry_run: bool = False,
    on_warnings: Callable[[Sequence[Notice]], None] | None = None,
) -> tuple[Normalization, Written]:
    """Normalize graphs of a store and publish the result there, with all that `sync` needs to do it again."""
    sources = normalizer.sources
    if into in normalizer.graphs:
        raise InputError(f"<{into}> cannot be published in its own place; name another graph with --into")
    earlier_publication(sources.store, into)
    normal = normalizer.in_memory()
    if on_warnings:
        on_warnings(normal.document.warnings)
    made = normalizer.recipe.entry_fields() | provenance(sources, normalizer.graphs)
    return normal, publish_graphs(sources.store, normal, made, into, dry_run=dry_run)


def publish_graphs(
    store: GraphStore, normal: Normalization, made: Mapping[str, Any], into: str, *, dry_run: bool = False
) -> Written:
    """Write a publication. `made` has the fields of its entry that say how it was made, and from what."""
    previous = earlier_publication(store, into)
    fingerprint = Logic.of(normal.source, recipe_of(normal).limits).fingerprint()
    triples = dict.fromkeys(triples_of(normal.document))
    parts = {
        **graph_parts(store, MAIN_PART, triples),
        AXIOM_PART: normal.axiom_graph(),
        **graph_parts(store, DESCRIPTION_PART, list(_description(normal, fingerprint, into, len(triples)))),
    }

    def describe(iri: str, _: object) -> Publication:
        return Publication(iri=iri, graph=into, prefixes=dict(normal.document.prefixes), **made)

    return write_entry(store, into, f"publication {into}", parts, previous, describe, dry_run=dry_run)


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
