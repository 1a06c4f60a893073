"""Reads the options of `release` from the table `[release]` of an `ontostore.toml`."""

import tomllib
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from ontostore.errors import InputError

SETTINGS_NAME = "ontostore.toml"
_KINDS = {
    **dict.fromkeys(("input", "output", "previous", "catalog", "baseline"), "a path"),
    **dict.fromkeys(("name", "version", "checks", "fail-on", "profile", "equivalences"), "a string"),
    **dict.fromkeys(("ontology-iri", "version-iri"), "a string"),
    **dict.fromkeys(("base-iri", "formats", "skip"), "a list of strings"),
    **dict.fromkeys(("allow-missing-imports", "allow-loss"), "true or false"),
    "queries": "a list of paths",
    "annotate": "a table of strings",
}


def find_settings(source: str | None) -> Path | None:
    """Return the settings beside the input, or else those in the current folder."""
    folders = [*([Path(source).parent] if source else []), Path()]
    return next((file for folder in folders if (file := folder / SETTINGS_NAME).is_file()), None)


def read_settings(file: Path) -> dict[str, Any]:
    """Return the options by their names in Python. A path is taken from the folder of the file."""
    try:
        table = tomllib.loads(file.read_bytes().decode("utf-8-sig")).get("release")
    except (tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        raise InputError(f"not valid TOML: {error}", str(file)) from None
    if not isinstance(table, dict):
        raise InputError("it has no table [release]", str(file))
    return {key.replace("-", "_"): _value(key.replace("_", "-"), value, file) for key, value in table.items()}


def _value(key: str, value: Any, file: Path) -> Any:
    if key not in _KINDS:
        near = get_close_matches(key, _KINDS, 1)
        hint = f"did you mean {near[0]}?" if near else f"the options are {', '.join(_KINDS)}"
        raise InputError(f"[release] has no option {key!r}; {hint}", str(file))
    match _KINDS[key], value:
        case ("true or false", bool()) | ("a string", str()):
            return value
        case "a path", str():
            return file.parent / value
        case (("a list of strings" | "a list of paths") as kind, str() | list()) if texts := _texts(value):
            return [file.parent / text for text in texts] if "paths" in kind else texts
        case (("a list of strings" | "a list of paths"), []):
            return []
        case "a table of strings", dict() if all(map(_texts, value.values())):
            return [(name, text) for name, texts in value.items() for text in _texts(texts)]
    raise InputError(f"{key} must be {_KINDS[key]}, and not {value!r}", str(file))


def _texts(value: Any) -> list[str]:
    """Return a string or a list of strings as a list, and anything else as an empty one."""
    members = value if isinstance(value, list) else [value]
    return members if all(isinstance(member, str) for member in members) else []
