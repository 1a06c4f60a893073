"""Turns annotations into OBO lines and qualifiers, such that the reader makes the same annotations of them."""

import re
from collections.abc import Container, Iterable, Sequence

from ontostore.owl import model as m
from ontostore.owl.metadata import FALSE, OBO_IN_OWL, SYNONYM_TYPE, TRUE, XREF
from ontostore.owl.vocabulary import BUILT_IN_DATATYPES, XSD_STRING
from ontostore.syntax.obo.annotations import BOOLEANS
from ontostore.syntax.obo.axioms import LOGICAL_QUALIFIERS
from ontostore.syntax.obo.identifiers import TAGS_BY_IRI
from ontostore.syntax.obo.layout import Line, in_order, qualifier_block, quoted, unquoted, xref_text
from ontostore.syntax.obo.qualifier_order import in_hash_order
from ontostore.syntax.obo.short_ids import ShortIds, UnsayableError
from ontostore.syntax.obo.stanzas import SCOPES, WITH_XREFS

Said = m.Annotation | m.AnnotationAssertion

_WORDS = ("namespace", "alt_id", "replaced_by", "consider", "domain", "range", "disjoint_over", "default-namespace")
_TEXTS = ("name", "comment", "created_by", "remark", "format-version", "saved-by", "auto-generated-by")
_OF_OTHER_PROPERTIES = frozenset([*TAGS_BY_IRI.values(), "synonym", "remark"])
_TEXT = re.compile(r"\S(?:.*\S)?", re.DOTALL)
# What the value of each tag must look like. Any other value is written as a `property_value`.
_VALUES = {
    **dict.fromkeys(_WORDS, re.compile(r'[^\s\\"!{}]+')),
    **dict.fromkeys((*_TEXTS, "xref", "namespace-id-rule"), _TEXT),
    **{tag: _TEXT for tag in TAGS_BY_IRI.values() if tag.startswith("treat-xrefs")},
    "date": re.compile(r"\d\d:\d\d:\d{4} \d\d:\d\d"),
    "creation_date": re.compile(r"\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)?)?"),
}


def tag_of(property_: m.AnnotationProperty) -> str:
    """Return the tag that stands for a property, if there is one; for a synonym, its scope."""
    if property_.iri in TAGS_BY_IRI or not property_.iri.startswith(OBO_IN_OWL):
        return TAGS_BY_IRI.get(property_.iri, "")
    tag = property_.iri.removeprefix(OBO_IN_OWL)
    return "" if tag in _OF_OTHER_PROPERTIES else tag


def plain_text(value: m.AnnotationValue) -> str | None:
    return value.text if type(value) is m.Literal and value.datatype == XSD_STRING else None


