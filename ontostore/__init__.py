"""Normalize OWL 2 ontologies with SPARQL rules. The names in `__all__` are the whole public API.

>>> import ontostore
>>> normal = ontostore.normalize(ontostore.load("data/clover.ofn"))
>>> len(normal.axioms)
5
"""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ontostore.api.comparing import Difference as Difference
    from ontostore.api.comparing import diff as diff
    from ontostore.api.compliance import compare as compare
    from ontostore.api.datasets import Dataset as Dataset
    from ontostore.api.datasets import dataset as dataset
    from ontostore.api.fingerprints import fingerprint as fingerprint
    from ontostore.api.linting import LintReport as LintReport
    from ontostore.api.linting import lint as lint
    from ontostore.api.lite import LiteOntology as LiteOntology
    from ontostore.api.loading import load as load
    from ontostore.api.merging import merge as merge
    from ontostore.api.modules import ModuleIndex as ModuleIndex
    from ontostore.api.modules import extract as extract
    from ontostore.api.normalizing import NormalFormCheck as NormalFormCheck
    from ontostore.api.normalizing import NormalizedOntology as NormalizedOntology
    from ontostore.api.normalizing import check as check
    from ontostore.api.normalizing import normalize as normalize
    from ontostore.api.ontology import Ontology as Ontology
    from ontostore.api.publishing import publish_site as publish_site
    from ontostore.api.reasoning import Reasoner as Reasoner
    from ontostore.api.reasoning import reduce as reduce
    from ontostore.api.releasing import release as release
    from ontostore.api.shapes import shapes as shapes
    from ontostore.api.stores import Store as Store
    from ontostore.errors import OntostoreError as OntostoreError
    from ontostore.limits import Limits as Limits
    from ontostore.owl import model as model
    from ontostore.sparql.results import QueryResult as QueryResult
    from ontostore.store.remote.endpoint import Endpoint as Endpoint

# The imports above are for type checkers. At run time a name is imported when it is first used, which keeps the start
# of a command quick.
_HOMES = {
    "Dataset": "api.datasets",
    "Difference": "api.comparing",
    "Endpoint": "store.remote.endpoint",
    "Limits": "limits",
    "LintReport": "api.linting",
    "LiteOntology": "api.lite",
    "ModuleIndex": "api.modules",
    "NormalFormCheck": "api.normalizing",
    "NormalizedOntology": "api.normalizing",
    "Ontology": "api.ontology",
    "OntostoreError": "errors",
    "QueryResult": "sparql.results",
    "Reasoner": "api.reasoning",
    "Store": "api.stores",
    "check": "api.normalizing",
    "compare": "api.compliance",
    "dataset": "api.datasets",
    "diff": "api.comparing",
    "extract": "api.modules",
    "fingerprint": "api.fingerprints",
    "lint": "api.linting",
    "load": "api.loading",
    "merge": "api.merging",
    "model": "owl",
    "normalize": "api.normalizing",
    "publish_site": "api.publishing",
    "shapes": "api.shapes",
    "reduce": "api.reasoning",
    "release": "api.releasing",
}

__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'ontostore' has no attribute {name!r}")
    return getattr(__import__(f"ontostore.{_HOMES[name]}", fromlist=[name]), name)


def __dir__() -> list[str]:
    return __all__
