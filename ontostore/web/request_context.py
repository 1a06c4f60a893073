"""What a route needs of one request: the workspace, the ontology in the address, and page rendering."""

from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import Annotated, Any

from fastapi import Depends, Request
from fastapi.responses import HTMLResponse

from ontostore.api.rules import form_names
from ontostore.api.workbench.revisions import OpenOntology, Revision
from ontostore.pages.html_rendering import HtmlRenderer
from ontostore.pages.kinds import KINDS
from ontostore.pages.term_page import environment
from ontostore.web.messages import in_page_terms
from ontostore.web.tree import TreeView
from ontostore.web.workspace import Workspace

PATIENCE = 0.5
"""Seconds for which a page waits for work, before it shows the progress instead."""

_templates = environment(Path(__file__).with_name("templates"))
_templates.filters["in_page_terms"] = in_page_terms


class RequestContext:
    def __init__(self, request: Request) -> None:
        self.request, self.accept = request, request.headers.get("accept", "")
        self.workspace: Workspace = request.app.state.workspace

    @cached_property
    def ontology(self) -> OpenOntology:
        return self.workspace.named(self.request.path_params["name"])

    @cached_property
    def revision(self) -> Revision:
        """The same throughout the request, whatever is edited meanwhile."""
        return self.ontology.revision(self.patience)

    @property
    def is_from_browser(self) -> bool:
        """Whether the client can show a progress page and ask again, as a browser can after a GET."""
        return self.request.method == "GET" and "text/html" in self.accept

    @property
    def patience(self) -> float | None:
        return PATIENCE if self.is_from_browser else None

    @property
    def may_edit(self) -> bool:
        return self.workspace.settings.edit and bool(self.request.state.has_token)

    @property
    def others(self) -> list[OpenOntology]:
        return [other for other in self.workspace.ontologies if other is not self.ontology]

    @property
    def form(self) -> str | None:
        """The normal form in the address, or else the one that was last chosen on a term's page."""
        chosen = self.request.query_params.get("form"), self.request.cookies.get("form")
        return next((form for form in chosen if form in form_names()), None)

    @property
    def shows_deprecated(self) -> bool:
        return self.request.cookies.get("deprecated") == "true"

    def words(self, elsewhere: Callable[[str], str] | None = None) -> HtmlRenderer:
        """Return a renderer whose links to terms keep the normal form that is being looked at."""
        address = f"{self.ontology.path}/terms/{{}}" + (f"?form={self.form}" if self.form else "")
        return HtmlRenderer(self.revision.glossary, address.format, elsewhere)

    def tree(self) -> TreeView:
        return TreeView(self.revision.glossary, f"{self.ontology.path}/tree", self.shows_deprecated)

    def page(self, template: str, status: int = 200, **context: Any) -> HTMLResponse:
        """Render a template, with the menu and the tree of the ontology in the address if that has been read."""
        name = self.request.path_params.get("name")
        ontology = next((each for each in self.workspace.ontologies if each.name == name), None)
        frame: dict[str, Any] = {"ctx": self, "ontology": ontology, "revision": None, "error": None, "sent": {}}
        if ontology is not None and ontology.current is not None:
            frame |= {"revision": self.revision, "words": self.words(), "tree": self.tree()}
        text = _templates.get_template(template).render(frame | context, kinds=KINDS, forms=form_names())
        return HTMLResponse(text.encode(errors="replace"), status, {"Vary": "Accept"})


def _context(request: Request) -> RequestContext:
    request.app.state.workspace.follow_store(4 * PATIENCE)
    return RequestContext(request)


TheContext = Annotated[RequestContext, Depends(_context)]
