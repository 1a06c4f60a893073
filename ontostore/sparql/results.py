"""The answer to a query."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from importlib import import_module
from operator import itemgetter
from typing import Any, ClassVar, Literal

import pyoxigraph

from ontostore.errors import InputError
from ontostore.extras import require
from ontostore.notices import Notice
from ontostore.sparql.answer import Value


class Row(tuple[Value | None, ...]):
    """A tuple of pyoxigraph terms that also answers to its variables' names. An unbound variable is `None`."""

    __slots__ = ()
    _columns: ClassVar[Mapping[str, int]] = {}

    def __getitem__(self, key: Any) -> Any:
        return super().__getitem__(self._columns[key] if isinstance(key, str) else key)

    def __getattr__(self, name: str) -> Any:
        if name not in self._columns:
            raise AttributeError(f"the query selects no ?{name}")
        return self[name]


class QueryResult:
    """The rows of a SELECT, the triples of a CONSTRUCT or DESCRIBE, or the truth of an ASK.

    It is true when it has a row, or the answer is yes. It holds its own rows, and outlives the store.

    >>> cat = pyoxigraph.NamedNode("http://example.org/zoo#Cat")
    >>> result = QueryResult("rows", ("class",), [(cat,)], {"": "http://example.org/zoo#"})
    >>> [row["class"].value for row in result]
    ['http://example.org/zoo#Cat']
    >>> print(result)
    class
    -----
    :Cat
    """

    def __init__(
        self,
        kind: Literal["rows", "graph", "boolean"],
        variables: tuple[str, ...],
        rows: Iterable[tuple[Value | None, ...]],
        prefixes: Mapping[str, str],
    ) -> None:
        self.kind = kind
        self.variables = variables
        self.prefixes = prefixes
        self.node_texts: Callable[[], Mapping[str, str]] = dict
        """Finds what a table shows in place of the IRIs of axioms and expressions."""
        self._labels: Callable[[], Mapping[str, str]] = dict
        self.warnings: tuple[Notice, ...] = ()
        """What the command would print beside the answer."""
        columns = {name: at for at, name in enumerate(variables)}
        # A tuple's own methods would hide the variables ?count and ?index.
        hidden: dict[str, Any] = {name: property(itemgetter(name)) for name in columns if name in ("count", "index")}
        row_type = type("Row", (Row,), {"__slots__": (), "_columns": columns, **hidden})
        self._rows: list[Row] = [row_type(row) for row in rows]

    def __iter__(self) -> Iterator[Row]:
        return iter(self._rows)

    def __len__(self) -> int:
        return len(self._rows)

    def __getitem__(self, index: int) -> Row:
        return self._rows[index]

    def __str__(self) -> str:
        return self.serialize().rstrip("\n")

    def __repr__(self) -> str:
        if self.kind == "boolean":
            return f"<QueryResult {bool(self)}>"
        return f"<QueryResult of {len(self)} × {self.variables}>"

    def _repr_html_(self) -> str:
        from ontostore.sparql.formats import html_table

        return html_table(self._labelled() if self.kind == "rows" else self)

    def serialize(self, format: str | None = None, *, labels: bool = False) -> str:
        """Return it as `table`, `csv`, `tsv` or `json`; a graph also as `turtle` or `ntriples`.

        By default a graph is Turtle, and anything else a table. With `labels`, the first three show terms by their
        labels, and axioms and expressions in Manchester syntax.
        """
        from ontostore.sparql.formats import format_named, format_result

        format = format_named(format or ("turtle" if self.kind == "graph" and not labels else "table"))
        if labels and format not in ("table", "csv", "tsv"):
            raise InputError(f"--labels is for the table, csv and tsv formats; {format} keeps every term exact")
        return format_result(self._labelled() if labels else self, format)

    def to_pandas(self, *, labels: bool = False) -> Any:
        """Return a data frame, with IRIs as strings and literals as Python's numbers, dates and so on."""
        require("pandas", extra="pandas")
        from ontostore.sparql.formats import python_value

        rows = (
            [[bool(self)]]
            if self.kind == "boolean"
            else [list(map(python_value, row)) for row in (self._labelled() if labels else self)]
        )
        return import_module("pandas").DataFrame(rows, columns=["answer"] if self.kind == "boolean" else self.variables)

    def _labelled(self) -> "QueryResult":
        texts = self._labels()

        def labelled(cell: Value | None) -> Value | None:
            text = texts.get(cell.value if isinstance(cell, pyoxigraph.NamedNode) else str(cell))
            return cell if text is None else pyoxigraph.Literal(text)

        return QueryResult(self.kind, self.variables, [tuple(map(labelled, row)) for row in self], self.prefixes)
