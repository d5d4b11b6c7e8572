package org.switchback.sparql.eval;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprException;
import org.apache.jena.sparql.pfunction.PropertyFunction;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;
import org.switchback.base.SwitchbackException;
import org.switchback.base.SwitchbackException.Code;
import org.switchback.execute.Execution;
import org.switchback.execute.Gap;
import org.switchback.execute.Waiter;
import org.switchback.sparql.algebra.DefaultGraph;
import org.switchback.sparql.algebra.LogicalOperator;
import org.switchback.sparql.algebra.TermFormatter;
import org.switchback.sparql.budget.Deadline;
import org.switchback.sparql.budget.MemoryBudget;

/**
 * One run of a physical plan: the event loop, and the state that its operators share. The loop wakes rows whose replies
 * have come, then runs queued tasks, and waits for the network only when neither is left. It all happens on one thread.
 */
public final class QueryRuntime {
    private static final int TICKS_BETWEEN_CHECKS = 256;
    private static final Set<Code> PASSED_OVER = Set.of(Code.SERVICE_FAILED, Code.LIMIT_REACHED, Code.DEADLINE_PASSED);

    private final DefaultGraph defaultGraph;
    private final TermFormatter names;
    private final DatasetGraph dataset;
    private final Context context;
    private final Execution execution;
    private final Deadline deadline;
    private final MemoryBudget.Share memory;
    private final boolean partialOnError;
    private final DoubtLog doubts = new DoubtLog();
    private final EvaluationScope root = new EvaluationScope(this, doubts.outermost());
    private final Map<SharedOperator.Key, SharedOperator.Result> shared = new HashMap<>();
    private final IdentityHashMap<LogicalOperator.PropertyCall, PropertyFunction> propertyFunctions =
            new IdentityHashMap<>();
    private final Queue<Runnable> taskQueue = new ArrayDeque<>();
    private final Set<String> failures = new LinkedHashSet<>();
    private final Map<ReachOperator.Written, Integer> written = new HashMap<>();
    private final boolean hasLocalTriples;
    private final @Nullable Set<Node> nodesSeen;
    private @Nullable ExecutionContext environment;

    private Runnable flush = () -> {};
    private long ticks;
    private long turn;

    public QueryRuntime(
            DefaultGraph defaultGraph,
            TermFormatter names,
            DatasetGraph dataset,
            Context context,
            Execution execution,
            Deadline deadline,
            MemoryBudget.Share memory,
            boolean partialOnError,
            boolean tracksNodes) {
        this.defaultGraph = defaultGraph;
        this.names = names;
        this.dataset = dataset;
        this.context = context;
        this.execution = execution;
        this.deadline = deadline;
        this.memory = memory;
        this.partialOnError = partialOnError;
        this.hasLocalTriples = defaultGraph.hasLocally(null);
        this.nodesSeen = tracksNodes ? new HashSet<>() : null;
    }

