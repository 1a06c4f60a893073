"""Reads a Manchester document. The kind of a name comes from its frame, from the imports, or from its use."""

import re
from collections import deque
from collections.abc import Iterable
from typing import Any

from ontostore.errors import InputError, OntostoreError
from ontostore.limits import DEFAULT_LIMITS, Limits, reserve_stack
from ontostore.notices import Notice, notice_of
from ontostore.owl import model as m
from ontostore.owl.built_in import BUILT_IN_ENTITIES
from ontostore.owl.document import Document
from ontostore.owl.vocabulary import OWL, XSD
from ontostore.syntax.constructs import Import, assembled
from ontostore.syntax.listing import listed
from ontostore.syntax.manchester import keywords as words
from ontostore.syntax.manchester.frames import Frames, ManchesterHeader
from ontostore.syntax.manchester.grammar import Phrase
from ontostore.syntax.manchester.resolver import Doubt, Interpreter, in_words, names_in
from ontostore.syntax.terminals import Prefixes

_RIVALS: dict[Any, Any] = {
    m.Class: m.Datatype,
    m.Datatype: m.Class,
    m.ObjectProperty: m.DataProperty,
    m.DataProperty: m.ObjectProperty,
}
_GUESSES_SHOWN = 20
_is_built_in = re.compile(re.escape(words.SWRLB) + r"|http://(?:swrl|sqwrl)\.stanford\.edu/ontologies/built-ins/").match
_SHORTHANDS = {name: XSD + name for name in ("integer", "decimal", "float", "string")}
_TRADITIONAL = {name: OWL + name for name in ("Thing", "Nothing")}
# The OWL API gives a frame to each built-in name that it meets.
_NEVER_DECLARED = frozenset(m.Declaration(entity) for entity in BUILT_IN_ENTITIES)


def read_manchester(
    text: str, *, source: str, limits: Limits = DEFAULT_LIMITS, imported: Iterable[m.Entity] = ()
) -> Document:
    reserve_stack(limits)
    frames = Frames(text, source, limits.depth)
    header = frames.header()
    phrases = frames.axioms()
    names = _DocumentNames(header, source, imported)
    for kind, name in frames.declared:
        try:
            names.declare(name.text, kind)
        except InputError as error:
            raise frames.error(error.cause, name.offset) from None
    interpreter = Interpreter(frames, names, limits.depth)
    iris = [interpreter.node(name, "IRI").iri for name in header.iris]
    imports = [Import(interpreter.node(name, "IRI").iri) for name in header.imports]
    annotations = [interpreter.node(phrase, "Annotation") for phrase in header.annotations]
    axioms, doubtful = _settled(phrases, interpreter, names)
    interpreter.guesses = True
    axioms += [interpreter.node(phrase, "Axiom") for phrase in doubtful]
    return assembled(
        [*imports, *annotations, *(axiom for axiom in axioms if axiom not in _NEVER_DECLARED)],
        iri=iris[0] if iris else None,
        version_iri=iris[1] if len(iris) > 1 else None,
        prefixes=names.prefixes.declared,
        source=source,
        warnings=[*names.prefixes.warnings, *_guess_warnings(interpreter.doubts, frames, source)],
    )


def _guess_warnings(doubts: list[Doubt], frames: Frames, source: str) -> list[Notice]:
    first_doubts: dict[str, Doubt] = {}
    for doubt in doubts:
        first_doubts.setdefault(doubt.name(), doubt)
    warnings = []
    for name, doubt in list(first_doubts.items())[:_GUESSES_SHOWN]:
        cause = f"nothing tells what kind of name {name} is here; read as {doubt.readings[0].__name__}"
        warnings.append(notice_of("kind-guessed", frames.error(cause, doubt.phrase.offset)))
    if rest := list(first_doubts)[_GUESSES_SHOWN:]:
        warnings.append(Notice("kind-guessed", source, f"the kinds of these names were guessed too: {listed(rest)}"))
    return warnings


def manchester_imports(text: str) -> list[str]:
    """Return the IRIs that a document imports. Faults are left for `read_manchester`, which can name the source."""
    reserve_stack()
    try:
        header = Frames(text, None, DEFAULT_LIMITS.depth).header()
        names = _DocumentNames(header, "", ())
        return [names.iri(name.text, m.IRI) for name in header.imports]
    except OntostoreError:
        return []


