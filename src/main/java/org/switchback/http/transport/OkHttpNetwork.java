package org.switchback.http.transport;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;
import okhttp3.Connection;
import okhttp3.ConnectionPool;
import okhttp3.Headers;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.RequestBody;
import org.jspecify.annotations.Nullable;
import org.switchback.http.client.Message;
import org.switchback.http.client.RequestContext;
import org.switchback.http.client.Response;
import org.switchback.http.support.Failure;
import org.switchback.http.support.Failure.Remedy;
import org.switchback.http.support.Threads;
import org.switchback.http.support.Time;

/** Sends one message, once. OkHttp's own retries and redirects are off: they would go uncounted, and could skip a page. */
public final class OkHttpNetwork implements Network {
    /** A pooled connection is tested after this long, as a test costs a millisecond. */
    private static final long TRUSTED_FOR = Duration.ofMillis(250).toNanos();

    /** What the network interceptor learns about one message. */
    private static final class Attempt {
        private final boolean stateful;
        private final Runnable onWrite;
        private volatile boolean timedOut;
        private boolean foundClosed;
        private boolean written;
        private boolean pooled;
        private @Nullable String retryAfter;
        private @Nullable Connection answeredOn;

        Attempt(boolean stateful, Runnable onWrite) {
            this.stateful = stateful;
            this.onWrite = onWrite;
        }
    }

    private record Clients(OkHttpClient pooled, OkHttpClient unpooled) {}

    private final @Nullable MockAddress mock;
    private final Proxies proxies;
    private final int connections;
    private final Threads threads;
    private final BodyReader bodies;
    private final TlsClients tls = new TlsClients();
    private final Map<Connection, Long> lastUsed = Collections.synchronizedMap(new WeakHashMap<>());
    /** OkHttp pools these too, although the server hangs up after one reply. */
    private final Set<Connection> spokeHttp10 =
            Collections.newSetFromMap(Collections.synchronizedMap(new WeakHashMap<>()));

    private @Nullable Clients clients;

    public OkHttpNetwork(
            @Nullable MockAddress mock, Proxies proxies, long maxReplyBytes, int connections, Threads threads) {
        this.mock = mock;
        this.proxies = proxies;
        this.connections = connections;
        this.threads = threads;
        this.bodies = new BodyReader(maxReplyBytes);
    }

    /** Made on first use, because setting up TLS slows the start. */
    private synchronized Clients clients() {
        if (clients == null) {
            OkHttpClient.Builder builder = new OkHttpClient.Builder()
                    .retryOnConnectionFailure(false)
                    .followRedirects(false)
                    // Each call has one timeout for all of it.
                    .connectTimeout(Duration.ZERO)
                    .readTimeout(Duration.ZERO)
                    .writeTimeout(Duration.ZERO)
                    .connectionPool(new ConnectionPool(connections, 1, TimeUnit.MINUTES))
                    .addNetworkInterceptor(this::onConnection);
            proxies.configure(builder);
            if (mock != null) {
                builder.proxy(Proxy.NO_PROXY);
            }
            if (mock != null && !mock.origin().isHttps()) {
                builder.connectionSpecs(List.of(okhttp3.ConnectionSpec.CLEARTEXT));
            }
            OkHttpClient pooled = builder.build();
            clients = new Clients(
                    pooled,
                    pooled.newBuilder()
                            .connectionPool(new ConnectionPool(0, 1, TimeUnit.SECONDS))
                            .build());
        }
        return clients;
    }

    /** The future completes on the thread that read the reply, which goes on to parse and map it. */
    @Override
    public CompletableFuture<Response> send(Message message, Duration timeout) {
        CompletableFuture<Response> result = new CompletableFuture<>();
        threads.workers().execute(() -> {
            try (BodyReader.Reservation reservation = bodies.reserve()) {
                Response response = exchange(message, timeout, reservation);
                proxies.requireFromService(response);
                reservation.awaitTurnToParse(response.body().length);
                result.complete(response);
            } catch (RuntimeException | Error e) {
                result.completeExceptionally(e);
            }
        });
        return result;
    }

    private Response exchange(Message message, Duration timeout, BodyReader.Reservation reservation) {
        proxies.requireUsable(message.url());
        RequestContext context = message.context();
        while (true) {
            Attempt attempt = new Attempt(context.pageRequest().stateful(), message.onWrite());
            OkHttpClient client =
                    context.newConnections() ? clients().unpooled() : clients().pooled();
            okhttp3.Call call = (mock == null ? proxies.adapt(tls.adapt(client, message), message.url()) : client)
                    .newCall(build(message, attempt));
            context.onAbandon(call::cancel);
            // OkHttp's own timeout would wake its thread for each request.
            Future<?> alarm = threads.at(Time.now() + Time.nanos(timeout), () -> {
                attempt.timedOut = true;
                call.cancel();
            });
            try (okhttp3.Response response = call.execute()) {
                byte[] body = bodies.read(message, response, reservation);
                lastUsed.put(attempt.answeredOn, Time.now());
                Headers headers = attempt.retryAfter == null
                        ? response.headers()
                        : response.headers()
                                .newBuilder()
                                .addUnsafeNonAscii("Retry-After", attempt.retryAfter)
                                .build();
                return new Response(message, response.code(), headers, body);
            } catch (IOException e) {
                if (!attempt.foundClosed) {
                    throw proxies.explain(failure(message, attempt, e, call.isCanceled(), timeout), message.url());
                }
            } finally {
                alarm.cancel(false);
            }
        }
    }

