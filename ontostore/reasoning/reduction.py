"""A subclass axiom is redundant if the other subclass axioms entail it."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace

from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.model import Axiom, SubClassOf
from ontostore.owl.node import by_key
from ontostore.owl.walk import bare
from ontostore.reasoning.el_index import Name
from ontostore.reasoning.el_saturation import ElSaturation
from ontostore.reasoning.relevance import Relevance

_CHARACTERISTICS = (m.TransitiveObjectProperty, m.ReflexiveObjectProperty)
_HIERARCHY = (m.SubObjectPropertyOf, m.EquivalentObjectProperties)


def reduced(document: Document, *, annotated: bool, subproperties: bool) -> Document:
    """Return the document without its redundant subclass axioms. Those of its imports count, and stay."""
    kinds = (SubClassOf, *_CHARACTERISTICS, *(_HIERARCHY if subproperties else ()))
    premises = {bare(axiom) for axiom in document.closure_axioms() if type(axiom) in kinds}
    own = [axiom for axiom in document.axioms if type(axiom) is SubClassOf]
    removable = {axiom for axiom in own if annotated or not axiom.annotations}
    staying = {bare(axiom) for axiom in own if axiom not in removable}
    staying.update([bare(axiom) for each in document.imported for axiom in each.axioms if type(axiom) is SubClassOf])
    gone = staying | _redundant(premises, {bare(axiom) for axiom in removable} - staying)
    gone_axioms = {axiom for axiom in removable if bare(axiom) in gone}
    return replace(document, axioms=tuple([axiom for axiom in document.axioms if axiom not in gone_axioms]))


def _redundant(premises: set[Axiom], removable: set[SubClassOf]) -> set[SubClassOf]:
    """Return axioms that all follow from the rest."""
    suspects = set(_suspects(premises, removable))
    gone = _entailed(premises - suspects, suspects)
    # The others lie on cycles, where an axiom may be needed to derive the very axioms that make it seem redundant.
    if doubtful := sorted(suspects - gone, key=by_key):
        relevance = Relevance(list(premises - gone))
        for axiom in doubtful:
            gone |= _entailed(set(relevance.module([axiom])) - gone - {axiom}, [axiom])
    return gone


def _suspects(premises: set[Axiom], removable: set[SubClassOf]) -> Iterator[SubClassOf]:
    """Yield each axiom whose right side follows from the right side of another axiom that applies to its left side."""
    inclusions = [axiom for axiom in premises if type(axiom) is SubClassOf]
    saturation = ElSaturation(premises, {side for axiom in inclusions for side in (axiom.sub, axiom.super)})
    by_left: defaultdict[Name, list[SubClassOf]] = defaultdict(list)
    for axiom in inclusions:
        by_left[saturation.index.condition(axiom.sub)[0]].append(axiom)
    general = {name for name in by_left if type(name) is not m.Class or name is m.THING}
    for axiom in removable:
        if type(axiom.sub) is not m.Class:
            lefts = by_left.keys() & saturation.of(axiom.sub)
        else:
            lefts = {axiom.sub, *(general & saturation.of(axiom.sub) if general else ())}
        others = [other.super for left in lefts for other in by_left[left] if other is not axiom]
        if any(saturation.satisfies(saturation.member(other), axiom.super) for other in others):
            yield axiom


def _entailed(premises: set[Axiom], claims: Collection[SubClassOf]) -> set[SubClassOf]:
    if not claims:
        return set()
    saturation = ElSaturation(premises, [claim.sub for claim in claims])
    return {claim for claim in claims if saturation.satisfies(saturation.member(claim.sub), claim.super)}
