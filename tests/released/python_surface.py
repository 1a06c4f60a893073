"""The Python API, a line for each name, parameter and field. Type annotations lead to the objects that it returns."""

import ast
import inspect
import sys
from enum import Enum
from functools import cache, cached_property
from typing import get_args, get_type_hints, is_typeddict

import ontostore
from ontostore import model
from ontostore.objects.views import EntityView
from ontostore.owl.node import CONSTRUCTS, Node

# Objects of the other classes are only ever returned, so their constructors may change.
CONSTRUCTED = {"Endpoint", "Limits", "LiteOntology", "ModuleIndex", "Reasoner", "Store"}
OPERATORS = [
    "__and__",
    "__bool__",
    "__contains__",
    "__enter__",
    "__getitem__",
    "__iter__",
    "__len__",
    "__or__",
    "__sub__",
]


def is_ours(value):
    """A TypedDict only names keywords, and a caller never gets hold of one."""
    is_class = inspect.isclass(value) and not is_typeddict(value)
    return is_class and value.__module__.startswith("ontostore.") and not issubclass(value, Node)


@cache
def scope_of(module):
    """The names of a module, with those that it imports only for type checkers."""
    scope = {"EntityView": EntityView, **vars(sys.modules[module])}
    for statement in ast.parse(inspect.getsource(sys.modules[module])).body:
        if isinstance(statement, ast.If) and ast.unparse(statement.test) == "TYPE_CHECKING":
            exec(compile(ast.Module(statement.body, []), module, "exec"), scope)
    return scope


def hints_of(value):
    return get_type_hints(value, scope_of(value.__module__))


def members_of(kind):
    """Its own public members, each with its function, the type of its value, or None."""
    members = {}
    for node in ast.walk(ast.parse(inspect.getsource(kind))):
        if isinstance(node, ast.Assign | ast.AnnAssign):
            for target in [
                part for whole in getattr(node, "targets", None) or [node.target] for part in ast.walk(whole)
            ]:
                if isinstance(target, ast.Attribute) and ast.unparse(target.value) == "self":
                    hint = getattr(node, "annotation", None)
                    members.setdefault(target.attr, hint and eval(ast.unparse(hint), scope_of(kind.__module__)))
    for name, value in vars(kind).items():
        getter = (
            value.fget if isinstance(value, property) else value.func if isinstance(value, cached_property) else None
        )
        members[name] = hints_of(getter)["return"] if getter else value if inspect.isfunction(value) else None
    members |= {name: hint for name, hint in hints_of(kind).items() if name in inspect.get_annotations(kind)}
    return {name: value for name, value in members.items() if not name.startswith("_") or name in OPERATORS}


def classes_in(value):
    """Our classes in a type, or in the signature of a function."""
    if inspect.isfunction(value):
        value = list(hints_of(value).values())
    if is_ours(value):
        yield value
    for part in value if isinstance(value, list) else get_args(value):
        yield from classes_in(part)


@cache
def reachable_classes():
    """Those of `__all__`, and all that a caller can get hold of through it."""
    found = [kind for name in ontostore.__all__ for kind in classes_in(getattr(ontostore, name))]
    found = list(dict.fromkeys(found))
    for kind in found:
        if not issubclass(kind, Enum):
            parts = [*getattr(kind, "__orig_bases__", ()), *kind.__bases__, *members_of(kind).values()]
            parts += [kind.__init__] if kind.__name__ in CONSTRUCTED else []
            found += [other for other in dict.fromkeys(classes_in(parts)) if other not in found]
    return found


def parameter_lines(name, function):
    parameters = [p for p in inspect.signature(function).parameters.values() if p.name != "self"]
    for position, parameter in enumerate(parameters, 1):
        is_plain = isinstance(parameter.default, str | int | float | tuple | None)
        default = "" if parameter.default is parameter.empty else f"={parameter.default!r}" if is_plain else "=..."
        marks = {
            parameter.POSITIONAL_OR_KEYWORD: f"{position}: ",
            parameter.VAR_POSITIONAL: "*",
            parameter.VAR_KEYWORD: "**",
        }
        yield f"python {name}({marks.get(parameter.kind, '')}{parameter.name}{default})"


def class_lines(kind):
    title = kind.__name__
    if issubclass(kind, Enum):
        yield from (f"python {title} {member.value!r}" for member in kind)
        return
    yield from (f"python {title} is {base.__name__}" for base in kind.__bases__ if base not in (object, tuple))
    if title in CONSTRUCTED:
        yield from parameter_lines(title, kind)
    for name, value in members_of(kind).items():
        yield f"python {title}.{name}"
        if inspect.isfunction(value) and name not in OPERATORS:
            yield from parameter_lines(f"{title}.{name}", value)


def model_lines():
    for name, value in vars(model).items():
        if name in CONSTRUCTS:
            yield f"python model.{name}({', '.join(field.name for field in value.fields)})"
        elif name in model.__annotations__ or getattr(value, "__module__", None) == model.__name__:
            yield f"python model.{name}"


def python_lines():
    for name in ontostore.__all__:
        yield f"python {name}"
        if inspect.isfunction(value := getattr(ontostore, name)):
            yield from parameter_lines(name, value)
    for kind in reachable_classes():
        yield from class_lines(kind)
    yield from model_lines()
