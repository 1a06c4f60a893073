"""Writing the static site."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

from ontostore.errors import InputError, OutputError
from ontostore.notices import Notice
from ontostore.pages.glossary import Glossary
from ontostore.publish.base_url import checked_base_url
from ontostore.publish.site.documentation import CHANGELOGS, FRONT_PAGE, TERMS, Documentation
from ontostore.publish.site.downloads import DESCRIPTION, SHAPES, SOURCE, Download, description, downloads_of
from ontostore.publish.site.manifest import DOWNLOADS, MANIFEST, listed_files, refuse_foreign
from ontostore.publish.site.releases import RELEASES, Release, changelog, read_releases, release_of, releases_text
from ontostore.publish.site.resolution import APACHE, NGINX, Resolution
from ontostore.publish.site.sitemap import SITEMAP, sitemap_files
from ontostore.publish.versions import LATEST, kept_version
from ontostore.rewrite.normalization import Normalization, recipe_of
from ontostore.shacl.building import shapes_beside
from ontostore.syntax.atomic_folder import FolderDraft, drafting
from ontostore.syntax.listing import listed

_Files = Iterable[tuple[str, str | bytes]]


@dataclass
class Site:
    """A folder to publish into, with the options of `publish_site`."""

    folder: Path
    versioned: bool = False
    base_url: str | None = None
    language: str = "en"
    shapes: bool = False

    def __post_init__(self) -> None:
        self.base_url = None if self.base_url is None else checked_base_url(self.base_url)
        if not re.fullmatch(r"[A-Za-z]{2,8}(-[A-Za-z0-9]{1,8})*", self.language):
            raise InputError(f"{self.language!r} is not a language tag, such as en or pt-BR")

    def check(self) -> None:
        """Raise what can be foreseen without reading the ontology."""
        with drafting(self.folder):
            self._earlier_releases()
            downloads = [name for name in DOWNLOADS if self.shapes or not name.startswith(SHAPES)]
            refuse_foreign(self.folder, [FRONT_PAGE, *downloads, *([APACHE, NGINX, SITEMAP] if self.base_url else [])])

    def write(self, normal: Normalization, on_page: Callable[[int, int], None], warn: Callable[[Notice], None]) -> int:
        """Return the number of term pages. `on_page` is told how many of how many are written."""
        with drafting(self.folder) as draft:
            releases, folders = self._earlier_releases(), [""]
            if self.versioned or releases:
                release, folders = release_of(normal, releases, self.folder), [f"{LATEST}/"]
                if release.iri not in [each.iri for each in releases]:
                    releases, folders = [*releases, release], [*folders, f"{release.folder}/"]
                elif release.iri != releases[-1].iri:
                    warn(kept_version(release.iri, str(self.folder), is_latest=False))
                    return 0
                elif release.normal_form != releases[-1].normal_form:
                    warn(kept_version(release.iri, str(self.folder), is_latest=True))
            files = _SiteDraft(self.folder, draft)
            documentation = Documentation(normal, self.language, releases)
            shapes = shapes_beside(normal) if self.shapes else None
            for notice in shapes.warnings if shapes else ():
                warn(notice)
            downloads = downloads_of(normal, shapes)
            self._write_version(normal, downloads, documentation, releases, files, folders, on_page)
            if releases:
                files.write([(FRONT_PAGE, documentation.list_of_versions()), (RELEASES, releases_text(releases))])
            if self.base_url:
                self._write_rules(self.base_url, documentation.glossary, releases, files, warn)
            glossary, wanted = documentation.glossary, self.language.lower().partition("-")[0]
            tags = {
                x.language.lower().partition("-")[0] for labels in glossary.terms.all_labels.values() for x in labels
            }
            if wanted != "en" and wanted not in tags:
                warn(Notice("no-labels-in-language", normal.source.source, f"no label has the language {wanted}"))
            files.commit(kept=tuple(folders[1:]))
        return len(glossary.pages)

    def _earlier_releases(self) -> list[Release]:
        return read_releases(self.folder) if RELEASES in listed_files(self.folder) else []

    def _write_version(
        self,
        normal: Normalization,
        downloads: list[Download],
        documentation: Documentation,
        releases: list[Release],
        files: "_SiteDraft",
        folders: list[str],
        on_page: Callable[[int, int], None],
    ) -> None:
        """Write the same files into each of the folders. The downloads are at the top too, where they always are."""
        for download in downloads:
            contents = download.serialized(self.folder)
            files.write(contents.items(), {"", *folders})
            if download.stem == SOURCE and len(releases) > 1:
                limits = recipe_of(normal).limits
                report = changelog(self.folder, releases[-2], releases[-1], contents[f"{SOURCE}.ttl"], limits)
                files.write(documentation.changelog(report), folders)
        for folder in {"", *folders}:
            base_url = self.base_url + folder if self.base_url else ""
            files.write([(DESCRIPTION, description(downloads, normal.form, base_url, self.language))], [folder])
        files.write(documentation.front(downloads), folders)
        for done, iri in enumerate(documentation.glossary.pages, 1):
            files.write(documentation.term(iri), folders)
            on_page(done, len(documentation.glossary.pages))

    def _write_rules(
        self, url: str, glossary: Glossary, releases: list[Release], files: "_SiteDraft", warn: Callable[[Notice], None]
    ) -> None:
        document, latest = glossary.document, f"{LATEST}/" if releases else ""
        versions = {release.iri: f"{release.folder}/" for release in releases}
        kept = tuple(versions.values())

        def is_file(name: str) -> bool:
            return name in files.names or (name.startswith(kept) and (self.folder / name).is_file())

        resolution = Resolution(url, is_file)
        for iri in filter(None, [document.iri, *versions, *([] if releases else [document.version_iri])]):
            resolution.add(iri, latest if iri == document.iri else versions.get(iri, latest))
        for iri in sorted(glossary.own):
            resolution.add(iri, latest, glossary.pages[iri])
        if resolution.unresolved:
            iris = listed([f"<{iri}>" for iri in dict.fromkeys(resolution.unresolved)])
            warn(Notice("unresolvable-iri", document.source, f"no rule resolves {iris}: only plain web addresses can"))
        if resolution.shadowed:
            iris = listed([f"<{iri}>" for iri in resolution.shadowed])
            cause = f"no rule resolves {iris}: the site has a file at that address; serve it under another base URL"
            warn(Notice("unresolvable-iri", document.source, cause))
        files.write(resolution.files(all(is_file(f"{x}{SOURCE}.rdf") for x in (latest, *kept))).items())
        pages = [FRONT_PAGE, *(folder + FRONT_PAGE for folder in ([latest, *kept] if releases else []))]
        pages += [folder + CHANGELOGS[0] for folder in kept[1:]]
        pages += [f"{latest}{TERMS}/{page}.html" for page in sorted(glossary.by_page)]
        files.write(sitemap_files(url, pages).items())


class _SiteDraft:
    """Keeps the names of the drafted files."""

    def __init__(self, folder: Path, draft: FolderDraft) -> None:
        self._folder, self._draft = folder, draft
        self.names: set[str] = set()

    def write(self, files: _Files, folders: Iterable[str] = ("",)) -> None:
        for name, content in files:
            try:
                encoded = content.encode() if isinstance(content, str) else content
            except UnicodeEncodeError:
                raise OutputError("half of a surrogate pair is not a character", str(self._folder / name)) from None
            for folder in folders:
                self._draft.path(folder + name).write_bytes(encoded)
                self.names.add(folder + name)

    def commit(self, kept: tuple[str, ...]) -> None:
        """Put the files in place. Those in the `kept` folders are not listed, so no later run touches them."""
        names = sorted(self.names)
        refuse_foreign(self._folder, names)
        self._draft.path(MANIFEST).write_bytes("".join(f"{x}\n" for x in names if not x.startswith(kept)).encode())
        self._draft.commit(listed_files(self._folder))
