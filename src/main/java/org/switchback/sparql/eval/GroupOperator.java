package org.switchback.sparql.eval;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.aggregate.Accumulator;
import org.apache.jena.sparql.expr.aggregate.AggCountDistinct;
import org.apache.jena.sparql.expr.aggregate.AggGroupConcat;
import org.jspecify.annotations.Nullable;
import org.switchback.sparql.algebra.LogicalOperator;
import org.switchback.sparql.algebra.VariableAllocator;

/** {@code GROUP BY} and aggregates. Hints on a plain key pass through, since they drop only whole groups. */
public record GroupOperator(PhysicalOperator input, LogicalOperator.Group group) implements PhysicalOperator {
    @Override
    public void run(Binding hints, EvaluationScope scope, Consumer<Binding> sink) {
        QueryRuntime runtime = scope.runtime();
        Map<Binding, List<Accumulator>> groups = new LinkedHashMap<>();
        scope.child()
                .needingAll()
                .start(input, Bindings.project(hints, group.plainKeys()), row -> add(row, groups, runtime), () -> {
                    List<Binding> rows = new ArrayList<>();
                    groups.forEach((key, accumulators) ->
                            rows.add(row(key, i -> asNode(accumulators.get(i).getValue()))));
                    if (groups.isEmpty() && group.keys().isEmpty()) {
                        rows.add(row(
                                BindingFactory.empty(),
                                i -> group.aggregates().get(i).getAggregator().getValueEmpty()));
                    }
                    new RowTable(rows).emit(hints, scope, sink);
                });
    }

    private void add(Binding row, Map<Binding, List<Accumulator>> groups, QueryRuntime runtime) {
        BindingBuilder key = Binding.builder();
        for (Var variable : group.keys().getVars()) {
            Node term = group.keys().get(variable, row, runtime.environment());
            if (term != null && !key.contains(variable)) {
                key.add(variable, term);
            }
        }
        Binding values = key.build();
        List<Accumulator> accumulators = groups.get(values);
        if (accumulators == null) {
            runtime.hold(values.size() + group.aggregates().size());
            accumulators = group.aggregates().stream()
                    .map(aggregate ->
                            AggregatedVariable.in(aggregate.getAggregator()).createAccumulator())
                    .toList();
            groups.put(values, accumulators);
        }
        for (int i = 0; i < accumulators.size(); i++) {
            ExprAggregator aggregate = group.aggregates().get(i);
            // COUNT(DISTINCT *) compares whole rows.
            boolean wholeRow = aggregate.getAggregator() instanceof AggCountDistinct;
            if (wholeRow || aggregate.getAggregator() instanceof AggGroupConcat) {
                runtime.hold(wholeRow ? row.size() : 1);
            }
            accumulators
                    .get(i)
                    .accumulate(
                            wholeRow ? Bindings.keep(row, variable -> !VariableAllocator.is(variable)) : row,
                            runtime.environment());
        }
    }

    private static @Nullable Node asNode(@Nullable NodeValue value) {
        return value == null ? null : value.asNode();
    }

    private interface Values {
        @Nullable
        Node ofAggregate(int index);
    }

    private Binding row(Binding key, Values values) {
        BindingBuilder row = Binding.builder(key);
        for (int i = 0; i < group.aggregates().size(); i++) {
            Node value = values.ofAggregate(i);
            if (value != null) {
                row.add(group.aggregates().get(i).getVar(), value);
            }
        }
        return row.build();
    }
}
