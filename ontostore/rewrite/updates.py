"""Runs a user's ordinary SPARQL updates on a copy of an ontology's triples, and reads the result as OWL."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import pyoxigraph

from ontostore.errors import RuleError
from ontostore.limits import Limits
from ontostore.notices import Notice
from ontostore.owl.blank_nodes import relabelled
from ontostore.owl.document import Document, Term, Triple
from ontostore.owl.model import Literal
from ontostore.owl.vocabulary import OS, XSD_STRING
from ontostore.owl.walk import signature
from ontostore.rewrite.rules.loading import Rule
from ontostore.sparql.text import SparqlText
from ontostore.syntax.from_rdf import document_from_triples
from ontostore.syntax.oxigraph_terms import from_oxigraph, to_oxigraph
from ontostore.syntax.to_rdf import triples_of


def updated(document: Document, updates: Sequence[Rule], limits: Limits) -> Document:
    """Return the document after each update has run once, in order. Warn of one that changes nothing."""
    triples = list(triples_of(document))
    store = pyoxigraph.Store()
    store.extend(to_oxigraph(triples))
    warnings = []
    quads = set(store)
    for update in updates:
        try:
            store.update(update.text)
        except (SyntaxError, RuntimeError) as error:
            raise RuleError(f"the update cannot run: {error}", str(update.path)) from error
        before, quads = quads, set(store)
        if quads == before:
            is_rule = any(iri.startswith(OS) for iri in SparqlText(update.text).iris())
            hint = "; it names os: terms, so it belongs in --rules" if is_rule else ""
            warnings.append(Notice("update-without-effect", str(update.path), f"the update changed no triple{hint}"))
    if len(warnings) == len(updates):
        return replace(document, warnings=(*document.warnings, *warnings))
    result = document_from_triples(
        list(_as_spelled(from_oxigraph(store), triples)),
        source=document.source,
        prefixes=document.prefixes,
        imported=signature([axiom for part in document.imported for axiom in part.axioms]),
        limits=limits,
    )
    if set(result.imports) != set(document.imports):
        message = "the updates changed the imports, but the old ones were read; normalize the result again"
        warnings.append(Notice("imports-changed", document.source, message))
    # An update may have repaired what was not OWL, and what it has not is reported anew.
    earlier = [warning for warning in document.warnings if warning.code != "not-owl"]
    return relabelled(replace(result, imported=document.imported, warnings=(*earlier, *warnings, *result.warnings)))


def _as_spelled(stored: Iterable[Triple], originals: Sequence[Triple]) -> Iterator[Triple]:
    """Yield the triples with their literals as the ontology had them, since Oxigraph respells and merges literals."""
    literals = list({x: None for _, _, x in originals if isinstance(x, Literal) and x.datatype != XSD_STRING})
    probe = pyoxigraph.Store()
    probe.extend(to_oxigraph((f"urn:{at}", "urn:is", literal) for at, literal in enumerate(literals)))
    respelled: dict[Term, Term] = {literals[int(name[4:])]: value for name, _, value in from_oxigraph(probe)}
    anywhere: dict[Term, set[Term]] = {}
    in_place: dict[Triple, list[Triple]] = {}
    for triple in originals:
        if (value := respelled.get(triple[2])) is not None:
            anywhere.setdefault(value, set()).add(triple[2])
            in_place.setdefault((triple[0], triple[1], value), []).append(triple)
    for triple in stored:
        if triple in in_place:
            yield from in_place[triple]
        else:
            spellings = anywhere.get(triple[2], ())
            yield (triple[0], triple[1], *spellings) if len(spellings) == 1 else triple  # type: ignore[misc]
