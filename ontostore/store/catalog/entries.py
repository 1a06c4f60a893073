"""The entries of the graph that lists what ontostore has put into a store. docs/stores.md has their format."""

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, fields
from typing import Any

import pyoxigraph

from ontostore.owl.vocabulary import OS, RDF, XSD
from ontostore.store.graph_names import ANY_TRIPLE, DEFAULT_GRAPH, in_graph

FORMAT_VERSION = 1
CATALOG = OS + "catalog"
ENTRIES = OS + "graph:"
"""An entry's IRI is this and a hash. The entry's own graphs are named by its IRI, a colon and a word."""

# A part is one of the graphs of an entry.
MAIN_PART, AXIOM_PART, EDGE_PART, DESCRIPTION_PART, SHAPE_PART = "owl", "axioms", "edges", "about", "shapes"
INFERRED = "inferred"
"""What stands for the form of a result that is the ontology together with what follows from it."""
UNKNOWN = "?"
"""A checksum that has not been taken yet."""

_TERMS = CATALOG + ":"
DEFAULT_GRAPH_IRI = _TERMS + "DefaultGraph"
_GRAPH_FIELDS = ("graph", "source", "axiom_graph", "edge_graph")
_JSON_FIELDS = ("prefixes", "imports", "copies", "pinned", "recipe", "other_sources", "options", "version")

VERSION_PROPERTY = _TERMS + "formatVersion"
VERSION_LINE = f'<{CATALOG}> <{VERSION_PROPERTY}> "{FORMAT_VERSION}"^^<{XSD}integer> .\n'


@dataclass(frozen=True, kw_only=True)
class Entry:
    """The catalog's record of one thing that ontostore wrote. Each field is one triple about `iri`."""

    iri: str
    graph: str
    """The graph with the ontology as standard OWL."""
    digest: str = ""
    """A hash of all the lines that were written for this entry, which shows whether a new run would change anything."""
    checksum: str | None = None
    """The checksums of `homes` just after writing, which show later edits. None while they are being filled."""
    prefixes: Mapping[str, str] = field(default_factory=dict)
    data: str | None = None
    """A checksum of the instance data that an endpoint has copied into the graph."""
    run: str | None = None
    """A random name for the run that last wrote the entry at an endpoint."""

    @property
    def homes(self) -> dict[str, str]:
        """The graphs that readers use and that the user may have named, by the part that each holds."""
        return {MAIN_PART: self.graph}

    @property
    def checksums(self) -> dict[str, str]:
        return dict(zip(self.homes.values(), (self.checksum or "").split(), strict=False))

    @property
    def claim(self) -> str:
        """A pattern that matches as long as the catalog has this version of the entry."""
        name, value = ("run", self.run) if self.run else ("digest", self.digest)
        return f"GRAPH <{CATALOG}> {{ <{self.iri}> <{_property(name)}> {pyoxigraph.Literal(value)} }}"

    def graph_of(self, part: str) -> str:
        return self.homes.get(part, f"{self.iri}:{part}")

    def lines(self) -> Iterator[str]:
        """Yield the entry as N-Triples."""
        yield f"<{self.iri}> <{RDF}type> <{_TERMS}{type(self).__name__}> .\n"
        for name, value in vars(self).items():
            if name == "iri" or value is None:
                continue
            if name in _GRAPH_FIELDS:
                term = f"<{DEFAULT_GRAPH_IRI if value == DEFAULT_GRAPH else value}>"
            else:
                term = str(pyoxigraph.Literal(json.dumps(value, sort_keys=True) if name in _JSON_FIELDS else value))
            yield f"<{self.iri}> <{_property(name)}> {term} .\n"

    def update_from(self, old: "Entry | None", condition: str = "") -> str:
        """Return the update that puts this entry in another's place. As one operation, it cannot be half done."""
        lines = f"{{ GRAPH <{CATALOG}> {{\n{VERSION_LINE}{''.join(self.lines())}}} }}"
        if old is None:
            return f"INSERT DATA {lines}"
        described = f"{{ GRAPH <{CATALOG}> {{ <{old.iri}> ?p ?o }} }}"
        return f"DELETE {described} INSERT {lines} WHERE {{ {condition} {described} }}"

    def removal(self, graphs: Iterable[str]) -> str:
        """Return the update that empties these graphs and takes the entry out of the catalog."""
        patterns = [*(in_graph(graph, ANY_TRIPLE) for graph in graphs), in_graph(CATALOG, f"<{self.iri}> ?p ?o")]
        return " ;\n".join(f"DELETE {{ {pattern} }} WHERE {{ {pattern} }}" for pattern in patterns)


