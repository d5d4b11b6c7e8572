package org.switchback.http.client;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.switchback.http.support.Futures;

/** Sends a service's requests through its interceptors. */
public final class ServiceClient {
    private final Interceptor.Chain chain;

    /** Takes the interceptors outermost first. One of them classifies the response, and the last one sends. */
    public ServiceClient(List<Interceptor> interceptors) {
        chain = chain(interceptors.stream()
                .filter(stage -> !stage.equals(Interceptor.NONE))
                .toList());
    }

    private static Interceptor.Chain chain(List<Interceptor> interceptors) {
        if (interceptors.isEmpty()) {
            return message -> {
                throw new IllegalStateException("No interceptor sent the request");
            };
        }
        Interceptor first = interceptors.get(0);
        Interceptor.Chain rest = chain(interceptors.subList(1, interceptors.size()));
        return message -> first.intercept(message, rest);
    }

    /** Sends the context's request. {@code stale} is an expired reply that the service may confirm with a 304. */
    public CompletableFuture<Response.Content> send(RequestContext context, @Nullable CacheableReply stale) {
        return Futures.attempt(() -> chain.proceed(Message.of(context, stale)))
                .thenApply(response -> requireNonNull(response.content(), "No interceptor classified the response"));
    }
}
