"""What each form of the workbench does to a revision."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from ontostore.api.ontology import Ontology
from ontostore.api.workbench.revisions import Edit, Revision
from ontostore.errors import InputError
from ontostore.objects.hierarchy import INCLUSION_OF
from ontostore.owl import model as m
from ontostore.owl.terms import Terms
from ontostore.owl.vocabulary import BUILT_IN_ANNOTATION_PROPERTIES, RDF_LANG_STRING, is_reserved
from ontostore.owl.walk import descendants
from ontostore.syntax.manchester import manchester_text
from ontostore.syntax.terminals import LANGUAGE_TAG

_LONGEST_SUMMARY = 120


class LineError(InputError):
    """A fault in a line of Manchester syntax, which the page shows with the faulty word marked."""

    def __init__(self, error: InputError, line: str) -> None:
        super().__init__(error.cause)
        at = len(line) if error.column is None else error.column - 1
        self.before = line[:at]
        self.word, gap, rest = line[at:].partition(" ")
        self.after = gap + rest


@dataclass(frozen=True)
class EditForm:
    """`iri` is the term on whose page the form stood."""

    pairs: Sequence[tuple[str, str]]
    iri: str | None
    revision: Revision

    def apply(self) -> Edit:
        actions = {
            "create": self._create,
            "rename": self._rename,
            "delete": self._delete,
            "axiom": lambda: self._add_line(self._field("axiom")),
            "relate": self._relate,
            "restrict": self._relate,
            "annotate": self._annotate,
            "remove": self._remove,
        }
        if (action := actions.get(self._field("action"))) is None:
            raise InputError(f"the action must be one of {', '.join(actions)}")
        summary, edited = action()
        summary = summary if len(summary) <= _LONGEST_SUMMARY else summary[:_LONGEST_SUMMARY] + "…"
        before = self.revision.ontology.document
        return Edit(summary, before, edited.document, (*self._new_terms(edited), *filter(None, [self.iri])))

    def _create(self) -> tuple[str, Ontology]:
        """Create an entity, under the term on whose page the form stood, if any."""
        name = self._field("name")
        label = self._optional("label") or None
        edited = self.revision.ontology.create(self._field("kind"), name, label=label)
        if self.iri is not None:
            (new,) = [axiom.entity for axiom in self._added(edited) if type(axiom) is m.Declaration]
            kind = m.Class if type(new) is m.NamedIndividual else type(new)
            parents = [entity for entity in self._entities() if type(entity) is kind]
            if not parents or kind not in INCLUSION_OF:
                raise InputError(f"{name} cannot go under a term of another kind")
            is_member = isinstance(new, m.NamedIndividual)
            link: Callable[..., m.Axiom] = m.ClassAssertion if is_member else INCLUSION_OF[kind]
            edited = edited.add(link(parents[0], new) if is_member else link(new, parents[0]))
        return f"create {name}", edited

    def _rename(self) -> tuple[str, Ontology]:
        name = self._field("name")
        return f"rename {self._subject()} to {name}", self.revision.ontology.rename(self._entities()[0].iri, name)

    def _delete(self) -> tuple[str, Ontology]:
        return f"delete {self._subject()}", self.revision.ontology.delete(self._entities()[0].iri)

    def _relate(self) -> tuple[str, Ontology]:
        """Add the axiom made of the form's alternating keywords and names. A lone name needs no quotes."""
        words = [word.strip() for key, word in self.pairs if key in ("keyword", "property", "target")]
        names = {self._optional(key) for key in ("property", "target")}
        return self._add_line(" ".join([self._subject(), *[self._quoted(w) if w in names else w for w in words]]))

    def _annotate(self) -> tuple[str, Ontology]:
        word, language = self._field("property"), self._optional("language")
        built_in = self._terms.expand(word)
        meant = [m.AnnotationProperty(built_in)] if built_in in BUILT_IN_ANNOTATION_PROPERTIES else None
        properties = [each for each in meant or self._terms.resolve(word) if type(each) is m.AnnotationProperty]
        if not properties:
            raise InputError(f"{word} is not an annotation property")
        if language and not re.fullmatch(LANGUAGE_TAG, language):
            raise InputError(f"{language!r} is no language tag, such as en or pt-BR")
        text = self._field("text").replace("\r\n", "\n")
        value = m.Literal(text, RDF_LANG_STRING, language) if language else m.Literal(text)
        axiom = m.AnnotationAssertion(properties[0], m.IRI(self._entities()[0].iri), value)
        return f"add {self._text(axiom)}", self.revision.ontology.add(axiom)

    def _remove(self) -> tuple[str, Ontology]:
        glossary, digest = self.revision.glossary, self._field("digest")
        shown = [*glossary.about(self.iri), *glossary.uses(self.iri)] if self.iri else glossary.document.axioms
        for axiom in shown:
            if axiom.digest() == digest:
                # Removing an axiom without annotations takes its annotated copies along, but each has its own row.
                kept = self.revision.ontology.remove(axiom)
                copies = set(self.revision.ontology.axioms).difference(kept.axioms, [axiom])
                return f"remove {self._text(axiom)}", kept.add(*copies) if copies else kept
        raise InputError("this page has no such axiom")

    def _add_line(self, line: str) -> tuple[str, Ontology]:
        try:
            return f"add {line}", self.revision.ontology.add(line)
        except InputError as error:
            raise LineError(error, line) from None

    @property
    def _terms(self) -> Terms:
        return self.revision.glossary.terms

    def _optional(self, name: str) -> str:
        return dict(self.pairs).get(name, "").strip()

    def _field(self, name: str) -> str:
        if not (value := self._optional(name)):
            raise InputError(f"the field {name} is empty")
        return value

    def _entities(self) -> list[m.Entity]:
        if self.iri not in self._terms.entities:
            raise InputError("this can be done only to a class, a property, an individual or a datatype")
        return self._terms.entities[self.iri]

    def _subject(self) -> str:
        return self._text(self._entities()[0])

    def _quoted(self, word: str) -> str:
        return self._text(self._terms.resolve(word)[0]) if self._terms.knows(word) else word

    def _text(self, node: m.Axiom | m.Entity) -> str:
        return manchester_text(node, self.revision.glossary.name)

    def _added(self, edited: Ontology) -> Iterable[m.Axiom]:
        return set(edited.axioms).difference(self.revision.ontology.axioms)

    def _new_terms(self, edited: Ontology) -> list[str]:
        iris = {node.iri for node in descendants(self._added(edited)) if isinstance(node, m.Entity)}
        return sorted(iri for iri in iris if iri not in self.revision.glossary.kinds and not is_reserved(iri))
