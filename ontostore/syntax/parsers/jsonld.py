"""JSON-LD to triples, on Oxigraph's parser."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress

import pyoxigraph
from pyoxigraph import RdfFormat

from ontostore.errors import InputError
from ontostore.notices import Notice
from ontostore.owl.document import Triple
from ontostore.owl.model import Literal
from ontostore.owl.vocabulary import STANDARD_PREFIXES
from ontostore.syntax.default_base import DEFAULT_BASE, deep
from ontostore.syntax.iri_repair import IriRepairer, has_scheme, replace_starting
from ontostore.syntax.listing import listed
from ontostore.syntax.options import ReadOptions
from ontostore.syntax.oxigraph_terms import from_oxigraph, noting_graphs, union_warnings
from ontostore.syntax.parsers.jsonld_contexts import RemoteContexts
from ontostore.syntax.parsers.jsonld_nesting import checked_nesting, json_tree, streamable
from ontostore.syntax.parsers.long_strings import LongStrings, is_buffer_full
from ontostore.syntax.rdf_source import RdfSource, undeclared_prefix_warning

_REMOTE_CONTEXT = re.compile(rb'"@import"|"@context"\s*:\s*["\[]')
_STRING = re.compile(rb'(?P<string>"[^"\\]*+(?:\\.[^"\\]*+)*+")')
_SHALLOW = 60
_STANDARD_SCHEMES = tuple(f"{prefix}:" for prefix in STANDARD_PREFIXES)


def parse_jsonld(data: bytes, options: ReadOptions, *, source: str, base: str = DEFAULT_BASE) -> RdfSource:
    depth = checked_nesting(data, source, options.limits)
    parsed = _parse_document(data, depth, options, source, base)
    if not parsed.triples:
        match json_tree(data, source):
            case {"@context": _, **rest} if "@graph" not in rest:
                raise InputError("this is a JSON-LD context, and has no data; give the document that uses it", source)
    return parsed


def _parse_document(data: bytes, depth: int, options: ReadOptions, source: str, base: str) -> RdfSource:
    if _REMOTE_CONTEXT.search(data):
        tree = json_tree(data, source)
        if RemoteContexts(options, source).put_in_place(tree, base):
            data = json.dumps(tree).encode()
        del tree
    try:
        if depth > _SHALLOW:
            data = json.dumps(streamable(json_tree(data, source))).encode()
        # Streaming is quicker and takes less memory, but refuses keys that are not in its order.
        with suppress(SyntaxError):
            return _parse(data, RdfFormat.STREAMING_JSON_LD, source, base)
        return _parse(data, RdfFormat.JSON_LD, source, base)
    except SyntaxError as error:
        json_tree(data, source)  # Python words a fault in the JSON itself better.
        raise InputError(f"not valid JSON-LD: {error.msg[:300]}", source, error.lineno, error.offset) from None
    except MemoryError as error:
        if not is_buffer_full(error):
            raise
        json_tree(data, source)
        long = LongStrings(data, _STRING.finditer(data), json.loads)
        parsed = long.restored(parse_jsonld(long.marked, options, source=source, base=base)) if long.texts else None
        if parsed is None or long.is_missed_in(parsed):
            raise InputError("a name or a number is longer than 16 MB", source) from None
        return parsed


def _parse(data: bytes, profile: RdfFormat, source: str, base: str) -> RdfSource:
    repairer = IriRepairer(source, base)
    # Only when lenient does the parser keep a triple with an IRI that needs repair, and show the undefined keys.
    parser = pyoxigraph.parse(data, profile, base_iri=deep(base), lenient=True)
    graphs: set[object] = set()
    undefined: set[str] = set()
    triples = from_oxigraph(noting_graphs(_defined(parser, undefined), graphs), repairer)
    if undefined and not repairer.warnings():
        # What stands under such a key means nothing either.
        triples = from_oxigraph(pyoxigraph.parse(data, profile, base_iri=deep(base)), repairer, _spellings(triples))
    if undefined and not triples:
        raise InputError(f"it is JSON, but not JSON-LD: no @context defines keys such as {min(undefined)!r}", source)
    repairer.settle_base(triples)
    warnings = [undeclared_prefix_warning(source, prefix) for prefix in _expand_standard_prefixes(triples)]
    if undefined:
        keys = listed([repr(key) for key in sorted(undefined)])
        message = f"keys that no @context defines say nothing in JSON-LD, and were left out: {keys}"
        warnings.append(Notice("keys-undefined", source, message))
    warnings += [*union_warnings(source, graphs), *repairer.warnings()]
    prefixes = {name: space for name, space in sorted(parser.prefixes.items()) if space.endswith(tuple("#/_:"))}
    return RdfSource(triples, repairer.prefixes(prefixes), source, tuple(warnings))


def _spellings(triples: list[Triple]) -> dict[str, str]:
    """Map language tags from the lower case of the strict parser to the case in which they were written."""
    return {value.language.lower(): value.language for _, _, value in triples if isinstance(value, Literal)}


def _defined(quads: pyoxigraph.QuadParser, undefined: set[str]) -> Iterator[pyoxigraph.Quad]:
    for quad in quads:
        if has_scheme(key := quad.predicate.value):
            yield quad
        else:
            undefined.add(key)


def _expand_standard_prefixes(triples: list[Triple]) -> list[str]:
    """Expand undeclared names such as `owl:Class`, which JSON-LD takes for whole IRIs, and return their prefixes."""

    def expanded(name: str) -> str:
        prefix, _, local = name.partition(":")
        return STANDARD_PREFIXES[prefix] + local.replace("#", "%23")

    return sorted({name.partition(":")[0] for name in replace_starting(_STANDARD_SCHEMES, expanded, triples)})
