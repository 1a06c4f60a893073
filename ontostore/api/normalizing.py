"""Normalizes an ontology in memory."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Unpack

import pyoxigraph

from ontostore.api.arguments import axioms_about, term_text
from ontostore.api.ontology import Ontology, Term, document_in
from ontostore.api.report import refuse_warnings, report_of
from ontostore.limits import DEFAULT_LIMITS, Limits
from ontostore.notices import Notice
from ontostore.owl.model import Axiom
from ontostore.owl.terms import Terms
from ontostore.owl.vocabulary import OS
from ontostore.owl.walk import mentioning
from ontostore.querying.in_memory import Queryable
from ontostore.querying.request import Request
from ontostore.reasoning.questions import DEFAULT_TIMEOUT
from ontostore.rewrite.normalization import Normalization, normalize_document
from ontostore.rewrite.provenance.derivations import Derivation, Fate
from ontostore.rewrite.provenance.trace import Round as Round
from ontostore.rewrite.rules.recipe import Folders, Recipe, RecipeOptions
from ontostore.rewrite.rules.slips import SLIP_CODES
from ontostore.rewrite.violations import violations
from ontostore.sparql.evaluation import load_lines
from ontostore.sparql.query_runner import Bindings
from ontostore.sparql.results import QueryResult
from ontostore.store.drafts import Written

if TYPE_CHECKING:
    import rdflib

    from ontostore.objects.views import View
    from ontostore.reasoning.verification import Verification


class NormalizeOptions(RecipeOptions, total=False):
    """These are the keywords of `normalize`."""

    strict: bool
    on_round: Callable[[Round], None] | None


class NormalizedOntology(Ontology):
    """Holds an ontology in a normal form, and knows how it came about.

    >>> import ontostore
    >>> normal = ontostore.normalize(ontostore.load("data/clover.ofn"))
    >>> normal.form, normal.report()["rules"]["exact-to-min-and-max"]["axioms"]
    ('owl', 2)
    """

    def __init__(self, normalization: Normalization) -> None:
        super().__init__(normalization.document)
        self._normalization = normalization
        self.written: Written | None = None
        """What `Store.normalize` put into the store."""

    @property
    def normalization(self) -> Normalization:
        return self._normalization

    @property
    def form(self) -> str:
        return self._normalization.form

    def report(self) -> dict[str, Any]:
        """Return the content of `--report`: counts, warnings, what was left out, and what each rule did."""
        return report_of(self._normalization.source, self._normalization)

    def verify(
        self, *, layers: str | Iterable[str] | None = None, url: str | None = None, timeout: float = DEFAULT_TIMEOUT
    ) -> "Verification":
        """Have a reasoner confirm that it agrees with its source. The options are those of a `Reasoner`.

        The result has an overall `answer`, and one for each axiom that was `added` or `removed`.

        >>> import ontostore
        >>> print(ontostore.normalize(ontostore.load("data/clover.ofn")).verify().answer.verdict)
        yes
        """
        from ontostore.reasoning.config import ReasonerConfig
        from ontostore.reasoning.verification import verification_of

        return verification_of(self._normalization, ReasonerConfig.of(layers, url, timeout))

    def explain(self, term: Term) -> list[Derivation]:
        """Return, for each axiom that mentions a term, the `sources` that it came from and the `rules` that made it.

        >>> import ontostore
        >>> normal = ontostore.normalize(ontostore.load("data/zoo.ttl"))
        >>> normal.explain("penguin")[-1].rules
        ['some-to-min']
        """
        entities = Terms(self._document, self._normalization.source).resolve(term_text(term))
        return [self._normalization.derivations[axiom] for axiom in mentioning(self.axioms, entities)]

    def fates(self, subject: "Term | Axiom | View") -> list[Fate]:
        """Return what became of each source axiom about a term, or of one axiom (an object or Manchester text)."""
        source = self._normalization.source
        return self._normalization.fates(axioms_about(subject, source))

    def query(
        self,
        text: str,
        *,
        bindings: Bindings | None = None,
        imports: bool | None = None,
        prefixes: Mapping[str, str] | None = None,
        edges: bool = False,
    ) -> QueryResult:
        """Run SPARQL, or a named query, on the axiom graph and the normalized OWL.

        `bindings` gives selected variables a term each, or the text that `--bind` takes. `imports` includes the
        imports closure, as named queries do by default. `prefixes` adds to the ontology's own. With `edges`, the
        query runs on the graph of plain edges instead.

        >>> import ontostore
        >>> normal = ontostore.normalize(ontostore.load("data/zoo.ttl"))
        >>> normal.query("SELECT ?label { [] os:sub :Tree ; os:super/rdfs:label ?label }")[0]["label"].value
        'plant'
        """
        return self._queryable.ask(Request(text, bindings, imports, prefixes or {}, edges))

    def to_oxigraph(self, *, axiom_graph: bool = False) -> pyoxigraph.Store:
        """Return a new in-memory store with the OWL triples, and if asked the `axiom_graph`, as its default graph."""
        store = super().to_oxigraph()
        load_lines(store, self._normalization.axiom_graph() if axiom_graph else ())
        return store

    def to_rdflib(self, *, axiom_graph: bool = False) -> "rdflib.Graph":
        """Return a new graph with the OWL triples and the prefixes, and if asked the `axiom_graph` too."""
        graph = super().to_rdflib()
        if axiom_graph:
            graph.bind("os", OS)
            graph.parse(data="".join(self._normalization.axiom_graph()), format="nt")
        return graph

    @cached_property
    def _queryable(self) -> Queryable:
        return Queryable(self._normalization)


def normalize(
    ontology: Ontology,
    form: str = "owl",
    *,
    keep_quantifiers: bool = False,
    skip: str | Iterable[str] = (),
    rules: Folders = (),
    updates: Folders = (),
    language: str = "en",
    label_properties: str | Iterable[str] = (),
    strict: bool = False,
    limits: Limits = DEFAULT_LIMITS,
    on_round: Callable[[Round], None] | None = None,
) -> NormalizedOntology:
    """Rewrite an ontology into a normal form.

    `skip` names rules to leave out, and `rules` files or folders of rules to add. `updates` names ordinary SPARQL
    updates, which first run on a copy of the OWL triples. With `strict`, a warning is an error.
    `language` and `label_properties` choose the labels from which the `el` form words the labels of its fresh names.
    `on_round` is called after each round of rules.

    >>> import ontostore
    >>> print(normalize(ontostore.load("data/clover.ofn")).serialize("functional"))  # doctest: +ELLIPSIS
    Prefix(...
    SubClassOf(:FourLeafClover ObjectIntersectionOf(ObjectMaxCardinality(4 :hasLeaf :Leaf) ObjectMinCardinality(4 ...
    """
    recipe = Recipe.of(
        form,
        keep_quantifiers=keep_quantifiers,
        skip=skip,
        rules=rules,
        updates=updates,
        language=language,
        label_properties=label_properties,
        limits=limits,
    )
    normalization = normalize_document(document_in(ontology), recipe, on_round=on_round)
    if strict:
        refuse_warnings(normalization.document.warnings)
    return NormalizedOntology(normalization)


@dataclass(frozen=True)
class NormalFormCheck:
    """Holds the result of `check`. It is true when normalizing would change nothing.

    >>> import ontostore
    >>> verdict = ontostore.check(ontostore.load("data/clover.ofn"))
    >>> bool(verdict), len(verdict.offending)
    (False, 1)
    """

    form: str
    offending: dict[Axiom, tuple[str, ...]]
    """The axioms that would not stay as they are, each with the rules that apply to it."""
    missing: tuple[Axiom, ...]
    """What would be added although its sources stay, such as declarations."""
    warnings: tuple[Notice, ...] = ()
    """These name the user's rules and updates that can have no effect."""

    def __bool__(self) -> bool:
        return not self.offending and not self.missing


def check(ontology: Ontology, form: str = "owl", **options: Unpack[NormalizeOptions]) -> NormalFormCheck:
    """Say whether an ontology is in a normal form. The options are those of `normalize`.

    >>> import ontostore
    >>> bool(check(ontostore.normalize(ontostore.load("data/clover.ofn"))))
    True
    """
    normal = normalize(ontology, form, **options)
    slips = tuple(warning for warning in normal.warnings if warning.code in SLIP_CODES)
    return NormalFormCheck(form, *violations(normal.normalization, ontology.axioms), slips)
