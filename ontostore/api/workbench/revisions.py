"""An open ontology, as a series of immutable revisions. A request works on one, so it never sees half an edit."""

import secrets
from collections import deque
from collections.abc import Callable, Mapping
from functools import cached_property
from threading import Lock
from typing import NamedTuple

from ontostore.api.normalizing import normalize
from ontostore.api.ontology import Ontology
from ontostore.api.workbench.persistence import GraphStorage, Storage
from ontostore.api.workbench.tasks import Jobs, Task, Tasks, Tell
from ontostore.errors import InputError
from ontostore.limits import Limits
from ontostore.notices import Notice
from ontostore.owl.document import Document
from ontostore.owl.model import Axiom
from ontostore.pages.glossary import Glossary
from ontostore.pages.term_page import Outcomes
from ontostore.rewrite.rules.forms import form_named

_MOST_UNDONE = 100


class ConflictError(InputError):
    """An edit whose author has not seen the latest revision."""


class Revision:
    def __init__(self, document: Document, limits: Limits, jobs: Jobs) -> None:
        self.ontology = Ontology(document)
        self.limits = limits
        self.tag = secrets.token_hex(8)
        """An edit names the revision that its author saw. No other, even after a restart, has the same tag."""
        self.glossary = Glossary(document)
        self.glossary.prepare()
        self.tasks = Tasks(jobs)
        """The normal forms, snapshots and other results that were computed from this revision."""

    def owns(self, axiom: Axiom) -> bool:
        """Return whether the axiom is the ontology's own, and so editable, and not an import's."""
        return not self.ontology.document.imported or axiom in self._own

    @cached_property
    def _own(self) -> frozenset[Axiom]:
        return frozenset(self.ontology.axioms)

    def outcomes(self, form: str) -> Task[Outcomes]:
        form_named(form)
        ontology, glossary, limits = self.ontology, self.glossary, self.limits

        def work(tell: Tell) -> Outcomes:
            normal = normalize(
                ontology, form, limits=limits, on_round=lambda done: tell(f"Normalizing to {form} form: {done.stage}")
            )
            return Outcomes(normal.normalization, glossary)

        return self.tasks.once(("outcomes", form), f"Normalizing to {form} form", work)


class Edit(NamedTuple):
    summary: str
    before: Document
    after: Document
    terms: tuple[str, ...]
    """The terms on whose pages the change shows. The browser goes to the first that exists."""


class OpenOntology:
    """`making` gives its first revision. Without a `storage` it lives only in memory."""

    def __init__(
        self, name: str, about: str, making: Callable[[], Ontology], limits: Limits, jobs: Jobs, storage: Storage | None
    ) -> None:
        self.name, self.about, self.storage = name, about, storage
        self._making: Callable[[], Ontology] | None = making
        self._limits, self._jobs = limits, jobs
        self._opening = Tasks(jobs)
        self._last_request: tuple[object, Revision | None] = None, None
        self.is_derived = False
        self.is_outdated = False
        """Whether its graph was changed by somebody else while it had unsaved edits."""
        self._lock = Lock()
        self.saved: Document | None = None
        """The document as it was opened, or last saved."""
        self.save_warnings: tuple[Notice, ...] = ()
        self.current: Revision | None = None
        """None until it has been read."""
        self.done: deque[Edit] = deque(maxlen=_MOST_UNDONE)
        self.undone: deque[Edit] = deque()

    @property
    def path(self) -> str:
        return f"/ontologies/{self.name}"

    @property
    def title(self) -> str:
        """Its own title, unless it was derived and so may have its source's. A bare version number is no name."""
        heading = self.current.glossary.heading if self.current and not self.is_derived else None
        return heading or (self.name if any(map(str.isalpha, self.name)) else self.about)

    @property
    def is_changed(self) -> bool:
        return self.current is not None and self.current.ontology.document is not self.saved

    def revision(self, patience: float | None = None) -> Revision:
        if self.current is None:
            self._opening.once(None, f"Opening {self.name}", self._open, self.storage is None).result(patience)
        assert self.current is not None
        return self.current

    def has_just_done(self, tag: str, request: object) -> bool:
        return self._last_request == ((tag, request), self.current)

    def edit(self, tag: str, request: object, editing: Callable[[Revision], Edit]) -> Edit:
        """Make an edit. If the same `request` has just been carried out, as after a double click, return its edit."""
        with self._lock:
            if self.has_just_done(tag, request):
                return self.done[-1]
            change = editing(self._seen(tag))
            if change.after == change.before:
                raise InputError("that would change nothing")
            self.current = Revision(change.after, self._limits, self._jobs)
            self.done.append(change)
            self.undone.clear()
            self._last_request = (tag, request), self.current
            return change

    def undo_or_redo(self, tag: str, action: str) -> Edit:
        source, target = (self.done, self.undone) if action == "undo" else (self.undone, self.done)
        with self._lock:
            if self.has_just_done(tag, action):
                return target[-1]
            self._seen(tag)
            if not source:
                raise InputError(f"there is nothing to {action}")
            self.current = Revision(
                source[-1].before if action == "undo" else source[-1].after, self._limits, self._jobs
            )
            target.append(source.pop())
            self._last_request = (tag, action), self.current
            return target[-1]

    def save(self, tag: str, storage: Storage) -> None:
        with self._lock:
            ontology = self._seen(tag).ontology
            if storage.why_not_saved:
                raise InputError(f"it cannot be saved to {storage.name}: {storage.why_not_saved}; download it instead")
            self.save_warnings = storage.save(ontology)
            self.storage, self.saved, self.is_outdated = storage, ontology.document, False

    def follow(self, checksums: Mapping[str, str]) -> None:
        """Read its graph again if that has changed, unless edits would be lost."""
        with self._lock:
            if isinstance(self.storage, GraphStorage) and self.current and self.storage.has_changed(checksums):
                self.is_outdated = self.is_changed
                if not self.is_changed:
                    self._read_again(self.storage)

    def revert(self, tag: str) -> None:
        """Drop the edits, and read it again."""
        with self._lock:
            self._seen(tag)
            if self.storage is None:
                raise InputError("it is held only in memory, so there is nothing to read again")
            self._read_again(self.storage)

    def stop_jobs(self) -> None:
        self._opening.stop()
        if self.current:
            self.current.tasks.stop()

    def _read_again(self, storage: Storage) -> None:
        document = storage.read().document
        self.current, self.saved = Revision(document, self._limits, self._jobs), document
        self.is_outdated, self.save_warnings = False, ()
        self.done.clear()
        self.undone.clear()

    def _open(self, tell: Tell) -> None:
        if self._making is not None:
            self.saved = self._making().document
            tell(f"Indexing {self.name}")
            self.current = Revision(self.saved, self._limits, self._jobs)
            self._making = None

    def _seen(self, tag: str) -> Revision:
        revision = self.revision()
        if tag != revision.tag:
            last = f" (the last change: {self.done[-1].summary})" if self.done else ""
            cause = f"the ontology was changed after your page was loaded{last}"
            raise ConflictError(f"{cause}, so nothing was done; look at it as it is now, and try again")
        return revision
