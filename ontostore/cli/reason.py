"""`ontostore reason`"""

import os
from dataclasses import asdict, replace
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

import ontostore
from ontostore.cli.command import ExitCode, register
from ontostore.cli.messages import counted, progress, say, summarize
from ontostore.cli.options.common import Panel, argument, option
from ontostore.cli.options.output import Output
from ontostore.cli.options.reasoning import ProfileOptions
from ontostore.cli.options.source import Input
from ontostore.cli.options.why import AnswerOutput, Why
from ontostore.errors import InputError

if TYPE_CHECKING:
    from ontostore.api.reasoning import Answer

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


def consistent(
    source: Input,
    reasoning: ProfileOptions,
    why: Why,
) -> ExitCode:
    """Is the ontology consistent?

    Example:
        ontostore reason consistent zoo.ttl
    """
    return _answered(source, reasoning, why, "consistent")


def satisfiable(
    source: Input,
    reasoning: ProfileOptions,
    why: Why,
    term: _Term = None,
) -> ExitCode:
    """Can a class expression, a property or a data range have a member?

    Example:
        ontostore reason satisfiable zoo.ttl 'bird and mammal'
    """
    source, asked = source.and_argument(term, "a term")
    return _answered(source, reasoning, why, "satisfiable", asked)


def subsumes(
    source: Input,
    reasoning: ProfileOptions,
    why: Why,
    general: _General = None,
    specific: _Specific = None,
) -> ExitCode:
    """Does the first class expression, property or data range subsume the second?

    Example:
        ontostore reason subsumes zoo.ttl carnivore lion --why
    """
    source, pair = _and_two(source, general, specific)
    return _answered(source, reasoning, why, "subsumes", *pair)


def equivalent(
    source: Input,
    reasoning: ProfileOptions,
    why: Why,
    term: _Term = None,
    other: _Other = None,
) -> ExitCode:
    """Are two class expressions, properties or data ranges equivalent, or two individuals the same?

    Example:
        ontostore reason equivalent zoo.ttl hasKeeper 'inverse looksAfter'
    """
    source, pair = _and_two(source, term, other)
    return _answered(source, reasoning, why, "equivalent", *pair)


def instances(
    source: Input,
    reasoning: ProfileOptions,
    why: Why,
    class_: _Class = None,
) -> ExitCode:
    """List the named individuals in a class expression.

    The exit code is 3 if there may be more.

    Example:
        ontostore reason instances zoo.ttl 'eats some animal'
    """
    source, asked = source.and_argument(class_, "a class")
    return _listed(source, reasoning, why, "instance", asked)


def types(
    source: Input,
    reasoning: ProfileOptions,
    why: Why,
    individual: _Individual = None,
) -> ExitCode:
    """List the named classes that an individual is in.

    The exit code is 3 if there may be more.

    Example:
        ontostore reason types zoo.ttl Leo
    """
    source, asked = source.and_argument(individual, "an individual")
    return _listed(source, reasoning, why, "type", asked)


