package org.switchback.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What one run of some work takes. Processor time and allocation leave out the collector, the compiler and the API's threads. */
record Usage(double millis, double cpuMillis, double allocatedMegabytes) {
    static final double MEGABYTE = 1 << 20;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private record Counters(long nanos, long bytes) {}

    /** The median of each figure for each work. They take turns, and run as often again to warm up. */
    static List<Usage> medians(int runs, Runnable... works) {
        Usage[][] usages = new Usage[works.length][runs];
        for (int i = -runs; i < runs; i++) {
            for (int work = 0; work < works.length; work++) {
                usages[work][Math.max(i, 0)] = of(works[work]);
            }
        }
        return Stream.of(usages)
                .map(all -> new Usage(
                        median(all, Usage::millis),
                        median(all, Usage::cpuMillis),
                        median(all, Usage::allocatedMegabytes)))
                .toList();
    }

    private static double median(Usage[] usages, ToDoubleFunction<Usage> figure) {
        return QueryBenchmark.median(Stream.of(usages).mapToDouble(figure).toArray());
    }

    static Usage of(Runnable work) {
        Map<Long, Counters> before = counters();
        long start = System.nanoTime();
        work.run();
        double millis = (System.nanoTime() - start) / 1e6;
        long nanos = 0;
        long bytes = 0;
        for (Map.Entry<Long, Counters> thread : counters().entrySet()) {
            Counters earlier = before.getOrDefault(thread.getKey(), new Counters(0, 0));
            nanos += Math.max(0, thread.getValue().nanos() - earlier.nanos());
            bytes += Math.max(0, thread.getValue().bytes() - earlier.bytes());
        }
        return new Usage(millis, nanos / 1e6, bytes / MEGABYTE);
    }

    private static Map<Long, Counters> counters() {
        Map<Long, Counters> counters = new HashMap<>();
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (!thread.getName().startsWith("pool-") && !thread.getName().equals("HTTP-Dispatcher")) {
                long id = thread.getId();
                counters.put(id, new Counters(THREADS.getThreadCpuTime(id), THREADS.getThreadAllocatedBytes(id)));
            }
        }
        return counters;
    }

    /** The most that a full collection leaves during the work, above what it left before. One is forced for each 4 MB allocated. */
    static double peakMegabytes(Runnable work) throws InterruptedException {
        long before = liveBytes();
        long peak = before;
        CompletableFuture<Void> running = CompletableFuture.runAsync(work);
        long collectedAt = allocatedBytes();
        while (!running.isDone()) {
            Thread.sleep(1);
            if (Math.abs(allocatedBytes() - collectedAt) >= 4 * MEGABYTE) {
                collectedAt = allocatedBytes();
                peak = Math.max(peak, liveBytes());
            }
        }
        running.join();
        return (peak - before) / MEGABYTE;
    }

    private static long allocatedBytes() {
        return LongStream.of(THREADS.getThreadAllocatedBytes(THREADS.getAllThreadIds()))
                .sum();
    }

    private static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
    }
}
