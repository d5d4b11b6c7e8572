package org.switchback.sparql.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.path.P_Alt;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_NegPropSet;
import org.apache.jena.sparql.path.P_OneOrMore1;
import org.apache.jena.sparql.path.P_Path0;
import org.apache.jena.sparql.path.P_Path1;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.P_ZeroOrMore1;
import org.apache.jena.sparql.path.P_ZeroOrOne;
import org.apache.jena.sparql.path.Path;
import org.switchback.base.SwitchbackException;

/** Turns a property path into triple patterns, joins, unions and closures, with the duplicates that SPARQL gives. */
final class PathTranslator {
    private final VariableAllocator allocator;
    private final JoinBuilder joins;
    private final TripleTranslator triples;
    private int block;
    private int position;
    private int depth;

    PathTranslator(VariableAllocator allocator, JoinBuilder joins, TripleTranslator triples) {
        this.triples = triples;
        this.allocator = allocator;
        this.joins = joins;
    }

    /** Gives one number to all the paths of a block of triples, within which Jena hands terms on as if they were written. */
    LogicalOperator inBlock(Supplier<LogicalOperator> translation) {
        block += depth++ == 0 ? 1 : 0;
        position++;
        LogicalOperator translated = translation.get();
        depth--;
        return translated;
    }

    LogicalOperator translate(Node subject, Path path, Node object) {
        if (path instanceof P_Path0 link) {
            return link.isForward()
                    ? triples.link(subject, link.getNode(), object)
                    : triples.link(object, link.getNode(), subject);
        } else if (path instanceof P_Inverse inverse) {
            return backwards(subject, inverse.getSubPath(), object);
        } else if (path instanceof P_Seq sequence) {
            Var middle = allocator.fresh();
            return joins.join(List.of(
                    translate(subject, sequence.getLeft(), middle), translate(middle, sequence.getRight(), object)));
        } else if (path instanceof P_Alt choice) {
            return new LogicalOperator.Union(List.of(
                    translate(subject, choice.getLeft(), object), translate(subject, choice.getRight(), object)));
        } else if (path instanceof P_NegPropSet negated) {
            return anyBut(subject, negated, object);
        } else if (path instanceof P_ZeroOrOne || path instanceof P_ZeroOrMore1 || path instanceof P_OneOrMore1) {
            Var from = allocator.fresh();
            Var to = allocator.fresh();
            LogicalOperator hop = translate(from, ((P_Path1) path).getSubPath(), to);
            triples.checkRepeatable(hop);
            return new LogicalOperator.Reach(
                    subject,
                    object,
                    hop,
                    from,
                    to,
                    mayBeEmpty(path),
                    !(path instanceof P_ZeroOrOne),
                    path,
                    block,
                    position);
        }
        throw new SwitchbackException(
                SwitchbackException.Code.UNSUPPORTED,
                "The path " + path + " is not SPARQL 1.1. Write it with / ^ | ! ? * and +.");
    }

    private static boolean mayBeEmpty(Path path) {
        if (path instanceof P_Seq sequence) {
            return mayBeEmpty(sequence.getLeft()) && mayBeEmpty(sequence.getRight());
        } else if (path instanceof P_Alt choice) {
            return mayBeEmpty(choice.getLeft()) || mayBeEmpty(choice.getRight());
        }
        return path instanceof P_ZeroOrOne
                || path instanceof P_ZeroOrMore1
                || (path instanceof P_Path1 outer && mayBeEmpty(outer.getSubPath()));
    }

    private LogicalOperator backwards(Node end, Path path, Node start) {
        return translate(start, path, end);
    }

    private LogicalOperator anyBut(Node subject, P_NegPropSet negated, Node object) {
        List<LogicalOperator> branches = new ArrayList<>();
        if (!negated.getFwdNodes().isEmpty() || negated.getBwdNodes().isEmpty()) {
            branches.add(
                    new LogicalOperator.Match(subject, allocator.fresh(), object, Set.copyOf(negated.getFwdNodes())));
        }
        if (!negated.getBwdNodes().isEmpty()) {
            branches.add(
                    new LogicalOperator.Match(object, allocator.fresh(), subject, Set.copyOf(negated.getBwdNodes())));
        }
        return new LogicalOperator.Union(branches);
    }
}
