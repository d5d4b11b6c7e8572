package org.switchback.http.client;

import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.switchback.base.SwitchbackException.Code;
import org.switchback.http.support.Failure;
import org.switchback.http.support.Failure.Remedy;
import org.switchback.http.support.Meters;
import org.switchback.http.support.Time;

/**
 * The circuit breaker of one function or token endpoint. A failure rate, as libraries use, cannot tell a service that is down from one that
 * fails for a few much-retried inputs. So a run of failures first stops only the requests that have failed, and stops the
 * others once enough different ones have failed too. Requests and queries are known by their hash codes.
 */
final class Circuit {
    private static final int FAILURES = 20;
    // One query may well begin with many bad inputs, so the run must span several queries, or last.
    private static final int QUERIES = 5;
    private static final long LASTING = Duration.ofSeconds(5).toNanos();
    private static final long FIRST_WAIT = Duration.ofSeconds(2).toNanos();
    private static final long LONGEST_WAIT = Duration.ofSeconds(30).toNanos();
    private static final int REMEMBERED = 4_096;

    private final String name;
    private final Meters meters;
    /** The requests whose latest attempt failed, oldest first. */
    private final Set<Integer> failing = new LinkedHashSet<>();

    // The present run of failures.
    private final Set<Integer> queries = new HashSet<>();
    private long failures;
    private long newlyFailing;
    private long since;
    private String latest = "";

    private boolean open;
    private long wait;
    // Kept apart, so that a bad input that is often asked for cannot take every probe.
    private long probeFailingAt;
    private long probeOthersAt;
    private CompletableFuture<Boolean> probe = CompletableFuture.completedFuture(true);

    Circuit(String name, Meters meters) {
        this.name = name;
        this.meters = meters;
    }

    /**
     * Null if the request may go, or else the probe to wait for before asking again. Throws if it is refused.
     *
     * @param ended stands for this attempt; the caller completes it after reporting the outcome
     */
    synchronized @Nullable CompletableFuture<Boolean> admit(int request, CompletableFuture<Boolean> ended) {
        boolean failedBefore = failing.contains(request);
        if (!open || (!failedBefore && newlyFailing < FAILURES)) {
            return null;
        }
        long left = (failedBefore ? probeFailingAt : probeOthersAt) - Time.now();
        if (left > 0) {
            meters.refusedByBreaker();
            throw new Failure(
                    Code.SERVICE_FAILED,
                    name + " is open after " + failures + " failures in a row. At the last, " + latest,
                    Remedy.HELD_BACK,
                    Duration.ofNanos(left));
        }
        if (!probe.isDone()) {
            return probe;
        }
        probe = ended;
        return null;
    }

    synchronized void succeeded(int request) {
        failing.remove(request);
        queries.clear();
        failures = 0;
        newlyFailing = 0;
        if (open) {
            open = false;
            meters.breakerClosed();
        }
    }

    @SuppressWarnings("ReferenceEquality") // The future stands for its attempt.
    synchronized void failed(int request, int query, String fault, CompletableFuture<Boolean> attempt) {
        long now = Time.now();
        latest = fault;
        if (failures++ == 0) {
            since = now;
        }
        if (queries.size() < QUERIES) {
            queries.add(query);
        }
        boolean isNew = failing.add(request);
        if (failing.size() > REMEMBERED) {
            failing.remove(failing.iterator().next());
        }
        if (isNew) {
            newlyFailing++;
        }
        if (open) {
            boolean probed = probe == attempt;
            if (probed) {
                wait = Math.min(LONGEST_WAIT, 2 * wait);
                probeFailingAt = now + wait;
            }
            if (isNew && (probed || newlyFailing == FAILURES)) {
                probeOthersAt = now + wait;
            }
        } else if (failures >= FAILURES && (queries.size() >= QUERIES || now - since >= LASTING)) {
            open = true;
            wait = FIRST_WAIT;
            probeFailingAt = now + wait;
            probeOthersAt = now + wait;
            meters.breakerOpened();
        }
    }
}
