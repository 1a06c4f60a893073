"""`ontostore reason`"""

import os
from collections.abc import Callable
from dataclasses import asdict, replace
from typing import TYPE_CHECKING, Annotated

import typer

import ontostore
from ontostore.cli.command import ExitCode, register, without
from ontostore.cli.messages import counted, progress, say, summarize
from ontostore.cli.options.common import Format, FormatOption, argument, option
from ontostore.cli.options.output import Output
from ontostore.cli.options.reasoning import ReasonerOptions
from ontostore.cli.options.source import Input
from ontostore.errors import InputError

if TYPE_CHECKING:
    from ontostore.api.reasoning import Answer, Listing

commands = typer.Typer(
    no_args_is_help=True,
    help="Ask what follows from an ontology.\n\nThe answer is yes (exit 0), no (exit 1) or undecided (exit 3), and "
    "names the reasoner that gave it.",
)

_MOST_NAMED = 10

_Term = Annotated[str | None, argument("TERM", "A name, a label or a Manchester expression.")]
_Other = Annotated[str | None, argument("OTHER", "Another of the same kind.")]
_General = Annotated[str | None, argument("GENERAL", "A class expression, property or data range.")]
_Specific = Annotated[str | None, argument("SPECIFIC", "Another of the same kind.")]
_Class = Annotated[str | None, argument("CLASS", "A name, a label or a Manchester class expression.")]
_Individual = Annotated[str | None, argument("INDIVIDUAL", "A name or a label.")]
_Claim = Annotated[str | None, argument("CLAIM", "An axiom in Manchester or functional syntax, or an ontology file.")]


def consistent(source: Input, reasoning: ReasonerOptions, format: FormatOption = Format.TEXT) -> ExitCode:
    """Is the ontology consistent?

    Example:
        ontostore reason consistent zoo.ttl
    """
    return _answered(source, reasoning, format, lambda reasoner: reasoner.consistent())


def satisfiable(
    source: Input, reasoning: ReasonerOptions, term: _Term = None, format: FormatOption = Format.TEXT
) -> ExitCode:
    """Can a class expression, a property or a data range have a member?

    Example:
        ontostore reason satisfiable zoo.ttl 'bird and mammal'
    """
    source, asked = source.and_argument(term, "a term")
    return _answered(source, reasoning, format, lambda reasoner: reasoner.satisfiable(asked))


def subsumes(
    source: Input,
    reasoning: ReasonerOptions,
    general: _General = None,
    specific: _Specific = None,
    format: FormatOption = Format.TEXT,
) -> ExitCode:
    """Does the first class expression, property or data range subsume the second?

    Example:
        ontostore reason subsumes zoo.ttl carnivore lion
    """
    source, pair = _and_two(source, general, specific)
    return _answered(source, reasoning, format, lambda reasoner: reasoner.subsumes(*pair))


def equivalent(
    source: Input,
    reasoning: ReasonerOptions,
    term: _Term = None,
    other: _Other = None,
    format: FormatOption = Format.TEXT,
) -> ExitCode:
    """Are two class expressions, properties or data ranges equivalent, or two individuals the same?

    Example:
        ontostore reason equivalent zoo.ttl hasKeeper 'inverse looksAfter'
    """
    source, pair = _and_two(source, term, other)
    return _answered(source, reasoning, format, lambda reasoner: reasoner.equivalent(*pair))


def instances(
    source: Input, reasoning: ReasonerOptions, class_: _Class = None, format: FormatOption = Format.TEXT
) -> ExitCode:
    """List the named individuals in a class expression.

    The exit code is 3 if there may be more.

    Example:
        ontostore reason instances zoo.ttl 'eats some animal'
    """
    source, asked = source.and_argument(class_, "a class")
    return _listed(source, reasoning, format, "instance", lambda reasoner: reasoner.instances(asked))


def types(
    source: Input, reasoning: ReasonerOptions, individual: _Individual = None, format: FormatOption = Format.TEXT
) -> ExitCode:
    """List the named classes that an individual is in.

    The exit code is 3 if there may be more.

    Example:
        ontostore reason types zoo.ttl Leo
    """
    source, asked = source.and_argument(individual, "an individual")
    return _listed(source, reasoning, format, "type", lambda reasoner: reasoner.types(asked))


