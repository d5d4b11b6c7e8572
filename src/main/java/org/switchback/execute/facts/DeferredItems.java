package org.switchback.execute.facts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.Edge;
import org.switchback.catalog.Relation;
import org.switchback.execute.dispatch.Call;
import org.switchback.execute.index.SourceIndex;
import org.switchback.proof.Completeness;
import org.switchback.reply.Item;
import org.switchback.reply.spill.ItemFile;

/**
 * An index of items whose sets are made only when they are wanted. Most items of a list are shown once and looked up
 * once, and a set for each field of each would take more than the items do.
 */
final class DeferredItems {
    static final int NONE = -1;

    private static final int ENTRY_BYTES = 36;

    /** The list of one of a function's own edges on one page, with all that is below it. */
    static final class Origin {
        final Call call;
        final SourceIndex source;
        final int topEdge;

        /** Set if its items are spilled. */
        final @Nullable ItemFile file;

        /** {@link Closure#reachingDown(Call)}, once its sets are to be closed. */
        @Nullable
        List<Completeness> fromTop;

        /** The edges whose lists have closed an item's set for every kind of value. They would close any other item's here. */
        final List<Edge> closing = new ArrayList<>(0);

        Origin(Call call, SourceIndex source, int topEdge, @Nullable ItemFile file) {
            this.call = call;
            this.source = source;
            this.topEdge = topEdge;
            this.file = file;
        }
    }

    private final DistinctTerms terms = new DistinctTerms();
    private Origin[] origins = {};
    private @Nullable Item[] items = {};
    private long[] places = {};

    /** For each relation that some item has, the entries whose set of it has been consulted. */
    private final Map<Relation, BitSet> consulted = new HashMap<>();

    private int lastFound;
    private int lastLoaded = NONE;
    private @Nullable Item lastLoadedItem;

    /** The term's entry, or {@link #NONE}. */
    int find(Node term) {
        // Items are mostly looked up in their order, each for one field after another.
        for (int entry = lastFound; entry < Math.min(lastFound + 2, terms.size()); entry++) {
            if (terms.get(entry).equals(term)) {
                lastFound = entry;
                return entry;
            }
        }
        int entry = terms.indexOf(term);
        lastFound = entry == NONE ? lastFound : entry;
        return entry;
    }

    /** Tells whether the item was taken, which it is unless its term has an entry. */
    boolean add(Origin origin, Item item) {
        int entry = terms.size();
        if (!terms.add(requireNonNull(item.term()))) {
            return false;
        }
        if (entry == origins.length) {
            origins = Arrays.copyOf(origins, Math.max(4, 2 * entry));
            items = Arrays.copyOf(items, origins.length);
        }
        origins[entry] = origin;
        long place = origin.file == null ? ItemFile.NOT_WRITTEN : origin.file.append(List.of(item));
        if (place == ItemFile.NOT_WRITTEN) {
            items[entry] = item;
        } else {
            places = entry < places.length ? places : Arrays.copyOf(places, origins.length);
            places[entry] = place;
        }
        return true;
    }

    Origin origin(int entry) {
        return origins[entry];
    }

    Item item(int entry) {
        Item item = items[entry];
        if (item == null && entry != lastLoaded) {
            lastLoadedItem =
                    requireNonNull(origins[entry].file).read(places[entry]).get(0);
            lastLoaded = entry;
        }
        return item != null ? item : requireNonNull(lastLoadedItem);
    }

    /** Notes a relation that items may have. */
    void expect(Relation relation) {
        consulted.computeIfAbsent(relation, key -> new BitSet());
    }

    Set<Relation> relations() {
        return consulted.keySet();
    }

    void consult(int entry, Relation relation) {
        requireNonNull(consulted.get(relation)).set(entry);
    }

    boolean isConsulted(int entry, Relation relation) {
        return requireNonNull(consulted.get(relation)).get(entry);
    }

    /** The sets of these relations that the items may have. */
    Stream<ValueSet.Key> keys(List<Relation> relations) {
        return IntStream.range(0, relations.isEmpty() ? 0 : terms.size())
                .boxed()
                .flatMap(entry -> relations.stream()
                        .map(relation -> new ValueSet.Key(origins[entry].source, relation, terms.get(entry))));
    }

    long bytes() {
        return (long) ENTRY_BYTES * origins.length;
    }
}
