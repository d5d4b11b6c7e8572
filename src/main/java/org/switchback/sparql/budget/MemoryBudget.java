package org.switchback.sparql.budget;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.switchback.base.SwitchbackException;
import org.switchback.base.SwitchbackException.Code;

/**
 * Bounds the rows and facts in memory: for each query, and for all of an engine's queries together. A count says little
 * of wide rows and nothing of those that wait for a reply, so an estimate of their bytes is bounded too.
 */
public final class MemoryBudget {
    private static final int FULL_QUERIES_AT_ONCE = 2;
    private static final Pool HEAP = new Pool(Runtime.getRuntime().maxMemory() / 2, 512 << 10);

    // Sizes on a 64-bit JVM with compressed pointers. Terms are shared with the facts.
    private static final int ROW_BYTES = 48;
    private static final int VALUE_BYTES = 44;
    private static final int WAITING_BYTES = 1_500;

    /** Queries draw on it in portions, and their first is free, so that small ones never meet it. */
    private record Pool(long size, long portion, AtomicLong drawn) {
        Pool(long size, long portion) {
            this(size, portion, new AtomicLong());
        }
    }

    private static final class Draw {
        private final Pool pool;
        private long granted;

        Draw(Pool pool) {
            this.pool = pool;
        }

        void cover(long amount) {
            while (granted + pool.portion() < amount) {
                granted += pool.portion();
                if (pool.drawn().addAndGet(pool.portion()) > pool.size()) {
                    throw new SwitchbackException(
                            Code.BUSY,
                            "Other large queries hold the server's memory. Try again shortly.",
                            null,
                            Duration.ofSeconds(1));
                }
            }
        }

        void giveBack() {
            pool.drawn().addAndGet(-granted);
        }
    }

    private final int maxRows;
    private final Pool rows;

    public MemoryBudget(int maxRows) {
        this.maxRows = maxRows;
        this.rows = new Pool((long) FULL_QUERIES_AT_ONCE * maxRows, 2_048);
    }

    /** One query's part. */
    public final class Share implements AutoCloseable {
        private final Draw ofRows = new Draw(rows);
        private final Draw ofHeap = new Draw(HEAP);
        private long held;
        private long bytes;

        /** Counts a row with this many values, which is kept until the query ends. */
        public void hold(int values) {
            held++;
            bytes += ROW_BYTES + (long) VALUE_BYTES * values;
        }

        public long rowsHeld() {
            return held;
        }

        public void addWaiting(int change) {
            bytes += (long) WAITING_BYTES * change;
        }

        public void check(long facts, long factBytes) {
            if (held + facts > maxRows) {
                throw new SwitchbackException(
                        Code.LIMIT_REACHED,
                        "The query holds more than " + maxRows
                                + " rows and facts in memory. Ask for less, or raise --max-rows.");
            }
            long all = bytes + factBytes;
            if (all > HEAP.size()) {
                throw new SwitchbackException(
                        Code.LIMIT_REACHED,
                        "The query's rows and facts would take more than half of the heap. Ask for less, or give Java more, as in JAVA_OPTS=-Xmx4g.");
            }
            ofRows.cover(held + facts);
            ofHeap.cover(all);
        }

        @Override
        public void close() {
            ofRows.giveBack();
            ofHeap.giveBack();
        }
    }
}
