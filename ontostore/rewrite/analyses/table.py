"""This table lists every analysis, and with it everything that a rule can name in its `# needs:` line."""

from ontostore.rewrite.analyses import (
    absorption,
    boolean_facts,
    chain_ranges,
    components,
    cycles,
    nesting,
    selections,
    widths,
)
from ontostore.rewrite.analyses.analysis import Analysis

ANALYSES: dict[str, Analysis] = {
    analysis.name: analysis()
    for analysis in (
        widths.Widths,
        widths.Ranks,
        boolean_facts.Clashes,
        boolean_facts.ClauseCounts,
        boolean_facts.DisjunctCounts,
        nesting.AllNegated,
        nesting.Complements,
        nesting.Crossings,
        nesting.NestedOperands,
        nesting.NestedUnions,
        chain_ranges.LackedRanges,
        chain_ranges.InheritedRanges,
        absorption.Absorptions,
        components.Components,
        cycles.Cycles,
        cycles.ClauseCycles,
        selections.Everything,
        selections.PropertyAxioms,
        selections.SwrlRules,
    )
}
"""Facts are added in this order."""

NON_SIMPLE = "non-simple"
"""The rule tells non-simple properties from simple ones, so they make different shapes."""
LEXICAL_FORMS = "lexical-forms"
"""The rule reads the text of literals, so each literal makes a shape of its own."""
LEAVING_OUT = "leaving-out"
"""The rule may leave axioms out, so its form is lossy."""

NEEDS = {name: analysis.facts for name, analysis in ANALYSES.items() if analysis.facts}
"""This gives each need the terms of the `os:` vocabulary that show it in a rule."""
NEEDS |= {NON_SIMPLE: ("NonSimpleProperty",), LEXICAL_FORMS: ("text",), LEAVING_OUT: ("leftOut",)}
