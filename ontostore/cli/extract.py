"""`ontostore extract`"""

from dataclasses import dataclass, replace
from pathlib import Path
from time import perf_counter
from typing import TYPE_CHECKING, Annotated

from ontostore.cli.command import ExitCode, without
from ontostore.cli.messages import progress, say, show, show_json, size_of, summarize
from ontostore.cli.options.common import Panel, option
from ontostore.cli.options.output import Output, check_text_file, format_of, write_text
from ontostore.cli.options.source import Input
from ontostore.cli.options.term_list import TermChoice
from ontostore.errors import InputError
from ontostore.modules.methods import Method
from ontostore.syntax.formats import Syntax

if TYPE_CHECKING:
    from ontostore.api.modules import ModuleIndex
    from ontostore.api.ontology import Ontology
    from ontostore.modules.explanation import Reason

_GRAPH_FORMATS = {".json": "json", ".dot": "dot", ".gv": "dot"}


@dataclass(frozen=True)
class ModuleChoice:
    method: Annotated[
        str,
        option(
            "-m",
            "--method",
            metavar="METHOD",
            help="BOT, TOP or STAR for locality; forward, backward or frontier for reachability. Default: STAR.",
            complete=lambda: [*Method],
        ),
    ] = "STAR"
    normalized: Annotated[
        bool,
        option("--normalized", help="Write the axioms of the sroiq form, not the original ones.", panel=Panel.OUTPUT),
    ] = False
    output_iri: Annotated[
        str | None, option("-O", "--output-iri", metavar="IRI", help="The module's ontology IRI.", panel=Panel.OUTPUT)
    ] = None

    def __post_init__(self) -> None:
        import pyoxigraph

        object.__setattr__(self, "method", Method.named(self.method))
        if self.output_iri is not None:
            try:
                pyoxigraph.NamedNode(self.output_iri)
            except ValueError as error:
                raise InputError(f"--output-iri {self.output_iri!r} is not an absolute IRI: {error}") from None

    def extract(self, index: "ModuleIndex", words: list[str]) -> "Ontology":
        with progress("Extracting"):
            return index.extract(words, self.method, normalized=self.normalized, iri=self.output_iri)


@without("allow_loss")
def extract(
    source: Input,
    terms: TermChoice,
    target: Output,
    choice: ModuleChoice,
    why: Annotated[
        str | None,
        option(
            "--why",
            metavar="TERM",
            help="Show the axioms that pull a term into the module, as text or with --format json.",
        ),
    ] = None,
    hypergraph: Annotated[
        Path | None,
        option(
            "--hypergraph",
            metavar="FILE",
            help="Write the module's hypergraph, or without terms the ontology's, as .json or .dot.",
            panel=Panel.OUTPUT,
        ),
    ] = None,
    term_dir: Annotated[
        Path | None,
        option(
            "--term-dir", metavar="DIR", help="Extract a module for each term file in this folder.", panel=Panel.TERMS
        ),
    ] = None,
    output_dir: Annotated[
        Path | None,
        option("--output-dir", metavar="DIR", help="The folder for the modules of --term-dir.", panel=Panel.OUTPUT),
    ] = None,
) -> ExitCode:
    """Extract a module: the axioms that matter to some terms.

    The axioms come from the ontology and its imports. With --why or --hypergraph, the module is written only with -o.

    Example:
        ontostore extract zoo.ttl -t lion -t animal -o module.ttl
        ontostore extract --method BOT --input go.owl --term-file terms.txt --output module.owl
        ontostore extract go.owl -T terms.txt --why GO:0008150
    """
    from ontostore.api.modules import ModuleIndex

    started = perf_counter()
    if term_dir is not None or output_dir is not None:
        if term_dir is None or output_dir is None:
            raise InputError("--term-dir and --output-dir go together")
        if any(other is not None for other in (target.output, choice.output_iri, why, hypergraph)):
            raise InputError("--term-dir makes many modules; -o, --output-iri, --why and --hypergraph are for one")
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
    ontology = source.load()
    index = ModuleIndex(ontology, prefixes=terms.prefixes(), limits=source.limits())
    module = choice.extract(index, words) if words else ontology
    source.heed(module.warnings)
    reasons = index.why(why, words, choice.method) if why is not None else None
    if is_written:
        target.write(module)
        summarize(ontology.document.source, f"{choice.method} module of {size_of(module)}", started)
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
    """All modules are made before the first is written, so that a fault in one term file leaves nothing behind."""
    from ontostore.api.modules import ModuleIndex

    outputs = _outputs(term_dir, output_dir, target)
    common = terms.words(source, required=False)
    lists = {file: common + TermChoice(term_file=[file]).words(source) for file in outputs}
    ontology = source.load()
    source.heed(ontology.warnings)
    index = ModuleIndex(ontology, prefixes=terms.prefixes(), limits=source.limits())
    modules = {}
    for file, words in lists.items():
        try:
            modules[file] = module = choice.extract(index, words)
        except InputError as error:
            raise InputError(error.cause, str(file)) from None
        source.heed([f"{file}: {warning}" for warning in module.warnings if warning not in ontology.warnings])
    output_dir.mkdir(parents=True, exist_ok=True)
    for file, module in modules.items():
        replace(target, output=outputs[file]).write(module)
        say(f"{outputs[file]}: {choice.method} module of {size_of(module)}")


def _outputs(term_dir: Path, output_dir: Path, target: Output) -> dict[Path, Path]:
    if not term_dir.is_dir():
        raise InputError("no such folder", str(term_dir))
    if output_dir.resolve() == term_dir.resolve():
        raise InputError("--output-dir must differ from --term-dir, whose files are all read as terms")
    extension = Syntax.named(target.format or "turtle").extensions[0]
    files: dict[Path, Path] = {}
    for file in sorted(term_dir.iterdir()):
        if file.is_file() and not file.name.startswith("."):
            output = output_dir / (file.stem + extension)
            if files.setdefault(output, file) != file:
                raise InputError(f"{files[output].name} and {file.name} would both give {output}", str(term_dir))
    if not files:
        raise InputError("the folder has no term files", str(term_dir))
    return {file: output for output, file in files.items()}


def _show_reasons(term: str, reasons: "list[Reason] | None", ontology: "Ontology", as_json: bool) -> None:
    from ontostore.owl.terms import Terms
    from ontostore.syntax.functional import functional_text
    from ontostore.syntax.manchester import manchester_text

    terms = Terms(ontology.document)
    if as_json:
        chain = [
            {"axiom": functional_text(axiom, terms.names), "needs": [name.iri for name in needs]}
            for axiom, needs in reasons or ()
        ]
        show_json({"term": term, "in_module": reasons is not None, "chain": chain})
        return
    for axiom, needs in reasons or ():
        cause = f"because of {', '.join(terms.shown(name.iri) for name in needs)}" if needs else "in every module"
        show(f"{manchester_text(axiom, terms.shown)}  # {cause}")
    if not reasons:
        show(f"{term} is not in the module" if reasons is None else f"{term} is one of the terms")
