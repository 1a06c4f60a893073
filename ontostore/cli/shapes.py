"""`ontostore shapes`"""

from typing import Annotated

import ontostore
from ontostore.api.files import check_text_file
from ontostore.cli.command import without
from ontostore.cli.messages import counted, progress, summarize
from ontostore.cli.options.common import option
from ontostore.cli.options.output import Output, ReportFile, file_named
from ontostore.cli.options.source import Input


@without("base_iri", "allow_loss")
def shapes(
    source: Input,
    target: Output,
    report: ReportFile,
    open_: Annotated[bool, option("--open", "Leave out the shapes that only missing data could violate.")] = False,
) -> None:
    """Write SHACL shapes that check data against an ontology's axioms.

    The axioms are read under a closed world: what the data does not say counts as false.

    Example:
        ontostore shapes zoo.ttl -o shapes.ttl
    """
    report.check(source.the_file(), target.output)
    check_text_file(file_named(target.output), source.the_file())
    ontology = source.load_quietly()
    with progress("Deriving shapes"):
        made = ontostore.shapes(ontology, open=open_, limits=source.limits())
    source.report_warnings(made.warnings)
    target.write(made)
    report.write(made.report)
    closed = f", and {len(made.closed_world):,} left out for --open" if open_ else ""
    summarize(ontology.name, f"{counted(made.count, 'shape')}{closed}")
