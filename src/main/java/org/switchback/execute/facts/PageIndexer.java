package org.switchback.execute.facts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.apache.jena.graph.Node;
import org.switchback.catalog.Edge;
import org.switchback.catalog.Relation;
import org.switchback.catalog.Shape;
import org.switchback.execute.dispatch.Call;
import org.switchback.execute.facts.DeferredItems.Origin;
import org.switchback.execute.index.CatalogIndex;
import org.switchback.execute.index.SourceIndex;
import org.switchback.proof.Completeness;
import org.switchback.reply.Item;
import org.switchback.reply.Item.Branch;
import org.switchback.reply.spill.SpilledItems;

/** Puts what a call's pages show into the sets of a {@link FactStore}, and has {@link Closure} judge it when that is due. */
final class PageIndexer {
    private final FactStore store;
    private final CatalogIndex sources;
    private final NeededEdges needed;
    private final Deferral deferral;
    private final BlankSupply blanks;
    private final boolean mayDefer;
    private final FactSize size;
    private final DeferredItems deferred;
    private final LongLists longLists;
    private final ShownSets shownSets = new ShownSets();

    /** Most items of a list get the same verdict, and so can share it. */
    private final IdentityHashMap<Edge, Closure.Verdict> latestVerdicts = new IdentityHashMap<>(4);

    /** Where items have been deferred and not yet judged. */
    private final List<Origin> unjudged = new ArrayList<>();

    PageIndexer(
            FactStore store, CatalogIndex sources, FactStore.Settings settings, FactSize size, DeferredItems deferred) {
        this.store = store;
        this.sources = sources;
        this.needed = new NeededEdges(settings.needed());
        this.deferral = new Deferral(store, needed, deferred, size);
        this.blanks = new BlankSupply(sources);
        this.mayDefer = !settings.bothWays();
        this.size = size;
        this.deferred = deferred;
        this.longLists = new LongLists(sources.catalog(), settings.longList());
    }

    LongLists longLists() {
        return longLists;
    }

    /** If the call has ended, {@link #conclude} must follow its pages before anything else reads the store. */
    void read(Call call, Item root) {
        SourceIndex source = sources.sourceOf(call.function.signature());
        size.count(call.input, false);
        List<Branch> branches = root.branches();
        for (int i = 0; i < branches.size(); i++) {
            // What stands beside a filtered list, such as its count, is not true of the input.
            if (call.request.isWhole() || i == call.request.edge()) {
                readList(new Origin(call, source, i, SpilledItems.fileOf(branches.get(i))), root);
            }
        }
        if (call.done) {
            return;
        }
        if (Closure.judgesItemsByPage(call)) {
            List<Completeness> fromTop = Closure.reachingDown(call);
            for (ShownSet shown : release(call)) {
                if (shown.facts().key().request().isWhole()) {
                    judge(shown, fromTop);
                }
            }
        } else if (longLists.has(call)) {
            judgeItems(call, List.of(root));
        } else if (longLists.admit(call, shownSets.of(call))) {
            judgeItems(call, call.roots);
        }
    }

    private void readList(Origin origin, Item root) {
        Call call = origin.call;
        Branch branch = root.branches().get(origin.topEdge);
        boolean listed = isListed(root.branches(), origin.topEdge);
        if (listed) {
            Relation relation = branch.edge().relation();
            list(
                    origin,
                    store.of(new ValueSet.Key(origin.source, relation, call.input, call.request)),
                    new ShownSet.Occurrence(root, ShownSet.AT_INPUT, Closure.onPage(root, relation)));
        }
        size.countSpilledItems(origin.file == null ? 0 : branch.items().size());
        // Only then is the page judged before anything else happens.
        boolean defers = mayDefer
                && (call.done || longLists.judgesBelow(call, origin.topEdge))
                && !branch.edge().children().isEmpty();
        if (defers) {
            unjudged.add(origin);
        }
        for (Item item : branch.items()) {
            readItem(origin, item, Completeness.PROVEN, defers, listed);
        }
    }

    /**
     * Reads an item and all below it.
     *
     * @param above what the lists between the first edge and this item hold against the lists below them
     * @param inSet whether a set holds its term
     */
    private void readItem(Origin origin, Item item, Completeness above, boolean defers, boolean inSet) {
        Node term = item.term();
        size.count(term, origin.file != null);
        if (item.branches().isEmpty()) {
            return;
        }
        // An item may make its branches anew for each reading.
        Branch[] branches = new Branch[item.branches().size()];
        for (int i = 0; i < branches.length; i++) {
            branches[i] = item.branches().get(i);
        }
        boolean lists = term != null && !(defers && above.isProven() && deferral.takes(origin, item, branches, inSet));
        for (int i = 0; i < branches.length; i++) {
            Branch branch = branches[i];
            boolean listed = lists && isListed(Arrays.asList(branches), i);
            if (listed) {
                Relation relation = branch.edge().relation();
                Closure.Verdict verdict =
                        shared(branch.edge(), Closure.within(item, relation).voidedBy(above));
                list(
                        origin,
                        store.of(origin.source, relation, requireNonNull(term)),
                        new ShownSet.Occurrence(item, origin.topEdge, verdict));
            }
            Completeness below =
                    branch.edge().children().isEmpty() ? above : above.combine(Closure.reachingDown(List.of(branch)));
            for (int j = 0; j < branch.items().size(); j++) {
                readItem(origin, branch.items().get(j), below, defers, listed);
            }
        }
    }

