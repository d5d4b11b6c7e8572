package org.switchback.execute.facts;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.switchback.catalog.Catalog;
import org.switchback.catalog.Edge;
import org.switchback.catalog.scope.PagedEdges;
import org.switchback.execute.dispatch.Call;
import org.switchback.proof.Completeness;
import org.switchback.proof.Reason.Code;

/**
 * The calls whose items are judged page by page, so that a row need not wait for the end of a long list.
 *
 * <p>A later page may show an item again, so its sets close only with the last page. But if thousands of items have come and
 * none came with other values a second time, each page is taken to tell all about its own. That proof is
 * <em>provisional</em>: whatever would have kept the last page from closing the sets makes the answer unproven after all.
 * Where pages only differ on an item, a query that has given no row yet starts again, with the list at hand as a whole.
 */
final class LongLists {
    /** One such call. */
    private static final class Proof {
        /** The positions of the function's edges below which its pages close sets. */
        final BitSet edges;

        /** What speaks against those sets. */
        Completeness against = Completeness.PROVEN;

        boolean pagesDiffer;

        Proof(BitSet edges) {
            this.edges = edges;
        }
    }

    private final Catalog catalog;
    private final int mostOpenSets;

    private final Map<Call, Proof> provisional = new LinkedHashMap<>();

    /** Those that spread an item over several rows. */
    private final Set<Call> spread = new HashSet<>();

    private boolean outdated;

    LongLists(Catalog catalog, int mostOpenSets) {
        this.catalog = catalog;
        this.mostOpenSets = mostOpenSets;
    }

    boolean has(Call call) {
        return !provisional.isEmpty() && provisional.containsKey(call);
    }

    /** Whether the call is one, and its pages close the sets below this edge of its function. */
    boolean judgesBelow(Call call, int edge) {
        return has(call) && proofOf(call).edges.get(edge);
    }

    /** Whether one of its pages can close the set. Any other waits for the last. */
    boolean judgesByPage(ShownSet shown) {
        return shown.isOnlyBelow(proofOf(shown.call()).edges);
    }

    private Proof proofOf(Call call) {
        return requireNonNull(provisional.get(call));
    }

    /** Takes the call in if that is due, going by the sets that it has shown so far. */
    boolean admit(Call call, List<ShownSet> shown) {
        if (shown.size() <= mostOpenSets
                || !call.wantedWhole
                || call.probe
                || call.speculative
                || call.request.ordering() != null
                || spread.contains(call)) {
            return false;
        }
        BitSet edges = growingEdges(call);
        List<ShownSet> ofItems =
                shown.stream().filter(set -> set.isOnlyBelow(edges)).toList();
        if (ofItems.isEmpty()) {
            return false;
        }
        if (ofItems.stream().allMatch(ShownSet::isAlwaysAlike)) {
            provisional.put(call, new Proof(edges));
        } else {
            spread.add(call);
        }
        return has(call);
    }

    /** Leaves out a list that each page repeats beside the paged one, so that its doubts stay its own. */
    private static BitSet growingEdges(Call call) {
        List<Edge> edges = call.function.edges();
        BitSet growing = new BitSet();
        for (int i = 0; i < edges.size(); i++) {
            growing.set(
                    i,
                    call.request.isWhole()
                            ? PagedEdges.isPaged(call.function, edges.get(i))
                            : i == call.request.edge());
        }
        // The catalog need not tell which list is paged.
        if (growing.isEmpty()) {
            growing.set(0, edges.size());
        }
        return growing;
    }

    /** Notes that the call has shown a new value of a set that a page has closed. */
    void addedTo(ValueSet facts, Node value, Call call) {
        // A closed set disputes any other new value by itself.
        facts.spoiltByPage |= value.isBlank();
        if (has(call)) {
            proofOf(call).pagesDiffer = true;
        }
    }

    /** Notes the verdict on what one page has shown of a set. No page may close a set that another speaks against. */
    void judged(ShownSet shown, Closure.Verdict verdict) {
        ValueSet facts = shown.facts();
        boolean again = facts.closedByPage || facts.spoiltByPage;
        facts.closedByPage |= !verdict.scope().isEmpty();
        facts.spoiltByPage |=
                !shown.evidenceAtItems().isProven() || verdict.against().has(Code.REPLIES_DISAGREE);
        Proof proof = proofOf(shown.call());
        if (again && facts.closedByPage && facts.spoiltByPage && !proof.against.has(Code.REPLIES_DISAGREE)) {
            proof.pagesDiffer = true;
            proof.against = proof.against.combine(Completeness.unproven(
                    Code.REPLIES_DISAGREE,
                    "two of its pages differ on " + catalog.shorten(facts.key().relation()) + " of "
                            + catalog.shorten(facts.key().term()),
                    null,
                    "Ask again, or for a shorter list."));
        }
    }

    /**
     * After the last page has been judged.
     *
     * @param fromTop {@link Closure#reachingDown(Call)}
     */
    void conclude(Call call, List<Completeness> fromTop) {
        Proof proof = proofOf(call);
        proof.edges.stream().forEach(edge -> proof.against = proof.against.combine(fromTop.get(edge)));
        outdated |= proof.pagesDiffer && call.failure == null && call.completeness.isProven();
    }

    /** Whether a list has ended that says more of an item than the page did which closed its set. */
    boolean isOutdated() {
        return outdated;
    }

    /** Those that have more pages. */
    List<Call> unfinished() {
        return provisional.keySet().stream().filter(call -> !call.done).toList();
    }

    /** When the query has ended: the calls whose provisional proofs do not stand, and why. */
    Map<Call, Completeness> retracted() {
        Map<Call, Completeness> retracted = new LinkedHashMap<>();
        provisional.forEach((call, proof) -> {
            Completeness all = proof.against.combine(call.completeness);
            if (!call.done || call.failure != null) {
                all = all.combine(Completeness.unproven(
                        Code.CALL_FAILED,
                        "it was not read to its end, where a page may have shown more of the same items",
                        null,
                        "Ask again."));
            }
            if (!all.isProven()) {
                retracted.put(call, all);
            }
        });
        return retracted;
    }
}
