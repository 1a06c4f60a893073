"""These options say how an ontology is read, whatever its source."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Annotated

import ontostore
from ontostore.api.files import SYNTAXES
from ontostore.api.options import ReadKeywords
from ontostore.cli.messages import progress, warn
from ontostore.cli.options.common import Panel, option
from ontostore.errors import InputError
from ontostore.limits import DEFAULT_LIMITS, Limits

_LIMITS = [field.name for field in fields(Limits)]
_NUMBER = re.compile(r"\d+(_\d+)*")


@dataclass(frozen=True)
class ReadingOptions:
    input_format: Annotated[
        str | None,
        option(
            "--input-format SYNTAX",
            f"{', '.join(SYNTAXES)}. Default: told from the content.",
            Panel.READING,
            complete=lambda: SYNTAXES,
        ),
    ] = None
    catalog: Annotated[
        Path | None,
        option(
            "--catalog FILE",
            "Find imports with this XML catalog. Default: catalog-v001.xml beside the input.",
            Panel.READING,
        ),
    ] = None
    merge_imports: Annotated[
        bool, option("--merge-imports", "Merge the whole imports closure into the ontology.", Panel.READING)
    ] = False
    fetch_imports: Annotated[
        bool,
        option(
            "--fetch-imports", "Download the imports and JSON-LD contexts that are not found locally.", Panel.READING
        ),
    ] = False
    strict: Annotated[bool, option("--strict", "Turn warnings into errors.", Panel.READING)] = False
    limit: Annotated[
        list[str] | None, option("--limit NAME=N", f"Change a limit: {', '.join(_LIMITS)}. Repeatable.", Panel.READING)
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

    def keywords(self) -> ReadKeywords:
        """Return the options as `ontostore.load` takes them."""
        return {
            "format": self.input_format,
            "catalog": self.catalog,
            "merge_imports": self.merge_imports,
            "fetch_imports": self.fetch_imports,
            "limits": self.limits(),
        }

    def report_warnings(self, warnings: Sequence[str]) -> None:
        """Print warnings, or with `--strict` raise them as an error."""
        from ontostore.api.report import refuse_warnings

        (refuse_warnings if self.strict else warn)(warnings)

    def load_file(self, file: str) -> "ontostore.Ontology":
        with progress(f"Reading {file}"):
            return ontostore.load(file, **self.keywords())
