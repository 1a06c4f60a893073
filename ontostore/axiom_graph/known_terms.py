"""The terms that queries and rules can name: which `os:` terms exist, and which terms a form may rewrite."""

import tomllib
from collections.abc import Collection, Iterable, Iterator
from difflib import get_close_matches
from functools import cache

import pyoxigraph

from ontostore.owl.vocabulary import OS, STANDARD_PREFIXES
from ontostore.packaged import QUERIES


@cache
def vocabulary_terms() -> frozenset[str]:
    """Return the local names of the terms of `queries/vocabulary.ttl`."""
    quads = pyoxigraph.parse(path=QUERIES / "vocabulary.ttl")
    return frozenset(str(quad.subject)[1:-1].removeprefix(OS) for quad in quads) - {"vocabulary"}


@cache
def rewritable_terms() -> dict[str, str]:
    """Return an axiom for the IRI of each term that a form may write in another way."""
    table, prefixes = (
        tomllib.loads((QUERIES / "rewritable.toml").read_text(encoding="utf-8")),
        {**STANDARD_PREFIXES, "os": OS},
    )
    names = [(name.split(":"), example) for example, terms in table.items() for name in terms.split()]
    return {prefixes[prefix] + local: example for (prefix, local), example in names}


def unknown_terms(iris: Iterable[str], also_known: Collection[str] = ()) -> Iterator[tuple[str, str]]:
    """Yield each IRI in the `os:` namespace that is no term, with a message. Nodes, rules and fresh names pass.

    >>> [message for _, message in unknown_terms([OS + "sub", OS + "subclassOf", OS + "rule:flatten"])]
    ['os:subclassOf is not in the vocabulary; did you mean os:SubClassOf?']
    """
    for iri in iris:
        name = iri.removeprefix(OS)
        if name and name != iri and ":" not in name and name not in vocabulary_terms() and name not in also_known:
            # Of os:class and os:Class, the one whose initial has the same case is nearer.
            known = sorted({*vocabulary_terms(), *also_known}, key=lambda term: term[0].islower() == name[0].islower())
            by_folded = {term.lower(): term for term in known}
            near = get_close_matches(name.lower(), by_folded, 1)
            hint = f"did you mean os:{by_folded[near[0]]}?" if near else "docs/vocabulary.md lists the terms"
            yield iri, f"os:{name} is not in the vocabulary; {hint}"
