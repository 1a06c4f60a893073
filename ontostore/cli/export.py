"""`ontostore export`"""

from typing import Annotated

from ontostore.cli.command import without
from ontostore.cli.messages import progress
from ontostore.cli.options.output import Output
from ontostore.cli.options.reading import ReadingOptions
from ontostore.cli.options.rules import form_option
from ontostore.cli.options.store import GraphOption, SchemaOnlyOption, StoreChoice


@without("input_format")
def export(
    reading: ReadingOptions,
    target: Output,
    place: StoreChoice,
    graph: GraphOption = None,
    schema_only: SchemaOnlyOption = False,
    form: Annotated[
        str | None, form_option("Write this normal form, which `normalize` has stored. Default: the source graph.")
    ] = None,
) -> None:
    """Write a graph of a store, or one of its normal forms, to a file.

    Example:
        ontostore export --store db --form owl -o normal.ttl
    """
    with place.open_store() as store, progress(f"Reading {store.name}"):
        ontology = store.ontology(graph, form, schema_only=schema_only, **reading.keywords())
    reading.report_warnings(ontology.warnings)
    target.write(ontology)
