package org.switchback.http.cache;

import java.lang.ref.SoftReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.switchback.base.SwitchbackException.Code;
import org.switchback.http.Caller.Exchange;
import org.switchback.http.Caller.Progress;
import org.switchback.http.Caller.Terms;
import org.switchback.http.request.Request;
import org.switchback.http.secret.Secrets;
import org.switchback.http.support.Failure;
import org.switchback.http.support.Futures;
import org.switchback.http.support.Time;
import org.switchback.reply.spill.ItemFile;

/** One query's deadline, budget of calls and trace, and the requests that it waits for or may ask again. */
public final class QueryAccount {
    private final WaitingQueries queries;
    private final Secrets secrets;
    private final Terms terms;
    private final long started = Time.now();
    private final long deadline;
    private final AtomicInteger sent = new AtomicInteger();
    private final AtomicInteger inFlight = new AtomicInteger();
    private final Set<InFlightRequest.Subscriber> waiting = ConcurrentHashMap.newKeySet();
    private final List<Exchange> exchanges = new ArrayList<>();
    // Soft, because asking twice is better than running out of memory.
    private final Map<Request, SoftReference<InFlightRequest>> remembered = new ConcurrentHashMap<>();
    private final PageCount pages = new PageCount();
    private final ItemFile spilled = new ItemFile();
    private final int hash = ThreadLocalRandom.current().nextInt();
    private @Nullable Future<?> alarm;
    private volatile boolean closed;

    public QueryAccount(Terms terms, WaitingQueries queries, Secrets secrets) {
        this.queries = queries;
        this.secrets = secrets;
        this.terms = terms;
        this.deadline = started + Time.nanos(terms.timeout());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    /** The identity hash of an object whose lock is held is slow to make. */
    @Override
    public int hashCode() {
        return hash;
    }

    /** The requests paid for so far. */
    public int sent() {
        return sent.get();
    }

    public Progress progress() {
        long wait = 0;
        for (InFlightRequest.Subscriber subscriber : waiting) {
            long nanos = subscriber.throttledFor();
            wait = nanos > 0 && (wait == 0 || nanos < wait) ? nanos : wait;
        }
        return pages.progress(sent.get(), inFlight.get(), Duration.ofNanos(wait));
    }

    public List<Exchange> exchanges() {
        synchronized (exchanges) {
            return exchanges.stream()
                    .sorted(Comparator.comparing(Exchange::start))
                    .toList();
        }
    }

    public void close() {
        synchronized (this) {
            closed = true;
            if (alarm != null) {
                alarm.cancel(false);
                queries.forget(this);
            }
        }
        leaveAll();
        remembered.clear();
        spilled.close();
    }

    private void leaveAll() {
        waiting.forEach(subscriber -> subscriber.leave(refusal()));
    }

    /** The subscriber's future, which fails when the query ends or its deadline passes. */
    CompletableFuture<FetchResult> await(InFlightRequest.Subscriber subscriber) {
        if (!subscriber.fetched().isDone()) {
            waiting.add(subscriber);
            Futures.when(subscriber.fetched(), (fetched, failure) -> waiting.remove(subscriber));
            if (!setAlarm()) {
                subscriber.leave(refusal());
            }
        }
        return subscriber.fetched();
    }

    /** Starts the deadline timer, which a query answered from the cache never needs. False if the query has ended. */
    private synchronized boolean setAlarm() {
        if (alarm == null && !ended()) {
            alarm = queries.watch(this);
            closed = alarm == null;
        }
        return !ended();
    }

    public Terms terms() {
        return terms;
    }

    /** Where its long lists go. */
    public ItemFile spilled() {
        return spilled;
    }

    public PageCount pages() {
        return pages;
    }

    /** Until the deadline, in nanoseconds. */
    public long timeLeft() {
        return deadline - Time.now();
    }

    long deadline() {
        return deadline;
    }

    boolean ended() {
        return closed || Time.now() >= deadline;
    }

    boolean canPay() {
        return !ended() && sent.get() < terms.maxCalls();
    }

    boolean pay() {
        int most = terms.maxCalls();
        boolean paid = !ended() && sent.getAndUpdate(count -> count < most ? count + 1 : count) < most;
        if (paid) {
            inFlight.incrementAndGet();
        }
        return paid;
    }

    /** Ends a request that was paid for. */
    void settle() {
        inFlight.decrementAndGet();
    }

    /** Why the query sends nothing more. */
    Failure refusal() {
        if (Time.now() >= deadline) {
            return new Failure(
                    Code.DEADLINE_PASSED, "the query's deadline has passed. Raise --timeout, or ask for less");
        }
        return closed
                ? Failure.cancelled()
                : new Failure(
                        Code.LIMIT_REACHED,
                        "the query has used up its budget of " + terms.maxCalls()
                                + " calls. Raise --max-calls, or ask for less");
    }

    @Nullable
    InFlightRequest recall(Request request) {
        SoftReference<InFlightRequest> reference = remembered.get(request);
        return reference == null ? null : reference.get();
    }

    void remember(Request request, InFlightRequest pending) {
        remembered.put(request, new SoftReference<>(pending));
    }

    public void trace(QueryCall call, Request request, String outcome, boolean cached, long start) {
        if (terms.trace()) {
            Exchange exchange = new Exchange(
                    call.function().name(),
                    call.inputs(),
                    secrets.mask(request.toString()),
                    secrets.mask(outcome),
                    cached,
                    Duration.ofNanos(start - started),
                    Duration.ofNanos(Time.now() - start));
            synchronized (exchanges) {
                exchanges.add(exchange);
            }
        }
    }
}
