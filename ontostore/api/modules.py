"""Extracts modules from an ontology in memory."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ontostore.api.arguments import term_text, term_texts
from ontostore.api.ontology import Ontology, Term, document_in
from ontostore.api.rendering import Renderer
from ontostore.errors import InputError
from ontostore.limits import DEFAULT_LIMITS, Limits
from ontostore.modules.index import Index, LogicalModule
from ontostore.modules.individuals import Individuals
from ontostore.modules.methods import Method as Method
from ontostore.notices import Notice
from ontostore.owl.terms import Terms
from ontostore.syntax.formats import Syntax
from ontostore.syntax.iri_repair import is_iri

if TYPE_CHECKING:
    from ontostore.modules.explanation import Reason as Reason


class ModuleIndex:
    """Indexes an ontology with its imports, to extract many modules.

    Terms are IRIs, prefixed names, OBO ids or labels; `prefixes` adds to the ontology's own. A method is BOT, TOP,
    STAR, forward, backward or frontier, in any letter case. `individuals` is `include`, `minimal` for the members of
    the module's classes alone, or `exclude`.

    >>> import ontostore
    >>> index = ModuleIndex(ontostore.load("data/garden.ofn"))
    >>> [len(index.extract(term, "BOT").axioms) for term in ("rose", "flower")]
    [17, 3]
    """

    def __init__(
        self,
        ontology: Ontology,
        *,
        prefixes: Mapping[str, str] | None = None,
        individuals: str = "include",
        limits: Limits = DEFAULT_LIMITS,
    ) -> None:
        self._index = Index(document_in(ontology), limits, Individuals.named(individuals))
        self._terms = Terms(document_in(ontology), prefixes=prefixes)

    def extract(
        self, terms: Term | Iterable[Term], method: str = "STAR", *, normalized: bool = False, iri: str | None = None
    ) -> Ontology:
        """Return the module, with the IRI `iri`. Terms that the ontology lacks are named in its warnings.

        It has the original axioms, or with `normalized` those of the `sroiq` form.
        """
        if iri is not None and not is_iri(iri):
            raise InputError(f"{iri!r} is not an absolute IRI, and cannot name a module")
        selection, unknown = self._select(terms, method)
        module = self._index.module(selection, normalized=normalized)
        return Ontology(replace(module, iri=iri, warnings=(*module.warnings, *unknown)) if iri or unknown else module)

    def why(self, term: Term, terms: Term | Iterable[Term], method: str = "STAR") -> "list[Reason] | None":
        """Return the chain of axioms that pulls `term` into the module for `terms`, each with the names it `needs`.

        It is empty for one of the terms, and None for a term that the module lacks.

        >>> import ontostore
        >>> index = ModuleIndex(ontostore.load("data/garden.ofn"))
        >>> [reason.needs for reason in index.why("plant", "rose", "BOT")]
        [(Class('http://example.org/garden#Rose'),), (Class('http://example.org/garden#Shrub'),)]
        """
        from ontostore.modules.explanation import reasons_for

        return reasons_for(self._terms.resolve(term_text(term)), self._select(terms, method)[0], self._index)

    def hypergraph(
        self, terms: Term | Iterable[Term] | None = None, method: str = "STAR", *, format: str = "json"
    ) -> str:
        """Return the method's hypergraph as `json` or `dot`: all of it, or the part that the terms reach.

        >>> import json, ontostore
        >>> graph = json.loads(ModuleIndex(ontostore.load("data/garden.ofn")).hypergraph("shrub", "BOT"))
        >>> [node["text"] for node in graph["nodes"]]
        ['SubClassOf(:Shrub :Plant)', 'shrub', 'plant']
        """
        from ontostore.modules.hypergraph_formats import as_dot, as_json, hypergraph_data

        if format not in ("json", "dot"):
            raise InputError(f"there is no format {format!r} for a hypergraph; the formats are json, dot")
        chosen = Method.named(method)
        axioms = (
            self._index.traverser(chosen).axioms if terms is None else self._select(terms, method)[0].traversal.axioms
        )
        return (as_json if format == "json" else as_dot)(hypergraph_data(self._index, chosen, axioms, self._terms))

    def __repr__(self) -> str:
        return f"<ModuleIndex of {self._index.document.source}>"

    def _select(self, terms: Term | Iterable[Term], method: str) -> tuple[LogicalModule, list[Notice]]:
        chosen, source = Method.named(method), self._index.document.source
        seeds, unknown = self._terms.resolve_all(term_texts(terms))
        if not seeds:
            if len(unknown) < 2:
                raise InputError(unknown[0] if unknown else "a module needs at least one term", source)
            listed = "".join(f"\n  {message}" for message in unknown)
            raise InputError(f"none of the terms is in the ontology:{listed}", source)
        return self._index.select(seeds, chosen), [Notice("unknown-term", source, message) for message in unknown]


def extract(
    ontology: Ontology,
    terms: Term | Iterable[Term],
    method: str = "STAR",
    *,
    normalized: bool = False,
    iri: str | None = None,
    prefixes: Mapping[str, str] | None = None,
    individuals: str = "include",
    limits: Limits = DEFAULT_LIMITS,
) -> Ontology:
    """Return the axioms that matter to some terms, with the declarations and annotations of their entities.

    The options are those of `ModuleIndex` and its `extract`. For many modules, make one index.

    >>> import ontostore
    >>> module = extract(ontostore.load("data/garden.ofn"), ["shrub", "plant"])
    >>> [axiom for axiom in module.axioms if isinstance(axiom, ontostore.model.LogicalAxiom)]
    [SubClassOf(Class('http://example.org/garden#Shrub'), Class('http://example.org/garden#Plant'))]
    """
    index = ModuleIndex(ontology, prefixes=prefixes, individuals=individuals, limits=limits)
    return index.extract(terms, method, normalized=normalized, iri=iri)


def module_files(term_dir: Path, output_dir: Path, format: str | None) -> dict[Path, Path]:
    """Map each term file of a folder to the file for its module."""
    if not term_dir.is_dir():
        raise InputError("no such folder", str(term_dir))
    if output_dir.resolve() == term_dir.resolve():
        raise InputError("--output-dir must differ from --term-dir, whose files are all read as terms")
    extension = Syntax.named(format or "turtle").extensions[0]
    files: dict[Path, Path] = {}
    for file in sorted(term_dir.iterdir()):
        if file.is_file() and not file.name.startswith("."):
            output = output_dir / (file.stem + extension)
            if files.setdefault(output, file) != file:
                raise InputError(f"{files[output].name} and {file.name} would both give {output}", str(term_dir))
    if not files:
        raise InputError("the folder has no term files", str(term_dir))
    return {file: output for output, file in files.items()}


def reasons_data(term: str, reasons: "list[Reason] | None", renderer: Renderer) -> dict[str, Any]:
    """Return the result of `ModuleIndex.why` as JSON data."""
    chain = [{"axiom": renderer.functional(x.axiom), "needs": [name.iri for name in x.needs]} for x in reasons or ()]
    return {"term": term, "in_module": reasons is not None, "chain": chain}
