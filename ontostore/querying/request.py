"""A query with its options, and the warnings that it earns on a given normal form."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from ontostore.axiom_graph.known_terms import rewritable_terms
from ontostore.errors import InputError
from ontostore.notices import Notice
from ontostore.owl.vocabulary import OS, STANDARD_PREFIXES
from ontostore.sparql.evaluation import Run, known_prefixes
from ontostore.sparql.named_queries import NamedQuery, named_queries
from ontostore.sparql.query_runner import Bindings, QueryRunner
from ontostore.sparql.results import QueryResult
from ontostore.sparql.text import QUERY, SparqlText
from ontostore.store.catalog.entries import INFERRED

if TYPE_CHECKING:
    from ontostore.rewrite.rules.recipe import Recipe


@dataclass(frozen=True)
class Request:
    text: str
    """SPARQL, or the name of a named query."""
    bindings: Bindings | None = None
    imports: bool | None = None
    """Whether the imports closure is asked too. By default it is for named queries alone."""
    prefixes: Mapping[str, str] = field(default_factory=dict)
    edges: bool = False
    """Whether the graph of plain edges is asked, in place of the axioms."""

    def __post_init__(self) -> None:
        if self.edges and self.named:
            raise InputError(f"the query {self.text} reads axioms, and does not go with --edges")
        if unusable := [name for name, iri in self.prefixes.items() if not _is_usable(name, iri)]:
            raise InputError(f"{unusable[0]}: {self.prefixes[unusable[0]]} is not a free prefix and an absolute IRI")

    @property
    def named(self) -> NamedQuery | None:
        return named_queries().get(self.text)

    @property
    def wants_imports(self) -> bool:
        return bool(self.named and self.named.with_imports) if self.imports is None else self.imports

    @cached_property
    def iris(self) -> dict[str, object]:
        """The IRIs that the query names."""
        return dict(SparqlText(self.named.text if self.named else self.text).iris(known_prefixes(self.prefixes)))

    def answer(
        self, run: Run, prefixes: Mapping[str, str], warnings: Sequence[Notice], describe: Run | None = None
    ) -> QueryResult:
        """Run the query. Labels and terms are looked up with `describe`, if the graphs that are asked lack them."""
        result = QueryRunner(run, {**prefixes, **self.prefixes}, describe).ask(self.text, self.bindings)
        result.warnings = (*warnings, *result.warnings)
        return result

    def warnings(self, form: str, recipe: "Callable[[], Recipe]", has_imports: bool) -> Iterator[Notice]:
        """Yield what may make the answer emptier than the user expects. The rules are loaded only if they matter."""
        if has_imports and self.imports is None and not self.named:
            yield Notice("imports-left-out", QUERY, "it does not see the ontology's imports; --imports includes them")
        if self.named and form in ("source", INFERRED):
            yield Notice(
                "eliminated-term", QUERY, f"{self.text} reads the {self.named.form} form, and may miss rows in this one"
            )
        if self.edges or form in ("source", INFERRED) or (self.named and self.named.form == form):
            return
        if asked := [iri for iri in self.iris if iri in rewritable_terms()]:
            from ontostore.rewrite.eliminated_terms import eliminated_terms

            advice = f"use --form {self.named.form}" if self.named else "ask for that, or use --form source"
            for message in eliminated_terms(asked, recipe()):
                yield Notice("eliminated-term", QUERY, f"{message}; {advice}")


def _is_usable(name: str, iri: str) -> bool:
    is_fixed = {**STANDARD_PREFIXES, "os": OS}.get(name, iri) != iri
    is_prefix = [token.text for token in SparqlText(f"{name}:").tokens] == [f"{name}:"]
    return is_prefix and not is_fixed and known_prefixes({name: iri}).get(name) == iri
