"""`ontostore load`"""

from typing import Annotated

from ontostore.cli.messages import counted, progress, say_written, summarize, warn
from ontostore.cli.options.common import Panel, option
from ontostore.cli.options.reading import ReadingOptions
from ontostore.cli.options.source import FileArgument, InputOption
from ontostore.cli.options.store import DryRunOption, StoreChoice
from ontostore.errors import InputError


def load(
    reading: ReadingOptions,
    place: StoreChoice,
    file: FileArgument = None,
    input: InputOption = None,
    graph: Annotated[
        str | None, option("--graph IRI", "The graph to fill. Default: the ontology IRI.", Panel.STORE)
    ] = None,
    replace: Annotated[
        bool, option("--replace", "Overwrite the graph even if another tool has made or edited it.", Panel.STORE)
    ] = False,
    dry_run: DryRunOption = False,
) -> None:
    """Put an ontology into a graph of a store.

    The folder of --store is made if it is missing. Loading again replaces the graph.

    Example:
        ontostore load zoo.ttl --store db
        ontostore load zoo.ttl --endpoint http://localhost:7878/query
    """
    from ontostore.api.graphs import in_words

    given = [name for name in (file, input) if name is not None]
    if len(given) != 1:
        raise InputError(f"give {'only ' if given else ''}one file to load")
    with progress(f"Loading {given[0]}"), place.open_store() as store:
        loaded = store.add(
            given[0], graph, replace=replace, strict=reading.strict, dry_run=dry_run, **reading.keywords()
        )
    warn(loaded.warnings)
    if dry_run:
        say_written(loaded.written, dry_run)
        return
    imports = f", with {counted(len(loaded.imports), 'import')}" if loaded.imports else ""
    replacing = ", in place of what it held" if loaded.replaced else ""
    graph = in_words(loaded.graph)
    summarize(given[0], f"{counted(loaded.triples, 'triple')} loaded into {graph}{replacing}{imports}")
