"""`ontostore lite`"""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from time import perf_counter
from typing import TYPE_CHECKING, Annotated

import typer

from ontostore.cli.command import ExitCode, register, without
from ontostore.cli.messages import counted, progress, say, show, show_json, size_of, summarize
from ontostore.cli.options.common import Format, FormatOption, Panel, option
from ontostore.cli.options.output import (
    Output,
    OutputOption,
    ReportFile,
    check_text_file,
    file_named,
    format_of,
    write_text,
)
from ontostore.cli.options.reading import ReadingOptions
from ontostore.cli.options.source import Input, Inputs, ontologies_argument
from ontostore.cli.options.term_list import TermChoice

if TYPE_CHECKING:
    from ontostore.api.lite import LiteOntology
    from ontostore.api.ontology import Ontology


class Match(StrEnum):
    IRI = "iri"
    LOCAL_NAME = "local-name"
    LABEL = "label"


class Drawing(StrEnum):
    SVG = "svg"
    DOT = "dot"
    MERMAID = "mermaid"


_DRAWINGS = {".svg": Drawing.SVG, ".dot": Drawing.DOT, ".gv": Drawing.DOT, ".mmd": Drawing.MERMAID}

ClosureOption = Annotated[
    bool,
    option(
        "--closure",
        help="Write every constraint that follows, not only the fewest that entail the rest.",
        panel=Panel.OUTPUT,
    ),
]
MatchOption = Annotated[
    Match,
    option(
        "--match",
        metavar="BY",
        help="Match terms by iri, local-name or label. A match keeps the first ontology's IRI. Default: iri.",
    ),
]


@dataclass(frozen=True)
class Operands(Inputs):
    names: Annotated[list[str] | None, ontologies_argument("A B")] = None


@without("allow_loss")
def project(
    source: Input, terms: TermChoice, target: Output, report: ReportFile, closure: ClosureOption = False
) -> None:
    """Keep some classes and properties, with all the constraints that follow for them.

    Example:
        ontostore lite project foaf.rdf -t foaf:Person -t foaf:Agent -t foaf:account -o part.ttl
    """
    words, prefixes = terms.words(source), terms.prefixes()
    _run([source], lambda a: a.project(words, closure=closure, prefixes=prefixes), target, report)


@without("allow_loss")
def union(
    operands: Operands,
    target: Output,
    report: ReportFile,
    match: MatchOption = Match.IRI,
    closure: ClosureOption = False,
) -> None:
    """Merge the constraints of two or more ontologies.

    A warning names the classes and properties that the merge leaves without possible members.

    Example:
        ontostore lite union phones.ofn calls.ofn -o both.ttl
    """
    sources = operands.sources("two or more ontologies", or_more=True)
    _run(sources, lambda a, *rest: a.union(*rest, match=match, closure=closure), target, report)


@without("allow_loss")
def intersect(
    operands: Operands,
    target: Output,
    report: ReportFile,
    match: MatchOption = Match.IRI,
    closure: ClosureOption = False,
) -> None:
    """Keep the constraints that follow from each of two or more ontologies.

    Example:
        ontostore lite intersect ours.ttl theirs.ttl --match local-name
    """
    sources = operands.sources("two or more ontologies", or_more=True)
    _run(sources, lambda a, *rest: a.intersect(*rest, match=match, closure=closure), target, report)


@without("allow_loss")
def difference(operands: Operands, target: Output, report: ReportFile, match: MatchOption = Match.IRI) -> None:
    """Keep every constraint that follows from A and not from B.

    Example:
        ontostore lite difference old.ttl new.ttl -o lost.ttl
    """
    sources = operands.sources("two ontologies, A and B")
    _run(sources, lambda a, b: a.difference(b, match=match), target, report)


