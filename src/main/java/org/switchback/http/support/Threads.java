package org.switchback.http.support;

import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** The daemon threads of one {@link Upstream}. None starts before it is needed. A simulation overrides the timing. */
public class Threads implements AutoCloseable {
    private static final long IDLE_TASK_AFTER = TimeUnit.SECONDS.toNanos(1);

    private final ExecutorService workers = Executors.newCachedThreadPool(named("switchback-http"));
    private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, named("switchback-timer"));

    private volatile long idleTaskDue;

    public Threads() {
        timer.setRemoveOnCancelPolicy(true);
    }

    private static ThreadFactory named(String name) {
        AtomicInteger count = new AtomicInteger();
        return task -> {
            Thread thread = new Thread(task, name + "-" + count.incrementAndGet());
            thread.setDaemon(true);
            return thread;
        };
    }

    /** For work that blocks. The services' concurrency limits bound how much there is. */
    public Executor workers() {
        return workers;
    }

    /** Runs a brief task at a {@link Time}. */
    public Future<?> at(long time, Runnable task) {
        long now = Time.now();
        // The timer's thread is woken for each task that is due before all others. Most are timeouts, which are
        // cancelled long
        // before, so an idle task that is due sooner spares each request that wake-up.
        if (now >= idleTaskDue && time - now > IDLE_TASK_AFTER) {
            idleTaskDue = now + IDLE_TASK_AFTER;
            var unused = timer.schedule(() -> {}, IDLE_TASK_AFTER, TimeUnit.NANOSECONDS);
        }
        return timer.schedule(task, time - now, TimeUnit.NANOSECONDS);
    }

    /** A factor from 1 to 1.5 for a wait, so that requests which failed together do not come back together. */
    public double jitter() {
        return ThreadLocalRandom.current().nextDouble(1, 1.5);
    }

    @Override
    public void close() {
        timer.shutdownNow();
        workers.shutdown();
    }
}
