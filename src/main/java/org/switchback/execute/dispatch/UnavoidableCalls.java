package org.switchback.execute.dispatch;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.switchback.catalog.Function;
import org.switchback.http.Caller;

/** The calls that a query is sure to make and has not yet sent, by which a limit can be foreseen. */
final class UnavoidableCalls {
    private record Wanted(Call call, Subscription by) {}

    /** Since the last forecast. Only between two steps of evaluation does it show what else could end the query. */
    private final List<Wanted> wanted = new ArrayList<>();

    private final Map<Function, Set<Node>> inputs = new LinkedHashMap<>();
    private final Set<Function> grown = new HashSet<>();

    void add(Call call, Subscription by) {
        wanted.add(new Wanted(call, by));
    }

    void remove(Call call) {
        Set<Node> waiting = inputs.get(call.function);
        if (waiting != null) {
            waiting.remove(call.input);
        }
    }

    void clear() {
        wanted.clear();
        inputs.clear();
    }

    /** Throws if the calls of one function would meet a limit. */
    void requireRoom(Caller caller) {
        for (Wanted one : wanted) {
            Call call = one.call();
            if (!call.sent
                    && one.by().holdsUpQuery()
                    && inputs.computeIfAbsent(call.function, key -> new LinkedHashSet<>())
                            .add(call.input)) {
                grown.add(call.function);
            }
        }
        wanted.clear();
        inputs.forEach((function, waiting) -> {
            // A single call finds its limit by itself, at no cost.
            if (grown.remove(function) && waiting.size() > 1) {
                caller.requireRoom(function, waiting);
            }
        });
    }
}
