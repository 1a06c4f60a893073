"""`ontostore lite`"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Literal

import typer

import ontostore
from ontostore.api.files import check_text_file, format_of, write_text
from ontostore.cli.command import ExitCode, register
from ontostore.cli.messages import counted, progress, say, show, show_json, size_of, summarize
from ontostore.cli.options.common import Format, FormatOption, Panel, option
from ontostore.cli.options.output import Output, OutputOption, ReportFile, file_named
from ontostore.cli.options.source import Input, Inputs, ontologies_argument
from ontostore.cli.options.term_list import TermChoice

_DRAWINGS = {".svg": "svg", ".dot": "dot", ".gv": "dot", ".mmd": "mermaid"}

ClosureOption = Annotated[
    bool,
    option("--closure", "Write every constraint that follows, not only the fewest that entail the rest.", Panel.OUTPUT),
]
MatchOption = Annotated[
    Literal["iri", "local-name", "label"],
    option(
        "--match BY", "Match terms by iri, local-name or label. A match keeps the first ontology's IRI. Default: iri."
    ),
]


@dataclass(frozen=True)
class Operands(Inputs):
    names: Annotated[list[str] | None, ontologies_argument("A B")] = None


def project(
    source: Input, terms: TermChoice, target: Output, report: ReportFile, closure: ClosureOption = False
) -> None:
    """Keep some classes and properties, with all the constraints that follow for them.

    Example:
        ontostore lite project foaf.rdf -t foaf:Person -t foaf:Agent -t foaf:account -o part.ttl
    """
    words, prefixes = terms.words(source), terms.prefixes()
    _run([source], lambda a: a.project(words, closure=closure, prefixes=prefixes), target, report)


def union(
    operands: Operands, target: Output, report: ReportFile, match: MatchOption = "iri", closure: ClosureOption = False
) -> None:
    """Merge the constraints of two or more ontologies.

    A warning names the classes and properties that the merge leaves without possible members.

    Example:
        ontostore lite union phones.ofn calls.ofn -o both.ttl
    """
    sources = operands.sources("two or more ontologies", or_more=True)
    _run(sources, lambda a, *rest: a.union(*rest, match=match, closure=closure), target, report)


def intersect(
    operands: Operands, target: Output, report: ReportFile, match: MatchOption = "iri", closure: ClosureOption = False
) -> None:
    """Keep the constraints that follow from each of two or more ontologies.

    Example:
        ontostore lite intersect ours.ttl theirs.ttl --match local-name
    """
    sources = operands.sources("two or more ontologies", or_more=True)
    _run(sources, lambda a, *rest: a.intersect(*rest, match=match, closure=closure), target, report)


def difference(operands: Operands, target: Output, report: ReportFile, match: MatchOption = "iri") -> None:
    """Keep every constraint that follows from A and not from B.

    Example:
        ontostore lite difference old.ttl new.ttl -o lost.ttl
    """
    sources = operands.sources("two ontologies, A and B")
    _run(sources, lambda a, b: a.difference(b, match=match), target, report)


def minimize(source: Input, target: Output, report: ReportFile, closure: ClosureOption = False) -> None:
    """Drop the constraints that follow from the others.

    Example:
        ontostore lite minimize schema.ttl -o minimal.ttl
    """
    _run([source], lambda a: a.minimize(closure=closure), target, report)


def empty(source: Input, report: ReportFile, format: FormatOption = Format.TEXT) -> ExitCode:
    """List the classes and properties that can have no members, with causes and repairs.

    The exit code is 1 if there are any.

    Example:
        ontostore lite union phones.ofn calls.ofn | ontostore lite empty -
    """
    from ontostore.api.lite import unsatisfiable_data
    from ontostore.api.rendering import Renderer

    report.check(source.the_file())
    ontology = source.load_quietly()
    with progress("Looking for empty classes and properties"):
        lite = ontostore.LiteOntology(ontology, limits=source.limits())
        found = lite.empty()
    source.report_warnings(lite.warnings)
    renderer = Renderer(ontology)
    if format is Format.JSON:
        show_json(unsatisfiable_data(found, renderer))
    else:
        for term in found:
            rank = f"rank {term.rank}" if term.rank else "a root cause"
            repair = "" if term.repairs else "; no single removal repairs it"
            show(f"{renderer.described(term.entity.iri)} is empty ({rank}{repair})")
            for axiom in term.axioms:
                show(f"  {'*' if axiom in term.repairs else ' '} {renderer.manchester(axiom)}")
    _write_report(report, [lite], lite)
    if not found:
        say(f"{ontology.name}: its lightweight constraints make no class or property empty")
        return ExitCode.YES
    key = "; removing any one axiom marked * repairs its term" if format is Format.TEXT else ""
    say(f"{ontology.name}: {counted(len(found), 'empty term')}{key}")
    say("the repairs hold for the lightweight part only; `reason unsatisfiable` checks them against the whole ontology")
    return ExitCode.NO


def draw(
    *,
    source: Input,
    terms: TermChoice,
    output: OutputOption = None,
    format: Annotated[
        Literal["svg", "dot", "mermaid"] | None,
        option("--format FORMAT", "svg, dot or mermaid. Default: by the extension of -o, or svg.", Panel.OUTPUT),
    ] = None,
    report: ReportFile,
) -> None:
    """Draw the constraint graph, or its part around some terms, with empty nodes marked.

    Example:
        ontostore lite draw foaf.rdf -t foaf:Person -o person.svg
    """
    file = file_named(output)
    check_text_file(file, source.the_file())
    report.check(source.the_file(), file)
    chosen = format or (format_of(file, _DRAWINGS) if file else "svg")
    words = terms.words(source, required=bool(terms.term_file))
    ontology = source.load_quietly()
    with progress("Drawing"):
        lite = ontostore.LiteOntology(ontology, limits=source.limits())
        drawing = lite.draw(words, format=chosen, prefixes=terms.prefixes())
    source.report_warnings(lite.warnings)
    write_text(drawing, file)
    _write_report(report, [lite], lite)


def _run(
    sources: list[Input], operation: Callable[..., "ontostore.LiteOntology"], target: Output, report: ReportFile
) -> None:
    from ontostore.api.lite import match_names

    report.check(*(source.the_file() for source in sources), target.output)
    inputs = [source.load_quietly() for source in sources]
    with progress("Computing"):
        operands = [ontostore.LiteOntology(ontology, limits=sources[0].limits()) for ontology in inputs]
        result = operation(*operands)
    for old, new in match_names(result):
        say(f"matched {old} with {new}")
    sources[0].report_warnings(result.warnings)
    target.write(result)
    _write_report(report, operands, result)
    summarize(result.name, f"wrote {size_of(result)}")


def _write_report(
    report: ReportFile, operands: list["ontostore.LiteOntology"], result: "ontostore.LiteOntology"
) -> None:
    from ontostore.api.lite import operation_report

    report.write(lambda: operation_report(operands, result))


commands = typer.Typer(
    no_args_is_help=True,
    help="Project, merge and compare lightweight ontologies.\n\nThese commands work on the lite form of an ontology: "
    "its inclusions, disjointness, domains, ranges and cardinalities. --report lists the axioms that it leaves out.",
)
register(commands, None, project, union, intersect, difference, minimize, empty, draw)
