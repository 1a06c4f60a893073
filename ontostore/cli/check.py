"""`ontostore check`"""

import ontostore
from ontostore.cli.command import ExitCode
from ontostore.cli.messages import counted, progress, say
from ontostore.cli.options.common import Format, FormatOption
from ontostore.cli.options.rules import RuleChoice
from ontostore.cli.options.source import Input


def check(source: Input, choice: RuleChoice, format: FormatOption = Format.TEXT) -> ExitCode:
    """Say whether an ontology is in a normal form.

    If it is not, the offending axioms are listed, each with the rules that apply to it, and the exit code is 1.

    Example:
        ontostore check normal.ttl
    """
    from ontostore.api.explaining import check_data

    ontology = source.load()
    with progress("Checking"):
        result = ontostore.check(ontology, choice.form, **choice.keywords(source.limits()))
    source.report_warnings(result.warnings)
    data = check_data(result, ontology)
    lines = [f"{x['axiom']}  # {', '.join(x['rules'])}" if x["rules"] else x["axiom"] for x in data["offending"]]
    format.show(data, [*lines, *[f"{text}  # missing" for text in data["missing"]]])
    if result:
        say(f"{ontology.name}: in {result.form} form")
        return ExitCode.YES
    counts = f"{counted(len(lines), 'axiom')} to rewrite, {len(result.missing):,} missing"
    say(f"{ontology.name}: not in {result.form} form: {counts}")
    return ExitCode.NO
