"""An ontology together with all else that its source said."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

from ontostore.notices import Notice
from ontostore.owl.model import Annotation, Axiom, Literal
from ontostore.owl.node import by_key
from ontostore.owl.vocabulary import OWL

Term: TypeAlias = str | Literal
"""An RDF term: an IRI, a blank node as `_:label`, or a literal."""
Triple: TypeAlias = tuple[str, str, Term]

SYMMETRIC_PREDICATES = frozenset(
    OWL + name
    for name in (
        *("equivalentClass", "disjointWith", "equivalentProperty", "propertyDisjointWith", "inverseOf"),
        *("sameAs", "differentFrom"),
    )
)
"""A triple with one of these is the same axiom in either direction."""


@dataclass(frozen=True)
class TripleCounts:
    """What became of the distinct triples of an RDF source."""

    axioms: int
    header: int
    passed_through: int


@dataclass(frozen=True, kw_only=True)
class Document:
    """Collections may be given in any order and with repeats; they are kept sorted, each member once."""

    iri: str | None = None
    version_iri: str | None = None
    imports: tuple[str, ...] = ()
    annotations: tuple[Annotation, ...] = ()
    axioms: tuple[Axiom, ...] = ()
    passed_through: tuple[Triple, ...] = ()
    """Triples that are not OWL. They go to the output as they came."""
    rdfs_typings: tuple[Triple, ...] = ()
    """The `rdfs:Class` and `rdf:Property` triples that were read as declarations. RDF output has them too."""

    source_spellings: tuple[Triple, ...] = field(default=(), compare=False, repr=False)
    """Triples about names that the axioms do not spell out. RDF output keeps their direction, or counts them."""
    prefixes: Mapping[str, str] = field(default_factory=dict, compare=False)
    """Prefix, without its colon, to namespace."""
    implied_prefixes: frozenset[str] = field(default=frozenset(), compare=False, repr=False)
    """Those of `prefixes` that the source's syntax has without declaring them."""
    source: str = field(default="ontology", compare=False)
    """What messages call the place that it came from."""
    warnings: tuple[Notice, ...] = field(default=(), compare=False)
    """Each a whole message that starts with the source."""
    triple_counts: TripleCounts | None = field(default=None, compare=False)
    imported: tuple["Document", ...] = field(default=(), compare=False, repr=False)
    """The rest of the imports closure, flat, as far as it was found."""
    imported_as: str | None = field(default=None, compare=False, repr=False)
    """For one of `imported`, the IRI in the import that led to it, which need not be its own."""

    def __post_init__(self) -> None:
        for name, order in (("imports", None), ("annotations", by_key), ("axioms", by_key)):
            object.__setattr__(self, name, tuple(sorted(dict.fromkeys(getattr(self, name)), key=order)))
        for name in ("passed_through", "rdfs_typings"):
            object.__setattr__(self, name, tuple(sorted(set(getattr(self, name)), key=triple_order)))

    def closure_axioms(self) -> tuple[Axiom, ...]:
        """Return its own axioms, then those of its imports."""
        if not self.imported:
            return self.axioms
        return tuple(dict.fromkeys(axiom for document in (self, *self.imported) for axiom in document.axioms))


def triple_order(triple: Triple) -> tuple[str, str, str]:
    subject, predicate, value = triple
    return subject, predicate, value if isinstance(value, str) else value.key
