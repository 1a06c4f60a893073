"""Publishes a normal form as linked data."""

from collections.abc import Callable
from os import PathLike
from pathlib import Path

from ontostore.api.normalizing import NormalizedOntology, normalize
from ontostore.api.ontology import Ontology
from ontostore.limits import DEFAULT_LIMITS, Limits
from ontostore.publish.site.building import check_site_folder as check_site_folder
from ontostore.publish.site.building import write_site


def publish_site(
    ontology: Ontology,
    folder: str | PathLike[str],
    *,
    limits: Limits = DEFAULT_LIMITS,
    on_page: Callable[[int, int], None] | None = None,
) -> int:
    """Write a static site with a page for each term, and return the number of those pages.

    An ontology that is not the result of `normalize` is put in `owl` form. `on_page` is called with the number of
    pages written so far and their total.

    >>> import ontostore, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     publish_site(ontostore.load("data/clover.ofn"), folder), Path(folder, "terms", "Leaf.html").exists()
    (3, True)
    """
    normal = ontology if isinstance(ontology, NormalizedOntology) else normalize(ontology, limits=limits)
    return write_site(normal.normalization, Path(folder), on_page)
