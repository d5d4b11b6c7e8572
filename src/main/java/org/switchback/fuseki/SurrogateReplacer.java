package org.switchback.fuseki;

import java.util.List;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.exec.QueryExecResult;
import org.apache.jena.sparql.exec.RowSetStream;
import org.apache.jena.sparql.graph.GraphFactory;
import org.switchback.base.text.LoneSurrogates;

/** Puts U+FFFD for each half of a surrogate pair in one result, and remembers whether it had to. */
final class SurrogateReplacer {
    private boolean changed;

    boolean changed() {
        return changed;
    }

    QueryExecResult of(QueryExecResult result) {
        if (result.isRowSet()) {
            List<Var> columns = result.rowSet().getResultVars();
            return new QueryExecResult(
                    RowSetStream.create(columns, Iter.map(result.rowSet(), row -> of(row, columns))));
        }
        if (result.isBoolean()
                || result.graph().stream().allMatch(triple -> of(triple).equals(triple))) {
            return result;
        }
        Graph graph = GraphFactory.createDefaultGraph();
        graph.getPrefixMapping().setNsPrefixes(result.graph().getPrefixMapping());
        result.graph().find().forEach(triple -> graph.add(of(triple)));
        return new QueryExecResult(graph);
    }

    Binding of(Binding row, List<Var> columns) {
        BindingBuilder repaired = null;
        for (Var column : columns) {
            Node term = row.get(column);
            if (term != null && !of(term).equals(term)) {
                repaired = repaired != null ? repaired : Binding.builder().addAll(row);
                repaired.set(column, of(term));
            }
        }
        return repaired == null ? row : repaired.build();
    }

    Triple of(Triple triple) {
        return Triple.create(of(triple.getSubject()), of(triple.getPredicate()), of(triple.getObject()));
    }

    private Node of(Node term) {
        if (term.isTripleTerm()) {
            return NodeFactory.createTripleTerm(of(term.getTriple()));
        }
        String text = term.isURI() ? term.getURI() : term.isLiteral() ? term.getLiteralLexicalForm() : "";
        String repaired = LoneSurrogates.replace(text, half -> "\uFFFD");
        if (repaired.equals(text)) {
            return term;
        }
        changed = true;
        return term.isURI()
                ? NodeFactory.createURI(repaired)
                : NodeFactory.createLiteral(
                        repaired, term.getLiteralLanguage(), term.getLiteralBaseDirection(), term.getLiteralDatatype());
    }
}
