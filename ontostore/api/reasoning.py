"""Answers questions about what follows from an ontology."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any, Unpack

from ontostore.api.ontology import Ontology, document_in
from ontostore.api.options import ReasonerKeywords
from ontostore.api.rendering import Renderer
from ontostore.errors import InputError
from ontostore.limits import DEFAULT_LIMITS, Limits, reserve_stack
from ontostore.notices import Notice
from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.model import NOTHING, THING, Axiom
from ontostore.owl.node import by_key
from ontostore.owl.terms import Terms
from ontostore.owl.walk import signature
from ontostore.reasoning.claims import equivalence_of, inclusion_of, resolve_as, resolve_claim, unsatisfiability_of
from ontostore.reasoning.classification import classification
from ontostore.reasoning.config import ReasonerConfig
from ontostore.reasoning.el_profile import ElProfile
from ontostore.reasoning.incoherence import Incoherence, incoherence_of
from ontostore.reasoning.inference import Inferrer, Kind, with_inferred
from ontostore.reasoning.justification import Explanation, Justifier
from ontostore.reasoning.knowledge_base import KnowledgeBase, logical_axioms
from ontostore.reasoning.questions import DEFAULT_TIMEOUT, INCONSISTENCY, Verdict, all_of, settled
from ontostore.reasoning.questions import Answer as Answer
from ontostore.reasoning.reduction import reduced
from ontostore.reasoning.refusal import EQUIVALENCES, refuse_unwanted
from ontostore.reasoning.refutation import claim_groups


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


class Inference(Ontology):
    """Holds an ontology together with the axioms that were `added` because they follow from it."""

    def __init__(self, document: Document, added: tuple[Axiom, ...], complete: Answer) -> None:
        super().__init__(document)
        self.added = added
        self.complete = complete
        """Yes, or undecided if more may follow than could be proved."""


class Reasoner:
    """Answers questions about an ontology and its imports, each within `timeout` seconds.

    `layers` chooses among `structural`, `el`, `rustdl` and `hermit`; by default all that are installed are asked. What
    they leave open goes to the ontostore that serves at `url`. With `profile="el"`, all answers are instead about the
    EL part of the ontology. Arguments are names, labels, Manchester syntax or objects. An inconsistent ontology is an
    `OntostoreError` for all but `consistent`, `unsatisfiable` and `why()`.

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
        profile: str | None = None,
        limits: Limits = DEFAULT_LIMITS,
    ) -> None:
        reserve_stack(limits)
        is_el = is_el_profile(profile, layers=layers, url=url)
        self._config = ReasonerConfig.of(layers, url, timeout)
        self._knowledge = KnowledgeBase(document_in(ontology), self._config.layers)
        self._terms = Terms(document_in(ontology))
        self._left_out: tuple[Axiom, ...] = ()
        if is_el:
            self._knowledge.layers = [part := ElProfile(self._knowledge.axioms, limits)]
            self._left_out = tuple(part.left_out)

    @property
    def left_out(self) -> tuple[Axiom, ...]:
        """Return the logical axioms that the `profile` leaves out, whole or in part."""
        return self._left_out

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

    def why(self, claim: Any = INCONSISTENCY, *, limit: int = 1) -> Explanation:
        """Return up to `limit` justifications of an axiom, or without one of the ontology's inconsistency.

        >>> import ontostore
        >>> garden = ontostore.load("data/garden.ofn")
        >>> [garden.view(axiom) for axiom in Reasoner(garden).why("rose SubClassOf plant").justifications[0].axioms]
        [rose SubClassOf shrub, shrub SubClassOf plant]
        """
        axiom, deadline = resolve_claim(claim, self._terms), self._config.deadline()
        is_about_consistency = axiom is INCONSISTENCY
        answer = self._knowledge.inconsistent(deadline) if is_about_consistency else self._entailed([axiom])[axiom]
        return explanations(self, {axiom: answer}, limit)[0]

    def unsatisfiable(self) -> Incoherence:
        """Return the unsatisfiable classes and properties, roots first, each root with a justification and repairs."""
        return incoherence_of(self._knowledge, self._config.deadline())

    def infer(
        self,
        *,
        axioms: str | Iterable[str] = (),
        relations: Any = (),
        annotate_inferred: bool = False,
        equivalences: str = "all",
    ) -> Inference:
        """Return the ontology together with what follows from it.

        It adds direct superclasses, and any `axioms` out of `equivalences`, `types`, `property-assertions` and
        `subproperties`.
        For each property P of `relations` it adds the most specific `A SubClassOf P some B`. An unsatisfiable class
        is an `OntostoreError`, as is an equivalence that `equivalences` (`all`, `asserted-only`, `none`) forbids.

        >>> import ontostore
        >>> zoo = ontostore.load("data/zoo.ttl")
        >>> Reasoner(zoo, profile="el").infer(axioms="types").complete.verdict == "yes"
        True
        """
        knowledge, kinds = self._knowledge, inferred_kinds(axioms, equivalences)
        several = relations if isinstance(relations, Iterable) and not isinstance(relations, str) else [relations]
        properties = [resolve_as(each, self._terms, m.ObjectProperty) for each in several]
        inferrer = Inferrer(knowledge, kinds, properties, deadline := self._config.deadline())
        refuse_unwanted(inferrer, equivalences, knowledge, deadline)
        added = sorted(inferrer.axioms(), key=by_key)
        return Inference(*with_inferred(knowledge.document, added, annotate_inferred), inferrer.complete)

    def __repr__(self) -> str:
        return f"<Reasoner for {self._knowledge.document.source}>"

    def _entailed(self, claims: Sequence[Axiom]) -> dict[Axiom, Answer]:
        return self._knowledge.entails(claims, self._config.deadline())

    def _listing(self, claims: Mapping[m.Entity, Axiom]) -> Listing:
        """Ask about each entity, and about consistency, so that an inconsistent ontology never gives an empty list."""
        found = self._entailed([*claims.values(), m.SubClassOf(THING, NOTHING)])
        return Listing({entity: found[claim] for entity, claim in claims.items()}, settled(list(found.values())))


