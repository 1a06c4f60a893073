"""Lists what keeps an ontology, with its imports, out of a profile of OWL 2."""

from collections.abc import Iterator
from typing import NamedTuple

from ontostore.errors import InputError
from ontostore.linting.findings import Level
from ontostore.owl import model as m
from ontostore.owl.built_in import TOPS_AND_BOTTOMS
from ontostore.owl.declarations import undeclared_entities
from ontostore.owl.document import Document
from ontostore.owl.node import Node
from ontostore.owl.profile import Breach, violations
from ontostore.owl.profile_grammars import GRAMMARS, chains_without_range
from ontostore.owl.vocabulary import BUILT_IN_ANNOTATION_PROPERTIES, OWL, XSD, is_reserved
from ontostore.owl.walk import bare, mentioning, signature

PROFILES = ("DL", *GRAMMARS)

_WORDS = {"axiom": "kind of axiom", "datatype": "datatype", "expression": "expression in this place"}
_IN_DL = "Change or remove what is shown. Every profile lies within OWL 2 DL, and reasoners refuse what is outside it."
# The OWL API declares these when a rule has an atom of sameness or difference.
_PROPERTIES_OF_RULES = (OWL + "sameAs", OWL + "differentFrom")
# In RDF, each of these also declares its property: table 6 of the W3C's mapping.
_DECLARING = m.TransitiveObjectProperty, m.SymmetricObjectProperty, m.InverseFunctionalObjectProperty


class ProfileViolation(NamedTuple):
    check: str
    summary: str
    advice: str
    entity: str | None = None
    """If there is none, the axiom's subject is meant."""
    culprit: Node | str | None = None
    axiom: m.Axiom | None = None
    level: Level = Level.ERROR
    """A warning is about what tools disagree on."""


def profile_named(word: str) -> str:
    if word.upper() not in PROFILES:
        raise InputError(f"there is no profile {word!r}; the profiles are {', '.join(PROFILES)}")
    return word.upper()


def profile_violations(document: Document, profile: str) -> Iterator[ProfileViolation]:
    """Yield the ontology's own violations one by one, and a single one for all those of its imports."""
    found = dict.fromkeys(_of_closure(document, profile))
    if document.imported:
        annotations = [annotation for part in document.imported for annotation in part.annotations]
        imports = Document(
            axioms=tuple(axiom for part in document.imported for axiom in part.axioms),
            annotations=tuple(annotations),
            passed_through=tuple(triple for part in document.imported for triple in part.passed_through),
        )
        own = set(map(bare, document.axioms))
        if theirs := [x for x in _of_closure(imports, profile) if x in found and x.axiom not in own]:
            found = dict.fromkeys(found.keys() - theirs)
            if any(violation.level is Level.ERROR for violation in theirs):
                summary = f"The imports are outside OWL 2 {profile}."
                advice = "Lint each import to see why, or add --merge-imports."
                yield ProfileViolation(f"{profile.lower()}-imports", summary, advice, document.iri)
    yield from found


