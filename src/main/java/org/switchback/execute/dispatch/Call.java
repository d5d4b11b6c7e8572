package org.switchback.execute.dispatch;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.switchback.base.SwitchbackException;
import org.switchback.catalog.Function;
import org.switchback.catalog.ListRequest;
import org.switchback.execute.Waiter;
import org.switchback.proof.Completeness;
import org.switchback.proof.Reason;
import org.switchback.reply.Item;
import org.switchback.reply.ListTotal;

/** One function on one input, within one query: the pages so far, and who waits for more. */
public final class Call {
    public record Key(Function function, Node input, ListRequest request) {
        public Key(Function function, Node input) {
            this(function, input, ListRequest.WHOLE);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key that
                    && input.equals(that.input)
                    && function.equals(that.function)
                    && request.equals(that.request);
        }

        @Override
        public int hashCode() {
            return input.hashCode() + 31 * (function.hashCode() + request.hashCode());
        }
    }

    public final Function function;
    public final Node input;
    public final ListRequest request;
    /** The input's node on each page so far. */
    public final List<Item> roots = new ArrayList<>(1);

    public boolean done;

    public @Nullable SwitchbackException failure;

    /** What speaks against all of its lists, over the pages of the present pass. */
    public Completeness completeness = Completeness.PROVEN;
    /** Set if the service knows the input under another name. */
    public @Nullable Reason alias;
    /** Its batch has just left it in doubt, and it must be asked for in a smaller one. */
    public boolean askAgain;
    /** Made only by exploration. No other lookup waits for its pages, since they count against exploration's budget. */
    public boolean speculative;

    /** All of its pages are needed, so they may be asked for at once. */
    public boolean wantedWhole;

    /** A list that was begun only to learn its length. Nothing waits for its end, which may never be read. */
    public boolean probe;

    /** Its first request is on its way, or has been answered. */
    public boolean sent;

    /** See {@link org.switchback.http.Page#expectedPages}. */
    public int expectedPages;

    private final List<Subscription> pageWatchers = new ArrayList<>(1);
    private @Nullable Deque<Subscription> endWatchers;

    /** As its first page declares it. */
    public @Nullable ListTotal total;

    /** Its total has changed between pages, or it is sorted and an item has come twice. */
    public boolean unsteady;

    /** An exact filter has let a wrong item through. */
    public boolean filterIgnored;

    /** It waits in its service's queue. */
    boolean queued;

    private final int hash;

    public Call(Key key) {
        this.hash = key.hashCode();
        this.request = key.request();
        this.function = key.function();
        this.input = key.input();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    /** A query has one call for each key, and that is quicker to hash than a new object's identity. */
    @Override
    public int hashCode() {
        return hash;
    }

    /** Whether it came to nothing for a reason that asking for less may mend. */
    public boolean refused() {
        return request.hasOptionalParts()
                && (completeness.has(Reason.Code.FILTER_REFUSED) || completeness.has(Reason.Code.VALUE_NOT_SENT));
    }

    /** Forgets who waits for it, and keeps its pages. */
    public void dropWatchers() {
        pageWatchers.clear();
        endWatchers = null;
    }

    public void watchNextPage(Subscription subscription) {
        pageWatchers.add(subscription);
    }

    public void watchEnd(Subscription subscription) {
        if (endWatchers == null) {
            endWatchers = new ArrayDeque<>();
        }
        endWatchers.add(subscription);
    }

    /** Whether anybody waits for it at all. */
    boolean awaited() {
        while (!pageWatchers.isEmpty()
                && !pageWatchers.get(pageWatchers.size() - 1).valid()) {
            pageWatchers.remove(pageWatchers.size() - 1);
        }
        while (endWatchers != null
                && !endWatchers.isEmpty()
                && !endWatchers.getFirst().valid()) {
            endWatchers.removeFirst();
        }
        return !pageWatchers.isEmpty() || (endWatchers != null && !endWatchers.isEmpty());
    }

    /** Whether its next page is worth a request now. */
    boolean urgent() {
        return awaited()
                && (!pageWatchers.isEmpty()
                        || requireNonNull(endWatchers).getFirst().urgent());
    }

    public void announce(Queue<Waiter> ready) {
        Subscription.fireAll(pageWatchers, ready);
        if (done && endWatchers != null) {
            Subscription.fireAll(endWatchers, ready);
            endWatchers = null;
        }
    }
}
