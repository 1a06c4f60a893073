"""Compares ontologies by what they say, whatever their syntactic form."""

from collections.abc import Iterable, Sequence
from copy import copy
from typing import Self

from ontostore.api.ontology import Ontology, document_in
from ontostore.comparison.changes import Change, Kind, Version, changes_between
from ontostore.comparison.formats import FORMATS, DiffReport
from ontostore.comparison.rendering import lines_of
from ontostore.comparison.textconv import listing
from ontostore.errors import InputError
from ontostore.limits import DEFAULT_LIMITS, Limits
from ontostore.notices import Notice
from ontostore.owl.terms import Terms
from ontostore.reasoning.questions import DEFAULT_TIMEOUT


class Difference:
    """Holds the changes from one ontology to another. It is true when there are any.

    >>> import ontostore
    >>> found = ontostore.diff(ontostore.load("data/aviary-1.ofn"), ontostore.load("data/aviary-2.ttl"), logical=True)
    >>> [(change.added, type(change.written[0]).__name__) for change in found.changes]
    [(False, 'SubClassOf'), (True, 'SubClassOf')]
    """

    def __init__(self, old: Version, new: Version, logical: bool) -> None:
        changes = changes_between(old, new)
        self.changes: tuple[Change, ...] = tuple(x for x in changes if x.kind is Kind.LOGICAL or not logical)
        self.warnings: tuple[Notice, ...] = tuple(dict.fromkeys(old.normal.warnings + new.normal.warnings))
        self.undecided: tuple[Change, ...] = ()
        """After `reasoned`, the changes of which no reasoner could say whether the other side entails them."""
        self._documents = old.source, new.source
        self._logical = logical

    def reasoned(
        self, *, layers: str | Iterable[str] | None = None, url: str | None = None, timeout: float = DEFAULT_TIMEOUT
    ) -> Self:
        """Return it without the logical changes that the other side entails. The options are those of a `Reasoner`."""
        from ontostore.reasoning.config import ReasonerConfig
        from ontostore.reasoning.differences import unentailed

        reasoned = copy(self)
        arrangement = ReasonerConfig.of(layers, url, timeout)
        remaining, open_changes, warnings = unentailed(self.changes, *self._documents, arrangement)
        reasoned.changes, reasoned.undecided = tuple(remaining), tuple(open_changes)
        reasoned.warnings = tuple(dict.fromkeys([*self.warnings, *warnings]))
        return reasoned

    def serialize(self, format: str = "text") -> str:
        """Return the changes as `text`, `markdown`, `html` or `json`."""
        if format not in FORMATS:
            raise InputError(f"there is no format {format!r}; the formats are {', '.join(FORMATS)}")
        old, new = self._documents
        terms = Terms(new, old)
        lines = lines_of(self.changes, terms, terms.shown, Terms(old, new, prefixes=terms.prefixes).shown)
        return FORMATS[format](DiffReport(old.source, new.source, lines, self._logical))

    def __bool__(self) -> bool:
        return bool(self.changes)

    def __str__(self) -> str:
        return self.serialize()

    def __repr__(self) -> str:
        added = sum(change.added for change in self.changes)
        return f"<Difference: {len(self.changes) - added:,} removed, {added:,} added>"


def diff(old: Ontology, new: Ontology, *, logical: bool = False, limits: Limits = DEFAULT_LIMITS) -> Difference:
    """Return what differs between the canonical forms. With `logical`, only the logical axioms and imports count.

    >>> import ontostore
    >>> clover = ontostore.load("data/clover.ofn")
    >>> diff(clover, ontostore.normalize(clover))
    <Difference: 0 removed, 0 added>
    """
    return Difference(Version(document_in(old), limits), Version(document_in(new), limits), logical)


def textconv_listing(ontology: Ontology, *, logical: bool, limits: Limits) -> tuple[str, Sequence[str]]:
    """Return the canonical axioms as lines for `git diff`, and the warnings."""
    version = Version(ontology.document, limits)
    return listing(version, logical), version.normal.warnings
