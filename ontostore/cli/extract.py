"""`ontostore extract`"""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import ontostore
from ontostore.api.files import check_text_file, format_of, write_text
from ontostore.cli.command import ExitCode
from ontostore.cli.messages import progress, say, show, show_json, size_of, summarize
from ontostore.cli.options.common import Panel, option
from ontostore.cli.options.output import Output
from ontostore.cli.options.source import Input
from ontostore.cli.options.term_list import TermChoice
from ontostore.errors import InputError

if TYPE_CHECKING:
    from ontostore.api.modules import Reason

_GRAPH_FORMATS = {".json": "json", ".dot": "dot", ".gv": "dot"}


def _method_names() -> list[str]:
    from ontostore.api.modules import Method

    return [*Method]


@dataclass(frozen=True)
class ModuleChoice:
    method: Annotated[
        str,
        option(
            "-m --method METHOD",
            "BOT, TOP or STAR for locality; forward, backward or frontier for reachability. Default: STAR.",
            complete=_method_names,
        ),
    ] = "STAR"
    individuals: Annotated[
        Literal["include", "minimal", "exclude"],
        option(
            "--individuals WHICH", "include, minimal (members of the module's classes) or exclude. Default: include."
        ),
    ] = "include"
    normalized: Annotated[
        bool, option("--normalized", "Write the axioms of the sroiq form, not the original ones.", Panel.OUTPUT)
    ] = False
    output_iri: Annotated[str | None, option("-O --output-iri IRI", "The module's ontology IRI.", Panel.OUTPUT)] = None

    def __post_init__(self) -> None:
        import pyoxigraph

        from ontostore.api.modules import Method

        object.__setattr__(self, "method", Method.named(self.method))
        if self.output_iri is not None:
            try:
                pyoxigraph.NamedNode(self.output_iri)
            except ValueError as error:
                raise InputError(f"--output-iri {self.output_iri!r} is not an absolute IRI: {error}") from None

    def extract(self, index: "ontostore.ModuleIndex", words: list[str]) -> "ontostore.Ontology":
        with progress("Extracting"):
            return index.extract(words, self.method, normalized=self.normalized, iri=self.output_iri)


def extract(
    source: Input,
    terms: TermChoice,
    target: Output,
    choice: ModuleChoice,
    why: Annotated[
        str | None,
        option("--why TERM", "Show the axioms that pull a term into the module, as text or with --format json."),
    ] = None,
    hypergraph: Annotated[
        Path | None,
        option(
            "--hypergraph FILE",
            "Write the module's hypergraph, or without terms the ontology's, as .json or .dot.",
            Panel.OUTPUT,
        ),
    ] = None,
    term_dir: Annotated[
        Path | None, option("--term-dir DIR", "Extract a module for each term file in this folder.", Panel.TERMS)
    ] = None,
    output_dir: Annotated[
        Path | None, option("--output-dir DIR", "The folder for the modules of --term-dir.", Panel.OUTPUT)
    ] = None,
) -> ExitCode:
    """Extract a module: the axioms that matter to some terms.

    The axioms come from the ontology and its imports. With --why or --hypergraph, the module is written only with -o.

    Example:
        ontostore extract zoo.ttl -t lion -t animal -o module.ttl
        ontostore extract --method BOT --input go.owl --term-file terms.txt --output module.owl
        ontostore extract go.owl -T terms.txt --why GO:0008150
    """
    if term_dir is not None or output_dir is not None:
        if term_dir is None or output_dir is None:
            raise InputError("--term-dir and --output-dir go together")
        if any(
            other is not None
            for other in (target.output, choice.output_iri, target.ontology_iri, target.version_iri, why, hypergraph)
        ):
            raise InputError("--term-dir makes many modules; -o, an IRI, --why and --hypergraph are for one")
        _extract_each(source, terms, choice, target, term_dir, output_dir)
        return ExitCode.YES
    check_text_file(hypergraph, source.the_file(), target.output)
    graph_format = hypergraph and format_of(hypergraph, _GRAPH_FORMATS, "use")
    is_written = target.output is not None or (why is None and hypergraph is None)
    if why is not None and str(target.output) == "-":
        raise InputError("--why prints to standard output, so the module needs a file")
    if as_json := why is not None and target.format == "json":
        target = replace(target, format=None)
    words = terms.words(source, required=is_written or why is not None or bool(terms.term_file))
    ontology = source.load_quietly()
    index = ontostore.ModuleIndex(
        ontology, prefixes=terms.prefixes(), individuals=choice.individuals, limits=source.limits()
    )
    module = choice.extract(index, words) if words else ontology
    source.report_warnings(module.warnings)
    reasons = index.why(why, words, choice.method) if why is not None else None
    if is_written:
        target.write(module)
        summarize(ontology.name, f"{choice.method} module of {size_of(module)}")
    if graph_format:
        with progress(f"Writing {hypergraph}"):
            write_text(index.hypergraph(words or None, choice.method, format=graph_format), hypergraph)
    if why is None:
        return ExitCode.YES
    _show_reasons(why, reasons, ontology, as_json)
    return ExitCode.NO if reasons is None else ExitCode.YES


def _extract_each(
    source: Input, terms: TermChoice, choice: ModuleChoice, target: Output, term_dir: Path, output_dir: Path
) -> None:
    """Make all modules before writing the first, so that a fault in one term file leaves nothing behind."""
    from ontostore.api.modules import module_files

    outputs = module_files(term_dir, output_dir, target.format)
    common = terms.words(source, required=False)
    lists = {file: common + TermChoice(term_file=[file]).words(source) for file in outputs}
    ontology = source.load()
    index = ontostore.ModuleIndex(
        ontology, prefixes=terms.prefixes(), individuals=choice.individuals, limits=source.limits()
    )
    modules = {}
    for file, words in lists.items():
        try:
            modules[file] = module = choice.extract(index, words)
        except InputError as error:
            raise InputError(error.cause, str(file)) from None
        source.report_warnings(
            [f"{file}: {warning}" for warning in module.warnings if warning not in ontology.warnings]
        )
    output_dir.mkdir(parents=True, exist_ok=True)
    for file, module in modules.items():
        replace(target, output=outputs[file]).write(module)
        say(f"{outputs[file]}: {choice.method} module of {size_of(module)}")


def _show_reasons(term: str, reasons: "list[Reason] | None", ontology: "ontostore.Ontology", as_json: bool) -> None:
    from ontostore.api.modules import reasons_data
    from ontostore.api.rendering import Renderer

    renderer = Renderer(ontology)
    if as_json:
        show_json(reasons_data(term, reasons, renderer))
        return
    for axiom, needs in reasons or ():
        cause = f"because of {', '.join(renderer.shown(name.iri) for name in needs)}" if needs else "in every module"
        show(f"{renderer.manchester(axiom)}  # {cause}")
    if not reasons:
        show(f"{term} is not in the module" if reasons is None else f"{term} is one of the terms")
