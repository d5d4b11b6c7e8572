package org.switchback.execute;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.switchback.execute.dispatch.Call;
import org.switchback.execute.dispatch.Subscription;
import org.switchback.execute.facts.MissingProof;
import org.switchback.execute.lookup.LookupContext;
import org.switchback.execute.lookup.SourceLookup;

/**
 * The values of a relation for one term, from every source that may hold some, each value once.
 *
 * <p>Take values with {@link #next} until there is none. Then {@link #advance}: it either ends the lookup, perhaps with
 * more values to take, or finds that a call is lacking, and the caller may {@link #await} it.
 */
public final class Lookup {
    private final LookupContext context;
    private final List<SourceLookup> parts;
    /** For the sources that may hold values and cannot be asked. */
    private final List<MissingProof> unasked;

    private final @Nullable Node only;
    private final @Nullable Set<Node> given;
    private boolean foundTheOne;

    Lookup(LookupContext context, List<SourceLookup> parts, List<MissingProof> unasked, @Nullable Node only) {
        this.unasked = unasked;
        this.context = context;
        this.parts = parts;
        this.only = only;
        this.given = parts.size() > 1 ? new HashSet<>() : null;
    }

    /** A value not given before, or null if none is known now. */
    public @Nullable Node next() {
        if (only != null) {
            if (foundTheOne || parts.stream().noneMatch(lookup -> lookup.facts().contains(only))) {
                return null;
            }
            foundTheOne = true;
            return only;
        }
        for (SourceLookup lookup : parts) {
            for (Node value = lookup.take(); value != null; value = lookup.take()) {
                if (given == null || given.add(value)) {
                    return value;
                }
            }
        }
        return null;
    }

    /** Goes as far as the replies at hand allow, and tells whether that was the end. */
    public boolean advance() {
        boolean ended = true;
        if (!foundTheOne) {
            for (SourceLookup lookup : parts) {
                ended &= lookup.advance();
            }
        }
        return ended;
    }

    /** Whether it needs no call of its own, only the last page of a list that has already shown its term. */
    public boolean onlyRidesAlong() {
        for (SourceLookup lookup : parts) {
            if (!lookup.lacking().isEmpty()) {
                return false;
            }
        }
        return true;
    }

    /** Reads those of the lacking calls that the cache has, and tells whether there were any. */
    public boolean readFromCache() {
        boolean any = false;
        for (SourceLookup lookup : parts) {
            for (Call call : lookup.lacking()) {
                any |= context.dispatcher().readFromCache(call);
            }
        }
        return any;
    }

    /** Asks for the calls that {@link #advance} found lacking. */
    public void await(Waiter waiter) {
        Subscription subscription = new Subscription(waiter);
        for (SourceLookup lookup : parts) {
            lookup.await(subscription, context.dispatcher());
        }
    }

    /** After the end: one for each source whose part is not proven. */
    public List<Gap> gaps() {
        List<Gap> gaps = new ArrayList<>(0);
        if (!foundTheOne) {
            for (SourceLookup lookup : parts) {
                lookup.missingProof().ifPresent(missing -> gaps.add(new Gap(missing)));
            }
            for (MissingProof missing : unasked) {
                gaps.add(new Gap(missing));
            }
        }
        return gaps;
    }
}
