package org.switchback.execute.facts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.Edge;
import org.switchback.catalog.Shape;
import org.switchback.execute.dispatch.Call;
import org.switchback.proof.Completeness;
import org.switchback.reply.Item;
import org.switchback.reply.Item.Branch;

/** What one call has shown of one set. The set's term may occur several times, on one page or on several. */
public final class ShownSet {
    /**
     * One occurrence of the term.
     *
     * @param topEdge the position of the function's edge below which it stands, or {@link #AT_INPUT}
     * @param verdict leaves out what only the end of the call can tell
     */
    record Occurrence(Item item, int topEdge, Closure.Verdict verdict) {}

    static final int AT_INPUT = -1;

    private final Call call;
    private final ValueSet facts;
    private List<Occurrence> occurrences = List.of();

    ShownSet(Call call, ValueSet facts) {
        this.call = call;
        this.facts = facts;
    }

    public Call call() {
        return call;
    }

    ValueSet facts() {
        return facts;
    }

    void add(Occurrence occurrence) {
        if (occurrences.isEmpty()) {
            occurrences = List.of(occurrence);
            return;
        }
        occurrences = occurrences.size() == 1 ? new ArrayList<>(occurrences) : occurrences;
        occurrences.add(occurrence);
    }

    /** The shapes that it will close if the rest of the call goes well. */
    public List<Shape> expectedScope() {
        return occurrences.get(occurrences.size() - 1).verdict().scope();
    }

    /** One whole occurrence closes the set. But if the reply speaks against any, none does, since together they may be one list. */
    Closure.Verdict verdict(List<Completeness> fromTop) {
        if (occurrences.size() == 1) {
            return verdict(occurrences.get(0), fromTop).voidedBy(call.completeness);
        }
        List<Shape> scope = new ArrayList<>(1);
        Completeness against = Completeness.PROVEN;
        boolean inputJudged = false;
        for (Occurrence occurrence : occurrences) {
            if (occurrence.topEdge() == AT_INPUT && inputJudged) {
                continue;
            }
            inputJudged |= occurrence.topEdge() == AT_INPUT;
            Closure.Verdict verdict = verdict(occurrence, fromTop);
            verdict.scope().stream().filter(shape -> !scope.contains(shape)).forEach(scope::add);
            against = against.combine(verdict.against());
        }
        return new Closure.Verdict(scope, against).voidedBy(call.completeness.combine(evidenceAtItems()));
    }

    private Closure.Verdict verdict(Occurrence occurrence, List<Completeness> fromTop) {
        return occurrence.topEdge() == AT_INPUT
                ? Closure.atInput(call, facts.key().relation())
                : occurrence.verdict().voidedBy(fromTop.get(occurrence.topEdge()));
    }

    /** What the reply holds against the set where its term is an item. */
    Completeness evidenceAtItems() {
        Completeness evidence = Completeness.PROVEN;
        for (Occurrence occurrence : occurrences) {
            if (occurrence.topEdge() != AT_INPUT) {
                for (Branch branch : occurrence.item().branches()) {
                    if (branch.edge().relation().equals(facts.key().relation())) {
                        evidence = evidence.combine(branch.completeness());
                    }
                }
            }
        }
        return evidence;
    }

    /** Whether its term occurs only as an item below the function's edges at these positions. */
    boolean isOnlyBelow(BitSet edges) {
        return occurrences.stream()
                .allMatch(occurrence -> occurrence.topEdge() != AT_INPUT && edges.get(occurrence.topEdge()));
    }

    /** Whether every occurrence has all of the values. */
    boolean isAlwaysAlike() {
        Set<Node> all = values();
        return occurrences.stream().allMatch(occurrence -> {
            Set<Node> own = new HashSet<>();
            addValues(occurrence, own);
            return own.equals(all);
        });
    }

    Set<Node> values() {
        Set<Node> values = new LinkedHashSet<>();
        occurrences.forEach(occurrence -> addValues(occurrence, values));
        return values;
    }

    private void addValues(Occurrence occurrence, Set<Node> values) {
        for (Branch branch : Closure.branchesOf(occurrence.item(), facts.key().relation())) {
            if (branch.edge().visible()) {
                branch.items().forEach(item -> values.add(requireNonNull(item.term())));
            }
        }
    }

    /**
     * Makes its blank nodes the set's, if it can. Two lists cannot be told to mean the same blank nodes, so the set
     * takes those of one list, and a second only if that repeats them all exactly.
     */
    boolean suppliesBlankNodes(FactStore store) {
        Set<Node> own = blankNodes();
        if (!own.containsAll(facts.blankNodes()) || facts.isClosedFor(new Shape.Blank())) {
            return own.equals(facts.blankNodes());
        }
        own.forEach(blank -> store.add(facts, blank, call));
        return true;
    }

    /** Those of the first edge that gives them all, or else of the first that gives some. */
    Set<Node> blankNodes() {
        Occurrence chosen = occurrences.stream()
                .filter(occurrence -> occurrence.verdict().scope().contains(new Shape.Blank()))
                .findFirst()
                .orElse(occurrences.get(0));
        Set<Node> values = new LinkedHashSet<>();
        for (Occurrence occurrence : occurrences) {
            if (isSameEdge(firstEdge(occurrence), firstEdge(chosen))) {
                addValues(occurrence, values);
            }
        }
        return ValueSet.blankNodesAmong(values);
    }

    Edge firstEdge(Occurrence occurrence) {
        return Closure.branchesOf(occurrence.item(), facts.key().relation())
                .get(0)
                .edge();
    }

    /** Edges that are written alike in two places of a function are still two lists. */
    @SuppressWarnings("ReferenceEquality")
    static boolean isSameEdge(@Nullable Edge one, Edge other) {
        return one == other;
    }
}
