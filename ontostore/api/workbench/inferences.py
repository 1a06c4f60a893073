"""What a reasoner finds in one revision, arranged for its page."""

from functools import partial
from typing import Any, NamedTuple

from ontostore.api.ontology import Ontology
from ontostore.api.reasoning import Classification, Reasoner
from ontostore.api.workbench.revisions import Revision
from ontostore.api.workbench.tasks import Jobs, Task, Tell
from ontostore.limits import Limits
from ontostore.notices import Notice
from ontostore.objects.hierarchy import AssertedHierarchy
from ontostore.owl import model as m
from ontostore.pages.glossary import Glossary
from ontostore.pages.kinds import CLASS
from ontostore.pages.term_tree import TermTree
from ontostore.reasoning import wire
from ontostore.reasoning.incoherence import Incoherence
from ontostore.reasoning.justification import Explanation
from ontostore.reasoning.questions import Answer, Verdict

PROTOCOL_VERSION = wire.VERSION


class Inferences(NamedTuple):
    """An inconsistent ontology has nothing but its verdict."""

    consistent: Answer
    warnings: tuple[Notice, ...]
    classification: Classification | None = None
    tree: TermTree | None = None
    """The inferred tree, without the unsatisfiable classes."""
    news: tuple[m.Axiom, ...] = ()
    """The inferred axioms that the tree of stated superclasses does not show."""


def inferences(revision: Revision, seconds: float) -> Task[Inferences]:
    work = partial(_infer, revision.ontology, revision.glossary, seconds, revision.limits)
    return revision.tasks.once("inferences", "Reasoning", work)


def incoherence(revision: Revision, seconds: float) -> Task[Incoherence]:
    ontology, limits = revision.ontology, revision.limits
    return revision.tasks.once(
        "incoherence",
        "Looking for unsatisfiable classes",
        lambda tell: Reasoner(ontology, timeout=seconds, limits=limits).unsatisfiable(),
    )


def why(revision: Revision, sub: str, super_: str, seconds: float) -> Task[Explanation]:
    """Explain why one class lies under another."""
    ontology, limits, claim = revision.ontology, revision.limits, m.SubClassOf(m.Class(sub), m.Class(super_))
    return revision.tasks.once(
        claim, "Looking for a justification", lambda tell: Reasoner(ontology, timeout=seconds, limits=limits).why(claim)
    )


def answer_questions(request: dict[str, Any], seconds: float, limits: Limits, jobs: Jobs) -> dict[str, Any]:
    """Return the reply to what a `Reasoner` with a `url` sends."""
    return Task(jobs, "Reasoning", lambda tell: wire.answer_request(request, longest=seconds, limits=limits)).result()


def _infer(ontology: Ontology, glossary: Glossary, seconds: float, limits: Limits, tell: Tell) -> Inferences:
    reasoner = Reasoner(ontology, timeout=seconds, limits=limits)
    tell("Checking consistency")
    consistent = reasoner.consistent()
    warnings = tuple(warning for warning in reasoner.warnings if warning not in ontology.warnings)
    if consistent.verdict is Verdict.NO:
        return Inferences(consistent, warnings)
    tell("Classifying")
    classification = reasoner.classify()
    empty = {name.iri for name in classification.unsatisfiable}
    classes = [iri for iri in glossary.by_kind.get(CLASS, ()) if iri not in empty]
    order = {iri: glossary.order[iri] for iri in classes}
    tree = TermTree(AssertedHierarchy(classification.axioms), {CLASS: classes}, order)
    news = tuple(axiom for axiom in classification.axioms if _is_new(axiom, glossary.tree))
    return Inferences(consistent, warnings, classification, tree, news)


def _is_new(axiom: m.Axiom, stated: TermTree) -> bool:
    match axiom:
        case m.SubClassOf(m.Class(sub), m.Class(sup)) if axiom.super is not m.NOTHING:
            return not stated.is_under(CLASS, sub, sup)
    return type(axiom) is m.EquivalentClasses
