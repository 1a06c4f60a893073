"""`ontostore convert`"""

from ontostore.cli.options.output import Output, ReportFile
from ontostore.cli.options.source import Input


def convert(source: Input, target: Output, report: ReportFile) -> None:
    """Write an ontology in another syntax, with the same axioms.

    Example:
        ontostore convert zoo.ttl -o zoo.ofn
    """
    from ontostore.api.report import report_of

    report.check(source.the_file(), target.output)
    ontology = source.load()
    target.write(ontology)
    report.write(lambda: report_of(ontology.document))
