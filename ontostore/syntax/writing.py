"""Writing a document to a file or a stream, in any syntax."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import BinaryIO, cast

from ontostore.errors import OutputError
from ontostore.limits import reserve_stack
from ontostore.notices import Notice
from ontostore.owl.blank_nodes import relabelled
from ontostore.owl.document import SYMMETRIC_PREDICATES, Document
from ontostore.owl.metadata import OBO_IN_OWL
from ontostore.owl.prefixes import PrefixedNames
from ontostore.owl.rule_names import has_rule_names, without_rule_names
from ontostore.owl.vocabulary import OBO
from ontostore.syntax.atomic_file import check_writable, replacing, unwritable
from ontostore.syntax.formats import Syntax, is_gzip_name
from ontostore.syntax.listing import listed
from ontostore.syntax.losses import Losses
from ontostore.syntax.punning import punning_warnings

# The module of each syntax's `write_<syntax>`, imported only when it is needed.
_WRITERS = {
    Syntax.TURTLE: "writers.turtle",
    Syntax.TRIG: "writers.turtle",
    Syntax.NTRIPLES: "writers.ntriples",
    Syntax.NQUADS: "writers.ntriples",
    Syntax.RDFXML: "writers.rdfxml",
    Syntax.JSONLD: "writers.jsonld",
    Syntax.OWLXML: "owlxml",
    Syntax.FUNCTIONAL: "functional",
}
# These cannot hold every axiom, so their writers also take a `Losses`.
_PARTIAL_WRITERS = {
    Syntax.MANCHESTER: "manchester.writer",
    Syntax.OBO: "obo.writer",
    Syntax.OBOGRAPHS: "obographs.writer",
}
_CHUNK = 1 << 16
_GZIP_LEVEL = 6


def write_document(
    document: Document, target: str | Path | BinaryIO, syntax: Syntax | None = None, *, allow_loss: bool = False
) -> list[Notice]:
    """Write the same bytes for the same content, and return warnings. A file is replaced only by a complete one.

    `allow_loss` lets a syntax leave out the axioms and triples that it cannot hold. OBO Graphs, which is only ever a
    view of an ontology, always may.
    """
    is_told_by_name = syntax is None
    syntax = check_target(target, syntax)
    name = str(target) if isinstance(target, str | Path) else "output"
    reserve_stack()
    allow_loss = allow_loss or syntax is Syntax.OBOGRAPHS
    warnings = []
    if is_told_by_name and name.lower().removesuffix(".gz").endswith(".json") and _is_obo(document):
        message = "a .json file is written as JSON-LD; for OBO Graphs, give --format obographs or name it .obojson"
        warnings.append(Notice("json-is-jsonld", name, message))
    if not syntax.is_rdf:
        if document.passed_through:
            warnings.append(_loss(document, syntax, name, allow_loss))
            document = replace(document, passed_through=())
        if count := len(document.rdfs_typings):
            typings = "1 such typing" if count == 1 else f"{count:,} such typings"
            message = f"{syntax.label} has no rdfs:Class or rdf:Property, so declarations stand for {typings}"
            warnings.append(Notice("typings-left-out", name, message))
        document, rule_names = without_rule_names(document)
        if rule_names:
            warnings.append(
                Notice(
                    "rule-iris-left-out",
                    name,
                    f"{syntax.label} has no IRIs for rules, so <{rule_names[0]}> and any others "
                    f"({len(rule_names):,} in all) are written without theirs",
                )
            )
        document = relabelled(document)
    else:
        warnings += [*respelling_warnings(document, name), *punning_warnings(document, name)]
        if nested := sum(
            any(x.annotations for x in axiom.annotations) for axiom in document.axioms if axiom.annotations
        ):
            warnings.append(
                Notice(
                    "unreadable-by-peer",
                    name,
                    f"annotations of annotations, such as the descriptions of OBO cross-references, are written "
                    f"as OWL 2 prescribes (on {nested:,} of the axioms), but the OWL API 4 cannot read them in RDF; "
                    "for tools built on it, write functional syntax (.ofn)",
                )
            )
        if syntax is not Syntax.RDFXML and has_rule_names(document):
            warnings.append(
                Notice(
                    "unreadable-by-peer",
                    name,
                    f"the OWL API, and so Protégé and ROBOT, lose a SWRL rule that has an IRI when they read "
                    f"{syntax.label}; for them, write RDF/XML (.owl)",
                )
            )
    losses = Losses(syntax, name, allow_loss)
    write: Callable[..., Iterator[str]]
    write = getattr(import_module(f"ontostore.syntax.{(_WRITERS | _PARTIAL_WRITERS)[syntax]}"), f"write_{syntax}")
    try:
        with replacing(target) if isinstance(target, str | Path) else nullcontext(target) as file:
            with _gzipped(file) if is_gzip_name(name) else nullcontext(file) as stream:
                _send(write(document, losses) if syntax in _PARTIAL_WRITERS else write(document), stream)
            file.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        raise unwritable(error, name) from error
    except UnicodeEncodeError as error:
        near = error.object[max(0, error.start - 30) : error.end + 30]
        raise OutputError(f"half of a surrogate pair is not a character, in {near!r}", name) from error
    except OutputError as error:
        error.source = error.source or name
        raise
    return warnings + losses.warnings


def check_target(target: str | Path | BinaryIO, syntax: Syntax | None = None) -> Syntax:
    """Return the syntax that `write_document` would use. Call it before long work: it raises what it can foresee.

    >>> check_target("zoo.ofn.gz")
    <Syntax.FUNCTIONAL: 'functional'>
    """
    if isinstance(target, str | Path):
        name = str(target)
        check_writable(target)
        syntax = syntax or Syntax.of_file(name)
        if syntax is None and Path(name.lower().removesuffix(".gz")).suffix:
            raise OutputError(f"the extension names no syntax; give --format, or use one of {_extensions()}", name)
    return syntax or Syntax.TURTLE


def respelling_warnings(document: Document, target: str) -> list[Notice]:
    """Return a warning that counts the source's triples about names that RDF output states in another way."""
    rewritten = [triple for triple in document.source_spellings if triple[1] not in SYMMETRIC_PREDICATES]
    if not rewritten:
        return []
    short = PrefixedNames(document.prefixes)
    about = listed([short[name] for name in sorted({subject for subject, _, _ in rewritten})])
    count = "1 triple" if len(rewritten) == 1 else f"{len(rewritten):,} triples"
    message = f"rewrote {count} about {about} in the standard spelling of OWL 2, with the same meaning"
    return [Notice("triples-rewritten", target, message)]


