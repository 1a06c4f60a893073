"""`ontostore publish`"""

from dataclasses import fields, replace
from pathlib import Path
from typing import Annotated, Any

import ontostore
from ontostore.cli.messages import counted, progress, say_written, summarize, warn
from ontostore.cli.options.common import Panel, option
from ontostore.cli.options.rules import RuleChoice
from ontostore.cli.options.source import Input
from ontostore.cli.options.store import DryRunOption, StoreChoice
from ontostore.errors import InputError


def publish(
    source: Input,
    choice: RuleChoice,
    site: Annotated[Path | None, option("--site DIR", "Write a static site into this folder.", Panel.OUTPUT)] = None,
    into: Annotated[
        str | None, option("--into IRI", "Write to this graph of the endpoint or store.", Panel.OUTPUT)
    ] = None,
    dry_run: DryRunOption = False,
    versioned: Annotated[
        bool, option("--versioned", "Keep every version, each with a changelog, beside the latest.", Panel.OUTPUT)
    ] = False,
    base_url: Annotated[
        str | None,
        option("--base-url URL", "Where the site is served. Adds a sitemap, and rules for its server.", Panel.OUTPUT),
    ] = None,
    language: Annotated[
        str | None, option("--language TAG", "The language of the site's labels. Default: en.", Panel.OUTPUT)
    ] = None,
    shapes: Annotated[bool, option("--shapes", "Publish SHACL shapes too.", Panel.OUTPUT)] = False,
) -> None:
    """Publish an ontology as a static site, to an endpoint, or both.

    A site has the ontology as written, its normal form, and a page for each term. An endpoint gets the normal form, its
    axiom graph and a VoID and PROV-O description.

    Example:
        ontostore publish zoo.ttl --site public --versioned --base-url https://example.org/zoo/
        ontostore publish zoo.ttl --endpoint http://localhost:7878/query --into http://example.org/zoo/latest
    """
    from ontostore.api.publishing import Site

    shared: dict[str, Any] = {"versioned": versioned, "base_url": base_url, "shapes": shapes}
    if site is None:
        if into is None:
            raise InputError("say where to publish: --site DIR, or --endpoint URL --into IRI, or both")
        if language is not None:
            raise InputError("--language chooses the labels of a site; give --site DIR too")
        _publish_graphs(source, choice, into, dry_run, shared)
        return
    if dry_run:
        raise InputError("--dry-run says what would go into an endpoint, and does not go with --site")
    site_options: dict[str, Any] = shared | {"language": "en" if language is None else language}
    Site(site, **site_options).check()
    if into is None:
        _publish_site(choice.normalize(source), site, site_options)
        return
    with source.open_store() as store:
        if _has_file(source):
            normal = choice.normalize(_without_store(source))
        else:
            with progress(f"Reading {store.name}"):
                ontology = store.ontology(source.graph, schema_only=source.schema_only, **source.keywords())
                normal = ontostore.normalize(ontology, choice.form, **choice.keywords(source.limits()))
            source.report_warnings(normal.warnings)
        with progress(f"Checking {store.name}"):
            store.publish(normal, into, dry_run=True, **shared)  # What the store refuses must not reach the site.
        said = _publish_site(normal, site, site_options)
        with progress(f"Publishing to {store.name}"):
            written = store.publish(normal, into, **shared)
    warn([warning for warning in written.warnings if warning not in said])
    say_written(written, dry_run)


def _has_file(source: Input) -> bool:
    return source.file is not None or source.input is not None


def _without_store(source: Input) -> Input:
    nowhere: dict[str, Any] = dict.fromkeys(field.name for field in fields(StoreChoice))
    return replace(source, **nowhere)


def _publish_graphs(source: Input, choice: RuleChoice, into: str, dry_run: bool, shared: dict[str, Any]) -> None:
    """Publish into the store. Without a file, one of its graphs is the source too."""
    subject: Any
    with source.open_store() as store:
        if not _has_file(source):
            options: dict[str, Any] = {**source.keywords(), **choice.keywords(source.limits()), "strict": source.strict}
            subject, options = source.graph, options | {"form": choice.form, "schema_only": source.schema_only}
        else:
            subject, options = choice.normalize(_without_store(source)), {"limits": source.limits()}
        with progress(f"Publishing to {store.name}"):
            written = store.publish(subject, into, dry_run=dry_run, **shared, **options)
    warn(written.warnings)
    say_written(written, dry_run)


def _publish_site(normal: "ontostore.NormalizedOntology", site: Path, options: dict[str, Any]) -> list[str]:
    """Return the warnings, which it has shown."""
    warnings: list[str] = []
    with progress(f"Writing {site}") as tell:
        pages = ontostore.publish_site(
            normal,
            site,
            on_page=lambda done, total: tell(f"Writing page {done:,} of {total:,}"),
            on_warning=warnings.append,
            **options,
        )
    warn(warnings)
    summarize(site / "index.html", f"{counted(pages, 'term page')}, as written and in {normal.form} form")
    return warnings
