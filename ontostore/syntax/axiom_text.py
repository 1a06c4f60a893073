"""Reads one axiom that a user gives, in whichever syntax."""

import re
from typing import Any

from ontostore.errors import InputError
from ontostore.owl import model
from ontostore.owl.document import Document
from ontostore.owl.model import Axiom
from ontostore.owl.node import CONSTRUCTS
from ontostore.owl.terms import Terms
from ontostore.owl.walk import bare, descendants

_AXIOM_SIGN = re.compile(r"\s(SubClassOf|EquivalentTo|DisjointWith|SubPropertyOf|InverseOf|Domain|Range|Type)\b|[(:]\s")


def is_axiom(subject: Any, terms: Terms) -> bool:
    """Tell an axiom from a term, where a user may give either."""
    if isinstance(subject, str):
        return not terms.knows(subject) and bool(_is_functional(subject) or _AXIOM_SIGN.search(subject))
    return isinstance(getattr(subject, "node", subject), Axiom)


def resolve_axiom(axiom: Any, terms: Terms) -> Axiom:
    """Return the axiom that is given as text in functional or Manchester syntax, as a view, or as itself."""
    if not isinstance(axiom, str):
        node = getattr(axiom, "node", axiom)
        if not isinstance(node, Axiom):
            raise InputError(f"{axiom!r} is not an axiom")
        _check_sorts(node)
        return node
    if not _is_functional(axiom):
        from ontostore.syntax.manchester import parse_manchester_axiom

        return parse_manchester_axiom(axiom, terms.resolve)
    from ontostore.syntax.functional import parse_axioms

    first, *others = parse_axioms(axiom, terms.prefixes, source="axiom")
    if others:
        raise InputError("give one axiom at a time")
    return first


def occurrences_of(axiom: Axiom, document: Document) -> list[Axiom]:
    """Return the document's copies of an axiom. One without annotations also matches its annotated copies."""
    found = [own for own in document.axioms if own is axiom or (type(own) is type(axiom) and bare(own) is axiom)]
    if not found:
        raise InputError("the ontology has no such axiom, or spells it otherwise", document.source)
    return found


def _check_sorts(axiom: Axiom) -> None:
    """Refuse a property where a class belongs, and the like: for speed, the model's constructors check nothing."""
    for node in (axiom, *sorted(descendants([axiom]))):
        for field, value in zip(node.fields, node.values(), strict=True):
            sort = {"str": str, "int": int}.get(field.sort) or getattr(model, field.sort)
            for member in value if type(value) is tuple else [value]:
                if not isinstance(member, sort):
                    raise InputError(f"{type(node).__name__} takes {field.sort} as its {field.name}, not {member!r}")


def _is_functional(text: str) -> bool:
    opening = re.fullmatch(r"\s*(\w+)\(.*\)\s*", text, re.DOTALL)
    return opening is not None and opening[1] in CONSTRUCTS
