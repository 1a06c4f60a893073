"""Which files of a site's folder are ours to replace and to remove. Those of a published version never are."""

import os
import re
from collections.abc import Iterable
from pathlib import Path

from ontostore.errors import OutputError
from ontostore.publish.site.documentation import ASSETS, CHANGELOGS, FRONT_PAGE, SEARCH_INDEX, TERM_EXTENSIONS, TERMS
from ontostore.publish.site.downloads import DESCRIPTION, STEMS, SYNTAXES
from ontostore.publish.site.releases import RELEASES
from ontostore.publish.site.resolution import APACHE, NGINX
from ontostore.publish.versions import LATEST

MANIFEST = ".ontostore-site"

DOWNLOADS = [f"{stem}.{extension}" for stem in STEMS for extension in SYNTAXES]
# Release 0.1 wrote filter.js.
_NAMES = [FRONT_PAGE, SEARCH_INDEX, DESCRIPTION, RELEASES, APACHE, NGINX, "filter.js", *ASSETS, *CHANGELOGS, *DOWNLOADS]
_TERM_FILE = rf"{TERMS}/[\w-]+\.({'|'.join(TERM_EXTENSIONS)})"
_POSSIBLE = re.compile(rf"({LATEST}/)?({'|'.join(map(re.escape, _NAMES))}|sitemap(-\d+)?\.xml|{_TERM_FILE})", re.ASCII)


def listed_files(folder: Path) -> set[str]:
    """Return the manifest's file names, but only those that we could have written: it may have been tampered with."""
    manifest = folder / MANIFEST
    lines = manifest.read_text(encoding="ascii", errors="replace").splitlines() if manifest.is_file() else []
    return {line for line in lines if _POSSIBLE.fullmatch(line)}


def refuse_foreign(folder: Path, names: Iterable[str]) -> None:
    """Raise if writing these files would overwrite somebody else's, or follow a link."""
    names = list(names)
    for name in sorted({each[: found.start()] for each in names for found in re.finditer("/", each)}):
        if (folder / name).is_symlink() or ((folder / name).exists() and not (folder / name).is_dir()):
            raise OutputError("the pages go here, so it must be a folder, and no link", str(folder / name))
    ours = {name.lower() for name in listed_files(folder)}
    for name in names:
        if name.lower() not in ours and os.path.lexists(folder / name):
            cause = "was not written by `ontostore publish`; move it away, or name another folder"
            raise OutputError(cause, str(folder / name))
