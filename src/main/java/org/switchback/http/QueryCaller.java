package org.switchback.http;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.Function;
import org.switchback.catalog.ListRequest;
import org.switchback.catalog.Relation;
import org.switchback.http.cache.QueryAccount;
import org.switchback.http.cache.QueryCall;
import org.switchback.http.call.CallEnvironment;
import org.switchback.http.call.CallPages;
import org.switchback.http.call.LookupForecast;
import org.switchback.http.call.ReplayedPages;

/** The {@link Caller} of one query. */
record QueryCaller(CallEnvironment environment, QueryAccount account) implements Caller {
    @Override
    public Pages call(Function function, List<Node> inputs) {
        return call(function, inputs, ListRequest.WHOLE);
    }

    @Override
    public Pages call(Function function, List<Node> inputs, ListRequest request) {
        return call(function, inputs, request, Set.of());
    }

    @Override
    public Pages call(Function function, List<Node> inputs, ListRequest request, Set<Relation> unused) {
        Pages pages =
                new CallPages(environment, new QueryCall(account, function, List.copyOf(inputs), request, unused));
        return environment.settings().replaying() ? new ReplayedPages(pages) : pages;
    }

    @Override
    public @Nullable Page cached(Function function, Node input, ListRequest request, Set<Relation> unused) {
        return new CallPages(environment, new QueryCall(account, function, List.of(input), request, unused))
                .soleCached();
    }

    @Override
    public void requireRoom(Function function, Collection<Node> inputs) {
        new LookupForecast(environment, account).requireRoom(function, inputs);
    }

    @Override
    public boolean inRounds() {
        return environment.settings().repeatable();
    }

    @Override
    public int longList() {
        return environment.longList();
    }

    @Override
    public Progress progress() {
        return account.progress();
    }

    @Override
    public List<Exchange> exchanges() {
        return account.exchanges();
    }

    @Override
    public void close() {
        account.close();
    }
}
