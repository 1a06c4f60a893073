"""Gives types to the keywords that several public functions share."""

from collections.abc import Iterable
from os import PathLike
from typing import Any, TypeAlias, TypedDict

from ontostore.limits import Limits

GraphName: TypeAlias = str | Any
"""An IRI or `default` as text, or a term of pyoxigraph or rdflib, which are not imported for the sake of a type."""
Graphs: TypeAlias = GraphName | list[GraphName] | tuple[GraphName, ...]


class ReadKeywords(TypedDict, total=False):
    """These keywords of `load` say how a source is read."""

    format: str | None
    catalog: str | PathLike[str] | None
    fetch_imports: bool
    merge_imports: bool
    limits: Limits


class ReasonerKeywords(TypedDict, total=False):
    """These keywords of `Reasoner` choose the reasoners and their time limit."""

    layers: str | Iterable[str] | None
    url: str | None
    timeout: float


class LabelKeywords(TypedDict):
    """These keywords of `normalize` and `dataset` choose labels."""

    language: str
    label_properties: str | Iterable[str]
