package org.switchback.sparql.eval;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.jspecify.annotations.Nullable;
import org.switchback.execute.Waiter;

/**
 * Tracks the unfinished work of one subtree of operators, such as the right side of an {@code OPTIONAL} for one left row.
 *
 * <p>An operator may return while some of its rows still wait for replies, so its return does not mean that it has no
 * more rows. A scope counts those rows and its open child scopes, and runs a callback when the count reaches zero. It
 * can also end early, as when a {@code LIMIT} is reached; all work within is then dropped.
 *
 * <p>It carries what the subtree inherits: the active graph, the row of the enclosing {@code EXISTS}, the {@link
 * RowDemand}, and the section of the {@link DoubtLog}.
 */
public final class EvaluationScope {
    record NamedGraph(Node name, Graph graph) {}

    private final QueryRuntime runtime;
    private final @Nullable EvaluationScope parent;
    private RowDemand demand;
    private boolean ownsDemand;
    /** Whether no count of rows, such as a {@code LIMIT}, can end the work early. */
    private boolean exhaustive = true;

    /** Whether there is such a count anywhere around it, even beyond an operator that reads all of its input. */
    private boolean counted;

    private @Nullable NamedGraph namedGraph;
    private Binding outer;
    private Binding injected = BindingFactory.empty();
    private @Nullable Runnable whenDone;
    private DoubtLog.Section doubts;
    private int unfinished;
    private int waiting;
    private boolean over;

    EvaluationScope(QueryRuntime runtime, DoubtLog.Section doubts) {
        this.doubts = doubts;
        this.runtime = runtime;
        this.parent = null;
        this.demand = new RowDemand(Long.MAX_VALUE);
        this.ownsDemand = true;
        this.outer = BindingFactory.empty();
    }

    private EvaluationScope(EvaluationScope parent, EvaluationScope like) {
        this.runtime = parent.runtime;
        this.parent = parent;
        this.demand = parent.demand;
        this.doubts = parent.doubts;
        this.namedGraph = like.namedGraph;
        this.outer = like.outer;
        this.exhaustive = like.exhaustive;
        this.counted = like.counted;
        this.injected = like.injected;
    }

    EvaluationScope child() {
        return new EvaluationScope(this, this);
    }

    /**
     * A scope with the same graph and outer row that goes on even if this one is stopped. Its rows are shared, so a
     * {@code LIMIT} around this scope does not excuse its doubts.
     */
    EvaluationScope detached() {
        return new EvaluationScope(runtime.root(), this).needing(Long.MAX_VALUE);
    }

    /** Gives this scope a demand and a section of doubts of its own. {@link #countRow} ends it after so many rows. */
    EvaluationScope needing(long rows) {
        demand = new RowDemand(rows);
        exhaustive &= rows == Long.MAX_VALUE;
        counted |= rows != Long.MAX_VALUE;
        doubts = doubts.inner();
        ownsDemand = true;
        return this;
    }

    /** For the input of an operator that gives no row before it has read them all. */
    EvaluationScope needingAll() {
        exhaustive = true;
        return needing(Long.MAX_VALUE);
    }

    /** Null for the default graph. */
    EvaluationScope in(@Nullable NamedGraph graph) {
        namedGraph = graph;
        return this;
    }

    /** Sets the row on which an {@code EXISTS} is tested within this scope. */
    EvaluationScope testing(Binding row) {
        outer = row;
        return this;
    }

    /** Adds the left row of a {@code LATERAL}, whose values hold for every pattern within this scope. */
    EvaluationScope injecting(Binding row) {
        injected = Bindings.merge(injected, row);
        return this;
    }

    Binding injected() {
        return injected;
    }

    QueryRuntime runtime() {
        return runtime;
    }

    /** Null for the default graph. */
    @Nullable
    NamedGraph namedGraph() {
        return namedGraph;
    }

    Binding outer() {
        return outer;
    }

    /** Runs the operator in this scope, and {@code then} once nothing of it is left. */
    void start(PhysicalOperator operator, Binding hints, Consumer<Binding> sink, Runnable then) {
        whenDone = then;
        requireNonNull(parent).unfinished++;
        unfinished++;
        operator.run(hints, this, sink);
        release();
    }

