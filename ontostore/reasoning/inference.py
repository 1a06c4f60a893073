"""Finds the axioms that `infer` adds. Each kind is read off one classification, with helper classes for the purpose."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from enum import StrEnum
from functools import cache
from typing import Any

from ontostore.digraph import reachable
from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.model import NOTHING, THING, Axiom, Class, ClassExpression
from ontostore.owl.vocabulary import is_reserved
from ontostore.owl.walk import annotated, descendants
from ontostore.reasoning.el_index import nominal
from ontostore.reasoning.knowledge_base import KnowledgeBase
from ontostore.reasoning.naming import helper
from ontostore.reasoning.questions import Answer, Deadline, Verdict, settled
from ontostore.reasoning.taxonomy import Taxonomy

_MARK = helper(Class, "inference-mark")
_IS_INFERRED = m.AnnotationProperty("http://www.geneontology.org/formats/oboInOwl#is_inferred")


class Kind(StrEnum):
    SUPERCLASSES = "superclasses"
    EQUIVALENCES = "equivalences"
    TYPES = "types"
    PROPERTY_ASSERTIONS = "property-assertions"
    SUBPROPERTIES = "subproperties"


class Inferrer:
    """It classifies when it is made. `complete` is yes if the axioms that it then gives are all there are."""

    def __init__(
        self,
        knowledge: KnowledgeBase,
        kinds: Collection[Kind],
        relations: Sequence[m.ObjectProperty],
        deadline: Deadline,
    ) -> None:
        self._knowledge, self._kinds, self._deadline = knowledge, kinds, deadline
        self._definitions: dict[Axiom, None] = {}
        self._classes = set(knowledge.classes)
        with_individuals = Kind.TYPES in kinds or Kind.PROPERTY_ASSERTIONS in kinds
        individuals = self._entities(m.NamedIndividual) if with_individuals else []
        self._individuals = {self._named(nominal(individual)): individual for individual in individuals}
        self._relations = {
            p: {self._named(m.ObjectSomeValuesFrom(p, filler)): filler for filler in knowledge.classes}
            for p in relations
        }
        values = self._restrictions_to_values(individuals) if Kind.PROPERTY_ASSERTIONS in kinds else ()
        self._values = {self._named(value, is_defined=False): value for value in values}
        self._properties: dict[Class, Any] = {}
        if Kind.SUBPROPERTIES in kinds:
            self._properties = {
                self._named(m.ObjectSomeValuesFrom(p, _MARK)): p for p in self._entities(m.ObjectProperty)
            }
            for d in self._entities(m.DataProperty):
                self._properties[self._named(m.DataSomeValuesFrom(d, m.RDFS_LITERAL))] = d
        helpers = [*self._individuals, *self._values, *self._properties]
        helpers += [name for fillers in self._relations.values() for name in fillers]
        findings = knowledge.findings([], deadline, [*knowledge.classes, *helpers] or [THING], [*self._definitions])
        assert findings.hierarchy is not None
        self.complete: Answer = findings.hierarchy
        self._taxonomy = Taxonomy(findings.inclusions)
        self._above: Callable[[Class], set[Class]] = cache(self._taxonomy.above)
        empty = [name for name in knowledge.classes if self._taxonomy.is_unsatisfiable(name)]
        self.unsatisfiable = empty if self._taxonomy.is_consistent else [THING]
        self._hierarchy = self._taxonomy.axioms(self._classes)

    def equivalences(self) -> list[m.EquivalentClasses]:
        """Return each largest set of equivalent class names."""
        return [axiom for axiom in self._hierarchy if type(axiom) is m.EquivalentClasses]

    def axioms(self) -> set[Axiom]:
        """Return what follows and is not stated."""
        found: set[Axiom] = {*self._restrictions(), *self._assertions(), *self._subproperties()}
        found.update([axiom for axiom in self._hierarchy if type(axiom) is m.SubClassOf])
        if Kind.EQUIVALENCES in self._kinds:
            new = {pair.operands[0] for pair in unstated(self.equivalences(), self._knowledge.axioms)}
            found.update([axiom for axiom in self.equivalences() if axiom.operands[0] in new])
        return found.difference(self._knowledge.axioms)

    def _entities(self, kind: type[Any]) -> list[Any]:
        return [entity for entity in self._knowledge.entities if type(entity) is kind and not is_reserved(entity.iri)]

    def _named(self, expression: ClassExpression, *, is_defined: bool = True) -> Class:
        """Return a helper class that is equivalent to the expression, or otherwise only lies above it."""
        name = helper(Class, "named", expression)
        self._definitions[m.EquivalentClasses((name, expression)) if is_defined else m.SubClassOf(expression, name)] = (
            None
        )
        return name

    def _restrictions_to_values(self, individuals: list[Any]) -> Iterator[m.ObjectHasValue | m.DataHasValue]:
        axioms = self._knowledge.axioms
        yield from [m.ObjectHasValue(p, value) for p in self._entities(m.ObjectProperty) for value in individuals]
        above: defaultdict[Any, list[Any]] = defaultdict(list)
        for axiom in axioms:
            if type(axiom) is m.SubDataPropertyOf:
                above[axiom.sub].append(axiom.super)
            elif type(axiom) is m.EquivalentDataProperties:
                for operand in axiom.operands:
                    above[operand] += axiom.operands
        for node in (*axioms, *descendants(axioms)):
            if isinstance(node, m.DataPropertyAssertion | m.DataHasValue):
                properties = [d for d in reachable([node.property], above) if not is_reserved(d.iri)]
                yield from [m.DataHasValue(d, node.value) for d in properties]

    def _lowest(self, names: set[Class]) -> set[Class]:
        return names - {
            upper for name in names for upper in self._above(name) & names if name not in self._above(upper)
        }

    def _restrictions(self) -> Iterator[Axiom]:
        """Yield for each class the restrictions that no other one with the same property makes needless."""
        above = self._above
        for p, fillers in self._relations.items():
            restriction_to = {filler: name for name, filler in fillers.items()}
            for sub in self._classes:
                found = {fillers[name] for name in fillers.keys() & above(sub)}
                lowest = {restriction_to[filler] for filler in self._lowest(found)}
                # With a transitive property, the way by a filler must not lead back, or it would lead nowhere else.
                onward = [x for x in lowest if above(fillers[x]).isdisjoint((sub, restriction_to[sub]))]
                passed = {upper for name in onward for upper in above(name) & lowest if name not in above(upper)}
                yield from [m.SubClassOf(sub, m.ObjectSomeValuesFrom(p, fillers[name])) for name in lowest - passed]

    def _assertions(self) -> Iterator[Axiom]:
        for name, individual in self._individuals.items():
            above = self._above(name)
            if Kind.TYPES in self._kinds:
                yield from [m.ClassAssertion(class_, individual) for class_ in self._lowest(above & self._classes)]
            for restriction in [self._values[each] for each in self._values.keys() & above]:
                if isinstance(restriction, m.ObjectHasValue):
                    yield m.ObjectPropertyAssertion(restriction.property, individual, restriction.value)
                else:
                    yield m.DataPropertyAssertion(restriction.property, individual, restriction.value)

    def _subproperties(self) -> Iterator[Axiom]:
        names = {name: p for name, p in self._properties.items() if not self._taxonomy.is_unsatisfiable(name)}
        pairs = [(sub, super) for sub in names for super in names.keys() & self._above(sub) if sub is not super]
        pairs = [pair for pair in pairs if type(names[pair[0]]) is type(names[pair[1]])]
        # That whatever has a value of one data property has a value of another is necessary, but not enough.
        claims = {
            pair: m.SubDataPropertyOf(*map(names.__getitem__, pair))
            for pair in pairs
            if type(names[pair[0]]) is m.DataProperty
        }
        answers = self._knowledge.entails(list(claims.values()), self._deadline) if claims else {}
        self.complete = settled([self.complete, *answers.values()])
        proved = [pair for pair in pairs if pair not in claims or answers[claims[pair]].verdict is Verdict.YES]
        for axiom in Taxonomy(proved).axioms(names):
            members = [names[part] for part in axiom.parts() if type(part) is Class and part is not NOTHING]
            is_data = type(members[0]) is m.DataProperty
            if type(axiom) is m.SubClassOf:
                yield (m.SubDataPropertyOf if is_data else m.SubObjectPropertyOf)(*members)
            else:
                yield (m.EquivalentDataProperties if is_data else m.EquivalentObjectProperties)(tuple(members))


def with_inferred(document: Document, axioms: Sequence[Axiom], is_marked: bool) -> tuple[Document, tuple[Axiom, ...]]:
    """Return the document with the axioms, and the axioms as they then stand in it."""
    mark = m.Annotation(_IS_INFERRED, m.Literal("true"))
    added = tuple([annotated(axiom, [mark]) for axiom in axioms] if is_marked else axioms)
    declared = [m.Declaration(_IS_INFERRED)] if is_marked and added else []
    return replace(document, axioms=(*document.axioms, *declared, *added)), added


def unstated(equivalences: Iterable[m.EquivalentClasses], axioms: Iterable[Axiom]) -> Iterator[m.EquivalentClasses]:
    """Yield pairs of equivalent classes that no series of `EquivalentClasses` axioms between names connects."""
    linked: defaultdict[ClassExpression, list[ClassExpression]] = defaultdict(list)
    for axiom in axioms:
        if type(axiom) is m.EquivalentClasses:
            names = [operand for operand in axiom.operands if type(operand) is Class]
            for name in names:
                linked[name] += names[:1]
                linked[names[0]].append(name)
    for equivalence in equivalences:
        first, *others = equivalence.operands
        joined = set(reachable([first], linked))
        for other in others:
            if other not in joined:
                joined.update(reachable([other], linked))
                yield m.EquivalentClasses((first, other))
