"""The one family of errors that ontostore raises."""


class OntostoreError(Exception):
    """Something that the user can put right. It names the source, the place in it and the cause.

    >>> print(OntostoreError("expected ')'", source="zoo.ofn", line=3, column=14))
    zoo.ofn:3:14: expected ')'
    """

    def __init__(
        self, cause: str, source: str | None = None, line: int | None = None, column: int | None = None
    ) -> None:
        super().__init__(cause, source, line, column)
        self.cause = cause
        self.source = source
        self.line = line
        self.column = column

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.source, self.line, self.column) if part is not None)
        return f"{place}: {self.cause}" if place else self.cause


class InputError(OntostoreError):
    """A document, query, term or argument that cannot be used as given."""


class LimitError(OntostoreError):
    """Input that passes one of the `Limits`."""


class StoppedError(OntostoreError):
    """A job of the server that was cancelled, or ran out of time."""


class OutputError(OntostoreError):
    """A result that cannot be written, or not without loss."""


class NotAcceptableError(OutputError):
    """The answer cannot be given in a format that was asked for."""


class StoreError(OntostoreError):
    """A store or endpoint that cannot be opened, read or changed."""


class RuleError(OntostoreError):
    """A rule that is broken, or a set of rules that does not settle."""


class UnwantedEntailmentError(OntostoreError):
    """An unsatisfiable class or a forbidden equivalence follows. The message has the justifications."""


class LintError(OntostoreError):
    """Findings stop a release. The message lists them."""


class BusyError(Exception):
    """Too many queries are running. It is no fault of the user's, who may try again soon."""
