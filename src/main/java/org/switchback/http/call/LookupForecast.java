package org.switchback.http.call;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.switchback.base.SwitchbackException;
import org.switchback.catalog.Function;
import org.switchback.catalog.ListRequest;
import org.switchback.http.cache.Fetcher;
import org.switchback.http.cache.QueryAccount;
import org.switchback.http.paging.Pager;
import org.switchback.http.request.Endpoint;
import org.switchback.http.request.Request;
import org.switchback.http.request.UnsendableValue;
import org.switchback.http.support.Failure;

/** Foresees that many calls of one function will meet a limit, so that nothing is spent on them. */
public record LookupForecast(CallEnvironment environment, QueryAccount account) {
    /** See {@link org.switchback.http.Caller#requireRoom}. */
    public void requireRoom(Function function, Collection<Node> inputs) {
        QueryLimits limits = new QueryLimits(environment.settings(), account, function.callable());
        if (account.terms().partial() || limits.passedBy(inputs.size(), inputs.size()) == null) {
            return;
        }
        int toPay = toPay(environment.endpoint(function), inputs);
        Failure failure = limits.passedBy(toPay, toPay);
        if (failure != null) {
            throw new SwitchbackException(
                    failure.code(),
                    "The query was stopped: it needs " + toPay + " more calls of "
                            + environment.catalog().shorten(function.name()) + ", " + failure.reason() + ".");
        }
    }

    /** The distinct first requests that only the service can answer. */
    private int toPay(Endpoint endpoint, Collection<Node> inputs) {
        Fetcher fetcher = environment.fetcher(endpoint);
        Set<Request> requests = new HashSet<>();
        for (Node input : inputs) {
            try {
                Request first = new Pager(endpoint, endpoint.values(List.of(input), ListRequest.WHOLE), 1).next();
                if (!fetcher.mayBeFree(first, account)) {
                    requests.add(first);
                }
            } catch (UnsendableValue | Failure neverSent) {
                // Its own call will report that.
            }
        }
        return requests.size();
    }
}
