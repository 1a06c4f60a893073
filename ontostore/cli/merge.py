"""`ontostore merge`"""

from dataclasses import dataclass, replace
from typing import Annotated

import ontostore
from ontostore.cli.messages import counted, size_of, summarize
from ontostore.cli.options.common import option
from ontostore.cli.options.output import Output
from ontostore.cli.options.source import Inputs, ontologies_argument


@dataclass(frozen=True)
class Parts(Inputs):
    names: Annotated[list[str] | None, ontologies_argument("A B…")] = None


def merge(
    parts: Parts,
    target: Output,
    all_annotations: Annotated[
        bool, option("--all-annotations", "Keep the header annotations of every ontology, and not only of the first.")
    ] = False,
) -> None:
    """Write several ontologies as one, under the header of the first.

    Their imports stay imports, unless --merge-imports is given.

    Example:
        ontostore merge core.owl patterns.ofn --merge-imports -o all.owl
    """
    sources = parts.sources("the ontologies to merge", 1, or_more=True)
    ontologies = [replace(source, merge_imports=False).load_quietly() for source in sources]
    whole = ontostore.merge(*ontologies, merge_imports=parts.merge_imports, all_annotations=all_annotations)
    parts.report_warnings(whole.warnings)
    target.write(whole)
    summarize(target.output or whole.name, f"{counted(len(ontologies), 'input')} merged into {size_of(whole)}")
