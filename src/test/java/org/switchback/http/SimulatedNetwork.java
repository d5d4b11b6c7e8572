package org.switchback.http;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import org.switchback.catalog.Catalog;
import org.switchback.http.client.Message;
import org.switchback.http.client.Response;
import org.switchback.http.support.Failure;
import org.switchback.http.support.Threads;
import org.switchback.http.support.Time;
import org.switchback.http.transport.Network;

/**
 * A real {@link Upstream} with no sockets and no threads. Replies and timers are events on a simulated clock, which moves
 * only while the query waits. Open, use and close it on one thread.
 */
public final class SimulatedNetwork implements AutoCloseable {
    /** A reply, and how long it takes. Status {@link #LOST} is a connection that breaks. */
    public record Delivery(int status, Map<String, String> headers, String body, Duration delay) {
        public static final int LOST = 0;
    }

    /** The far end. */
    public interface Responder {
        Delivery respond(HttpUrl url, Headers headers);
    }

    private record Event(long time, long order, FutureTask<?> task) {}

    private final PriorityQueue<Event> events =
            new PriorityQueue<>(Comparator.comparingLong(Event::time).thenComparingLong(Event::order));
    private final Responder responder;
    private final Upstream upstream;
    private long now;
    private long scheduled;
    private long pagesArrived;
    private int calls;

    public SimulatedNetwork(Catalog catalog, UpstreamSettings settings, Responder responder) {
        this(catalog, settings, responder, Caller.LONG_LIST);
    }

    /** With a small {@link Caller#longList}, short lists are spilled and judged page by page. */
    public SimulatedNetwork(Catalog catalog, UpstreamSettings settings, Responder responder, int longList) {
        this.responder = responder;
        upstream = new Upstream(catalog, settings, new Timers(), new Wires(), longList);
        Time.CLOCK.set(() -> now);
    }

    public Upstream upstream() {
        return upstream;
    }

    /** How many calls queries have begun, whether or not the cache answered them. */
    public int calls() {
        return calls;
    }

    /** The simulated time. */
    public Duration elapsed() {
        return Duration.ofNanos(now);
    }

    /** Lets time go by between queries. */
    public void pass(Duration duration) {
        long until = now + duration.toNanos();
        while (!events.isEmpty() && events.peek().time() <= until) {
            runNextMoment();
        }
        now = until;
    }

    @Override
    public void close() {
        upstream.close();
        Time.CLOCK.remove();
    }

    private Future<?> schedule(long time, Runnable task) {
        FutureTask<?> future = new FutureTask<>(task, null) {
            @Override
            protected void setException(Throwable thrown) {
                throw new AssertionError("A reply or a timer threw", thrown);
            }
        };
        events.add(new Event(Math.max(now, time), scheduled++, future));
        return future;
    }

    /** Replies that are due together reach the query together. */
    private void runNextMoment() {
        long moment = events.element().time();
        while (!events.isEmpty() && events.peek().time() == moment) {
            FutureTask<?> task = events.remove().task();
            if (!task.isCancelled()) {
                now = moment;
                task.run();
            }
        }
    }

    private void runUntilAPageArrives() {
        for (long before = pagesArrived; pagesArrived == before; runNextMoment()) {
            if (events.isEmpty()) {
                throw new AssertionError("The query waits, but nothing is under way");
            }
        }
    }

    private Pages counted(Pages pages, boolean inRounds) {
        calls++;
        return new Pages() {
            @Override
            public CompletableFuture<Page> next() {
                CompletableFuture<Page> page = pages.next();
                var unused = page.whenComplete((result, failure) -> pagesArrived++);
                // In rounds the query waits for the page itself, without saying so.
                while (inRounds && !page.isDone()) {
                    runNextMoment();
                }
                return page;
            }

            @Override
            public void readAhead(int concurrency) {
                pages.readAhead(concurrency);
            }
        };
    }

    private final class Timers extends Threads {
        @Override
        public Future<?> at(long time, Runnable task) {
            return schedule(time, task);
        }

        @Override
        public double jitter() {
            return 1;
        }
    }

    private final class Wires implements Network {
        @Override
        public CompletableFuture<Response> send(Message message, Duration timeout) {
            CompletableFuture<Response> result = new CompletableFuture<>();
            message.context().onAbandon(() -> {
                var unused = schedule(now, () -> result.completeExceptionally(Failure.cancelled()));
            });
            message.onWrite().run();
            Delivery delivery = responder.respond(message.url(), message.headers());
            var unused = schedule(now + delivery.delay().toNanos(), () -> {
                if (delivery.status() == Delivery.LOST) {
                    result.completeExceptionally(
                            Failure.ofService(message + " lost its connection", Failure.Remedy.RESEND_IF_STATELESS));
                } else {
                    byte[] body = delivery.body().getBytes(StandardCharsets.UTF_8);
                    result.complete(new Response(message, delivery.status(), Headers.of(delivery.headers()), body));
                }
            });
            return result;
        }

        /** A proxy, so that whatever else a caller can do passes through unchanged. */
        @Override
        public Caller attend(Caller caller) {
            Class<?>[] types = {Caller.class};
            return (Caller) Proxy.newProxyInstance(Caller.class.getClassLoader(), types, (proxy, method, arguments) -> {
                if (method.getName().equals("beforeWaiting")) {
                    runUntilAPageArrives();
                }
                try {
                    Object result = method.invoke(caller, arguments);
                    calls += result instanceof Page ? 1 : 0;
                    return result instanceof Pages pages ? counted(pages, caller.inRounds()) : result;
                } catch (InvocationTargetException e) {
                    throw e.getCause();
                }
            });
        }

        @Override
        public void close() {}
    }
}