def classify(
    source: Input,
    reasoning: ProfileOptions,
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
    summarize(ontology.name, f"{counts}; {_completeness(hierarchy.complete, reasoning)}")
    return ExitCode.of(hierarchy.complete.verdict)


def entails(
    source: Input,
    reasoning: ProfileOptions,
    why: Why,
    claim: _Claim = None,
) -> ExitCode:
    """Does the ontology entail an axiom, or every logical axiom of a file?

    Example:
        ontostore reason entails zoo.ttl 'lion DisjointWith zebra'
        ontostore reason entails zoo.ttl expected.ofn
    """
    from ontostore.api.reasoning import entailment_data

    source, asked = source.and_argument(claim, "an axiom or a file")
    if asked != "-" and not os.access(asked, os.F_OK) and len(asked.split()) > 1:
        return _answered(source, reasoning, why, "entails", asked)
    if asked == source.the_file() == "-":
        raise InputError("only one ontology can come from standard input")
    claims = replace(source, input_format=None).load_file(asked)
    source.report_warnings(claims.warnings)
    ontology, reasoner = _opened(source, reasoning, why)
    with progress("Reasoning"):
        answers = reasoner.entails_each(claims)
    answer, axioms = entailment_data(answers, ontology, claims)
    doubts = [f"  {each['verdict']}: {each['axiom']}" for each in axioms if each["verdict"] != "yes"]
    why.answer({**asdict(answer), "axioms": axioms}, [str(answer), *doubts], answers, reasoner, ontology)
    return ExitCode.of(answer.verdict)


def unsatisfiable(source: Input, reasoning: ProfileOptions, target: AnswerOutput) -> ExitCode:
    """List the unsatisfiable classes and properties, root causes first, each with a justification and repairs.

    The exit code is 1 if there are any, and 3 if none was found but there may be some.

    Example:
        ontostore reason unsatisfiable pizza.owl
    """
    from ontostore.api.justifications import incoherence_data, incoherence_lines

    ontology, reasoner = _opened(source, reasoning, target)
    with progress("Reasoning"):
        found = reasoner.unsatisfiable()
    target.show(incoherence_data(found, ontology), incoherence_lines(found, ontology, target.format == "markdown"))
    roots = [term.justification for term in found if term.justification]
    target.write(roots, ontology)
    counts = counted(len(found), "unsatisfiable term") + (f", {counted(len(roots), 'root cause')}" if found else "")
    is_inconsistent = any(term.entity is ontostore.model.THING for term in found)
    summarize(
        ontology.name, "inconsistent" if is_inconsistent else f"{counts}; {_completeness(found.complete, reasoning)}"
    )
    return ExitCode.NO if found else ExitCode.of(found.complete.verdict)


def infer(
    source: Input,
    reasoning: ProfileOptions,
    target: Output,
    axioms: Annotated[
        list[str] | None,
        option(
            "--axioms KINDS",
            "What to add besides direct superclasses, out of equivalences,types,property-assertions,subproperties.",
        ),
    ] = None,
    relations: Annotated[
        list[str] | None,
        option("--relations PROPERTY", "Add the most specific `A SubClassOf PROPERTY some B`. Repeatable."),
    ] = None,
    annotate_inferred: Annotated[
        bool, option("--annotate-inferred", "Mark each added axiom with oboInOwl:is_inferred.")
    ] = False,
    equivalences: Annotated[
        Literal["all", "asserted-only", "none"],
        option("--equivalences WHICH", "The equivalent classes to allow: all, asserted-only or none. Default: all."),
    ] = "all",
    into: Annotated[
        str | None,
        option("--into IRI", "Keep the result in this graph of the store, for `sync` to refresh.", Panel.STORE),
    ] = None,
    edges: Annotated[
        bool, option("--edges", "With --into, also store the plain edges, as IRI/edges.", Panel.STORE)
    ] = False,
) -> ExitCode:
    """Write the ontology together with what follows from it.

    If a class is unsatisfiable or a forbidden equivalence follows, it shows why, writes nothing and exits with 1.
    The exit code is 3 if more may follow than it could prove.

    Example:
        ontostore reason infer pato.obo --profile el --equivalences asserted-only -o inferred.owl
        ontostore reason infer --store db --profile el --relations 'part of' --into http://example.org/inferred --edges
    """
    from ontostore.api.reasoning import inferred_kinds

    kinds = inferred_kinds(axioms or (), equivalences)
    options: dict[str, Any] = {"axioms": kinds, "relations": relations or (), "annotate_inferred": annotate_inferred}
    options["equivalences"] = equivalences
    if into is None:
        if edges:
            raise InputError("--edges goes with --into; for a file, run the query `edges` on the output")
        _, reasoner = _opened(source, reasoning)
        with progress("Reasoning"):
            inference = reasoner.infer(**options)
        target.write(inference)
    else:
        if source.the_file() is not None:
            raise InputError("--into names a graph of a store; `ontostore load` puts a file into one")
        if reasoning.reasoner or source.schema_only or source.strict or target.output or target.changes_anything:
            raise InputError("--into does not go with --reasoner, --schema-only, --strict or the options for a file")
        options |= {**source.keywords(), **reasoning.keywords(), "profile": reasoning.profile}
        with source.open_store() as store, progress("Reasoning"):
            inference = store.infer(source.graph, into, edges=edges, **options)
        source.report_warnings(inference.warnings)
    outcome = f"{counted(len(inference.added), 'axiom')} added; {_completeness(inference.complete, reasoning)}"
    summarize(inference.name, outcome)
    return ExitCode.of(inference.complete.verdict)


def reduce(
    source: Input,
    target: Output,
    annotated: Annotated[bool, option("--annotated", "Remove redundant axioms with annotations too.")] = False,
    subproperties: Annotated[
        bool, option("--subproperties", "Let subproperties and chains make a restriction redundant too.")
    ] = False,
) -> None:
    """Remove the subclass axioms that follow from the other subclass axioms.

    Example:
        ontostore reason reduce inferred.owl -o reduced.owl
    """
    ontology = source.load_quietly()
    source.report_warnings(ontology.warnings)
    with progress("Reducing"):
        reduced = ontostore.reduce(ontology, annotated=annotated, subproperties=subproperties)
    target.write(reduced)
    summarize(ontology.name, f"{counted(len(ontology.axioms) - len(reduced.axioms), 'redundant axiom')} removed")


def _and_two(source: Input, first: str | None, second: str | None) -> tuple[Input, tuple[str, str]]:
    """Sort out `IN FIRST SECOND`. Where an option names the source, the arguments have moved up by one."""
    if first is None:
        raise InputError("give an ontology and two terms")
    if second is not None:
        return source, (first, second)
    source, moved = source.and_argument(None, "two terms")
    return source, (moved, first)


def _opened(
    source: Input, reasoning: ProfileOptions, target: AnswerOutput | None = None
) -> "tuple[ontostore.Ontology, ontostore.Reasoner]":
    if target and target.output:
        target.check(source.the_file())
    ontology = source.load_quietly()
    return ontology, reasoning.reasoner_for(ontology, source)


def _answered(source: Input, reasoning: ProfileOptions, why: Why, question: str, *terms: str) -> ExitCode:
    """Put the question to the reasoner's method of that name."""
    from ontostore.api.reasoning import claim_about

    ontology, reasoner = _opened(source, reasoning, why)
    with progress("Reasoning"):
        answer: Answer = getattr(reasoner, question)(*terms)
    entailed = answer.negated() if question in ("consistent", "satisfiable") else answer
    why.answer(asdict(answer), [str(answer)], {claim_about(reasoner, question, *terms): entailed}, reasoner, ontology)
    return ExitCode.of(answer.verdict)


def _listed(source: Input, reasoning: ProfileOptions, why: Why, noun: str, term: str) -> ExitCode:
    from ontostore.api.reasoning import claim_about, listing_data

    ontology, reasoner = _opened(source, reasoning, why)
    with progress("Reasoning"):
        listing = reasoner.instances(term) if noun == "instance" else reasoner.types(term)
    data = listing_data(listing, ontology, f"{noun}s")
    claims = {claim_about(reasoner, f"{noun}s", term, entity): listing.answers[entity] for entity in listing}
    why.answer(data, [member["name"] for member in data[f"{noun}s"]], claims, reasoner, ontology)
    say(f"{ontology.name}: {counted(len(listing), noun)}; {_completeness(listing.complete, reasoning)}")
    return ExitCode.of(listing.complete.verdict)


def _completeness(answer: "Answer", reasoning: ProfileOptions) -> str:
    hint = "" if reasoning.is_el() else "; --profile el answers for the EL part alone"
    return f"complete ({answer.layer})" if answer.is_decided else f"there may be more: {answer}{hint}"


register(commands, None, consistent, satisfiable, subsumes, equivalent, instances, types, classify, entails)
register(commands, None, unsatisfiable, infer, reduce)
