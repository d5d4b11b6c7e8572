package org.switchback.execute.index;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.switchback.catalog.Edge;
import org.switchback.catalog.Function;
import org.switchback.catalog.Operation;
import org.switchback.catalog.Paging;
import org.switchback.catalog.Place;
import org.switchback.catalog.Relation;
import org.switchback.catalog.Shape;
import org.switchback.catalog.scope.BlankKinds;
import org.switchback.catalog.scope.Kinds;
import org.switchback.catalog.scope.ValueKind;
import org.switchback.catalog.scope.WholeList;

/** What the functions of one source can hold, and which of them give a relation directly. */
public final class SourceIndex {
    private final String name;
    /** For each relation, the shapes of the terms that it starts from. */
    private final Map<Relation, Set<Shape>> starts = new HashMap<>();

    private final Map<Relation, List<Shape>> startLists = new HashMap<>();
    private final BlankKinds blankKinds;

    private final Map<Relation, List<Function>> direct = new HashMap<>();

    private final Map<Relation, Integer> placeCounts = new HashMap<>();
    private final Kinds kinds;
    private final List<WholeList> wholeLists;

    SourceIndex(String name, List<Function> functions) {
        this.name = name;
        this.kinds = new Kinds(functions);
        this.wholeLists = WholeList.among(functions);
        this.blankKinds = new BlankKinds(functions);
        List<List<Relation>> hidden = new ArrayList<>();
        for (Function function : functions) {
            index(function.callable().input().shape(), function.edges(), hidden);
            function.signature().places().forEach(place -> placeCounts.merge(place.relation(), 1, Integer::sum));
            for (Place place : function.signature().children()) {
                if (place.visible() && !function.needsFilters()) {
                    direct.computeIfAbsent(place.relation(), relation -> new ArrayList<>())
                            .add(function);
                }
            }
        }
        direct.forEach((relation, candidates) ->
                candidates.sort(Comparator.comparingInt(function -> rank(function, relation))));
        inferShapes(hidden);
        starts.forEach((relation, shapes) -> startLists.put(relation, List.copyOf(shapes)));
    }

    /** Lower ranks are tried first, and equal ones in the order written. */
    private static int rank(Function function, Relation relation) {
        Operation operation = function.callable();
        List<Edge> edges = function.edges().stream()
                .filter(edge -> edge.relation().equals(relation))
                .toList();
        if (edges.stream().anyMatch(edge -> !edge.complete())) {
            return 3;
        }
        // A list of what points at the input is void if that is an alias, which only some replies can show.
        if (relation.inverse() && operation.input().echo() != null) {
            return 0;
        }
        // A cap may cost a second function, and a list without a total costs the empty page that ends it.
        Paging paging = operation.paging();
        boolean endsOnEmptyPage = (paging instanceof Paging.Offset
                        || (paging instanceof Paging.PageNumber numbered && numbered.totalPages() == null))
                && paging.total() == null
                && paging.more() == null;
        return endsOnEmptyPage || edges.stream().anyMatch(edge -> edge.cappedAt() != null) ? 2 : 1;
    }

    private void index(Shape parent, List<Edge> edges, List<List<Relation>> hidden) {
        for (Edge edge : edges) {
            addStart(edge.relation(), parent);
            addStart(edge.relation().inverted(), edge.shape());
            List<Relation> onward = edge.children().stream().map(Edge::relation).toList();
            if (!edge.visible()) {
                hidden.add(Stream.concat(Stream.of(edge.relation().inverted()), onward.stream())
                        .toList());
            }
            index(edge.shape(), edge.children(), hidden);
        }
    }

    private void addStart(Relation relation, Shape shape) {
        Set<Shape> shapes = starts.computeIfAbsent(relation, key -> new LinkedHashSet<>());
        if (!(shape instanceof Shape.Hidden)) {
            shapes.add(shape);
        }
    }

    /** A hidden node may be whatever is seen elsewhere at an end of one of its edges. If nothing is, it may be anything. */
    private void inferShapes(List<List<Relation>> hidden) {
        Map<Relation, Set<Shape>> inferred = new HashMap<>();
        for (List<Relation> relations : hidden) {
            Set<Shape> shapes = new LinkedHashSet<>();
            relations.forEach(relation -> shapes.addAll(startsOf(relation)));
            if (shapes.isEmpty()) {
                shapes.add(new Shape.Hidden());
            }
            relations.forEach(relation -> inferred.computeIfAbsent(relation, key -> new LinkedHashSet<>())
                    .addAll(shapes));
        }
        inferred.forEach((relation, shapes) -> startsOf(relation).addAll(shapes));
    }

    public Set<Shape> startsOf(Relation relation) {
        return starts.getOrDefault(relation, Set.of());
    }

    /** The same as a list, which a lookup can go through without making an iterator. */
    List<Shape> startList(Relation relation) {
        return startLists.getOrDefault(relation, List.of());
    }

    public List<WholeList> wholeLists() {
        return wholeLists;
    }

    public Kinds kinds() {
        return kinds;
    }

    /** The kinds of a relation's values for the blank nodes that another relation leads to. */
    public List<ValueKind> kindsBelowBlank(Relation leadingToBlank, Relation relation) {
        return blankKinds.of(leadingToBlank, relation);
    }

    Set<Relation> relations() {
        return starts.keySet();
    }

    /** The functions that give the relation for their input, the most promising first. */
    public List<Function> direct(Relation relation) {
        return direct.getOrDefault(relation, List.of());
    }

    /** Whether no reply but the function's own for a term can give that term's values of the relation. */
    public boolean isOnlyWay(Function function, Relation relation) {
        return placeCounts.getOrDefault(relation, 0) == 1
                && direct(relation).contains(function)
                && (wholeLists.isEmpty() || wholeLists.stream().noneMatch(list -> list.shows(relation.inverted())));
    }

    /** The IRI of one of its services. */
    public String name() {
        return name;
    }
}
