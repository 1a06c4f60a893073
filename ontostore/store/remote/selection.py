"""Whole answers from a server that may cut them short without a word."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from ontostore.errors import StoreError
from ontostore.sparql.text import SparqlText
from ontostore.store.remote.cells import Cells, Solution
from ontostore.store.remote.connection import TransientError, retrying
from ontostore.store.remote.protocol import Dataset, Protocol


@dataclass(frozen=True)
class Selection:
    """The solutions of a group pattern."""

    protocol: Protocol
    variables: Sequence[str]
    pattern: str
    dataset: Dataset = field(default_factory=dict)
    prologue: str = ""
    ordered: SparqlText | None = None
    """The query that the pattern holds, if it has an ORDER BY. As a subquery it would not order the rows."""

    def rows(self) -> list[Cells]:
        """Return every solution, checked against the server's own count. A blank node has the same label throughout."""
        total, rows = retrying(self._first_try)
        return rows if len(rows) == total else self._in_parts(total, len(rows))

    def count(self) -> int:
        return retrying(self._count)

    def aggregate(self, expression: str) -> str:
        """Return the value of an aggregate over all solutions, or "" if it is unbound. It is not retried."""
        rows = self._select(f"SELECT ({expression} AS ?_total) {{ {self.pattern} }}")
        if len(rows) != 1:
            raise TransientError("the reply is cut short", self.protocol.name)
        return rows[0]["_total"].text if "_total" in rows[0] else ""

    def _count(self) -> int:
        if not (text := self.aggregate("COUNT(*)")).isdecimal():
            raise StoreError("the server does not count as SPARQL 1.1 has it", self.protocol.name)
        return int(text)

    def _first_try(self) -> tuple[int, list[Cells]]:
        total = self._count()
        rows = self._page(self.pattern) if total else []
        # Only a reply that is as short the second time shows a limit of the server's.
        is_doubtful = len(rows) < total and self.protocol.dialect.cuts_replies_at_random
        if is_doubtful and len(self._page(self.pattern)) != len(rows):
            raise TransientError("the reply is cut short", self.protocol.name)
        if len(rows) > total or (total and not rows):
            raise TransientError(f"the server counts {total:,} rows and sends {len(rows):,}", self.protocol.name)
        return total, rows

    def _in_parts(self, total: int, most: int) -> list[Cells]:
        if self.protocol.dialect.has_blank_node_ids:
            return self._paged(total, most)
        # Labels hold within one reply, so all rows with a blank node must come in one.
        has_blank = " || ".join(f"COALESCE(isBlank(?{name}), false)" for name in self.variables)
        blank = replace(self, pattern=f"{{ {self.pattern} }} FILTER ({has_blank})")
        blank_total, rows = retrying(blank._first_try)
        if len(rows) != blank_total:
            cause = (
                f"the server sends {len(rows):,} rows at most, and {blank_total:,} with blank nodes must come at once"
            )
            raise StoreError(f"{cause}; raise its limit", self.protocol.name)
        if not rows:
            return self._paged(total, most)
        if self.ordered:
            cause = f"the server sends {most:,} rows at most, and an ordered answer with blank nodes cannot be paged"
            raise StoreError(cause, self.protocol.name)
        ground = replace(self, pattern=f"{{ {self.pattern} }} FILTER (!({has_blank}))")
        return rows + ground._paged(total - blank_total, most)

    def _paged(self, total: int, size: int) -> list[Cells]:
        """Fetch the rows in pages, and sort them on the server only if unsorted pages overlap or leave gaps."""
        names = " ".join(f"?{name}" for name in self.variables)
        distinct = None
        # ORDER BY stands in a subquery, since some servers refuse an offset beside it.
        in_order = f"{{ SELECT {names} {{ {self.pattern} }} ORDER BY {names} }}"
        for pattern in (self.pattern,) if self.ordered else (self.pattern, in_order):
            rows: list[Cells] = []
            while len(rows) < total:
                if not (page := retrying(partial(self._page, pattern, (min(size, total - len(rows)), len(rows))))):
                    break
                rows += page
            different = len(set(rows))
            if different < total and distinct is None:
                distinct = replace(self, pattern=f"{{ SELECT DISTINCT {names} {{ {self.pattern} }} }}").count()
            if len(rows) == total and different in (total, distinct) and self.count() == total:
                return rows
        cause = f"the pages of a reply do not add up to the server's count of {total:,}; is the graph being changed?"
        raise StoreError(cause, self.protocol.name)

    def _page(self, pattern: str, window: tuple[int, int] | None = None) -> list[Cells]:
        """Fetch the rows of one reply. A `window` is a limit and an offset."""
        dialect = self.protocol.dialect
        if self.ordered and not dialect.keeps_order_of_subquery:
            solutions = self._select(_within(self.ordered, *window) if window else self.ordered.text)
        else:
            limits = "LIMIT {} OFFSET {}".format(*window) if window else ""
            solutions = self._select(f"SELECT {dialect.projection(self.variables)} {{ {pattern} }} {limits}")
        return [dialect.row(solution, self.variables) for solution in solutions]

    def _select(self, text: str) -> list[Solution]:
        return self.protocol.select(self.prologue + text, self.dataset)


def _within(query: SparqlText, limit: int, offset: int) -> str:
    """Return the query for a part of its rows. Its own LIMIT is replaced, and its own OFFSET is added."""
    modifiers = [token for token in query.find_all("LIMIT", "OFFSET", "VALUES") if token.depth == 0]
    offset += sum(int(query.beside(token).text) for token in modifiers if token.text == "OFFSET")
    values = next((query.text[token.start :] for token in modifiers if token.text == "VALUES"), "")
    return f"{query.text[: modifiers[0].start if modifiers else None]}\nLIMIT {limit} OFFSET {offset} {values}"
