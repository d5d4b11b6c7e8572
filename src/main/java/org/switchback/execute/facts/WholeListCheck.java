package org.switchback.execute.facts;

import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.switchback.catalog.Catalog;
import org.switchback.catalog.Edge;
import org.switchback.catalog.Shape;
import org.switchback.catalog.scope.Membership;
import org.switchback.catalog.scope.WholeList;
import org.switchback.proof.Completeness;
import org.switchback.proof.Reason;
import org.switchback.reply.Item;

/** What speaks against the conclusions that {@code sb:listsAll} allows. */
final class WholeListCheck {
    private WholeListCheck() {}

    /** Some APIs answer for an unknown id with an empty record. So a reply shows that a thing exists only by a value of it. */
    static Item withoutEmptyMembership(Item root) {
        boolean implied = false;
        for (Item.Branch branch : root.branches()) {
            if (!branch.items().isEmpty()) {
                if (!(branch.edge().shape() instanceof Shape.Constant)) {
                    return root;
                }
                implied |= Membership.isImplied(branch.edge());
            }
        }
        return !implied
                ? root
                : new Item(
                        root.term(),
                        root.branches().stream()
                                .map(branch -> Membership.isImplied(branch.edge()) ? undecided(branch.edge()) : branch)
                                .toList());
    }

    private static Item.Branch undecided(Edge edge) {
        return new Item.Branch(
                edge,
                List.of(),
                0,
                Completeness.unproven(
                        Reason.Code.OUT_OF_SCOPE,
                        "the reply has no value of it, which leaves open whether it exists",
                        edge.place(),
                        "If the service answers so for what it does not know, say that with sb:emptyAt."));
    }

    /** The subjects of the source's triples that a closed list should hold and does not. */
    static Stream<Node> missingFrom(ValueSet members, WholeList list, FactStore store) {
        return store.sets(relation -> true)
                .filter(facts -> facts.key().source().equals(members.key().source()) && facts.size() > 0)
                .flatMap(facts -> facts.key().relation().inverse()
                        ? facts.values().stream()
                        : Stream.of(facts.key().term()))
                .filter(term -> !members.contains(term) && list.edge().shape().fits(term) && members.denies(term));
    }

    static Reason lacks(WholeList list, Node thing, Catalog catalog) {
        return new Reason(
                Reason.Code.REPLIES_DISAGREE,
                catalog.shorten(list.function().name()) + " should list every such thing, but lacks "
                        + catalog.shorten(thing) + ", which another reply shows",
                list.edge().place(),
                "If the data has just changed, ask again without the cache. If the list is only a part, remove its sb:listsAll.");
    }
}
