package org.switchback.reply.selection;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.switchback.catalog.Edge;
import org.switchback.catalog.Format;
import org.switchback.catalog.Relation;
import org.switchback.catalog.Selector;
import org.switchback.catalog.Shape;
import org.switchback.catalog.selector.Match;
import org.switchback.catalog.selector.Scope;
import org.switchback.catalog.selector.SelectorVariable;
import org.switchback.reply.body.FieldPath;
import org.switchback.reply.body.ParsedBody;

/**
 * An edge with its selectors analysed for one format, which is done once and not for each reply.
 *
 * @param holes the selectors of its {@code sb:iri} or {@code sb:text}
 * @param readsRows its items are read by position, as in <code>{[0]}</code>, or only by their keys, so an array among them
 *     is one item
 * @param namedByKey its term is made of nothing in the item but the key, so even a null gives one
 * @param locates whether it, or an edge below it, asks where an item stands
 * @param dependsOnWay whether it chooses its values by the input, or by an item above its parent
 * @param itemPaths the path of its items, and then those of the items of each edge above
 */
public record CompiledEdge(
        Edge edge,
        List<Selector> holes,
        boolean readsRows,
        boolean namedByKey,
        boolean locates,
        boolean dependsOnWay,
        FieldPath path,
        List<String> itemPaths,
        List<CompiledEdge> children) {

    /** @param above the path of the edges' parent, and then of each item above that */
    static List<CompiledEdge> of(List<Edge> edges, List<String> above, Format format) {
        return edges.stream().map(edge -> of(edge, above, format)).toList();
    }

    private static CompiledEdge of(Edge edge, List<String> above, Format format) {
        FieldPath path = FieldPath.of(edge.select(), format);
        List<String> itemPaths = new ArrayList<>(above);
        itemPaths.add(0, path.from(at(above, path.up())));
        List<CompiledEdge> children = of(edge.children(), itemPaths, format);
        List<Selector> naming = new ArrayList<>(edge.holes());
        naming.removeIf(hole -> hole.text().equals(".") && edge.value() != null);
        Stream.ofNullable(edge.value()).forEach(naming::add);
        boolean namedByKey = !path.steps().isEmpty()
                && path.steps().get(path.steps().size() - 1).listed()
                && naming.stream().anyMatch(selector -> selector.text().strip().equals("$key"))
                && naming.stream()
                        .map(selector -> FieldPath.of(selector, format))
                        .allMatch(one -> one.up() > 0
                                || (one.isOutsideBody() && !one.text().equals("$index")));
        boolean readsRows = namedByKey
                || edge.itemSelectors().stream().anyMatch(selector -> readsByPosition(selector, 0))
                || children.stream()
                        .anyMatch(child -> child.edge().select() == null
                                ? child.readsRows()
                                : readsByPosition(child.edge().select(), 0)
                                        || child.edge().itemSelectors().stream()
                                                .anyMatch(selector -> readsByPosition(selector, 1)));
        boolean locates = Stream.concat(
                                edge.itemSelectors().stream(),
                                edge.children().stream().flatMap(child -> Stream.ofNullable(child.select())))
                        .flatMap(selector -> selector.variables().stream())
                        .anyMatch(SelectorVariable::locates)
                || children.stream().anyMatch(CompiledEdge::locates);
        return new CompiledEdge(
                edge,
                edge.holes(),
                readsRows,
                namedByKey,
                locates,
                edge.choosesByWay(),
                path,
                List.copyOf(itemPaths),
                children);
    }

    /** Whether the selector takes an item for a row, as {@code [0]} does. */
    public static boolean readsByPosition(Selector selector, int up) {
        return selector.text().indexOf('[') >= 0
                && selector.problem(Format.JSON).isEmpty()
                && selector.asJson().query().readsByPosition(up);
    }

    private static String at(List<String> paths, int up) {
        return paths.get(Math.min(up, paths.size() - 1));
    }

    /** Whether it makes a literal of what it selects, with no further choice, cut or count. */
    public boolean takesFieldAsIs() {
        return edge.shape() instanceof Shape.Literal
                && children.isEmpty()
                && !locates
                && !dependsOnWay
                && edge.value() == null
                && edge.pattern() == null
                && edge.equalsInput() == null
                && edge.cappedAt() == null
                && edge.format().text() == null
                && edge.format().languageAt() == null;
    }

    /** The path of the item at which its {@code sb:select} starts. */
    public String base() {
        return at(itemPaths, 1 + path.up());
    }

    /** The path of its items. */
    public String itemPath() {
        return itemPaths.get(0);
    }

    /** The path of the item at which one of its other selectors starts. */
    public String baseOf(FieldPath relative) {
        return at(itemPaths, relative.up());
    }

    /** What the edge selects at its parent's place, nulls included. */
    public List<Scope> select(ParsedBody body, Scope parent, Positions positions) {
        Selector select = edge.select();
        Object place = parent.value();
        if (select == null && (edge.shape() instanceof Shape.Constant || (readsRows && place != body.root()))) {
            return List.of(parent.child(Match.of(place), 0));
        }
        if (locates) {
            List<Match> matches = new ArrayList<>();
            if (select != null) {
                body.matchesIn(select, parent)
                        .forEach(match -> match.spread(readsRows ? 0 : Integer.MAX_VALUE, matches));
            } else if (!ParsedBody.items(place).isEmpty()) {
                Match.of(place).spread(readsRows ? 1 : Integer.MAX_VALUE, matches);
            }
            return positions.scopes(parent, matches);
        }
        List<Object> found = select == null ? ParsedBody.items(place) : body.selectIn(select, parent);
        List<Object> items = readsRows ? found : ParsedBody.spread(found);
        // A view, since a list may have very many items.
        return new AbstractList<>() {
            @Override
            public int size() {
                return items.size();
            }

            @Override
            public Scope get(int position) {
                return parent.child(items.get(position));
            }
        };
    }

    /** Names the edge for the user. */
    public String describe() {
        Relation relation = edge.relation();
        return (relation.inverse() ? "^<" : "<") + relation.iri() + ">"
                + (edge.select() == null ? "" : " (sb:select \"" + edge.select() + "\")");
    }
}
