package org.switchback.sparql.eval;

import java.math.BigInteger;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction1;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.aggregate.AggAvg;
import org.apache.jena.sparql.expr.aggregate.AggSum;
import org.apache.jena.sparql.expr.aggregate.Aggregator;
import org.apache.jena.sparql.expr.nodevalue.NodeValueInteger;
import org.apache.jena.sparql.function.FunctionEnv;
import org.jspecify.annotations.Nullable;

/** A variable that is added up. It takes an integer's value from its term, where Jena would parse and check the digits again. */
final class AggregatedVariable extends ExprFunction1 {
    private AggregatedVariable(Expr variable) {
        super(variable, "value");
    }

    /** An aggregator that gives the same results. */
    static Aggregator in(Aggregator aggregator) {
        boolean adds = aggregator instanceof AggSum || aggregator instanceof AggAvg;
        return adds && aggregator.getExprList().get(0) instanceof ExprVar variable
                ? aggregator.copy(new ExprList(new AggregatedVariable(variable)))
                : aggregator;
    }

    @Override
    public NodeValue eval(NodeValue value) {
        return value;
    }

    @Override
    public Expr copy(Expr variable) {
        return new AggregatedVariable(variable);
    }

    /** Null leaves the term to Jena. */
    @Override
    protected @Nullable NodeValue evalSpecial(Binding row, FunctionEnv environment) {
        Node term = row.get(expr.asVar());
        return term != null
                        && term.isLiteral()
                        && XSDDatatype.XSDinteger.equals(term.getLiteralDatatype())
                        && term.getLiteral().isWellFormed()
                        && term.getLiteralValue() instanceof Number number
                        && (number instanceof Integer || number instanceof Long)
                ? new NodeValueInteger(BigInteger.valueOf(number.longValue()), term)
                : null;
    }
}
