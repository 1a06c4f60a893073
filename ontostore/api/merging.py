"""Makes one ontology of several."""

from dataclasses import replace

from ontostore.api.ontology import Ontology, document_in
from ontostore.errors import InputError
from ontostore.notices import Notice
from ontostore.syntax.imports.merging import united


def merge(*ontologies: Ontology, merge_imports: bool = False, all_annotations: bool = False) -> Ontology:
    """Return the axioms of all the ontologies under the header of the first.

    Their imports stay imports, unless `merge_imports` is true. With `all_annotations`, the header also gets the
    annotations of the other ontologies.

    >>> import ontostore
    >>> clover, garden = ontostore.load("data/clover.ofn"), ontostore.load("data/garden.ofn")
    >>> both = merge(clover, garden)
    >>> both.iri, len(both.axioms) == len(clover.axioms) + len(garden.axioms)
    ('http://example.org/clover', True)
    """
    if not (documents := [document_in(ontology) for ontology in ontologies]):
        raise InputError("give at least one ontology to merge")
    whole = united(documents, merge_imports, all_annotations)
    others = {x for document in documents[1:] for x in document.annotations}.difference(documents[0].annotations)
    if others and not all_annotations:
        message = f"the header is that of the first ontology; --all-annotations adds {len(others):,} from the others"
        whole = replace(whole, warnings=(*whole.warnings, Notice("header-left-out", whole.source, message)))
    return Ontology(whole)
