package org.switchback.testing;

import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVars;
import org.apache.jena.sparql.algebra.op.OpMinus;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingProject;
import org.apache.jena.sparql.engine.iterator.QueryIterPlainWrapper;
import org.apache.jena.sparql.engine.iterator.QueryIteratorWrapper;
import org.apache.jena.sparql.engine.main.OpExecutor;
import org.apache.jena.sparql.engine.main.OpExecutorFactory;
import org.apache.jena.sparql.engine.main.StageBuilder;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.QueryExecResult;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.util.FmtUtils;

/** The oracle: plain Jena with its optimiser off. Results become sorted lines, so that they compare as multisets. */
public final class Reference {
    private static final PrefixMapping PREFIXES = GraphApi.graph("").getPrefixMapping();

    private Reference() {}

    /** Jena 5.6.0 throws when it closes a hash join that was never started, so this starts every iterator. */
    private static final class Eager extends OpExecutor {
        private final AtomicLong rowsLeft;

        Eager(ExecutionContext context, AtomicLong rowsLeft) {
            super(context);
            this.rowsLeft = rowsLeft;
        }

        /** As SPARQL defines it. Jena 5.6.0 drops a partly bound row as soon as one of its variables agrees. */
        @Override
        protected QueryIterator execute(OpMinus minus, QueryIterator input) {
            Set<Var> shared = OpVars.visibleVars(minus.getLeft());
            shared.retainAll(OpVars.visibleVars(minus.getRight()));
            QueryIterator left = exec(minus.getLeft(), input);
            List<Binding> unwanted = Iter.toList(exec(minus.getRight(), root())).stream()
                    .<Binding>map(row -> new BindingProject(shared, row))
                    .distinct()
                    .toList();
            return QueryIterPlainWrapper.create(
                    Iter.filter(
                            left,
                            row -> unwanted.stream()
                                    .noneMatch(
                                            other -> !Algebra.disjoint(row, other) && Algebra.compatible(row, other))),
                    execCxt);
        }

        @Override
        protected QueryIterator exec(Op op, QueryIterator input) {
            QueryIterator rows = super.exec(op, input);
            var unused = rows.hasNext();
            return new QueryIteratorWrapper(rows) {
                @Override
                protected Binding moveToNextBinding() {
                    if (rowsLeft.decrementAndGet() < 0) {
                        throw new QueryCancelledException();
                    }
                    return super.moveToNextBinding();
                }
            };
        }
    }

    public static List<String> answer(Query query, DatasetGraph data) {
        return answer(query, data, Long.MAX_VALUE);
    }

    /** Throws {@link QueryCancelledException} once the operators have made so many rows between them. */
    public static List<String> answer(Query query, DatasetGraph data, long mostRows) {
        AtomicLong rowsLeft = new AtomicLong(mostRows);
        try (QueryExec execution = QueryExec.dataset(data)
                .query(query)
                .set(ARQ.optimization, false)
                // Its ordering of triple patterns throws at a literal in the place of a predicate, and a filter hides
                // that.
                .set(ARQ.stageGenerator, StageBuilder.executeInline)
                .set(ARQConstants.sysOpExecutorFactory, (OpExecutorFactory) context -> new Eager(context, rowsLeft))
                .build()) {
            if (query.isSelectType()) {
                return lines(execution.select());
            }
            return lines(
                    query.isAskType()
                            ? new QueryExecResult(execution.ask())
                            : new QueryExecResult(
                                    query.isDescribeType() ? execution.describe() : execution.construct()));
        }
    }

    public static List<String> lines(QueryExecResult result) {
        if (result.isGraph()) {
            return result.graph().stream()
                    .map(triple -> FmtUtils.stringForTriple(triple, PREFIXES))
                    .sorted()
                    .toList();
        }
        return result.isBoolean() ? List.of(String.valueOf(result.booleanResult())) : lines(result.rowSet());
    }

    public static List<String> lines(RowSet rows) {
        return rows.stream()
                .map(row -> rows.getResultVars().stream()
                        .map(variable ->
                                row.contains(variable) ? FmtUtils.stringForNode(row.get(variable), PREFIXES) : "-")
                        .collect(Collectors.joining(" ")))
                .sorted()
                .toList();
    }
}
