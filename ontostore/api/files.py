"""Checks and writes the files that commands name. It is light enough for `--help` to import."""

import os
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import BinaryIO

from ontostore.errors import OutputError
from ontostore.syntax.atomic_file import check_writable, replacing
from ontostore.syntax.formats import Syntax

SYNTAXES: list[str] = [*Syntax]


def check_ontology_target(target: Path | BinaryIO, format: str | None) -> None:
    """Raise now whatever error of `Ontology.save` can be foreseen."""
    from ontostore.syntax.writing import check_target

    check_target(target, Syntax.named(format) if format else None)


def check_header_iris(ontology_iri: str | None, version_iri: str | None) -> None:
    """Raise now the error that `Ontology.annotate` would raise for these."""
    from ontostore.objects.header import checked_iri

    for iri, role in (ontology_iri, "ontology IRI"), (version_iri, "version IRI"):
        if iri is not None:
            checked_iri(iri, role)


def format_of(file: Path, formats: Mapping[str, str], remedy: str = "give --format, or use") -> str:
    """Return the format that `formats` gives for the extension of a file."""
    if file.suffix.lower() not in formats:
        raise OutputError(f"the extension names no format; {remedy} one of {' '.join(formats)}", str(file))
    return formats[file.suffix.lower()]


def check_text_file(file: Path | None, *in_use: str | Path | None) -> None:
    """Refuse a file for a report, table or drawing if it is not writable, or is one of the files `in_use`."""
    if file is None:
        return
    check_writable(file)
    is_device = file.exists() and not file.is_file()
    if not is_device and os.path.realpath(file) in [os.path.realpath(other) for other in in_use if other]:
        raise OutputError("the command already reads or writes this file; name another", str(file))


def write_text(text: str, file: Path | None) -> None:
    """Replace the file by the text, or without a file write the text to standard output."""
    content = text.encode(errors="backslashreplace")
    if file is None:
        sys.stdout.buffer.write(content)
        return
    with replacing(file) as stream:
        stream.write(content)
