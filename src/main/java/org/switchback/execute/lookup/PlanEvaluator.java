package org.switchback.execute.lookup;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.Catalog;
import org.switchback.catalog.Relation;
import org.switchback.catalog.Shape;
import org.switchback.catalog.Signature;
import org.switchback.catalog.scope.ValueKind;
import org.switchback.execute.dispatch.Call;
import org.switchback.execute.facts.Closure;
import org.switchback.execute.facts.ValueSet;
import org.switchback.execute.index.SourceIndex;
import org.switchback.plan.Kind;
import org.switchback.plan.Plan;
import org.switchback.proof.Completeness;
import org.switchback.proof.Reason;
import org.switchback.proof.Reason.Code;
import org.switchback.reply.Item;
import org.switchback.reply.Item.Branch;

/**
 * Follows one plan through the replies at hand, depth first, and stops at the first calls that it lacks. It keeps
 * nothing: when more replies have come, a new one starts over.
 *
 * <p><b>Example.</b> Anna's skills, by the plan {@code employers(anna) → staffSkills(firm) → holders(skill)}:
 *
 * <ol>
 *   <li>The <em>way out</em> follows {@code :worksFor} from Anna to a firm. One match is enough.
 *   <li>The <em>way back</em> reads the firm's staff, who are hidden, and their skills. Each skill is a candidate.
 *   <li>Each candidate's holders are read, and it is an answer if Anna is among them.
 * </ol>
 *
 * <p><b>Why that is a proof.</b> Anna works for the firm, so she is one of its staff, so her skills are among the
 * candidates. This holds only if every list on the way back is whole and covers her kind of thing, and every call on it has
 * ended. Hence one way out proves the lookup exactly if its way back met no unfinished call and no setback. If Anna has no
 * employer, there is no way back, and nothing is proven.
 */
final class PlanEvaluator {
    private static final int MOST_CALLS_AT_ONCE = 256;
    /** Disagreeing services can offer exponentially many ways out, none of which leads back. */
    private static final int MOST_WAYS_OUT = 1_000;

    /**
     * Why the evaluation may have missed something: a failed call, a cut list, or a term that could not be sent.
     *
     * @param call the position of the plan's call at which it happened
     * @param misfit whether a term did not fit that call's input
     */
    record Setback(int call, boolean misfit, Completeness why) {}

    private record Visit(int position, Node term) {}

    /**
     * Where the walk stands within a reply.
     *
     * @param above what the lists that led here hold against the lists below them
     */
    private record Cursor(Call call, List<Item> items, Completeness above) {}

    private final SourceLookup lookup;
    private final LookupContext context;
    private final PlanPositions positions;
    private final List<ValueKind> scope;
    private final List<Call> lacking;
    private final int turningPoint;
    /** The term that stands for each node of the plan. The way back goes through these only. */
    private final Map<Integer, Node> witnesses = new HashMap<>();

    private final Set<Visit> deadEnds = new HashSet<>();
    private final Set<Node> answers = new HashSet<>();
    /** The lists that the walk took to be whole. */
    private final List<ValueSet.Key> trusted = new ArrayList<>();

    private int waysOut;
    private int candidatesFailed;
    /** Counts each meeting with an unfinished call, also one that is lacking already, and each list left half read. */
    private int unfinished;

    private int setbacks;
    private @Nullable Setback setback;
    private int reached;
    private boolean returning;
    private boolean proven;

    /** @param scope the kinds of answer that the plan is to prove */
    PlanEvaluator(SourceLookup lookup, PlanPositions positions, List<ValueKind> scope, List<Call> lacking) {
        this.lookup = lookup;
        this.context = lookup.context();
        this.positions = positions;
        this.scope = scope;
        this.lacking = lacking;
        this.turningPoint = positions.turningPoint();
    }

    /** Whether {@link #answers} is proven to be all within the scope. */
    boolean run() {
        Node term = lookup.facts().key().term();
        witnesses.put(Plan.START, term);
        arrive(0, term, null);
        return proven || (unfinished == 0 && setbacks == 0 && rulesOutAnswers(reached));
    }

    List<ValueSet.Key> trusted() {
        return trusted;
    }

    Set<Node> answers() {
        return answers;
    }

    /** The furthest position at which a reply showed a node. */
    int reached() {
        return reached;
    }

    @Nullable
    Setback setback() {
        return setback;
    }

    boolean nobodyElseHolds(List<Relation> path) {
        Node term = lookup.facts().key().term();
        return IntStream.range(0, path.size())
                .allMatch(i -> context.sources()
                                .holding(path.get(i), i == 0 ? term : null, null)
                                .size()
                        <= 1);
    }

    private boolean rulesOutAnswers(int stoppedAt) {
        return positions.ruledOutByStoppingAt(stoppedAt) && withinOneSource();
    }

