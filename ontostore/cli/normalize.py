"""`ontostore normalize`"""

from enum import StrEnum
from time import perf_counter
from typing import TYPE_CHECKING, Annotated

from ontostore.cli.command import ExitCode
from ontostore.cli.messages import counted, progress, say, say_written, summarize, warn
from ontostore.cli.options.common import Panel, option
from ontostore.cli.options.output import Output, ReportFile
from ontostore.cli.options.reasoning import ReasonerOptions, exit_code
from ontostore.cli.options.rules import LabelChoice, RuleChoice
from ontostore.cli.options.source import Input
from ontostore.cli.options.store import DryRunOption
from ontostore.errors import InputError

if TYPE_CHECKING:
    from ontostore.api.normalizing import NormalizedOntology
    from ontostore.api.ontology import Ontology
    from ontostore.reasoning.verification import Verification
    from ontostore.rewrite.provenance.trace import Round

_MOST_SHOWN = 10
_DOUBTS = (("no", "refuted", "does not entail"), ("undecided", "undecided", "may not entail"))


class Side(StrEnum):
    CLIENT = "client"
    SERVER = "server"


def normalize(
    *,
    source: Input,
    choice: RuleChoice,
    labels: LabelChoice,
    target: Output,
    report: ReportFile,
    into: Annotated[
        str | None,
        option(
            "--into",
            metavar="IRI",
            help="The graph to hold the result. Default: one that ontostore names.",
            panel=Panel.STORE,
        ),
    ] = None,
    run_on: Annotated[
        Side,
        option(
            "--run-on",
            metavar="SIDE",
            help="Run the rules on the client, or on the server of --endpoint. Default: client.",
            panel=Panel.STORE,
        ),
    ] = Side.CLIENT,
    dry_run: DryRunOption = False,
    trace: Annotated[
        bool, option("--trace", help="Show each round's rules, with counts and times.", panel=Panel.RULES)
    ] = False,
    verify: Annotated[
        bool,
        option(
            "--verify",
            help="Have a reasoner confirm that input and output agree. If they do not, write nothing and exit 1.",
            panel=Panel.REASONING,
        ),
    ] = False,
    reasoning: ReasonerOptions,
) -> ExitCode:
    """Rewrite an ontology into a normal form.

    If the ontology is a graph of a store, the result goes into that store, unless -o or --format is given.

    Example:
        ontostore normalize zoo.ttl -o normal.ttl
        ontostore normalize zoo.ttl --form el -o zoo-el.owl --report report.json
        ontostore normalize --store db
        ontostore normalize --endpoint http://localhost:7878/query --graph http://example.org/zoo
    """
    from ontostore.api.normalizing import normalize

    started = perf_counter()
    report.check(source.the_file(), target.output)
    reasoning.refuse_unless(verify, "--verify")
    is_written = not source.has_store or target.output is not None or target.format is not None
    if into is not None and not source.has_store:
        raise InputError("--into names a graph of a store; `ontostore load` puts a file into one")
    if run_on is Side.SERVER and source.endpoint is None:
        raise InputError("--run-on server needs an --endpoint")
    if dry_run and is_written:
        raise InputError("--dry-run says what would go into a store or an endpoint, and does not go with a file")
    verification: Verification | None = None
    ontology = None if source.has_store else source.load()
    with progress("Normalizing") as tell:

        def on_round(finished: "Round") -> None:
            tell(f"Normalizing: {finished.stage}, round {finished.number}")
            if trace:
                say(_traced(finished))

        def is_sound(result: "NormalizedOntology") -> bool:
            """Unless it is refuted: an undecided result is written, with exit code 3."""
            nonlocal verification
            if verify and verification is None:
                tell("Verifying")
                verification = result.verify(**reasoning.keywords())
            return verification is None or verification.answer.verdict != "no"

        options = {**choice.keywords(), **labels.keywords(), "strict": source.strict, "on_round": on_round}
        if ontology is not None:
            normal = normalize(ontology, limits=source.limits(), **options)
        else:
            save = is_sound if into is not None or not is_written else False
            options |= {"into": into, "run_on": run_on.value, "save": save, "dry_run": dry_run}
            with source.open_store() as store:
                normal = store.normalize(source.graph, schema_only=source.schema_only, **source.keywords(), **options)
        is_refuted = not is_sound(normal)
    written = normal.written
    warn([*normal.warnings, *(written.warnings if written else ())])
    code = ExitCode.YES if verification is None else _shown(verification, normal)
    if is_refuted:
        say("the result is refuted, so nothing was written")
        return code
    if is_written:
        target.write(_with_instance_data(normal, source))
    if report:
        report.write(normal.report())
    summarize(normal.normalization.source.source, _outcome(normal), started)
    if written and (dry_run or source.endpoint is not None):
        say_written(written, dry_run)
    return code


def _with_instance_data(normal: "NormalizedOntology", source: Input) -> "Ontology":
    """An endpoint copies instance data into the stored result by itself, so only the endpoint has the whole."""
    if normal.written is None or source.endpoint is None:
        return normal
    with source.open_store() as store:
        return store.ontology(source.graph, normal.form, **source.keywords())


def _shown(verification: "Verification", normal: "NormalizedOntology") -> ExitCode:
    from ontostore.owl.terms import Terms
    from ontostore.syntax.manchester import manchester_text

    terms = Terms(normal.document, normal.normalization.source)
    confirmed, refuted, undecided = map(verification.count, ("yes", "no", "undecided"))
    # If nothing was decided, the cause is the reasoner, and examples would only hide that.
    for verdict, word, relation in _DOUBTS if confirmed or refuted else ():
        for answers, side in ((verification.added, "input"), (verification.removed, "output")):
            for axiom in [axiom for axiom, answer in answers.items() if answer.verdict == verdict][:_MOST_SHOWN]:
                say(f"{word}: the {side} {relation} {manchester_text(axiom, terms.shown)}")
    say(
        f"verification: {counted(confirmed, 'axiom')} confirmed, {refuted:,} refuted, {undecided:,} undecided, "
        f"{verification.unchanged:,} unchanged: {verification.answer}"
    )
    return exit_code(verification.answer)


def _traced(finished: "Round") -> str:
    title = f"{finished.stage}, round {finished.number}"
    lines = [f"{title if finished.fired() else f'{title}: settled':<58}{finished.seconds * 1000:>12,.1f} ms"]
    for run in finished.fired():
        lines.append(f"  {run.rule:<44}{counted(run.axioms, 'axiom'):>15}{run.seconds * 1000:>9,.1f} ms")
    return "\n".join(lines)


def _outcome(normal: "NormalizedOntology") -> str:
    source = normal.normalization.source
    passed = f", {counted(len(source.passed_through), 'triple')} passed through" if source.passed_through else ""
    kept = f"; {normal.normalization.kept}" if normal.normalization.is_lossy else ""
    return (
        f"{counted(len(source.axioms), 'axiom')} in, {normal.normalization.rewritten:,} rewritten, "
        f"{len(normal.axioms):,} out in {normal.form} form{passed}{kept}"
    )