    /**
     * Gives all rows of the operator to the sink. Under {@code on-error=partial}, those found before a limit was reached.
     *
     * @param outdated tells when the rows will not be used, so that no call is spent on more
     * @param flush run now and then, and before each wait for the network
     */
    public void evaluate(PhysicalOperator operator, BooleanSupplier outdated, Consumer<Binding> sink, Runnable flush) {
        this.flush = flush;
        boolean[] done = {false};
        try {
            root.child().start(operator, BindingFactory.empty(), sink, () -> done[0] = true);
            while (!done[0] && !outdated.getAsBoolean()) {
                advance();
            }
            while (!outdated.getAsBoolean() && execution.continueLongLists()) {
                exchange();
            }
        } catch (SwitchbackException e) {
            fail(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new SwitchbackException(Code.DEADLINE_PASSED, "The query was cancelled.", e);
        } finally {
            root.abandon();
        }
    }

    /** The same rows, held in memory. */
    public List<Binding> evaluate(PhysicalOperator operator, BooleanSupplier outdated) {
        List<Binding> rows = new ArrayList<>();
        Consumer<Binding> keep = row -> {
            hold(row.size());
            rows.add(row);
        };
        evaluate(operator, outdated, keep, () -> {});
        return rows;
    }

    private void advance() throws InterruptedException {
        Waiter waiter = execution.nextReady();
        if (waiter != null) {
            waiter.wake();
        } else if (!taskQueue.isEmpty()) {
            taskQueue.remove().run();
        } else {
            exchange();
        }
    }

    private void exchange() throws InterruptedException {
        checkLimits();
        execution.exchange(deadline.remainingWithGrace().toNanos());
    }

    /** Ends the query, unless it asked for what was found. */
    public void fail(SwitchbackException failure) {
        if (!partialOnError || !PASSED_OVER.contains(failure.code())) {
            throw failure;
        }
        failures.add(failure.getMessage());
    }

    /** To be asked once, when the run has ended in whatever way. */
    public Assessment assess() {
        List<Gap> gaps = List.of();
        try {
            gaps = execution.contradictions();
        } catch (SwitchbackException e) {
            // A query that was stopped can no longer read its spilled items.
            fail(e);
        }
        Stream<Doubt> contradictions = gaps.stream().map(gap -> Doubt.of(gap, names, () -> false));
        return Assessment.of(Stream.concat(doubts.standing(), contradictions), failures);
    }

    Map<SharedOperator.Key, SharedOperator.Result> shared() {
        return shared;
    }

    /** Those that this run has built. Jena builds each once for a query, and so a function may keep state. */
    IdentityHashMap<LogicalOperator.PropertyCall, PropertyFunction> propertyFunctions() {
        return propertyFunctions;
    }

    /** Counts a unit of work, and gives a number that is greater each time. */
    long tick() {
        if (++ticks % TICKS_BETWEEN_CHECKS == 0) {
            checkLimits();
        }
        return ticks;
    }

    /** Counts a row of this many values that is kept in memory. */
    public void hold(int values) {
        memory.hold(values);
        memory.check(execution.factsHeld(), execution.bytesHeld(memory.rowsHeld()));
    }

    /** Counts rows that are set aside until a reply comes. */
    void addWaiting(int change) {
        memory.addWaiting(change);
    }

    private void checkLimits() {
        flush.run();
        deadline.check();
        memory.check(execution.factsHeld(), execution.bytesHeld(memory.rowsHeld()));
    }

    /** Counts the rows woken so far, so that {@link RowDemand} can tell what came of the latest. */
    long turn() {
        return turn;
    }

    void nextTurn() {
        turn++;
    }

    void later(Runnable work) {
        taskQueue.add(work);
    }

    /** Notes a node of the default graph. Only paths that may be empty need to know. */
    void saw(Node node) {
        if (nodesSeen != null) {
            nodesSeen.add(node);
        }
    }

    /** Each with the position of the first triple that has it. */
    Map<ReachOperator.Written, Integer> written() {
        return written;
    }

    boolean hasSeen(Node node) {
        return nodesSeen != null && nodesSeen.contains(node);
    }

    boolean holds(List<Expr> filters, Binding row) {
        try {
            for (Expr filter : filters) {
                if (!filter.isSatisfied(row, environment())) {
                    return false;
                }
            }
            return true;
        } catch (ExprException e) {
            // Such as a REGEX whose pattern is no string. It is no ordinary type error, but Jena drops the row too.
            return false;
        }
    }

    ExecutionContext environment() {
        if (environment == null) {
            Context.setCurrentDateTime(context);
            environment = ExecutionContext.create(dataset, context);
        }
        return environment;
    }

    EvaluationScope root() {
        return root;
    }

    DefaultGraph defaultGraph() {
        return defaultGraph;
    }

    TermFormatter names() {
        return names;
    }

    DatasetGraph dataset() {
        return dataset;
    }

    Execution execution() {
        return execution;
    }

    Deadline deadline() {
        return deadline;
    }

    boolean hasLocalTriples() {
        return hasLocalTriples;
    }
}
