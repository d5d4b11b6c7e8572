package org.switchback.fuseki;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.Arrays;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.io.ssl.SslConnection;
import org.eclipse.jetty.server.ConnectionMetaData;
import org.eclipse.jetty.server.handler.ContextHandler;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.thread.Scheduler;
import org.jspecify.annotations.Nullable;

/**
 * Notices that the client of a running query has hung up. A servlet hears of that only when it writes, and a result is
 * written last. So this looks at the socket, without taking a byte from it: what is there may be the next request.
 */
final class DisconnectWatch implements AutoCloseable {
    private static final Duration INTERVAL = Duration.ofMillis(250);

    private static volatile long idleTaskDue = System.nanoTime();

    private final org.eclipse.jetty.server.@Nullable Server jetty;
    private final String connectionId;
    private final Runnable onDisconnect;
    private @Nullable EndPoint endPoint;
    private Scheduler.@Nullable Task nextLook;
    private boolean closed;

    /** Make it on the request's thread, once the body has been read. Outside Jetty it does nothing. */
    DisconnectWatch(HttpServletRequest request, Runnable onDisconnect) {
        ContextHandler context = ContextHandler.getCurrentContextHandler();
        this.jetty = context == null ? null : context.getServer();
        this.connectionId = request.getServletConnection().getConnectionId();
        this.onDisconnect = onDisconnect;
        lookLater();
    }

    private synchronized void lookLater() {
        if (jetty != null) {
            // The scheduler's thread is woken for each task that is due before all others. An idle one spares most
            // queries that.
            long now = System.nanoTime();
            if (now - idleTaskDue >= 0) {
                idleTaskDue = now + INTERVAL.toNanos();
                jetty.getScheduler().schedule(() -> {}, INTERVAL);
            }
            nextLook = jetty.getScheduler().schedule(this::look, INTERVAL);
        }
    }

    private synchronized void look() {
        if (closed || jetty == null) {
            return;
        }
        // Most queries end before the first look, and never pay for this search.
        if (endPoint == null) {
            endPoint = Arrays.stream(jetty.getConnectors())
                    .flatMap(connector -> connector.getConnectedEndPoints().stream())
                    .filter(this::carriesRequest)
                    .findAny()
                    .orElse(null);
        }
        if (endPoint != null && hasEnded(endPoint)) {
            onDisconnect.run();
        } else {
            lookLater();
        }
    }

    private boolean carriesRequest(EndPoint candidate) {
        Connection connection = candidate.getConnection() instanceof SslConnection tls
                ? tls.getSslEndPoint().getConnection()
                : candidate.getConnection();
        return connection instanceof ConnectionMetaData http && connectionId.equals(http.getId());
    }

    private static boolean hasEnded(EndPoint endPoint) {
        if (!endPoint.isOpen() || endPoint.isInputShutdown()) {
            return true;
        }
        if (!(endPoint.getTransport() instanceof SocketChannel socket)) {
            return false;
        }
        try (Selector selector = Selector.open()) {
            socket.register(selector, SelectionKey.OP_READ);
            if (selector.selectNow() == 0) {
                return false;
            }
            // TLS announces its end in a message. Given no room, Jetty decrypts that, and keeps any data for later.
            return endPoint.getConnection() instanceof SslConnection tls
                    ? tls.getSslEndPoint().fill(BufferUtil.allocate(0)) < 0
                    : socket.socket().getInputStream().available() == 0;
        } catch (IOException e) {
            return !socket.isOpen();
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (nextLook != null) {
            nextLook.cancel();
        }
    }
}