@dataclass(frozen=True, kw_only=True)
class Source(Entry):
    """A graph that was loaded from a document."""

    copies: Mapping[str, str] = field(default_factory=dict)
    """For each import that was found outside the store, the graph with its copy."""
    pinned: list[str] = field(default_factory=list)
    """Imports whose copy was chosen, by an XML catalog, over a graph of the store."""


@dataclass(frozen=True, kw_only=True)
class Derived(Entry):
    """Graphs that were made by a recipe. The sources are unknown for a publication of a file."""

    form: str
    rule_set: str
    rule_version: str | None = None
    """Digests of all packaged rules, and of the rules and analyses that ran. Release 0.1 recorded none."""
    recipe: Mapping[str, Any] | None = None
    """The options that are not the defaults. Release 0.1 recorded none."""
    source: str | None = None
    other_sources: list[str] | None = None
    """The further graphs of an ontology that is spread over several."""
    imports: list[str] = field(default_factory=list)
    """The IRI of every import in the source's imports closure, found or not."""
    source_state: str | None = None
    """A hash of the loads and sizes of the source and its imports. It is quick to check."""
    source_checksum: str | None = None
    """A hash of their triples. Checking it means reading them."""
    source_dump: str | None = None
    """A hash of how an embedded store dumped them. While that stays, the slower checksum need not be taken."""

    @property
    def sources(self) -> tuple[str, ...]:
        return (self.source, *(self.other_sources or ())) if self.source else ()


@dataclass(frozen=True, kw_only=True)
class Result(Derived):
    """One normal form of one ontology."""

    axiom_graph: str | None = None
    """An ontology without axioms has none."""
    edge_graph: str | None = None

    @property
    def homes(self) -> dict[str, str]:
        graphs = {MAIN_PART: self.graph, AXIOM_PART: self.axiom_graph, EDGE_PART: self.edge_graph}
        return {part: graph for part, graph in graphs.items() if graph}


@dataclass(frozen=True, kw_only=True)
class Publication(Derived):
    """A normal form with its axiom graph and its description."""

    options: Mapping[str, Any] | None = None
    """The options of `publish` that are not the defaults."""
    version: Mapping[str, Any] | None = None
    """For a kept version: its `iri`, its `position`, the graph with the `latest`, and digests of its content."""

    @property
    def homes(self) -> dict[str, str]:
        return published_graphs(self.graph, "shapes" in (self.options or {}))


def published_graphs(graph: str, shapes: bool = False) -> dict[str, str]:
    parts = (MAIN_PART, AXIOM_PART, DESCRIPTION_PART, *[SHAPE_PART] * shapes)
    return {part: named_after(graph, part) for part in parts}


def named_after(graph: str, part: str) -> str:
    """Return the name of a part whose main graph the user has named."""
    stem = graph if graph.endswith(("/", "#", ":")) else graph + ("/" if "/" in graph else ":")
    return graph if part == MAIN_PART else stem + part


def part_for_copy(copy: str) -> str:
    """Return the part of a result that holds the normal form of an import's private copy."""
    return "normal-" + copy.removeprefix(ENTRIES).replace(":", "-")


def is_internal(graph: str) -> bool:
    """Tell whether the name is one that ontostore keeps to itself."""
    return graph == CATALOG or graph.startswith(ENTRIES)


def _property(field_name: str) -> str:
    first, *rest = field_name.split("_")
    return _TERMS + first + "".join(word.title() for word in rest)


def entry_from(iri: str, values: Mapping[str, str]) -> Entry:
    """Return the entry that has these values of properties."""
    kind = {_TERMS + kind.__name__: kind for kind in (Source, Result, Publication)}[values[RDF + "type"]]
    arguments: dict[str, Any] = {"iri": iri, "digest": values[_property("digest")]}
    for name in (each.name for each in fields(kind)):
        value = values.get(_property(name))
        if value == DEFAULT_GRAPH_IRI:
            arguments[name] = DEFAULT_GRAPH
        elif value is not None:
            arguments[name] = json.loads(value) if name in _JSON_FIELDS else value
    entry: Entry = kind(**arguments)
    return entry
