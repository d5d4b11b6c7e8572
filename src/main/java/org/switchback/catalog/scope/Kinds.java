package org.switchback.catalog.scope;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;
import org.switchback.catalog.Edge;
import org.switchback.catalog.Function;
import org.switchback.catalog.Relation;
import org.switchback.catalog.Shape;

/** The kinds of value that each relation has in one source. Immutable. */
public final class Kinds {
    private static final List<ValueKind> UNKNOWN = List.of(new ValueKind(new Shape.Hidden(), null));

    /**
     * An edge, read in one direction.
     *
     * @param listed whether a reply lists the values in this direction, and does not merely imply them
     */
    public record Form(Shape start, ValueKind value, boolean listed) {}

    private record FormKey(Shape start, Shape value, boolean listed) {}

    private final Map<Relation, List<Form>> forms = new LinkedHashMap<>();
    /** The relations whose kinds do not depend on the subject. Most are so, and need no search. */
    private final Map<Relation, List<ValueKind>> uniform = new HashMap<>();

    /** @param functions those of one source, all callable */
    public Kinds(List<Function> functions) {
        Map<Relation, List<Shape>> seenAtStart = new HashMap<>();
        functions.forEach(function -> noteStarts(inputOf(function), function.edges(), seenAtStart));
        Map<Relation, Map<FormKey, Form>> distinct = new LinkedHashMap<>();
        functions.forEach(function -> index(List.of(inputOf(function)), function.edges(), seenAtStart, distinct));
        distinct.forEach((relation, known) -> {
            forms.put(relation, List.copyOf(known.values()));
            List<ValueKind> all = from(relation, start -> true);
            if (known.values().stream()
                    .allMatch(form -> areAlike(form.value().shape(), all.get(0).shape()))) {
                uniform.put(relation, all);
            }
        });
    }

    private static Shape inputOf(Function function) {
        return function.callable().input().shape();
    }

    private static boolean areAlike(Shape one, Shape other) {
        return one instanceof Shape.Hidden || (one.covers(other) && other.covers(one));
    }

    private static void noteStarts(Shape parent, List<Edge> edges, Map<Relation, List<Shape>> starts) {
        for (Edge edge : edges) {
            noteStart(edge.relation(), parent, starts);
            noteStart(edge.relation().inverted(), edge.shape(), starts);
            noteStarts(edge.shape(), edge.children(), starts);
        }
    }

    private static void noteStart(Relation relation, Shape shape, Map<Relation, List<Shape>> starts) {
        List<Shape> known = starts.computeIfAbsent(relation, key -> new ArrayList<>());
        if (!(shape instanceof Shape.Hidden) && !known.contains(shape)) {
            known.add(shape);
        }
    }

    private static void index(
            List<Shape> parents,
            List<Edge> edges,
            Map<Relation, List<Shape>> seenAtStart,
            Map<Relation, Map<FormKey, Form>> forms) {
        for (Edge edge : edges) {
            // A hidden node is whatever is seen elsewhere at that end of the relation that leads to it.
            List<Shape> seen = seenAtStart.getOrDefault(edge.relation().inverted(), List.of());
            List<Shape> children = edge.visible() || seen.isEmpty() ? List.of(edge.shape()) : seen;
            for (Shape parent : parents) {
                add(forms, edge.relation(), parent, edge.shape(), edge, edge.visible());
                for (Shape child : children) {
                    if (!edge.visible()) {
                        add(forms, edge.relation(), parent, child, edge, false);
                    }
                    add(forms, edge.relation().inverted(), child, parent, edge, false);
                }
            }
            index(children, edge.children(), seenAtStart, forms);
        }
    }

    private static void add(
            Map<Relation, Map<FormKey, Form>> forms,
            Relation relation,
            Shape start,
            Shape value,
            Edge edge,
            boolean listed) {
        forms.computeIfAbsent(relation, key -> new LinkedHashMap<>())
                .putIfAbsent(
                        new FormKey(start, value, listed), new Form(start, new ValueKind(value, edge.place()), listed));
    }

    public Iterable<Relation> relations() {
        return forms.keySet();
    }

    public List<Form> forms(Relation relation) {
        return forms.getOrDefault(relation, List.of());
    }

    /** The kinds of {@code relation(term, ?)}. Its values are all known only once a list has covered each kind. */
    public List<ValueKind> of(Relation relation, Node term) {
        List<ValueKind> kinds = uniform.get(relation);
        return kinds != null ? kinds : from(relation, start -> start.fits(term));
    }

    /** The kinds of the relation for the terms of a shape. */
    public List<ValueKind> of(Relation relation, Shape terms) {
        List<ValueKind> kinds = uniform.get(relation);
        return kinds != null ? kinds : from(relation, start -> start.overlaps(terms));
    }

    /** Whether every list of the relation covers all that it can hold, so that scope never matters. */
    public boolean isUniform(Relation relation) {
        return uniform.containsKey(relation);
    }

    /** Those kinds, for the terms of a shape, that no edge lists in this direction. */
    public List<ValueKind> unlisted(Relation relation, Shape terms) {
        List<Shape> listed = forms(relation).stream()
                .filter(form -> form.listed() && form.start().overlaps(terms))
                .map(form -> form.value().shape())
                .toList();
        return of(relation, terms).stream()
                .filter(kind -> !kind.isCoveredBy(listed))
                .toList();
    }

    private List<ValueKind> from(Relation relation, Predicate<Shape> starts) {
        List<ValueKind> kinds = new ArrayList<>(2);
        for (Form form : forms(relation)) {
            Shape value = form.value().shape();
            if (!(value instanceof Shape.Hidden)
                    && starts.test(form.start())
                    && kinds.stream().noneMatch(kind -> implies(kind.shape(), value))) {
                kinds.removeIf(kind -> implies(value, kind.shape()));
                kinds.add(form.value());
            }
        }
        return kinds.isEmpty() ? UNKNOWN : kinds;
    }

    /** Whether a list that covers one shape is sure to cover the other. An untyped literal covers too much for that. */
    private static boolean implies(Shape wider, Shape narrower) {
        boolean losesDatatype = wider instanceof Shape.Literal one
                && narrower instanceof Shape.Literal other
                && !one.isTyped()
                && other.isTyped();
        return !losesDatatype && wider.covers(narrower);
    }
}