def _settled(
    phrases: list[Phrase], interpreter: Interpreter, names: "_DocumentNames"
) -> tuple[list[Any], list[Phrase]]:
    """Return the axioms with one reading, and the other phrases. One is tried again when a name in it gets a kind."""
    axioms = []
    doubtful: dict[int, Phrase] = {}
    waiting: dict[str, set[int]] = {}
    pending = deque(range(len(phrases)))
    while pending:
        at = pending.popleft()
        if (axiom := interpreter.node(phrases[at], "Axiom")) is not None:
            axioms.append(axiom)
            doubtful.pop(at, None)
        else:
            doubtful[at] = phrases[at]
        for doubt in interpreter.doubts:
            for name in names_in(doubt.phrase):
                waiting.setdefault(names.expanded(name.text, strict=False), set()).add(at)
        interpreter.doubts.clear()
        woken = {index for iri in names.learned for index in waiting.pop(iri, ()) if index in doubtful}
        names.learned.clear()
        pending += sorted(woken)
    return axioms, [doubtful[at] for at in sorted(doubtful)]


class _DocumentNames:
    def __init__(self, header: ManchesterHeader, source: str, imported: Iterable[m.Entity]) -> None:
        self.prefixes = Prefixes(source, header.prefixes)
        self.learned: list[str] = []
        """The IRIs whose use has just shown a kind."""
        self._source = source
        self._ontology = header.iris[0].text[1:-1] if header.iris and header.iris[0].text[0] == "<" else None
        self._iris: dict[str, str] = {}
        self._declared: set[str] = set()
        self._kinds: dict[str, set[Any]] = {}
        for entity in (*BUILT_IN_ENTITIES, *imported):
            self._kinds.setdefault(entity.iri, set()).add(type(entity))

    def declare(self, name: str, kind: Any) -> None:
        if not (kind is m.Datatype and name in _SHORTHANDS):
            self._declared.add(name.removeprefix(":"))
        self._kinds.setdefault(self.expanded(name), set()).add(kind)

    def is_declared(self, name: str) -> bool:
        return name in self._declared

    def may_be(self, name: str, kind: Any) -> bool:
        iri = self.expanded(name, strict=False)
        known = self._kinds.get(iri, ())
        if kind is m.BuiltInAtom:
            return not known and not iri.startswith(XSD)
        if iri.startswith(XSD):
            return kind is not m.Class
        return kind in known or not (_RIVALS.get(kind) in known or _is_built_in(iri))

    def iri(self, name: str, kind: Any) -> str:
        if kind is m.BuiltInAtom and name in words.SWRL_BUILT_INS:
            return words.SWRLB + name
        iri = self.expanded(name)
        if kind in _RIVALS and kind not in (known := self._kinds.setdefault(iri, set())):
            if _RIVALS[kind] in known:
                raise InputError(f"{name} is {in_words(_RIVALS[kind].__name__)}, not {in_words(kind.__name__)}")
            known.add(kind)
            self.learned.append(iri)
        return iri

    def expanded(self, name: str, *, strict: bool = True) -> str:
        if name not in self._iris:
            try:
                self._iris[name] = self._expand(name)
            except InputError:
                if strict:
                    raise
                return name
        return self._iris[name]

    def _expand(self, name: str) -> str:
        if name[0] == "<":
            return name[1:-1]
        if name[0] == "'":
            raise InputError(f"{name} is a label; a document must give an IRI or a prefixed name")
        if name in _SHORTHANDS and name not in self._declared:
            return _SHORTHANDS[name]
        if name in _TRADITIONAL and name not in self._declared:
            message = f"{name} is not declared; read as owl:{name}"
            self.prefixes.warnings.append(Notice("undeclared-prefix", self._source, message))
            return _TRADITIONAL[name]
        name = name if ":" in name else ":" + name
        if name[0] == ":" and "" not in self.prefixes.declared and self._ontology:
            namespace = self._ontology + ("" if self._ontology.endswith(("#", "/")) else "#")
            self.prefixes.declared[""] = namespace
            message = f"the prefix : is not declared; read as <{namespace}>"
            self.prefixes.warnings.append(Notice("undeclared-prefix", self._source, message))
        return self.prefixes.expand(name)
