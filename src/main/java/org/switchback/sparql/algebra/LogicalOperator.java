package org.switchback.sparql.algebra;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.pfunction.PropFuncArg;
import org.jspecify.annotations.Nullable;

/** A node of the logical plan. Two equal subtrees are still different parts of the query, so maps key them by identity. */
public sealed interface LogicalOperator {

    /** The operators directly below, whether or not their solutions are passed on. */
    default List<LogicalOperator> children() {
        return List.of();
    }

    /** The expressions that it evaluates itself. */
    default List<Expr> expressions() {
        if (this instanceof Join join) {
            return join.filters();
        } else if (this instanceof LeftJoin leftJoin) {
            return leftJoin.filters();
        } else if (this instanceof Order order) {
            return order.conditions().stream().map(SortCondition::getExpression).toList();
        } else if (this instanceof Group group) {
            List<Expr> all = new ArrayList<>(group.keys().getExprs().values());
            group.aggregates().stream()
                    .map(aggregate -> aggregate.getAggregator().getExprList())
                    .filter(Objects::nonNull)
                    .forEach(arguments -> all.addAll(arguments.getList()));
            return all;
        }
        return this instanceof Extend extend ? List.of(extend.value()) : List.of();
    }

    /** The terms that it gives the variable, if the query writes them out in {@code VALUES} or {@code BIND}. */
    default Stream<Node> constantsFor(Var variable) {
        if (this instanceof Table table && table.variables().contains(variable)) {
            return table.rows().stream().map(row -> row.get(variable)).filter(Objects::nonNull);
        }
        return this instanceof Extend extend
                        && extend.variable().equals(variable)
                        && extend.value().isConstant()
                ? Stream.of(extend.value().getConstant().asNode())
                : Stream.empty();
    }

    /** This operator and all below it, in written order. */
    default List<LogicalOperator> withDescendants() {
        List<LogicalOperator> all = new ArrayList<>();
        addTo(all);
        return all;
    }

    private void addTo(List<LogicalOperator> all) {
        all.add(this);
        children().forEach(child -> child.addTo(all));
    }

    /** Works on the solutions of one input. */
    sealed interface Unary extends LogicalOperator {
        LogicalOperator input();

        @Override
        default List<LogicalOperator> children() {
            return List.of(input());
        }
    }

    /** A triple pattern. A variable predicate never takes one of the {@code excluded}. */
    record Match(Node subject, Node predicate, Node object, Set<Node> excluded) implements LogicalOperator {}

    /**
     * A path under {@code ?}, {@code *} or {@code +}.
     *
     * @param hop the path itself, from {@code from} to {@code to}
     * @param zero whether no hop at all counts
     * @param many whether more than one hop counts
     * @param block the same for the paths that are written in one block of triples
     * @param position grows with the written order of the triples
     */
    record Reach(
            Node subject,
            Node object,
            LogicalOperator hop,
            Var from,
            Var to,
            boolean zero,
            boolean many,
            Path written,
            int block,
            int position)
            implements LogicalOperator {
        @Override
        public List<LogicalOperator> children() {
            return List.of(hop);
        }
    }

    /** A triple whose predicate is one of Jena's property functions. Either end may be a list of terms. */
    record PropertyCall(PropFuncArg subject, Node predicate, PropFuncArg object, PropertyFunctions.Definition function)
            implements LogicalOperator {
        public PropertyFunctionKind kind() {
            return function.kind();
        }

        public static List<Node> terms(PropFuncArg end) {
            return end.isList() ? end.getArgList() : List.of(end.getArg());
        }

        public static Set<Var> variables(PropFuncArg end) {
            Set<Var> variables = new HashSet<>();
            PropFuncArg.addVars(variables, end);
            return variables;
        }
    }

    record Table(List<Var> variables, List<Binding> rows) implements LogicalOperator {}

    /** The row on which the enclosing {@code EXISTS} is tested, or for which the right side of {@code LATERAL} runs. */
    record Outer(Set<Var> variables) implements LogicalOperator {}

    /** The values that the left sides of the enclosing {@code LATERAL}s have for these variables. */
    record Injected(Set<Var> variables, Set<Var> certain) implements LogicalOperator {}

    /** Binds {@code to} like the hint for {@code from}. Sound only beside a filter that makes them equal. */
    record Copy(Var from, Var to) implements LogicalOperator {}

    record Service(OpService written) implements LogicalOperator {}

    record Join(List<LogicalOperator> parts, List<Expr> filters) implements LogicalOperator {
        @Override
        public List<LogicalOperator> children() {
            return parts;
        }
    }

    record Union(List<LogicalOperator> branches) implements LogicalOperator {
        @Override
        public List<LogicalOperator> children() {
            return branches;
        }
    }

    /** {@code OPTIONAL}. Its {@code condition} holds the filters that need calls, and gets each pair as its outer row. */
    record LeftJoin(
            LogicalOperator input,
            LogicalOperator optional,
            List<Expr> filters,
            @Nullable LogicalOperator condition) implements Unary {
        @Override
        public List<LogicalOperator> children() {
            return condition == null ? List.of(input, optional) : List.of(input, optional, condition);
        }
    }

    record Lateral(LogicalOperator input, LogicalOperator right) implements Unary {
        @Override
        public List<LogicalOperator> children() {
            return List.of(input, right);
        }
    }

    record Minus(LogicalOperator input, LogicalOperator unwanted, Set<Var> shared) implements Unary {
        @Override
        public List<LogicalOperator> children() {
            return List.of(input, unwanted);
        }
    }

    /** Binds {@code flag} to whether the pattern has a solution, so that expressions need no calls of their own. */
    record Exists(LogicalOperator input, Var flag, LogicalOperator pattern) implements Unary {
        @Override
        public List<LogicalOperator> children() {
            return List.of(input, pattern);
        }
    }

    record Extend(LogicalOperator input, Var variable, Expr value) implements Unary {}

    record InGraph(LogicalOperator input, Node name) implements Unary {}

    record Project(LogicalOperator input, List<Var> variables) implements Unary {}

    record Distinct(LogicalOperator input) implements Unary {}

    record Order(LogicalOperator input, List<SortCondition> conditions) implements Unary {}

    record Slice(LogicalOperator input, long offset, long limit) implements Unary {}

    record Group(LogicalOperator input, VarExprList keys, List<ExprAggregator> aggregates) implements Unary {
        /** The keys that are variables of the input, and not computed. */
        public List<Var> plainKeys() {
            return keys.getVars().stream().filter(key -> !keys.hasExpr(key)).toList();
        }
    }
}
