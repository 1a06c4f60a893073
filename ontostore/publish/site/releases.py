"""The versions that a site keeps, and what changed from one to the next."""

import json
import re
from io import BytesIO
from pathlib import Path
from typing import NamedTuple

from ontostore.comparison.formats import DiffReport, report_between
from ontostore.errors import OutputError
from ontostore.limits import Limits
from ontostore.owl.document import Document
from ontostore.pages.ontology_header import OntologyHeader
from ontostore.publish.site.downloads import SOURCE
from ontostore.publish.versions import LATEST, changed_version, content_digest, version_folder, version_iri_of
from ontostore.rewrite.normalization import Normalization, recipe_of
from ontostore.syntax.formats import Syntax
from ontostore.syntax.options import ReadOptions
from ontostore.syntax.reading import read_document

RELEASES = "versions.json"
_FOLDER = re.compile(r"[A-Za-z0-9][A-Za-z0-9._-]*")


class Release(NamedTuple):
    iri: str
    folder: str
    date: str | None
    """As the ontology gives it."""
    source: str
    normal_form: str
    """This and `source` are digests of the content."""


def read_releases(site: Path) -> list[Release]:
    """Return the published versions, the oldest first."""
    file = site / RELEASES
    try:
        releases = [Release(**entry) for entry in json.loads(file.read_bytes())]
        if not all(_FOLDER.fullmatch(x.folder) and x.folder != LATEST and isinstance(x.iri, str) for x in releases):
            raise ValueError
    except (ValueError, TypeError, FileNotFoundError):
        raise OutputError("is not the list of versions that `publish` wrote; restore it", str(file)) from None
    for release in releases:
        if not (kept := site / release.folder / f"{SOURCE}.ttl").is_file():
            raise OutputError(f"is missing, although version <{release.iri}> is published; restore it", str(kept))
    return releases


def releases_text(releases: list[Release]) -> str:
    return json.dumps([release._asdict() for release in releases], indent=2) + "\n"


def release_of(normal: Normalization, earlier: list[Release], site: Path) -> Release:
    """Return the ontology as a version. Refuse it if it would change a published one, or take another's folder."""
    source, limits = normal.source, recipe_of(normal).limits
    date = OntologyHeader(source).date
    digests = content_digest(source), content_digest(normal.document)
    release = Release(version_iri_of(source), version_folder(source), date.text if date else None, *digests)
    if same := next((other for other in earlier if other.iri == release.iri), None):
        # Another release of ontostore may have taken the recorded digest from other triples, so the file decides.
        if same.source != release.source and content_digest(_published(site, same, limits)) != release.source:
            raise changed_version(source, str(site / same.folder))
        return release._replace(folder=same.folder)
    for other in earlier:
        if other.folder.lower() == release.folder.lower():
            cause = f"holds version <{other.iri}>; give <{release.iri}> a number or date of its own"
            raise OutputError(cause, str(site / other.folder))
    if (site / release.folder).exists() or (site / release.folder).is_symlink():
        cause = f"is in the way of version <{release.iri}>, and is not listed in {RELEASES}; move it away"
        raise OutputError(cause, str(site / release.folder))
    return release


def changelog(site: Path, before: Release, now: Release, turtle: bytes, limits: Limits) -> DiffReport:
    """Compare the main downloads. Both are read back, so that neither the input's syntax nor its imports count."""
    return report_between(_published(site, before, limits), _read(turtle, now, limits), limits)


def _published(site: Path, release: Release, limits: Limits) -> Document:
    return _read((site / release.folder / f"{SOURCE}.ttl").read_bytes(), release, limits)


def _read(turtle: bytes, release: Release, limits: Limits) -> Document:
    return read_document(BytesIO(turtle), ReadOptions(Syntax.TURTLE, limits=limits), name=release.iri)
