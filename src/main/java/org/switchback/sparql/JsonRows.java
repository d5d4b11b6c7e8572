package org.switchback.sparql;

import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.exec.RowSet;
import org.switchback.base.text.LoneSurrogates;

/**
 * Writes rows as SPARQL JSON results, one to a line. Jena's writer takes a lock for each character, which costs more
 * than answering a query from the cache.
 */
public final class JsonRows {
    private static final int CHUNK = 4096;

    private final StringBuilder text;
    private final Function<Node, String> blankLabels;

    private JsonRows(int capacity, Function<Node, String> blankLabels) {
        this.text = new StringBuilder(capacity);
        this.blankLabels = blankLabels;
    }

    /** One row by itself. Its blank nodes have the same labels in every row that is written so. */
    public static String row(Binding row, List<Var> columns) {
        JsonRows json = new JsonRows(128, blank -> NodeFmtLib.encodeBNodeLabel(blank.getBlankNodeLabel()));
        json.writeRow(row, columns);
        return json.text.toString();
    }

    public static void write(RowSet rows, OutputStream out) {
        Map<Node, String> labels = new HashMap<>();
        try {
            new JsonRows(2 * CHUNK, blank -> labels.computeIfAbsent(blank, first -> "b" + labels.size()))
                    .writeAll(rows, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void writeAll(RowSet rows, OutputStream out) throws IOException {
        List<Var> columns = rows.getResultVars();
        text.append("{\"head\": {\"vars\": [");
        for (int i = 0; i < columns.size(); i++) {
            quoted(i == 0 ? "" : ", ", columns.get(i).getVarName());
        }
        text.append("]},\n \"results\": {\"bindings\": [");
        for (String separator = "\n  "; rows.hasNext(); separator = ",\n  ") {
            text.append(separator);
            writeRow(rows.next(), columns);
            if (text.length() >= CHUNK) {
                drain(out);
            }
        }
        text.append("\n]}}\n");
        drain(out);
        out.flush();
    }

    private void drain(OutputStream out) throws IOException {
        out.write(text.toString().getBytes(StandardCharsets.UTF_8));
        text.setLength(0);
    }

    private void writeRow(Binding row, List<Var> columns) {
        text.append('{');
        String separator = "";
        for (Var column : columns) {
            Node term = row.get(column);
            if (term != null) {
                quoted(separator, column.getVarName());
                writeTerm(": ", term);
                separator = ", ";
            }
        }
        text.append('}');
    }

    private void writeTerm(String before, Node term) {
        text.append(before);
        if (term.isLiteral()) {
            text.append("{\"type\": \"literal\"");
            writeKind(term);
            quoted(", \"value\": ", term.getLiteralLexicalForm());
        } else if (term.isURI()) {
            quoted("{\"type\": \"uri\", \"value\": ", term.getURI());
        } else if (term.isBlank()) {
            quoted("{\"type\": \"bnode\", \"value\": ", blankLabels.apply(term));
        } else {
            writeTerm(
                    "{\"type\": \"triple\", \"value\": {\"subject\": ",
                    term.getTriple().getSubject());
            writeTerm(", \"predicate\": ", term.getTriple().getPredicate());
            writeTerm(", \"object\": ", term.getTriple().getObject());
            text.append('}');
        }
        text.append('}');
    }

    private void writeKind(Node literal) {
        if (!literal.getLiteralLanguage().isEmpty()) {
            quoted(", \"xml:lang\": ", literal.getLiteralLanguage());
            if (literal.getLiteralBaseDirection() != null) {
                quoted(", \"its:dir\": ", literal.getLiteralBaseDirection().direction());
            }
        } else if (!literal.getLiteralDatatypeURI().equals(XSDDatatype.XSDstring.getURI())) {
            quoted(", \"datatype\": ", literal.getLiteralDatatypeURI());
        }
    }

    /** Most text needs no escape, and Gson writes any other. UTF-8 has no bytes for half a surrogate pair, and JSON has an escape. */
    private void quoted(String before, String value) {
        text.append(before);
        if (isPlain(value)) {
            text.append('"').append(value).append('"');
        } else {
            text.append(LoneSurrogates.replace(new JsonPrimitive(value).toString(), half -> "\\u%04x".formatted(half)));
        }
    }

    private static boolean isPlain(String value) {
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if (c < ' ' || c == '"' || c == '\\' || c == 0x2028 || c == 0x2029 || Character.isSurrogate(c)) {
                return false;
            }
        }
        return true;
    }
}
