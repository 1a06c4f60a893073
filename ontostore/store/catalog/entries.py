"""The entries of the graph that lists what ontostore has put into a store. docs/stores.md has their format."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields
from typing import Any

import pyoxigraph

from ontostore.owl.vocabulary import OS, RDF, XSD
from ontostore.store.graph_names import DEFAULT_GRAPH

FORMAT_VERSION = 1
CATALOG = OS + "catalog"
ENTRIES = OS + "graph:"
"""An entry's IRI is this and a hash. The entry's own graphs are named by its IRI, a colon and a word."""

# A part is one of the graphs of an entry.
MAIN_PART, AXIOM_PART, DESCRIPTION_PART = "owl", "axioms", "about"

_TERMS = CATALOG + ":"
_DEFAULT_GRAPH = _TERMS + "DefaultGraph"
_GRAPH_FIELDS = ("graph", "source", "axiom_graph")
_JSON_FIELDS = ("prefixes", "imports", "copies", "pinned")

VERSION_PROPERTY = _TERMS + "formatVersion"
VERSION_LINE = f'<{CATALOG}> <{VERSION_PROPERTY}> "{FORMAT_VERSION}"^^<{XSD}integer> .\n'


@dataclass(frozen=True, kw_only=True)
class Entry:
    """The catalog's record of one thing that ontostore wrote. Each field is one triple about `iri`."""

    iri: str
    graph: str
    """The graph with the ontology as standard OWL."""
    digest: str
    """A hash of all the lines that were written for this entry, which shows whether a new run would change anything."""
    checksum: str | None = None
    """The store's checksums of `homes` just after writing, which show later edits. None while they are being filled."""
    prefixes: Mapping[str, str] = field(default_factory=dict)

    @property
    def homes(self) -> dict[str, str]:
        """The graphs that readers use and that the user may have named, by the part that each holds."""
        return {MAIN_PART: self.graph}

    def lines(self) -> Iterator[str]:
        """Yield the entry as N-Triples."""
        yield f"<{self.iri}> <{RDF}type> <{_TERMS}{type(self).__name__}> .\n"
        for name, value in vars(self).items():
            if name == "iri" or value is None:
                continue
            if name in _GRAPH_FIELDS:
                term = f"<{_DEFAULT_GRAPH if value == DEFAULT_GRAPH else value}>"
            else:
                term = str(pyoxigraph.Literal(json.dumps(value, sort_keys=True) if name in _JSON_FIELDS else value))
            yield f"<{self.iri}> <{_property(name)}> {term} .\n"

    def update_from(self, old: "Entry | None") -> str:
        """Return the update that puts this entry in another's place. As one operation, it cannot be half done."""
        lines = f"{{ GRAPH <{CATALOG}> {{\n{VERSION_LINE}{''.join(self.lines())}}} }}"
        if old is None:
            return f"INSERT DATA {lines}"
        described = f"{{ GRAPH <{CATALOG}> {{ <{old.iri}> ?p ?o }} }}"
        return f"DELETE {described} INSERT {lines} WHERE {{ {{}} UNION {described} }}"


@dataclass(frozen=True, kw_only=True)
class Source(Entry):
    """A graph that was loaded from a document."""

    copies: Mapping[str, str] = field(default_factory=dict)
    """For each import that was found outside the store, the graph with its copy."""
    pinned: list[str] = field(default_factory=list)
    """Imports whose copy was chosen, by an XML catalog, over a graph of the store."""


@dataclass(frozen=True, kw_only=True)
class Result(Entry):
    """One normal form of one graph."""

    source: str
    form: str
    rule_set: str
    axiom_graph: str | None = None
    """An ontology without axioms has none."""
    imports: list[str]
    """The IRI of every import in the source's imports closure, found or not."""
    source_state: str
    """A hash of the entries and sizes of the source and its imports. It is quick to check."""
    source_checksum: str
    """A hash of their triples. Checking it means reading them."""

    @property
    def graphs(self) -> list[str]:
        return [self.graph, self.axiom_graph] if self.axiom_graph else [self.graph]


@dataclass(frozen=True, kw_only=True)
class Publication(Entry):
    """A normal form with its axiom graph and its description, all under names that last."""

    form: str
    rule_set: str

    @property
    def homes(self) -> dict[str, str]:
        return published_graphs(self.graph)


def published_graphs(graph: str) -> dict[str, str]:
    stem = graph if graph.endswith(("/", "#", ":")) else graph + ("/" if "/" in graph else ":")
    return {MAIN_PART: graph, AXIOM_PART: stem + AXIOM_PART, DESCRIPTION_PART: stem + DESCRIPTION_PART}


def is_internal(graph: str) -> bool:
    """Tell whether the name is one that ontostore keeps to itself."""
    return graph == CATALOG or graph.startswith(ENTRIES)


def _property(field_name: str) -> str:
    first, *rest = field_name.split("_")
    return _TERMS + first + "".join(word.title() for word in rest)


def entry_from(iri: str, values: Mapping[str, str]) -> Entry:
    """Return the entry that has these values of properties."""
    kind = {_TERMS + kind.__name__: kind for kind in (Source, Result, Publication)}[values[RDF + "type"]]
    arguments: dict[str, Any] = {"iri": iri}
    for name in (each.name for each in fields(kind)):
        value = values.get(_property(name))
        if value == _DEFAULT_GRAPH:
            arguments[name] = DEFAULT_GRAPH
        elif value is not None:
            arguments[name] = json.loads(value) if name in _JSON_FIELDS else value
    entry: Entry = kind(**arguments)
    return entry
