package org.switchback.http.call;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.switchback.base.Durations;
import org.switchback.base.SwitchbackException.Code;
import org.switchback.catalog.Operation;
import org.switchback.catalog.Service;
import org.switchback.http.DiskStorage;
import org.switchback.http.UpstreamSettings;
import org.switchback.http.cache.FetchResult;
import org.switchback.http.cache.QueryAccount;
import org.switchback.http.cache.QueryCall;
import org.switchback.http.paging.Pager;
import org.switchback.http.support.Failure;
import org.switchback.http.support.Time;

/** What the rest of one call will cost, for the query's progress and to foresee a limit. */
final class CallForecast {
    private final UpstreamSettings settings;
    private final QueryAccount account;
    /** The service's, and the function's own. */
    private final List<Service.RateLimit> rateLimits;

    private int read;
    private int left;
    private boolean sure;
    private int toPay;

    CallForecast(UpstreamSettings settings, QueryCall call) {
        this.settings = settings;
        this.account = call.account();
        Operation operation = call.function().callable();
        Operation.NamedLimit own = operation.rateLimit();
        this.rateLimits = new ArrayList<>(0);
        if (operation.service().rateLimit() != null) {
            rateLimits.add(operation.service().rateLimit());
        }
        if (own != null) {
            rateLimits.add(own.limit());
        }
    }

    void update(Pager pager, boolean last, FetchResult fetched) {
        int nowLeft = last ? 0 : pager.estimate().left();
        // Only lists that have declared their length count as progress.
        if (nowLeft > 0 || read > 0) {
            account.pages().add(pager.pages() - read, nowLeft - left, Time.now() + Time.nanos(leastTime(nowLeft)));
            read = pager.pages();
        }
        left = nowLeft;
        sure = pager.estimate().isSure();
        // The pages after a cached one may be free too, and those read ahead have been paid for.
        int ahead = Math.max(0, fetched.cachedPage().sequence().furthest() - pager.pages());
        toPay = fetched.paid() ? Math.max(0, left - ahead) : 0;
    }

    /** What the rate limits make of so many requests, even if their whole quotas are free now. */
    private Duration leastTime(int requests) {
        return requests == 0 || settings.replaying() ? Duration.ZERO : slowest(requests, 0);
    }

    private Duration slowest(int requests, int morePeriods) {
        return rateLimits.stream()
                .map(limit -> limit.per().multipliedBy((requests - 1L) / limit.requests() + morePeriods))
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
    }

    /** Throws if the call cannot be read to its end, so that no more is spent on it. */
    void requireRoom() {
        if (!sure || left == 0) {
            return;
        }
        int all = read + left;
        String length = "by its own count it has " + all + " pages, ";
        if (all > settings.maxPages()) {
            throw new Failure(
                    Code.LIMIT_REACHED,
                    length + "and the limit is " + settings.maxPages()
                            + ". Raise --max-pages, or ask for larger pages");
        }
        // A job loses nothing by stopping at a limit, and may be meant to get a little further each day.
        if (toPay == 0 || settings.disk().filter(DiskStorage::job).isPresent()) {
            return;
        }
        long calls = (long) account.progress().sent() + toPay;
        if (calls > account.terms().maxCalls()) {
            throw new Failure(
                    Code.LIMIT_REACHED,
                    length + "which pass the query's budget of "
                            + account.terms().maxCalls() + " calls. Raise --max-calls to at least " + calls
                            + ", or ask for less");
        }
        if (!leastTime(toPay).isZero() && Time.nanos(leastTime(toPay)) > account.timeLeft()) {
            throw new Failure(
                    Code.DEADLINE_PASSED,
                    length + "which take about "
                            + Durations.roughly(slowest(all, 1))
                            + " at the service's rate limit (sb:rateLimit), and would pass the query's deadline."
                            + " Raise --timeout above that, or ask for less");
        }
    }
}
