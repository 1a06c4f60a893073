"""Warnings as data."""

from typing import Self

from ontostore.errors import OntostoreError


class Notice(str):
    """A warning. As a string it is the line that a command prints; programs should test its `code`, which is stable.

    >>> notice = Notice("undeclared-prefix", "zoo.ttl", "the prefix owl: is not declared", line=3)
    >>> notice, notice.code
    ('zoo.ttl:3: the prefix owl: is not declared', 'undeclared-prefix')
    """

    code: str
    source: str | None
    message: str
    line: int | None
    column: int | None

    def __new__(
        cls, code: str, source: str | None, message: str, line: int | None = None, column: int | None = None
    ) -> Self:
        notice = super().__new__(cls, OntostoreError(message, source, line, column))
        notice.code, notice.source, notice.message, notice.line, notice.column = code, source, message, line, column
        return notice

    def __reduce__(self) -> tuple[type[Self], tuple[object, ...]]:
        return type(self), (self.code, self.source, self.message, self.line, self.column)


def notice_of(code: str, error: OntostoreError, remark: str = "") -> Notice:
    """Return the warning for an error that was worked around."""
    return Notice(code, error.source, error.cause + remark, error.line, error.column)
