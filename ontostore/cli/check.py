"""`ontostore check`"""

from ontostore.cli.command import ExitCode
from ontostore.cli.messages import counted, progress, say, show, show_json
from ontostore.cli.options.common import Format, FormatOption
from ontostore.cli.options.rules import RuleChoice
from ontostore.cli.options.source import Input


def check(source: Input, choice: RuleChoice, format: FormatOption = Format.TEXT) -> ExitCode:
    """Say whether an ontology is in a normal form.

    If it is not, the offending axioms are listed, each with the rules that apply to it, and the exit code is 1.

    Example:
        ontostore check normal.ttl
    """
    from ontostore.api.normalizing import check
    from ontostore.owl.prefixes import PrefixedNames
    from ontostore.syntax.functional import functional_text

    ontology = source.load()
    source.heed(ontology.warnings)
    with progress("Checking"):
        verdict = check(ontology, limits=source.limits(), **choice.keywords())
    names = PrefixedNames(ontology.prefixes)
    offending = {functional_text(axiom, names): rules for axiom, rules in verdict.offending.items()}
    missing = [functional_text(axiom, names) for axiom in verdict.missing]
    if format is Format.JSON:
        listed = [{"axiom": text, "rules": rules} for text, rules in offending.items()]
        show_json({"form": verdict.form, "normal": bool(verdict), "offending": listed, "missing": missing})
    else:
        for text, rules in offending.items():
            show(f"{text}  # {', '.join(rules)}" if rules else text)
        for text in missing:
            show(f"{text}  # missing")
    name = ontology.document.source
    if verdict:
        say(f"{name}: in {verdict.form} form")
        return ExitCode.YES
    say(f"{name}: not in {verdict.form} form: {counted(len(offending), 'axiom')} to rewrite, {len(missing):,} missing")
    return ExitCode.NO
