"""`ontostore fingerprint`"""

from typing import Annotated

from ontostore.cli.messages import progress
from ontostore.cli.options.common import Format, FormatOption, option
from ontostore.cli.options.source import Input


def fingerprint(
    source: Input,
    by_entity: Annotated[
        bool, option("--by-entity", "Print a hash for each entity, of the axioms that mention it.")
    ] = False,
    format: FormatOption = Format.TEXT,
) -> None:
    """Print a hash of an ontology's logical meaning.

    Syntax, order, prefixes, annotations, declarations and respelled axioms do not change it.

    Example:
        ontostore fingerprint zoo.ttl
    """
    from ontostore.api.fingerprints import fingerprint_data

    ontology = source.load_quietly()
    with progress("Normalizing"):
        data, warnings = fingerprint_data(ontology, by_entity=by_entity, limits=source.limits())
    source.report_warnings(warnings)
    lines = [f"{hashed}  {iri}" for iri, hashed in data["entities"].items()] if by_entity else [data["fingerprint"]]
    format.show(data, lines)
