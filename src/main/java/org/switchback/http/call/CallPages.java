package org.switchback.http.call;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.switchback.base.SwitchbackException;
import org.switchback.base.SwitchbackException.Code;
import org.switchback.catalog.Catalog;
import org.switchback.http.Page;
import org.switchback.http.Pages;
import org.switchback.http.cache.QueryCall;
import org.switchback.http.cache.ReplyCache;
import org.switchback.http.request.UnsendableValue;
import org.switchback.http.support.Failure;
import org.switchback.http.support.Futures;
import org.switchback.http.support.Time;

/** Hands a call's pages to its query: from the cache while they last, then from a {@link PageReader}. */
public final class CallPages implements Pages {
    private final CallEnvironment environment;
    private final QueryCall call;
    private ReplyCache.@Nullable MappedCall cached;
    private @Nullable PageReader reader;
    private boolean begun;
    private boolean allRequired;
    private int served;
    private int concurrency = 1;

    public CallPages(CallEnvironment environment, QueryCall call) {
        this.environment = environment;
        this.call = call;
    }

    /** In place of {@link #next}: the call's page if it has only one and that is cached, or else null. */
    public @Nullable Page soleCached() {
        begin();
        return cached != null && cached.pages().get(0).page().last() ? serve(cached) : null;
    }

    private void begin() {
        if (!begun) {
            begun = true;
            cached = call.account().terms().fresh() ? null : environment.cache().mapped(call);
        }
    }

    private Page serve(ReplyCache.MappedCall from) {
        ReplyCache.MappedPage hit = from.pages().get(served++);
        from.meters().cacheHit();
        if (call.account().terms().trace()) {
            call.account().trace(call, hit.request(), Integer.toString(hit.status()), true, Time.now());
        }
        return hit.page();
    }

    @Override
    public CompletableFuture<Page> next() {
        begin();
        if (cached != null && served < cached.pages().size()) {
            return CompletableFuture.completedFuture(serve(cached));
        }
        CompletableFuture<Page> page = new CompletableFuture<>();
        Futures.when(Futures.attempt(this::read), (result, failure) -> {
            if (failure == null) {
                // The reader holds the parsed reply and a digest of each item, which the query should not have to share
                // its memory with.
                reader = result != null && result.last() ? null : reader;
                page.complete(result);
            } else {
                page.completeExceptionally(explain(failure));
            }
        });
        return page;
    }

    @Override
    public void readAhead(int concurrency) {
        allRequired = !call.account().terms().partial();
        // A recording is written page by page, each voiding those after it.
        this.concurrency = environment.settings().repeatable() ? 1 : concurrency;
    }

    private CompletableFuture<Page> read() {
        try {
            if (allRequired) {
                reader().forecast().requireRoom();
            }
            return reader().next(concurrency);
        } catch (UnsendableValue e) {
            return CompletableFuture.completedFuture(UnsentCall.page(call, e));
        }
    }

    private PageReader reader() {
        if (reader == null) {
            reader = new PageReader(environment, call, cached == null ? List.of() : cached.pages());
            cached = null;
        }
        return reader;
    }

    private SwitchbackException explain(Failure failure) {
        Catalog catalog = environment.catalog();
        List<Node> inputs = call.inputs();
        String named = inputs.stream().limit(3).map(catalog::shorten).collect(Collectors.joining(", "))
                + (inputs.size() > 3 ? " and " + (inputs.size() - 3) + " more" : "");
        Duration wait = failure.retryAfter() == null ? null : Time.roundedUp(failure.retryAfter());
        String message = "The call " + catalog.shorten(call.function().name()) + "(" + named + ") "
                + (failure.code() == Code.SERVICE_FAILED ? "failed: " : "was stopped: ")
                + environment.secrets().mask(failure.reason()) + "."
                + (wait == null ? "" : advice(failure, wait));
        return new SwitchbackException(failure.code(), message, null, wait);
    }

    /** Trying again is no help to a query that uses up the quota itself, since it would stop at the same place. */
    private String advice(Failure failure, Duration wait) {
        return failure.code() == Code.DEADLINE_PASSED
                        && call.account().progress().sent() > 0
                ? " Raise --timeout, or ask for less: the next request is allowed in " + Time.words(wait) + "."
                : " Try again in " + Time.words(wait) + ".";
    }
}
