package org.switchback.http.call;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.switchback.base.SwitchbackException.Code;
import org.switchback.http.Page;
import org.switchback.http.cache.CachedPage;
import org.switchback.http.cache.FetchResult;
import org.switchback.http.cache.Fetcher;
import org.switchback.http.cache.PageSequence;
import org.switchback.http.cache.QueryCall;
import org.switchback.http.cache.ReplyCache;
import org.switchback.http.client.PageRequest;
import org.switchback.http.paging.Pager;
import org.switchback.http.request.Endpoint;
import org.switchback.http.request.Request;
import org.switchback.http.support.Failure;
import org.switchback.http.support.Futures;
import org.switchback.http.support.Time;

/**
 * Reads the pages of one call. Where the list cannot safely be continued, or its pages do not add up, it starts over at
 * the first page. Pages that the query already has are not delivered again, up to the first that differs.
 *
 * <p>For example, page 1 came from the cache and page 2 is not there. Page 1 is fetched anew. If it is unchanged, the
 * query gets page 2 next. Otherwise it gets the new page 1, which voids the old one.
 */
final class PageReader {
    /** From here on, a second reading costs enough to be worth a warning. */
    private static final int MANY_PAGES = 20;

    /** See {@link org.switchback.http.Caller#longList}. */
    private static final long BYTES_PER_UNIT = 2048;

    private final CallEnvironment environment;
    private final QueryCall call;
    private final Endpoint endpoint;
    private final Fetcher fetcher;
    private final Map<String, List<String>> values;
    private final DeliveredPages delivered;
    private final ReadAhead ahead;
    private int concurrency = 1;
    private final CallForecast forecast;
    private int failures;
    private int furthest;
    private boolean newConnections;
    private @Nullable PageSequence abandoned;
    private boolean readAgain;
    /** The last page to deliver, as unproven, if a request fails that was made only to settle a doubt. */
    private @Nullable Page fallback;

    // The present pass.
    private PageMapper pass;
    private @Nullable CachedPage cachedPage;
    private boolean live;
    private final List<ReplyCache.MappedPage> mappedPages = new ArrayList<>();
    private long mappedWeight;
    private final List<CachedPage> cachedPages = new ArrayList<>();

    PageReader(CallEnvironment environment, QueryCall call, List<ReplyCache.MappedPage> alreadyDelivered) {
        this.environment = environment;
        this.call = call;
        this.endpoint = environment.endpoint(call.function());
        this.fetcher = environment.fetcher(endpoint);
        this.ahead = new ReadAhead(fetcher, call);
        this.forecast = new CallForecast(environment.settings(), call);
        this.values = endpoint.values(call.inputs(), call.request());
        this.pass = new PageMapper(environment, call, endpoint, values);
        this.delivered = new DeliveredPages(call.account().spilled(), BYTES_PER_UNIT * environment.longList());
        alreadyDelivered.forEach(page -> delivered.add(delivered.size() + 1, page.page(), true));
    }

    /** @param concurrency more than 1 if the pages after this one are wanted too, and may be on their way together */
    CompletableFuture<Page> next(int concurrency) {
        this.concurrency = concurrency;
        CompletableFuture<Page> page = new CompletableFuture<>();
        Futures.when(page, (result, failure) -> {
            if (result == null || result.last()) {
                ahead.cancel();
            }
        });
        advance(page);
        return page;
    }

