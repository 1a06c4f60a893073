"""Holds an ontology in memory, and edits and writes it."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from html import escape
from io import BytesIO
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO, TypeAlias, Union

from ontostore.notices import Notice
from ontostore.owl import model
from ontostore.owl.document import Document
from ontostore.owl.model import Annotation, Axiom
from ontostore.owl.node import Node
from ontostore.owl.vocabulary import is_reserved
from ontostore.syntax.formats import Syntax
from ontostore.syntax.writing import write_document

if TYPE_CHECKING:
    import pyoxigraph
    import rdflib

    from ontostore.objects.statements import Statements
    from ontostore.objects.views import ClassView, EntityView, IndividualView, PropertyView, View

Term: TypeAlias = Union[str, model.Entity, "EntityView"]
"""An entity, or its IRI, prefixed name, OBO id or label."""


class Ontology:
    """An ontology is immutable, and has a header, axioms, and the triples of its source that are not OWL.

    >>> import ontostore
    >>> clover = ontostore.load("data/clover.ofn")
    >>> type(clover.axioms[-1]).__name__
    'EquivalentClasses'
    """

    def __init__(self, document: Document) -> None:
        if not isinstance(document, Document):
            raise TypeError("an Ontology is not made directly; ontostore.load reads one")
        self._document = document

    @property
    def document(self) -> Document:
        return self._document

    @property
    def name(self) -> str:
        """Return what messages call it, such as the path of its file."""
        return self._document.source

    @property
    def iri(self) -> str | None:
        return self._document.iri

    @property
    def version_iri(self) -> str | None:
        return self._document.version_iri

    @property
    def imports(self) -> tuple[str, ...]:
        """Return the IRIs that it imports directly."""
        return self._document.imports

    @property
    def annotations(self) -> tuple[Annotation, ...]:
        """Return the annotations of the ontology itself."""
        return self._document.annotations

    @property
    def axioms(self) -> tuple[Axiom, ...]:
        """Return its axioms as objects of `ontostore.model`, in a fixed order, without those of imports."""
        return self._document.axioms

    @property
    def prefixes(self) -> Mapping[str, str]:
        return self._document.prefixes

    @property
    def warnings(self) -> tuple[Notice, ...]:
        """Return the warnings that the commands would print about reading and normalizing it."""
        return self._document.warnings

    @property
    def classes(self) -> "list[ClassView]":
        """Return its classes and those of its imports. `properties` and `individuals` include the imports too."""
        return self._views(model.Class)

    @property
    def properties(self) -> "list[PropertyView]":
        return self._views(model.ObjectProperty | model.DataProperty | model.AnnotationProperty)

    @property
    def individuals(self) -> "list[IndividualView]":
        return self._views(model.NamedIndividual)

    def __getitem__(self, term: Term) -> Any:
        """Return the class, property or individual that an IRI, a prefixed name or a label means.

        >>> import ontostore
        >>> ontostore.load("data/zoo.ttl")["penguin"].superclasses
        [bird]
        """
        views = self.entities_named(term)
        return next((view for view in views if view == term), views[0])

    def __contains__(self, item: "Term | Axiom | View") -> bool:
        """Say whether it has a term, or an axiom exactly as given."""
        from ontostore.api.arguments import term_text

        if isinstance(node := getattr(item, "node", item), Axiom):
            return node in self.axioms
        return self._statements.terms.knows(term_text(item))

    def __iter__(self) -> "Iterator[EntityView]":
        """Return the views of all its entities."""
        return iter(self._views(model.Entity))

    def entities_named(self, term: Term) -> "list[EntityView]":
        """Return the entities with one IRI. A punned IRI has several: the class comes first, the individual last."""
        from ontostore.api.arguments import term_text
        from ontostore.objects.editing import KINDS

        entities = self._statements.terms.resolve(term_text(term))
        return [self.view(entity) for kind in KINDS.values() for entity in entities if type(entity) is kind]

    def view(self, node: "Node | View") -> Any:
        """Return a view of an object of `ontostore.model`, which prints in Manchester syntax with these labels.

        >>> import ontostore
        >>> zoo = ontostore.load("data/zoo.ttl")
        >>> zoo.view(zoo.axioms[-1])
        Transitive: 'part of'
        """
        from ontostore.objects.views import view_of

        if not isinstance(inner := getattr(node, "node", node), Node):
            raise TypeError(f"expected an object of ontostore.model, and not {node!r}")
        return view_of(inner, self._statements)

    def create(self, kind: str, name: str, *, label: str | None = None) -> "Ontology":
        """Add a `class`, `object property`, `data property`, `annotation property`, `individual` or `datatype`.

        Like all edits, it returns a new ontology.

        >>> import ontostore
        >>> zoo = ontostore.load("data/zoo.ttl").create("class", "Emu", label="emu").add("emu SubClassOf bird")
        >>> zoo.rename("emu", "Ratite")["bird"].subclasses
        [penguin, emu]
        """
        from ontostore.objects.editing import created

        return Ontology(created(self._document, kind, name, label))

    def rename(self, term: Term, name: str) -> "Ontology":
        """Return a copy with another IRI for an entity, wherever it stands. Its labels stay."""
        from ontostore.objects.editing import renamed

        return Ontology(renamed(self._document, self[term].iri, name))

    def delete(self, term: Term) -> "Ontology":
        """Return a copy without an entity, and without the axioms and annotations that name it."""
        from ontostore.objects.editing import deleted

        return Ontology(deleted(self._document, self[term].iri))

    def add(self, *axioms: "str | Axiom | View") -> "Ontology":
        """Return a copy with further axioms: objects, or text in Manchester or functional syntax."""
        from ontostore.syntax.axiom_text import resolve_axiom

        added = [resolve_axiom(axiom, self._statements.terms) for axiom in axioms]
        return Ontology(replace(self._document, axioms=(*self.axioms, *added)))

    def remove(self, *axioms: "str | Axiom | View") -> "Ontology":
        """Return a copy without some axioms. One that is given without annotations is removed whatever it has."""
        from ontostore.objects.editing import without_axioms
        from ontostore.syntax.axiom_text import occurrences_of, resolve_axiom

        wanted = [resolve_axiom(axiom, self._statements.terms) for axiom in axioms]
        gone = {stated for axiom in wanted for stated in occurrences_of(axiom, self._document)}
        return Ontology(without_axioms(self._document, gone))

    def annotate(
        self,
        annotations: Mapping[str, str] | Iterable[tuple[str, str]] = (),
        *,
        ontology_iri: str | None = None,
        version_iri: str | None = None,
    ) -> "Ontology":
        """Return a copy with further annotations in its header, each a property and a value, or with other IRIs.

        A value is an IRI if it is a web address or stands in angle brackets, and otherwise a text, which may be
        spelled `"text"@en` or `"2025-01-01"^^xsd:date`.

        >>> import ontostore
        >>> ontostore.load("data/clover.ofn").annotate({"dcterms:title": "Clover"}).annotations[0].value.text
        'Clover'
        """
        from ontostore.objects.header import with_header

        pairs = annotations.items() if isinstance(annotations, Mapping) else annotations
        return Ontology(with_header(self._document, ontology_iri, version_iri, pairs))

    def base(self, base_iris: str | Iterable[str]) -> "Ontology":
        """Return a copy with no imports, and with only the axioms about terms whose IRIs begin with one of these."""
        from ontostore.objects.base import base_of

        return Ontology(base_of(self._document, [base_iris] if isinstance(base_iris, str) else base_iris))

    @cached_property
    def _statements(self) -> "Statements":
        from ontostore.objects.statements import Statements

        return Statements(self._document)

    def _views(self, kind: Any) -> list[Any]:
        entities = [entity for named in self._statements.terms.entities.values() for entity in named]
        return [self.view(entity) for entity in entities if isinstance(entity, kind) and not is_reserved(entity.iri)]

    def _repr_html_(self) -> str:
        counts = {
            "axioms": self.axioms,
            "classes": self.classes,
            "properties": self.properties,
            "individuals": self.individuals,
        }
        listed = ", ".join(f"{len(members):,} {name}" for name, members in counts.items())
        return f"<p>{type(self).__name__} <code>{escape(self.iri or self.name)}</code>: {listed}</p>"

    def save(
        self, target: str | PathLike[str] | BinaryIO, format: str | None = None, *, allow_loss: bool = False
    ) -> list[Notice]:
        """Write it in the syntax that `format` or the extension names, and return any warnings.

        `allow_loss` lets the syntax leave out the axioms and triples that it cannot hold.
        """
        file = Path(target) if isinstance(target, PathLike) else target
        return write_document(self._document, file, Syntax.named(format) if format else None, allow_loss=allow_loss)

    def serialize(self, format: str = "turtle", *, allow_loss: bool = False) -> str:
        """Return the text that `save` would write. Only `save` tells what OBO Graphs leaves out."""
        text = BytesIO()
        self.save(text, format, allow_loss=allow_loss)
        return text.getvalue().decode()

    def to_rdflib(self) -> "rdflib.Graph":
        """Return a new graph with its triples and prefixes."""
        from ontostore.syntax.rdflib_graphs import to_rdflib
        from ontostore.syntax.to_rdf import triples_of

        return to_rdflib(triples_of(self._document), self.prefixes)

    def to_oxigraph(self) -> "pyoxigraph.Store":
        """Return a new in-memory store with the ontology as its default graph. Oxigraph respells some literals."""
        import pyoxigraph

        from ontostore.syntax.oxigraph_terms import to_oxigraph
        from ontostore.syntax.to_rdf import triples_of

        store = pyoxigraph.Store()
        store.extend(to_oxigraph(triples_of(self._document)))
        return store

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Ontology) and self._document == other._document

    def __hash__(self) -> int:
        return hash(self._document)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.iri or self.name}: {len(self.axioms):,} axioms>"


def document_in(ontology: Ontology) -> Document:
    """Return the document that the lower layers work on, and refuse what is not an `Ontology`."""
    if not isinstance(ontology, Ontology):
        raise TypeError(f"expected an Ontology, as ontostore.load returns, and not a {type(ontology).__name__}")
    return ontology._document
