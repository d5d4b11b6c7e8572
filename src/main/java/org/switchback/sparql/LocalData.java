package org.switchback.sparql;

import java.util.Objects;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.query.ARQ;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphWrapper;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sparql.util.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * The local data as one query sees it.
 *
 * @param store all of the engine's local data
 * @param named the dataset whose named graphs {@code GRAPH} and {@code FROM} choose from
 * @param context Jena's global settings, then the store's, then the query's own
 */
record LocalData(DatasetGraph store, DatasetGraph named, Context context) {
    static LocalData of(DatasetGraph store, @Nullable DatasetGraph named, Context ofQuery) {
        Context global = ARQ.getContext();
        Context context = Context.mergeCopy(global, store.getContext());
        for (Symbol key : ofQuery.keys()) {
            // An execution's context starts as a copy of the global one, which must not undo the store's settings.
            Object value = ofQuery.get(key);
            if (!Objects.equals(value, global.get(key))) {
                context.set(key, value);
            }
        }
        return new LocalData(store, named == null ? store : named, context);
    }

    Graph defaultGraph() {
        if (!isTdb(store)) {
            return store.getDefaultGraph();
        }
        boolean union = Stream.of("http://jena.apache.org/TDB#", "http://jena.hpl.hp.com/TDB#")
                .anyMatch(namespace -> context.isTrue(Symbol.create(namespace + "unionDefaultGraph")));
        return union ? store.getUnionGraph() : store.getDefaultGraph();
    }

    /** Other stores ignore that setting. By name, so that neither version of TDB has to be on the class path. */
    private static boolean isTdb(DatasetGraph dataset) {
        return dataset.getClass().getName().startsWith("org.apache.jena.tdb")
                || (dataset instanceof DatasetGraphWrapper wrapper && isTdb(wrapper.getWrapped()));
    }
}
