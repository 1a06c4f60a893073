"""Warns of the slips that make a user's rule or update do nothing."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache

from ontostore.axiom_graph.known_terms import unknown_terms, vocabulary_terms
from ontostore.notices import Notice, notice_of
from ontostore.owl.vocabulary import OS, RDF
from ontostore.rewrite.analyses.table import NEEDS
from ontostore.rewrite.provenance.history import Verdict
from ontostore.rewrite.rules.loading import Rule, packaged_rules
from ontostore.sparql.patterns import UnsupportedPatternError, clauses_of
from ontostore.sparql.text import SparqlText

SLIP_CODES = ("plain-update", "unknown-term", "update-without-effect")

_ONLY_FOR_QUERIES = {
    **dict.fromkeys(
        ("Axiom", "Entity", "ClassExpression", "DataRange", "Atom"),
        "a node has only its own type, such as os:SubClassOf",
    ),
    "sourceText": "only queries have it",
    "conjunct": "use os:operand",
}


def slips_in(rules: Sequence[Rule]) -> Iterator[Notice]:
    texts = [SparqlText(rule.text) for rule in rules]
    # Rules may leave each other notes under a property of their own.
    notes = _foreign_terms(texts, "WHERE") & _foreign_terms(texts, "INSERT", "DATA")
    for rule, sparql in zip(rules, texts, strict=True):
        iris = sparql.iris()
        names = {iri.removeprefix(OS) for iri in iris if iri.startswith(OS)}
        foreign = _foreign_terms([sparql], "WHERE", "INSERT", "DELETE", "DATA")
        slips = []
        if not names and (foreign or not _is_readable(sparql)):
            message = f"the rule names no term of os: (<{OS}>), but rules see only the axiom graph"
            yield Notice("plain-update", str(rule.path), f"{message}; to run it on OWL triples, use --update FILE")
        elif names:
            hint = "match or insert an axiom such as os:AnnotationAssertion or os:SubClassOf, or use --update FILE"
            for iri in sorted(foreign - notes):
                message = f"{iris[iri].text} has no effect here, since rules see only the axiom graph; {hint}"
                slips.append(("plain-update", iri, message))
        if names - vocabulary_terms():
            slips += [("unknown-term", iri, message) for iri, message in unknown_terms(iris, _terms_of_rules())]
        for name in sorted(names & _ONLY_FOR_QUERIES.keys()):
            if name != "conjunct" or "clause-counts" not in rule.needs:
                slips.append(("unknown-term", OS + name, f"rules never see os:{name}; {_ONLY_FOR_QUERIES[name]}"))
        for code, iri, message in slips:
            error = sparql.error_at(message, iris[iri])
            error.source = str(rule.path)
            yield notice_of(code, error)


def _is_readable(sparql: SparqlText) -> bool:
    with suppress(UnsupportedPatternError):
        return bool(clauses_of(sparql, "WHERE", "INSERT", "DELETE", "DATA"))
    return False


def _foreign_terms(texts: Sequence[SparqlText], *keywords: str) -> set[str]:
    """Return the properties and types outside `os:` in the clauses that follow the keywords."""
    found: set[str] = set()
    for sparql in texts:
        with suppress(UnsupportedPatternError):
            for pattern in (x for clause in clauses_of(sparql, *keywords) for x in clause.all_patterns()):
                is_typing = pattern.predicates == (RDF + "type",) and pattern.object.kind == "iri"
                found.update([pattern.object.text] if is_typing else pattern.predicates)
    return {iri for iri in found if not iri.startswith(OS) and iri != RDF + "type"}


@cache
def _terms_of_rules() -> frozenset[str]:
    """Return the names of the terms that only rules see."""
    used = {iri for rule in packaged_rules().values() for iri in SparqlText(rule.text).iris() if iri.startswith(OS)}
    return frozenset(
        [*(iri.removeprefix(OS) for iri in used), *(x for terms in NEEDS.values() for x in terms), *Verdict]
    )
