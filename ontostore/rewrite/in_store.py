"""Normalize a graph of a store. At an endpoint, plain instance data stays where it is."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain

from ontostore.errors import StoreError
from ontostore.owl.document import Document
from ontostore.rewrite.edges import edge_lines
from ontostore.rewrite.imports import normalized_import
from ontostore.rewrite.normalization import Normalization, axiom_graph_of, normalize_document, normalize_updated
from ontostore.rewrite.provenance.trace import Round
from ontostore.rewrite.rules.forms import Scope, form_named, is_lossy
from ontostore.rewrite.store_recipe import StoreRecipe
from ontostore.store.catalog.entries import AXIOM_PART, EDGE_PART, is_internal, part_for_copy
from ontostore.store.catalog.freshness import is_stale
from ontostore.store.catalog.results import save_result
from ontostore.store.catalog.sources import Sources
from ontostore.store.catalog.staging import has_its_sizes, leftovers
from ontostore.store.drafts import Copying, Written
from ontostore.store.instance_data import InstanceData, declarations_for_data, is_stand_in, without_stand_ins
from ontostore.store.ntriples import document_parts
from ontostore.syntax.functional import functional_text


@dataclass(frozen=True)
class GraphNormalizer:
    sources: Sources
    graphs: Sequence[str]
    recipe: StoreRecipe
    on_server: bool = False
    on_round: Callable[[Round], None] | None = None
    infer: Callable[[Document], Document] | None = None
    """Adds what follows to the whole ontology, before the rules run."""

    def is_current(self, into: str | None) -> bool:
        """Tell whether the store already holds the result of this recipe, for the graphs as they are now."""
        sources = self.sources
        result = sources.catalog.result_of(self.graphs, self.recipe.form)
        if result is None or into not in (None, result.graph) or not self.recipe.has_made(result):
            return False
        is_tidy = not leftovers(sources.store, sources.store.draft_namespace(min(self.graphs)))
        return is_tidy and has_its_sizes(sources.store, result) and not is_stale(sources, result, thorough=True)

    def in_memory(self) -> Normalization:
        """Read the whole ontology, and return its normalization."""
        document = self.sources.document(self.graphs, self.recipe.reading, schema_only=self.recipe.schema_only)
        return self._finished(self._normalized(self.infer(document) if self.infer else document))

    def for_store(self) -> tuple[Normalization, Copying | None]:
        """Return the normalization to `save`, and the instance data that it lacks and that the store will copy."""
        sources, rules = self.sources, self.recipe.rules
        previous = sources.catalog.result_of(self.graphs, self.recipe.form)
        sources.store.read_ahead(self.graphs, previous.homes.values() if previous else ())
        # A user's rule may look at any triple, and so may a reasoner.
        sees_all = self.infer or rules.user_rules or rules.updates or self.graphs[1:] or self.recipe.schema_only
        return (
            self._around_the_data() if sources.store.copies_instance_data and not sees_all else (self.in_memory(), None)
        )

    def save(self, normal: Normalization, copying: Copying | None, into: str | None, dry_run: bool = False) -> Written:
        sources, logical_only = self.sources, self.recipe.axiom_graph == "logical"
        companions = {AXIOM_PART: axiom_graph_of(normal, logical_only=logical_only)}
        # An import that is a graph of the store gets a result of its own. A private copy cannot.
        behind = sources.graphs_behind(self.graphs, sources.requested_imports)
        copies = {sources.name_of([graph]): part_for_copy(graph) for graph in behind if is_internal(graph)}
        for imported in normal.source.imported:
            if part := copies.get(imported.source):
                its = normalized_import(normal, imported)
                triples = document_parts(sources.store, part, its.document)[part]
                companions[part] = chain(triples, axiom_graph_of(its, logical_only=logical_only))
        if self.recipe.edges:
            companions[EDGE_PART] = edge_lines(normal)
        fields = self.recipe.entry_fields()
        return save_result(
            self.sources, self.graphs, normal.document, companions, fields, into=into, copying=copying, dry_run=dry_run
        )

    def _around_the_data(self) -> tuple[Normalization, Copying | None]:
        self.sources.checksum(self.graphs[0])  # Taken first, so that a change during the run makes the result stale.
        form = form_named(self.recipe.rules.form)
        data = InstanceData.of(self.sources.store, self.graphs[0])
        # A named stand-in cannot show whether a form leaves anonymous individuals out.
        data = replace(data, has_blank_nodes=not is_lossy(form))
        literals_matter = any(stage.scope is Scope.LITERALS for stage in form.stages)
        while True:
            # Data that is no larger than the schema costs little to read, and so gets into the axiom graph too.
            if 2 * data.size <= self.sources.store.count(data.graph):
                return self.in_memory(), None
            data, schema = data.divided
            source = self.sources.document(self.graphs, self.recipe.reading, triples=schema)
            normalization = self._normalized(source)
            rewritten = data.rewritten_predicates(source, normalization.document, literals_matter)
            if not rewritten:
                break
            data = replace(data, read_predicates=data.read_predicates | rewritten)
        if not data.size:
            return self._finished(normalization), None
        copying = Copying(
            data.size, data.checksum(normalization.document), partial(data.copy_to, normal=normalization.document)
        )
        return self._finished(normalization, has_stand_ins=True), copying

    def _normalized(self, document: Document) -> Normalization:
        return normalize_document(document, self.recipe.rules, on_round=None if self.on_server else self.on_round)

    def _finished(self, normalization: Normalization, has_stand_ins: bool = False) -> Normalization:
        if self.on_server:
            normalization = self._repeated_on_server(normalization)
        if has_stand_ins:
            source, normal = without_stand_ins(normalization.source), without_stand_ins(normalization.document)
            normal = replace(normal, axioms=(*normal.axioms, *declarations_for_data(normalization.document)))
            normalization = replace(normalization.forgetting(is_stand_in), source=source, document=normal)
        return normalization

    def _repeated_on_server(self, local: Normalization) -> Normalization:
        """A fault in a server's SPARQL engine would change a meaning unseen, so its result must match Oxigraph's."""
        store = self.sources.store
        with store.server_scratch(min(self.graphs)) as scratch:
            remote = normalize_updated(local.source, self.recipe.rules, scratch=scratch, on_round=self.on_round)
        if differing := set(local.document.axioms) ^ set(remote.document.axioms):
            from ontostore.owl.prefixes import PrefixedNames

            example = functional_text(min(differing), PrefixedNames(local.source.prefixes))[:200]
            cause = f"the server does not evaluate the rules as SPARQL 1.1 has it: it is wrong about {example}"
            raise StoreError(f"{cause}; leave out --run-on server", store.name)
        return remote
