"""What each form of the workbench does to a revision."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from ontostore.api.ontology import Ontology
from ontostore.api.workbench.revisions import Edit, Revision
from ontostore.api.workbench.typed_parts import LineError, annotation_of, axiom_of
from ontostore.errors import InputError
from ontostore.objects.hierarchy import INCLUSION_OF
from ontostore.owl import model as m
from ontostore.owl.terms import Terms
from ontostore.owl.vocabulary import is_reserved
from ontostore.owl.walk import descendants
from ontostore.syntax.manchester import manchester_text

_LONGEST_SUMMARY = 120
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ufffe\uffff]")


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
        for _, text in self.pairs:
            if found := _CONTROL.search(text):
                place = f"after “{text[max(0, found.start() - 20) : found.start()]}”"
                raise InputError(f"the invisible character U+{ord(found[0]):04X} {place} cannot be saved; remove it")
        summary, edited = action()
        summary = summary if len(summary) <= _LONGEST_SUMMARY else summary[:_LONGEST_SUMMARY] + "…"
        before = self.revision.ontology.document
        return Edit(summary, before, edited.document, (*self._new_terms(edited), *filter(None, [self.iri])))

    def _create(self) -> tuple[str, Ontology]:
        """Create an entity, under the term on whose page the form stood, if any."""
        name = self._field("name")
        label = self._optional("label") or None
        if " " in name and not re.match(r"<|\S*:\S", name):
            label, name = label or name, _camel_case(name, self._field("kind"))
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
        name, document = self._field("name"), self.revision.ontology.document
        iri = self._entities()[0].iri
        is_imported = any(iri in Terms(imported).entities for imported in document.imported)
        may_be_imported = len(document.imported) < len(document.imports) and iri not in self.revision.glossary.own
        if (is_imported or may_be_imported) and not self._optional("detach"):
            origin = "comes from an import" if is_imported else "may come from an import that was not read"
            cause = f"{self._subject()} {origin}, and a new name would cut it off from what is said there"
            raise InputError(f"{cause}; tick “Detach from imports” to do so anyway")
        return f"rename {self._subject()} to {name}", self.revision.ontology.rename(self._entities()[0].iri, name)

    def _delete(self) -> tuple[str, Ontology]:
        return f"delete {self._subject()}", self.revision.ontology.delete(self._entities()[0].iri)

    def _relate(self) -> tuple[str, Ontology]:
        parts = [(key, text.strip()) for key, text in self.pairs if key in ("keyword", "property", "target")]
        self._field("target")
        axiom = axiom_of(self._entities()[0], parts, self._terms)
        return f"add {self._text(axiom)}", self.revision.ontology.add(axiom)

    def _annotate(self) -> tuple[str, Ontology]:
        text, ontology = self._field("text").replace("\r\n", "\n"), self.revision.ontology
        kind, language = self._optional("datatype"), self._optional("language")
        note = annotation_of(self._field("property"), text, kind, language, ontology.document)
        axiom = m.AnnotationAssertion(note.property, m.IRI(self._entities()[0].iri), note.value)
        is_known = note.property.iri in self._terms.entities or is_reserved(note.property.iri)
        return f"add {self._text(axiom)}", ontology.add(axiom, *([] if is_known else [m.Declaration(note.property)]))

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

    def _text(self, node: m.Axiom | m.Entity) -> str:
        return manchester_text(node, self.revision.glossary.name)

    def _added(self, edited: Ontology) -> Iterable[m.Axiom]:
        return set(edited.axioms).difference(self.revision.ontology.axioms)

    def _new_terms(self, edited: Ontology) -> list[str]:
        iris = {node.iri for node in descendants(self._added(edited)) if isinstance(node, m.Entity)}
        return sorted(iri for iri in iris if iri not in self.revision.glossary.kinds and not is_reserved(iri))


def _camel_case(words: str, kind: str) -> str:
    """Return a local name for some words: `SeaLion` for a class, and `livesIn` for a property."""
    name = "".join(word[0].upper() + word[1:] for word in re.findall(r"\w+", re.sub("['\u2019]", "", words)))
    return name[:1].lower() + name[1:] if "property" in kind else name
