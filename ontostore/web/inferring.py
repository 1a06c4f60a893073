"""What a reasoner finds in one revision, arranged for its page."""

from typing import NamedTuple

from ontostore.api.ontology import Ontology
from ontostore.api.reasoning import Classification, Reasoner
from ontostore.limits import Limits
from ontostore.notices import Notice
from ontostore.owl import model as m
from ontostore.pages.glossary import Glossary
from ontostore.pages.hierarchy import Hierarchy
from ontostore.pages.kinds import CLASS
from ontostore.reasoning.questions import Answer, Verdict
from ontostore.web.revisions import Revision
from ontostore.web.tasks import Task, Tell


class Inferences(NamedTuple):
    """An inconsistent ontology has nothing but its verdict."""

    consistent: Answer
    warnings: tuple[Notice, ...]
    classification: Classification | None = None
    hierarchy: Hierarchy | None = None
    """The inferred tree, without the unsatisfiable classes."""
    news: tuple[m.Axiom, ...] = ()
    """The inferred axioms that the tree of stated superclasses does not show."""


def inferences(revision: Revision, seconds: float) -> Task[Inferences]:
    ontology, glossary, limits = revision.ontology, revision.glossary, revision.limits
    return revision.tasks.once(
        "inferences", "Reasoning", lambda tell: _infer(ontology, glossary, seconds, limits, tell)
    )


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
    hierarchy = Hierarchy(classification.axioms, {CLASS: classes}, {iri: glossary.order[iri] for iri in classes})
    news = tuple(axiom for axiom in classification.axioms if _is_new(axiom, glossary.hierarchy))
    return Inferences(consistent, warnings, classification, hierarchy, news)


def _is_new(axiom: m.Axiom, stated: Hierarchy) -> bool:
    match axiom:
        case m.SubClassOf(m.Class(sub), m.Class(sup)) if axiom.super is not m.NOTHING:
            return not stated.is_under(CLASS, sub, sup)
    return type(axiom) is m.EquivalentClasses
