package org.switchback.execute.facts;

import java.util.IdentityHashMap;
import java.util.function.Predicate;
import org.switchback.catalog.Edge;
import org.switchback.catalog.Relation;

/** Tells, once for each edge, whether a query may look its relation up. */
final class NeededEdges {
    private final Predicate<Relation> needed;
    private final IdentityHashMap<Edge, Boolean> answers = new IdentityHashMap<>(4);

    NeededEdges(Predicate<Relation> needed) {
        this.needed = needed;
    }

    boolean has(Edge edge) {
        Boolean known = answers.get(edge);
        if (known == null) {
            known = needed.test(edge.relation());
            answers.put(edge, known);
        }
        return known;
    }
}
