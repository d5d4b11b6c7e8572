package org.switchback.reply.mapping;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.switchback.proof.Completeness;
import org.switchback.reply.Item;
import org.switchback.reply.Item.Branch;

/** Copies a mapped node with further reasons why its lists may be incomplete. */
final class BranchDoubts {
    private BranchDoubts() {}

    /** Adds to each of the node's own branches the reasons given for its index. */
    static Item onBranches(Item node, IntFunction<Completeness> doubts) {
        List<Branch> doubted = null;
        for (int i = 0; i < node.branches().size(); i++) {
            Completeness more = doubts.apply(i);
            if (!more.isProven()) {
                Branch branch = node.branches().get(i);
                doubted = doubted == null ? new ArrayList<>(node.branches()) : doubted;
                doubted.set(
                        i,
                        new Branch(
                                branch.edge(),
                                branch.items(),
                                branch.selected(),
                                branch.completeness().combine(more)));
            }
        }
        return doubted == null ? node : new Item(node.term(), doubted);
    }

    /** Adds the reasons to every branch below the node. */
    static Item atEveryDepth(Item node, Completeness more) {
        if (more.isProven()) {
            return node;
        }
        return new Item(
                node.term(),
                node.branches().stream()
                        .map(branch -> new Branch(
                                branch.edge(),
                                branch.items().stream()
                                        .map(item -> atEveryDepth(item, more))
                                        .toList(),
                                branch.selected(),
                                branch.completeness().combine(more)))
                        .toList());
    }
}