    /** A loop, so that a long run of cached pages does not deepen the stack. */
    private void advance(CompletableFuture<Page> page) {
        while (!page.isDone()) {
            long start = Time.now();
            CompletableFuture<FetchResult> fetched = Futures.attempt(this::fetch);
            boolean waits = !fetched.isDone();
            Futures.when(fetched, (result, failure) -> {
                try {
                    if (failure == null) {
                        accept(requireNonNull(result), start).ifPresent(page::complete);
                    } else {
                        recover(failure).ifPresent(page::complete);
                    }
                } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
                    page.completeExceptionally(e);
                }
                if (waits) {
                    advance(page);
                }
            });
            if (waits) {
                return;
            }
        }
    }

    private CompletableFuture<FetchResult> fetch() {
        if (cachedPage != null) {
            Pager pager = pass.pager();
            PageRequest pageRequest = new PageRequest(
                    endpoint,
                    pager.next(),
                    cachedPage.sequence().first(),
                    pager.pages() + 1,
                    pager.stateful(),
                    failures,
                    newConnections);
            CompletableFuture<FetchResult> fetched = ahead.take(cachedPage, pageRequest.request());
            fetched = fetched != null ? fetched : fetcher.after(cachedPage, live, pageRequest, call);
            if (fetched != null) {
                if (live && concurrency > 1) {
                    ahead.fill(cachedPage.sequence(), pageRequest, pager, concurrency);
                }
                return fetched;
            }
            startOver();
        }
        Request first = pass.pager().next();
        PageRequest pageRequest = new PageRequest(endpoint, first, first, 1, false, 0, newConnections);
        return fetcher.first(pageRequest, call, abandoned, endpoint.mayBeAskedAgain(values));
    }

    /** The page that ends the call in spite of the failure, or empty after starting over. Otherwise throws. */
    private Optional<Page> recover(Failure failure) {
        switch (failure.remedy()) {
            case START_OVER -> failures++;
            case START_OVER_ON_NEW_CONNECTIONS -> newConnections = true;
            default -> {
                if (fallback != null && failure.code() != Code.DEADLINE_PASSED) {
                    return Optional.of(fallback);
                }
                if (delivered.size() == 0 && RefusedRequest.isMeantBy(failure.status(), call)) {
                    return Optional.of(RefusedRequest.page(failure.status(), call, environment));
                }
                int pages = pass.pager().pages();
                throw pages == 0 ? failure : failure.adding(", on page " + (pages + 1));
            }
        }
        startOver();
        return Optional.empty();
    }

    CallForecast forecast() {
        return forecast;
    }

    private void startOver() {
        ahead.cancel();
        abandoned = requireNonNull(cachedPage).sequence();
        cachedPage = null;
        live = false;
        pass = new PageMapper(environment, call, endpoint, values);
        forgetPages();
    }

    private void forgetPages() {
        mappedPages.clear();
        mappedWeight = 0;
        cachedPages.clear();
    }

    /** Empty if the query already has the page. */
    private Optional<Page> accept(FetchResult fetched, long start) {
        CachedPage arrived = fetched.cachedPage();
        // Even where sb:emptyOn has this status, it is not the list that is unknown.
        if (RefusedRequest.isMeantBy(arrived.reply().status(), call)) {
            return Optional.of(RefusedRequest.page(arrived.reply().status(), call, environment));
        }
        cachedPage = arrived;
        live |= fetched.live() || fetched.paid();
        PageMapper present = pass;
        int number = present.pager().pages() + 1;
        PageMapper.Read read;
        try {
            read = present.read(arrived, fetched.document());
        } catch (RuntimeException e) {
            forget(arrived.sequence(), number);
            throw e;
        }
        forecast.update(present.pager(), read.verdict().last(), fetched);
        if (number > furthest) {
            furthest = number;
            failures = 0;
        }
        Pager.Outcome outcome = read.verdict().outcome();
        // A service that has just cut a list short is not believed when it then shows none.
        boolean vanished =
                readAgain && fallback != null && number == 1 && read.verdict().last() && read.isEmpty();
        boolean suspect = outcome == Pager.Outcome.SUSPECT_END;
        if (suspect || read.hasError() || vanished) {
            forget(arrived.sequence(), number);
        }
        if (vanished) {
            return Optional.of(requireNonNull(fallback));
        }
        // Nothing can slip between the pages of a list that has only one. A job is not paid for twice.
        boolean again =
                suspect && !readAgain && number > 1 && !arrived.sequence().resumable();
        Page page = read.verdict().last() && !again ? present.lastPage(read) : present.page(read);
        boolean cached = keep(
                arrived,
                new ReplyCache.MappedPage(
                        page, arrived.request(), arrived.reply().status()));

        boolean known = delivered.has(number, page);
        if (!fetched.paid() && !known) {
            call.account()
                    .trace(
                            call,
                            arrived.request(),
                            Integer.toString(arrived.reply().status()),
                            true,
                            start);
            if (!live) {
                fetcher.meters().cacheHit();
            }
        }
        if (!known) {
            page = delivered.add(number, page, cached);
            fallback = null;
        }
        if (again || (outcome == Pager.Outcome.PERHAPS_MORE && number == delivered.size())) {
            fallback = present.lastPage(read);
        }
        if (again) {
            readAgain = true;
            startOver();
            if (number >= MANY_PAGES) {
                pass.warnOfRepeat(number);
            }
        }
        return known ? Optional.empty() : Optional.of(page);
    }

    private void forget(PageSequence sequence, int faultyPage) {
        environment.cache().forget(sequence);
        if (sequence.stored() != null) {
            sequence.stored().discard(faultyPage);
        }
    }

    /** Tells whether the cache now holds the page as it is mapped. */
    private boolean keep(CachedPage arrived, ReplyCache.MappedPage page) {
        if (arrived.sequence().head() == null) {
            forgetPages();
            return false;
        }
        ReplyCache cache = environment.cache();
        if (cache.hasRoomFor(mappedWeight)) {
            mappedPages.add(page);
            mappedWeight = cache.keep(call, arrived.sequence(), mappedPages, mappedWeight, fetcher.meters());
        }
        cachedPages.add(arrived);
        if (page.page().last()) {
            fetcher.publish(cachedPages);
        }
        return cache.hasRoomFor(mappedWeight);
    }
}
