"""Hashes the logical content of an ontology."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from hashlib import sha256

from ontostore.comparison.canonical import canonical
from ontostore.comparison.variables import with_canonical_variables
from ontostore.limits import Limits
from ontostore.owl.blank_nodes import relabelled
from ontostore.owl.document import Document
from ontostore.owl.model import IRI, LogicalAxiom
from ontostore.owl.node import Node
from ontostore.owl.vocabulary import is_reserved
from ontostore.owl.walk import bare, signature

ALGORITHM = "os1"
"""Any change to the canonical form, to the keys of nodes or to blank node labels needs a new one."""


@dataclass(frozen=True)
class Logic:
    """Holds an ontology's imports and canonical logical axioms, and nothing else of it."""

    document: Document

    @classmethod
    def of(cls, document: Document, limits: Limits) -> "Logic":
        axioms = tuple(bare(axiom) for axiom in document.axioms if isinstance(axiom, LogicalAxiom))
        normal = canonical(replace(document, annotations=(), axioms=axioms, passed_through=()), limits).document
        return cls(relabelled(replace(normal, axioms=tuple(map(with_canonical_variables, normal.axioms)))))

    def fingerprint(self) -> str:
        return _hashed([*map(IRI, self.document.imports), *self.document.axioms])

    def fingerprints_by_entity(self) -> dict[str, str]:
        """Map each IRI to the fingerprint of the axioms that mention it."""
        mentions: dict[str, list[Node]] = {}
        for axiom in self.document.axioms:
            for iri in {entity.iri for entity in signature([axiom])}:
                mentions.setdefault(iri, []).append(axiom)
        return {iri: _hashed(mentions[iri]) for iri in sorted(mentions) if not is_reserved(iri)}


def _hashed(nodes: Iterable[Node]) -> str:
    whole = sha256()
    for node in nodes:
        key = node.key.encode("utf-8", "surrogatepass")
        whole.update(b"%d:%b" % (len(key), key))
    return f"{ALGORITHM}:{whole.hexdigest()}"