@without("allow_loss")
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
    from ontostore.owl.terms import Terms
    from ontostore.syntax.functional import functional_text
    from ontostore.syntax.manchester import manchester_text

    report.check(source.the_file())
    ontology = source.load()
    with progress("Looking for empty classes and properties"):
        lite = _lite(ontology, source)
        found = lite.empty()
    source.heed(lite.warnings)
    terms = Terms(ontology.document)
    if format is Format.JSON:
        listed = [
            {
                "iri": term.entity.iri,
                "kind": type(term.entity).__name__,
                "label": terms.label(term.entity.iri),
                "rank": term.rank,
                "axioms": [functional_text(axiom, terms.names) for axiom in term.axioms],
                "repairs": [functional_text(axiom, terms.names) for axiom in term.repairs],
            }
            for term in found
        ]
        show_json({"empty": listed})
    else:
        for term in found:
            rank = f"rank {term.rank}" if term.rank else "a root cause"
            repair = "" if term.repairs else "; no single removal repairs it"
            show(f"{terms.described(term.entity.iri)} is empty ({rank}{repair})")
            for axiom in term.axioms:
                show(f"  {'*' if axiom in term.repairs else ' '} {manchester_text(axiom, terms.shown)}")
    _write_report(report, [lite], lite)
    name = ontology.document.source
    if not found:
        say(f"{name}: its lightweight constraints make no class or property empty")
        return ExitCode.YES
    key = "; removing any one axiom marked * repairs its term" if format is Format.TEXT else ""
    say(f"{name}: {counted(len(found), 'empty term')}{key}")
    return ExitCode.NO


def draw(
    *,
    source: Input,
    terms: TermChoice,
    output: OutputOption = None,
    format: Annotated[
        Drawing | None,
        option(
            "--format",
            metavar="FORMAT",
            help="svg, dot or mermaid. Default: by the extension of -o, or svg.",
            panel=Panel.OUTPUT,
        ),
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
    chosen = format or (format_of(file, _DRAWINGS) if file else Drawing.SVG)
    words = terms.words(source, required=bool(terms.term_file))
    ontology = source.load()
    with progress("Drawing"):
        lite = _lite(ontology, source)
        drawing = lite.draw(words, format=chosen, prefixes=terms.prefixes())
    source.heed(lite.warnings)
    write_text(drawing, file)
    _write_report(report, [lite], lite)


def _lite(ontology: "Ontology", reading: ReadingOptions) -> "LiteOntology":
    from ontostore.api.lite import LiteOntology

    return LiteOntology(ontology, limits=reading.limits())


def _run(sources: list[Input], operation: Callable[..., "LiteOntology"], target: Output, report: ReportFile) -> None:
    from ontostore.owl.prefixes import PrefixedNames

    started = perf_counter()
    report.check(*(source.the_file() for source in sources), target.output)
    inputs = [source.load() for source in sources]
    with progress("Computing"):
        operands = [_lite(ontology, sources[0]) for ontology in inputs]
        result = operation(*operands)
    names = PrefixedNames(result.prefixes)
    for old, new in result.matches.items():
        say(f"matched {names[old.iri]} with {names[new.iri]}")
    sources[0].heed(result.warnings)
    target.write(result)
    _write_report(report, operands, result)
    summarize(result.document.source, f"wrote {size_of(result)}", started)


def _write_report(report: ReportFile, operands: list["LiteOntology"], result: "LiteOntology") -> None:
    """What the `lite` form made of each input."""
    if report:
        inputs = [operand.report() for operand in operands]
        matches = {old.iri: new.iri for old, new in result.matches.items()}
        report.write({"inputs": inputs, "matches": matches, "warnings": list(result.warnings)})


commands = typer.Typer(
    no_args_is_help=True,
    help="Project, merge and compare lightweight ontologies.\n\nThese commands work on the lite form of an ontology: "
    "its inclusions, disjointness, domains, ranges and cardinalities. --report lists the axioms that it leaves out.",
)
register(commands, None, project, union, intersect, difference, minimize, empty, draw)
