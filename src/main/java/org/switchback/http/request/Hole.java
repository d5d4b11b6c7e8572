package org.switchback.http.request;

import static org.switchback.catalog.template.TextTemplate.HOLE;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.switchback.base.text.LoneSurrogates;
import org.switchback.catalog.Escape;

/**
 * One use of a variable, as the API's own query language sees it once the URL or the body has been decoded. A value is
 * escaped for that language here, and for its URL, header or body afterwards.
 *
 * @param quote the quote around the hole, or 0
 * @param alone whether no expression stands around the hole
 * @param inList whether it is the one quoted element of a list, as in <code>id in ('{id}')</code>
 */
record Hole(Variable variable, @Nullable Escape escape, char quote, boolean alone, boolean inList) {
    private static final Pattern WORD = Pattern.compile("(?!.*--)[\\p{L}\\p{N}_.:+-]+");
    private static final Pattern LUCENE_SPECIAL =
            Pattern.compile("[-+=&|><!(){}\\[\\]^\"~*?:\\\\/\\s\u3000]|^(?=(?:AND|OR|NOT|TO)\\z)");
    private static final Pattern LIST_START = Pattern.compile("(?is).*\\bin\\s*\\(['\"]");
    private static final Pattern ODATA_FILTER = Pattern.compile("(?is)(?:.*[(;])?\\$filter=.*");

    /** The hole between two decoded texts, which reach to the ends of its string, element or header. */
    static Hole between(Variable variable, String before, String after) {
        return between(variable, variable.escape(), before, after);
    }

    /** The same for a parameter, with {@code before} starting at its name. */
    static Hole inParameter(Variable variable, String before, String after) {
        boolean odata =
                variable.escape() == null && ODATA_FILTER.matcher(before).matches();
        return between(
                variable, odata ? Escape.DOUBLED : variable.escape(), before.substring(before.indexOf('=') + 1), after);
    }

    /** The hole at a position in the skeleton of a URL's query or of a form. */
    static Hole inQuery(Variable variable, String query, int position) {
        int end = query.indexOf('&', position);
        return inParameter(
                variable,
                decoded(query.substring(query.lastIndexOf('&', position) + 1, position)),
                decoded(query.substring(position + 1, end < 0 ? query.length() : end)));
    }

    /** The same in a path, where a hole outside quotes is a name and no part of an expression. */
    static Hole inPath(Variable variable, String path, int position) {
        Hole hole = between(variable, decoded(path.substring(0, position)), decoded(path.substring(position + 1)));
        return hole.quote == 0 ? new Hole(variable, null, hole.quote, true, false) : hole;
    }

    private static Hole between(Variable variable, @Nullable Escape escape, String before, String after) {
        char quote = 0;
        for (int i = 0; i < before.length(); i++) {
            char next = before.charAt(i);
            if (next == '\\' && escape != Escape.DOUBLED) {
                i++;
            } else if (next == quote) {
                quote = 0;
            } else if (quote == 0 && (next == '"' || (next == '\'' && escape != Escape.LUCENE))) {
                quote = next;
            }
        }
        boolean alone = (before + after).replace(String.valueOf(HOLE), "").isEmpty();
        // An apostrophe that nothing closes is no quote.
        return new Hole(
                variable,
                escape,
                quote != 0 && after.indexOf(quote) >= 0 ? quote : 0,
                alone,
                escape != null && LIST_START.matcher(before).matches() && after.startsWith(quote + ")"));
    }

    private static String decoded(String text) {
        return URLDecoder.decode(text.replaceAll("%(?!\\p{XDigit}{2})", "%25"), StandardCharsets.UTF_8);
    }

    /**
     * Whether to leave out the member or parameter that has these holes, because none has a value. The text around a
     * cursor stays, as it may hold other conditions.
     */
    static boolean leaveOut(List<Hole> holes, Arguments arguments) {
        return !holes.isEmpty()
                && holes.stream()
                        .allMatch(hole ->
                                arguments.of(hole.variable).isEmpty() && (hole.alone || !hole.variable.paging()));
    }

    /** The variable's values, escaped. Throws {@link UnsendableValue} if one would not stay one value. */
    List<String> values(Arguments arguments) {
        String prefix = variable.prefix();
        List<String> values = new ArrayList<>(arguments.of(variable));
        values.replaceAll(value ->
                value.startsWith(prefix) ? prefix.concat(escaped(value.substring(prefix.length()))) : escaped(value));
        return inList && values.size() > 1 ? List.of(String.join(quote + "," + quote, values)) : values;
    }

    /** The values with commas between them. */
    String text(Arguments arguments) {
        return String.join(",", values(arguments));
    }

    private String escaped(String value) {
        if (LoneSurrogates.areIn(value)) {
            throw new UnsendableValue(variable, "holds half of a Unicode character", "Mend the value.");
        }
        if (quote == 0) {
            return unquoted(value);
        }
        String mark = String.valueOf(quote);
        if (escape == null) {
            // In many languages a backslash would escape the closing quote.
            if (value.contains(mark) || value.contains("\\")) {
                throw new UnsendableValue(
                        variable,
                        "holds a quote or a backslash, which could change the quoted text around its hole",
                        "Name the API's way of escaping: add sb:escape \"doubled\", \"backslash\" or \"lucene\" beside the variable.");
            }
            return value;
        }
        if (escape == Escape.DOUBLED) {
            return value.replace(mark, mark + mark);
        }
        String escaped = value.replace("\\", "\\\\").replace(mark, "\\" + mark);
        return escape == Escape.LUCENE
                ? escaped
                : escaped.replace("\n", "\\n").replace("\r", "\\r").replace("\t", "\\t");
    }

    private String unquoted(String value) {
        // A cursor outside quotes is the service's own text.
        if (escape == null || variable.paging()) {
            return value;
        }
        // Elasticsearch reads a leading < or > as a range, even after a backslash.
        if (escape == Escape.LUCENE && !value.startsWith("<") && !value.startsWith(">")) {
            return LUCENE_SPECIAL.matcher(value).replaceAll("\\\\$0");
        }
        if (escape != Escape.LUCENE && (alone || WORD.matcher(value).matches())) {
            return value;
        }
        throw new UnsendableValue(
                variable,
                "is more than a word or a number, and its hole stands in an expression without quotes",
                "If the API takes text there, put quotes around the hole.");
    }
}
