package org.switchback.execute.facts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Node;
import org.switchback.catalog.Edge;
import org.switchback.catalog.Shape;
import org.switchback.execute.facts.DeferredItems.Origin;
import org.switchback.reply.Item;
import org.switchback.reply.Item.Branch;

/** Decides which items go into {@link DeferredItems} in place of getting sets at once. */
record Deferral(FactStore store, NeededEdges needed, DeferredItems deferred, FactSize size) {
    /** An item with a longer list is worth sets of its own, which need not be made again for each lookup. */
    private static final int MOST_DEFERRED_VALUES = 32;

    /**
     * Tells whether the index now stands for the item.
     *
     * @param inSet whether a set holds its term
     */
    boolean takes(Origin origin, Item item, Branch[] branches, boolean inSet) {
        Node term = requireNonNull(item.term());
        return isPlain(origin, branches, term) && defer(origin, item, term, inSet);
    }

    /** Whether the item has sets that depend on nothing but itself: none exists yet, has a doubt, or takes blank nodes. */
    private boolean isPlain(Origin origin, Branch[] branches, Node term) {
        boolean hasSets = false;
        for (Branch branch : branches) {
            Edge edge = branch.edge();
            if (needed.has(edge)) {
                if (!branch.completeness().isProven()
                        || !edge.visible()
                        || edge.shape() instanceof Shape.Blank
                        || branch.items().size() > MOST_DEFERRED_VALUES
                        || hasBlankNode(branch.items())
                        || store.holds(origin.source, edge.relation(), term)) {
                    return false;
                }
                deferred.expect(edge.relation());
                hasSets = true;
            }
        }
        return hasSets && term.isURI();
    }

    private static boolean hasBlankNode(List<Item> items) {
        for (int i = 0; i < items.size(); i++) {
            if (requireNonNull(items.get(i).term()).isBlank()) {
                return true;
            }
        }
        return false;
    }

    /** An item whose term has an entry needs no other only if the same list has shown it alike. */
    private boolean defer(Origin origin, Item item, Node term, boolean inSet) {
        if (deferred.add(origin, origin.file == null ? item : ownSets(item))) {
            if (origin.file != null && !inSet) {
                size.countKept(term);
            }
            return true;
        }
        int entry = deferred.find(term);
        Origin first = deferred.origin(entry);
        return first.call.equals(origin.call)
                && first.topEdge == origin.topEdge
                && ownSets(deferred.item(entry)).equals(ownSets(item));
    }

    /** The item with no more than its own sets need. */
    private Item ownSets(Item item) {
        List<Branch> branches = new ArrayList<>(item.branches().size());
        for (Branch branch : item.branches()) {
            if (needed.has(branch.edge())) {
                List<Item> values = branch.edge().children().isEmpty()
                        ? branch.items()
                        : branch.items().stream()
                                .map(value -> new Item(value.term(), List.of()))
                                .toList();
                branches.add(new Branch(branch.edge(), values, branch.selected(), branch.completeness()));
            }
        }
        return new Item(item.term(), branches);
    }
}
