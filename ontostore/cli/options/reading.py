"""The options that say how an ontology is read, whatever its source."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from ontostore.cli.messages import progress, warn
from ontostore.cli.options.common import Panel, option
from ontostore.errors import InputError
from ontostore.limits import DEFAULT_LIMITS, Limits
from ontostore.syntax.formats import Syntax

if TYPE_CHECKING:
    from ontostore.api.ontology import Ontology

_LIMITS = [field.name for field in fields(Limits)]
_NUMBER = re.compile(r"\d+(_\d+)*")


@dataclass(frozen=True)
class ReadingOptions:
    input_format: Annotated[
        str | None,
        option(
            "--input-format",
            metavar="SYNTAX",
            help=f"{', '.join(Syntax)}. Default: told from the content.",
            panel=Panel.READING,
            complete=lambda: [*Syntax],
        ),
    ] = None
    catalog: Annotated[
        Path | None,
        option(
            "--catalog",
            metavar="FILE",
            help="Find imports with this XML catalog. Default: catalog-v001.xml beside the input.",
            panel=Panel.READING,
        ),
    ] = None
    merge_imports: Annotated[
        bool, option("--merge-imports", help="Merge the whole imports closure into the ontology.", panel=Panel.READING)
    ] = False
    fetch_imports: Annotated[
        bool,
        option(
            "--fetch-imports",
            help="Download the imports and JSON-LD contexts that are not found locally.",
            panel=Panel.READING,
        ),
    ] = False
    strict: Annotated[bool, option("--strict", help="Turn warnings into errors.", panel=Panel.READING)] = False
    limit: Annotated[
        list[str] | None,
        option(
            "--limit",
            metavar="NAME=N",
            help=f"Change a limit: {', '.join(_LIMITS)}. Repeatable.",
            panel=Panel.READING,
        ),
    ] = None

    def limits(self) -> Limits:
        limits = DEFAULT_LIMITS
        for setting in self.limit or ():
            name, _, value = setting.partition("=")
            name = name.replace("-", "_")
            if name not in _LIMITS or not _NUMBER.fullmatch(value):
                raise InputError(f"--limit {setting}: expected NAME=NUMBER, with one of the names {', '.join(_LIMITS)}")
            limits = replace(limits, **{name: int(value)})
        return limits

    def keywords(self) -> dict[str, Any]:
        """As `ontostore.load` takes them."""
        return {
            "format": self.input_format,
            "catalog": self.catalog,
            "merge_imports": self.merge_imports,
            "fetch_imports": self.fetch_imports,
            "limits": self.limits(),
        }

    def heed(self, warnings: Sequence[str]) -> None:
        """Print warnings, or with `--strict` raise them as an error."""
        from ontostore.api.report import refuse_warnings

        (refuse_warnings if self.strict else warn)(warnings)

    def load_file(self, file: str) -> "Ontology":
        from ontostore.api.loading import load

        with progress(f"Reading {file}"):
            return load(file, **self.keywords())
