package org.switchback.execute.facts;

import org.switchback.catalog.Edge;
import org.switchback.catalog.Shape;
import org.switchback.execute.index.CatalogIndex;

/** Chooses the one list from which a set takes its blank nodes. */
record BlankSupply(CatalogIndex sources) {
    /** See {@link ShownSet#suppliesBlankNodes}. A cut list would keep a whole one from closing the set, so it waits. */
    boolean takesBlankNodes(ShownSet shown, ShownSet.Occurrence occurrence) {
        ValueSet facts = shown.facts();
        Edge edge = shown.firstEdge(occurrence);
        if (facts.blankSource == null && !facts.isClosedFor(new Shape.Blank())) {
            if (occurrence.verdict().scope().contains(new Shape.Blank()) || !hasOtherFunction(shown)) {
                facts.blankSource = new ValueSet.BlankSource(shown.call(), edge);
            } else if (facts.preview == null) {
                facts.preview = shown;
            }
        }
        return facts.blankSource != null
                && facts.blankSource.call().equals(shown.call())
                && ShownSet.isSameEdge(facts.blankSource.edge(), edge);
    }

    private boolean hasOtherFunction(ShownSet shown) {
        ValueSet.Key key = shown.facts().key();
        return key.source().direct(key.relation()).stream()
                .anyMatch(function ->
                        !(function.equals(shown.call().function) && key.term().equals(shown.call().input))
                                && sources.accepts(function.signature(), key.term()));
    }
}
