"""What names mean at one place in an RDF/XML document."""

from ontostore.memo import Memo
from ontostore.owl.vocabulary import RDF, XML
from ontostore.syntax.iri_repair import IriRepairer, resolve
from ontostore.syntax.rdf_source import WELL_KNOWN_PREFIXES

SYNTAX_ATTRIBUTES = frozenset(["about", "ID", "nodeID", "resource", "datatype", "parseType"])
REIFIER_ATTRIBUTES = ("annotation", "annotationNodeID")
SCOPING = "scoping"
"""The role of `xmlns`, `xml:lang` and the other attributes that say nothing themselves."""


class GrammarError(Exception):
    """Well-formed XML that is not RDF/XML. The reader adds the place."""


class Namespaces:
    """The prefixes in force. Expat could track them, but more slowly, and it would refuse an undeclared `rdfs:`."""

    def __init__(self, declared: dict[str, str], repairer: IriRepairer, assumed: set[str]) -> None:
        self.declared = declared
        self.repairer = repairer
        self.assumed = assumed
        self.iris = Memo(self._iri)
        """The name of an element, to its IRI."""
        self.roles = Memo(self._role)
        """The name of an attribute, to one of `SYNTAX_ATTRIBUTES`, to `SCOPING`, or to the IRI of its property."""

    def of(self, prefix: str) -> str:
        if prefix in self.declared:
            return self.declared[prefix]
        if prefix not in WELL_KNOWN_PREFIXES:
            raise GrammarError(f"the prefix {prefix}: is not declared")
        self.assumed.add(prefix)
        return WELL_KNOWN_PREFIXES[prefix]

    def _iri(self, name: str) -> str:
        prefix, local = name.split(":", 1) if ":" in name else ("", name)
        return self.repairer.iri(self.of(prefix) + local)

    def _role(self, name: str) -> str:
        prefix = name.partition(":")[0]
        if prefix.lower().startswith("xml") and (prefix == "xml" or prefix not in self.declared):
            return SCOPING
        # The first RDF specification allowed its own attributes without a prefix.
        iri = RDF + name if name in SYNTAX_ATTRIBUTES or name == "type" else self.iris[name]
        local = iri.removeprefix(RDF)
        if local == "version":
            return SCOPING
        if local in ("li", "RDF", "Description", "aboutEach", "aboutEachPrefix", "bagID"):
            raise GrammarError(f"{name} cannot be an attribute")
        return local if local in SYNTAX_ATTRIBUTES or local in REIFIER_ATTRIBUTES else iri


class XmlScope:
    __slots__ = ("_inner", "base", "language", "names", "namespaces", "references", "roles")

    def __init__(self, namespaces: Namespaces, base: str, language: str, references: dict[str, str] | None) -> None:
        self.namespaces = namespaces
        self.names = namespaces.iris
        self.roles = namespaces.roles
        self.base = base
        self.language = language
        repair = namespaces.repairer.iri
        self.references: dict[str, str] = Memo(lambda text: repair(text, base)) if references is None else references
        """A reference, to its IRI."""
        self._inner: dict[tuple[str, str], XmlScope] = {}

    @staticmethod
    def outermost(repairer: IriRepairer) -> "XmlScope":
        return XmlScope(Namespaces({"": "", "xml": XML}, repairer, set()), repairer.base, "", None)

    def under(self, attribute: str, value: str) -> "XmlScope":
        """Return the scope inside an element that has this `SCOPING` attribute."""
        inner = self._inner.get((attribute, value))
        if inner is None:
            inner = self._inner[attribute, value] = self._changed(attribute, value)
        return inner

    def _changed(self, attribute: str, value: str) -> "XmlScope":
        namespaces = self.namespaces
        if attribute == "xml:lang":
            return XmlScope(namespaces, self.base, namespaces.repairer.language(value.strip()), self.references)
        if attribute == "xml:base":
            return XmlScope(namespaces, resolve(value.strip(), self.base), self.language, None)
        if attribute.partition(":")[0] == "xmlns":
            declared = namespaces.declared | {attribute.partition(":")[2]: value}
            namespaces = Namespaces(declared, namespaces.repairer, namespaces.assumed)
            return XmlScope(namespaces, self.base, self.language, self.references)
        return self
