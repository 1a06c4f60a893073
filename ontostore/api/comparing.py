"""Compares ontologies by what they say, whatever their syntactic form."""

from collections.abc import Iterable, Sequence
from copy import copy
from functools import cached_property
from pathlib import Path
from typing import Self

from ontostore.api.ontology import Ontology, document_in
from ontostore.comparison.changes import Change, Kind, Version, changes_between
from ontostore.comparison.formats import FORMATS, report_on
from ontostore.comparison.summary import Summary, TermChange, summary_of
from ontostore.comparison.textconv import listing
from ontostore.errors import InputError
from ontostore.limits import DEFAULT_LIMITS, Limits
from ontostore.notices import Notice
from ontostore.reasoning.questions import DEFAULT_TIMEOUT
from ontostore.syntax.source_bytes import file_content

_ABOUT_IMPORTS = ("missing-import", "import-guessed")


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
        self._as_written = new.as_written

    @property
    def terms(self) -> tuple[TermChange, ...]:
        """Return what happened to each term: created, obsoleted, deleted, renamed, relabelled, moved or redefined."""
        return self._summary.terms

    @cached_property
    def _summary(self) -> Summary:
        return summary_of(self.changes, *self._documents)

    def reasoned(
        self, *, layers: str | Iterable[str] | None = None, url: str | None = None, timeout: float = DEFAULT_TIMEOUT
    ) -> Self:
        """Return it without the logical changes that the other side entails. The options are those of a `Reasoner`."""
        from ontostore.reasoning.config import ReasonerConfig
        from ontostore.reasoning.differences import unentailed

        reasoned = copy(self)
        vars(reasoned).pop("_summary", None)
        arrangement = ReasonerConfig.of(layers, url, timeout)
        remaining, open_changes, warnings = unentailed(self.changes, *self._documents, arrangement)
        reasoned.changes, reasoned.undecided = tuple(remaining), tuple(open_changes)
        reasoned.warnings = tuple(dict.fromkeys([*self.warnings, *warnings]))
        return reasoned

    def serialize(self, format: str = "text") -> str:
        """Return the changes as `text`, `markdown`, `html` or `json`."""
        if format not in FORMATS:
            raise InputError(f"there is no format {format!r}; the formats are {', '.join(FORMATS)}")
        changes = self.changes if format == "json" else self._summary.rest
        same_logic = all(change.kind is not Kind.LOGICAL for change in self.changes)
        flags = {"only_logical": self._logical, "as_written": self._as_written, "same_logic": same_logic}
        old, new = self._documents
        return FORMATS[format](report_on(old, new, changes, self.terms, **flags))

    def __bool__(self) -> bool:
        return bool(self.changes)

    def __str__(self) -> str:
        return self.serialize()

    def __repr__(self) -> str:
        added = sum(change.added for change in self.changes)
        return f"<Difference: {len(self.changes) - added:,} removed, {added:,} added>"


def diff(
    old: Ontology, new: Ontology, *, logical: bool = False, as_written: bool = False, limits: Limits = DEFAULT_LIMITS
) -> Difference:
    """Return what differs between the canonical forms. With `logical`, only the logical axioms and imports count.

    `as_written` compares the axioms as they stand, so that a respelled or redundant one is a change too.

    >>> import ontostore
    >>> clover = ontostore.load("data/clover.ofn")
    >>> diff(clover, ontostore.normalize(clover))
    <Difference: 0 removed, 0 added>
    """
    return Difference(
        Version(document_in(old), limits, as_written), Version(document_in(new), limits, as_written), logical
    )


def textconv_listing(
    ontology: Ontology, *, logical: bool, as_written: bool, limits: Limits
) -> tuple[str, Sequence[str]]:
    """Return the canonical axioms as lines for `git diff`, and the warnings that are not about imports."""
    version = Version(ontology.document, limits, as_written)
    return listing(version, logical), [x for x in version.normal.warnings if x.code not in _ABOUT_IMPORTS]


def raw_text(file: str, limits: Limits) -> str:
    """Return the text of a file that cannot be read as an ontology, unpacked if it is gzipped."""
    return file_content(Path(file), file, limits).decode(errors="backslashreplace")
