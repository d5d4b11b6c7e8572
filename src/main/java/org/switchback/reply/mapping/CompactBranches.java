package org.switchback.reply.mapping;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.apache.jena.graph.Node;
import org.switchback.catalog.Edge;
import org.switchback.proof.Completeness;
import org.switchback.reply.Item;

/** The branches of one item. The usual one, which has one value and no doubt, is held as that value alone. */
final class CompactBranches extends AbstractList<Item.Branch> implements RandomAccess {
    private final List<Edge> edges;
    private final Object[] slots;

    /** @param slots for each edge, its branch or the one term that it selected */
    CompactBranches(List<Edge> edges, Object[] slots) {
        this.edges = edges;
        this.slots = slots;
    }

    /** What stands for a branch in its slot. */
    static Object slotOf(Item.Branch branch) {
        Item only = branch.selected() == 1 && branch.items().size() == 1
                ? branch.items().get(0)
                : null;
        Node term = only != null && only.branches().isEmpty() ? only.term() : null;
        return term != null && branch.completeness().isProven() ? term : branch;
    }

    @Override
    public int size() {
        return slots.length;
    }

    @Override
    public Item.Branch get(int position) {
        return slots[position] instanceof Node term
                ? new Item.Branch(edges.get(position), List.of(new Item(term, List.of())), 1, Completeness.PROVEN)
                : (Item.Branch) slots[position];
    }
}
