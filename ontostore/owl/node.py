"""How a construct is described once, and how equal constructs become one object.

A construct is a class with annotated fields. From the annotations come its constructor, its `match` pattern and its
`fields`, which the table-driven readers, writers and walks follow.
"""

import re
import weakref
from collections.abc import Callable, Iterable
from enum import Enum
from functools import cache
from hashlib import blake2b
from operator import attrgetter
from types import CodeType
from typing import Any, ClassVar, NamedTuple, NoReturn, TypeAlias, TypeVar, dataclass_transform

from ontostore import collector

T = TypeVar("T")

Set: TypeAlias = tuple[T, ...]
"""Members in the order of their keys, each once."""
Bag: TypeAlias = tuple[T, ...]
"""Like a set, but a repeated member stays, twice: `DisjointClasses(:A :A)` says something."""
List: TypeAlias = tuple[T, ...]
"""Members in the order given."""

# A longer key is cut and closed with a digest, so that shared subexpressions are never spelled out exponentially.
_LONGEST_KEY = 512
_KEPT_OF_LONG_KEY = 256


class Arity(Enum):
    ONE = "One"
    SET = "Set"
    BAG = "Bag"
    LIST = "List"


class Field(NamedTuple):
    name: str
    sort: str
    """What it holds: `str`, `int`, or the name of a class or union in the model, such as `ClassExpression`."""
    arity: Arity


class _Entry(weakref.ref["Node"]):
    __slots__ = ("key",)
    key: str


_living: dict[str, "Node | _Entry"] = {}
"""Each node by its key. A process that keeps everything saves the weak references, a fifth of a node's size."""


LEAF_KINDS_MADE: set[type["Node"]] = set()
"""The kinds of name and literal that this process has made. No node needs to be searched for any other."""


def _forget(entry: _Entry, living: dict[str, "Node | _Entry"] = _living) -> None:
    if living.get(entry.key) is entry:
        del living[entry.key]


def _interned(node: "Node", key: str) -> "Node":
    """Return the new node, unless another thread has made the same one meanwhile."""
    entry: Node | _Entry = node
    if not collector.keeps_everything:
        entry = _Entry(node, _forget)
        entry.key = key
    first = _living.setdefault(key, entry)
    if first is entry:
        return node
    if earlier := first() if isinstance(first, _Entry) else first:
        return earlier
    _living[key] = entry
    return node


def _shortened(key: str) -> str:
    return f"{key[:_KEPT_OF_LONG_KEY]}\0\2{text_digest(key)}"


def text_digest(key: str) -> str:
    return blake2b(key.encode("utf-8", "surrogatepass"), digest_size=16).hexdigest()


by_key: Callable[["Node"], str] = attrgetter("key")


def _as_set(members: Iterable["Node"]) -> tuple["Node", ...]:
    return tuple(sorted(set(members), key=by_key))


def _as_bag(members: Iterable["Node"]) -> tuple["Node", ...]:
    ordered = sorted(members, key=by_key)
    if len(ordered) <= 2:
        return tuple(ordered)
    return tuple(member for at, member in enumerate(ordered) if at < 2 or ordered[at - 2] is not member)


@cache
def _methods(fields: tuple[tuple[str, Arity, str | None], ...], optional: tuple[str, ...]) -> CodeType:
    """Compile `__new__`, `values` and `parts`, as dataclasses do: they are the hottest code of every command.

    Each field comes with `str` or `int`, or with None if it holds nodes. Compiling is slow, so constructs share code.
    """
    preparations, keys, parts = [], [], []
    for name, arity, plain in fields:
        if arity is not Arity.ONE:
            preparations.append(f"{name} = as_{arity.value}({name}) if {name} else ()")
            keys.append(f'[{{" ".join(map(by_key, {name})) if {name} else ""}}]')
            parts.append(f"*self.{name}")
        elif plain == "str":
            preparations.append(rf"{name}_key = {name}.replace('\0', '\0\1')")
            keys.append(rf"{{{name}_key}}\0\0")
        elif plain == "int":
            keys.append(f"{{{name}}}")
        else:
            keys.append(f"{{{name}.key}}")
            parts.append(f"self.{name}")
    # Names and literals sort by their text, and before compound expressions.
    is_leaf = fields[0][2] == "str"
    key = f"<{''.join(keys)}{{KIND}}>" if is_leaf else f"{{KIND}}({' '.join(keys)})"
    names = [name for name, _, _ in fields]
    parameters = [f"{name}=defaults['{name}']" if name in optional else name for name in names]
    body = [
        *preparations,
        f"key = f'{key}'",
        f"if len(key) > {_LONGEST_KEY}: key = shortened(key)",
        "node = known(key)",
        "if node is not None and (type(node) is cls or (node := node()) is not None): return node",
        "node = allocate(Unfinished)",
        *(f"node.{name} = {name}" for name in [*names, "key"]),
        "node.__class__ = cls",
        *(["note_leaf(cls)"] if is_leaf else []),
        "if collector.keeps_everything and remember(key, node) is node: return node",
        "return interned(node, key)",
    ]
    source = [
        f"def __new__(cls, {', '.join(parameters)}):\n    " + "\n    ".join(body),
        f"def values(self): return [{', '.join(f'self.{name}' for name in names)}]",
        f"def parts(self): return [{', '.join(parts)}]",
    ]
    return compile("\n".join(source), "<construct>", "exec")


