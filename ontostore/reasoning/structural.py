"""The first reasoner uses the `lite` constraint graph and the `canonical` form. It needs nothing installed."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

from ontostore.lite.constraints import ConstraintKind, at_least, constraint_of, inclusion
from ontostore.lite.graph import ConstraintGraph
from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.model import NOTHING, RDFS_LITERAL, THING, Axiom, ClassExpression
from ontostore.owl.node import Node
from ontostore.owl.vocabulary import is_reserved
from ontostore.owl.walk import descendants
from ontostore.reasoning.gci_reduction import inverse, plain
from ontostore.reasoning.naming import NAMESPACE, helper
from ontostore.reasoning.questions import Answer, Deadline, Findings, Question, Verdict, undecided
from ontostore.reasoning.refutation import Refutations, claim_groups
from ontostore.rewrite.normalization import Normalization, normalize_document
from ontostore.rewrite.rules.forms import Scope, form_named
from ontostore.rewrite.rules.recipe import Recipe

NAME = "structural"
_YES, _NO = Answer(Verdict.YES, NAME), Answer(Verdict.NO, NAME)
_BEYOND = undecided("it takes more than lightweight constraints")


class Structural:
    name = NAME

    def require(self) -> None:
        """It needs nothing installed."""

    def ask(self, work: Sequence[tuple[Question, Findings]], deadline: Deadline, is_last: bool) -> None:
        for question, findings in work:
            constraints = _Constraints(question.premises, deadline)
            Refutations(question).judge(findings, constraints.is_unsatisfiable)
            if question.classes:
                constraints.classify(question.classes, findings)
            still_open = [claim for claim in question.claims if not findings.answers[claim].is_decided]
            findings.answers.update(dict.fromkeys(_syntactic_variants(still_open, question.premises, deadline), _YES))


class _Constraints:
    def __init__(self, premises: tuple[Axiom, ...], deadline: Deadline) -> None:
        self._deadline = deadline
        lite = _normalized(premises, Recipe("lite"), deadline)
        axioms = [axiom for axiom in lite.document.axioms if isinstance(axiom, m.LogicalAxiom)]
        kept = [each for each in map(constraint_of, axioms) if each and each.kind is not ConstraintKind.RANGE]
        self._graph = ConstraintGraph(kept)
        self._types: defaultdict[Node, list[Node]] = defaultdict(list)
        self._is_exact = len(kept) == len(axioms) and not lite.remarks and not _has_built_in_property(premises)
        for axiom in premises:
            self._note_types(axiom)

    @cached_property
    def _is_consistent(self) -> bool:
        return self._graph.is_consistent and all(map(self._graph.are_compatible, self._types.values()))

    def is_unsatisfiable(self, probe: ClassExpression) -> Answer:
        """Look for a clash or an implied negation, the only ways in which Horn constraints can refute a conjunction."""
        self._deadline.check()
        has: list[Node] = [THING]
        lacks: list[Node] = []
        is_exact = self._read(probe, has, lacks) and self._is_exact
        if not self._is_consistent or not self._graph.are_compatible(has):
            return _YES
        if any(self._graph.entails(inclusion(sub, super)) for sub in has for super in lacks):
            return _YES
        return _NO if is_exact else _BEYOND

    def classify(self, classes: Sequence[m.Class], findings: Findings) -> None:
        graph = self._graph
        self._deadline.check()
        empty = [name for name in (THING, *classes) if not self._is_consistent or graph.is_empty(name)]
        findings.inclusions.update([(name, NOTHING) for name in empty])
        names = {node: node if type(node) is m.Class else helper(m.Class, "node", node) for node in graph.nodes}
        findings.inclusions.update([(names[sub], names[super]) for sub in names for super in graph.arcs.parents[sub]])
        findings.hierarchy = _YES if self._is_exact or not self._is_consistent else _BEYOND

    def _read(self, expression: Node, has: list[Node], lacks: list[Node], is_negated: bool = False) -> bool:
        """Sort the parts of a conjunction into basic descriptions and negated ones. False if a part is neither."""
        match expression:
            case m.ObjectComplementOf(operand):
                return self._read(operand, has, lacks, not is_negated)
            case m.ObjectIntersectionOf(operands) | m.ObjectUnionOf(operands):
                is_conjunction = (type(expression) is m.ObjectUnionOf) == is_negated
                return is_conjunction and False not in [self._read(each, has, lacks, is_negated) for each in operands]
            case m.ObjectOneOf((individual,)) if not is_negated:
                has += self._types.get(individual, ())
                return False
            case m.ObjectMaxCardinality(count, p, filler):
                return self._read(m.ObjectMinCardinality(count + 1, p, filler), has, lacks, not is_negated)
            case m.DataMaxCardinality(count, d, values):
                return self._read(m.DataMinCardinality(count + 1, d, values), has, lacks, not is_negated)
        basic = _basic(expression)
        if basic is not None:
            (lacks if is_negated else has).append(basic)
        return basic is not None

    def _note_types(self, axiom: Axiom) -> None:
        match axiom:
            case m.ClassAssertion(class_, individual):
                self._read(class_, self._types[individual], [])
            case m.ObjectPropertyAssertion(p, subject, value):
                self._types[subject].append(at_least(1, plain(p)))
                self._types[value].append(at_least(1, inverse(p)))
            case m.DataPropertyAssertion(d, subject):
                self._types[subject].append(at_least(1, d))


def _basic(expression: Node) -> Node | None:
    match expression:
        case m.Class():
            return expression
        case _ if _has_built_in_property([expression]):
            return None
        case m.ObjectSomeValuesFrom(p, filler) if filler is THING:
            return at_least(1, plain(p))
        case m.ObjectMinCardinality(count, p, filler) if filler is THING and count:
            return at_least(count, plain(p))
        case m.DataSomeValuesFrom(d, values) if values is RDFS_LITERAL:
            return at_least(1, d)
        case m.DataMinCardinality(count, d, values) if values is RDFS_LITERAL and count:
            return expression
    return None


def _has_built_in_property(nodes: Sequence[Node]) -> bool:
    """Return whether a property is built in, or made up by `Refutations`, whose meaning lies in its helpers."""
    properties = [node for node in descendants(nodes) if isinstance(node, m.ObjectProperty | m.DataProperty)]
    return any(is_reserved(node.iri) or node.iri.startswith(NAMESPACE) for node in properties)


def _syntactic_variants(claims: list[Axiom], premises: tuple[Axiom, ...], deadline: Deadline) -> list[Axiom]:
    """Return the claims whose canonical axioms are all among those of the premises."""
    claims = [group[0] for group in claim_groups(claims) if len(group) == 1 and not _is_between_names(group[0])]
    if not claims:
        return []
    # The other stages look at several axioms at once, and would let one claim vouch for another.
    others = tuple(s.name for s in form_named("canonical").stages if s.scope not in (Scope.AXIOM, Scope.LITERALS))
    normalization = _normalized((*premises, *claims), Recipe("canonical", skip_stages=others), deadline)
    fates = {fate.source: fate.results for fate in normalization.fates(normalization.source.axioms)}
    known = {result for premise in premises for result in fates[premise]}
    return [claim for claim in claims if known.issuperset(fates[claim])]


def _is_between_names(claim: Axiom) -> bool:
    """Return whether the constraint graph already knows all that the canonical form could say of the claim."""
    match claim:
        case m.SubClassOf(m.Class(), m.Class()) | m.ClassAssertion(m.Class()):
            return True
    return False


def _normalized(axioms: tuple[Axiom, ...], recipe: Recipe, deadline: Deadline) -> Normalization:
    deadline.check()
    return normalize_document(Document(axioms=axioms), recipe, on_round=lambda _: deadline.check())
