"""These options list terms, as ROBOT's do."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from ontostore.cli.options.common import Panel, option
from ontostore.cli.options.reading import ReadingOptions
from ontostore.errors import InputError

_PREFIX = re.compile(r"\s*([^\s:]*):\s+<?([^\s<>]+)>?\s*")


@dataclass(frozen=True)
class TermChoice:
    """Holds terms as they were typed, before they are resolved to entities."""

    term: Annotated[
        list[str] | None,
        option("-t --term TERM", "An IRI, a prefixed name, an OBO id or a label. Repeatable.", Panel.TERMS),
    ] = None
    term_file: Annotated[
        list[Path] | None,
        option(
            "-T --term-file FILE", "A file with one term on each line; # starts a comment. Repeatable.", Panel.TERMS
        ),
    ] = None
    prefix: Annotated[
        list[str] | None, option("--prefix 'ex: IRI'", "Add a prefix for the terms. Repeatable.", Panel.TERMS)
    ] = None

    def __post_init__(self) -> None:
        self.prefixes()

    def words(self, reading: ReadingOptions, required: bool = True) -> list[str]:
        """Return the terms of `-t`, then those of the files. Call it once: a file may be a pipe."""
        from ontostore.api.loading import read_term_file

        words = list(self.term or ())
        for path in self.term_file or ():
            listed, warnings = read_term_file(path)
            reading.report_warnings(warnings)
            words += listed
        if required and not words:
            if self.term_file:
                raise InputError("no term is listed", ", ".join(map(str, self.term_file)))
            raise InputError("give terms with -t TERM or -T FILE")
        return words

    def prefixes(self) -> dict[str, str]:
        return parse_prefixes(self.prefix)


def parse_prefixes(settings: list[str] | None) -> dict[str, str]:
    prefixes = {}
    for text in settings or ():
        if not (found := _PREFIX.fullmatch(text)):
            raise InputError(f"--prefix {text!r}: expected a name, a colon, a space and an IRI: 'ex: http://x.org/'")
        prefixes[found[1]] = found[2]
    return prefixes
