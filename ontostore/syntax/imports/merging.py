"""Making one ontology of an imports closure."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from ontostore.owl.blank_nodes import is_blank, relabelled
from ontostore.owl.document import Document, TripleCounts
from ontostore.owl.model import AnonymousIndividual
from ontostore.owl.walk import descendants, substitution
from ontostore.syntax.imports.siblings import loosely, names_of


def merged(root: Document, imported: Sequence[Document], missing: Iterable[str], headers: int = 1) -> Document:
    """Merge documents under the root's header, importing only what is `missing`. Their blank nodes stay apart.

    The first `headers` documents give their annotations.
    """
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
        annotations=tuple(annotation for document in documents[:headers] for annotation in document.annotations),
        axioms=tuple(axiom for document in documents for axiom in document.axioms),
        passed_through=tuple(triple for document in documents for triple in document.passed_through),
        rdfs_typings=tuple(triple for document in documents for triple in document.rdfs_typings),
        source_spellings=tuple(triple for document in documents for triple in document.source_spellings),
        prefixes={name: space for document in reversed(documents) for name, space in document.prefixes.items()},
        implied_prefixes=frozenset(x for each in documents for x in each.prefixes).difference(
            x for each in documents for x in each.prefixes.keys() - each.implied_prefixes
        ),
        warnings=tuple(warning for document in documents for warning in document.warnings),
        triple_counts=total if counts else None,
        imported=(),
    )


def united(documents: Sequence[Document], with_imports: bool, with_headers: bool = False) -> Document:
    """Merge documents, and perhaps their imports, under the first one's header, which imports what is not merged."""
    # With the labels of a document that is read by itself, an import is seen to be one of the documents.
    imported = [relabelled(x) if documents[1:] else x for each in documents for x in each.imported]
    members = list(dict.fromkeys([*documents, *(imported if with_imports else ())]))
    known = [x for x in imported if x in members]
    names = {name for x in (*members, *known) for name in (*names_of(x), loosely(x.imported_as or ""))}
    missing = [iri for member in members for iri in member.imports if loosely(iri) not in names]
    headers = len(dict.fromkeys(documents)) if with_headers else 1
    whole = (
        relabelled(merged(members[0], members[1:], missing, headers))
        if members[1:]
        else replace(members[0], imports=tuple(missing))
    )
    others = dict.fromkeys(x for x in imported if x not in members)
    warnings = [x for x in whole.warnings if missing or x.code != "missing-import"]
    return replace(whole, imported=tuple(others), warnings=tuple(dict.fromkeys(warnings)))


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