    private okhttp3.Request build(Message message, Attempt attempt) {
        Message sent = mock == null ? message : mock.readdress(message);
        String method = message.request().method();
        byte[] body = Objects.requireNonNullElse(sent.request().body(), "").getBytes(StandardCharsets.UTF_8);
        return new okhttp3.Request.Builder()
                .url(sent.url())
                .headers(sent.headers())
                .tag(Attempt.class, attempt)
                .method(method, method.equals("GET") ? null : RequestBody.create(body))
                .build();
    }

    private okhttp3.Response onConnection(okhttp3.Interceptor.Chain chain) throws IOException {
        Attempt attempt = requireNonNull(chain.request().tag(Attempt.class));
        Connection connection = requireNonNull(chain.connection());
        if (attempt.written) {
            throw new IOException("the server wants the request on another connection");
        }
        Long used = lastUsed.get(connection);
        attempt.pooled = used != null;
        boolean doubtful = used != null
                && connection.protocol() == Protocol.HTTP_1_1
                && (attempt.stateful || Time.now() - used > TRUSTED_FOR);
        if (spokeHttp10.contains(connection) || (doubtful && !isOpen(connection.socket()))) {
            attempt.foundClosed = true;
            connection.socket().close();
            throw new IOException("closed while idle");
        }
        attempt.written = true;
        attempt.onWrite.run();
        okhttp3.Response response = chain.proceed(chain.request());
        attempt.answeredOn = connection;
        if (response.protocol() == Protocol.HTTP_1_0 && !"keep-alive".equalsIgnoreCase(response.header("Connection"))) {
            spokeHttp10.add(connection);
        }
        // OkHttp would resend at once after a 503 with "Retry-After: 0".
        attempt.retryAfter = response.header("Retry-After");
        return attempt.retryAfter == null
                ? response
                : response.newBuilder().removeHeader("Retry-After").build();
    }

    /** An idle connection that is open has nothing to read, not even its end. */
    private static boolean isOpen(Socket socket) {
        try {
            socket.setSoTimeout(1);
            try {
                socket.getInputStream().read();
                return false;
            } finally {
                socket.setSoTimeout(0);
            }
        } catch (IOException e) {
            return e instanceof SocketTimeoutException;
        }
    }

    private static Failure failure(
            Message message, Attempt attempt, IOException cause, boolean cancelled, Duration timeout) {
        if (attempt.timedOut || cause instanceof InterruptedIOException) {
            return Failure.ofService(
                    message + " timed out after " + Time.words(timeout) + " (sb:timeout)",
                    attempt.written ? Remedy.RESEND_IF_STATELESS : Remedy.RESEND);
        }
        if (cancelled) {
            return Failure.cancelled();
        }
        if (cause instanceof SSLPeerUnverifiedException || cause.getCause() instanceof CertificateException) {
            return Failure.ofService(
                    message
                            + " met a certificate that is not trusted, has expired or names another host. If a private authority issued it, name it in sb:trust, or give Java its store with -Djavax.net.ssl.trustStore",
                    Remedy.NONE);
        }
        if (cause instanceof SSLException
                && String.valueOf(cause.getMessage())
                        .matches(".*alert: (?:bad_certificate|certificate_\\w+|unknown_ca).*")) {
            return Failure.ofService(
                    message + " was refused for want of a client certificate that the service accepts ("
                            + cause.getMessage() + "). Check sb:clientCertificate",
                    Remedy.NONE);
        }
        String detail = cause instanceof UnknownHostException
                ? "unknown host"
                : Objects.requireNonNullElse(cause.getMessage(), "end of stream");
        if (!attempt.written) {
            return Failure.ofService(message + " could not connect (" + detail + ")", Remedy.RESEND);
        }
        if (attempt.answeredOn != null) {
            return Failure.ofService(
                    message + " answered with a body that is cut or corrupt (" + detail + ")",
                    Remedy.RESEND_IF_STATELESS);
        }
        return Failure.ofService(
                message + " lost its connection (" + detail + ")",
                attempt.pooled ? Remedy.NEW_CONNECTION : Remedy.RESEND_IF_STATELESS);
    }

    @Override
    public synchronized void close() {
        if (clients != null) {
            // Their timeouts have ended with the timer.
            clients.pooled().dispatcher().cancelAll();
            clients.pooled().connectionPool().evictAll();
        }
    }
}
