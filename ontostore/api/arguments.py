"""Converts the terms and axioms that a caller gives, as text, views or objects, to what the lower layers take."""

from collections.abc import Iterable
from typing import Any

from ontostore.owl.document import Document
from ontostore.owl.model import Axiom, Entity
from ontostore.owl.terms import Terms
from ontostore.owl.walk import mentioning
from ontostore.syntax.axiom_text import is_axiom, occurrences_of, resolve_axiom


def term_text(term: Any) -> str:
    """Return the text by which `Terms` finds a term that is given as text, as a view or as an entity."""
    if isinstance(term, str):
        return term
    if not isinstance(entity := getattr(term, "node", term), Entity):
        raise TypeError(f"a term is text, a view or an entity, and not {term!r}")
    return f"<{entity.iri}>"


def term_texts(terms: Any) -> list[str]:
    """Return the `term_text` of one term, or of each of several."""
    is_several = isinstance(terms, Iterable) and not isinstance(terms, str)
    return [term_text(term) for term in (terms if is_several else [terms])]


def axioms_about(subject: Any, document: Document) -> list[Axiom]:
    """Return the document's axioms that mention a term, or its copies of one axiom."""
    terms = Terms(document)
    if is_axiom(subject, terms):
        return occurrences_of(resolve_axiom(subject, terms), document)
    return mentioning(document.axioms, terms.resolve(term_text(subject)))
