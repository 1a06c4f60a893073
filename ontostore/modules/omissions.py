"""Warns of what a module leaves out: keys, datatype definitions, and triples that are not OWL."""

from collections.abc import Iterator

from ontostore.modules.methods import Method
from ontostore.notices import Notice
from ontostore.owl.document import Document
from ontostore.owl.model import Axiom, DatatypeDefinition, Entity, HasKey
from ontostore.owl.node import Node, by_key
from ontostore.owl.prefixes import PrefixedNames
from ontostore.owl.vocabulary import is_reserved
from ontostore.owl.walk import signature
from ontostore.syntax.functional import functional_text


class Omissions:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._not_owl = {subject for subject, _, _ in document.passed_through}
        self._by_first_name: dict[Node, list[tuple[Axiom, list[Node]]]] = {}
        for axiom in document.axioms:
            about: list[Node] = []
            if type(axiom) is DatatypeDefinition:
                about = [axiom.datatype]
            elif type(axiom) is HasKey:
                key = HasKey(axiom.class_, axiom.object_properties, axiom.data_properties)
                about = [name for name in signature([key]) if not is_reserved(name.iri)]
            if about:
                self._by_first_name.setdefault(about[0], []).append((axiom, about))

    def warnings(self, method: Method, axioms: set[Axiom], names: set[Node]) -> Iterator[Notice]:
        source = self._document.source
        near = [entry for name in self._by_first_name.keys() & names for entry in self._by_first_name[name]]
        missed = [axiom for axiom, about in near if axiom not in axioms and names.issuperset(about)]
        if missed and method is not Method.FORWARD:
            text = functional_text(min(missed, key=by_key), PrefixedNames(self._document.prefixes))
            message = f"{method} leaves out keys and datatype definitions: {text}{_and_more(len(missed))}"
            yield Notice("keys-left-out", source, f"{message}; --method forward keeps them")
        if self._not_owl and (iris := self._not_owl & {name.iri for name in names if isinstance(name, Entity)}):
            message = f"a module leaves out triples that are not OWL, about <{min(iris)}>{_and_more(len(iris))}"
            yield Notice("triples-left-out", source, message)


def _and_more(count: int) -> str:
    return f" and {count - 1:,} more" if count > 1 else ""
