"""Puts justifications into words, as text or Markdown, with the ontology's labels."""

import re
from collections.abc import Collection, Iterable, Iterator
from typing import TYPE_CHECKING

from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.node import Node
from ontostore.owl.terms import Terms
from ontostore.reasoning.justification import Explanation, Justification
from ontostore.reasoning.questions import INCONSISTENCY
from ontostore.syntax.manchester import manchester_text

if TYPE_CHECKING:
    from ontostore.reasoning.incoherence import Unsatisfiable

_MARKUP = re.compile(r"[\\`*_\[\]<>|&~$]")


class JustificationWording:
    """Each method yields lines."""

    def __init__(self, document: Document, *, is_markdown: bool = False) -> None:
        self._terms, self._is_markdown = Terms(document), is_markdown

    def text(self, node: Node) -> str:
        return manchester_text(node, self._terms.shown)

    def explanation(self, explanation: Explanation) -> Iterator[str]:
        claims, count = explanation.claims, len(explanation.justifications)
        claim = "The ontology is inconsistent" if claims == (INCONSISTENCY,) else "; ".join(map(self.text, claims))
        for at, justification in enumerate(explanation.justifications, 1):
            yield from self._heading(f"{claim}, because{f' ({at} of {count})' if count > 1 else ''}:")
            yield from self.axioms(justification)

    def unsatisfiable(self, terms: "Iterable[Unsatisfiable]") -> Iterator[str]:
        derived = []
        for term in terms:
            if term.justification is None:
                derived.append(f"{self.text(term.entity)}, through {', '.join(map(self.text, term.roots))}")
                continue
            name = self._terms.described(term.entity.iri)
            claim = "The ontology is inconsistent" if term.entity is m.THING else f"{name} is unsatisfiable"
            yield from self._heading(f"{claim}, because:")
            yield from self.axioms(term.justification, term.repairs)
            yield from self._remark(_about_repairs(term))
        if derived:
            yield from self._heading("Unsatisfiable as a consequence:")
            yield from map(self._item, derived)

    def axioms(self, justification: Justification, marked: Collection[m.Axiom] = ()) -> Iterator[str]:
        for axiom in justification.axioms:
            yield self._item(f"{self.text(axiom)}  [{justification.sources[axiom]}]", axiom in marked)
        if not justification.axioms:
            yield self._item("it holds in every ontology")
        if not justification.is_minimal:
            yield from self._remark("These axioms are sufficient, but may not be minimal.")

    def _heading(self, text: str) -> list[str]:
        return ["", f"### {_escaped(text)}", ""] if self._is_markdown else ["", text]

    def _item(self, text: str, is_marked: bool = False) -> str:
        if self._is_markdown:
            return f"- {_escaped(f'* {text}' if is_marked else text)}"
        return f"  {'*' if is_marked else ' '} {text}"

    def _remark(self, text: str) -> list[str]:
        return ["", _escaped(text)] if self._is_markdown else [f"  {text}"]


def _about_repairs(term: "Unsatisfiable") -> str:
    assert term.justification is not None
    unchecked = len(term.justification.axioms) - sum(answer.is_decided for answer in term.removals.values())
    doubt = f"For {unchecked:,} of these axioms it is undecided whether removing it is enough."
    if term.repairs:
        return f"Removing any one axiom marked * repairs it.{f' {doubt}' if unchecked else ''}"
    return doubt if unchecked else "No single removal repairs it, since it has other justifications too."


def _escaped(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", " ".join(text.split()))
