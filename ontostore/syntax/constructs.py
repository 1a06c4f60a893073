"""Making constructs from a name and a row of arguments, as the syntaxes other than RDF spell them."""

from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, NamedTuple, get_args

from ontostore.errors import InputError
from ontostore.notices import Notice
from ontostore.owl import model
from ontostore.owl.document import Document
from ontostore.owl.node import CONSTRUCTS, Arity, Field, Node

# What a bare IRI is, where a field wants this sort.
NAMED: dict[str, Callable[[str], Any]] = {
    **{kind.__name__: kind for kind in (*get_args(model.Entity), model.IRI)},
    "ClassExpression": model.Class,
    "DataRange": model.Datatype,
    "ObjectPropertyExpression": model.ObjectProperty,
    "SubObjectPropertyExpression": model.ObjectProperty,
    "Individual": model.NamedIndividual,
    "IndividualArgument": model.NamedIndividual,
    "AnnotationSubject": model.IRI,
    "AnnotationValue": model.IRI,
    "str": str,
}
_NARY: dict[type[Node], type[Node]] = {
    model.DataSomeValuesFrom: model.NaryDataSomeValuesFrom,
    model.DataAllValuesFrom: model.NaryDataAllValuesFrom,
}
_PAIRWISE = frozenset(kind for kind in CONSTRUCTS.values() if any(field.arity is Arity.BAG for field in kind.fields))
UNQUALIFIED: dict[str, Node] = {"ClassExpression": model.THING, "DataRange": model.RDFS_LITERAL}

LEVELS_AROUND_EXPRESSION = 4
"""At most an ontology, a rule, its body and an atom."""

KEYWORDS = {
    name: kind
    for name, kind in CONSTRUCTS.items()
    if kind not in (*_NARY.values(), model.IRI, model.Literal, model.AnonymousIndividual)
}
"""The constructs that are written as a name with arguments."""


class Import(NamedTuple):
    iri: str


def assembled(content: list[Any], *, source: str, warnings: Iterable[Notice] = (), **rest: Any) -> Document:
    """Return the document that holds these axioms, annotations and imports."""
    imports, annotations = [], []
    axioms: list[model.Axiom] = []
    notes = list(warnings)
    for member in content:
        if type(member) in _PAIRWISE and len(member.operands) == 1:
            # No grammar allows this, but the OWL API writes it. Doubling the member would change the meaning.
            if type(member) is model.DisjointUnion:
                axioms.append(model.EquivalentClasses((member.class_, *member.operands), member.annotations))
            else:
                name = described(getattr(member.operands[0], "iri", member.operands[0]))
                message = f"{described(member)} with the one member {name} says nothing, and is left out"
                notes.append(Notice("axioms-left-out", source, message))
        elif isinstance(member, model.Axiom):
            axioms.append(member)
        elif isinstance(member, model.Annotation):
            annotations.append(member)
        elif isinstance(member, Import):
            imports.append(member.iri)
        else:
            raise InputError(f"{described(member)} stands outside any axiom")
    return Document(
        imports=tuple(imports),
        annotations=tuple(annotations),
        axioms=tuple(axioms),
        source=source,
        warnings=tuple(notes),
        **rest,
    )


def described(value: object) -> str:
    """Return what an argument is, for a message."""
    if isinstance(value, str):
        return f"<{value}>"
    if isinstance(value, Node):
        return type(value).__name__
    return f"the number {value}" if isinstance(value, int) else "a group"


class _Arguments(dict[Any, Any]):
    """Maps an argument to the value of a field of one sort. Names recur, so it remembers them."""

    def __init__(self, sort: str) -> None:
        super().__init__()
        self._sort = sort
        self._named = NAMED.get(sort)
        self._kinds = {"int": int, "str": str}.get(sort) or getattr(model, sort)

    def __missing__(self, argument: Any) -> Any:
        if self._named and type(argument) is str:
            self[argument] = named = self._named(argument)
            return named
        if isinstance(argument, self._kinds):
            return argument
        wanted = {"int": "number", "str": "IRI"}.get(self._sort, self._sort)
        raise InputError(f"expected {'an' if wanted[0] in 'AEIO' else 'a'} {wanted}, found {described(argument)}")


class Builder:
    """Makes constructs from their arguments: nodes, IRIs as strings, numbers, and tuples for groups.

    Its errors name no place; the reader adds that.
    """

    def __init__(self) -> None:
        sorts = {field.sort for kind in CONSTRUCTS.values() for field in kind.fields}
        by_sort = {sort: _Arguments(sort) for sort in sorts}
        self._shapes = {
            kind: (
                [by_sort[field.sort] for field in positional(kind)],
                next((at for at, field in enumerate(positional(kind)) if field.arity is not Arity.ONE), None),
                kind.fields[-1].name == "annotations",
            )
            for kind in CONSTRUCTS.values()
        }

    def build(self, kind: type[Node], arguments: list[Any]) -> Node:
        sorts, several, annotatable = self._shapes[kind]
        annotations = []
        if annotatable and arguments and type(arguments[0]) is model.Annotation:
            for argument in arguments:
                if type(argument) is not model.Annotation:
                    break
                annotations.append(argument)
            arguments = arguments[len(annotations) :]
        if several is not None:
            values = self._gathered(kind, arguments)
        elif len(arguments) == len(sorts):
            values = list(map(_Arguments.__getitem__, sorts, arguments))
        elif len(arguments) == 2 and kind.fields[0].name == "cardinality":
            return self.build(kind, [*arguments, UNQUALIFIED[kind.fields[2].sort]])
        elif len(arguments) > 2 and kind in _NARY:
            return self.build(_NARY[kind], arguments)
        else:
            raise InputError(f"expected {len(sorts)} argument{'s' * (len(sorts) > 1)}, found {len(arguments)}")
        if annotations:
            values.append(annotations)
        return kind(*values)

    def _gathered(self, kind: type[Node], arguments: list[Any]) -> list[Any]:
        sorts, several, _ = self._shapes[kind]
        assert several is not None
        if kind in (model.HasKey, model.DLSafeRule):
            if len(arguments) != len(sorts) or any(type(group) is not tuple for group in arguments[several:]):
                raise InputError("expected a class and two groups of properties" if several else "expected Body, Head")
            rows = arguments
        else:
            end = len(arguments) - (len(sorts) - several - 1)
            if not arguments or (end <= several and kind is not model.BuiltInAtom):
                raise InputError(f"too few arguments: {len(arguments)}")
            if kind is model.InverseObjectProperties and len(arguments) != 2:
                raise InputError(f"expected 2 arguments, found {len(arguments)}")
            rows = [*arguments[:several], arguments[several:end], *arguments[end:]]
        return [
            sort[row] if field.arity is Arity.ONE else [sort[member] for member in row]
            for field, sort, row in zip(kind.fields, sorts, rows, strict=False)
        ]


@cache
def positional(kind: type[Node]) -> list[Field]:
    """Return the fields of a construct, without its annotations."""
    return [field for field in kind.fields if field.name != "annotations"]
