package org.switchback.http;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.switchback.base.SwitchbackException;
import org.switchback.catalog.Function;
import org.switchback.catalog.ListRequest;
import org.switchback.catalog.Relation;

/** One query's access to the services, with its deadline and its budget. Closing it cancels what is under way. */
public interface Caller extends AutoCloseable {
    /** The usual {@link #longList}. */
    int LONG_LIST = 10_000;

    /** Each input must fit the function. There are several only for a batch function, and at most its size. */
    Pages call(Function function, List<Node> inputs);

    /** The same with filters or an order for one of the function's lists. */
    default Pages call(Function function, List<Node> inputs, ListRequest request) {
        if (!request.isWhole()) {
            throw new SwitchbackException(
                    SwitchbackException.Code.UNSUPPORTED, "This caller cannot send filters or orders.");
        }
        return call(function, inputs);
    }

    /** The same for a query that cannot use some relations. The branches of their nested edges may come empty and unproven. */
    default Pages call(Function function, List<Node> inputs, ListRequest request, Set<Relation> unused) {
        return call(function, inputs, request);
    }

    /** The call's page if it has only one and the cache holds that, or else null. Nothing is sent. */
    default @Nullable Page cached(Function function, Node input, ListRequest request, Set<Relation> unused) {
        return null;
    }

    /** Throws if the query's budget or its deadline is sure to be met by one call for each input, which it cannot do without. */
    default void requireRoom(Function function, Collection<Node> inputs) {}

    /**
     * Whether pages must be read in the order of asking, a whole round before the next is sent. Which calls a query makes
     * depends on the order of replies, and a replay must make those that were recorded.
     */
    default boolean inRounds() {
        return false;
    }

    /**
     * The size from which a list counts as long. Once it has left that many sets waiting for its end, it is judged page
     * by page, and once it takes that many times 2 KB, its further pages are spilled to a temporary file.
     */
    default int longList() {
        return LONG_LIST;
    }

    /** Told, on the query's thread, that the query can do nothing more until a page arrives. */
    default void beforeWaiting() {}

    /** Requests sent upstream so far, pages and retries included. Any thread may ask. */
    Progress progress();

    /** Every request sent or answered from the cache, if they were to be traced. */
    List<Exchange> exchanges();

    @Override
    void close();

    /**
     * What a query allows itself.
     *
     * @param fresh ask the services even where the cache has a reply
     * @param trace keep the exchanges
     * @param partial whether the start of a list is of use to it, if a limit keeps it from the rest
     */
    record Terms(Duration timeout, int maxCalls, boolean fresh, boolean trace, boolean partial) {
        public Terms(Duration timeout, int maxCalls, boolean fresh, boolean trace) {
            this(timeout, maxCalls, fresh, trace, false);
        }
    }

    /**
     * A snapshot.
     *
     * @param throttledFor how long the next request has yet to wait for a rate limit
     * @param pagesRead of the lists that declare their length
     * @param pagesInAll of the same lists
     * @param leastTimeLeft what rate limits alone make of the pages to come
     */
    record Progress(
            int sent, int inFlight, Duration throttledFor, long pagesRead, long pagesInAll, Duration leastTimeLeft) {
        public Progress(int sent, int inFlight, Duration throttledFor) {
            this(sent, inFlight, throttledFor, 0, 0, Duration.ZERO);
        }
    }

    /**
     * One request.
     *
     * @param request method, URL and any body, with secrets masked
     * @param outcome the status, or what went wrong
     * @param start since the caller was made
     */
    record Exchange(
            String function,
            List<Node> inputs,
            String request,
            String outcome,
            boolean cached,
            Duration start,
            Duration duration) {}
}