@without("allow_loss")
def classify(
    source: Input,
    reasoning: ReasonerOptions,
    target: Output,
    indirect: Annotated[bool, option("--indirect", "State every superclass, not only the direct ones.")] = False,
) -> ExitCode:
    """Write the inferred class hierarchy as an ontology.

    The exit code is 3 if it may be incomplete. What it states has been proved.

    Example:
        ontostore reason classify zoo.ttl -o inferred.ttl
    """
    from ontostore.api.rendering import Renderer

    ontology, reasoner = _opened(source, reasoning)
    with progress("Classifying"):
        hierarchy = reasoner.classify(indirect=indirect)
    target.write(hierarchy)
    model = ontostore.model
    classes = sum(type(axiom) is model.Declaration and type(axiom.entity) is model.Class for axiom in hierarchy.axioms)
    empty, terms = hierarchy.unsatisfiable, Renderer(hierarchy)
    named = ", ".join([terms.shown(name.iri) for name in empty[:_MOST_NAMED]] + ["…"] * (len(empty) > _MOST_NAMED))
    counts = f"{counted(classes, 'class')}, {len(empty):,} unsatisfiable{f' ({named})' if empty else ''}"
    summarize(ontology.name, f"{counts}; {_completeness(hierarchy.complete)}")
    return ExitCode.of(hierarchy.complete.verdict)


def entails(
    source: Input, reasoning: ReasonerOptions, claim: _Claim = None, format: FormatOption = Format.TEXT
) -> ExitCode:
    """Does the ontology entail an axiom, or every logical axiom of a file?

    Example:
        ontostore reason entails zoo.ttl 'lion DisjointWith zebra'
        ontostore reason entails zoo.ttl expected.ofn
    """
    from ontostore.api.reasoning import entailment_data

    source, asked = source.and_argument(claim, "an axiom or a file")
    if asked != "-" and not os.access(asked, os.F_OK) and len(asked.split()) > 1:
        return _answered(source, reasoning, format, lambda reasoner: reasoner.entails(asked))
    if asked == source.the_file() == "-":
        raise InputError("only one ontology can come from standard input")
    claims = replace(source, input_format=None).load_file(asked)
    source.report_warnings(claims.warnings)
    ontology, reasoner = _opened(source, reasoning)
    with progress("Reasoning"):
        answer, axioms = entailment_data(reasoner, ontology, claims)
    doubts = [f"  {each['verdict']}: {each['axiom']}" for each in axioms if each["verdict"] != "yes"]
    format.show({**asdict(answer), "axioms": axioms}, [str(answer), *doubts])
    return ExitCode.of(answer.verdict)


def _and_two(source: Input, first: str | None, second: str | None) -> tuple[Input, tuple[str, str]]:
    """Sort out `IN FIRST SECOND`. Where an option names the source, the arguments have moved up by one."""
    if first is None:
        raise InputError("give an ontology and two terms")
    if second is not None:
        return source, (first, second)
    source, moved = source.and_argument(None, "two terms")
    return source, (moved, first)


def _opened(source: Input, reasoning: ReasonerOptions) -> "tuple[ontostore.Ontology, ontostore.Reasoner]":
    ontology = source.load_quietly()
    reasoner = ontostore.Reasoner(ontology, limits=source.limits(), **reasoning.keywords())
    source.report_warnings(reasoner.warnings)
    return ontology, reasoner


def _answered(
    source: Input, reasoning: ReasonerOptions, format: Format, ask: "Callable[[ontostore.Reasoner], Answer]"
) -> ExitCode:
    _, reasoner = _opened(source, reasoning)
    with progress("Reasoning"):
        answer = ask(reasoner)
    format.show(asdict(answer), [str(answer)])
    return ExitCode.of(answer.verdict)


def _listed(
    source: Input, reasoning: ReasonerOptions, format: Format, noun: str, ask: "Callable[[ontostore.Reasoner], Listing]"
) -> ExitCode:
    from ontostore.api.reasoning import listing_data

    ontology, reasoner = _opened(source, reasoning)
    with progress("Reasoning"):
        listing = ask(reasoner)
    data = listing_data(listing, ontology, f"{noun}s")
    format.show(data, [member["name"] for member in data[f"{noun}s"]])
    say(f"{ontology.name}: {counted(len(listing), noun)}; {_completeness(listing.complete)}")
    return ExitCode.of(listing.complete.verdict)


def _completeness(answer: "Answer") -> str:
    return f"complete ({answer.layer})" if answer.is_decided else f"there may be more: {answer}"


register(commands, None, consistent, satisfiable, subsumes, equivalent, instances, types, classify, entails)
