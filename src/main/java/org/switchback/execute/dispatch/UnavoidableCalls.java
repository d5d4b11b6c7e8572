package org.switchback.execute.dispatch;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.switchback.catalog.Function;
import org.switchback.http.Caller;

/** The calls that a query is sure to make and has not yet sent, by which a limit can be foreseen. */
final class UnavoidableCalls {
    private final Map<Function, Set<Node>> inputs = new LinkedHashMap<>();
    private final Set<Function> grown = new HashSet<>();

    void add(Call call) {
        if (inputs.computeIfAbsent(call.function, key -> new LinkedHashSet<>()).add(call.input)) {
            grown.add(call.function);
        }
    }

    void remove(Call call) {
        Set<Node> waiting = inputs.get(call.function);
        if (waiting != null) {
            waiting.remove(call.input);
        }
    }

    /** Throws if the calls of one function would meet a limit. */
    void requireRoom(Caller caller) {
        inputs.forEach((function, waiting) -> {
            // A single call finds its limit by itself, at no cost.
            if (grown.remove(function) && waiting.size() > 1) {
                caller.requireRoom(function, waiting);
            }
        });
    }
}
