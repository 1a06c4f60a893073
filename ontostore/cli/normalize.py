"""`ontostore normalize`"""

from typing import TYPE_CHECKING, Annotated, Literal, cast

import ontostore
from ontostore.cli.command import ExitCode
from ontostore.cli.messages import counted, progress, say, say_written, summarize, warn
from ontostore.cli.options.common import Panel, option
from ontostore.cli.options.output import Output, ReportFile
from ontostore.cli.options.reasoning import ReasonerOptions
from ontostore.cli.options.rules import LabelChoice, RuleChoice
from ontostore.cli.options.source import Input
from ontostore.cli.options.store import DryRunOption
from ontostore.errors import InputError

if TYPE_CHECKING:
    from ontostore.api.normalizing import NormalizeOptions, Round
    from ontostore.api.stores import StoreNormalizeKeywords
    from ontostore.api.verifying import Verifier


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
            "--into IRI",
            "The graph for the result, with IRI/axioms beside it. Default: as before, or one that ontostore names.",
            Panel.STORE,
        ),
    ] = None,
    run_on: Annotated[
        Literal["client", "server"],
        option(
            "--run-on SIDE",
            "Run the rules on the client, or on the server of --endpoint. Default: client.",
            Panel.STORE,
        ),
    ] = "client",
    axiom_graph: Annotated[
        Literal["all", "logical"],
        option(
            "--axiom-graph WHICH",
            "Store all axioms in the axiom graph, or the logical ones. Default: all.",
            Panel.STORE,
        ),
    ] = "all",
    edges: Annotated[
        bool, option("--edges", "Also store the graph of plain edges, as IRI/edges.", Panel.STORE)
    ] = False,
    dry_run: DryRunOption = False,
    trace: Annotated[bool, option("--trace", "Show each round's rules, with counts and times.", Panel.RULES)] = False,
    verify: Annotated[
        bool,
        option(
            "--verify",
            "Have a reasoner confirm that input and output agree. If they do not, write nothing and exit 1.",
            Panel.REASONING,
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
    from ontostore.api.stores import is_current
    from ontostore.api.verifying import Verifier

    report.check(source.the_file(), target.output)
    reasoning.refuse_unless(verify, "--verify")
    is_written = not source.has_store or target.output is not None or target.format is not None
    if into is not None and not source.has_store:
        raise InputError("--into names a graph of a store; `ontostore load` puts a file into one")
    if target.changes_anything and not is_written:
        raise InputError("--ontology-iri, --version-iri, --annotate and --base-iri change a file, so give -o too")
    if (edges or axiom_graph != "all") and is_written and into is None:
        raise InputError("--edges and --axiom-graph choose what goes into a store, and have no effect on a file")
    if run_on == "server" and source.endpoint is None:
        raise InputError("--run-on server needs an --endpoint")
    if dry_run and is_written:
        raise InputError("--dry-run says what would go into a store or an endpoint, and does not go with a file")
    ontology = None if source.has_store else source.load_quietly()
    with progress("Normalizing") as tell:

        def on_round(finished: "Round") -> None:
            tell(f"Normalizing: {finished.stage}, round {finished.number}")
            if trace:
                say(_traced(finished))

        verifier = Verifier(lambda: tell("Verifying"), **reasoning.keywords())
        accepts = verifier.accepts if verify else lambda normal: True
        recipe = choice.keywords(source.limits())
        options: NormalizeOptions = {**recipe, **labels.keywords(), "strict": source.strict, "on_round": on_round}
        if ontology is not None:
            normal = ontostore.normalize(ontology, choice.form, **options)
        else:
            keywords = cast(
                "StoreNormalizeKeywords", {**source.keywords(), **options, "axiom_graph": axiom_graph, "edges": edges}
            )
            save = accepts if into is not None or not is_written else False
            # What these options show or check is known only from a run.
            must_run = is_written or verify or trace or source.strict or report.report or run_on == "server"
            with source.open_store() as store:
                if not must_run and is_current(store, source.graph, choice.form, into, source.schema_only, **keywords):
                    say(f"the {choice.form} form is up to date: nothing has changed, so nothing was written")
                    return ExitCode.YES
                normal = store.normalize(
                    source.graph,
                    choice.form,
                    into,
                    run_on=run_on,
                    schema_only=source.schema_only,
                    save=save,
                    dry_run=dry_run,
                    **keywords,
                )
        is_refuted = not accepts(normal)
    written = normal.written
    warn([*normal.warnings, *(written.warnings if written else ())])
    code = _report_verification(verifier, normal) if verify else ExitCode.YES
    if is_refuted:
        say("the result is refuted, so nothing was written")
        return code
    if is_written:
        target.write(_with_instance_data(normal, source))
    report.write(normal.report)
    summarize(normal.normalization.source.source, _outcome(normal))
    if written and (dry_run or source.endpoint is not None):
        say_written(written, dry_run)
    return code


def _with_instance_data(normal: "ontostore.NormalizedOntology", source: Input) -> "ontostore.Ontology":
    """Return the whole result, which only an endpoint has if it copied the instance data by itself."""
    if normal.written is None or source.endpoint is None:
        return normal
    with source.open_store() as store:
        return store.ontology(source.graph, normal.form, **source.keywords())


def _report_verification(verifier: "Verifier", normal: "ontostore.NormalizedOntology") -> ExitCode:
    for doubt in verifier.doubts(normal):
        say(doubt)
    verification = verifier.verification(normal)
    confirmed, refuted, undecided = map(verification.count, ("yes", "no", "undecided"))
    say(
        f"verification: {counted(confirmed, 'axiom')} confirmed, {refuted:,} refuted, {undecided:,} undecided, "
        f"{verification.unchanged:,} unchanged: {verification.answer}"
    )
    return ExitCode.of(verification.answer.verdict)


def _traced(finished: "Round") -> str:
    title = f"{finished.stage}, round {finished.number}"
    lines = [f"{title if finished.fired() else f'{title}: settled':<58}{finished.seconds * 1000:>12,.1f} ms"]
    for run in finished.fired():
        lines.append(f"  {run.rule:<44}{counted(run.axioms, 'axiom'):>15}{run.seconds * 1000:>9,.1f} ms")
    return "\n".join(lines)


def _outcome(normal: "ontostore.NormalizedOntology") -> str:
    source = normal.normalization.source
    passed = f", {counted(len(source.passed_through), 'triple')} passed through" if source.passed_through else ""
    kept = f"; {normal.normalization.kept}" if normal.normalization.is_lossy else ""
    return (
        f"{counted(len(source.axioms), 'axiom')} in, {normal.normalization.rewritten:,} rewritten, "
        f"{len(normal.axioms):,} out in {normal.form} form{passed}{kept}"
    )
