package org.switchback.http.cache;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.switchback.base.SwitchbackException.Code;
import org.switchback.http.client.CacheableReply;
import org.switchback.http.client.PageRequest;
import org.switchback.http.client.ServiceClient;
import org.switchback.http.request.Request;
import org.switchback.http.support.Failure;
import org.switchback.http.support.Futures;
import org.switchback.http.support.Meters;
import org.switchback.reply.Document;

/**
 * Finds a service's reply in the cheapest safe place. In order: the query's own earlier requests, the cache, an equal
 * request in flight, the {@link ReplyStore}, and the service.
 */
public final class Fetcher {
    private final ReplyCache cache;
    private final @Nullable ReplyStore shared;
    private final ServiceClient service;
    private final Meters meters;
    private final Map<Request, InFlightRequest> firstPages = new HashMap<>();

    public Fetcher(ReplyCache cache, @Nullable ReplyStore shared, ServiceClient service, Meters meters) {
        this.cache = cache;
        this.shared = shared;
        this.service = service;
        this.meters = meters;
    }

    public Meters meters() {
        return meters;
    }

    /**
     * The first page of a call.
     *
     * @param abandoned the sequence that the call had to give up, if it is starting over
     * @param remember whether another call of the query might make the same request
     */
    public CompletableFuture<FetchResult> first(
            PageRequest pageRequest, QueryCall call, @Nullable PageSequence abandoned, boolean remember) {
        QueryAccount account = call.account();
        Request request = pageRequest.request();
        CompletableFuture<FetchResult> again = remember ? recall(request, call, abandoned) : null;
        if (again != null) {
            return again;
        }
        boolean fresh = account.terms().fresh();
        boolean mayReuse = !fresh && abandoned == null;
        CachedPage kept;
        InFlightRequest pending;
        InFlightRequest.Subscriber subscriber;
        boolean begins;
        // A reply enters the cache and its request leaves the map under this lock, so a call always finds one of them.
        synchronized (firstPages) {
            kept = mayReuse ? cache.head(request) : null;
            if (kept != null && kept.sequence().timeLeft() > 0) {
                return CompletableFuture.completedFuture(new FetchResult(kept, null, false, false));
            }
            pending = fresh ? null : firstPages.get(request);
            subscriber = pending == null ? null : pending.subscribe(call);
            begins = subscriber == null;
            if (pending == null || subscriber == null) {
                pending = new InFlightRequest(pageRequest);
                subscriber = requireNonNull(pending.subscribe(call));
                firstPages.put(request, pending);
            }
        }
        if (remember) {
            account.remember(request, pending);
        }
        CompletableFuture<FetchResult> fetched = account.await(subscriber);
        if (begins) {
            begin(
                    pending,
                    mayReuse || (!fresh && shared != null && shared.resumes()),
                    kept == null ? null : kept.reply());
        } else {
            pending.dropLateSubscribers();
        }
        return fetched;
    }

    /** False only if the query would now have to pay for the request. */
    public boolean mayBeFree(Request first, QueryAccount account) {
        if (account.recall(first) != null) {
            return true;
        }
        synchronized (firstPages) {
            CachedPage kept = cache.head(first);
            return !account.terms().fresh()
                    && (shared != null
                            || firstPages.containsKey(first)
                            || (kept != null && kept.sequence().timeLeft() > 0));
        }
    }

    private static @Nullable CompletableFuture<FetchResult> recall(
            Request request, QueryCall call, @Nullable PageSequence abandoned) {
        InFlightRequest pending = call.account().recall(request);
        if (pending == null) {
            return null;
        }
        Failure failure = pending.failure();
        if (failure != null) {
            return CompletableFuture.failedFuture(failure);
        }
        CachedPage completed = pending.completed();
        InFlightRequest.Subscriber subscriber =
                completed != null && completed.sequence().equals(abandoned) ? null : pending.subscribe(call);
        return subscriber == null ? null : call.account().await(subscriber);
    }

    private void begin(InFlightRequest pending, boolean mayReuse, @Nullable CacheableReply stale) {
        if (shared == null || !mayReuse) {
            send(pending, stale);
            return;
        }
        Futures.when(Futures.attempt(() -> shared.find(pending.pageRequest())), (head, failure) -> {
            CachedPage found = head == null ? null : head.orElse(null);
            if (found != null
                    && (found.sequence().timeLeft() > 0 || found.sequence().resumable())) {
                complete(pending, found, null);
            } else {
                send(pending, found == null ? stale : found.reply());
            }
        });
    }

    private void send(InFlightRequest pending, @Nullable CacheableReply stale) {
        Request request = pending.pageRequest().request();
        Futures.when(service.send(pending, stale), (content, failure) -> {
            if (content != null) {
                StoredPass stored = shared == null ? null : shared.begin(pending.pageRequest(), content.reply());
                complete(
                        pending,
                        new PageSequence(request, false, stored).add(request, content.reply()),
                        content.document());
                return;
            }
            synchronized (firstPages) {
                firstPages.remove(request, pending);
            }
            pending.fail(requireNonNull(failure));
        });
    }

