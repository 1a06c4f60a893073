"""`ontostore publish`"""

from dataclasses import fields, replace
from pathlib import Path
from typing import Annotated, Any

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
) -> None:
    """Publish a normal form as a static site, or to an endpoint.

    A site has the ontology in three syntaxes and a page for each term. An endpoint gets the ontology, its axiom graph
    and a VoID and PROV-O description.

    Example:
        ontostore publish zoo.ttl --site public
        ontostore publish zoo.ttl --endpoint http://localhost:7878/query --into http://example.org/zoo/latest
    """
    if into is not None and site is None:
        _publish_graphs(source, choice, into, dry_run)
    elif site is None or into is not None:
        raise InputError("say where to publish: either --site DIR, or --endpoint URL --into IRI")
    elif dry_run:
        raise InputError("--dry-run says what would go into an endpoint, and does not go with --site")
    else:
        _publish_site(source, choice, site)


def _publish_graphs(source: Input, choice: RuleChoice, into: str, dry_run: bool) -> None:
    """Publish into the store. Without a file, one of its graphs is the source too."""
    subject: Any
    with source.open_store() as store:
        if source.file is None and source.input is None:
            options: dict[str, Any] = {**source.keywords(), **choice.keywords(source.limits()), "strict": source.strict}
            subject, options = source.graph, options | {"form": choice.form, "schema_only": source.schema_only}
        else:
            nowhere: dict[str, Any] = dict.fromkeys(field.name for field in fields(StoreChoice))
            subject, options = choice.normalize(replace(source, **nowhere)), {"limits": source.limits()}
        with progress(f"Publishing to {store.name}"):
            written = store.publish(subject, into, dry_run=dry_run, **options)
    warn(written.warnings)
    say_written(written, dry_run)


def _publish_site(source: Input, choice: RuleChoice, site: Path) -> None:
    from ontostore.api.publishing import check_site_folder, publish_site

    check_site_folder(site)
    normal = choice.normalize(source)
    with progress(f"Writing {site}") as tell:
        pages = publish_site(normal, site, on_page=lambda done, total: tell(f"Writing page {done:,} of {total:,}"))
    summarize(site / "index.html", f"{counted(pages, 'term page')}, in {normal.form} form")
