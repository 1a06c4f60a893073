"""Finds what one document says and another does not."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple, TypeAlias

from ontostore.comparison.blank_node_matching import Labels, relabelling, shared_labels, with_labels
from ontostore.comparison.canonical import LINKING, canonical
from ontostore.comparison.variables import with_canonical_variables
from ontostore.limits import Limits
from ontostore.owl.document import Document, Triple
from ontostore.owl.model import (
    Annotation,
    Axiom,
    Class,
    Declaration,
    DisjointUnion,
    DLSafeRule,
    EquivalentClasses,
    LogicalAxiom,
)
from ontostore.owl.node import by_key
from ontostore.owl.vocabulary import is_reserved
from ontostore.owl.walk import annotated, bare, descendants
from ontostore.rewrite.analyses.widths import Equivalence
from ontostore.rewrite.provenance.derivations import Derivation


class Kind(StrEnum):
    LOGICAL = "logical"
    ANNOTATION = "annotation"
    DECLARATION = "declaration"
    HEADER = "header"
    TRIPLE = "triple"


class HeaderEntry(NamedTuple):
    keyword: str
    iri: str


Statement: TypeAlias = Axiom | Annotation | HeaderEntry | Triple


class Change(NamedTuple):
    kind: Kind
    added: bool
    """Otherwise it was removed."""
    statement: Statement
    """A logical axiom is in canonical form, unless axioms are compared as written."""
    written: tuple[Axiom, ...] = ()
    """The axioms of the source that say it."""
    on: Axiom | None = None
    """For an annotation of an axiom that is on both sides, that axiom as it is written."""


class Version:
    """Holds one side of a comparison. With `as_written`, each axiom is its own normal form."""

    def __init__(self, document: Document, limits: Limits, as_written: bool = False) -> None:
        self.source = document
        self.as_written = as_written
        self._limits = limits
        self._normalization = None if as_written else canonical(document, limits)
        if self._normalization is None:
            self.normal = _with_equals_merged(document, document.axioms)
        else:
            normal = self._normalization.document
            self.normal = _with_equals_merged(normal, [axiom for axiom in normal.axioms if type(axiom) is DLSafeRule])
        self._relabel = relabelling({})

    def relabel(self, labels: Labels) -> None:
        self.source, self.normal = with_labels(self.source, labels), with_labels(self.normal, labels)
        self._relabel = relabelling(labels)

    @cached_property
    def axioms(self) -> dict[Axiom, tuple[Annotation, ...]]:
        """Return the canonical axioms, each with its annotations."""
        return {bare(axiom): axiom.annotations for axiom in self.normal.axioms}

    def lacking_in(self, other: "Version", added: bool) -> tuple[list[Change], Iterator[Change]]:
        """Return what only this side has: the changes to report, and every canonical one as a fallback."""
        own = tuple(set(self.source.axioms).difference(other.source.axioms))
        writers = _Writers(own, None if self.as_written else self._limits)
        missing = [axiom for axiom in self.axioms if axiom not in other.axioms]
        logical = [axiom for axiom in missing if isinstance(axiom, LogicalAxiom)]
        changes = [
            Change(Kind.LOGICAL, added, axiom, writers[axiom] or self._contributors(axiom, writers))
            for axiom in logical
            if writers[axiom] or _is_wide(axiom)
        ]
        reported = {source for change in changes for source in change.written}
        changes += self._others([axiom for axiom in missing if not isinstance(axiom, LogicalAxiom)], other, added)
        changes += [
            Change(Kind.ANNOTATION, added, annotation, on=axiom)
            for axiom, annotation in sorted({*self._annotations(other, writers), *self._stranded(other, own)})
            if axiom not in reported
        ]
        changes += self._outside_axioms(other, added)
        return changes, (Change(Kind.LOGICAL, added, axiom, self._contributors(axiom, writers)) for axiom in logical)

    def _others(self, missing: list[Axiom], other: "Version", added: bool) -> Iterator[Change]:
        """Return the changed annotation axioms and declarations. Use on the other side counts as a declaration."""
        needs_uses = not self.as_written and any(type(axiom) is Declaration for axiom in missing)
        used = descendants([*other.source.annotations, *other.source.axioms]) if needs_uses else set()
        for axiom in missing:
            written = (annotated(axiom, self.axioms[axiom]),)
            if type(axiom) is not Declaration:
                yield Change(Kind.ANNOTATION, added, axiom, written)
            elif self.axioms[axiom] or not (axiom.entity in used or is_reserved(axiom.entity.iri)):
                yield Change(Kind.DECLARATION, added, axiom, written)

    def _annotations(self, other: "Version", writers: "_Writers") -> Iterator[tuple[Axiom, Annotation]]:
        """Return the annotations that only this side has, on axioms that both have."""
        for axiom, annotations in self.axioms.items():
            if annotations and (theirs := other.axioms.get(axiom, annotations)) != annotations:
                for annotation in set(annotations).difference(theirs):
                    if not isinstance(axiom, LogicalAxiom):
                        yield axiom, annotation
                        continue
                    bearers = [source for source in writers[axiom] if annotation in source.annotations]
                    if not bearers and annotation in writers.annotations:
                        bearers = [x for x in self._contributors(axiom, writers) if annotation in x.annotations]
                    yield from [(source, annotation) for source in bearers]

    def _stranded(self, other: "Version", own: Iterable[Axiom]) -> Iterator[tuple[Axiom, Annotation]]:
        """Return the annotations of tautologies, which the canonical form has no axiom for."""
        if candidates := [axiom for axiom in own if axiom.annotations and isinstance(axiom, LogicalAxiom)]:
            documents = self.normal, other.source
            known = {each for document in documents for axiom in document.axioms for each in axiom.annotations}
            yield from [(axiom, each) for axiom in candidates for each in axiom.annotations if each not in known]

    def _outside_axioms(self, other: "Version", added: bool) -> Iterator[Change]:
        mine, theirs = self.normal, other.normal
        # An import brings axioms with it, so it counts as a logical change.
        yield from [
            Change(Kind.LOGICAL, added, HeaderEntry("Import", x)) for x in mine.imports if x not in theirs.imports
        ]
        for keyword, iri, their_iri in (
            ("Ontology", mine.iri, theirs.iri),
            ("Version", mine.version_iri, theirs.version_iri),
        ):
            if iri is not None and iri != their_iri:
                yield Change(Kind.HEADER, added, HeaderEntry(keyword, iri))
        yield from [Change(Kind.HEADER, added, x) for x in mine.annotations if x not in theirs.annotations]
        triples = {*theirs.passed_through, *theirs.rdfs_typings}
        yield from [
            Change(Kind.TRIPLE, added, x) for x in (*mine.passed_through, *mine.rdfs_typings) if x not in triples
        ]

    def _contributors(self, axiom: Axiom, writers: "_Writers") -> tuple[Axiom, ...]:
        """Return the sources of a canonical axiom that only this side has, or failing that, all its sources."""
        sources = [self._relabel(source) for source in self._derivations[axiom].sources]
        return tuple([source for source in sources if source in writers.sources] or sources)

    @cached_property
    def _derivations(self) -> dict[Axiom, Derivation]:
        assert self._normalization is not None, "an axiom as written is always among its own writers"
        return {self._relabel(_key(axiom)): found for axiom, found in self._normalization.derivations.items()}


class _Writers:
    """Maps a canonical axiom to the source axioms that each give it when they are normalized alone.

    Without limits, nothing is normalized.
    """

    def __init__(self, sources: Iterable[Axiom], limits: Limits | None) -> None:
        self.sources = {axiom for axiom in sources if isinstance(axiom, LogicalAxiom)}
        self.annotations = {annotation for axiom in self.sources for annotation in axiom.annotations}
        self._limits = limits

    def __getitem__(self, axiom: Axiom) -> tuple[Axiom, ...]:
        return tuple(sorted(self._by_result.get(axiom, ()), key=by_key))

    @cached_property
    def _by_result(self) -> dict[Axiom, list[Axiom]]:
        found: dict[Axiom, list[Axiom]] = {}
        if self._limits is None:
            for source in self.sources:
                found.setdefault(_key(source), []).append(source)
            return found
        normalization = canonical(Document(axioms=tuple(self.sources)), self._limits, without=LINKING)
        for axiom, derivation in normalization.derivations.items():
            found.setdefault(_key(axiom), []).extend(derivation.sources)
        return found


def changes_between(old: Version, new: Version) -> list[Change]:
    for version, labels in zip((old, new), shared_labels(old.normal, new.normal), strict=True):
        version.relabel(labels)
    (removed, lost), (added, gained) = old.lacking_in(new, added=False), new.lacking_in(old, added=True)
    changes = removed + added
    # Side effects, such as the other pairs of a changed equivalence or a clause that a new one absorbs, are shown only
    # when no changed axiom is.
    if any(change.kind is Kind.LOGICAL and change.written for change in changes):
        return changes
    return [*lost, *gained, *changes]


def is_definition(axiom: Axiom) -> bool:
    """Say whether an axiom makes a class equivalent to an expression, which the canonical form cuts into pieces."""
    is_pair = type(axiom) is EquivalentClasses and len(axiom.operands) == 2
    return type(axiom) is DisjointUnion or (is_pair and type(axiom.parts()[1]) is not Class)


def _key(axiom: Axiom) -> Axiom:
    return with_canonical_variables(bare(axiom))


def _is_wide(axiom: Axiom) -> bool:
    return isinstance(axiom, Equivalence) and len(axiom.operands) > 2


def _with_equals_merged(document: Document, axioms: Sequence[Axiom]) -> Document:
    """Rename the variables of these axioms canonically; those that differ only in their annotations then merge."""
    merged: dict[Axiom, list[Annotation]] = {}
    for axiom in axioms:
        merged.setdefault(_key(axiom), []).extend(axiom.annotations)
    if not merged:
        return document
    others = set(document.axioms).difference(axioms)
    return replace(document, axioms=(*others, *[annotated(x, notes) if notes else x for x, notes in merged.items()]))
