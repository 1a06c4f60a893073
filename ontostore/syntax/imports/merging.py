"""Making one ontology of an imports closure."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from ontostore.owl.blank_nodes import is_blank
from ontostore.owl.document import Document, TripleCounts
from ontostore.owl.model import AnonymousIndividual
from ontostore.owl.walk import descendants, substitution


def merged(root: Document, imported: Sequence[Document], missing: Iterable[str]) -> Document:
    """Merge documents under the root's header, importing only what is `missing`. Their blank nodes stay apart."""
    documents = [_with_labels_marked(document, f"_:d{at}_") for at, document in enumerate([root, *imported])]
    counts = [document.triple_counts for document in documents if document.triple_counts]
    total = TripleCounts(
        axioms=sum(count.axioms for count in counts),
        header=sum(count.header for count in counts),
        passed_through=sum(count.passed_through for count in counts),
    )
    return replace(
        documents[0],
        imports=tuple(missing),
        axioms=tuple(axiom for document in documents for axiom in document.axioms),
        passed_through=tuple(triple for document in documents for triple in document.passed_through),
        rdfs_typings=tuple(triple for document in documents for triple in document.rdfs_typings),
        source_spellings=tuple(triple for document in documents for triple in document.source_spellings),
        prefixes={name: space for document in reversed(documents) for name, space in document.prefixes.items()},
        warnings=tuple(warning for document in documents for warning in document.warnings),
        triple_counts=total if counts else None,
        imported=(),
    )


def _with_labels_marked(document: Document, mark: str) -> Document:
    nodes = descendants([*document.axioms, *document.annotations])
    anonymous = [node for node in nodes if isinstance(node, AnonymousIndividual)]

    def marked(term: Any) -> Any:
        return mark + term[2:] if is_blank(term) else term

    changes: dict[str, Any] = {"passed_through": [(marked(s), p, marked(o)) for s, p, o in document.passed_through]}
    if anonymous:
        substitute = substitution({node: AnonymousIndividual(marked(node.node_id)) for node in anonymous})
        changes["axioms"] = [substitute(axiom) for axiom in document.axioms]
        changes["annotations"] = [substitute(annotation) for annotation in document.annotations]
    return replace(document, **changes)
