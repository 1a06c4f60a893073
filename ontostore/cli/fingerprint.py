"""`ontostore fingerprint`"""

from typing import Annotated

from ontostore.cli.messages import progress, show, show_json
from ontostore.cli.options.common import Format, FormatOption, option
from ontostore.cli.options.source import Input


def fingerprint(
    source: Input,
    by_entity: Annotated[
        bool, option("--by-entity", help="Print a hash for each entity, of the axioms that mention it.")
    ] = False,
    format: FormatOption = Format.TEXT,
) -> None:
    """Print a hash of an ontology's logical meaning.

    Syntax, order, prefixes, annotations, declarations and respelled axioms do not change it.

    Example:
        ontostore fingerprint zoo.ttl
    """
    from ontostore.comparison.fingerprints import Logic

    ontology = source.load()
    with progress("Normalizing"):
        logic = Logic.of(ontology.document, source.limits())
    source.heed(logic.document.warnings)
    entities = logic.fingerprints_by_entity() if by_entity else {}
    if format is Format.JSON:
        show_json({"fingerprint": logic.fingerprint(), **({"entities": entities} if by_entity else {})})
    elif by_entity:
        for iri, hashed in entities.items():
            show(f"{hashed}  {iri}")
    else:
        show(logic.fingerprint())