    /** What one source holds promises nothing about another. */
    private boolean withinOneSource() {
        SourceIndex source = lookup.facts().key().source();
        return (positions.plan().kind() == Kind.SMART
                        || context.sources().plans().mayRelyOnDependencies(positions.plan()))
                && positions.plan().calls().stream()
                        .allMatch(place ->
                                context.sources().sourceOf(place.function()).equals(source));
    }

    /** One candidate usually settles it, so more are asked about at once only as earlier ones fail. */
    private boolean shouldStop() {
        boolean allCount = returning && positions.plan().checksBack();
        int width = allCount ? MOST_CALLS_AT_ONCE : Math.min(MOST_CALLS_AT_ONCE, 1 + candidatesFailed / 2);
        return proven || lacking.size() >= width || waysOut > MOST_WAYS_OUT;
    }

    /**
     * Goes on from a node. At the end of a way out, it also judges the way back from there, alone: what earlier ways out
     * met does not count against it, and what they asked for does not count for it.
     */
    private void arrive(int position, @Nullable Node term, @Nullable Cursor cursor) {
        if (position != turningPoint) {
            proceed(position, term, cursor);
            return;
        }
        int unfinishedBefore = unfinished;
        int setbacksBefore = setbacks;
        int reachedBefore = reached;
        reached = term == null ? 0 : position;
        returning = true;
        proceed(position, term, cursor);
        returning = false;
        boolean wholeReply = cursor == null
                || positions.betweenCalls(position)
                || (cursor.call().done && cursor.call().failure == null);
        if (wholeReply && unfinished == unfinishedBefore && setbacks == setbacksBefore) {
            if (positions.provenByStoppingAt(reached) && !withinOneSource()) {
                setBack(
                        0,
                        false,
                        Completeness.unproven(
                                Code.PLAN_UNMATCHED,
                                "the way to it depends on another source, which proves nothing about this one",
                                null,
                                "If the services hold the same facts, join them with sb:sameDataAs."));
            } else {
                proven = positions.provenByStoppingAt(reached) || rulesOutAnswers(reached);
            }
        }
        waysOut += reached >= positions.plan().forwardLength() ? 1 : 0;
        reached = Math.max(reached, reachedBefore);
    }

    private void proceed(int position, @Nullable Node term, @Nullable Cursor cursor) {
        if (term != null) {
            reached = Math.max(reached, position);
        }
        if (!positions.betweenCalls(position)) {
            step(position, term, requireNonNull(cursor));
        } else if (term == null) {
            unidentified(position - 1, requireNonNull(cursor).call());
        } else if (position < positions.length()) {
            enter(position, term);
        } else if (witnesses.containsKey(Plan.ANSWER)) {
            Node answer = requireNonNull(witnesses.get(Plan.ANSWER));
            answers.add(answer);
            // A blank node joins its set only through the one list that supplies them.
            if (!answer.isBlank()) {
                context.replies().store().add(lookup.facts(), answer, null);
            }
        }
    }

    /** Goes into the reply of the plan's next call. */
    private void enter(int position, Node input) {
        int index = positions.callAfter(position);
        Signature function = positions.plan().calls().get(index).function();
        if (!context.sources().accepts(function, input)) {
            Catalog catalog = context.sources().catalog();
            setBack(
                    index,
                    true,
                    Completeness.unproven(
                            Code.PLAN_UNMATCHED,
                            catalog.shorten(input) + " does not fit the input of " + catalog.shorten(function.name()),
                            null,
                            "Check the function's sb:input, or add a function that takes it."));
            return;
        }
        if (position < turningPoint && deadEnds.contains(new Visit(position, input))) {
            return;
        }
        Call call = context.replies().call(context.sources().function(function), input);
        int waysOutBefore = waysOut;
        boolean sawEnough = !call.roots.isEmpty()
                && step(position, input, new Cursor(call, call.roots, Completeness.PROVEN))
                && positions.betweenCalls(position + 1);
        if (call.failure != null && !sawEnough && !proven) {
            lookup.failed(call.failure);
            setBack(
                    index,
                    false,
                    Completeness.unproven(Code.CALL_FAILED, call.failure.getMessage(), null, "Try again later."));
        }
        if (!call.done && !sawEnough) {
            unfinished++;
            if (!shouldStop() && !lacking.contains(call)) {
                lacking.add(call);
            }
        }
        candidatesFailed += call.done && lacking.isEmpty() ? 1 : 0;
        if (position < turningPoint && waysOut == waysOutBefore) {
            deadEnds.add(new Visit(position, input));
        }
    }

