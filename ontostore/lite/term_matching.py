"""Matches the terms of different ontologies by their local names or their labels."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from enum import StrEnum

from ontostore.errors import InputError
from ontostore.lite.constraints import Name
from ontostore.lite.theory import Theory
from ontostore.owl.document import Document
from ontostore.owl.model import IRI
from ontostore.owl.node import Node
from ontostore.owl.prefixes import local_name
from ontostore.owl.terms import Terms
from ontostore.owl.vocabulary import is_reserved
from ontostore.owl.walk import substitution

_MOST_LISTED = 10


class Match(StrEnum):
    IRI = "iri"
    LOCAL_NAME = "local-name"
    LABEL = "label"


def matches(operands: Sequence[tuple[Theory, Document]], by: Match) -> list[dict[Name, Name]]:
    """Map, for each operand, its names to the matching names of an earlier one. Only names of one kind match.

    A name that an earlier operand has, IRI and all, is that name, and no other name of this one stands for it.
    """
    known: dict[Name, str | None] = {}
    merged: dict[Name, Name] = {}
    renamings = []
    for theory, document in operands:
        keys = _keys(theory.names, document, by)
        renaming = {name: merged[name] for name in keys if name in merged}
        taken = {renaming.get(name, name) for name in keys}
        earlier = _index(known.items())
        new = _index((name, key) for name, key in keys.items() if name not in known and name not in merged)
        pairs = [(new[key], earlier[key]) for key in new if key in earlier and not taken.issuperset(earlier[key])]
        _refuse_ambiguity([[*theirs, *ours] for ours, theirs in pairs if len(ours) + len(theirs) > 2], document, by)
        renaming |= {ours[0]: theirs[0] for ours, theirs in pairs}
        merged |= renaming
        known |= {name: key for name, key in keys.items() if name not in renaming and known.get(name) is None}
        renamings.append(dict(sorted(renaming.items())))
    return renamings


def renamed(document: Document, renaming: dict[Name, Name]) -> Document:
    replacements: dict[Node, Node] = {IRI(old.iri): IRI(new.iri) for old, new in renaming.items()}
    replacements.update(renaming.items())
    substitute = substitution(replacements)
    return replace(document, axioms=tuple([substitute(axiom) for axiom in document.axioms]))


def _keys(names: Iterable[Name], document: Document, by: Match) -> dict[Name, str | None]:
    terms = Terms(document)

    def key(iri: str) -> str | None:
        if by is Match.LOCAL_NAME:
            return local_name(iri)
        return (label := terms.label(iri)) and label.casefold()

    return {name: key(name.iri) for name in sorted(names) if not is_reserved(name.iri)}


def _index(keyed: Iterable[tuple[Name, str | None]]) -> dict[tuple[type, str], list[Name]]:
    index: dict[tuple[type, str], list[Name]] = {}
    for name, key in keyed:
        if key is not None:
            index.setdefault((type(name), key), []).append(name)
    return index


def _refuse_ambiguity(groups: list[list[Name]], document: Document, by: Match) -> None:
    if groups:
        listed = "".join("\n  " + ", ".join(f"<{name.iri}>" for name in group) for group in groups[:_MOST_LISTED])
        more = f"\n  and {len(groups) - _MOST_LISTED:,} more such groups" if len(groups) > _MOST_LISTED else ""
        what = "label" if by is Match.LABEL else "local name"
        cause = f"the match is ambiguous, since these terms share a {what} (`lite project` can leave some out):"
        raise InputError(cause + listed + more, document.source)
