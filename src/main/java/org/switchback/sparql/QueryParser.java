package org.switchback.sparql;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.Syntax;
import org.apache.jena.shared.JenaException;
import org.apache.jena.shared.PrefixMapping;
import org.switchback.base.SwitchbackException;
import org.switchback.base.SwitchbackException.Code;

/** Parses a query within the limits on its size, with the catalog's prefixes already declared. */
final class QueryParser {
    private static final String BASE = "http://switchback.invalid/";
    /** Text in which a bracket is no bracket: strings, IRIs and comments. */
    private static final Pattern OPAQUE = Pattern.compile(
            "\"\"\"(?:[^\"\\\\]++|\\\\.|\"(?!\"\"))*+\"\"\"|'''(?:[^'\\\\]++|\\\\.|'(?!''))*+'''|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]++|\\\\.)*+'|<[^<>\"{}\\s]*+>|#.*+");

    private final PrefixMapping prefixes = PrefixMapping.Factory.create();
    private final Limits limits;

    QueryParser(Map<String, String> prefixes, Limits limits) {
        this.prefixes.setNsPrefixes(prefixes);
        this.limits = limits;
    }

    Query parse(String text) {
        if (text.length() > limits.maxQueryLength()) {
            throw new SwitchbackException(
                    Code.INVALID_INPUT,
                    "The query is longer than " + limits.maxQueryLength()
                            + " characters. Shorten it, or raise the server's --max-query-length.");
        }
        if (text.isBlank()) {
            throw new SwitchbackException(
                    Code.INVALID_INPUT, "The query is empty. Give a SELECT, ASK, CONSTRUCT or DESCRIBE query.");
        }
        Query query = new Query();
        query.getPrefixMapping().setNsPrefixes(prefixes);
        try {
            // Few queries have that many brackets in all.
            if (StringUtils.countMatches(text, '{')
                                    + StringUtils.countMatches(text, '(')
                                    + StringUtils.countMatches(text, '[')
                            > limits.maxQueryDepth()
                    && depth(OPAQUE.matcher(text).replaceAll("")) > limits.maxQueryDepth()) {
                throw new SwitchbackException(
                        Code.INVALID_INPUT,
                        "The query nests brackets more than " + limits.maxQueryDepth()
                                + " deep. Flatten it, or raise the server's --max-query-depth.");
            }
            return QueryFactory.parse(
                    query, text.startsWith("\uFEFF") ? text.substring(1) : text, BASE, Syntax.syntaxARQ);
        } catch (JenaException e) {
            if (e.getCause() instanceof StackOverflowError) {
                throw tooComplex();
            }
            throw new SwitchbackException(
                    Code.INVALID_INPUT, "The query does not parse. " + shortened(String.valueOf(e.getMessage())), e);
        } catch (StackOverflowError e) {
            throw tooComplex();
        }
    }

    static SwitchbackException tooComplex() {
        return new SwitchbackException(
                Code.INVALID_INPUT,
                "The query chains too many patterns or operators. Split it, or put a long list of terms in VALUES.");
    }

    private static int depth(String text) {
        int depth = 0;
        int deepest = 0;
        for (int i = 0; i < text.length(); i++) {
            switch (text.charAt(i)) {
                case '{', '(', '[' -> deepest = Math.max(deepest, ++depth);
                case '}', ')', ']' -> depth = Math.max(0, depth - 1);
                default -> {}
            }
        }
        return deepest;
    }

    /** Jena may list a hundred tokens that it would have taken. */
    private static String shortened(String message) {
        List<String> lines = message.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
        return lines.size() <= 10 ? String.join(" ", lines).replace(" ...", "") : lines.get(0);
    }
}
