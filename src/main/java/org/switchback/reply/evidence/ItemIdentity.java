package org.switchback.reply.evidence;

import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.switchback.base.text.NameMemo;
import org.switchback.catalog.Edge;
import org.switchback.catalog.Shape;
import org.switchback.reply.selection.ListItems;

/**
 * Decides when two items of a list are one. A record has an id of its own, and stays itself whatever else changes. A
 * row only refers to things, and is told from other rows by its content. An item that names nothing has no identity.
 */
public final class ItemIdentity {
    private static final NameMemo<Boolean> OWN_ID = paths("(?i)/[_@]?(?:id|uu?id|guid)");
    private static final NameMemo<Boolean> ID = paths("(?:.*_)?(?i:id|uuid|guid)|.*[a-z]Id");
    private static final NameMemo<Boolean> USUAL_KEY = paths("(?i)/(?:key|slug|login|username|doi|sha|isbn|sku)");
    private static final NameMemo<Boolean> ANY_ID =
            paths("(?s).*(?:[/_@-](?i:id|uu?id|guid|key|slug|login|doi|sha|ur[il]|href)|[a-z]I[dD])");
    private static final NameMemo<Boolean> KIND = paths("(?i)/[_@]*(?:type|typename|kind|index)");
    private static final Pattern ITEM_ITSELF = Pattern.compile("(?:strict )?(?:[@.]|\\$here|text\\(\\))");
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(?:\\.\\d+)?(?:[eE][+-]?\\d+)?|true|false");
    private static final NameMemo<Boolean> PERIOD = paths("(?i).*(?:year|season|date|day|month|version)");
    /** Volatile fields, such as a score, which describe the search or the moment and not the item. */
    private static final NameMemo<Boolean> PASSING =
            paths("(?is).*/(?:[^/]*(?:score|rank|ranking|relevance|(?<!re|ter)views|(?<!ac|dis)count)"
                    + "|position|distance|popularity|cursor|sort|_?highlight[^/]*|snippet|updated[^/]*)(?:/.*)?");

    /**
     * The digests of one item.
     *
     * @param record equal for two showings of one record
     * @param row equal only if the content is equal too
     */
    public record Key(UUID record, UUID row) {}

    /** The paths from which a first-level edge makes its IRI. */
    private final Set<String> holes = new HashSet<>();

    private final Set<String> stated = new HashSet<>();
    private final boolean makesIris;
    private final boolean makesNodes;
    private final boolean blankRows;

    public ItemIdentity(List<Edge> edges) {
        for (Edge edge : edges) {
            if (edge.shape() instanceof Shape.Iri iri) {
                iri.template().holes().stream()
                        .map(hole -> hole.equals(".") && edge.value() != null
                                ? edge.value().text()
                                : hole)
                        .forEach(hole ->
                                holes.add("/" + hole.replaceFirst("^(?:strict )?(?:\\$here|@)[./]|^@|^\\w+:", "")));
            }
        }
        edges.forEach(this::noteStated);
        makesIris = makesIris(edges);
        makesNodes = edges.stream().anyMatch(ItemIdentity::mayMakeNodeOfNumber);
        blankRows = holes.isEmpty() && edges.stream().anyMatch(ListItems::lendsIdToChild);
    }

    private static NameMemo<Boolean> paths(String regex) {
        return new NameMemo<>(Pattern.compile(regex).asMatchPredicate()::test);
    }

    /** Whether a field of this name is an id. An item that has one has an identity, so a repeat of it is noticed. */
    public static boolean isId(String field) {
        return ID.get(field) && !PASSING.get("/" + field);
    }

    /** A constant beside the list makes none, nor does an edge that reads the fields of objects. */
    private static boolean mayMakeNodeOfNumber(Edge edge) {
        return (edge.shape() instanceof Shape.Blank || edge.shape() instanceof Shape.Hidden)
                && (edge.children().isEmpty() || edge.children().stream().anyMatch(ItemIdentity::mayStateNumber));
    }

    private static boolean mayStateNumber(Edge child) {
        return (child.select() == null
                        || ITEM_ITSELF.matcher(child.select().text().strip()).matches())
                && (child.shape() instanceof Shape.Literal || mayMakeNodeOfNumber(child));
    }

    private static boolean makesIris(List<Edge> edges) {
        return edges.stream().anyMatch(edge -> edge.shape() instanceof Shape.Iri || makesIris(edge.children()));
    }

    /** What an edge states of a row is its content, whatever the field is called. */
    private void noteStated(Edge row) {
        if (!(row.shape() instanceof Shape.Iri)) {
            row.children().stream()
                    .filter(child -> child.select() != null)
                    .forEach(child -> stated.add("/" + child.select()));
        }
    }

    /** Null if equal items may well be different ones, like two ratings of five stars. */
    public @Nullable Key of(SortedMap<String, String> scalars) {
        SortedMap<String, String> item = unwrapped(only(scalars, (path, text) -> !isPassing(path)));
        UUID row = digest(item);
        if (!blankRows && item.keySet().stream().anyMatch(this::isOwnId)) {
            return new Key(digest(only(item, (path, text) -> isOwnId(path) || qualifiesId(path))), row);
        }
        if (item.keySet().stream().anyMatch(holes::contains)) {
            // The item may be a record or a row. Rows tend to differ in words, such as a role, and records to change in
            // figures.
            return new Key(digest(only(item, (path, text) -> !isFigure(path, text))), row);
        }
        // A bare value is its own identity, unless it is a number that the catalog makes into a node, such as a rating.
        boolean word = item.size() == 1
                && item.containsKey("")
                && !(makesNodes && NUMBER.matcher(item.get("")).matches());
        boolean names = makesIris || word || item.keySet().stream().anyMatch(ANY_ID::get);
        return names && !item.isEmpty() ? new Key(row, row) : null;
    }

    private boolean isPassing(String path) {
        return !holes.contains(path) && !stated.contains(path) && PASSING.get(path);
    }

    private boolean isOwnId(String path) {
        return OWN_ID.get(path) || (holes.contains(path) && USUAL_KEY.get(path));
    }

    /** Ids may be unique only within a type, or only together with a second id. */
    private boolean qualifiesId(String path) {
        return holes.contains(path)
                || KIND.get(path)
                || (path.lastIndexOf('/') == 0 && (path.endsWith("_id") || path.endsWith("Id")));
    }

    private boolean isFigure(String path, String text) {
        return NUMBER.matcher(text).matches() && !holes.contains(path) && !ANY_ID.get(path) && !PERIOD.get(path);
    }

    /** An item that holds one object and nothing else, like GraphQL's {@code node}, is that object. */
    private static SortedMap<String, String> unwrapped(SortedMap<String, String> item) {
        int end = item.isEmpty() ? -1 : item.firstKey().indexOf('/', 1);
        if (end < 0 || !item.lastKey().startsWith(item.firstKey().substring(0, end + 1))) {
            return item;
        }
        SortedMap<String, String> inner = new TreeMap<>();
        item.forEach((path, text) -> inner.put(path.substring(end), text));
        return inner;
    }

    private static SortedMap<String, String> only(Map<String, String> item, BiPredicate<String, String> wanted) {
        SortedMap<String, String> kept = new TreeMap<>(item);
        kept.entrySet().removeIf(scalar -> !wanted.test(scalar.getKey(), scalar.getValue()));
        return kept;
    }

    private static UUID digest(SortedMap<String, String> item) {
        return UUID.nameUUIDFromBytes(item.toString().getBytes(StandardCharsets.UTF_8));
    }
}
