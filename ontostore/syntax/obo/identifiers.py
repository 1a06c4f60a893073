"""The IRIs that OBO's identifiers and tags stand for."""

import re
from urllib.parse import quote

from ontostore.owl import model as m
from ontostore.owl.metadata import DEFINITION, DEPRECATED, OBO_IN_OWL, REPLACED_BY
from ontostore.owl.vocabulary import OBO, OWL, RDFS, STANDARD_PREFIXES
from ontostore.syntax.obo.stanzas import SCOPES, Stanza, unescaped

# The OWL API's name for the namespace of unprefixed ids, in a file that has no `ontology` tag.
UNNAMED = "TEMP"

# Tag, IRI and label. Any other tag is a name in the oboInOwl namespace, with no label.
_TAGS: dict[str, tuple[str, str | None]] = {
    "name": (RDFS + "label", None),
    "comment": (RDFS + "comment", None),
    "is_obsolete": (DEPRECATED.iri, None),
    "def": (DEFINITION.iri, "definition"),
    "expand_expression_to": (OBO + "IAO_0000424", "expand expression to"),
    "expand_assertion_to": (OBO + "IAO_0000425", "expand assertion to"),
    "is_anti_symmetric": (OBO + "IAO_0000427", "antisymmetric property"),
    "replaced_by": (REPLACED_BY.iri, "term replaced by"),
    "format-version": (OBO_IN_OWL + "hasOBOFormatVersion", "has_obo_format_version"),
    "namespace": (OBO_IN_OWL + "hasOBONamespace", "has_obo_namespace"),
    "xref": (OBO_IN_OWL + "hasDbXref", "database_cross_reference"),
    "alt_id": (OBO_IN_OWL + "hasAlternativeId", "has_alternative_id"),
    "subset": (OBO_IN_OWL + "inSubset", "in_subset"),
    "scope": (OBO_IN_OWL + "hasScope", "has_scope"),
    "has_synonym_type": (OBO_IN_OWL + "hasSynonymType", "has_synonym_type"),
    "subsetdef": (OBO_IN_OWL + "SubsetProperty", "subset_property"),
    "synonymtypedef": (OBO_IN_OWL + "SynonymTypeProperty", "synonym_type_property"),
    "namespace-id-rule": (OBO_IN_OWL + "NamespaceIdRule", "namespace-id-rule"),
    **{scope: (f"{OBO_IN_OWL}has{scope.title()}Synonym", f"has_{scope.lower()}_synonym") for scope in SCOPES},
    **{tag: (OBO_IN_OWL + tag, tag) for tag in ("shorthand", "consider", "logical-definition-view-relation")},
    **{
        f"treat-xrefs-as-{how}": (f"{OBO_IN_OWL}treat-xrefs-as-{how}", f"treat-xrefs-as-{how}")
        for how in (
            "is_a",
            "has-subclass",
            "relationship",
            "equivalent",
            "genus-differentia",
            "reverse-genus-differentia",
        )
    },
}
TAGS_BY_IRI = {iri: tag for tag, (iri, _) in _TAGS.items()}
is_full_iri = re.compile("(?:https?|ftp|urn):").match


def ontology_iri(name: str) -> str:
    return name if ":" in name else f"{OBO}{name}.owl"


def version_iri(name: str, version: str) -> str:
    """Put the version where the OBO Foundry does, also if `name` is an IRI: `…/go.owl` has `…/go/VERSION/go.owl`."""
    if is_full_iri(version):
        return version
    if ":" not in name:
        return f"{OBO}{name}/{version}/{name}.owl"
    if file := re.fullmatch(r"(.*[^/]/)([^/#?]+)(\.(?:owl|obo))", name):
        return f"{file[1]}{file[2]}/{version}/{file[2]}{file[3]}"
    return f"{name.rstrip('#/')}{'/' if '/' in name else ':'}{version}"


def _encoded(local: str) -> str:
    """Percent-encode the text as the OWL API does."""
    return quote(local, safe="*", errors="surrogatepass").replace("~", "%7E")


class Identifiers:
    """Expands the ids and the tags of one document."""

    def __init__(self, ontology: str, idspaces: dict[str, str], typedefs: list[Stanza]) -> None:
        self.axioms: list[m.Axiom] = []
        """The declarations and labels of the tags that were used."""
        self._ontology = ontology
        self._idspaces = STANDARD_PREFIXES | idspaces
        self._iris: dict[str, str] = {}
        self._tags: dict[str, m.AnnotationProperty] = {}
        self.shorthands: dict[str, str] = {}
        """A relation with an unprefixed id is named by its xref: that of RO or BFO, or else the first."""
        self._in_ro: dict[str, str] = {}
        for typedef in typedefs:
            xrefs = [xref for clause in typedef.tagged("xref") if ":" in (xref := clause.xref().id)]
            if xrefs and ":" not in typedef.id:
                self.shorthands[typedef.id] = [xrefs[0], *(x for x in xrefs if x.startswith(("RO", "BFO")))][-1]
            if in_ro := [xref for xref in xrefs if xref.startswith("RO:")]:
                self._in_ro[typedef.id] = in_ro[0]

    def iri(self, id_: str) -> str:
        if id_ not in self._iris:
            self._iris[id_] = self._expanded(self.shorthands.get(id_, id_))
        return self._iris[id_]

    def _expanded(self, id_: str) -> str:
        prefix, colon, local = id_.partition(":")
        if colon and prefix in self._idspaces:
            return self._idspaces[prefix] + local
        if is_full_iri(id_):
            return id_
        if not colon:
            return f"{OBO}{self._ontology}#{_encoded(id_)}"
        return f"{OBO}{prefix}{'#_' if '_' in local else '_'}{_encoded(local)}"

    def relation(self, id_: str) -> str:
        return self.iri(self._in_ro.get(id_, id_))

    def tag_iri(self, tag: str) -> str:
        if tag in _TAGS:
            return _TAGS[tag][0]
        is_id = ":" in tag and (is_full_iri(tag) or tag.partition(":")[0] in self._idspaces)
        return self.iri(unescaped(tag)) if is_id else OBO_IN_OWL + tag

    def tag(self, tag: str) -> m.AnnotationProperty:
        if tag not in self._tags:
            iri, label = self.tag_iri(tag), _TAGS[tag][1] if tag in _TAGS else None
            self._tags[tag] = m.AnnotationProperty(iri)
            if not iri.startswith((RDFS, OWL)):
                self.axioms.append(m.Declaration(self._tags[tag]))
            if label:
                self.axioms.append(m.AnnotationAssertion(m.RDFS_LABEL, m.IRI(iri), m.Literal(label)))
        return self._tags[tag]
