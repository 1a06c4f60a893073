"""Answers questions about what follows from an ontology."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any, Unpack

from ontostore.api.ontology import Ontology, document_in
from ontostore.api.options import ReasonerKeywords
from ontostore.api.rendering import Renderer
from ontostore.limits import DEFAULT_LIMITS, Limits, reserve_stack
from ontostore.notices import Notice
from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.model import NOTHING, THING, Axiom
from ontostore.owl.terms import Terms
from ontostore.owl.walk import signature
from ontostore.reasoning.claims import equivalence_of, inclusion_of, resolve_as, resolve_claim, unsatisfiability_of
from ontostore.reasoning.classification import classification
from ontostore.reasoning.config import ReasonerConfig
from ontostore.reasoning.knowledge_base import KnowledgeBase, logical_axioms
from ontostore.reasoning.questions import DEFAULT_TIMEOUT, Verdict, all_of, settled
from ontostore.reasoning.questions import Answer as Answer


@dataclass(frozen=True)
class Listing:
    """Holds a reasoner's answers about entities. To iterate over it gives those for which the answer is yes."""

    answers: Mapping[m.Entity, Answer]
    complete: Answer
    """Yes if there are no others, and otherwise undecided."""

    def __iter__(self) -> Iterator[m.Entity]:
        return (entity for entity, answer in self.answers.items() if answer.verdict is Verdict.YES)

    def __len__(self) -> int:
        return sum(1 for _ in self)


class Classification(Ontology):
    """Holds the inferred class hierarchy, with the declarations and labels of its classes."""

    def __init__(self, document: Document, complete: Answer) -> None:
        super().__init__(document)
        self.complete = complete
        """Yes, or undecided if the hierarchy holds only what could be proved."""

    @property
    def unsatisfiable(self) -> list[m.Class]:
        """Return the classes that can have no members."""
        empty = [axiom.sub for axiom in self.axioms if type(axiom) is m.SubClassOf and axiom.super is NOTHING]
        return [name for name in empty if type(name) is m.Class]


