package org.switchback.fuseki;

import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.query.ResultSetFormatter;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFFormat;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.core.Prologue;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.exec.QueryExecResult;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.exec.RowSetOps;
import org.apache.jena.sparql.exec.RowSetStream;
import org.apache.jena.sparql.resultset.ResultsWriter;
import org.switchback.base.SwitchbackException;
import org.switchback.base.SwitchbackException.Code;
import org.switchback.proof.Completeness;
import org.switchback.proof.Reason;
import org.switchback.sparql.Answer;
import org.switchback.sparql.JsonRows;
import org.switchback.sparql.QueryOptions;
import org.switchback.sparql.Status;

/** The ways to write a result. Jena's writers garble some values without a word, so each value is checked first. */
public enum ResultFormat {
    JSON("application/sparql-results+json", "application/json"),
    XML("application/sparql-results+xml", "application/xml"),
    CSV("text/csv"),
    TSV("text/tab-separated-values"),
    TEXT("text/plain"),
    TURTLE("text/turtle", "application/turtle"),
    NT("application/n-triples", "text/plain"),
    JSONLD("application/ld+json", "application/json"),
    RDFXML("application/rdf+xml", "application/xml"),
    TRIG("application/trig"),
    NQUADS("application/n-quads");

    @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
    private final List<String> mediaTypes;

    ResultFormat(String... mediaTypes) {
        this.mediaTypes = List.of(mediaTypes);
    }

    /** Its own media type, then the looser ones that clients ask for. */
    List<String> mediaTypes() {
        return mediaTypes;
    }

    boolean isForGraphs() {
        return compareTo(TURTLE) >= 0;
    }

    public static boolean givesGraph(Query query) {
        return query.isConstructType() || query.isDescribeType();
    }

    /**
     * Writes the answer's result, and gives the answer as it was written. Only JSON can spell half a surrogate pair. The
     * other formats put U+FFFD for it, and are then no longer exact.
     */
    public Answer write(Answer answer, QueryOptions options, Prologue prefixes, OutputStream out) {
        SurrogateReplacer repair = new SurrogateReplacer();
        write(this == JSON ? answer.result() : repair.of(answer.result()), prefixes, out);
        return asWritten(answer, options, repair);
    }

    Answer asWritten(Answer answer, QueryOptions options, SurrogateReplacer repair) {
        if (!repair.changed()) {
            return answer;
        }
        Reason reason = new Reason(
                Reason.Code.BAD_VALUE,
                "a value has half of a surrogate pair, which " + mediaTypes().get(0) + " shows as U+FFFD",
                null,
                "Mend the value, or select it as JSON.");
        if (options.requireComplete()) {
            throw new SwitchbackException(Code.UNPROVEN, "A complete answer was required, but " + reason);
        }
        return new Answer(
                answer.result(),
                answer.status() == Status.PARTIAL ? Status.PARTIAL : Status.UNPROVEN,
                answer.calls(),
                Stream.concat(answer.doubts().stream(), Stream.of("The result is unproven: " + reason))
                        .toList(),
                answer.warnings(),
                answer.completeness().combine(Completeness.unproven(reason)));
    }

    /** Throws {@code UNSUPPORTED}, perhaps after writing a part, if this format cannot carry the result. */
    public void write(QueryExecResult result, Prologue prefixes, OutputStream out) {
        if (isForGraphs()) {
            writeGraph(result.graph(), out);
        } else if (result.isBoolean()) {
            if (this == TEXT) {
                ResultSetFormatter.out(out, result.booleanResult());
            } else {
                ResultsWriter.create()
                        .lang(tableSyntax())
                        .build()
                        .write(out, result.booleanResult().booleanValue());
            }
        } else {
            List<Var> columns = result.rowSet().getResultVars();
            RowSet rows = RowSetStream.create(columns, Iter.map(result.rowSet(), row -> check(row, columns)));
            if (this == TEXT) {
                RowSetOps.out(out, rows, prefixes);
            } else if (this == JSON) {
                JsonRows.write(rows, out);
            } else if (this == XML) {
                XmlRows.write(rows, out);
            } else {
                ResultsWriter.create().lang(tableSyntax()).build().write(out, rows);
            }
        }
    }

    private Lang tableSyntax() {
        return switch (this) {
            case XML -> ResultSetLang.RS_XML;
            case CSV -> ResultSetLang.RS_CSV;
            case TSV -> ResultSetLang.RS_TSV;
            default -> ResultSetLang.RS_JSON;
        };
    }

    private void writeGraph(Graph graph, OutputStream out) {
        graph.find().forEach(this::check);
        RDFFormat syntax = switch (this) {
            case NT -> RDFFormat.NTRIPLES;
            case JSONLD -> RDFFormat.JSONLD;
            case RDFXML -> RDFFormat.RDFXML_PLAIN;
            case TRIG -> RDFFormat.TRIG;
            case NQUADS -> RDFFormat.NQUADS;
            default -> RDFFormat.TURTLE;
        };
        try {
            RDFDataMgr.write(out, graph, syntax);
        } catch (JenaException e) {
            throw cannotCarry("this graph (" + e.getMessage() + ")", "Ask for N-Triples.");
        }
    }

    Binding check(Binding row, List<Var> columns) {
        for (Var column : columns) {
            Node value = row.get(column);
            if (value != null) {
                check(value);
            }
        }
        return row;
    }

    private void check(Triple triple) {
        check(triple.getSubject());
        check(triple.getPredicate());
        check(triple.getObject());
    }

    private void check(Node node) {
        if (node.isURI()) {
            check(node.getURI());
        } else if (node.isLiteral()) {
            check(node.getLiteralLexicalForm());
            if (this == XML
                    && !(node.getLiteralDatatype() instanceof XSDDatatype)
                    && StringUtils.containsAny(node.getLiteralDatatypeURI(), '&', '<', '"')) {
                throw cannotCarry("the datatype <" + node.getLiteralDatatypeURI() + ">", another());
            }
        } else if (node.isTripleTerm()) {
            if (this == CSV || this == JSONLD || this == RDFXML) {
                throw cannotCarry("a triple term", another());
            }
            check(node.getTriple());
        }
    }

    private void check(String text) {
        boolean xml = this == XML || this == RDFXML;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isSurrogate(c)) {
                if (this != JSON && !Character.isSupplementaryCodePoint(text.codePointAt(i++))) {
                    throw cannotCarry(
                            character(c) + ", half of a surrogate pair", "Leave that value out of the query.");
                }
            } else if (xml && (c >= 0xFFFE || (c < ' ' && c != '\t' && c != '\n' && c != '\r'))) {
                throw cannotCarry(character(c), another());
            }
        }
    }

    private static String character(char c) {
        return "a value with the character U+%04X".formatted((int) c);
    }

    private String another() {
        return isForGraphs() ? "Ask for Turtle." : "Ask for JSON.";
    }

    private SwitchbackException cannotCarry(String what, String mend) {
        return new SwitchbackException(Code.UNSUPPORTED, mediaTypes().get(0) + " cannot carry " + what + ". " + mend);
    }
}