    /** Follows one relation from some items of a reply, and tells whether it met the very term that it was looking for. */
    private boolean step(int position, @Nullable Node from, Cursor cursor) {
        Relation relation = positions.relationAfter(position);
        int node = positions.nodeAt(position + 1);
        Node wanted = witnesses.getOrDefault(node, node == Plan.ANSWER ? lookup.only() : null);
        Map<Node, List<Item>> identified = new LinkedHashMap<>();
        List<Item> hidden = new ArrayList<>(0);
        List<Branch> branches = new ArrayList<>(1);
        cursor.items().forEach(item -> branches.addAll(Closure.branchesOf(item, relation)));
        Completeness below = positions.betweenCalls(position + 1)
                ? cursor.above()
                : cursor.above().combine(Closure.reachingDown(branches));
        for (Branch branch : isOwnListInDoubt(wanted, cursor) ? List.<Branch>of() : branches) {
            for (Item child : branch.items()) {
                if (child.term() == null) {
                    hidden.add(child);
                } else if (wanted == null || wanted.equals(child.term())) {
                    List<Item> items = identified.computeIfAbsent(child.term(), key -> new ArrayList<>(0));
                    // The next call takes only the term, and a spilled item should not stay in memory for it.
                    if (!positions.betweenCalls(position + 1)) {
                        items.add(child);
                    }
                }
            }
        }
        boolean met = wanted != null && !identified.isEmpty();
        if (!met) {
            checkWhole(position, cursor, wanted, sought(position, from, wanted, cursor.call()));
            if (from != null) {
                trusted.add(new ValueSet.Key(
                        context.sources().sourceOf(cursor.call().function.signature()), relation, from));
            }
        }
        for (Map.Entry<Node, List<Item>> child : identified.entrySet()) {
            if (isCutShort()) {
                break;
            }
            boolean first = witnesses.putIfAbsent(node, child.getKey()) == null;
            arrive(position + 1, child.getKey(), new Cursor(cursor.call(), child.getValue(), below));
            if (first) {
                witnesses.remove(node);
            }
        }
        if (!met && !hidden.isEmpty() && !isCutShort()) {
            // Where the plan must meet a known term, the values of hidden items beside it may be another's.
            if (witnesses.containsKey(node) && positions.identifies(position + 1)) {
                unidentified(position, cursor.call());
            } else {
                arrive(position + 1, null, new Cursor(cursor.call(), hidden, below));
            }
        }
        return met;
    }

    /** A plan of one step has nothing to add to the values that its list has given the set, and the list may be very long. */
    private boolean isOwnListInDoubt(@Nullable Node wanted, Cursor cursor) {
        return positions.length() == 1
                && wanted == null
                && !Closure.atInput(cursor.call(), positions.relationAfter(0))
                        .on(scope, context.sources().catalog())
                        .isProven();
    }

    private void unidentified(int position, Call call) {
        setBack(
                positions.callAfter(position),
                false,
                Completeness.unproven(
                        Code.OUT_OF_SCOPE,
                        context.replies().describe(call) + " does not identify some of its items",
                        null,
                        "Give the hidden edge an sb:iri."));
    }

    private boolean isCutShort() {
        boolean stops = shouldStop();
        unfinished += stops ? 1 : 0;
        return stops;
    }

    /** The kinds of value that a step must not miss. */
    private List<ValueKind> sought(int position, @Nullable Node from, @Nullable Node wanted, Call call) {
        if (wanted != null) {
            return List.of(ValueKind.of(wanted));
        } else if (positions.nodeAt(position + 1) == Plan.ANSWER) {
            return scope;
        }
        SourceIndex source = context.sources().sourceOf(call.function.signature());
        Relation relation = positions.relationAfter(position);
        return from == null
                ? source.kinds().of(relation, new Shape.Hidden())
                : context.replies().store().kindsOf(source, relation, from);
    }

    /** Notes a setback unless the lists at the cursor hold every value of the kinds sought. */
    private void checkWhole(int position, Cursor cursor, @Nullable Node wanted, List<ValueKind> sought) {
        Call call = cursor.call();
        Relation relation = positions.relationAfter(position);
        List<Closure.Verdict> verdicts = positions.betweenCalls(position)
                ? List.of(Closure.atInput(call, relation))
                : cursor.items().stream()
                        .map(item -> Closure.within(item, relation)
                                .voidedBy(cursor.above().combine(call.completeness)))
                        .toList();
        for (Closure.Verdict verdict : verdicts) {
            Completeness against = verdict.on(sought, context.sources().catalog());
            if (!against.isProven()) {
                setBack(positions.callAfter(position), false, context.replies().attribute(call, against));
                return;
            }
        }
        SourceIndex source = context.sources().sourceOf(call.function.signature());
        Reason alias =
                wanted == null ? null : context.replies().consistency().aliasOf(source, relation.inverted(), wanted);
        if (alias != null) {
            setBack(positions.callAfter(position), false, Completeness.unproven(alias));
        }
    }

    /** The setback furthest along the plan is the one to go round: the calls before it did their part. */
    private void setBack(int call, boolean misfit, Completeness why) {
        setbacks++;
        candidatesFailed += misfit ? 0 : 1;
        if (setback == null || call > setback.call()) {
            setback = new Setback(call, misfit, why);
        }
    }
}
