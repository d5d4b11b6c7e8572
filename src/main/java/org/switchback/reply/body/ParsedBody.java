package org.switchback.reply.body;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.Format;
import org.switchback.catalog.JsonSelector;
import org.switchback.catalog.Selector;
import org.switchback.catalog.selector.Match;
import org.switchback.catalog.selector.Scope;

/**
 * The parsed body of a reply, as selectors and the completeness checks see it. Implementations are immutable and
 * thread-safe.
 *
 * <p>A <em>value</em> is a part of the body: a map, list or scalar of JSON, a DOM node, or a scalar that an XPath
 * computed. A <em>place</em> is the value at which a relative selector starts.
 */
public interface ParsedBody {
    /** The body behind a {@code Document}. */
    static ParsedBody of(BodyProvider document) {
        return document.body();
    }

    /** The data model of the values, which decides whether selectors are read as JSONPath or as XPath. */
    Format format();

    Object root();

    /** The triples of a reply in RDF, whose root holds only its next link. Null for any other. */
    default @Nullable ReplyGraph graph() {
        return null;
    }

    /** The names in the header of a table. Null for any other reply. */
    default @Nullable Set<String> columns() {
        return null;
    }

    /** Starts at {@code place}, which is the scope's item unless a longer selector is followed step by step. */
    List<Object> evaluate(Selector selector, Object place, Scope scope);

    /** Like {@link #evaluate}, and tells where each value stands. */
    List<Match> locate(Selector selector, Scope scope);

    /** The reply as the place at which a selector starts. */
    default Scope scope() {
        return Scope.of(root(), Scope.Call.UNKNOWN);
    }

    /** What to hold while reading a value directly. */
    default Object lock() {
        return this;
    }

    /** Null for a JSON object or null, which have no text. */
    @Nullable
    String text(Object value);

    /** Null, blank, or an element without content. */
    boolean isNothing(Object value);

    /** Whether a selected value counts as set, as for {@code sb:errorAt}: {@code "error": false} does not. */
    boolean isMark(Object value, Selector selectedBy);

    /** A text that is equal for values with equal content. */
    String canonical(Object value);

    /** The selectors that would find something one step below a value. */
    Map<String, List<Object>> fields(Object value, Map<String, String> namespaces);

    /** The fields of an object or element, by their names without prefixes. Elements of one name make a list. */
    Map<String, Object> members(Object value);

    /** What a step finds before its filters: a list if there are several values, and null if there is no such field. */
    @Nullable
    Object field(Object value, FieldPath.FieldStep step);

    /** The text of a value that has no parts, and "" for any other. */
    String scalar(Object value);

    /** Whether a single value may be a list of one, as an XML element may. */
    boolean mayBeList(Object value);

    /** Whether this is the top element of XML. */
    boolean isTop(Object value);

    /**
     * The value at which the first step applies: the top element, if an XPath leaves that out, and else {@code start}.
     */
    FieldPlace top(FieldPlace start, FieldPath.FieldStep first);

    /** A path with and without XML's top element. */
    List<String> spellingsOfPath(String path);

    /** How a selector would name a field that the step misses, or null if that is another vocabulary's field. */
    @Nullable
    String spelling(String name, Object value, FieldPath.FieldStep step);

    /** Nothing, or a list or object that holds nothing. */
    default boolean isEmpty(Object value) {
        if (value instanceof Map<?, ?> object) {
            return object.values().stream().allMatch(this::isEmpty);
        }
        return value instanceof List<?> array ? array.stream().allMatch(this::isEmpty) : isNothing(value);
    }

    default List<Object> select(Selector selector, Object place) {
        return select(selector, place, place == root() ? scope() : scope().child(place));
    }

    default List<Object> select(Selector selector, Object place, Scope scope) {
        try {
            return evaluate(selector, place, scope);
        } catch (IllegalArgumentException | StackOverflowError e) {
            throw ReplyFailures.ofSelector(format(), selector, e);
        }
    }

    default List<Object> selectIn(Selector selector, Scope scope) {
        return select(selector, scope.value(), scope);
    }

    default List<Match> matchesIn(Selector selector, Scope scope) {
        try {
            return locate(selector, scope);
        } catch (IllegalArgumentException | StackOverflowError e) {
            throw ReplyFailures.ofSelector(format(), selector, e);
        }
    }

    default List<String> texts(Selector selector, Object place) {
        return textsOf(select(selector, place));
    }

    /** The scalars among selected values, as text, without the blank ones. */
    default List<String> textsOf(List<Object> selected) {
        List<String> texts = new ArrayList<>(1);
        for (Object value : spread(selected)) {
            String text = text(value);
            if (text != null && !text.isBlank()) {
                texts.add(text);
            }
        }
        return texts;
    }

    /** An array stands for its elements. */
    static List<Object> items(Object value) {
        if (value instanceof List<?> array) {
            return Collections.unmodifiableList(array);
        }
        return value == JsonSelector.NULL ? List.of() : List.of(value);
    }

    /** Replaces arrays by their elements, at any depth. */
    static List<Object> spread(List<Object> values) {
        List<Object> flat = values;
        while (holdsArray(flat)) {
            flat = flat.size() == 1
                    ? items(flat.get(0))
                    : flat.stream().flatMap(value -> items(value).stream()).toList();
        }
        return flat;
    }

    private static boolean holdsArray(List<Object> values) {
        for (Object value : values) {
            // Most items are objects, and a test for a class is much quicker than a failing one for an interface.
            if (!(value instanceof JsonObject) && value instanceof List) {
                return true;
            }
        }
        return false;
    }

    /** The scalars that the selector finds from the root, as text, without the blank ones. */
    default List<String> texts(Selector selector) {
        return texts(selector, root());
    }
}
