package org.switchback.sparql.eval;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.util.graph.GraphUtils;
import org.jspecify.annotations.Nullable;
import org.switchback.proof.Reason;
import org.switchback.sparql.algebra.LogicalOperator;

/**
 * A path under {@code ?}, {@code *} or {@code +}. Each node is expanded as soon as it is found, with no wait between levels.
 *
 * @param forwards one hop, ordered for a known start
 * @param backwards one hop, ordered for a known end
 */
public record ReachOperator(
        LogicalOperator.Reach reach, PhysicalOperator forwards, PhysicalOperator backwards, boolean preferForwards)
        implements PhysicalOperator {
    private static final Var NODE = Var.alloc("node");
    private static final PhysicalOperator ANY_TRIPLE =
            new UnionOperator(List.of(anyTriple(NODE, Var.alloc("other")), anyTriple(Var.alloc("other"), NODE)));

    /**
     * A constant of the query that a zero-length path bound to a variable. As in Jena, it matches even if no triple has it,
     * but only in that triple and those written after it.
     */
    record Written(Node term, Node variable, int block) {}

    private static PhysicalOperator anyTriple(Var subject, Var object) {
        return new MatchOperator(
                new LogicalOperator.Match(subject, Var.alloc("predicate"), object, Set.of()), true, List.of());
    }

    @Override
    public void run(Binding hints, EvaluationScope scope, Consumer<Binding> sink) {
        Node subject = Bindings.value(reach.subject(), hints);
        Node object = Bindings.value(reach.object(), hints);
        if (subject == null && object == null) {
            forEachStart(
                    scope,
                    start -> from(start, true, reach.subject().equals(reach.object()) ? start : null, scope, sink));
            return;
        }
        boolean forward = object == null || (subject != null && preferForwards);
        Node start = requireNonNull(forward ? subject : object);
        Runnable go = () -> from(start, forward, forward ? object : subject, scope, sink);
        Map<Written, Integer> written = scope.runtime().written();
        Predicate<Node> handedOn = end ->
                written.getOrDefault(new Written(start, end, reach.block()), Integer.MAX_VALUE) <= reach.position();
        if (isWritten(reach.subject(), scope)
                || isWritten(reach.object(), scope)
                || handedOn.test(reach.subject())
                || handedOn.test(reach.object())) {
            for (Node end : List.of(reach.subject(), reach.object(), reach.from(), reach.to())) {
                written.merge(new Written(start, end, reach.block()), reach.position(), Math::min);
            }
            go.run();
        } else if (reach.zero()) {
            ifInGraph(start, forward, scope, go);
        } else {
            go.run();
        }
    }

    private static boolean isWritten(Node end, EvaluationScope scope) {
        return Bindings.value(end, scope.outer()) != null || Bindings.value(end, scope.injected()) != null;
    }

    /** Between two variables, the empty path matches the nodes of the graph only, and a hint need not be one. */
    private void ifInGraph(Node node, boolean forward, EvaluationScope scope, Runnable then) {
        if (scope.namedGraph() == null && scope.runtime().hasSeen(node)) {
            then.run();
            return;
        }
        PhysicalOperator probe = new UnionOperator(List.of(
                (none, within, found) -> hop(node, forward, within, next -> found.accept(none)),
                (none, within, found) -> ANY_TRIPLE.run(BindingFactory.binding(NODE, node), within, found)));
        scope.child().findAny(probe, BindingFactory.empty(), row -> true, true, found -> {
            if (found) {
                then.run();
            }
        });
    }

    private void forEachStart(EvaluationScope scope, Consumer<Node> action) {
        QueryRuntime runtime = scope.runtime();
        if (!reach.zero()) {
            Set<Node> starts = new HashSet<>();
            forwards.run(BindingFactory.empty(), scope, row -> {
                if (starts.add(row.get(reach.from()))) {
                    action.accept(row.get(reach.from()));
                }
            });
            return;
        }
        EvaluationScope.NamedGraph named = scope.namedGraph();
        if (named == null && runtime.defaultGraph().hasServices()) {
            scope.doubt(Doubt.about(
                    () -> runtime.names().of(reach),
                    Reason.Code.UNBOUND,
                    "with neither end bound, it started from the local nodes only",
                    "Bind one end of the path in every row."));
        }
        scope.forEach(GraphUtils.allNodes(named == null ? runtime.defaultGraph().local() : named.graph()), action);
    }

    private void hop(Node node, boolean forward, EvaluationScope scope, Consumer<Node> next) {
        Binding hints = BindingFactory.binding(forward ? reach.from() : reach.to(), node);
        (forward ? forwards : backwards)
                .run(hints, scope, row -> next.accept(row.get(forward ? reach.to() : reach.from())));
    }

    private void from(
            Node start, boolean forward, @Nullable Node target, EvaluationScope scope, Consumer<Binding> sink) {
        PhysicalOperator closure = (none, within, found) -> new Closure(forward, within, node -> {
                    BindingBuilder row = Binding.builder();
                    if ((target == null || target.equals(node))
                            && Bindings.bind(row, reach.subject(), forward ? start : node)
                            && Bindings.bind(row, reach.object(), forward ? node : start)) {
                        found.accept(row.build());
                    }
                })
                .start(start);
        (target == null ? closure : new SliceOperator(closure, 0, 1, true)).run(BindingFactory.empty(), scope, sink);
    }

    private final class Closure implements Iterator<Node> {
        private final boolean forward;
        private final EvaluationScope scope;
        private final Consumer<Node> found;
        private final Set<Node> visited = new HashSet<>();
        /** A queue and not recursion, since a chain may be longer than the stack. */
        private final Queue<Node> open = new ArrayDeque<>();

        private boolean draining;

        Closure(boolean forward, EvaluationScope scope, Consumer<Node> found) {
            this.forward = forward;
            this.scope = scope;
            this.found = found;
        }

        void start(Node start) {
            if (reach.zero()) {
                visited.add(start);
                found.accept(start);
            }
            hop(start, forward, scope, this::visit);
        }

        private void visit(Node node) {
            if (!visited.add(node)) {
                return;
            }
            found.accept(node);
            if (reach.many()) {
                open.add(node);
                if (!draining) {
                    draining = true;
                    scope.forEach(this, next -> hop(next, forward, scope, this::visit), () -> draining = false);
                }
            }
        }

        @Override
        public boolean hasNext() {
            return !open.isEmpty();
        }

        @Override
        public Node next() {
            return open.remove();
        }
    }
}