class Reasoner:
    """Answers questions about an ontology and its imports, each within `timeout` seconds.

    `layers` chooses among `structural`, `rustdl` and `hermit`; by default all that are installed are asked. What they
    leave open goes to the ontostore that serves at `url`. Arguments are names, labels, Manchester syntax or objects.
    Every method but `consistent` raises an `OntostoreError` when it finds the ontology inconsistent.

    >>> import ontostore
    >>> reasoner = Reasoner(ontostore.load("data/clover.ofn"))
    >>> print(reasoner.subsumes("hasLeaf min 2", "FourLeafClover"))
    yes (structural)
    """

    def __init__(
        self,
        ontology: Ontology,
        *,
        layers: str | Iterable[str] | None = None,
        url: str | None = None,
        timeout: float = DEFAULT_TIMEOUT,
        limits: Limits = DEFAULT_LIMITS,
    ) -> None:
        reserve_stack(limits)
        self._config = ReasonerConfig.of(layers, url, timeout)
        self._knowledge = KnowledgeBase(document_in(ontology), self._config.layers)
        self._terms = Terms(document_in(ontology))

    @cached_property
    def warnings(self) -> tuple[Notice, ...]:
        """Return the ontology's warnings, and one for each way in which it is outside OWL 2 DL."""
        return (*self._knowledge.document.warnings, *self._knowledge.warnings())

    def consistent(self) -> Answer:
        """Say whether the ontology has a model."""
        return self._knowledge.inconsistent(self._config.deadline()).negated()

    def satisfiable(self, expression: Any) -> Answer:
        """Say whether a class expression, a property or a data range can have a member."""
        return self.entails(unsatisfiability_of(expression, self._terms)).negated()

    def subsumes(self, general: Any, specific: Any) -> Answer:
        """Say whether the first class expression, property or data range includes the second."""
        return self.entails(inclusion_of(specific, general, self._terms))

    def equivalent(self, one: Any, other: Any) -> Answer:
        """Say whether two class expressions, properties or data ranges are equivalent, or two individuals the same."""
        return self.entails(equivalence_of(one, other, self._terms))

    def entails(self, claims: Any) -> Answer:
        """Say whether it entails an axiom, all of several, or all the logical axioms of an ontology."""
        return all_of(list(self.entails_each(claims).values()))

    def entails_each(self, claims: Any) -> dict[Axiom, Answer]:
        """Return the answer of `entails` for each axiom. Many in one call are far quicker than one at a time."""
        if isinstance(claims, Ontology):
            return self._entailed(logical_axioms(document_in(claims).closure_axioms()))
        is_several = isinstance(claims, Iterable) and not isinstance(claims, str)
        return self._entailed([resolve_claim(claim, self._terms) for claim in (claims if is_several else [claims])])

    def instances(self, expression: Any) -> Listing:
        """Return the named individuals that are in a class expression."""
        class_ = resolve_as(expression, self._terms, m.ClassExpression)
        individuals = [entity for entity in self._knowledge.entities if type(entity) is m.NamedIndividual]
        return self._listing({individual: m.ClassAssertion(class_, individual) for individual in individuals})

    def types(self, individual: Any) -> Listing:
        """Return the named classes that an individual is in, `owl:Thing` apart."""
        subject = resolve_as(individual, self._terms, m.NamedIndividual)
        # A class outside the individual's module can be empty, so it is not one of its types.
        names = signature(self._knowledge.relevance.module([m.ClassAssertion(THING, subject)]))
        classes = [name for name in names if type(name) is m.Class and name not in (THING, NOTHING)]
        return self._listing({name: m.ClassAssertion(name, subject) for name in classes})

    def classify(self, *, indirect: bool = False) -> Classification:
        """Return each class's equivalents and direct (or all) superclasses; `owl:Nothing` if it is unsatisfiable."""
        return Classification(*classification(self._knowledge, self._config.deadline(), indirect))

    def __repr__(self) -> str:
        return f"<Reasoner for {self._knowledge.document.source}>"

    def _entailed(self, claims: Sequence[Axiom]) -> dict[Axiom, Answer]:
        return self._knowledge.entails(claims, self._config.deadline())

    def _listing(self, claims: Mapping[m.Entity, Axiom]) -> Listing:
        """Ask about each entity, and about consistency, so that an inconsistent ontology never gives an empty list."""
        found = self._entailed([*claims.values(), m.SubClassOf(THING, NOTHING)])
        return Listing({entity: found[claim] for entity, claim in claims.items()}, settled(list(found.values())))


def check_reasoners(**options: Unpack[ReasonerKeywords]) -> None:
    """Raise now the error that a `Reasoner` would raise for these options."""
    ReasonerConfig.of(**options)


def entailment_data(reasoner: Reasoner, ontology: Ontology, claims: Ontology) -> tuple[Answer, list[dict[str, Any]]]:
    """Return whether the reasoner's ontology entails another, and as JSON data the answer for each axiom."""
    answers, text = reasoner.entails_each(claims), Renderer(ontology, claims).manchester
    return all_of(list(answers.values())), [{"axiom": text(axiom), **asdict(each)} for axiom, each in answers.items()]


def listing_data(listing: Listing, ontology: Ontology, key: str) -> dict[str, Any]:
    """Return a listing as JSON data, with its members under `key` in the order of their names."""
    name = Renderer(ontology).shown
    found = sorted(listing, key=lambda entity: name(entity.iri).casefold())
    members = [{"iri": x.iri, "name": name(x.iri), "layer": listing.answers[x].layer} for x in found]
    undecided = [entity.iri for entity, answer in listing.answers.items() if not answer.is_decided]
    return {**asdict(listing.complete), key: members, "undecided": undecided}
