"""Chooses the OBO id of each IRI. An id is used only if the reader expands it to that IRI again."""

import re
from collections.abc import Iterator, Mapping, Sequence
from urllib.parse import unquote

from ontostore.owl.metadata import OBO_IN_OWL
from ontostore.owl.vocabulary import OBO, STANDARD_PREFIXES
from ontostore.syntax.obo.identifiers import TAGS_BY_IRI, Identifiers, is_full_iri
from ontostore.syntax.obo.layout import in_order
from ontostore.syntax.obo.stanzas import Clause, Stanza

_is_word = re.compile(r'[^\s\\"!{}\[\]]+').fullmatch
_is_qualifier_name = re.compile(r'[^\s\\"!{}\[\]=,]+').fullmatch
_OBO_ID = re.compile(r"([A-Za-z][A-Za-z0-9.-]*)(?:#_(.+)|_([^_/#]+))|([A-Za-z][A-Za-z0-9_.-]*)_([0-9]+)")


class UnsayableError(Exception):
    """OBO has no line for an axiom."""


class ShortIds(dict[str, str]):
    """Maps an IRI to its id, and raises `UnsayableError` if it has none."""

    def __init__(self, ontology: str, idspaces: Mapping[str, str], stated: Mapping[str, str]) -> None:
        super().__init__()
        self.rehomed: set[str] = set()
        """The IRIs that get an unprefixed id, although the reader will put that into the ontology's own namespace."""
        self._ontology = ontology
        self._idspaces = dict(idspaces)
        self._by_length = sorted((STANDARD_PREFIXES | self._idspaces).items(), key=lambda x: (-len(x[1]), x[0]))
        self._stated = stated
        self._typedefs: list[Stanza] = []
        self._qualifier_names: dict[str, str] = {}
        self.expansion = Identifiers(ontology, self._idspaces, [])

    def name_relations(self, relations: Mapping[str, tuple[Sequence[str], Sequence[str]]]) -> set[str]:
        """Give each relation, which comes with its shorthands and xrefs, the id that its stanza will have.

        Return those that cannot have `xref` lines, since a reader would take one of them for the relation's name.
        """
        misleading = set()
        taken: dict[str, str] = {}
        for iri, (shorthands, xrefs) in relations.items():
            clauses = [Clause("xref", re.sub(r'([\\"])', r"\\\1", x), (), 0, 0) for x in sorted(xrefs, key=in_order)]
            for id_ in (*filter(_is_word, shorthands), self._first_id(iri)):
                stanza = Stanza("Typedef", 0, id_ or "", clauses)
                read = Identifiers(self._ontology, self._idspaces, [stanza]).relation(stanza.id)
                if id_ in shorthands and read == iri and ":" not in stanza.id and stanza.id not in taken:
                    self._typedefs.append(stanza)
                    taken[stanza.id] = iri
                    break
                if id_ not in shorthands and read == self.expansion.iri(stanza.id):
                    break
            else:
                misleading.add(iri)
        self.expansion = Identifiers(self._ontology, self._idspaces, self._typedefs)
        self.update({iri: id_ for id_, iri in taken.items()})
        return misleading

    def __missing__(self, iri: str) -> str:
        if (id_ := self._first_id(iri)) is None:
            raise UnsayableError
        if self.expansion.iri(id_) != iri:
            self.rehomed.add(iri)
        self[iri] = id_
        return id_

    def _first_id(self, iri: str) -> str | None:
        # A product such as `go/go-base` keeps the bare names of `go#`, as all published files do.
        namespace, _, local = iri.partition("#")
        is_of_project = "/" in self._ontology and namespace == OBO + self._ontology.partition("/")[0]
        if (
            is_of_project
            and re.fullmatch(r"[A-Za-z][\w-]*", local, re.ASCII)
            and local not in self.expansion.shorthands
        ):
            return local
        return next((x for x in self._candidates(iri) if _is_word(x) and self.expansion.iri(x) == iri), None)

    def _candidates(self, iri: str) -> Iterator[str]:
        if iri in self._stated:
            yield self._stated[iri]
        yield from self._prefixed(iri)
        if iri.startswith(OBO):
            if found := _OBO_ID.fullmatch(iri, len(OBO)):
                yield f"{found[1] or found[4]}:{unquote(found[2] or found[3] or found[5])}"
            yield unquote(iri.rpartition("#")[2])
        if is_full_iri(iri):
            yield iri

    def _prefixed(self, iri: str) -> Iterator[str]:
        for prefix, namespace in self._by_length:
            if iri.startswith(namespace) and iri != namespace:
                yield f"{prefix}:{iri[len(namespace) :]}"

    def qualifier_name(self, iri: str) -> str:
        if iri not in self._qualifier_names:
            candidates = (
                TAGS_BY_IRI.get(iri, ""),
                *[iri.removeprefix(OBO_IN_OWL)] * iri.startswith(OBO_IN_OWL),
                *self._prefixed(iri),
                iri,
            )
            fitting = (x for x in candidates if _is_qualifier_name(x) and self.expansion.tag_iri(x) == iri)
            self._qualifier_names[iri] = next(fitting, "")
        if not self._qualifier_names[iri]:
            raise UnsayableError
        return self._qualifier_names[iri]
