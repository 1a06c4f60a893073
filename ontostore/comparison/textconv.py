"""Lists one ontology as lines for `git diff`. They change only when `diff` would report something."""

from dataclasses import replace
from itertools import groupby

from ontostore.comparison.changes import Change, HeaderEntry, Kind, Version
from ontostore.comparison.rendering import lines_of
from ontostore.owl.blank_nodes import relabelled
from ontostore.owl.model import Declaration, LogicalAxiom
from ontostore.owl.terms import Terms
from ontostore.owl.vocabulary import is_reserved
from ontostore.owl.walk import bare, signature


def listing(version: Version, only_logical: bool) -> str:
    """Return the canonical axioms as lines.

    The labels of imports are not used, since git shows an old revision in a folder where no import can be found.
    """
    document = relabelled(version.normal)
    said = [Change(Kind.LOGICAL, True, HeaderEntry("Import", iri)) for iri in document.imports]
    for axiom in document.axioms:
        if type(axiom) is not Declaration:
            said.append(Change(Kind.LOGICAL if isinstance(axiom, LogicalAxiom) else Kind.ANNOTATION, True, bare(axiom)))
        said += [Change(Kind.ANNOTATION, True, annotation, on=bare(axiom)) for annotation in axiom.annotations]
    entities = signature([*version.source.annotations, *version.source.axioms])
    said += [Change(Kind.DECLARATION, True, Declaration(entity)) for entity in entities if not is_reserved(entity.iri)]
    names = ("Ontology", document.iri), ("Version", document.version_iri)
    said += [Change(Kind.HEADER, True, HeaderEntry(keyword, iri)) for keyword, iri in names if iri is not None]
    said += [Change(Kind.HEADER, True, annotation) for annotation in document.annotations]
    said += [Change(Kind.TRIPLE, True, triple) for triple in (*document.passed_through, *document.rdfs_typings)]
    terms = Terms(replace(version.source, imported=()))
    wanted = [change for change in said if change.kind is Kind.LOGICAL or not only_logical]
    lines = lines_of(wanted, terms, terms.shown, as_written=version.as_written)
    rows = []
    for kind, of_kind in groupby(lines, lambda line: line.kind):
        rows.append(f"# {kind}")
        for heading, alike in groupby(of_kind, lambda line: line.heading):
            rows += [heading] * (kind is not Kind.DECLARATION) + [f"  {line.text}" for line in alike]
    return "".join(f"{row}\n" for row in rows)
