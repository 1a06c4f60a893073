"""The canonical form as comparisons need it."""

import sys
from collections.abc import Container
from dataclasses import replace

from ontostore.limits import Limits
from ontostore.owl.document import Document
from ontostore.rewrite.engine.rounds import Runner
from ontostore.rewrite.normalization import Normalization, normalize_document
from ontostore.rewrite.rules.forms import Scope, form_named

LINKING = frozenset([Scope.COMPONENTS, Scope.CYCLES, Scope.CLAUSE_CYCLES, Scope.ABSORBED])
"""The scopes in which rules look at several axioms together."""


def canonical(document: Document, limits: Limits, without: Container[Scope] = ()) -> Normalization:
    """The canonical form, without the stages of some scopes.

    It adds no declarations and spells simple and non-simple properties alike, so it does not depend on the imports.
    No number of annotations keeps links apart, since they must make no logical difference.
    """
    form = form_named("canonical")
    stages = tuple(stage for stage in form.stages if stage.scope is not Scope.UNDECLARED and stage.scope not in without)
    limits = replace(limits, annotations=sys.maxsize)
    return normalize_document(replace(document, imported=()), replace(form, stages=stages, output=()), Runner(limits))
