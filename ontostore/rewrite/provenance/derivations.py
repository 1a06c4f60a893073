"""Derivations say where each axiom of a result came from, and remarks what rules noted about the input."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

from ontostore.owl.declarations import first_uses
from ontostore.owl.model import IRI, AnnotationAssertion, Axiom, Class, Declaration, LogicalAxiom, ObjectProperty
from ontostore.owl.node import by_key
from ontostore.rewrite.provenance.history import Lineage, Note, Origin, Step, Verdict, trace_back

_Topic: TypeAlias = tuple[Verdict, str, Axiom]


class Derivation(NamedTuple):
    axiom: Axiom
    origins: tuple[Origin, ...]
    """There are several when different sources led to the same axiom."""

    @property
    def sources(self) -> list[Axiom]:
        return sorted({source for origin in self.origins for source in origin.sources}, key=by_key)

    @property
    def rules(self) -> list[str]:
        return list(dict.fromkeys(rule for origin in self.origins for rule in origin.rules))


class Remark(NamedTuple):
    verdict: Verdict
    reason: str
    axiom: Axiom
    """This is the source, or the part of one, that is meant."""
    sources: tuple[Axiom, ...]


class Fate(NamedTuple):
    source: Axiom
    results: dict[Axiom, tuple[str, ...]]
    """Each result is given with the rules that led to it."""
    notes: tuple[Note, ...]
    removed_by: tuple[str, ...]
    """These rules led to the removal of the source, or of a part of it."""


def fates_of(sources: Iterable[Axiom], inputs: Sequence[Axiom], history: Sequence[Sequence[Step]]) -> list[Fate]:
    steps_of = Lineage(inputs, history).steps_by_source()
    fates = []
    for source in sources:
        results: dict[Axiom, tuple[str, ...]] = {}
        for _, result, rules, note in steps_of[source]:
            if result is not None and note is None:
                results[result] = tuple(dict.fromkeys(results.get(result, ()) + rules))
        notes = dict.fromkeys(step.note for step in steps_of[source] if step.note)
        removed_by = dict.fromkeys(rule for step in steps_of[source] if step.result is None for rule in step.rules)
        fates.append(Fate(source, dict(sorted(results.items())), tuple(notes), tuple(removed_by)))
    return fates


class Kept(NamedTuple):
    """This counts the logical axioms of the source by how much of them a form kept."""

    whole: int
    in_part: int
    not_at_all: int

    def __str__(self) -> str:
        share = f" ({100 * self.whole // sum(self)}%)" if any(self) else ""
        return f"kept {self.whole:,} of {sum(self):,} logical axioms whole{share} and {self.in_part:,} in part"


def derivations_of(inputs: Sequence[Axiom], history: Sequence[Sequence[Step]]) -> dict[Axiom, Derivation]:
    touched = {axiom for steps in history for step in steps for axiom in (*step.inputs, step.result)}
    origins = Lineage([axiom for axiom in inputs if axiom in touched], history).origins
    derivations = {
        axiom: Derivation(axiom, tuple(sorted(origins[axiom])) if axiom in touched else (Origin((axiom,), ()),))
        for axiom in sorted([*[axiom for axiom in dict.fromkeys(inputs) if axiom not in touched], *origins], key=by_key)
    }
    # An added declaration comes from the use of its entity, whose annotations it must not inherit.
    added = [axiom for axiom, ways in origins.items() if type(axiom) is Declaration and not next(iter(ways)).sources]
    uses = first_uses(inputs) if added else {}
    for axiom in added:
        if use := uses.get(axiom.entity):
            derivations[axiom] = Derivation(axiom, (Origin((use,), tuple(derivations[axiom].rules)),))
    _trace_fresh_names(derivations)
    return derivations


def _trace_fresh_names(derivations: dict[Axiom, Derivation]) -> None:
    """Derive the declaration and annotations of a fresh name from the first logical axiom that uses it."""
    unexplained = [axiom for axiom, derivation in derivations.items() if not derivation.origins[0].sources]
    uses = first_uses([axiom for axiom in derivations if isinstance(axiom, LogicalAxiom)] if unexplained else ())
    by_iri = {node.iri: use for node, use in uses.items() if isinstance(node, Class | ObjectProperty)}
    for axiom in unexplained:
        match axiom:
            case Declaration(Class(iri) | ObjectProperty(iri)) | AnnotationAssertion(_, IRI(iri)) if iri in by_iri:
                derivations[axiom] = Derivation(axiom, derivations[by_iri[iri]].origins)


def remarks_of(inputs: Sequence[Axiom], history: Sequence[Sequence[Step]]) -> tuple[Remark, ...]:
    reasons: defaultdict[_Topic, set[str]] = defaultdict(set)
    blamed: dict[Axiom, frozenset[_Topic]] = {}
    for steps in reversed(history):
        trace_back(blamed, steps)
        for step in [step for step in steps if step.note]:
            assert step.note is not None and step.result is not None
            # A part that is lost for several reasons is lost once.
            verdict, reason = step.note
            topic = verdict, reason if verdict is Verdict.WARNING else "", step.result
            reasons[topic].add(reason)
            for axiom in step.inputs:
                blamed[axiom] = blamed.get(axiom, frozenset()) | {topic}
    sources: defaultdict[_Topic, list[Axiom]] = defaultdict(list)
    for axiom in sorted(blamed.keys() & inputs if blamed else (), key=by_key):
        for topic in blamed[axiom]:
            sources[topic].append(axiom)
    remarks = [
        Remark(topic[0], "; ".join(sorted(reasons[topic])), topic[2], tuple(sources[topic])) for topic in reasons
    ]
    return tuple(sorted(remarks))


def kept_of(
    inputs: Sequence[Axiom], results: Sequence[Axiom], history: Sequence[Sequence[Step]], remarks: Sequence[Remark]
) -> Kept:
    harmed = {source for remark in remarks if remark.verdict is not Verdict.WARNING for source in remark.sources}
    surviving = dict.fromkeys(results if harmed else (), frozenset([True]))
    for steps in reversed(history):
        trace_back(surviving, steps)
    in_part = harmed & surviving.keys()
    logical = sum(isinstance(axiom, LogicalAxiom) for axiom in inputs)
    return Kept(logical - len(harmed), len(in_part), len(harmed) - len(in_part))
