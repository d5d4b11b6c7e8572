package org.switchback.reply.mapping;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.Edge;
import org.switchback.catalog.Relation;
import org.switchback.proof.Completeness;
import org.switchback.proof.Reason;
import org.switchback.reply.Item;

/** The nested edges that a query cannot use. Their branches stay empty, and unproven, so that nothing can rest on them. */
public final class UnusedEdges {
    private static final Completeness NOT_MAPPED = Completeness.unproven(
            Reason.Code.OUT_OF_SCOPE, "the field was not read for this query", null, "Name its property in the query.");

    private final Set<Relation> relations;
    private final IdentityHashMap<Edge, Item.Branch> branches = new IdentityHashMap<>(0);

    UnusedEdges(Set<Relation> relations) {
        this.relations = relations;
    }

    /** What stands for the edge under every item, or null if the edge is to be mapped. */
    Item.@Nullable Branch standIn(Edge edge) {
        return relations.contains(edge.relation())
                ? branches.computeIfAbsent(edge, unused -> new Item.Branch(edge, List.of(), 0, NOT_MAPPED))
                : null;
    }

    @SuppressWarnings("ReferenceEquality")
    public static boolean isStandIn(Item.Branch branch) {
        return branch.completeness() == NOT_MAPPED;
    }
}