def _add_methods(kind: Any, defaults: dict[str, Any]) -> None:
    # A node is filled in as an object of a twin class, whose attributes can be assigned.
    unfinished = {"__slots__": kind.__slots__, "__setattr__": object.__setattr__}
    scope: dict[str, Any] = {
        "Unfinished": type.__new__(_Construct, "Unfinished", kind.__bases__, unfinished),
        "KIND": kind.__name__,
        "as_Set": _as_set,
        "as_Bag": _as_bag,
        "as_List": tuple,
        "by_key": by_key,
        "shortened": _shortened,
        "known": _living.get,
        "remember": _living.setdefault,
        "interned": _interned,
        "collector": collector,
        "note_leaf": LEAF_KINDS_MADE.add,
        "allocate": object.__new__,
        "defaults": defaults,
    }
    fields = tuple((name, arity, sort if sort in ("str", "int") else None) for name, sort, arity in kind.fields)
    exec(_methods(fields, tuple(defaults)), scope)
    kind.__new__, kind.values, kind.parts = staticmethod(scope["__new__"]), scope["values"], scope["parts"]


def _field(name: str, annotation: str) -> Field:
    if collection := re.fullmatch(r"(Set|Bag|List)\[(\w+)\]", annotation):
        return Field(name, collection[2], Arity(collection[1]))
    return Field(name, annotation, Arity.ONE)


CONSTRUCTS: dict[str, type["Node"]] = {}
"""Every construct of the model, by its name."""
PROVISIONAL_CONSTRUCTS: dict[str, type["Node"]] = {}
"""Those that exist only while rules run, and that no syntax knows."""


@dataclass_transform(eq_default=False)
class _Construct(type):
    def __new__(
        cls, name: str, bases: tuple[type, ...], namespace: dict[str, Any], provisional: bool = False
    ) -> "_Construct":
        annotations = namespace.get("__annotations__", {})
        fields = tuple(_field(*annotated) for annotated in annotations.items())
        defaults = {field.name: namespace.pop(field.name) for field in fields if field.name in namespace}
        namespace.setdefault("__slots__", tuple(annotations))
        if fields:
            namespace.update(fields=fields, __match_args__=tuple(annotations))
        kind: Any = super().__new__(cls, name, bases, namespace)
        if fields:
            _add_methods(kind, defaults)
            (PROVISIONAL_CONSTRUCTS if provisional else CONSTRUCTS)[name] = kind
        return kind  # type: ignore[no-any-return]


class _Keyed:
    __slots__ = ("__weakref__", "key")
    key: str
    """Says what the node is, whole. Nodes sort by it; node IRIs, fresh names and fingerprints are hashed from it."""
    fields: ClassVar[tuple[Field, ...]]


class Node(_Keyed, metaclass=_Construct):
    """An immutable part of an ontology. Equal nodes are the same object, so `is`, `==` and hashing cost nothing.

    The order of a Python set of nodes differs from run to run: sort it before it can be seen.
    """

    def values(self) -> list[Any]:
        """Return the values of `fields`, in the order that the constructor takes them."""
        raise NotImplementedError

    def parts(self) -> list["Node"]:
        """Return the nodes directly inside it, annotations included."""
        raise NotImplementedError

    def may_contain(self, leaf_kind: type["Node"]) -> bool:
        """Return False if the node's key shows that it has no name or literal of this kind inside it."""
        return f"\0{leaf_kind.__name__}>" in self.key or "\0\2" in self.key

    def may_mention(self, text: str) -> bool:
        """Return False if no IRI or literal inside the node has this text."""
        return text in self.key or "\0\2" in self.key

    def digest(self) -> str:
        return text_digest(self.key)

    def __lt__(self, other: "Node") -> bool:
        return self.key < other.key

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"{type(self).__name__} is immutable")

    def __reduce__(self) -> tuple[type["Node"], tuple[Any, ...]]:
        return type(self), tuple(self.values())

    def __repr__(self) -> str:
        shown = [repr(value) for value in self.values() if value != ()]
        return f"{type(self).__name__}({', '.join(shown)})"
