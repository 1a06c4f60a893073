"""These arguments and options name the ontologies to read. Each is a file, or a graph of a store."""

import os
from contextlib import suppress
from dataclasses import dataclass, fields, replace
from typing import Annotated, Any, Self

import ontostore
from ontostore.cli.messages import progress
from ontostore.cli.options.common import Panel, argument, option
from ontostore.cli.options.reading import ReadingOptions
from ontostore.cli.options.store import GraphOption, SchemaOnlyOption, StoreChoice
from ontostore.errors import InputError

FileArgument = Annotated[str | None, argument("IN", "An ontology file, or - for standard input.")]
InputOption = Annotated[str | None, option("-i --input FILE", "The same as IN.")]


@dataclass(frozen=True)
class Input(StoreChoice, ReadingOptions):
    """Names one ontology."""

    file: FileArgument = None
    input: InputOption = None
    graph: GraphOption = None
    schema_only: SchemaOnlyOption = False

    def the_file(self) -> str | None:
        """Return the file that was named, or None if the source is a store."""
        given = [source for source in (self.file, self.input, self.store, self.endpoint) if source is not None]
        if len(given) != 1:
            raise InputError(f"give {'only ' if given else ''}one source: a file, --store DIR or --endpoint URL")
        if not self.has_store:
            _refuse_store_options(self.graph is not None, self.schema_only)
        return self.file if self.input is None else self.input

    def and_argument(self, argument: str | None, name: str) -> tuple[Self, str]:
        """Sort out `IN ARGUMENT`. Where an option names the source, the parser has taken the argument for IN."""
        if argument is not None:
            return self, argument
        without_file = replace(self, file=None)
        with suppress(InputError):
            without_file.the_file()
            if self.file is not None:
                return without_file, self.file
        raise InputError(f"give an ontology and {name}")

    def load(self) -> "ontostore.Ontology":
        """Read the ontology and report its warnings."""
        ontology = self.load_quietly()
        self.report_warnings(ontology.warnings)
        return ontology

    def load_quietly(self) -> "ontostore.Ontology":
        """Read the ontology. The caller reports the warnings of what it makes from it, which include these."""
        if (file := self.the_file()) is not None:
            return self.load_file(file)
        with self.open_store() as store, progress(f"Reading {store.name}"):
            return store.ontology(self.graph, schema_only=self.schema_only, **self.keywords())


def ontologies_argument(metavar: str) -> Any:
    return argument(metavar, "Ontology files, or - for standard input. With a store, also the IRIs of its graphs.")


@dataclass(frozen=True)
class Inputs(StoreChoice, ReadingOptions):
    """Names several ontologies. A subclass declares `names` with `ontologies_argument`, and so gives their roles."""

    names: list[str] | None = None
    input: Annotated[
        list[str] | None, option("-i --input FILE", "An ontology file. It comes before the arguments. Repeatable.")
    ] = None
    graph: Annotated[
        list[str] | None, option("--graph IRI", "A graph to read. It comes before any file. Repeatable.", Panel.STORE)
    ] = None
    schema_only: SchemaOnlyOption = False

    def sources(self, expected: str, count: int = 2, *, or_more: bool = False) -> list[Input]:
        """Return `count` inputs, or ask for what is `expected`. A store without --graph supplies a missing one."""
        names = [*(self.input or ()), *(self.names or ())]
        graphs: list[str | None] = [*(self.graph or ())]
        if not self.has_store:
            _refuse_store_options(bool(graphs), self.schema_only)
        elif not graphs and len(names) == count - 1 and all(map(_is_file, names)):
            graphs = [None]
        given = len(graphs) + len(names)
        if given < count or (given > count and not or_more):
            raise InputError(f"give {expected}")
        if names.count("-") > 1:
            raise InputError("only one ontology can come from standard input")
        reading = self._values_of(ReadingOptions)
        stored: dict[str, Any] = reading | self._values_of(StoreChoice) | {"schema_only": self.schema_only}
        sources = [Input(graph=[graph] if graph else None, **stored) for graph in graphs]
        for name in names:
            is_graph = self.has_store and not _is_file(name)
            sources.append(Input(graph=[name], **stored) if is_graph else Input(file=name, **reading))
        return sources

    def _values_of(self, group: type[ReadingOptions | StoreChoice]) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(group)}


def _refuse_store_options(has_graph: bool, schema_only: bool) -> None:
    if has_graph or schema_only:
        flag = "--graph" if has_graph else "--schema-only"
        raise InputError(f"{flag} is for a graph of a store; give --store or --endpoint too")


def _is_file(name: str) -> bool:
    return name == "-" or os.access(name, os.F_OK)
