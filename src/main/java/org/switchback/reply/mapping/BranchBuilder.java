package org.switchback.reply.mapping;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.Edge;
import org.switchback.catalog.Selector;
import org.switchback.catalog.Shape;
import org.switchback.catalog.selector.Scope;
import org.switchback.proof.Completeness;
import org.switchback.reply.Item;
import org.switchback.reply.body.ParsedBody;
import org.switchback.reply.evidence.Evidence;
import org.switchback.reply.evidence.SideLoaded;
import org.switchback.reply.evidence.Sign;
import org.switchback.reply.evidence.SignFinder;
import org.switchback.reply.selection.CompiledEdge;
import org.switchback.reply.selection.FunctionPaths;
import org.switchback.reply.selection.Positions;
import org.switchback.reply.selection.SelectorTrace;

/** Builds one branch: the items that an edge selects under one node, each with the branches below it. */
final class BranchBuilder {
    /**
     * The state that all branches under one input share on one page.
     *
     * @param inputTexts the ways in which the reply may spell the input
     * @param address of the reply, if it is known
     */
    record Context(
            ParsedBody body,
            FunctionPaths functionPaths,
            Set<String> inputTexts,
            @Nullable BaseAddress address,
            Warnings warnings,
            UnusedEdges unused) {}

    private final Context context;
    private final ParsedBody body;
    private final CompiledEdge compiledEdge;
    private final Edge edge;
    private final BlankLabels labels;
    private final List<Item> items = new ArrayList<>(1);
    private final BranchFaults faults;
    private final TermBuilder terms;
    private boolean present;
    private Item.@Nullable Branch @Nullable [] given;

    BranchBuilder(Context context, CompiledEdge compiledEdge, BlankLabels labels) {
        this.context = context;
        this.body = context.body();
        this.compiledEdge = compiledEdge;
        this.edge = compiledEdge.edge();
        this.labels = labels;
        faults = new BranchFaults(context, compiledEdge);
        terms = new TermBuilder(context, compiledEdge, labels, faults);
    }

    /** Builds the branch of an edge below a root edge. Paging never extends such a branch. */
    private Item.Branch buildNested(Scope place, Shape parent) {
        int selected = 1;
        Object scalar = plainScalar(place);
        if (scalar != null) {
            take(place.child(scalar));
        } else {
            SelectorTrace trace =
                    new SelectorTrace(body, context.functionPaths(), compiledEdge.path(), compiledEdge.base(), place);
            if (Evidence.checksSigns(edge)) {
                checkSigns(trace, place);
            }
            selected = collect(place, trace, Map.of(), Positions.UNPAGED);
        }
        if (compiledEdge.dependsOnWay() && !(parent instanceof Shape.Blank)) {
            doubt(Evidence.ofChoiceByWay(edge));
        }
        doubt(Evidence.ofRequired(compiledEdge, present));
        Completeness cap = Evidence.ofCap(edge, selected);
        return new Item.Branch(
                edge,
                items.size() == 1 ? List.of(items.get(0)) : List.copyOf(items),
                selected,
                cap.combine(faults.completeness()));
    }

    /** The usual field, which needs no trace: it is there under its very name, and is no list. Null for any other. */
    private @Nullable Object plainScalar(Scope place) {
        return compiledEdge.locates() ? null : compiledEdge.path().scalarIn(place.value());
    }

    /** Doubts the branch if a list inside an item has a sign of more items, such as a larger total. */
    void checkSigns(SelectorTrace trace, Scope place) {
        for (SelectorTrace.ReplyList replyList : trace.lists()) {
            List<Sign> signs = SignFinder.around(body, context.functionPaths(), replyList, Map.of());
            signs = SideLoaded.withoutPagingSigns(signs, body, context.functionPaths(), replyList, compiledEdge, place);
            doubt(Evidence.ofSigns(body, signs, replyList, false, edge.place()));
        }
    }

    /** Reads the items at one place, and tells how many there count towards a cap. */
    int collect(Scope place, SelectorTrace trace, Map<String, List<String>> headers, Positions positions) {
        List<Scope> selected = compiledEdge.select(body, place, positions);
        for (int i = 0; i < selected.size(); i++) {
            take(selected.get(i));
        }
        doubt(Evidence.ofSpelling("sb:select", edge.select(), trace.nearMiss(headers), edge.place()));
        return edge.cappedAt() == null ? selected.size() : Math.max(selected.size(), trace.longest());
    }

    private void take(Scope item) {
        if (compiledEdge.namedByKey() || isPresent(item.value())) {
            present = true;
            if (equalsInput(item)) {
                terms.build(item, term -> add(term, item));
            }
        }
    }

    /** Whether the edge has selected anything but nulls. */
    boolean present() {
        return present;
    }

    void doubt(Completeness more) {
        faults.doubt(more);
    }

    Item.Branch branch(int selected) {
        return new Item.Branch(edge, items, selected, faults.completeness());
    }

    private boolean isPresent(Object item) {
        if (edge.shape() instanceof Shape.Constant) {
            return edge.select() == null || body.isMark(item, edge.select());
        }
        return !body.isNothing(item);
    }

    private boolean equalsInput(Scope item) {
        Selector field = edge.equalsInput();
        if (field == null) {
            return true;
        }
        List<Object> values = ParsedBody.spread(body.selectIn(field, item));
        if (values.stream()
                .map(body::text)
                .anyMatch(text -> text != null && context.inputTexts().contains(text))) {
            return true;
        }
        if (values.isEmpty()) {
            faults.checkSpelling("sb:equalsInput", field, item);
        }
        if (values.stream().anyMatch(Map.class::isInstance)) {
            faults.leaveOut(
                    "equalsInput", "sb:equalsInput \"" + field + "\" selects an object, which cannot be compared");
        }
        return false;
    }

    private void add(@Nullable Node term, Scope item) {
        if (compiledEdge.children().isEmpty()) {
            items.add(new Item(term, List.of()));
            return;
        }
        Object[] slots = new Object[compiledEdge.children().size()];
        BlankLabels below = null;
        for (int i = 0; i < slots.length; i++) {
            CompiledEdge child = compiledEdge.children().get(i);
            Object slot = given()[i] != null ? given()[i] : TermBuilder.plainLiteral(child, item.value());
            if (slot == null) {
                below = below != null ? below : labels.below(edge.relation(), term);
                slot = CompactBranches.slotOf(new BranchBuilder(context, child, below).buildNested(item, edge.shape()));
            }
            slots[i] = slot;
        }
        items.add(new Item(term, new CompactBranches(edge.children(), slots)));
    }

    /** For each edge below, the branch that every item gets without its being mapped, or null. */
    private Item.@Nullable Branch[] given() {
        if (given == null) {
            given = new Item.Branch[edge.children().size()];
            for (int i = 0; i < given.length; i++) {
                Edge child = edge.children().get(i);
                // The call gives the values of a sent property, and the reply has none.
                given[i] = edge.listOptions().isSent(child)
                        ? new Item.Branch(child, List.of(), 0, Completeness.PROVEN)
                        : context.unused().standIn(child);
            }
        }
        return given;
    }
}
