package org.switchback.execute.facts;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.switchback.catalog.Catalog;
import org.switchback.catalog.Edge;
import org.switchback.catalog.Function;
import org.switchback.catalog.Relation;
import org.switchback.catalog.Shape;
import org.switchback.catalog.scope.ValueKind;
import org.switchback.execute.dispatch.Call;
import org.switchback.proof.Completeness;
import org.switchback.proof.Reason.Code;
import org.switchback.reply.Item;
import org.switchback.reply.Item.Branch;
import org.switchback.reply.evidence.DigestSet;

/**
 * The one place where a set is closed, that is, taken to hold all of its values.
 *
 * <p>A reply's list closes a set only if nothing speaks against it at any level:
 *
 * <ul>
 *   <li>the <b>call</b> has ended without failure, and its pages make one sound pass;
 *   <li>the <b>edge</b> is not declared incomplete, and does not depend on the input;
 *   <li>the <b>reply</b> holds nothing against the list, nor against a list above it in a way that reaches down.
 * </ul>
 *
 * Even then it closes the set only within its <b>scope</b>, the shape of its edge.
 */
public final class Closure {
    /**
     * What the edges of one relation show of one node.
     *
     * @param scope the shapes of which they give all values
     * @param against why other shapes are missing from the scope
     */
    public record Verdict(List<Shape> scope, Completeness against) {
        public Verdict voidedBy(Completeness evidence) {
            return evidence.isProven() ? this : new Verdict(List.of(), against.combine(evidence));
        }

        /** Proven if it gives all values of these kinds. */
        public Completeness on(List<ValueKind> kinds, Catalog catalog) {
            for (ValueKind kind : kinds) {
                if (!kind.isCoveredBy(scope)) {
                    return !against.isProven()
                            ? against
                            : Completeness.unproven(
                                    Code.OUT_OF_SCOPE,
                                    "it does not list " + kind.describe(catalog),
                                    kind.place(),
                                    "Add a function that lists those.");
                }
            }
            return Completeness.PROVEN;
        }
    }

    private static final Shape HIDDEN = new Shape.Hidden();
    private static final Shape BLANK = new Shape.Blank();

    private Closure() {}

    /** For the input of a call, over all of its pages so far. */
    public static Verdict atInput(Call call, Relation relation) {
        List<Branch> branches = call.roots.size() == 1
                ? branchesOf(call.roots.get(0), relation)
                : call.roots.stream()
                        .flatMap(root -> branchesOf(root, relation).stream())
                        .toList();
        Verdict verdict = judge(branches, false).voidedBy(call.completeness);
        // The service answers for the record, but whatever points at the record uses its real name.
        return relation.inverse() && call.alias != null ? verdict.voidedBy(Completeness.unproven(call.alias)) : verdict;
    }

    /** For the input of a call, as far as one page can tell. */
    static Verdict onPage(Item root, Relation relation) {
        return judge(branchesOf(root, relation), false);
    }

    /** For a node within a page. Combine it with {@link #reachingDown} for each list above, and with the call's own. */
    public static Verdict within(Item item, Relation relation) {
        return within(branchesOf(item, relation));
    }

    static Verdict within(List<Branch> branches) {
        return branches.isEmpty()
                ? new Verdict(
                        List.of(),
                        Completeness.unproven(
                                Code.OUT_OF_SCOPE,
                                "the reply gives it for only some items",
                                null,
                                "Give each edge that leads to these items the same edges below it."))
                : judge(branches, true);
    }

    public static List<Branch> branchesOf(Item item, Relation relation) {
        List<Branch> found = List.of();
        for (int i = 0; i < item.branches().size(); i++) {
            Branch branch = item.branches().get(i);
            if (branch.edge().relation().equals(relation)) {
                found = found.isEmpty()
                        ? List.of(branch)
                        : Stream.concat(found.stream(), Stream.of(branch)).toList();
            }
        }
        return found;
    }

    /** Sibling edges add up, so a doubtful one also spoils the others that could hold the same values. */
    private static Verdict judge(List<Branch> branches, boolean nested) {
        if (branches.size() == 1) {
            Branch only = branches.get(0);
            Completeness own = only.completeness().combine(declared(only, nested));
            return new Verdict(own.isProven() ? List.of(only.edge().shape()) : List.of(), own);
        }
        Completeness against = Completeness.PROVEN;
        List<Shape> scope = new ArrayList<>(1);
        List<Shape> doubtful = new ArrayList<>(0);
        for (Branch branch : branches) {
            Completeness own = branch.completeness().combine(declared(branch, nested));
            against = against.combine(own);
            List<Shape> shapes = own.isProven() ? scope : doubtful;
            if (!shapes.contains(branch.edge().shape())) {
                shapes.add(branch.edge().shape());
            }
        }
        for (Shape spoilt : doubtful) {
            scope.removeIf(spoilt::overlaps);
        }
        return new Verdict(scope, against);
    }

