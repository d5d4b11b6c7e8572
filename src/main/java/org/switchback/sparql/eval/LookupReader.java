package org.switchback.sparql.eval;

import java.util.List;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.switchback.execute.Gap;
import org.switchback.execute.Lookup;

/** Passes a lookup's values on as they become known, and asks for calls no faster than rows are needed. */
final class LookupReader implements Runnable {
    private final Lookup lookup;
    private final EvaluationScope scope;
    private final Consumer<Node> each;
    private final Consumer<List<Gap>> then;
    private final long age;
    private boolean advanced;
    private boolean ended;
    private boolean gaveKnownValues;
    private boolean paused;

    LookupReader(Lookup lookup, EvaluationScope scope, Consumer<Node> each, Consumer<List<Gap>> then) {
        this.lookup = lookup;
        this.scope = scope;
        this.each = each;
        this.then = then;
        this.age = scope.runtime().tick();
    }

    @Override
    public void run() {
        advanced = false;
        while (scope.alive() && !scope.stalls(age, this)) {
            Node value = lookup.next();
            if (value != null) {
                // Work on this value may bring replies that the lookup needs, so it is advanced again.
                advanced = false;
                scope.runtime().tick();
                gaveKnownValues = true;
                each.accept(value);
            } else if (ended) {
                then.accept(lookup.gaps());
                return;
            } else if (advanced && gaveKnownValues && !paused && !lookup.onlyRidesAlong()) {
                // Other rows may have values at hand too, and may meet a LIMIT before any call is spent on a proof.
                paused = true;
                scope.runtime().later(scope.pause(false, this)::wake);
                return;
            } else if (advanced && lookup.readFromCache()) {
                advanced = false;
            } else if (advanced) {
                paused = true;
                lookup.await(scope.pause(!lookup.onlyRidesAlong(), this));
                return;
            } else {
                ended = lookup.advance();
                advanced = true;
            }
        }
    }
}
