package org.switchback.base.text;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Remembers what was worked out for each name of a field or header, since every reply repeats them. Thread-safe. */
public final class NameMemo<T> {
    private static final int MOST_REMEMBERED = 20_000;
    private static final int LONGEST_REMEMBERED = 80;

    private final Function<String, T> workOut;
    private final Map<String, T> known = new ConcurrentHashMap<>();

    public NameMemo(Function<String, T> workOut) {
        this.workOut = workOut;
    }

    public T get(String name) {
        T result = known.get(name);
        if (result == null) {
            result = workOut.apply(name);
            // Objects keyed by id bring new names without end.
            if (known.size() >= MOST_REMEMBERED) {
                known.clear();
            }
            if (name.length() <= LONGEST_REMEMBERED) {
                known.put(name, result);
            }
        }
        return result;
    }
}
