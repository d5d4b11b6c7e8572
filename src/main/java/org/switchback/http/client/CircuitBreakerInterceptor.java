package org.switchback.http.client;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.switchback.base.SwitchbackException.Code;
import org.switchback.http.request.Endpoint;
import org.switchback.http.support.Failure;
import org.switchback.http.support.Failure.Remedy;
import org.switchback.http.support.Futures;
import org.switchback.http.support.Meters;

/** Spares a service that keeps failing. Each function has its own {@link Circuit}, as one route may break alone, and so has the token endpoint. */
public final class CircuitBreakerInterceptor implements Interceptor {

    private final Meters meters;
    private final Map<Endpoint, Circuit> circuits = new ConcurrentHashMap<>();
    private final Circuit tokens;

    public CircuitBreakerInterceptor(Meters meters) {
        this.meters = meters;
        this.tokens = new Circuit("the circuit breaker of its token endpoint", meters);
    }

    @Override
    public CompletableFuture<Response> intercept(Message message, Chain chain) {
        PageRequest pageRequest = message.pageRequest();
        Circuit circuit = pageRequest == null
                ? tokens
                : circuits.computeIfAbsent(
                        pageRequest.endpoint(), absent -> new Circuit("its circuit breaker", meters));
        // Token requests differ at most in how they name the client, and count as one.
        int request = pageRequest == null
                ? 0
                : Objects.hash(
                        message.request().url(),
                        message.request().body(),
                        message.request().headers());
        int query = message.context().sponsor().hashCode();
        CompletableFuture<Boolean> ended = new CompletableFuture<>();
        CompletableFuture<Boolean> probe = circuit.admit(request, ended);
        if (probe != null) {
            // To refuse this request would end its query, and so cancel the very probe that could close the circuit.
            return probe.thenCompose(over -> intercept(message, chain));
        }
        return Futures.attempt(() -> chain.proceed(message)).whenComplete((response, thrown) -> {
            String fault = thrown == null ? fault(response) : fault(Failure.of(thrown));
            if (fault != null) {
                circuit.failed(request, query, fault, ended);
            } else if (thrown == null) {
                circuit.succeeded(request);
            }
            ended.complete(true);
        });
    }

    /** A service that asks for a pause gets that instead. */
    private static @Nullable String fault(Response response) {
        PageRequest pageRequest = response.sent().pageRequest();
        boolean meansEmpty = pageRequest != null
                && pageRequest.endpoint().operation().emptyOn().contains(response.status());
        return response.status() >= 500 && !meansEmpty && RetryAfter.of(response) == null
                ? response.sent() + " answered " + response.status()
                : null;
    }

    private static @Nullable String fault(Failure failure) {
        return failure.code() == Code.SERVICE_FAILED && failure.remedy() != Remedy.NEW_CONNECTION
                ? failure.reason()
                : null;
    }
}