    /** Tells whether the operator has a solution that passes the test, stopping at the first. */
    void findAny(
            PhysicalOperator operator,
            Binding hints,
            Predicate<Binding> test,
            boolean monotone,
            Consumer<Boolean> verdict) {
        boolean[] found = {false};
        needing(1)
                .start(
                        operator,
                        hints,
                        row -> {
                            if (test.test(row)) {
                                found[0] = true;
                                countRow(monotone);
                            }
                        },
                        () -> verdict.accept(found[0]));
    }

    /** @param monotone whether the rows counted stay right whatever else exists, so that enough of them end all doubt */
    void countRow(boolean monotone) {
        if (demand.hit(runtime)) {
            doubts.hasEnoughRows(monotone);
            finish();
        }
    }

    /** How many more rows would end the nearest count, or {@code Long.MAX_VALUE} if all are needed. */
    long rowsNeeded() {
        return demand.stillNeeded();
    }

    /** Ends all work within, with nothing to follow. */
    void abandon() {
        over = true;
    }

    boolean alive() {
        for (EvaluationScope scope = this; scope != null; scope = scope.parent) {
            if (scope.over) {
                return false;
            }
        }
        return true;
    }

    /** Whether all of its work must be done, since nothing else is under way that could meet a count around it. */
    private boolean isIndispensable() {
        for (EvaluationScope scope = this; scope.counted; scope = requireNonNull(scope.parent)) {
            // A detached scope hangs from the root, and cannot see the work beside it.
            if (scope.over
                    || (!scope.exhaustive && scope.unfinished > 1)
                    || runtime.root().equals(scope.parent)) {
                return false;
            }
        }
        return exhaustive;
    }

    void doubt(Doubt doubt) {
        doubts.add(doubt);
    }

    <T> void forEach(Iterator<T> items, Consumer<T> action) {
        forEach(items, action, () -> {});
    }

    /** Acts on each item, no faster than rows are needed, and then runs {@code then}. */
    <T> void forEach(Iterator<T> items, Consumer<T> action, Runnable then) {
        produce(items, action, then, runtime.tick());
    }

    private <T> void produce(Iterator<T> items, Consumer<T> action, Runnable then, long age) {
        while (alive()) {
            if (!items.hasNext()) {
                then.run();
                return;
            }
            if (stalls(age, () -> produce(items, action, then, age))) {
                return;
            }
            runtime.tick();
            action.accept(items.next());
        }
    }

    /**
     * Applies backpressure: if enough rows wait for replies already, keeps {@code resume} for later and returns true.
     *
     * @param age the runtime's tick when the producer started
     */
    boolean stalls(long age, Runnable resume) {
        if (!demand.saturated()) {
            return false;
        }
        unfinished++;
        demand.stall(age, () -> resume(resume), runtime);
        return true;
    }

    /**
     * Sets a row aside until the waiter is woken.
     *
     * @param costsCalls false if it only shares a list that is read anyway
     */
    Waiter pause(boolean costsCalls, Runnable resume) {
        int weight = costsCalls ? 1 : 0;
        unfinished++;
        addWaiting(weight);
        runtime.addWaiting(1);
        return new Waiter() {
            @Override
            public boolean interested() {
                return alive();
            }

            @Override
            public boolean urgent() {
                return costsCalls || !demand.saturated();
            }

            @Override
            public boolean takesAll() {
                return exhaustive;
            }

            @Override
            public boolean holdsUpQuery() {
                return isIndispensable();
            }

            @Override
            public void wake() {
                runtime.addWaiting(-1);
                if (alive()) {
                    addWaiting(-weight);
                    runtime.nextTurn();
                    resume(resume);
                    for (EvaluationScope scope = EvaluationScope.this;
                            costsCalls && scope != null;
                            scope = scope.parent) {
                        if (scope.ownsDemand) {
                            scope.demand.endTurn(runtime);
                        }
                    }
                }
            }
        };
    }

    private void resume(Runnable work) {
        if (alive()) {
            work.run();
            release();
        }
    }

    private void addWaiting(int rows) {
        for (EvaluationScope scope = this; scope != null; scope = scope.parent) {
            scope.waiting += rows;
            if (scope.ownsDemand) {
                scope.demand.addWaiting(rows, runtime);
            }
        }
    }

    private void release() {
        if (--unfinished == 0 && parent != null) {
            finish();
        }
    }

    private void finish() {
        if (!alive()) {
            return;
        }
        EvaluationScope above = requireNonNull(parent);
        over = true;
        if (waiting > 0) {
            above.addWaiting(-waiting);
        }
        requireNonNull(whenDone).run();
        above.release();
    }
}