    /** Sibling edges of one relation are read together, with the first of them that is visible. */
    private boolean isListed(List<Branch> branches, int position) {
        Edge edge = branches.get(position).edge();
        for (int i = 0; i < position; i++) {
            Edge earlier = branches.get(i).edge();
            if (earlier.visible() && earlier.relation().equals(edge.relation())) {
                return false;
            }
        }
        return edge.visible() && needed.has(edge);
    }

    /** Does for a new set of a deferred item what reading the item would have done. False if the item has no such set. */
    boolean fill(ValueSet facts, int entry) {
        Origin origin = deferred.origin(entry);
        Item item = deferred.item(entry);
        Relation relation = facts.key().relation();
        List<Branch> branches = Closure.branchesOf(item, relation);
        if (branches.isEmpty()) {
            return false;
        }
        facts.consulted = deferred.isConsulted(entry, relation);
        ShownSet.Occurrence occurrence = new ShownSet.Occurrence(item, origin.topEdge, Closure.within(branches));
        if (origin.fromTop == null) {
            list(origin, facts, occurrence);
            return true;
        }
        for (int i = 0; i < branches.size(); i++) {
            List<Item> values = branches.get(i).items();
            for (int j = 0; j < values.size(); j++) {
                facts.add(requireNonNull(values.get(j).term()), origin.call);
            }
        }
        ShownSet shown = new ShownSet(origin.call, facts);
        shown.add(occurrence);
        judge(shown, origin.fromTop);
        return true;
    }

    private Closure.Verdict shared(Edge edge, Closure.Verdict verdict) {
        Closure.Verdict latest = latestVerdicts.get(edge);
        if (latest != null && verdict.against().isProven() && latest.scope().equals(verdict.scope())) {
            return latest;
        }
        if (verdict.against().isProven()) {
            latestVerdicts.put(edge, verdict);
        }
        return verdict;
    }

    private void list(Origin origin, ValueSet facts, ShownSet.Occurrence occurrence) {
        Call call = origin.call;
        ShownSet shown = shownSets.of(call, facts);
        shown.add(occurrence);
        for (Branch branch : occurrence.item().branches()) {
            if (branch.edge().visible()
                    && branch.edge().relation().equals(facts.key().relation())
                    && !branch.items().isEmpty()
                    && (!(branch.edge().shape() instanceof Shape.Blank) || blanks.takesBlankNodes(shown, occurrence))) {
                for (Item child : branch.items()) {
                    Node value = requireNonNull(child.term());
                    boolean added = store.add(facts, value, call);
                    if (added && origin.file != null) {
                        size.countKept(value);
                    }
                    if (added && facts.closedByPage) {
                        longLists.addedTo(facts, value, call);
                    }
                }
            }
        }
        // A later page may show the same node again, so sets close only with the last page.
        if (facts.pending == null
                && !call.speculative
                && !call.probe
                && !occurrence.verdict().scope().isEmpty()) {
            facts.pending = shown;
        }
    }

    /** Closes the sets that these pages of a long list have shown below its input. */
    private void judgeItems(Call call, List<Item> pages) {
        judgeAll(shownSets.release(call, longLists::judgesByPage), Closure.reachingDown(call.function, pages));
    }

    /** After a call's last page, or its failure. */
    void conclude(Call call) {
        List<Completeness> fromTop = Closure.reachingDown(call);
        judgeAll(release(call), fromTop);
        if (longLists.has(call)) {
            longLists.conclude(call, fromTop);
        }
    }

    private void judgeAll(List<ShownSet> shown, List<Completeness> fromTop) {
        for (int i = 0; i < unjudged.size(); i++) {
            unjudged.get(i).fromTop = fromTop;
        }
        unjudged.clear();
        for (int i = 0; i < shown.size(); i++) {
            judge(shown.get(i), fromTop);
        }
    }

    private void judge(ShownSet shown, List<Completeness> fromTop) {
        Closure.Verdict verdict = Closure.close(shown, fromTop, store);
        if (longLists.has(shown.call())) {
            longLists.judged(shown, verdict);
        }
        store.announce(shown.facts());
    }

    /** Takes away what the call has listed so far, so that no set waits for it any longer. */
    List<ShownSet> release(Call call) {
        return shownSets.release(call);
    }
}
