"""One ontology may comply with another, contradict it, or merely be compatible with it."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from enum import StrEnum

from ontostore.limits import Limits
from ontostore.notices import Notice
from ontostore.owl.document import Document
from ontostore.owl.model import NOTHING, THING, AnonymousIndividual, Axiom, Class, SubClassOf
from ontostore.owl.node import Node
from ontostore.owl.terms import Terms
from ontostore.owl.walk import descendants, substitution
from ontostore.reasoning.config import ReasonerConfig
from ontostore.reasoning.justification import Justifier
from ontostore.reasoning.knowledge_base import KnowledgeBase, logical_axioms
from ontostore.reasoning.questions import Answer, Deadline, Verdict, all_of, settled
from ontostore.rewrite.normalization import normalize_document
from ontostore.rewrite.rules.recipe import Recipe

# Of the classes that become empty, this many are looked at to choose the one to explain.
_MOST_WEIGHED = 50
_MOST_NAMED = 10


class Compliance(StrEnum):
    COMPLIANT = "compliant"
    COMPATIBLE = "compatible"
    CONTRADICTORY = "contradictory"
    UNDECIDED = "undecided"


@dataclass(frozen=True)
class Clash:
    """These source axioms of both sides make the class `empty` unsatisfiable. For an inconsistency it is `THING`."""

    empty: Class
    candidate: tuple[Axiom, ...]
    reference: tuple[Axiom, ...]
    is_minimal: bool
    """Otherwise some of them could not be shown to be needed."""

    @property
    def is_inconsistency(self) -> bool:
        return self.empty is THING


@dataclass(frozen=True)
class Comparison:
    verdict: Compliance
    basis: Answer
    """It has the `layer` that gave the verdict, or the `cause` why none did."""
    axioms: dict[Axiom, Answer] = field(default_factory=dict)
    """This says of each normalized axiom of the candidate whether the reference entails it."""
    emptied: tuple[Class, ...] = ()
    """Only the two together make these classes unsatisfiable."""
    clash: Clash | None = None
    warnings: tuple[Notice, ...] = ()


def comparison_of(candidate: Document, reference: Document, config: ReasonerConfig, limits: Limits) -> Comparison:
    own, theirs = KnowledgeBase(candidate, config.layers), KnowledgeBase(reference, config.layers)
    normal = normalize_document(Document(axioms=own.axioms), Recipe("owl", keep_quantifiers=True, limits=limits))
    deadline = config.deadline()
    answers = theirs.entails(logical_axioms(normal.document.axioms), deadline.share(0.5))
    entailed = all_of(list(answers.values()))
    if entailed.verdict is Verdict.YES:
        comparison = Comparison(Compliance.COMPLIANT, entailed)
    else:
        comparison = _together(own, theirs, entailed, deadline)
    warnings = (*candidate.warnings, *own.warnings(), *reference.warnings, *theirs.warnings(), *comparison.warnings)
    return replace(comparison, axioms=answers, warnings=tuple(dict.fromkeys(warnings)))


def _together(own: KnowledgeBase, theirs: KnowledgeBase, entailed: Answer, deadline: Deadline) -> Comparison:
    # The two files may have given one label to different anonymous individuals.
    anonymous = [node for node in descendants(own.axioms) if type(node) is AnonymousIndividual]
    apart: dict[Node, Node] = {node: AnonymousIndividual(f"_:own{node.digest()}") for node in anonymous}
    sources: dict[Axiom, Axiom] = dict(zip(map(substitution(apart), own.axioms), own.axioms, strict=True))
    documents = [part for side in (own.document, theirs.document) for part in (side, *side.imported)]
    union = KnowledgeBase(
        replace(
            own.document,
            axioms=(*sources, *theirs.axioms),
            imported=tuple([replace(document, axioms=()) for document in documents]),
        ),
        own.layers,
    )
    claims = [SubClassOf(name, NOTHING) for name in (THING, *union.classes)]
    joint = union.findings(claims, deadline.share(0.5)).answers
    if joint[claims[0]].verdict is Verdict.YES:
        claims = claims[:1]
    suspects = [claim for claim in claims if joint[claim].verdict is not Verdict.NO]
    alone = [side.entails(suspects, deadline) for side in (own, theirs)] if suspects else []
    is_new = {claim: all_of([joint[claim], *[side[claim].negated() for side in alone]]) for claim in suspects}
    new = [claim for claim in suspects if is_new[claim].verdict is Verdict.YES]
    warnings = tuple(_emptied_by_candidate(own, theirs, *alone)) if alone else ()
    if not new:
        basis = settled([entailed, *[is_new.get(claim, joint[claim]) for claim in claims]])
        return Comparison(Compliance.COMPATIBLE if basis.is_decided else Compliance.UNDECIDED, basis, warnings=warnings)
    # A class whose module is small is more likely a cause than a consequence.
    claim = min(new[:_MOST_WEIGHED], key=lambda each: len(union.relevance.module([each])))
    [why] = Justifier(union, [claim], deadline).explanation(is_new[claim], 1).justifications
    axioms = why.axioms
    stated = set(theirs.axioms)
    emptied = {each: each.sub for each in new if type(each.sub) is Class}
    clash = Clash(
        emptied[claim],
        tuple(sorted([sources[axiom] for axiom in axioms if axiom not in stated])),
        tuple(sorted(stated.intersection(axioms))),
        why.is_minimal,
    )
    return Comparison(
        Compliance.CONTRADICTORY, is_new[claim], emptied=tuple(emptied.values()), clash=clash, warnings=warnings
    )


def _emptied_by_candidate(
    own: KnowledgeBase, theirs: KnowledgeBase, here: dict[Axiom, Answer], there: dict[Axiom, Answer]
) -> Iterator[Notice]:
    """Warn of the reference's classes that the candidate makes unsatisfiable by itself, and the reference does not."""
    claims = {name: SubClassOf(name, NOTHING) for name in theirs.classes}
    empty = [name for name, x in claims.items() if x in here and here[x].verdict is Verdict.YES is not there[x].verdict]
    if empty:
        shown = Terms(theirs.document, own.document).shown
        names = ", ".join([shown(name.iri) for name in empty[:_MOST_NAMED]])
        more = f" and {len(empty) - _MOST_NAMED:,} more" if len(empty) > _MOST_NAMED else ""
        message = f"by itself it makes the reference's {names}{more} unsatisfiable; `reason unsatisfiable` says why"
        yield Notice("unsatisfiable-in-candidate", own.document.source, message)