    private static Completeness declared(Branch branch, boolean nested) {
        Edge edge = branch.edge();
        if (!edge.complete()) {
            return Completeness.unproven(
                    Code.DECLARED_INCOMPLETE,
                    "the catalog says that the list may be cut",
                    edge.place(),
                    "Add a function that gives the whole list.");
        }
        return nested && edge.equalsInput() != null
                ? Completeness.unproven(
                        Code.OUT_OF_SCOPE,
                        "sb:equalsInput keeps only the items that name the input",
                        edge.place(),
                        "Remove sb:equalsInput from this edge, or add a function that gives the whole list.")
                : Completeness.PROVEN;
    }

    /**
     * What a list's doubts mean for the lists below its items. Usually nothing: a missing item takes nothing from the
     * others. But an error may have emptied any field, and where one thing spreads over several rows, a cut may fall
     * between them. A cap always counts, since it may limit the whole reply.
     */
    public static Completeness reachingDown(List<Branch> list) {
        Completeness against = Completeness.PROVEN;
        for (Branch branch : list) {
            against = against.combine(branch.completeness()).combine(declared(branch, false));
        }
        if (against.isProven() || against.has(Code.CAP_REACHED) || against.has(Code.ERROR_IN_REPLY)) {
            return against;
        }
        return repeatsANode(list, new DigestSet()) ? against : Completeness.PROVEN;
    }

    /** Looks through hidden nodes, which is how a catalog describes the rows themselves. */
    private static boolean repeatsANode(List<Branch> list, DigestSet seen) {
        for (Branch branch : list) {
            for (Item item : branch.items()) {
                Node term = item.term();
                if (term == null
                        ? repeatsANode(item.branches(), seen)
                        : (!item.branches().isEmpty() && !seen.add(branch.edge().relation() + " " + term))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The same for the list of each of the function's own edges, over all pages. */
    static List<Completeness> reachingDown(Call call) {
        return reachingDown(call.function, call.roots);
    }

    /** The same over some pages. */
    static List<Completeness> reachingDown(Function function, List<Item> roots) {
        List<Edge> edges = function.edges();
        List<Completeness> byEdge = new ArrayList<>(edges.size());
        for (int i = 0; i < edges.size(); i++) {
            int edge = i;
            byEdge.add(
                    edges.get(i).children().isEmpty()
                            ? Completeness.PROVEN
                            : reachingDown(roots.stream()
                                    .map(root -> root.branches().get(edge))
                                    .toList()));
        }
        return byEdge;
    }

    /**
     * Closes the set that a call has shown, as far as the evidence goes, and tells how far that is. The call has
     * ended, or is judged page by page.
     *
     * @param fromTop {@link #reachingDown(Call)}
     */
    static Verdict close(ShownSet shown, List<Completeness> fromTop, FactStore store) {
        Call call = shown.call();
        ValueSet facts = shown.facts();
        Verdict verdict = shown.verdict(fromTop);
        if (call.failure != null) {
            verdict = verdict.voidedBy(
                    Completeness.unproven(Code.CALL_FAILED, "its call failed", null, "Try again later."));
        }
        if (verdict.scope().contains(HIDDEN)) {
            verdict = verdict.voidedBy(Completeness.unproven(
                    Code.OUT_OF_SCOPE,
                    "the reply does not identify some of its items",
                    null,
                    "Give the hidden edge an sb:iri."));
        }
        List<Shape> scope = verdict.scope();
        Completeness against = verdict.against();
        if (scope.contains(BLANK) && !shown.suppliesBlankNodes(store)) {
            scope = scope.stream()
                    .filter(shape -> !(shape instanceof Shape.Blank))
                    .toList();
            against = against.combine(Completeness.unproven(
                    Code.REPLIES_DISAGREE,
                    "its blank nodes cannot be matched with those of an earlier reply",
                    null,
                    "Identify the items with sb:iri."));
        }
        if (!against.isProven()) {
            facts.noteDoubt(call, against);
        }
        if (!scope.isEmpty()) {
            facts.close(scope, facts.isFilledOnlyBy(call) ? null : shown.values());
        }
        return new Verdict(scope, against);
    }

    /** Closes a set within a scope in which a plan has found these values and proven that there are no others. */
    public static void closeByPlan(ValueSet facts, List<Shape> scope, Set<Node> found) {
        // A blank node counts only if it came with the reply that supplies this set's.
        boolean sameBlanks = facts.blankNodes().equals(ValueSet.blankNodesAmong(found));
        facts.restsOnIdentity = true;
        facts.close(
                scope.stream()
                        .filter(shape -> sameBlanks || !(shape instanceof Shape.Blank))
                        .toList(),
                found);
    }

    /** Closes a set that carries conditions as far as a wider one is closed, once it has taken the values that may meet them. */
    public static void closeByWider(ValueSet narrow, ValueSet wider) {
        if (!narrow.key()
                .request()
                .conditions()
                .containsAll(wider.key().request().conditions())) {
            throw new IllegalArgumentException("A narrower set cannot close a wider one");
        }
        narrow.close(wider.closedFor(), null);
    }

    /**
     * Whether what a page shows below its items is judged at once. A sorted list is seldom read to its end, so it is treated
     * as a cut one: that takes nothing from an item unless items repeat.
     */
    static boolean judgesItemsByPage(Call call) {
        return call.request.ordering() != null && !call.unsteady && !call.done;
    }
}