    private void complete(InFlightRequest pending, CachedPage head, @Nullable Document document) {
        synchronized (firstPages) {
            // Otherwise a later request has taken its place, and brings a newer reply.
            if (firstPages.remove(head.request(), pending)) {
                cache.keep(head);
            }
        }
        pending.complete(head, document);
    }

    /**
     * The page that follows another, or null if the call must start over. It must if its earlier pages came from the
     * cache and the next one is not there, since old and new pages may not fit together. It also must if a failed
     * request may have moved the cursor.
     *
     * @param live whether the call has waited for the service to give one of the earlier pages
     */
    public @Nullable CompletableFuture<FetchResult> after(
            CachedPage previous, boolean live, PageRequest pageRequest, QueryCall call) {
        InFlightRequest pending;
        InFlightRequest.Subscriber subscriber;
        boolean begins;
        synchronized (previous) {
            previous.sequence().askedFor(pageRequest.page());
            if (!live && !previous.sequence().resumable() && previous.next(pageRequest.request()) == null) {
                load(previous.sequence(), pageRequest).ifPresent(page -> previous.continueWith(page, pageRequest));
            }
            pending = previous.next(pageRequest.request());
            CachedPage completed = pending == null ? null : pending.completed();
            if (completed != null) {
                return CompletableFuture.completedFuture(new FetchResult(completed, null, false, false));
            }
            subscriber = pending == null ? null : pending.subscribe(call);
            begins = subscriber == null;
            if (pending == null || subscriber == null) {
                boolean resumed =
                        previous.sequence().fromStore() && previous.sequence().resumable();
                if (!(live || resumed) || (pending != null && pageRequest.stateful())) {
                    return null;
                }
                pending = new InFlightRequest(pageRequest);
                subscriber = requireNonNull(pending.subscribe(call));
                previous.next(pageRequest.request(), pending);
            }
        }
        CompletableFuture<FetchResult> fetched = call.account().await(subscriber);
        if (begins) {
            extend(previous.sequence(), pending, call);
        } else {
            pending.dropLateSubscribers();
        }
        return fetched;
    }

    /** A later page of a sequence, asked for before the page that it follows has come. */
    public static final class EarlyPage {
        private final Request request;
        private final InFlightRequest.Subscriber subscriber;

        private EarlyPage(Request request, InFlightRequest.Subscriber subscriber) {
            this.request = request;
            this.subscriber = subscriber;
        }

        /** Its turn has come: puts it in the chain, for later readers. */
        public CompletableFuture<FetchResult> follow(CachedPage previous) {
            previous.next(request);
            return subscriber.fetched();
        }

        public void cancel() {
            subscriber.leave(Failure.cancelled());
        }
    }

    /** Null if another reader of the sequence has asked for the page. {@link #after} then finds that request. */
    public @Nullable EarlyPage early(PageSequence sequence, PageRequest pageRequest, QueryCall call) {
        InFlightRequest pending = new InFlightRequest(pageRequest);
        InFlightRequest.Subscriber subscriber = requireNonNull(pending.subscribe(call));
        if (!sequence.addEarly(pending)) {
            return null;
        }
        var unused = call.account().await(subscriber);
        extend(sequence, pending, call);
        return new EarlyPage(pageRequest.request(), subscriber);
    }

    /** A later page from the sequence's {@link StoredPass}. */
    private Optional<CachedPage> load(PageSequence sequence, PageRequest pageRequest) {
        return Optional.ofNullable(sequence.stored())
                .flatMap(stored -> stored.find(pageRequest))
                .map(reply -> {
                    CachedPage page = sequence.add(pageRequest.request(), reply);
                    cache.grown(sequence);
                    return page;
                });
    }

    private void extend(PageSequence sequence, InFlightRequest pending, QueryCall call) {
        Optional<CachedPage> paidFor =
                sequence.resumable() && !call.account().terms().fresh()
                        ? load(sequence, pending.pageRequest())
                        : Optional.empty();
        if (paidFor.isPresent()) {
            pending.complete(paidFor.get(), null);
            return;
        }
        Futures.when(service.send(pending, null), (content, failure) -> {
            if (content == null) {
                pending.fail(withAdvice(requireNonNull(failure), sequence, pending.pageRequest()));
                return;
            }
            if (sequence.stored() != null) {
                sequence.stored().keep(pending.pageRequest(), content.reply());
            }
            CachedPage cachedPage = sequence.add(pending.pageRequest().request(), content.reply());
            cache.grown(sequence);
            pending.complete(cachedPage, content.document());
        });
    }

    private static Failure withAdvice(Failure failure, PageSequence sequence, PageRequest pageRequest) {
        boolean mayHaveExpired = sequence.fromStore()
                && pageRequest.stateful()
                && failure.code() == Code.SERVICE_FAILED
                && failure.remedy() == Failure.Remedy.NONE;
        return mayHaveExpired
                ? failure.adding(" (if the stored cursor has expired, give --resume an empty folder)")
                : failure;
    }

    /** Offers a whole call to the other replicas. */
    public void publish(List<CachedPage> cachedPages) {
        if (shared != null && cachedPages.get(0).sequence().claimPublishing()) {
            shared.store(cachedPages);
        }
    }
}