def _is_obo(document: Document) -> bool:
    return any(
        iri.startswith((OBO, OBO_IN_OWL))
        for iri in (document.iri or "", *(x.property.iri for x in document.annotations))
    )


def _extensions() -> str:
    return " ".join(syntax.extensions[0] for syntax in Syntax)


def _loss(document: Document, syntax: Syntax, name: str, allow_loss: bool) -> Notice:
    count = len(document.passed_through)
    triples = "1 triple that is" if count == 1 else f"{count:,} triples that are"
    if allow_loss:
        return Notice("triples-left-out", name, f"left out {triples} not OWL, which {syntax.label} cannot hold")
    subject, predicate, _ = max(document.passed_through, key=lambda triple: not triple[0].startswith("_:"))
    about = "a blank node" if subject.startswith("_:") else f"<{subject}>"
    raise OutputError(
        f"{syntax.label} cannot hold {triples} not OWL (such as <{predicate}> of {about}); "
        "write an RDF syntax such as Turtle (.ttl), or give --allow-loss to write the rest",
        name,
    )


def _gzipped(file: BinaryIO) -> AbstractContextManager[BinaryIO]:
    """Wrap the file in gzip, with neither a name nor a time in its header."""
    from gzip import GzipFile

    return cast(BinaryIO, GzipFile(filename="", mode="wb", compresslevel=_GZIP_LEVEL, fileobj=file, mtime=0))


def _send(pieces: Iterator[str], stream: BinaryIO) -> None:
    chunk: list[str] = []
    size = 0
    for piece in pieces:
        chunk.append(piece)
        size += len(piece)
        if size >= _CHUNK:
            stream.write("".join(chunk).encode())
            chunk, size = [], 0
    stream.write("".join(chunk).encode())