def _of_closure(document: Document, profile: str) -> Iterator[ProfileViolation]:
    axioms = document.closure_axioms()
    for breach, subject, places in violations(axioms):
        name, summary = f"dl-{breach.name.lower().replace('_', '-')}", f"It {breach.value}."
        iri = getattr(subject, "iri", None)
        if breach is Breach.RESERVED:
            continue
        if breach is Breach.UNKNOWN_DATATYPE and iri and iri.startswith(XSD):
            advice = "Use a datatype of OWL 2, such as xsd:dateTime for xsd:date, or some reasoners will refuse it."
            yield ProfileViolation(name, summary, advice, iri, level=Level.WARNING)
            continue
        for place in places:
            if isinstance(place, m.Axiom):
                yield ProfileViolation(name, summary, _IN_DL, iri, None, place)
            else:
                yield ProfileViolation(name, summary, _IN_DL, iri, None if getattr(place, "iri", 0) == iri else place)
    yield from _of_names(document)
    for part in (document, *document.imported):
        for about, predicate, _ in part.passed_through:
            advice = "Complete or remove the triple. Reading the file gives a warning with the cause."
            entity = None if about.startswith("_:") else about
            yield ProfileViolation("dl-not-owl", "A triple is not OWL.", advice, entity, m.IRI(predicate))
    if document.rdfs_typings:
        summary = "Terms that are typed rdfs:Class or rdf:Property were taken as declared."
        advice = "See that each has a type of OWL too, which other tools need. `ontostore convert` adds them."
        yield ProfileViolation("dl-rdfs-types", summary, advice, document.iri, level=Level.WARNING)
    for axiom in axioms:
        if type(axiom) is m.DLSafeRule and profile == "DL":
            summary, advice = "A SWRL rule is an extension of OWL 2.", "Use a reasoner that applies DL-safe rules."
            yield ProfileViolation("dl-rule", summary, advice, axiom=bare(axiom), level=Level.WARNING)
        elif profile in GRAMMARS and (culprit := GRAMMARS[profile].fault_in(axiom)):
            kind = "axiom" if culprit is axiom else "datatype" if type(culprit) is m.Datatype else "expression"
            name, summary = f"{profile.lower()}-{kind}", f"OWL 2 {profile} has no such {_WORDS[kind]}."
            shown = None if culprit is axiom else culprit
            yield ProfileViolation(name, summary, "Weaken or remove the axiom.", None, shown, bare(axiom))
    for chain, lacking in chains_without_range(axioms) if profile == "EL" else ():
        summary = "The last property of a chain lacks a range of the property that it implies."
        yield ProfileViolation("el-chain-range", summary, "Give it that range too.", None, lacking, chain)


def _of_names(document: Document) -> Iterator[ProfileViolation]:
    """Yield the violations that lie outside the logical axioms, and make no difference to a reasoner."""
    axioms = document.closure_axioms()
    header = [annotation for part in (document, *document.imported) for annotation in part.annotations]
    in_rdf = [part for part in (document, *document.imported) if part.triple_counts]
    implied = {axiom.property for part in in_rdf for axiom in part.axioms if isinstance(axiom, _DECLARING)}
    for entity in undeclared_entities(axioms, header):
        if type(entity) is not m.NamedIndividual and entity not in implied:
            summary = f"It is used as {'an' if type(entity).__name__[0] in 'AO' else 'a'} {type(entity).__name__}"
            advice = "Declare it, or import the ontology that does. `ontostore normalize` adds declarations."
            yield ProfileViolation("dl-undeclared", f"{summary}, but not declared as one.", advice, entity.iri)
    reserved = [iri for iri in (document.iri, document.version_iri) if iri and is_reserved(iri)]
    kinds: dict[str, set[type[Node]]] = {}
    for entity in signature([*axioms, *header]):
        kinds.setdefault(entity.iri, set()).add(type(entity))
        if type(entity) is m.AnnotationProperty:
            is_built_in = entity.iri in BUILT_IN_ANNOTATION_PROPERTIES
        elif entity.iri in _PROPERTIES_OF_RULES:
            is_built_in = all(isinstance(x, m.DLSafeRule | m.Declaration) for x in mentioning(axioms, [entity]))
        else:
            is_built_in = entity in TOPS_AND_BOTTOMS or type(entity) is m.Datatype
        if is_reserved(entity.iri) and not is_built_in:
            reserved.append(entity.iri)
    for iri in reserved:
        yield ProfileViolation("dl-reserved", f"It {Breach.RESERVED.value}.", _IN_DL, iri)
    for iri, used_as in kinds.items():
        if used_as >= {m.ObjectProperty, m.DataProperty} or used_as >= {m.Class, m.Datatype}:
            yield ProfileViolation("dl-punned", f"It {Breach.PUNNED.value}.", _IN_DL, iri)
        if m.AnnotationProperty in used_as and used_as & {m.ObjectProperty, m.DataProperty}:
            yield ProfileViolation("dl-annotation-punned", f"It {Breach.ANNOTATION_PUNNED.value}.", _IN_DL, iri)
