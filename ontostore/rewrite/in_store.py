"""Normalize a graph of a store. At an endpoint, plain instance data stays where it is."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from ontostore.errors import StoreError
from ontostore.owl.document import Document
from ontostore.rewrite.normalization import Normalization, normalize_document, normalize_updated
from ontostore.rewrite.provenance.trace import Round
from ontostore.rewrite.rules.forms import Scope, form_named, is_lossy
from ontostore.rewrite.rules.recipe import Recipe
from ontostore.store.catalog.results import check_into, save_result
from ontostore.store.catalog.sources import Sources
from ontostore.store.drafts import Copying, Written
from ontostore.store.instance_data import InstanceData, declarations_for_data, is_stand_in, without_stand_ins
from ontostore.syntax.functional import functional_text
from ontostore.syntax.options import ReadOptions


@dataclass(frozen=True)
class GraphNormalizer:
    sources: Sources
    graph: str
    recipe: Recipe
    reading: ReadOptions
    schema_only: bool = False
    on_server: bool = False
    on_round: Callable[[Round], None] | None = None

    def in_memory(self) -> Normalization:
        """Read the whole graph, and return its normalization."""
        document = self.sources.document(self.graph, self.reading, schema_only=self.schema_only)
        return self._finished(self._normalized(document))

    def for_store(self, into: str | None) -> tuple[Normalization, Copying | None]:
        """Return the normalization to `save`, and the instance data that it lacks and that the store will copy."""
        if into is not None:
            check_into(self.sources, self.graph, self.recipe.form, into)
        if not self.sources.store.copies_instance_data:
            return self.in_memory(), None
        # Taken first, so that a change during the run makes the result stale.
        self.sources.checksum(self.graph)
        # A user's rule may look at any triple.
        is_read_whole = self.schema_only or self.recipe.user_rules or self.recipe.updates
        return (self.in_memory(), None) if is_read_whole else self._around_the_data()

    def save(self, normal: Normalization, copying: Copying | None, into: str | None, dry_run: bool) -> Written:
        return save_result(
            self.sources,
            self.graph,
            normal.document,
            normal.axiom_graph(),
            form=normal.form,
            rule_set=normal.rule_set_hash,
            into=into,
            copying=copying,
            dry_run=dry_run,
        )

    def _around_the_data(self) -> tuple[Normalization, Copying | None]:
        form = form_named(self.recipe.form)
        data = InstanceData.of(self.sources.store, self.graph)
        # A named stand-in cannot show whether a form leaves anonymous individuals out.
        data = replace(data, has_blank_nodes=not is_lossy(form))
        literals_matter = any(stage.scope is Scope.LITERALS for stage in form.stages)
        while True:
            # Data that is no larger than the schema costs little to read, and so gets into the axiom graph too.
            if 2 * data.size <= self.sources.store.count(self.graph):
                return self.in_memory(), None
            data, schema = data.divided
            source = self.sources.document(self.graph, self.reading, triples=schema)
            normalization = self._normalized(source)
            rewritten = data.rewritten_predicates(source, normalization.document, literals_matter)
            if not rewritten:
                break
            data = replace(data, read_predicates=data.read_predicates | rewritten)
        if not data.size:
            return self._finished(normalization), None
        copying = Copying(data.size, partial(data.copy_to, normal=normalization.document))
        return self._finished(normalization, has_stand_ins=True), copying

    def _normalized(self, document: Document) -> Normalization:
        return normalize_document(document, self.recipe, on_round=None if self.on_server else self.on_round)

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
        with store.server_scratch(self.graph) as scratch:
            remote = normalize_updated(local.source, self.recipe, scratch=scratch, on_round=self.on_round)
        if differing := set(local.document.axioms) ^ set(remote.document.axioms):
            from ontostore.owl.prefixes import PrefixedNames

            example = functional_text(min(differing), PrefixedNames(local.source.prefixes))[:200]
            cause = f"the server does not evaluate the rules as SPARQL 1.1 has it: it is wrong about {example}"
            raise StoreError(f"{cause}; leave out --run-on server", store.name)
        return remote