def reduce(ontology: Ontology, *, annotated: bool = False, subproperties: bool = False) -> Ontology:
    """Return the ontology without the subclass axioms that follow from its other subclass axioms.

    Those with annotations stay, unless `annotated` is true. That a property is transitive or reflexive counts, and
    with `subproperties` so do the property hierarchy and chains.

    >>> import ontostore
    >>> zoo = ontostore.load("data/zoo.ttl")
    >>> reduce(zoo.add("penguin SubClassOf animal")) == reduce(zoo)
    True
    """
    reserve_stack(DEFAULT_LIMITS)
    return Ontology(reduced(document_in(ontology), annotated=annotated, subproperties=subproperties))


def explanations(reasoner: Reasoner, answers: Mapping[Axiom, Answer], limit: int) -> list[Explanation]:
    """Return an explanation for each claim that the reasoner has answered. They share one `timeout`."""
    if limit < 1:
        raise InputError("ask for at least one justification")
    deadline, groups = reasoner._config.deadline(), claim_groups(list(answers))
    return [
        Justifier(reasoner._knowledge, group, deadline.share(1 / (len(groups) - at), 30)).explanation(
            answers[group[0]], limit
        )
        for at, group in enumerate(groups)
    ]


def claim_about(reasoner: Reasoner, question: str, *terms: Any) -> Axiom:
    """Return the axiom whose entailment decides a question of the reasoner. For `satisfiable` it denies it."""
    known = reasoner._terms
    match question, terms:
        case "satisfiable", (term,):
            return unsatisfiability_of(term, known)
        case "subsumes", (general, specific):
            return inclusion_of(specific, general, known)
        case "equivalent", (one, other):
            return equivalence_of(one, other, known)
        case "instances", (class_, individual):
            return m.ClassAssertion(resolve_as(class_, known, m.ClassExpression), individual)
        case "types", (individual, class_):
            return m.ClassAssertion(class_, resolve_as(individual, known, m.NamedIndividual))
        case "entails", (claim,):
            return resolve_claim(claim, known)
    return INCONSISTENCY


def is_el_profile(profile: str | None, **options: Unpack[ReasonerKeywords]) -> bool:
    """Return whether the profile is `el`. Refuse an unknown one, and options that would have no effect beside `el`."""
    if profile is None or profile.lower() == "dl":
        return False
    if profile.lower() != "el":
        raise InputError(f"there is no profile {profile!r} to reason in; the profiles are el and dl")
    if options.get("layers") is not None or options.get("url") is not None:
        raise InputError("the profile el has a reasoner of its own, so layers and another machine cannot be chosen")
    return True


def inferred_kinds(axioms: str | Iterable[str], equivalences: str) -> set[Kind]:
    """Check the options of `infer`, and return the kinds of axioms."""
    words = [word.strip() for each in ([axioms] if isinstance(axioms, str) else axioms) for word in each.split(",")]
    if unknown := [word for word in words if word not in list(Kind)]:
        raise InputError(f"{unknown[0]!r} is no kind of axiom to infer; the kinds are {', '.join(Kind)}")
    if equivalences not in EQUIVALENCES:
        raise InputError(f"the allowed equivalences are one of {', '.join(EQUIVALENCES)}, and not {equivalences!r}")
    return set(map(Kind, words))


def check_reasoners(**options: Unpack[ReasonerKeywords]) -> None:
    """Raise now the error that a `Reasoner` would raise for these options."""
    ReasonerConfig.of(**options)


def entailment_data(
    answers: Mapping[Axiom, Answer], ontology: Ontology, claims: Ontology
) -> tuple[Answer, list[dict[str, Any]]]:
    """Return whether the ontology entails all the claims, and as JSON data the answer for each axiom."""
    text = Renderer(ontology, claims).manchester
    return all_of(list(answers.values())), [{"axiom": text(axiom), **asdict(each)} for axiom, each in answers.items()]


def listing_data(listing: Listing, ontology: Ontology, key: str) -> dict[str, Any]:
    """Return a listing as JSON data, with its members under `key` in the order of their names."""
    name = Renderer(ontology).shown
    found = sorted(listing, key=lambda entity: name(entity.iri).casefold())
    members = [{"iri": x.iri, "name": name(x.iri), "layer": listing.answers[x].layer} for x in found]
    undecided = [entity.iri for entity, answer in listing.answers.items() if not answer.is_decided]
    return {**asdict(listing.complete), key: members, "undecided": undecided}
