"""Finds the unsatisfiable classes and properties, and which of them are the causes of the others."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ontostore.digraph import reachable, strong_components
from ontostore.owl import model as m
from ontostore.owl.model import NOTHING, THING, Axiom, Class, Entity
from ontostore.owl.node import Node, by_key
from ontostore.owl.vocabulary import is_reserved
from ontostore.owl.walk import signature
from ontostore.reasoning.cascade import decide
from ontostore.reasoning.gci_reduction import basic_axioms
from ontostore.reasoning.justification import Justification, Justifier
from ontostore.reasoning.knowledge_base import KnowledgeBase
from ontostore.reasoning.naming import helper
from ontostore.reasoning.questions import INCONSISTENCY, Answer, Deadline, Question, Verdict
from ontostore.reasoning.taxonomy import Taxonomy

_DEFINING = (m.EquivalentClasses, m.EquivalentObjectProperties, m.EquivalentDataProperties, m.InverseObjectProperties)
_LEAST_SECONDS = 30


@dataclass(frozen=True)
class Unsatisfiable:
    """A root has a `justification`, and any other has the `roots` that it depends on."""

    entity: Entity
    roots: tuple[Entity, ...] = ()
    justification: Justification | None = None
    removals: Mapping[Axiom, Answer] = field(default_factory=dict)
    """This says of each axiom of the justification whether the ontology without it lets the entity have members."""

    @property
    def repairs(self) -> tuple[Axiom, ...]:
        """Return the axioms of which removing any one was shown to be enough."""
        return tuple([axiom for axiom, answer in self.removals.items() if answer.verdict is Verdict.YES])


@dataclass(frozen=True)
class Incoherence:
    """To iterate over it gives the unsatisfiable `terms`, roots first, or for an inconsistency `owl:Thing` alone."""

    terms: tuple[Unsatisfiable, ...]
    complete: Answer
    """Yes if there are no others, and otherwise undecided."""

    def __iter__(self) -> Iterator[Unsatisfiable]:
        return iter(self.terms)

    def __len__(self) -> int:
        return len(self.terms)


def emptiness_of(entity: Node) -> Axiom:
    """Return the claim that a class or property has no members."""
    if isinstance(entity, m.ObjectPropertyExpression):
        return m.ObjectPropertyDomain(entity, NOTHING)
    if isinstance(entity, m.DataProperty):
        return m.DataPropertyDomain(entity, NOTHING)
    assert isinstance(entity, m.ClassExpression)
    return m.SubClassOf(entity, NOTHING)


def incoherence_of(knowledge: KnowledgeBase, deadline: Deadline) -> Incoherence:
    """Classify, with a helper class for the subjects of each property, and explain what is unsatisfiable."""
    entities: dict[Class, Entity] = {name: name for name in knowledge.classes}
    definitions: list[Axiom] = []
    for p in knowledge.entities:
        if isinstance(p, m.ObjectProperty | m.DataProperty) and not is_reserved(p.iri):
            entities[name := helper(Class, "subject", p)] = p
            is_data = isinstance(p, m.DataProperty)
            kind: Any = m.DataSomeValuesFrom if is_data else m.ObjectSomeValuesFrom
            definitions.append(m.SubClassOf(name, kind(p, m.RDFS_LITERAL if is_data else THING)))
    findings = knowledge.findings([], deadline.share(0.7), [*entities] or [THING], definitions)
    assert findings.hierarchy is not None
    if (inconsistent := findings.answers[INCONSISTENCY]).verdict is Verdict.YES:
        return Incoherence(explained(knowledge, [THING], deadline), inconsistent)
    hierarchy = Taxonomy(findings.inclusions)
    empty = [entity for name, entity in entities.items() if hierarchy.is_unsatisfiable(name)]
    return Incoherence(explained(knowledge, empty, deadline), findings.hierarchy)


def explained(knowledge: KnowledgeBase, empty: Sequence[Entity], deadline: Deadline) -> tuple[Unsatisfiable, ...]:
    """Return the entities, which are known to be unsatisfiable, with the roots first."""
    causes = _evident_causes(knowledge.axioms, empty)
    last = [group for group in strong_components(causes) if all(set(group).issuperset(causes[x]) for x in group)]
    suspects = [min(group, key=by_key) for group in last]
    roots: dict[Entity, Unsatisfiable] = {}
    while suspects:
        entity = suspects.pop(0)
        share = deadline.share(1 / (len(suspects) + 1), _LEAST_SECONDS)
        justifier = Justifier(knowledge, [emptiness_of(entity)], share)
        [justification] = justifier.explanation(Answer(Verdict.YES), 1).justifications
        others = [x for x in signature(justification.axioms) if x in causes and x is not entity]
        inner = _emptied_by_a_part(justification, others, knowledge, share) if justification.is_minimal else []
        # Of entities that evidently depend on each other, another may be the root, and then it is looked at too.
        mates = [x for x in inner if entity in reachable([x], causes) and causes[x] and x not in roots]
        if outer := [x for x in inner if entity not in reachable([x], causes)]:
            causes[entity] = outer
        elif mates and causes[entity]:
            causes[entity], causes[mates[0]] = mates[:1], []
            suspects.append(mates[0])
        else:
            causes[entity] = []
            roots[entity] = Unsatisfiable(entity, (), justification, justifier.removals(justification))
    found: dict[Entity, set[Entity]] = {}
    for group in strong_components(causes):
        below = {root for entity in group for cause in causes[entity] for root in found.get(cause, ())}
        found.update(dict.fromkeys(group, below | (roots.keys() & group)))
    derived = [
        Unsatisfiable(x, tuple(sorted(found[x], key=by_key))) for x in sorted(empty, key=by_key) if x not in roots
    ]
    return (*[roots[entity] for entity in sorted(roots, key=by_key)], *derived)


def _emptied_by_a_part(
    justification: Justification, others: list[Entity], knowledge: KnowledgeBase, deadline: Deadline
) -> list[Entity]:
    """Return those of the other entities that fewer of the same axioms make unsatisfiable."""
    axioms, claims = justification.axioms, {emptiness_of(entity): entity for entity in others}
    questions = [Question(axioms[:at] + axioms[at + 1 :], tuple(claims)) for at in range(len(axioms)) if claims]
    found = decide(questions, knowledge.layers, deadline.share(0.5))
    return [x for claim, x in claims.items() if any(each.answers[claim].verdict is Verdict.YES for each in found)]


def _evident_causes(axioms: Sequence[Axiom], empty: Sequence[Entity]) -> dict[Any, list[Any]]:
    """Give each of the entities the others of which one axiom says that it needs a member."""
    causes: dict[Any, list[Any]] = {entity: [] for entity in empty}
    for axiom in axioms if empty else ():
        for piece in basic_axioms(axiom) if isinstance(axiom, _DEFINING) else [axiom]:
            match piece:
                case m.SubClassOf(x, y) | m.SubObjectPropertyOf(x, y) | m.SubDataPropertyOf(x, y):
                    pass
                case m.ObjectPropertyDomain(x, y) | m.ObjectPropertyRange(x, y) | m.DataPropertyDomain(x, y):
                    pass
                case _:
                    continue
            if x in causes:
                causes[x] += [name for name in _needed_by(y) if name in causes and name is not x]
    return causes


def _needed_by(expression: Node) -> Iterator[Node]:
    yield expression
    match expression:
        case (
            m.ObjectMinCardinality(0)
            | m.ObjectExactCardinality(0)
            | m.DataMinCardinality(0)
            | m.DataExactCardinality(0)
        ):
            pass
        case (
            m.ObjectIntersectionOf()
            | m.ObjectSomeValuesFrom()
            | m.ObjectMinCardinality()
            | m.ObjectExactCardinality()
            | m.ObjectHasValue()
            | m.ObjectHasSelf()
            | m.ObjectInverseOf()
            | m.DataSomeValuesFrom()
            | m.DataMinCardinality()
            | m.DataExactCardinality()
            | m.DataHasValue()
        ):
            for part in expression.parts():
                yield from _needed_by(part)
