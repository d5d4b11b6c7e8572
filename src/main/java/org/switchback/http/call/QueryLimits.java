package org.switchback.http.call;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.switchback.base.Durations;
import org.switchback.base.SwitchbackException.Code;
import org.switchback.catalog.Operation;
import org.switchback.catalog.Service;
import org.switchback.http.DiskStorage;
import org.switchback.http.UpstreamSettings;
import org.switchback.http.cache.QueryAccount;
import org.switchback.http.support.Failure;
import org.switchback.http.support.Time;

/** Tells whether further requests of one operation fit a query's budget and its deadline. */
record QueryLimits(UpstreamSettings settings, QueryAccount account, Operation operation) {
    /** What the rate limits make of so many requests, even if their whole quotas are free now. */
    Duration leastTime(int requests) {
        return requests == 0 || settings.replaying() ? Duration.ZERO : slowest(requests, 0);
    }

    private Duration slowest(int requests, int morePeriods) {
        List<Service.RateLimit> limits = new ArrayList<>(0);
        if (operation.service().rateLimit() != null) {
            limits.add(operation.service().rateLimit());
        }
        if (operation.rateLimit() != null) {
            limits.add(operation.rateLimit().limit());
        }
        Duration slowest = Duration.ZERO;
        for (Service.RateLimit limit : limits) {
            Duration time = limit.per().multipliedBy((requests - 1L) / limit.requests() + morePeriods);
            slowest = time.compareTo(slowest) > 0 ? time : slowest;
        }
        return slowest;
    }

    /**
     * Why so many further requests cannot be made, as a clause that begins with "which", or null.
     *
     * @param all those that the same work would take from its start
     */
    @Nullable
    Failure passedBy(int toPay, int all) {
        // A job loses nothing by stopping at a limit, and may be meant to get a little further each day.
        if (toPay == 0 || settings.disk().filter(DiskStorage::job).isPresent()) {
            return null;
        }
        long calls = (long) account.sent() + toPay;
        if (calls > account.terms().maxCalls()) {
            return new Failure(
                    Code.LIMIT_REACHED,
                    "which pass the query's budget of " + account.terms().maxCalls()
                            + " calls. Raise --max-calls to at least " + calls + ", or ask for less");
        }
        Duration least = leastTime(toPay);
        if (!least.isZero() && Time.nanos(least) > account.timeLeft()) {
            return new Failure(
                    Code.DEADLINE_PASSED,
                    "which take about " + Durations.roughly(slowest(all, 1))
                            + " at the service's rate limit (sb:rateLimit), and would pass the query's deadline."
                            + " Raise --timeout above that, or ask for less");
        }
        return null;
    }
}
