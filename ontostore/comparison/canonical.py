"""Computes the canonical form as comparisons need it."""

import sys
from collections.abc import Container
from dataclasses import replace

from ontostore.limits import Limits
from ontostore.owl.document import Document
from ontostore.rewrite.normalization import Normalization, normalize_document
from ontostore.rewrite.rules.forms import Scope, form_named
from ontostore.rewrite.rules.recipe import Recipe

LINKING = frozenset([Scope.COMPONENTS, Scope.CYCLES, Scope.CLAUSE_CYCLES, Scope.ABSORBED])
"""The scopes in which rules look at several axioms together."""


def canonical(document: Document, limits: Limits, without: Container[Scope] = ()) -> Normalization:
    """Return the canonical form, without the stages of some scopes.

    It adds no declarations and spells simple and non-simple properties alike, so it does not depend on the imports.
    No number of annotations keeps links apart, since they must make no logical difference.
    """
    form = form_named("canonical")
    skipped = [stage for stage in form.stages if stage.scope is Scope.UNDECLARED or stage.scope in without]
    names = tuple(stage.name for stage in (*skipped, *form.output))
    recipe = Recipe("canonical", limits=replace(limits, annotations=sys.maxsize), skip_stages=names)
    return normalize_document(replace(document, imported=()), recipe)
