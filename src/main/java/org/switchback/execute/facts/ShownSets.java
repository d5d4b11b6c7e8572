package org.switchback.execute.facts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.switchback.execute.dispatch.Call;

/** The sets that the pages of each unfinished call have shown. A set seldom has two such calls, so it holds the first itself. */
final class ShownSets {
    private record Key(Call call, ValueSet facts) {}

    private final Map<Call, List<ShownSet>> byCall = new HashMap<>();
    private final Map<Key, ShownSet> further = new HashMap<>();

    ShownSet of(Call call, ValueSet facts) {
        ShownSet first = facts.shown;
        ShownSet known = first != null && first.call().equals(call)
                ? first
                : further.isEmpty() ? null : further.get(new Key(call, facts));
        if (known != null) {
            return known;
        }
        ShownSet shown = new ShownSet(call, facts);
        if (first == null) {
            facts.shown = shown;
        } else {
            further.put(new Key(call, facts), shown);
        }
        byCall.computeIfAbsent(call, key -> new ArrayList<>(2)).add(shown);
        return shown;
    }

    /** In the order in which they were first shown. */
    List<ShownSet> of(Call call) {
        return byCall.getOrDefault(call, List.of());
    }

    /** Forgets those of the call, so that no set waits for it any longer, and gives them. */
    List<ShownSet> release(Call call) {
        return forget(Objects.requireNonNullElse(byCall.remove(call), List.of()));
    }

    /** The same for some of them. */
    List<ShownSet> release(Call call, Predicate<ShownSet> due) {
        List<ShownSet> all = of(call);
        byCall.put(call, new ArrayList<>(all.stream().filter(due.negate()).toList()));
        return forget(all.stream().filter(due).toList());
    }

    private List<ShownSet> forget(List<ShownSet> released) {
        for (ShownSet shown : released) {
            ValueSet facts = shown.facts();
            if (shown.equals(facts.shown)) {
                facts.shown = null;
            } else {
                further.remove(new Key(shown.call(), facts));
            }
            if (shown.equals(facts.pending)) {
                facts.pending = null;
            }
        }
        return released;
    }
}
