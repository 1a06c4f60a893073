"""Publishes an ontology as a static site."""

from collections.abc import Callable
from os import PathLike
from pathlib import Path

from ontostore.api.normalizing import NormalizedOntology, normalize
from ontostore.api.ontology import Ontology
from ontostore.limits import DEFAULT_LIMITS, Limits
from ontostore.notices import Notice
from ontostore.publish.site.building import Site as Site


def publish_site(
    ontology: Ontology,
    folder: str | PathLike[str],
    *,
    limits: Limits = DEFAULT_LIMITS,
    on_page: Callable[[int, int], None] | None = None,
    versioned: bool = False,
    base_url: str | None = None,
    language: str = "en",
    shapes: bool = False,
    on_warning: Callable[[Notice], None] | None = None,
) -> int:
    """Write a static site with a page for each term, and return the number of those pages.

    The site offers the ontology as written and a normal form, which is `owl` unless the ontology is the result of
    `normalize`. `versioned` keeps every version. `base_url` is where the site is served, and adds a sitemap and rules
    for Apache and nginx. `shapes` adds SHACL shapes to the downloads. `on_page` is called with the number of pages
    written so far and their total.

    >>> import ontostore, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     publish_site(ontostore.load("data/clover.ofn"), folder), Path(folder, "terms", "Leaf.html").exists()
    (3, True)
    """
    site = Site(Path(folder), versioned, base_url, language, shapes)
    normal = ontology if isinstance(ontology, NormalizedOntology) else normalize(ontology, limits=limits)
    return site.write(normal.normalization, on_page or (lambda done, total: None), on_warning or (lambda notice: None))