class AnnotationLines:
    """With `is_native`, the ontology came from OBO, and may use all that the OWL API of today writes."""

    def __init__(self, ids: ShortIds, is_native: bool) -> None:
        self.tags: list[str] = []
        """Those that the lines use, and whose properties the reader will therefore declare."""
        self._ids = ids
        self._is_native = is_native

    def line(self, said: Said, tag: str, allowed: Container[str]) -> Line:
        """Return the line with this tag if it is `allowed` and can hold the value, and else a `property_value`."""
        if ("synonym" if tag in SCOPES else tag) in allowed and (line := self._tagged(said, tag)):
            self.tags.append(tag)
            return line
        relation, value = self._ids[said.property.iri], said.value
        if type(value) is m.IRI:
            text = shown = self._ids[value.iri]
        elif type(value) is m.Literal and not self.has_unwritable_type(value):
            text, shown = value.text, f"{quoted(value.text)} {self._ids[value.datatype]}"
        else:
            raise UnsayableError
        return Line("property_value", f"{relation} {shown}", (relation, text), self.block(said.annotations))

    def has_unwritable_type(self, value: m.Literal) -> bool:
        """Older versions of the OWL API refuse a whole file for one datatype that OWL 2 lacks, such as `xsd:date`."""
        return bool(value.language) or not (self._is_native or value.datatype in BUILT_IN_DATATYPES)

    def _tagged(self, said: Said, tag: str) -> Line | None:
        value, text = said.value, plain_text(said.value)
        if tag in BOOLEANS:
            text = "true" if value is TRUE else "false" if value is FALSE else None
        elif tag == "subset":
            text = self._ids[value.iri] if type(value) is m.IRI else None
        elif type(value) is m.IRI and tag in ("replaced_by", "consider") and self._is_native:
            text = self._ids[value.iri]
        elif text is None:
            return None
        elif tag in SCOPES or tag in WITH_XREFS:
            return self._with_xrefs(tag, text, said)
        elif tag not in _VALUES or not (
            _TEXT if self._is_native and tag == "creation_date" else _VALUES[tag]
        ).fullmatch(text):
            return None
        elif tag == "xref":
            shown, others = self._xref(text, said.annotations, is_listed=False)
            return Line(tag, shown, (text + " ",), self._hashed(others, said))
        return None if text is None else Line(tag, unquoted(text, tag), (text,), self._hashed(said.annotations, said))

    def _with_xrefs(self, tag: str, text: str, said: Said) -> Line:
        words = [tag] if tag in SCOPES else []
        xrefs, others = [], []
        for annotation in said.annotations:
            value = annotation.value
            if annotation.property is XREF and (xref := plain_text(value)) and _TEXT.fullmatch(xref):
                if annotation.annotations and not self._is_native:
                    raise UnsayableError
                shown, rest = self._xref(xref, annotation.annotations, is_listed=True)
                xrefs.append((in_order(xref), shown + self.block(rest)))
                self.tags.append("xref")
            elif (
                annotation.property is SYNONYM_TYPE
                and len(words) == 1
                and type(value) is m.IRI
                and not annotation.annotations
            ):
                words.append(self._ids[value.iri])
                self.tags.append("has_synonym_type")
            else:
                others.append(annotation)
        listed = ", ".join([shown for _, shown in sorted(xrefs)])
        shown = " ".join([quoted(text), *words, f"[{listed}]"])
        return Line("synonym" if words else tag, shown, (text, *words[:1]), self._hashed(others, said))

    def _xref(
        self, xref: str, annotations: tuple[m.Annotation, ...], is_listed: bool
    ) -> tuple[str, list[m.Annotation]]:
        """Return an xref with its description, and the annotations that remain."""
        shown, others = xref_text(xref, is_listed=is_listed, keeps_spaces=self._is_native), list(annotations)
        for annotation in annotations:
            if (
                annotation.property is m.RDFS_LABEL
                and not annotation.annotations
                and (text := plain_text(annotation.value))
            ):
                others.remove(annotation)
                return f"{shown} {quoted(text)}", others
        return shown, others

    def _hashed(self, qualifiers: Sequence[m.Annotation], said: Said) -> str:
        return self.block(in_hash_order(qualifiers, len(said.annotations)) if qualifiers[1:] else qualifiers)

    def block(self, annotations: Iterable[m.Annotation], logical: Iterable[tuple[str, str]] = ()) -> str:
        """Return the qualifiers of a line: the `logical` ones, and then one for each annotation."""
        if not annotations and not logical:
            return ""
        qualifiers = list(map(self._qualifier, annotations))
        self.tags += [name for name, _ in qualifiers]
        return qualifier_block([*logical, *qualifiers])

    def _qualifier(self, annotation: m.Annotation) -> tuple[str, str]:
        name, text = self._ids.qualifier_name(annotation.property.iri), plain_text(annotation.value)
        # Before 4.5.29, the OWL API reads a qualifier whose name has a prefix as another property.
        if (
            text is None
            or annotation.annotations
            or name in LOGICAL_QUALIFIERS
            or (":" in name and not self._is_native)
        ):
            raise UnsayableError
        return name, text
