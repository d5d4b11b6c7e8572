package org.switchback.sparql.eval;

import java.io.IOException;
import java.net.Authenticator;
import java.net.CookieHandler;
import java.net.ProxySelector;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandler;
import java.net.http.HttpResponse.BodySubscriber;
import java.net.http.HttpResponse.PushPromiseHandler;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import org.jspecify.annotations.Nullable;
import org.switchback.sparql.budget.Deadline;

/**
 * Cancels another client's requests when a query's deadline comes, or is brought forward. Jena's own timeout is fixed when
 * the request starts and ends at the reply's headers, and its wait cannot be interrupted.
 */
final class DeadlineHttpClient extends HttpClient {
    private static final Executor SOON = CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS, Runnable::run);

    private final HttpClient client;
    private final Deadline deadline;
    private final CompletableFuture<Boolean> passed = new CompletableFuture<>();
    private volatile boolean released;

    /** Call {@link #release} when the replies have been read. */
    DeadlineHttpClient(HttpClient client, Deadline deadline) {
        this.client = client;
        this.deadline = deadline;
        watch();
    }

    private void watch() {
        if (released) {
            return;
        }
        if (deadline.remaining().isNegative()) {
            passed.complete(true);
        } else {
            SOON.execute(this::watch);
        }
    }

    void release() {
        released = true;
    }

    private void atDeadline(Runnable cancel) {
        var unused = passed.thenRun(cancel);
    }

    @Override
    public <T> CompletableFuture<HttpResponse<T>> sendAsync(
            HttpRequest request, BodyHandler<T> handler, @Nullable PushPromiseHandler<T> pushes) {
        CompletableFuture<HttpResponse<T>> response = client.sendAsync(request, cancellable(handler), pushes);
        atDeadline(() -> response.cancel(true));
        return response;
    }

    @Override
    public <T> CompletableFuture<HttpResponse<T>> sendAsync(HttpRequest request, BodyHandler<T> handler) {
        return sendAsync(request, handler, null);
    }

    @Override
    public <T> HttpResponse<T> send(HttpRequest request, BodyHandler<T> handler)
            throws IOException, InterruptedException {
        return client.send(request, cancellable(handler));
    }

    /** In Java 17, to close a reply's stream does not wake the thread that reads it. An error does. */
    private <T> BodyHandler<T> cancellable(BodyHandler<T> handler) {
        return info -> new BodySubscriber<>() {
            private final BodySubscriber<T> body = handler.apply(info);

            @Override
            public void onSubscribe(Flow.Subscription subscription) {
                body.onSubscribe(subscription);
                atDeadline(() -> {
                    body.onError(new IOException("the query has ended"));
                    subscription.cancel();
                });
            }

            @Override
            public void onNext(List<ByteBuffer> buffers) {
                body.onNext(buffers);
            }

            @Override
            public void onError(Throwable failure) {
                body.onError(failure);
            }

            @Override
            public void onComplete() {
                body.onComplete();
            }

            @Override
            public CompletionStage<T> getBody() {
                return body.getBody();
            }
        };
    }

    @Override
    public Optional<CookieHandler> cookieHandler() {
        return client.cookieHandler();
    }

    @Override
    public Optional<Duration> connectTimeout() {
        return client.connectTimeout();
    }

    @Override
    public Redirect followRedirects() {
        return client.followRedirects();
    }

    @Override
    public Optional<ProxySelector> proxy() {
        return client.proxy();
    }

    @Override
    public SSLContext sslContext() {
        return client.sslContext();
    }

    @Override
    public SSLParameters sslParameters() {
        return client.sslParameters();
    }

    @Override
    public Optional<Authenticator> authenticator() {
        return client.authenticator();
    }

    @Override
    public Version version() {
        return client.version();
    }

    @Override
    public Optional<Executor> executor() {
        return client.executor();
    }
}
