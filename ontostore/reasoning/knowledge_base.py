"""A knowledge base is one ontology with its imports, ready for questions."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from ontostore.errors import InputError
from ontostore.notices import Notice
from ontostore.owl import model as m
from ontostore.owl.blank_nodes import is_blank
from ontostore.owl.document import Document
from ontostore.owl.model import NOTHING, THING, Axiom, Class, Entity, LogicalAxiom
from ontostore.owl.prefixes import PrefixedNames
from ontostore.owl.profile import Breach, Violation, violations
from ontostore.owl.vocabulary import OWL, RDF, RDFS, SWRL
from ontostore.owl.walk import bare, descendants, signature
from ontostore.reasoning.cascade import decide
from ontostore.reasoning.el_profile import ElProfile
from ontostore.reasoning.justification import Justifier
from ontostore.reasoning.questions import INCONSISTENCY, Answer, Deadline, Findings, Layer, Question, Verdict, undecided
from ontostore.reasoning.relevance import Relevance
from ontostore.reasoning.wording import JustificationWording
from ontostore.syntax.functional import functional_text

# Such names are read as if they were ordinary and distinct, which may be less than their author meant.
_UNCLEAR = (Breach.PUNNED, Breach.RESERVED)
_LOGICAL = (OWL, SWRL)
_CHARACTERISTICS = frozenset(
    f"{OWL}{name}Property"
    for name in ("Functional", "InverseFunctional", "Transitive", "Symmetric", "Asymmetric", "Irreflexive", "Reflexive")
)
_NARROWING = frozenset(
    [*(RDFS + name for name in ("subClassOf", "subPropertyOf", "domain", "range")), *_CHARACTERISTICS]
) - {OWL + "ReflexiveProperty"}


def logical_axioms(axioms: Iterable[Axiom]) -> tuple[Axiom, ...]:
    return tuple(dict.fromkeys([bare(axiom) for axiom in axioms if isinstance(axiom, LogicalAxiom)]))


def _has_individual(axioms: Sequence[Axiom]) -> bool:
    return any(isinstance(node, m.NamedIndividual | m.AnonymousIndividual) for node in descendants(axioms))


def _binds_individual(atom: m.Atom) -> bool:
    return not isinstance(atom, m.BuiltInAtom | m.DataRangeAtom)


def _admits_a_stranger(axioms: Sequence[Axiom], rules: set[m.DLSafeRule], claims: Sequence[Axiom]) -> bool:
    """Return whether any model can take in an individual with no class and no property, which sets off no rule."""

    def is_false(atom: m.Atom) -> bool:
        if type(atom) is m.ClassAtom:
            return type(atom.class_) is Class and atom.class_ is not THING
        return isinstance(atom, m.ObjectPropertyAtom | m.DataPropertyAtom)

    return (
        all(any(map(is_false, rule.body)) for rule in rules)
        and descendants([*axioms, *rules, *claims]).isdisjoint((m.TOP_OBJECT_PROPERTY, m.TOP_DATA_PROPERTY))
        and not Relevance(axioms).module([])
    )


class KnowledgeBase:
    def __init__(self, document: Document, layers: Sequence[Layer]) -> None:
        self.document = document
        self.layers = layers
        self.axioms = logical_axioms(document.closure_axioms())
        self._inconsistent: Answer | None = None

    @cached_property
    def relevance(self) -> Relevance:
        return Relevance(self.axioms)

    @cached_property
    def entities(self) -> list[Entity]:
        return signature(self.document.closure_axioms())

    @cached_property
    def classes(self) -> list[Class]:
        return [entity for entity in self.entities if type(entity) is Class and entity not in (THING, NOTHING)]

    def inconsistent(self, deadline: Deadline) -> Answer:
        return self.findings([], deadline).answers[INCONSISTENCY]

    def entails(self, claims: Sequence[Axiom], deadline: Deadline) -> dict[Axiom, Answer]:
        answers = self.consistent_findings(claims, deadline).answers
        return {claim: answers[claim] for claim in claims}

    def consistent_findings(
        self, claims: Sequence[Axiom], deadline: Deadline, classes: Sequence[Class] = ()
    ) -> Findings:
        """Return the findings, or refuse an inconsistent ontology, for which every answer would be yes."""
        findings = self.findings(claims, deadline, classes)
        if (answer := findings.answers[INCONSISTENCY]).verdict is Verdict.YES:
            [why] = Justifier(self, [INCONSISTENCY], deadline.share(0.2, 5)).explanation(answer, 1).justifications
            cause = f"the ontology is inconsistent, so it entails everything (found by {answer.layer}), because:"
            raise InputError("\n".join([cause, *JustificationWording(self.document).axioms(why)]), self.document.source)
        return findings

    def findings(
        self,
        claims: Sequence[Axiom],
        deadline: Deadline,
        classes: Sequence[Class] = (),
        definitions: Sequence[Axiom] = (),
    ) -> Findings:
        """Return what the layers find, always with an answer for `INCONSISTENCY`. `definitions` are of helpers."""
        known: dict[Axiom, Answer] = {} if self._inconsistent is None else {INCONSISTENCY: self._inconsistent}
        asked = [claim for claim in dict.fromkeys([*claims, INCONSISTENCY]) if claim not in known]
        if any(isinstance(layer, ElProfile) for layer in self.layers):
            # Saturation looks only at what it needs, and its answers claim nothing about the rest of the ontology.
            question = Question((*self.axioms, *definitions), tuple(asked), tuple(classes))
            [findings] = decide([question], self.layers, deadline)
        else:
            question = self.question(asked, classes, Relevance([*self.axioms, *definitions]) if definitions else None)
            findings = self.vetted(question, decide([question], self.layers, deadline)[0])
        findings.answers |= known
        if findings.answers[INCONSISTENCY].is_decided:
            self._inconsistent = findings.answers[INCONSISTENCY]
        return findings

    def question(
        self, claims: Sequence[Axiom], classes: Sequence[Class] = (), among: Relevance | None = None
    ) -> Question:
        """Return a question whose premises are a module of the ontology, or of the axioms that `among` holds."""
        premises = self._with_rules_settled((among or self.relevance).module(claims, classes), claims)
        return Question(premises, tuple(claims), tuple(classes))

    def _with_rules_settled(self, module: tuple[Axiom, ...], claims: Sequence[Axiom]) -> tuple[Axiom, ...]:
        """Rules apply to named individuals. A module with none either loses its rules or gets one of the ontology's."""
        rules = {axiom for axiom in module if type(axiom) is m.DLSafeRule and any(map(_binds_individual, axiom.body))}
        if not rules or _has_individual(module):
            return module
        is_asked = _has_individual(claims) or any(isinstance(claim, m.DLSafeRule | m.HasKey) for claim in claims)
        individuals = [entity for entity in self.entities if type(entity) is m.NamedIndividual]
        rest = tuple([axiom for axiom in module if axiom not in rules])
        if individuals and (is_asked or not _admits_a_stranger(rest, rules, claims)):
            return (*module, m.ClassAssertion(THING, individuals[0]))
        return module if is_asked else rest

    def vetted(self, question: Question, findings: Findings) -> Findings:
        """Turn each no into undecided where the premises may say less than the ontology was meant to."""
        if not (doubt := self._doubt_about(question)):
            return findings
        answers = {x: undecided(doubt) if y.verdict is Verdict.NO else y for x, y in findings.answers.items()}
        return Findings(answers, findings.inclusions, undecided(doubt) if question.classes else None)

    def warnings(self) -> Iterator[Notice]:
        """Yield a warning for each way in which the ontology is outside OWL 2 DL."""
        for breach in Breach:
            if found := [violation for violation in self._violations if violation.breach is breach]:
                others = f" (and {len(found) - 1:,} more)" if len(found) > 1 else ""
                yield Notice("outside-dl", self.document.source, f"outside OWL 2 DL: {self._said(found[0])}{others}")

    @cached_property
    def _violations(self) -> list[Violation]:
        return violations(self.document.closure_axioms())

    def _said(self, violation: Violation) -> str:
        return f"{functional_text(violation.subject, PrefixedNames(self.document.prefixes))} {violation.breach.value}"

    def _doubt_about(self, question: Question) -> str | None:
        unclear = [violation for violation in self._violations if violation.breach in _UNCLEAR]
        if not unclear and not self._unread:
            return None
        names = {*signature([*question.premises, *question.claims]), *question.classes}
        for violation in unclear:
            if not names.isdisjoint(violation.places):
                return f"outside OWL 2 DL: {self._said(violation)}"
        iris, shown = {name.iri for name in names}, PrefixedNames(self.document.prefixes)
        for subject, term in self._unread:
            # A name outside the module can be empty, and then whatever narrows it holds.
            if is_blank(subject) or subject in iris or term not in _NARROWING:
                about = "" if is_blank(subject) else f" about {shown[subject]}"
                return f"outside OWL 2 DL: triples with {shown[term]}{about} make no axiom"
        return None

    @cached_property
    def _unread(self) -> list[tuple[str, str]]:
        """This lists the subject, and the predicate or type, of each triple that looks logical but makes no axiom."""
        triples = [triple for each in (self.document, *self.document.imported) for triple in each.passed_through]
        told = [(s, o if p == RDF + "type" and o in _CHARACTERISTICS else p) for s, p, o in triples]
        return [
            (s, term) for s, term in told if isinstance(term, str) and (term.startswith(_LOGICAL) or term in _NARROWING)
        ]
